/* Big integers from their digits, and back.
 *
 * libtommath's own conversions take quadratic time, and so does its division. Long runs of digits
 * are therefore converted by halves, with multiplications alone. */

#include "number.h"

#include <math.h>

enum { DIRECT_DIGITS = 2000, DIRECT_BITS = 8000, GUARD_BITS = 8, MOST_HALVINGS = 32 };

/* How many digits of the base fit in one mp_digit, and the base to that power. */
static int digits_in_limb(int base, mp_digit *power)
{
    int count = 0;

    for (*power = 1; *power <= MP_MASK / (mp_digit)base; *power *= (mp_digit)base) {
        count++;
    }
    return count;
}

/* Initialises `power` as the base to the power of `count`. */
static void init_power(mp_int *power, int base, int count)
{
    mp_int factor;

    bignum_check(mp_init_set(&factor, (mp_digit)base));
    bignum_check(mp_init(power));
    bignum_check(mp_expt_u32(&factor, (uint32_t)count, power));
    mp_clear(&factor);
}

/* ---- Reading ---- */

static void read_directly(mp_int *big, const char *digits, int count, int base)
{
    mp_digit most;
    int step = digits_in_limb(base, &most);

    for (int done = 0; done < count; done += step) {
        mp_digit limb = 0;
        mp_digit power = 1;

        for (int i = done; i < count && i < done + step; i++) {
            limb = limb * (mp_digit)base + (mp_digit)number_digit_value(digits[i]);
            power *= (mp_digit)base;
        }
        bignum_check(mp_mul_d(big, power, big));
        bignum_check(mp_add_d(big, limb, big));
    }
}

/* Appends `count` zeros to the digits of `big`. */
static void shift_digits(mp_int *big, int base, int count)
{
    mp_int power;
    mp_int product;

    if (base != 10) {
        bignum_check(mp_mul_2d(big, count * __builtin_ctz((unsigned)base), big));
        return;
    }
    init_power(&power, base, count);
    bignum_check(mp_init(&product));
    bignum_check(mp_mul(big, &power, &product));
    mp_exch(big, &product);
    mp_clear_multi(&power, &product, NULL);
}

void bignum_init_from_digits(mp_int *big, const char *digits, int count, int base)
{
    int low_count = count / 2;
    mp_int low;

    if (count <= DIRECT_DIGITS) {
        bignum_check(mp_init(big));
        read_directly(big, digits, count, base);
        return;
    }
    bignum_init_from_digits(big, digits, count - low_count, base);
    shift_digits(big, base, low_count);
    bignum_init_from_digits(&low, digits + count - low_count, low_count, base);
    bignum_check(mp_add(big, &low, big));
    mp_clear(&low);
}

/* ---- Writing ---- */

/* The base to the power of `digits`, ready to divide by. */
typedef struct Divisor {
    int digits;
    mp_int power;
    mp_int reciprocal;
} Divisor;

/* Sets `result`, which is neither operand, to their product without its last `dropped` bits. */
static void multiply_high(const mp_int *left, const mp_int *right, int dropped, mp_int *result)
{
    bignum_check(mp_mul(left, right, result));
    bignum_check(mp_div_2d(result, dropped, result, NULL));
}

/* For a `big` of n bits, initialises `reciprocal` to within a few units of 2^2n / big. One step of
 * Newton's method doubles the precision of that of its upper half. */
static void init_reciprocal(mp_int *reciprocal, const mp_int *big)
{
    int bits = mp_count_bits(big);
    int dropped = bits / 2 - GUARD_BITS;
    mp_int part;
    mp_int excess;

    bignum_check(mp_init_multi(&part, &excess, NULL));
    if (bits <= DIRECT_BITS) {
        bignum_check(mp_init(reciprocal));
        bignum_check(mp_2expt(&part, 2 * bits));
        bignum_check(mp_div(&part, big, reciprocal, NULL));
    } else {
        bignum_check(mp_div_2d(big, dropped, &part, NULL));
        init_reciprocal(reciprocal, &part);
        bignum_check(mp_sqr(reciprocal, &part));
        multiply_high(&part, big, 2 * (bits - dropped), &excess);
        bignum_check(mp_mul_2d(reciprocal, dropped + 1, reciprocal));
        bignum_check(mp_sub(reciprocal, &excess, reciprocal));
    }
    mp_clear_multi(&part, &excess, NULL);
}

/* Leaves the remainder in `big`, which is less than the square of the power. */
static void divide(mp_int *big, const Divisor *divisor, mp_int *quotient)
{
    int bits = mp_count_bits(&divisor->power);
    mp_int part;

    bignum_check(mp_init(&part));
    bignum_check(mp_div_2d(big, bits - 1, &part, NULL));
    multiply_high(&part, &divisor->reciprocal, bits + 1, quotient);
    bignum_check(mp_mul(quotient, &divisor->power, &part));
    bignum_check(mp_sub(big, &part, big));
    mp_clear(&part);
    while (mp_isneg(big)) {
        bignum_check(mp_add(big, &divisor->power, big));
        bignum_check(mp_sub_d(quotient, 1, quotient));
    }
    while (mp_cmp(big, &divisor->power) != MP_LT) {
        bignum_check(mp_sub(big, &divisor->power, big));
        bignum_check(mp_add_d(quotient, 1, quotient));
    }
}

/* Here and below, the digits end at `end`, where zeros stand already, and `big` is used up. */
static void write_directly(mp_int *big, int base, char *end)
{
    mp_digit power;
    int step = digits_in_limb(base, &power);

    for (; !mp_iszero(big); end -= step) {
        mp_digit limb;

        bignum_check(mp_div_d(big, power, big, &limb));
        for (char *at = end; limb > 0; limb /= (mp_digit)base) {
            *--at = "0123456789abcdef"[limb % (mp_digit)base];
        }
    }
}

static void write_halves(mp_int *big, int base, const Divisor *divisors, int count, char *end)
{
    mp_int high;

    if (count == 0) {
        write_directly(big, base, end);
        return;
    }
    bignum_check(mp_init(&high));
    divide(big, divisors, &high);
    write_halves(&high, base, divisors + 1, count - 1, end - divisors->digits);
    mp_clear(&high);
    write_halves(big, base, divisors + 1, count - 1, end);
}

/* `big` has at most `size` digits. */
static void write_digits(mp_int *big, int base, int size, char *end)
{
    Divisor divisors[MOST_HALVINGS] = {0};
    int count = 0;

    for (; size > DIRECT_DIGITS; count++) {
        size = divisors[count].digits = (size + 1) / 2;
        init_power(&divisors[count].power, base, size);
        init_reciprocal(&divisors[count].reciprocal, &divisors[count].power);
    }
    write_halves(big, base, divisors, count, end);
    while (count-- > 0) {
        mp_clear_multi(&divisors[count].power, &divisors[count].reciprocal, NULL);
    }
}

char *bignum_digits(const mp_int *big, int base, int *length)
{
    int size = (int)(mp_count_bits(big) / log2(base)) + 2;
    char *text = memory_allocate((size_t)size + 1);
    const char *first = text;
    mp_int magnitude;

    memset(text, '0', (size_t)size);
    bignum_check(mp_init(&magnitude));
    bignum_check(mp_abs(big, &magnitude));
    write_digits(&magnitude, base, size, text + size);
    mp_clear(&magnitude);
    while (*first == '0' && first < text + size - 1) {
        first++;
    }
    *length = (int)(text + size - first);
    memmove(text, first, (size_t)*length);
    text[*length] = '\0';
    return text;
}
