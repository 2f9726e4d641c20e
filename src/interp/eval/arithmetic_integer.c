/* The operators on integers of any size. Division and shifts round toward minus infinity. */

#include "arithmetic_small.h"

static bool power_fits(int64_t base, int64_t exponent, int64_t *power)
{
    for (*power = 1; exponent > 0; exponent /= 2) {
        if ((exponent % 2 && __builtin_mul_overflow(*power, base, power)) ||
            (exponent > 1 && __builtin_mul_overflow(base, base, &base))) {
            return false;
        }
    }
    return exponent == 0;
}

/* False leaves the case, be it a large result or an error, to the general code. */
static bool compute_small(Operator operation, int64_t left, int64_t right, int64_t *result)
{
    return operation == OPERATOR_POWER ? power_fits(left, right, result)
                                       : compute_integer(operation, left, right, result);
}

/* A count of bits or of factors; one that is surely too large is capped. */
static int capped_count(const mp_int *count)
{
    return mp_count_bits(count) > 30 ? 1 << 30 : mp_get_i32(count);
}

static int multiply(Interp *interp, const mp_int *left, const mp_int *right, mp_int *result)
{
    if (mp_count_bits(left) + mp_count_bits(right) > BIGNUM_MOST_BITS) {
        return number_error_overflow(interp);
    }
    bignum_check(left == right ? mp_sqr(left, result) : mp_mul(left, right, result));
    return TCL_OK;
}

static int divide(Interp *interp, Operator operation, const mp_int *left, const mp_int *right,
                  mp_int *result)
{
    mp_int remainder;

    if (mp_iszero(right)) {
        return error_format(interp, "ARITH DIVZERO {divide by zero}", "divide by zero");
    }
    if (operation == OPERATOR_REMAINDER) {
        bignum_check(mp_mod(left, right, result));
        return TCL_OK;
    }
    bignum_check(mp_init(&remainder));
    bignum_check(mp_div(left, right, result, &remainder));
    if (!mp_iszero(&remainder) && left->sign != right->sign) {
        bignum_check(mp_sub_d(result, 1, result));
    }
    mp_clear(&remainder);
    return TCL_OK;
}

static int shift(Interp *interp, Operator operation, const mp_int *left, const mp_int *right,
                 mp_int *result)
{
    int count = capped_count(right);

    if (mp_isneg(right)) {
        return error_format(interp, NULL, "negative shift argument");
    }
    if (operation == OPERATOR_SHIFT_RIGHT) {
        bignum_check(mp_signed_rsh(left, count, result));
    } else if (!mp_iszero(left)) {
        if (count > BIGNUM_MOST_BITS - mp_count_bits(left)) {
            return error_format(interp, NULL, "integer value too large to represent");
        }
        bignum_check(mp_mul_2d(left, count, result));
    }
    return TCL_OK;
}

static int raise_to(Interp *interp, const mp_int *base, const mp_int *exponent, mp_int *result)
{
    int64_t base_bits = mp_count_bits(base);
    int count = capped_count(exponent);

    if (base_bits == 0 && mp_isneg(exponent)) {
        return arithmetic_error_zero_power(interp);
    }
    if (base_bits <= 1) {
        count = mp_iszero(exponent) ? 0 : mp_isodd(exponent) ? 1 : 2;
    } else if (mp_isneg(exponent)) {
        return TCL_OK;
    } else if ((base_bits - 1) * count >= BIGNUM_MOST_BITS) {
        return error_format(interp, NULL, "exponent too large");
    }
    bignum_check(mp_expt_u32(base, (uint32_t)count, result));
    return TCL_OK;
}

/* `result` starts as zero. */
static int compute_big(Interp *interp, Operator operation, const mp_int *left, const mp_int *right,
                       mp_int *result)
{
    static mp_err (*const plain[])(const mp_int *, const mp_int *, mp_int *) = {
        [OPERATOR_ADD] = mp_add,   [OPERATOR_SUBTRACT] = mp_sub, [OPERATOR_BIT_AND] = mp_and,
        [OPERATOR_BIT_OR] = mp_or, [OPERATOR_BIT_XOR] = mp_xor,
    };

    switch (operation) {
    case OPERATOR_MULTIPLY:
        return multiply(interp, left, right, result);
    case OPERATOR_DIVIDE:
    case OPERATOR_REMAINDER:
        return divide(interp, operation, left, right, result);
    case OPERATOR_POWER:
        return raise_to(interp, left, right, result);
    case OPERATOR_SHIFT_LEFT:
    case OPERATOR_SHIFT_RIGHT:
        return shift(interp, operation, left, right, result);
    default:
        bignum_check(plain[operation](left, right, result));
        return TCL_OK;
    }
}

Tcl_Obj *arithmetic_on_integers(Interp *interp, Operator operation, Tcl_Obj *left, Tcl_Obj *right)
{
    BignumView left_view;
    BignumView right_view;
    int64_t small;
    mp_int big;

    /* As in Tcl, a first power keeps its spelling. */
    if (operation == OPERATOR_POWER && right->typePtr == &integer_type &&
        right->internalRep.wideValue == 1) {
        return left;
    }
    if (left->typePtr == &integer_type && right->typePtr == &integer_type &&
        compute_small(operation, left->internalRep.wideValue, right->internalRep.wideValue,
                      &small)) {
        return number_new_integer(small);
    }
    bignum_check(mp_init(&big));
    if (compute_big(interp, operation, bignum_view(left, &left_view),
                    bignum_view(right, &right_view), &big) != TCL_OK) {
        mp_clear(&big);
        return NULL;
    }
    return bignum_to_value(&big);
}
