/* Providing and requiring packages from C. */

#include "interps.h"

static void provided_package_hands_over_its_data(void **state)
{
    static const int table = 0;
    Tcl_Interp *interp = *state;
    const void *data = NULL;

    assert_int_equal(Tcl_PkgProvideEx(interp, "a", "1.2", &table), TCL_OK);
    assert_string_equal(Tcl_PkgRequireEx(interp, "a", "1", 0, (void *)&data), "1.2");
    assert_ptr_equal(data, &table);
    data = NULL;
    assert_string_equal(Tcl_PkgPresentEx(interp, "a", "1.2", 1, (void *)&data), "1.2");
    assert_ptr_equal(data, &table);
    assert_int_equal(Tcl_PkgProvide(interp, "a", "2"), TCL_ERROR);
    assert_null(Tcl_PkgRequire(interp, "a", "1", 1));
    assert_result(interp, "version conflict for package \"a\": have 1.2, need exactly 1");
}

static void requiring_loads_and_asking_does_not(void **state)
{
    Tcl_Interp *interp = *state;
    Tcl_Obj *requirement = Tcl_NewStringObj("1-", -1);

    assert_gives(interp, "package ifneeded a 3 {package provide a 3}", "");
    assert_null(Tcl_PkgPresent(interp, "a", "3", 0));
    assert_result(interp, "package a 3 is not present");
    assert_string_equal(Tcl_PkgRequire(interp, "a", NULL, 0), "3");
    Tcl_IncrRefCount(requirement);
    assert_int_equal(Tcl_PkgRequireProc(interp, "a", 1, &requirement, NULL), TCL_OK);
    assert_result(interp, "3");
    Tcl_DecrRefCount(requirement);
}

static void initialised_interpreter_finds_installed_packages(void **state)
{
    assert_int_equal(Tcl_Init(*state), TCL_OK);
    assert_non_null(Tcl_PkgRequire(*state, "msgcat", "1.6", 0));
}

static void stubs_check_the_version(void **state)
{
    assert_non_null(Tcl_InitStubs(*state, "8.5", 0));
    assert_non_null(Tcl_InitStubs(*state, "8.6", 1));
    assert_null(Tcl_InitStubs(*state, "9.0", 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(provided_package_hands_over_its_data),
        interp_test(requiring_loads_and_asking_does_not),
        interp_test(initialised_interpreter_finds_installed_packages),
        interp_test(stubs_check_the_version),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
