/* The syntax of numbers and booleans. */

#include "number.h"

#include "text.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum {
    /* This many decimal digits always fit in 64 bits. */
    SAFE_DIGITS = 19,
    /* Digits after these can only tip a double that lies exactly half way between two others. */
    DECISIVE_DIGITS = 800,
    NAN_PAYLOAD_DIGITS = 13
};

/* Where the parts of a number are in a text. */
typedef struct Spelling {
    enum { SPELLS_INTEGER, SPELLS_DECIMAL, SPELLS_SPECIAL } kind;
    bool negative;
    int base;
    /* For a decimal these enclose the point too. */
    const char *digits;
    const char *digits_end;
    /* The power of ten of the last digit. */
    int64_t exponent;
    /* An infinity or a NaN. */
    double special;
    /* After the number, or where a number was ruled out. */
    const char *stop;
} Spelling;

static int lower(char byte)
{
    return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
}

int number_digit_value(char digit)
{
    if (digit >= '0' && digit <= '9') {
        return digit - '0';
    }
    return lower(digit) >= 'a' && lower(digit) <= 'f' ? lower(digit) - 'a' + 10 : 16;
}

static const char *skip_digits(const char *at, const char *end, int base)
{
    while (at < end && number_digit_value(*at) < base) {
        at++;
    }
    return at;
}

static const char *skip_sign(const char *at, const char *end)
{
    return at < end && (*at == '-' || *at == '+') ? at + 1 : at;
}

/* How many letters of `word` the text starts with, in either case. */
static int count_matching(const char *at, const char *end, const char *word)
{
    int count = 0;

    while (word[count] && at + count < end && lower(at[count]) == word[count]) {
        count++;
    }
    return count;
}

static bool spell_integer(Spelling *spelling, const char *at, const char *end, int base)
{
    spelling->kind = SPELLS_INTEGER;
    spelling->base = base;
    spelling->digits = at;
    spelling->stop = spelling->digits_end = skip_digits(at, end, base);
    return spelling->stop > at;
}

/* Extends the number by the exponent that follows it, if one does. */
static void spell_exponent(Spelling *spelling, const char *end)
{
    const char *at = spelling->stop;
    int64_t exponent = 0;

    if (at == end || lower(*at) != 'e') {
        return;
    }
    const char *digits = skip_sign(at + 1, end);
    const char *stop = skip_digits(digits, end, 10);
    if (stop == digits) {
        return;
    }
    for (; digits < stop && exponent < INT64_C(1) << 40; digits++) {
        exponent = exponent * 10 + (*digits - '0');
    }
    spelling->exponent += at[1] == '-' ? -exponent : exponent;
    spelling->kind = SPELLS_DECIMAL;
    spelling->stop = stop;
}

static bool spell_decimal(Spelling *spelling, const char *at, const char *end)
{
    bool has_digits = spell_integer(spelling, at, end, 10);

    if (spelling->stop < end && *spelling->stop == '.') {
        const char *fraction = spelling->stop + 1;

        spelling->kind = SPELLS_DECIMAL;
        spelling->stop = spelling->digits_end = skip_digits(fraction, end, 10);
        spelling->exponent = fraction - spelling->stop;
        has_digits |= spelling->stop > fraction;
    }
    if (has_digits) {
        spell_exponent(spelling, end);
    }
    return has_digits;
}

/* A NaN may carry hexadecimal digits in parentheses. */
static void spell_nan(Spelling *spelling, const char *end)
{
    const char *at = spelling->stop;
    uint64_t bits = 0;
    int count = 0;

    if (at < end && *at == '(') {
        at = ascii_skip_space(at + 1, end);
        for (; at < end && number_digit_value(*at) < 16 && count < NAN_PAYLOAD_DIGITS; count++) {
            bits = bits * 16 + (uint64_t)number_digit_value(*at);
            at = ascii_skip_space(at + 1, end);
        }
    }
    if (count > 0 && at < end && *at == ')') {
        spelling->stop = at + 1;
    } else {
        bits = 0;
    }
    bits |= UINT64_C(0x7ff8) << 48;
    memcpy(&spelling->special, &bits, sizeof bits);
}

