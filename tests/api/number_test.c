/* Integers, doubles and booleans from C. */

#include "values.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

static void new_numbers_have_their_strings(void **unused)
{
    assert_text(keep(Tcl_NewIntObj(-100)), "-100");
    assert_text(keep(Tcl_NewLongObj(LONG_MAX)), "9223372036854775807");
    assert_text(keep(Tcl_NewWideIntObj(LONG_MIN)), "-9223372036854775808");
    assert_text(keep(Tcl_NewDoubleObj(2)), "2.0");
    assert_text(keep(Tcl_NewBooleanObj(7)), "1");
}

static void setting_replaces_the_string_and_the_type(void **unused)
{
    Tcl_Obj *value = text("a b");
    int length;

    Tcl_ListObjLength(NULL, value, &length);
    Tcl_SetIntObj(value, 1);
    assert_text(value, "1");
    Tcl_SetDoubleObj(value, 0.5);
    assert_text(value, "0.5");
    Tcl_SetLongObj(value, -2);
    assert_text(value, "-2");
    Tcl_SetWideIntObj(value, 1L << 40);
    assert_text(value, "1099511627776");
    Tcl_SetBooleanObj(value, -1);
    assert_text(value, "1");
}

static void reading_keeps_the_string(void **unused)
{
    Tcl_Obj *value = text(" 0x10 ");
    int integer;

    assert_int_equal(Tcl_GetIntFromObj(interp, value, &integer), TCL_OK);
    assert_int_equal(integer, 16);
    assert_text(value, " 0x10 ");
}

static void unsigned_values_wrap_and_larger_ones_fail(void **unused)
{
    const char *message = "integer value too large to represent";
    Tcl_WideInt wide;
    long integer;
    int narrow;

    assert_int_equal(Tcl_GetInt(interp, "4294967295", &narrow), TCL_OK);
    assert_int_equal(narrow, -1);
    assert_refused(Tcl_GetInt(interp, "4294967296", &narrow), message);
    assert_int_equal(Tcl_GetLongFromObj(interp, text("18446744073709551615"), &integer), TCL_OK);
    assert_int_equal(integer, -1);
    assert_refused(Tcl_GetWideIntFromObj(interp, text("18446744073709551616"), &wide), message);
}

/* Programs pass a long long for it, and print it with %lld. */
static void a_wide_integer_is_a_long_long(void **unused)
{
    assert_true(_Generic((Tcl_WideInt)0, long long : 1, default : 0));
    assert_true(_Generic((Tcl_WideUInt)0, unsigned long long : 1, default : 0));
    assert_text(keep(Tcl_ObjPrintf("%" TCL_LL_MODIFIER "d", Tcl_DoubleAsWide(-5e12))),
                "-5000000000000");
}

static void what_is_no_number_is_named(void **unused)
{
    Tcl_WideInt wide;
    double real;
    int integer;

    assert_refused(Tcl_GetInt(interp, "1.5", &integer), "expected integer but got \"1.5\"");
    assert_refused(Tcl_GetWideIntFromObj(interp, text(""), &wide), "expected integer but got \"\"");
    assert_refused(
        Tcl_GetDouble(interp, "08", &real),
        "expected floating-point number but got \"08\" (looks like invalid octal number)");
    assert_refused(Tcl_GetDouble(interp, "NaN", &real), "floating point value is Not a Number");
    assert_int_equal(Tcl_GetDouble(NULL, "x", &real), TCL_ERROR);
}

static void only_values_take_any_number_as_a_boolean(void **unused)
{
    int truth;

    assert_int_equal(Tcl_GetBoolean(interp, "Of", &truth), TCL_OK);
    assert_false(truth);
    assert_int_equal(Tcl_GetBooleanFromObj(interp, text("0.5"), &truth), TCL_OK);
    assert_true(truth);
    assert_refused(Tcl_GetBoolean(interp, "2", &truth), "expected boolean value but got \"2\"");
    assert_refused(Tcl_GetBooleanFromObj(interp, text("o"), &truth),
                   "expected boolean value but got \"o\"");
}

static void values_convert_to_the_registered_types(void **unused)
{
    const Tcl_ObjType *integer = Tcl_GetObjType("int");
    Tcl_Obj *whole = text("12");
    Tcl_Obj *half = text("0.5");

    assert_int_equal(Tcl_ConvertToType(interp, whole, integer), TCL_OK);
    assert_ptr_equal(whole->typePtr, integer);
    assert_int_equal(whole->internalRep.longValue, 12);
    assert_int_equal(Tcl_ConvertToType(interp, half, Tcl_GetObjType("double")), TCL_OK);
    assert_true(half->internalRep.doubleValue == 0.5);
}

static void any_double_reads_back_from_its_string(void **unused)
{
    uint64_t bits = 1;

    for (int i = 0; i < 50000; i++) {
        char printed[TCL_DOUBLE_SPACE];
        double real;
        double again;

        bits = bits * 6364136223846793005U + 1442695040888963407U;
        memcpy(&real, &bits, sizeof real);
        if (!isnan(real)) {
            Tcl_PrintDouble(NULL, real, printed);
            assert_true(strtod(printed, NULL) == real);
            assert_int_equal(Tcl_GetDouble(interp, printed, &again), TCL_OK);
            assert_true(again == real);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        value_test(new_numbers_have_their_strings),
        value_test(setting_replaces_the_string_and_the_type),
        value_test(reading_keeps_the_string),
        value_test(unsigned_values_wrap_and_larger_ones_fail),
        value_test(a_wide_integer_is_a_long_long),
        value_test(what_is_no_number_is_named),
        value_test(only_values_take_any_number_as_a_boolean),
        value_test(values_convert_to_the_registered_types),
        value_test(any_double_reads_back_from_its_string),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
