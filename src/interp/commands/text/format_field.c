/* Writing text and numbers as a conversion of a format string says. */

#include "format_field.h"

#include "number.h"

#include <limits.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>

void field_read_flags(Field *field, const char **at)
{
    for (;; ++*at) {
        switch (**at) {
        case '-':
            field->left = true;
            break;
        case '0':
            field->zeros = true;
            break;
        case '#':
            field->alternate = true;
            break;
        case '+':
            field->sign = '+';
            break;
        case ' ':
            field->sign = field->sign == '+' ? '+' : ' ';
            break;
        default:
            return;
        }
    }
}

void field_read_size(Field *field, const char **at)
{
    if (**at == 'h') {
        field->size = FIELD_SHORT;
        ++*at;
    } else if (**at == 'l') {
        field->size = (*at)[1] == 'l' ? FIELD_BIG : FIELD_LONG;
        *at += field->size == FIELD_BIG ? 2 : 1;
    }
}

void field_set_width(Field *field, int width)
{
    field->left |= width < 0;
    field->width = width == INT_MIN ? INT_MAX : abs(width);
}

void field_write_text(Builder *out, const Field *field, const char *text, int size)
{
    int padding = field->width ? field->width - Tcl_NumUtfChars(text, size) : 0;
    int filler = field->zeros ? '0' : ' ';

    builder_fill(out, filler, field->left ? 0 : padding);
    builder_add(out, text, (size_t)size);
    builder_fill(out, filler, field->left ? padding : 0);
}

void field_write_character(Builder *out, const Field *field, int character)
{
    char bytes[UTF_LONGEST];
    bool valid = character >= 0 && character <= 0x10FFFF;

    field_write_text(out, field, bytes, utf_encode(valid ? character : 0xFFFD, bytes));
}

static int base_of(const Field *field)
{
    switch (field->conversion) {
    case 'b':
        return 2;
    case 'o':
        return 8;
    case 'x':
    case 'X':
        return 16;
    default:
        return 10;
    }
}

/* `digits` are the magnitude, in lower case. */
static void write_digits(Builder *out, const Field *field, char sign, const char *digits, int count)
{
    int base = base_of(field);
    char prefix[3] = {sign};
    int prefix_size = sign != 0;
    int64_t zeros = field->precision > count ? field->precision - count : 0;

    if (field->alternate && (base == 2 || base == 16)) {
        prefix[prefix_size++] = '0';
        prefix[prefix_size++] = (char)field->conversion;
    } else if (field->alternate && base == 8 && zeros == 0 && digits[0] != '0') {
        zeros = 1;
    }
    int64_t padding = field->width - (prefix_size + zeros + count);

    if (field->zeros && field->precision < 0 && padding > 0) {
        zeros += padding;
        padding = 0;
    }
    builder_fill(out, ' ', field->left ? 0 : padding);
    builder_add(out, prefix, (size_t)prefix_size);
    builder_fill(out, '0', zeros);
    char *room = builder_extend(out, (size_t)count);

    for (int i = 0; room && i < count; i++) {
        room[i] = (char)(field->conversion == 'X' && digits[i] > '9' ? digits[i] - 32 : digits[i]);
    }
    builder_fill(out, ' ', field->left ? padding : 0);
}

void field_write_integer(Builder *out, const Field *field, int64_t integer)
{
    bool is_signed = field->conversion == 'd' || field->conversion == 'i';
    int base = base_of(field);
    char digits[64];
    char *const end = digits + sizeof digits;
    char *first = end;
    char sign = 0;

    if (field->size == FIELD_SHORT) {
        integer = is_signed ? (int16_t)integer : (uint16_t)integer;
    }
    uint64_t rest = is_signed && integer < 0 ? -(uint64_t)integer : (uint64_t)integer;

    do {
        if (base == 10) {
            *--first = (char)('0' + rest % 10);
            rest /= 10;
        } else {
            *--first = "0123456789abcdef"[rest & (unsigned)(base - 1)];
            rest >>= __builtin_ctz((unsigned)base);
        }
    } while (rest);
    if (is_signed) {
        sign = (char)(integer < 0 ? '-' : field->sign);
    }
    write_digits(out, field, sign, first, (int)(end - first));
}