static bool spell_special(Spelling *spelling, const char *at, const char *end)
{
    bool infinite = lower(*at) == 'i';
    int count = count_matching(at, end, infinite ? "infinity" : "nan");

    spelling->kind = SPELLS_SPECIAL;
    spelling->special = INFINITY;
    spelling->stop = at + (count > 3 && count < 8 ? 3 : count);
    if (!infinite && count == 3) {
        spell_nan(spelling, end);
    }
    return count >= 3;
}

/* The base that the letter after a zero announces, or 0. */
static int prefix_base(char letter, unsigned syntax)
{
    unsigned bases = syntax & (SYNTAX_DECIMAL | SYNTAX_BINARY | SYNTAX_OCTAL | SYNTAX_HEXADECIMAL |
                               SYNTAX_C_PREFIXES);

    switch (lower(letter)) {
    case 'x':
        return bases & (SYNTAX_DECIMAL | SYNTAX_BINARY | SYNTAX_OCTAL) ? 0 : 16;
    case 'b':
        return bases & ~(unsigned)SYNTAX_BINARY ? 0 : 2;
    case 'o':
        return bases ? 0 : 8;
    default:
        return 0;
    }
}

static bool spell_magnitude(Spelling *spelling, const char *at, const char *end, unsigned syntax)
{
    bool has_zero = at < end && *at == '0';
    int base = has_zero && at + 1 < end ? prefix_base(at[1], syntax) : 0;

    if (base) {
        return spell_integer(spelling, at + 2, end, base) || spell_integer(spelling, at, end, 2);
    }
    if (syntax & (SYNTAX_BINARY | SYNTAX_OCTAL | SYNTAX_HEXADECIMAL)) {
        base = syntax & SYNTAX_BINARY ? 2 : syntax & SYNTAX_OCTAL ? 8 : 16;
        return spell_integer(spelling, at, end, base);
    }
    base = has_zero && !(syntax & SYNTAX_DECIMAL) ? 8 : 10;
    if (syntax & SYNTAX_INTEGER) {
        return spell_integer(spelling, at, end, base);
    }
    if (at < end && (lower(*at) == 'i' || lower(*at) == 'n')) {
        return spell_special(spelling, at, end);
    }
    bool found = spell_decimal(spelling, at, end);
    return base == 8 && spelling->kind == SPELLS_INTEGER ? spell_integer(spelling, at, end, 8)
                                                         : found;
}

static bool spell_number(Spelling *spelling, const char *at, const char *end, unsigned syntax)
{
    bool allows_space = !(syntax & SYNTAX_NO_SPACE);

    at = allows_space ? ascii_skip_space(at, end) : at;
    spelling->negative = at < end && *at == '-';
    spelling->exponent = 0;
    if (!spell_magnitude(spelling, skip_sign(at, end), end, syntax)) {
        return false;
    }
    spelling->stop = allows_space ? ascii_skip_space(spelling->stop, end) : spelling->stop;
    return true;
}

static void store_integer(Tcl_Obj *value, const Spelling *spelling)
{
    uint64_t magnitude = 0;
    bool overflow = false;
    mp_int big;

    for (const char *at = spelling->digits; at < spelling->digits_end && !overflow; at++) {
        overflow = __builtin_mul_overflow(magnitude, spelling->base, &magnitude) ||
                   __builtin_add_overflow(magnitude, number_digit_value(*at), &magnitude);
    }
    if (!overflow && magnitude <= (uint64_t)INT64_MAX + spelling->negative) {
        value->typePtr = &integer_type;
        value->internalRep.wideValue = (int64_t)(spelling->negative ? -magnitude : magnitude);
        return;
    }
    bignum_init_from_digits(&big, spelling->digits, (int)(spelling->digits_end - spelling->digits),
                            spelling->base);
    big.sign = spelling->negative ? MP_NEG : MP_ZPOS;
    bignum_store(value, &big);
}

