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

    (void)unused;
    assert_int_equal(Tcl_GetBignumFromObj(NULL, value, &big), TCL_OK);
    assert_int_equal(mp_mul_2(&big, &big), MP_OKAY);
    Tcl_SetBignumObj(value, &big);
    assert_spells(Tcl_DuplicateObj(value), "-36893488147419103232");
    assert_int_equal(Tcl_TakeBignumFromObj(NULL, value, &big), TCL_OK);
    Tcl_DecrRefCount(value);
    assert_spells(Tcl_NewBignumObj(&big), "-36893488147419103232");
}

static void small_one_becomes_a_plain_integer(void **unused)
{
    mp_int big;

    (void)unused;
    assert_int_equal(Tcl_InitBignumFromDouble(NULL, -7.9, &big), TCL_OK);
    Tcl_Obj *value = Tcl_NewBignumObj(&big);

    assert_ptr_equal(value->typePtr, Tcl_GetObjType("int"));
    assert_spells(value, "-7");
}

static void only_integers_and_finite_doubles_convert(void **unused)
{
    Tcl_Obj *value = Tcl_NewDoubleObj(1.5);
    mp_int big;

    (void)unused;
    assert_int_equal(Tcl_GetBignumFromObj(NULL, value, &big), TCL_ERROR);
    assert_int_equal(Tcl_InitBignumFromDouble(NULL, INFINITY, &big), TCL_ERROR);
    Tcl_DecrRefCount(value);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(big_integer_goes_out_and_comes_back),
        cmocka_unit_test(small_one_becomes_a_plain_integer),
        cmocka_unit_test(only_integers_and_finite_doubles_convert),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
