/* Printing integers and doubles, the same in every locale.
 *
 * The shortest digits that read back come from Raffaello Giulietti's Schubfach method, since the C
 * library can find them only by trial and error. */

#include "number.h"

#include <float.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

enum { FRACTION_BITS = DBL_MANT_DIG - 1, LEAST_POWER = -292, MOST_POWER = 324 };

__extension__ typedef unsigned __int128 Wide;

/* digits * 10^exponent */
typedef struct Decimal {
    uint64_t digits;
    int exponent;
} Decimal;

THREAD_LOCAL int number_precision;

/* The leading 128 bits of each power of ten, rounded up. */
static Wide powers_of_ten[MOST_POWER - LEAST_POWER + 1];
static pthread_once_t powers_once = PTHREAD_ONCE_INIT;

int number_print_integer(int64_t integer, char text[TCL_INTEGER_SPACE])
{
    uint64_t rest = integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
    int length = integer < 0 ? 2 : 1;

    for (uint64_t bound = 10; rest >= bound; bound *= 10) {
        length++;
    }
    char *at = text + length;

    text[0] = '-';
    *at = '\0';
    for (; rest >= 100; rest /= 100) {
        unsigned pair = (unsigned)(rest % 100);

        *--at = (char)('0' + pair % 10);
        *--at = (char)('0' + pair / 10);
    }
    *--at = (char)('0' + rest % 10);
    if (rest >= 10) {
        *--at = (char)('0' + rest / 10);
    }
    return length;
}

/* `exact` says that `big` is the power itself, and not a quotient that was rounded down. */
static Wide leading_bits(const mp_int *big, bool exact)
{
    int excess = mp_count_bits(big) - 128;
    Wide bits = 0;

    for (int i = big->used - 1; i >= 0; i--) {
        int shift = i * MP_DIGIT_BIT - excess;

        if (shift > -MP_DIGIT_BIT) {
            bits |= shift >= 0 ? (Wide)big->dp[i] << shift : big->dp[i] >> -shift;
        }
    }
    return bits + (!exact || mp_cnt_lsb(big) < excess);
}

static void compute_powers(void)
{
    mp_int big;

    bignum_check(mp_init_set(&big, 1));
    for (int power = 0; power <= MOST_POWER; power++) {
        powers_of_ten[power - LEAST_POWER] = leading_bits(&big, true);
        bignum_check(mp_mul_d(&big, 5, &big));
    }
    bignum_check(mp_2expt(&big, 128 - 3 * LEAST_POWER));
    for (int power = -1; power >= LEAST_POWER; power--) {
        bignum_check(mp_div_d(&big, 5, &big, NULL));
        powers_of_ten[power - LEAST_POWER] = leading_bits(&big, false);
    }
    mp_clear(&big);
}