/* Digits and an exponent, with no point, mean the same to strtod in every locale. */
static double convert_with_library(const Spelling *spelling)
{
    char text[DECISIVE_DIGITS + 2 + TCL_INTEGER_SPACE];
    int64_t exponent = spelling->exponent;
    bool has_more = false;
    int count = 0;

    for (const char *at = spelling->digits; at < spelling->digits_end; at++) {
        if (*at == '.' || (*at == '0' && count == 0)) {
            continue;
        }
        if (count < DECISIVE_DIGITS) {
            text[count++] = *at;
        } else {
            has_more |= *at != '0';
            exponent++;
        }
    }
    if (has_more) {
        text[count++] = '1';
        exponent--;
    }
    text[count] = 'e';
    number_print_integer(exponent, text + count + 1);
    return count ? strtod(text, NULL) : 0.0;
}

/* When the digits and the power of ten are both exact as doubles, one operation rounds rightly. */
static double convert_decimal(const Spelling *spelling)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    int64_t exponent = spelling->exponent;
    uint64_t digits = 0;

    if (spelling->digits_end - spelling->digits > SAFE_DIGITS ||
        llabs(exponent) >= COUNT_OF(powers)) {
        return convert_with_library(spelling);
    }
    for (const char *at = spelling->digits; at < spelling->digits_end; at++) {
        digits = *at == '.' ? digits : digits * 10 + (uint64_t)(*at - '0');
    }
    if (digits > UINT64_C(1) << DBL_MANT_DIG) {
        return convert_with_library(spelling);
    }
    return exponent < 0 ? (double)digits / powers[-exponent] : (double)digits * powers[exponent];
}

/* The value has no type. */
static void store_number(Tcl_Obj *value, const Spelling *spelling)
{
    if (spelling->kind == SPELLS_INTEGER) {
        store_integer(value, spelling);
        return;
    }
    double real = spelling->kind == SPELLS_DECIMAL ? convert_decimal(spelling) : spelling->special;

    value->typePtr = &double_type;
    value->internalRep.doubleValue = spelling->negative ? -real : real;
}

Tcl_Obj *number_read_prefix(const char *text, const char *end, unsigned syntax, const char **stop)
{
    Spelling spelling;
    Tcl_Obj *value = NULL;

    if (spell_number(&spelling, text, end, syntax)) {
        value = value_allocate();
        store_number(value, &spelling);
    }
    *stop = spelling.stop;
    return value;
}

bool number_convert(Tcl_Obj *value, unsigned syntax)
{
    const char *text = value_string(value);
    const char *end = text + value->length;
    Spelling spelling;

    if (!spell_number(&spelling, text, end, syntax) || spelling.stop != end) {
        return false;
    }
    value_clear_type(value);
    store_number(value, &spelling);
    return true;
}

bool number_is_bad_octal(Tcl_Obj *value)
{
    const char *text = value_string(value);
    const char *end = text + value->length;
    const char *at = skip_sign(ascii_skip_space(text, end), end);

    if (*at != '0') {
        return false;
    }
    at += lower(at[1]) == 'o' ? 2 : 1;
    return ascii_skip_space(skip_digits(at, end, 10), end) == end;
}

bool number_starts_as_bad_octal(Tcl_Obj *value)
{
    const char *text = value_string(value);
    const char *end = text + value->length;
    const char *at = skip_sign(ascii_skip_space(text, end), end);
    const char *stop = skip_digits(at, end, 10);

    return *at == '0' && skip_digits(at, end, 8) < stop && *stop != '.' && lower(*stop) != 'e';
}

bool number_read_boolean(const char *text, int length, bool *truth)
{
    static const struct {
        const char *word;
        int shortest;
        bool truth;
    } words[] = {{"0", 1, false},  {"1", 1, true},   {"true", 1, true}, {"false", 1, false},
                 {"yes", 1, true}, {"no", 1, false}, {"on", 2, true},   {"off", 2, false}};

    for (int i = 0; i < COUNT_OF(words); i++) {
        if (length >= words[i].shortest &&
            count_matching(text, text + length, words[i].word) == length) {
            *truth = words[i].truth;
            return true;
        }
    }
    return false;
}
