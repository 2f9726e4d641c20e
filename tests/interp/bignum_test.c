/* Big integers pass to and from the system's libtommath, which libtcl has its own copy of. */

#include "testing.h"

#include <math.h>
#include <tcl.h>
#include <tommath.h>

static void assert_spells(Tcl_Obj *value, const char *text)
{
    Tcl_IncrRefCount(value);
    assert_string_equal(Tcl_GetString(value), text);
    Tcl_DecrRefCount(value);
}

static void big_integer_goes_out_and_comes_back(void **unused)
{
    Tcl_Obj *value = Tcl_NewStringObj("-0x10000000000000000", -1);
    mp_int big;

    assert_int_equal(Tcl_GetBignumFromObj(NULL, value, &big), TCL_OK);
    assert_int_equal(mp_mul_2(&big, &big), MP_OKAY);
    Tcl_SetBignumObj(value, &big);
    assert_spells(Tcl_DuplicateObj(value), "-36893488147419103232");
    assert_int_equal(Tcl_TakeBignumFromObj(NULL, value, &big), TCL_OK);
    Tcl_DecrRefCount(value);
    assert_spells(Tcl_NewBignumObj(&big), "-36893488147419103232");
}

static void assert_digits_agree_with_the_library(mp_int *big)
{
    static char expected[20000];

    assert_int_equal(mp_to_radix(big, expected, sizeof expected, NULL, 10), MP_OKAY);
    assert_spells(Tcl_NewBignumObj(big), expected);
}

/* Powers of ten and their neighbours are where a half has leading zeros, or a quotient is off. */
static void long_integers_print_every_digit(void **unused)
{
    static const uint32_t exponents[] = {1997, 1998, 1999, 2000, 4001, 4820, 9999, 16384};
    mp_int big;

    for (size_t i = 0; i < COUNT_OF(exponents); i++) {
        for (mp_digit base = 7; base <= 10; base += 3) {
            for (mp_digit less = 0; less <= 1; less++) {
                assert_int_equal(mp_init_set(&big, base), MP_OKAY);
                assert_int_equal(mp_expt_u32(&big, exponents[i], &big), MP_OKAY);
                assert_int_equal(mp_sub_d(&big, less, &big), MP_OKAY);
                assert_digits_agree_with_the_library(&big);
            }
        }
    }
}

static void small_one_becomes_a_plain_integer(void **unused)
{
    mp_int big;

    assert_int_equal(Tcl_InitBignumFromDouble(NULL, -7.9, &big), TCL_OK);
    Tcl_Obj *value = Tcl_NewBignumObj(&big);

    assert_ptr_equal(value->typePtr, Tcl_GetObjType("int"));
    assert_spells(value, "-7");
}

static void only_integers_and_finite_doubles_convert(void **unused)
{
    Tcl_Obj *value = Tcl_NewDoubleObj(1.5);
    mp_int big;

    assert_int_equal(Tcl_GetBignumFromObj(NULL, value, &big), TCL_ERROR);
    assert_int_equal(Tcl_InitBignumFromDouble(NULL, INFINITY, &big), TCL_ERROR);
    Tcl_DecrRefCount(value);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(big_integer_goes_out_and_comes_back),
        cmocka_unit_test(long_integers_print_every_digit),
        cmocka_unit_test(small_one_becomes_a_plain_integer),
        cmocka_unit_test(only_integers_and_finite_doubles_convert),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
