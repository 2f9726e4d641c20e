/* Packages that are linked into the program, and `load`. */

#include "interps.h"

static int init_counted(Tcl_Interp *interp)
{
    return Tcl_Eval(interp, "incr ::loads; list");
}

static int init_broken(Tcl_Interp *interp)
{
    return Tcl_Eval(interp, "throw {NO WAY} broken");
}

static void linked_package_is_loaded_once_in_each_interpreter(void **state)
{
    Tcl_StaticPackage(NULL, "Counted", init_counted, init_counted);
    Tcl_StaticPackage(NULL, "Counted", init_counted, init_counted);
    Tcl_StaticPackage(*state, "Present", init_counted, NULL);
    Tcl_StaticPackage(NULL, "Broken", init_broken, NULL);
    assert_script(*state, "info loaded", TCL_OK, "{{} Broken} {{} Present} {{} Counted}");
    assert_script(*state, "load {} Counted; load -lazy -- {} counted; load {} Present; set loads",
                  TCL_OK, "1");
    assert_script(*state, "info loaded {}", TCL_OK, "{{} Counted} {{} Present}");
    assert_script(*state, "interp create -safe s; load {} Counted s; s eval {set loads}", TCL_OK,
                  "1");
    assert_script(*state, "load {} Present s", TCL_ERROR,
                  "can't use package in a safe interpreter: no Present_SafeInit procedure");
    assert_script(*state, "load {} Broken", TCL_ERROR, "broken");
    assert_global(*state, "errorCode", "NO WAY");
    assert_script(*state, "info loaded s", TCL_OK, "{{} Counted}");
}

static void wrong_loads_are_explained(void **state)
{
    assert_script(*state, "load {} None", TCL_ERROR, "package \"None\" isn't loaded statically");
    assert_script(*state, "load {}", TCL_ERROR, "must specify either file name or package name");
    assert_script(*state, "load {} A b", TCL_ERROR, "could not find interpreter \"b\"");
    assert_script(*state, "load -x a", TCL_ERROR,
                  "bad option \"-x\": must be -global, -lazy, or --");
    assert_script(*state, "load", TCL_ERROR,
                  "wrong # args: should be \"load ?-global? ?-lazy? ?--? fileName ?packageName? "
                  "?interp?\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(linked_package_is_loaded_once_in_each_interpreter),
        interp_test(wrong_loads_are_explained),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
