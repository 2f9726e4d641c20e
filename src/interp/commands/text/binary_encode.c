/* `binary encode`, and the choice of a format that it shares with `binary decode`. */

#include "builder.h"
#include "characters.h"
#include "text_commands.h"

#define WRAPPING_USAGE "?-maxlen len? ?-wrapchar char? data"

typedef struct Wrapping {
    int line_length;
    Span separator;
} Wrapping;

static int error_line_length(Interp *interp)
{
    return error_format(interp, "TCL BINARY ENCODE LINE_LENGTH", "line length out of range");
}

/* The options are taken in order, so that `check` sees each as it comes. */
static int read_wrapping(Interp *interp, int objc, Tcl_Obj *const objv[], Wrapping *wrapping,
                         int (*check)(Interp *, const Wrapping *))
{
    static const char *const options[] = {"-maxlen", "-wrapchar", NULL};

    if (!words_fit(objc - 1, objv + 1) || !bytes_can_convert(objv[objc - 1])) {
        return error_too_large(interp);
    }
    if (objc % 2 != 0) {
        return error_usage(interp, objv, WRAPPING_USAGE);
    }
    for (int i = 1, option = 0; i < objc - 1; i += 2) {
        if (Tcl_GetIndexFromObj(interp, objv[i], options, "option", TCL_EXACT, &option) != TCL_OK) {
            return TCL_ERROR;
        }
        if (option == 1) {
            wrapping->separator = text_span(objv[i + 1]);
        } else if (Tcl_GetIntFromObj(interp, objv[i + 1], &wrapping->line_length) != TCL_OK) {
            return TCL_ERROR;
        }
        if (check(interp, wrapping) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

/* Writes six bits to a digit, and as many digits as it takes. */
static void write_sextets(Builder *out, const char alphabet[64], const unsigned char *bytes,
                          int length)
{
    char *digits = builder_extend(out, ((size_t)length * 4 + 2) / 3);
    unsigned bits = 0;
    int held = 0;

    for (int i = 0; digits && i < length; i++) {
        bits = bits << 8 | bytes[i];
        for (held += 8; held >= 6; held -= 6) {
            *digits++ = alphabet[bits >> (held - 6) & 63];
        }
    }
    if (held > 0) {
        *digits = alphabet[bits << (6 - held) & 63];
    }
}

static Tcl_Obj *wrap_lines(Interp *interp, const Tcl_Obj *text, const Wrapping *wrapping)
{
    const char *end = text->bytes + text->length;
    const char *at = text->bytes;
    Builder out;

    builder_start(&out);
    for (; end - at > wrapping->line_length && !out.failed; at += wrapping->line_length) {
        builder_add(&out, at, (size_t)wrapping->line_length);
        builder_add(&out, wrapping->separator.start, (size_t)wrapping->separator.length);
    }
    builder_add_span(&out, at, end);
    return builder_to_text(interp, &out);
}

static int check_base64(Interp *interp, const Wrapping *wrapping)
{
    return wrapping->line_length < 0 ? error_line_length(interp) : TCL_OK;
}

static int encode_base64_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Wrapping wrapping = {0, {"\n", 1}};
    int length = 0;
    Builder out;

    if (read_wrapping(interp, objc, objv, &wrapping, check_base64) != TCL_OK) {
        return TCL_ERROR;
    }
    const unsigned char *bytes = Tcl_GetByteArrayFromObj(objv[objc - 1], &length);

    builder_start(&out);
    write_sextets(&out, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", bytes,
                  length);
    builder_fill(&out, '=', (3 - length % 3) % 3);
    Tcl_Obj *text = builder_to_text(interp, &out);

    if (text && wrapping.line_length > 0) {
        Tcl_Obj *line = text;

        text = wrap_lines(interp, line, &wrapping);
        value_free(line);
    }
    return result_forward(interp, text);
}

static int encode_hex_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1) || !bytes_can_convert(objv[objc - 1])) {
        return error_too_large(interp);
    }
    int length = 0;
    const unsigned char *bytes = Tcl_GetByteArrayFromObj(objv[objc - 1], &length);
    Tcl_Obj *text = text_reserve((size_t)length * 2);

    if (!text) {
        return error_too_large(interp);
    }
    for (int i = 0; i < length; i++) {
        text->bytes[2 * i] = "0123456789abcdef"[bytes[i] >> 4];
        text->bytes[2 * i + 1] = "0123456789abcdef"[bytes[i] & 15];
    }
    return result_set(interp, text);
}

static int check_uuencode(Interp *interp, const Wrapping *wrapping)
{
    const char *rest = wrapping->separator.start + strspn(wrapping->separator.start, "\t\v\f\r");

    if (wrapping->line_length < 5 || wrapping->line_length > 85) {
        return error_line_length(interp);
    }
    if (rest[*rest == '\n'] != '\0') {
        return error_format(interp, "TCL BINARY ENCODE WRAPCHAR",
                            "invalid wrapchar; will defeat decoding");
    }
    return TCL_OK;
}

static int encode_uuencode_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char alphabet[] =
        "`!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_";
    Wrapping wrapping = {61, {"\n", 1}};
    int length = 0;
    Builder out;

    if (read_wrapping(interp, objc, objv, &wrapping, check_uuencode) != TCL_OK) {
        return TCL_ERROR;
    }
    const unsigned char *bytes = Tcl_GetByteArrayFromObj(objv[objc - 1], &length);
    int per_line = (wrapping.line_length - 1) / 4 * 3;

    builder_start(&out);
    for (; length > 0 && !out.failed; bytes += per_line, length -= per_line) {
        per_line = length < per_line ? length : per_line;
        builder_add_byte(&out, alphabet[per_line]);
        write_sextets(&out, alphabet, bytes, per_line);
        builder_add(&out, wrapping.separator.start, (size_t)wrapping.separator.length);
    }
    return result_forward(interp, builder_to_text(interp, &out));
}

const Builtin binary_encoders[] = {
    {"base64", encode_base64_cmd, 1, ANY, .usage = WRAPPING_USAGE},
    {"hex", encode_hex_cmd, 1, 1, .usage = "data"},
    {"uuencode", encode_uuencode_cmd, 1, ANY, .usage = WRAPPING_USAGE},
    {0},
};

/* Unlike a subcommand, the name of a format cannot be shortened. */
static int call_format(Interp *interp, const Builtin *formats, int objc, Tcl_Obj *const objv[])
{
    for (; formats->name; formats++) {
        if (value_is(objv[1], formats->name)) {
            return builtin_call_subcommand(interp, formats, objc, objv);
        }
    }
    return error_about(interp, "TCL LOOKUP SUBCOMMAND", objv[1]->bytes,
                       "unknown subcommand \"%s\": must be base64, hex, or uuencode",
                       objv[1]->bytes);
}

int binary_encode_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return call_format(interp, binary_encoders, objc, objv);
}

int binary_decode_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return call_format(interp, binary_decoders, objc, objv);
}
