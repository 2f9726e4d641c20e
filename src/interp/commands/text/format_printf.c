/* Tcl_ObjPrintf: formatting with C arguments. */

#include "characters.h"
#include "format_field.h"

#include <limits.h>

static int read_amount(const char **at, va_list *arguments)
{
    if (**at == '*') {
        ++*at;
        return va_arg(*arguments, int);
    }
    int64_t count = ascii_take_count(at);

    return count < INT_MAX ? (int)count : INT_MAX;
}

static Field read_field(const char **at, va_list *arguments)
{
    Field field = {.precision = -1};

    field_read_flags(&field, at);
    field_set_width(&field, read_amount(at, arguments));
    if (**at == '.') {
        ++*at;
        field.precision = read_amount(at, arguments);
    }
    field_read_size(&field, at);
    if (**at == 'z') {
        field.size = FIELD_LONG;
        ++*at;
    }
    field.conversion = (unsigned char)**at;
    return field;
}

static void write_string(Builder *out, const Field *field, const char *text)
{
    int size = (int)strnlen(text, field->precision < 0 ? INT_MAX : (size_t)field->precision);
    int last = size - 1;

    while (last > 0 && last > size - UTF_LONGEST && utf_is_continuation(text[last])) {
        last--;
    }
    if (size == field->precision && last >= 0 && !Tcl_UtfCharComplete(text + last, size - last)) {
        size = last;
    }
    field_write_text(out, field, text, size);
}

/* False for a conversion that there is not. */
static bool write_field(Builder *out, const Field *field, va_list *arguments)
{
    int conversion = field->conversion ? field->conversion : '%';

    if (conversion == 's') {
        write_string(out, field, va_arg(*arguments, const char *));
    } else if (conversion == 'c') {
        field_write_character(out, field, va_arg(*arguments, int));
    } else if (strchr("eEfgG", conversion)) {
        field_write_double(out, field, va_arg(*arguments, double));
    } else if (!strchr("diuoxX", conversion)) {
        return false;
    } else if (field->size < FIELD_LONG) {
        field_write_integer(out, field, va_arg(*arguments, int));
    } else {
        field_write_integer(out, field, va_arg(*arguments, long));
    }
    return true;
}

static void append_formatted(Tcl_Obj *target, const char *format, va_list *arguments)
{
    bool valid = true;
    Builder out;

    builder_start(&out);
    for (const char *at = format; valid && *at; at++) {
        if (*at != '%' || *++at == '%') {
            builder_add_byte(&out, *at);
        } else {
            Field field = read_field(&at, arguments);

            valid = write_field(&out, &field, arguments);
        }
    }
    if (valid && !out.failed) {
        Tcl_AppendToObj(target, out.bytes, (int)out.length);
    } else {
        Tcl_AppendStringsToObj(target, "Unable to format \"", format, "\" with supplied arguments",
                               NULL);
    }
    builder_discard(&out);
}

Tcl_Obj *Tcl_ObjPrintf(const char *format, ...)
{
    Tcl_Obj *text = Tcl_NewObj();
    va_list arguments;

    va_start(arguments, format);
    append_formatted(text, format, &arguments);
    va_end(arguments);
    return text;
}

void Tcl_AppendPrintfToObj(Tcl_Obj *target, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    append_formatted(target, format, &arguments);
    va_end(arguments);
}
