/* The formats of `binary decode`. */

#include "builder.h"
#include "characters.h"
#include "text_commands.h"

typedef struct Decoder {
    Interp *interp;
    Characters text;
    /* The index of the next character. */
    int next;
    bool strict;
    Builder out;
} Decoder;

static bool has_more(const Decoder *decoder)
{
    return decoder->next < decoder->text.length;
}

static int take(Decoder *decoder)
{
    return characters_at(&decoder->text, decoder->next++);
}

/* For the character that was taken last. */
static int error_invalid(const Decoder *decoder, const char *what)
{
    char spelling[UTF_LONGEST + 1] = "";

    utf_encode(characters_at(&decoder->text, decoder->next - 1), spelling);
    return error_format(decoder->interp, "TCL BINARY DECODE INVALID",
                        "invalid %s \"%s\" at position %d", what, spelling, decoder->next - 1);
}

static bool is_space(int character)
{
    return character < 0x80 && ascii_is_space((char)character);
}

static int decode_hex(Decoder *decoder)
{
    int high = -1;

    while (has_more(decoder)) {
        int character = take(decoder);
        int digit = ascii_hex_value(character);

        if (digit >= 0 && high >= 0) {
            builder_add_byte(&decoder->out, high << 4 | digit);
            high = -1;
        } else if (digit >= 0) {
            high = digit;
        } else if (decoder->strict || !is_space(character)) {
            return error_invalid(decoder, "hexadecimal digit");
        }
    }
    return TCL_OK;
}

/* Written without branches, because the digits of real data cannot be predicted. */
static int base64_value(int character)
{
    return -1 + ((unsigned)(character - 'A') < 26) * (character - 'A' + 1) +
           ((unsigned)(character - 'a') < 26) * (character - 'a' + 27) +
           ((unsigned)(character - '0') < 10) * (character - '0' + 53) + (character == '+') * 63 +
           (character == '/') * 64;
}

/* The first `=` has been taken, after `digits` of the four in a group. */
static bool padding_is_right(Decoder *decoder, int digits)
{
    if (digits < 2 || (digits == 2 && has_more(decoder) && take(decoder) != '=')) {
        return false;
    }
    return !has_more(decoder);
}

static int decode_base64(Decoder *decoder)
{
    unsigned bits = 0;
    int digits = 0;
    bool valid = true;

    while (valid && has_more(decoder)) {
        int character = take(decoder);
        /* Tcl reads padding at the start of a group as a zero. */
        bool stray = character == '=' && digits == 0 && !decoder->strict;
        int value = stray ? 0 : base64_value(character);

        if (value >= 0) {
            bits = bits << 6 | (unsigned)value;
            if (digits > 0) {
                builder_add_byte(&decoder->out, (int)(bits >> (6 - 2 * digits) & 0xFF));
            }
            digits = (digits + 1) % 4;
        } else if (character == '=') {
            valid = padding_is_right(decoder, digits);
            break;
        } else {
            valid = !decoder->strict;
        }
    }
    return decoder->strict && (!valid || digits == 1) ? error_invalid(decoder, "base64 character")
                                                      : TCL_OK;
}

static int error_short(const Decoder *decoder)
{
    return error_format(decoder->interp, "TCL BINARY DECODE SHORT", "short uuencode data");
}

static bool is_uu_digit(int character)
{
    return character >= ' ' && character <= '`';
}

static int error_uu_character(const Decoder *decoder)
{
    return error_invalid(decoder, "uuencode character");
}

/* Finds the next digit of a line. If the text has ended, `*digit` is left alone. */
static int take_uu_digit(Decoder *decoder, int *digit)
{
    while (has_more(decoder)) {
        int character = take(decoder);

        /* As in Tcl, a stray character at the very end stands in for a missing digit. */
        *digit = (character - ' ') & 63;
        if (is_uu_digit(character)) {
            break;
        }
        if (decoder->strict && (character == '\n' || !is_space(character))) {
            return character == '\n' ? error_short(decoder) : error_uu_character(decoder);
        }
    }
    return TCL_OK;
}

static int skip_uu_line_end(Decoder *decoder)
{
    for (int character = 0; character != '\n' && has_more(decoder) &&
                            !is_uu_digit(characters_at(&decoder->text, decoder->next));) {
        character = take(decoder);
        if (!is_space(character)) {
            return error_uu_character(decoder);
        }
    }
    return TCL_OK;
}

/* A line has at least one group of four digits. Those that are missing count as in Tcl. */
static int decode_uu_line(Decoder *decoder, int length)
{
    do {
        int bits = 0;

        for (int i = 0; i < 4; i++) {
            int digit = 32;

            if (take_uu_digit(decoder, &digit) != TCL_OK) {
                return TCL_ERROR;
            }
            bits = bits << 6 | digit;
        }
        for (int shift = 16; shift >= 0 && length > 0; shift -= 8, length--) {
            builder_add_byte(&decoder->out, bits >> shift & 0xFF);
        }
    } while (length > 0 && has_more(decoder));
    return length > 0 && decoder->strict ? error_short(decoder) : skip_uu_line_end(decoder);
}

static int decode_uuencode(Decoder *decoder)
{
    int status = TCL_OK;

    while (status == TCL_OK && has_more(decoder)) {
        int character = take(decoder);

        if (is_uu_digit(character)) {
            status = decode_uu_line(decoder, (character - ' ') & 63);
        } else if (decoder->strict || !is_space(character)) {
            status = error_uu_character(decoder);
        }
    }
    return status;
}

static int decode_with(Interp *interp, int objc, Tcl_Obj *const objv[], int (*decode)(Decoder *))
{
    static const char *const options[] = {"-strict", NULL};
    int option = 0;

    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    if (objc == 3 &&
        Tcl_GetIndexFromObj(interp, objv[1], options, "option", TCL_EXACT, &option) != TCL_OK) {
        return TCL_ERROR;
    }
    Decoder decoder = {
        .interp = interp, .text = characters_of(objv[objc - 1]), .strict = objc == 3};

    builder_start(&decoder.out);
    if (decode(&decoder) != TCL_OK) {
        builder_discard(&decoder.out);
        return TCL_ERROR;
    }
    return result_forward(interp, builder_to_bytes(interp, &decoder.out));
}

static int decode_base64_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return decode_with(interp, objc, objv, decode_base64);
}

static int decode_hex_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return decode_with(interp, objc, objv, decode_hex);
}

static int decode_uuencode_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return decode_with(interp, objc, objv, decode_uuencode);
}

const Builtin binary_decoders[] = {
    {"base64", decode_base64_cmd, 1, 2, .usage = "?options? data"},
    {"hex", decode_hex_cmd, 1, 2, .usage = "?options? data"},
    {"uuencode", decode_uuencode_cmd, 1, 2, .usage = "?options? data"},
    {0},
};
