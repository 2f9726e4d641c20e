/* Integers beyond 64 bits, held as libtommath's mp_int. */

#include "number.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

double bignum_to_double(const mp_int *big)
{
    int excess = mp_count_bits(big) - 64;
    mp_int top;

    if (excess <= 0) {
        return copysign((double)mp_get_mag_u64(big), mp_isneg(big) ? -1 : 1);
    }
    bignum_check(mp_init(&top));
    bignum_check(mp_div_2d(big, excess, &top, NULL));
    /* The last bit stands for all that were dropped, so that the conversion rounds only once. */
    uint64_t bits = mp_get_mag_u64(&top) | (mp_cnt_lsb(big) < excess);

    mp_clear(&top);
    return ldexp(mp_isneg(big) ? -(double)bits : (double)bits, excess);
}

void bignum_init_from_double(mp_int *big, double real)
{
    int exponent;
    double fraction = frexp(real, &exponent);

    if (exponent <= DBL_MANT_DIG) {
        bignum_check(mp_init_i64(big, (int64_t)real));
        return;
    }
    bignum_check(mp_init_i64(big, (int64_t)ldexp(fraction, DBL_MANT_DIG)));
    bignum_check(mp_mul_2d(big, exponent - DBL_MANT_DIG, big));
}

const mp_int *bignum_view(const Tcl_Obj *integer, BignumView *view)
{
    if (integer->typePtr == &bignum_type) {
        return bignum_of(integer);
    }
    view->big = (mp_int){.alloc = COUNT_OF(view->limbs), .dp = view->limbs};
    mp_set_i64(&view->big, integer->internalRep.wideValue);
    return &view->big;
}

void bignum_init_from(mp_int *big, const Tcl_Obj *integer)
{
    BignumView view;

    bignum_check(mp_init_copy(big, bignum_view(integer, &view)));
}

void bignum_store(Tcl_Obj *value, mp_int *big)
{
    int bits = mp_count_bits(big);

    if (bits < 64 || (bits == 64 && mp_isneg(big) && mp_cnt_lsb(big) == 63)) {
        value->typePtr = &integer_type;
        value->internalRep.wideValue = mp_get_i64(big);
        mp_clear(big);
        return;
    }
    mp_int *owned = memory_allocate(sizeof *owned);

    *owned = *big;
    *big = (mp_int){0};
    value->typePtr = &bignum_type;
    value->internalRep.otherValuePtr = owned;
}

Tcl_Obj *bignum_to_value(mp_int *big)
{
    Tcl_Obj *value = value_allocate();

    bignum_store(value, big);
    return value;
}

static void bignum_free(Tcl_Obj *value)
{
    mp_clear(value->internalRep.otherValuePtr);
    free(value->internalRep.otherValuePtr);
}

static void bignum_duplicate(Tcl_Obj *original, Tcl_Obj *copy)
{
    mp_int big;

    bignum_init_from(&big, original);
    bignum_store(copy, &big);
}

static void bignum_update_string(Tcl_Obj *value)
{
    int sign = mp_isneg(bignum_of(value)) ? 1 : 0;
    int length;
    char *digits = bignum_digits(bignum_of(value), 10, &length);

    value->length = sign + length;
    value->bytes = memory_allocate((size_t)value->length + 1);
    value->bytes[0] = '-';
    memcpy(value->bytes + sign, digits, (size_t)length + 1);
    free(digits);
}

const Tcl_ObjType bignum_type = {"bignum", bignum_free, bignum_duplicate, bignum_update_string,
                                 NULL};

Tcl_Obj *Tcl_NewBignumObj(void *big)
{
    return bignum_to_value(big);
}

void Tcl_SetBignumObj(Tcl_Obj *value, void *big)
{
    number_prepare_to_set(value, "Tcl_SetBignumObj");
    bignum_store(value, big);
}

int Tcl_GetBignumFromObj(Tcl_Interp *interp, Tcl_Obj *value, void *big)
{
    if (number_require_integer(interp, value) != TCL_OK) {
        return TCL_ERROR;
    }
    bignum_init_from(big, value);
    return TCL_OK;
}

int Tcl_TakeBignumFromObj(Tcl_Interp *interp, Tcl_Obj *value, void *big)
{
    return Tcl_GetBignumFromObj(interp, value, big);
}

int Tcl_InitBignumFromDouble(Tcl_Interp *interp, double real, void *big)
{
    if (!isfinite(real)) {
        return number_error_overflow(interp);
    }
    bignum_init_from_double(big, real);
    return TCL_OK;
}