void field_write_big(Builder *out, const Field *field, const Tcl_Obj *integer)
{
    mp_int big;
    int count = 0;

    bignum_init_from(&big, integer);
    char *digits = bignum_digits(&big, base_of(field), &count);

    write_digits(out, field, (char)(mp_isneg(&big) ? '-' : field->sign), digits, count);
    free(digits);
    mp_clear(&big);
}

/* No double has more digits than this after its point, or before it. */
enum { EXACT_DIGITS = 1100, WHOLE_DIGITS = 320 };

/* Does the usual %f in whole numbers, exactly. Returns 0 if the number is too large for that. */
static int print_fixed(char *text, const Field *field, int precision, double real)
{
    enum { MOST_PLACES = 15, FRACTION_BITS = 53 };
    int exponent = 0;
    unsigned __int128 scaled = 0;

    if (precision > MOST_PLACES || field->alternate || !(fabs(real) < 1e15)) {
        return 0;
    }
    scaled = (uint64_t)ldexp(frexp(fabs(real), &exponent), FRACTION_BITS);
    for (int i = 0; i < precision; i++) {
        scaled *= 10;
    }
    int shift = FRACTION_BITS - exponent < 127 ? FRACTION_BITS - exponent : 127;

    /* A tie goes to the even neighbour. */
    scaled = (scaled + ((unsigned __int128)1 << (shift - 1)) - 1 + (scaled >> shift & 1)) >> shift;
    if (scaled > UINT64_MAX) {
        return 0;
    }
    char digits[TCL_INTEGER_SPACE];
    int count = 0;
    char *at = text;

    for (uint64_t rest = (uint64_t)scaled; rest || count <= precision; rest /= 10) {
        digits[count++] = (char)('0' + rest % 10);
    }
    if (signbit(real) || field->sign) {
        *at++ = (char)(signbit(real) ? '-' : field->sign);
    }
    while (count > 0) {
        *at = '.';
        at += count == precision;
        *at++ = digits[--count];
    }
    return (int)(at - text);
}

/* The application's locale must not choose the decimal point. */
static int print_double(char *text, size_t size, const Field *field, int precision, double real)
{
    char format[8] = "%";
    char *at = format + 1;
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t previous = uselocale(plain);

    if (field->sign) {
        *at++ = field->sign;
    }
    at = stpcpy(at, field->alternate ? "#.*" : ".*");
    *at = (char)field->conversion;
    int length = snprintf(text, size, format, precision, real);

    uselocale(previous);
    if (plain) {
        freelocale(plain);
    }
    return length;
}

/* Widths and further zeros are added here, so that the C library is never asked for gigabytes. */
void field_write_double(Builder *out, const Field *field, double real)
{
    char text[EXACT_DIGITS + WHOLE_DIGITS];
    int precision = field->precision < EXACT_DIGITS ? field->precision : EXACT_DIGITS;
    int length = field->conversion == 'f'
                     ? print_fixed(text, field, precision < 0 ? 6 : precision, real)
                     : 0;

    length = length ? length : print_double(text, sizeof text, field, precision, real);
    bool drops_zeros = (field->conversion | 0x20) == 'g' && !field->alternate;
    int64_t zeros = isfinite(real) && !drops_zeros ? field->precision - precision : 0;
    int64_t padding = field->width - length - zeros;
    const char *digits = text + (text[0] == '-' || field->sign);
    const char *exponent = zeros ? text + strcspn(text, "eE") : text + length;
    bool pads_inside = field->zeros && !field->left && isfinite(real);

    builder_fill(out, ' ', field->left || pads_inside ? 0 : padding);
    builder_add_span(out, text, digits);
    builder_fill(out, '0', pads_inside ? padding : 0);
    builder_add_span(out, digits, exponent);
    builder_fill(out, '0', zeros);
    builder_add_span(out, exponent, text + length);
    builder_fill(out, ' ', field->left ? padding : 0);
}