/* The top 64 bits of the product, made odd if it had a fraction, so that comparisons stay exact. */
static uint64_t scale(Wide power, uint64_t factor)
{
    Wide product = (power >> 64) * factor + (((Wide)(uint64_t)power * factor) >> 64);

    return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

/* For significand * 2^exponent. The bounds of what reads back as it are kept in quarters of the
 * last decimal digit; between them lies at most one multiple of ten, and at least one integer. */
static Decimal shortest_in_interval(uint64_t significand, int exponent, bool narrow_below)
{
    int power = (exponent * 1262611 - (narrow_below ? 524031 : 0)) >> 22;
    int shift = exponent + ((-power * 1741647) >> 19) + 1;
    Wide factor = powers_of_ten[-power - LEAST_POWER];
    uint64_t odd = significand & 1;
    uint64_t low = scale(factor, (4 * significand - 2 + narrow_below) << shift) + odd;
    uint64_t middle = scale(factor, (4 * significand) << shift);
    uint64_t high = scale(factor, (4 * significand + 2) << shift) - odd;
    uint64_t digits = middle / 4;
    uint64_t tens = digits / 10;

    if (tens > 0 && (low <= 40 * tens) != (40 * tens + 40 <= high)) {
        return (Decimal){tens + (low > 40 * tens), power + 1};
    }
    if ((low <= 4 * digits) != (4 * digits + 4 <= high)) {
        return (Decimal){digits + (low > 4 * digits), power};
    }
    return (Decimal){digits + (middle % 4 + digits % 2 > 2), power};
}

/* `real` is finite and positive, here and below. */
static Decimal shortest_decimal(double real)
{
    uint64_t bits;

    if (real < 1e15 && real == (double)(int64_t)real) {
        return (Decimal){(uint64_t)real, 0};
    }
    memcpy(&bits, &real, sizeof bits);
    uint64_t fraction = bits & ((UINT64_C(1) << FRACTION_BITS) - 1);
    int biased = (int)(bits >> FRACTION_BITS);

    pthread_once(&powers_once, compute_powers);
    if (biased == 0) {
        return shortest_in_interval(fraction, DBL_MIN_EXP - DBL_MANT_DIG, false);
    }
    return shortest_in_interval(fraction | UINT64_C(1) << FRACTION_BITS,
                                biased - 1 + DBL_MIN_EXP - DBL_MANT_DIG,
                                fraction == 0 && biased > 1);
}

static Decimal rounded_decimal(double real, int precision)
{
    char text[2 * TCL_DOUBLE_SPACE];
    const char *at = text;
    uint64_t digits = 0;

    snprintf(text, sizeof text, "%.*e", precision - 1, real);
    for (; *at != 'e'; at++) {
        digits = *at >= '0' && *at <= '9' ? digits * 10 + (uint64_t)(*at - '0') : digits;
    }
    return (Decimal){digits, (int)strtol(at + 1, NULL, 10) - precision + 1};
}

static char *put_digits(char *at, const char *digits, int count)
{
    memcpy(at, digits, (size_t)count);
    return at + count;
}

static char *put_zeros(char *at, int count)
{
    memset(at, '0', (size_t)count);
    return at + count;
}

/* `magnitude` is the power of ten of the first digit, here and below. */
static char *put_scientific(char *at, const char *digits, int count, int magnitude)
{
    char exponent[TCL_INTEGER_SPACE];

    *at++ = digits[0];
    if (count > 1) {
        *at++ = '.';
        at = put_digits(at, digits + 1, count - 1);
    }
    at = put_digits(at, magnitude < 0 ? "e-" : "e+", 2);
    at = put_zeros(at, number_precision > 0 && abs(magnitude) < 10);
    return put_digits(at, exponent, number_print_integer(abs(magnitude), exponent));
}

static char *put_fixed(char *at, const char *digits, int count, int magnitude)
{
    int whole = magnitude + 1;

    if (whole <= 0) {
        return put_digits(put_zeros(put_digits(at, "0.", 2), -whole), digits, count);
    }
    if (whole >= count) {
        return put_digits(put_zeros(put_digits(at, digits, count), whole - count), ".0", 2);
    }
    at = put_digits(at, digits, whole);
    *at++ = '.';
    return put_digits(at, digits + whole, count - whole);
}

static char *put_finite(char *at, double real)
{
    Decimal decimal =
        number_precision ? rounded_decimal(real, number_precision) : shortest_decimal(real);
    char digits[TCL_INTEGER_SPACE];
    int count = number_print_integer((int64_t)decimal.digits, digits);
    int magnitude = decimal.exponent + count - 1;

    while (count > 1 && digits[count - 1] == '0') {
        count--;
    }
    return magnitude < -4 || magnitude > 16 ? put_scientific(at, digits, count, magnitude)
                                            : put_fixed(at, digits, count, magnitude);
}

static char *put_nan(char *at, double nan)
{
    uint64_t payload;

    memcpy(&payload, &nan, sizeof payload);
    payload &= (UINT64_C(1) << (FRACTION_BITS - 1)) - 1;
    at = put_digits(at, "NaN", 3);
    return payload ? at + sprintf(at, "(%llx)", (unsigned long long)payload) : at;
}

int number_print_double(double real, char text[TCL_DOUBLE_SPACE])
{
    char *at = text;

    if (signbit(real)) {
        *at++ = '-';
    }
    if (isnan(real)) {
        at = put_nan(at, real);
    } else if (isinf(real) || real == 0) {
        at = put_digits(at, real == 0 ? "0.0" : "Inf", 3);
    } else {
        at = put_finite(at, fabs(real));
    }
    *at = '\0';
    return (int)(at - text);
}

void Tcl_PrintDouble(Tcl_Interp *interp, double real, char *text)
{
    (void)interp;
    number_print_double(real, text);
}
