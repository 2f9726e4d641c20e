/* What extensions register and report: settings, math functions and background errors. */

#include "interps.h"

#include <math.h>

static void settings_are_offered_to_scripts(void **state)
{
    static const Tcl_Config settings[] = {{"city", "Z\xFCrich"}, {"size", "2"}, {"", ""}};

    Tcl_RegisterConfig(*state, "shop", settings, "iso8859-1");
    assert_script(*state, "shop::pkgconfig list", TCL_OK, "city size");
    assert_script(*state, "shop::pkgconfig get city", TCL_OK, "Zürich");
    assert_script(*state, "shop::pkgconfig get none", TCL_ERROR, "key not known");
    assert_script(*state, "shop::pkgconfig", TCL_ERROR,
                  "wrong # args: should be \"shop::pkgconfig subcommand ?arg?\"");
}

static int same(ClientData unused, Tcl_Interp *interp, Tcl_Value *arguments, Tcl_Value *result)
{
    *result = arguments[0];
    return TCL_OK;
}

static int undefined(ClientData fails, Tcl_Interp *interp, Tcl_Value *unused, Tcl_Value *result)
{
    *result = (Tcl_Value){.type = TCL_DOUBLE, .doubleValue = NAN};
    Tcl_SetResult(interp, fails ? fails : "", TCL_STATIC);
    return fails ? TCL_ERROR : TCL_OK;
}

static void math_function_gets_the_types_that_it_asks_for(void **state)
{
    Tcl_CreateMathFunc(*state, "i", 1, (Tcl_ValueType[]){TCL_INT}, same, NULL);
    Tcl_CreateMathFunc(*state, "w", 1, (Tcl_ValueType[]){TCL_WIDE_INT}, same, NULL);
    Tcl_CreateMathFunc(*state, "d", 1, (Tcl_ValueType[]){TCL_DOUBLE}, same, NULL);
    Tcl_CreateMathFunc(*state, "e", 1, (Tcl_ValueType[]){TCL_EITHER}, same, NULL);
    assert_script(*state, "lmap x {i(-2.7) w(2**64+3) d(2) e(2) e(2.5) e(10**20)} {expr $x}",
                  TCL_OK, "-2 3 2.0 2 2.5 1e+20");
    assert_script(*state, "expr i(Inf)", TCL_ERROR, "integer value too large to represent");
    assert_script(*state, "expr {d({a})}", TCL_ERROR,
                  "argument to math function didn't have numeric value");
    assert_script(*state, "expr d()", TCL_ERROR, "not enough arguments for math function \"d\"");
    assert_script(*state, "expr d(1,2)", TCL_ERROR, "too many arguments for math function \"d\"");
}

static void math_function_may_fail_or_replace_another(void **state)
{
    assert_script(*state, "proc f x {expr {abs($x)}}; f -1", TCL_OK, "1");
    Tcl_CreateMathFunc(*state, "abs", 1, (Tcl_ValueType[]){TCL_DOUBLE}, same, NULL);
    Tcl_CreateMathFunc(*state, "lost", 0, NULL, undefined, NULL);
    Tcl_CreateMathFunc(*state, "fails", 0, NULL, undefined, "failed");
    assert_script(*state, "f -1", TCL_OK, "-1.0");
    assert_script(*state, "expr lost()", TCL_ERROR, "domain error: argument not in valid range");
    assert_script(*state, "expr fails()", TCL_ERROR, "failed");
}

static void math_functions_are_described(void **state)
{
    Tcl_ValueType *types;
    Tcl_MathProc *proc;
    ClientData data;
    int count;

    Tcl_CreateMathFunc(*state, "zeta", 2, (Tcl_ValueType[]){TCL_INT, TCL_EITHER}, same, &count);
#ifdef TCLSNAP_BUILTIN_ENGINE
    /* This is what the manual promises. libtcl 8.6.13 gives other values. */
    assert_int_equal(Tcl_GetMathFuncInfo(*state, "zeta", &count, &types, &proc, &data), TCL_OK);
    assert_true(count == 2 && types[1] == TCL_EITHER && proc == same && data == &count);
    ckfree(types);
#endif
    assert_int_equal(Tcl_GetMathFuncInfo(*state, "sin", &count, &types, &proc, &data), TCL_OK);
    assert_true(count == -1 && !proc);
    assert_int_equal(Tcl_GetMathFuncInfo(*state, "no", &count, &types, &proc, &data), TCL_ERROR);
    Tcl_SetVar2Ex(*state, "names", NULL, Tcl_ListMathFuncs(*state, "z*"), 0);
    assert_result(*state, "unknown math function \"no\"");
    assert_global(*state, "names", "zeta");
}

/* libtcl calls the handler from its event loop. */
static void assert_reported(Tcl_Interp *interp, const char *expected)
{
    assert_result(interp, "");
    assert_script(interp, "catch update; set heard", TCL_OK, expected);
}

static void background_errors_reach_the_handler(void **state)
{
    assert_script(*state, "proc bgerror text {set ::heard [list $text $::errorCode]}", TCL_OK, "");
    assert_script(*state, "throw {A B} boom", TCL_ERROR, "boom");
    Tcl_BackgroundError(*state);
    assert_reported(*state, "boom {A B}");
    assert_script(*state, "proc bgerror text {set ::heard $text}", TCL_OK, "");
    Tcl_BackgroundException(*state, TCL_BREAK);
    assert_reported(*state, "invoked \"break\" outside of a loop");
    Tcl_BackgroundException(*state, 7);
    assert_reported(*state, "command returned bad code: 7");
    assert_script(*state,
                  "proc hear {text options} {set ::heard $text[dict get $options -code]}\n"
                  "interp bgerror {} hear",
                  TCL_OK, "hear");
    Tcl_BackgroundException(*state, TCL_OK);
    assert_result(*state, "hear");
    Tcl_BackgroundException(*state, TCL_CONTINUE);
    assert_reported(*state, "hear4");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(settings_are_offered_to_scripts),
        interp_test(math_function_gets_the_types_that_it_asks_for),
        interp_test(math_function_may_fail_or_replace_another),
        interp_test(math_functions_are_described),
        interp_test(background_errors_reach_the_handler),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
