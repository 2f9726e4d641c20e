/* The `format` command, and Tcl_Format. */

#include "characters.h"
#include "format_field.h"
#include "text_commands.h"

#include <limits.h>

typedef enum Numbering { NUMBERING_UNKNOWN, NUMBERING_IN_ORDER, NUMBERING_EXPLICIT } Numbering;

typedef struct Formatter {
    Interp *interp;
    const char *at;
    Tcl_Obj *const *arguments;
    int count;
    int next;
    Numbering numbering;
    Builder out;
} Formatter;

int format_error_position(Interp *interp)
{
    return error_format(interp, "TCL FORMAT INDEXRANGE", "\"%%n$\" argument index out of range");
}

int format_error_mixed(Interp *interp)
{
    return error_format(interp, "TCL FORMAT MIXEDSPECTYPES",
                        "cannot mix \"%%\" and \"%%n$\" conversion specifiers");
}

static int error_no_argument(const Formatter *formatter)
{
    if (formatter->numbering == NUMBERING_EXPLICIT) {
        return format_error_position(formatter->interp);
    }
    return error_format(formatter->interp, "TCL FORMAT FIELDVARMISMATCH",
                        "not enough arguments for all format specifiers");
}

static int error_overflow(Interp *interp)
{
    return error_format(interp, "TCL FORMAT OVERFLOW", "max size for a Tcl value exceeded");
}

/* Reads the `n$` of a conversion, if it has one, and checks that its argument exists. */
static int read_position(Formatter *formatter)
{
    const char *after = formatter->at;
    int64_t position = ascii_take_count(&after);
    bool numbered = after > formatter->at && *after == '$';
    Numbering numbering = numbered ? NUMBERING_EXPLICIT : NUMBERING_IN_ORDER;

    if (formatter->numbering != NUMBERING_UNKNOWN && formatter->numbering != numbering) {
        return format_error_mixed(formatter->interp);
    }
    formatter->numbering = numbering;
    if (numbered) {
        formatter->at = after + 1;
        formatter->next = position <= INT_MAX ? (int)position - 1 : -1;
    }
    if (formatter->next < 0 || formatter->next >= formatter->count) {
        return error_no_argument(formatter);
    }
    return TCL_OK;
}

/* Reads a width or a precision: digits, or `*` for an argument. */
static int read_amount(Formatter *formatter, int *amount)
{
    if (*formatter->at != '*') {
        int64_t count = ascii_take_count(&formatter->at);

        *amount = (int)count;
        return count > INT_MAX ? error_overflow(formatter->interp) : TCL_OK;
    }
    formatter->at++;
    if (formatter->next >= formatter->count - 1) {
        return error_no_argument(formatter);
    }
    return Tcl_GetIntFromObj(formatter->interp, formatter->arguments[formatter->next++], amount);
}

static int read_field(Formatter *formatter, Field *field)
{
    int width = 0;
    int precision = 0;

    if (read_position(formatter) != TCL_OK) {
        return TCL_ERROR;
    }
    field_read_flags(field, &formatter->at);
    if (read_amount(formatter, &width) != TCL_OK) {
        return TCL_ERROR;
    }
    field_set_width(field, width);
    bool has_precision = *formatter->at == '.';

    formatter->at += has_precision;
    if (read_amount(formatter, &precision) != TCL_OK) {
        return TCL_ERROR;
    }
    field->precision = !has_precision ? -1 : precision < 0 ? 0 : precision;
    field_read_size(field, &formatter->at);
    field->conversion = (unsigned char)*formatter->at;
    return TCL_OK;
}

static void write_string(Builder *out, const Field *field, Tcl_Obj *value)
{
    char digits[TCL_INTEGER_SPACE];
    Span span = text_peek(value, digits);
    const char *text = span.start;
    const char *end = text + span.length;

    if (field->precision >= 0 && field->precision < span.length) {
        const char *at = text;

        for (int i = 0; i < field->precision && at < end; i++) {
            utf_take(&at, end);
        }
        end = at;
    }
    field_write_text(out, field, text, (int)(end - text));
}

static int write_integer(Formatter *formatter, const Field *field, Tcl_Obj *value)
{
    if (field->conversion == 'u' && field->size == FIELD_BIG) {
        return error_format(formatter->interp, "TCL FORMAT BADUNSIGNED",
                            "unsigned bignum format is invalid");
    }
    if (number_require_integer(formatter->interp, value) != TCL_OK) {
        return TCL_ERROR;
    }
    if (field->size == FIELD_BIG) {
        field_write_big(&formatter->out, field, value);
    } else {
        field_write_integer(&formatter->out, field, number_low_bits(value));
    }
    return TCL_OK;
}

static int write_field(Formatter *formatter, const Field *field, Tcl_Obj *value)
{
    Interp *interp = formatter->interp;
    int character = 0;
    double real = 0;

    switch (field->conversion) {
    case 's':
        write_string(&formatter->out, field, value);
        return TCL_OK;
    case 'c':
        if (Tcl_GetIntFromObj(interp, value, &character) != TCL_OK) {
            return TCL_ERROR;
        }
        field_write_character(&formatter->out, field, character);
        return TCL_OK;
    case 'd':
    case 'i':
    case 'u':
    case 'o':
    case 'x':
    case 'X':
    case 'b':
        return write_integer(formatter, field, value);
    case 'e':
    case 'E':
    case 'f':
    case 'g':
    case 'G':
        if (Tcl_GetDoubleFromObj(interp, value, &real) != TCL_OK) {
            return TCL_ERROR;
        }
        field_write_double(&formatter->out, field, real);
        return TCL_OK;
    case '\0':
        return error_format(interp, "TCL FORMAT INCOMPLETE",
                            "format string ended in middle of field specifier");
    default:
        return error_format(interp, "TCL FORMAT BADTYPE", "bad field specifier \"%.*s\"",
                            (int)(Tcl_UtfNext(formatter->at) - formatter->at), formatter->at);
    }
}

static int write_all(Formatter *formatter)
{
    while (*formatter->at) {
        Field field = {0};

        if (*formatter->at != '%' || *++formatter->at == '%') {
            builder_add_byte(&formatter->out, *formatter->at++);
            continue;
        }
        if (read_field(formatter, &field) != TCL_OK ||
            write_field(formatter, &field, formatter->arguments[formatter->next++]) != TCL_OK) {
            return TCL_ERROR;
        }
        formatter->at++;
    }
    return formatter->out.failed ? error_overflow(formatter->interp) : TCL_OK;
}

Tcl_Obj *Tcl_Format(Tcl_Interp *interp, const char *format, int objc, Tcl_Obj *const objv[])
{
    Formatter formatter;

    formatter.interp = interp;
    formatter.at = format;
    formatter.arguments = objv;
    formatter.count = objc;
    formatter.next = 0;
    formatter.numbering = NUMBERING_UNKNOWN;
    builder_start(&formatter.out);
    if (write_all(&formatter) != TCL_OK) {
        builder_discard(&formatter.out);
        return NULL;
    }
    return builder_to_text(interp, &formatter.out);
}

int Tcl_AppendFormatToObj(Tcl_Interp *interp, Tcl_Obj *target, const char *format, int objc,
                          Tcl_Obj *const objv[])
{
    Tcl_Obj *text = Tcl_Format(interp, format, objc, objv);

    if (!text) {
        return TCL_ERROR;
    }
    bool fits = text_append_value(target, text);

    value_free(text);
    return fits ? TCL_OK : error_overflow(interp);
}

int format_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    return result_forward(interp, Tcl_Format(interp, value_string(objv[1]), objc - 2, objv + 2));
}
