/* Hosts of libtcl: the ways in which their interpreters and their processes end. */

#include "apart.h"
#include "states.h"
#include "summaries.h"

/* The parent reads what a watch saw from the child's exit status. */
static void exit_with_verdict(void *expected, TclSnap_State state)
{
    _exit(strcmp(Tcl_GetString(TclSnap_Result(state)), expected) == 0 ? 42 : 1);
}

static void exit_from_c(Tcl_Interp *interp)
{
    TclSnap_Watch(interp, TCLSNAP_ALL, exit_with_verdict, "exited with status 5");
    Tcl_Exit(5);
}

static void finalize_after_failure(Tcl_Interp *interp)
{
    TclSnap_Watch(interp, TCLSNAP_ALL, exit_with_verdict, "boom");
    evaluate(interp, "error boom");
    Tcl_Finalize();
}

static void watch_hears_of_the_end_of_the_process(void **interp)
{
    assert_int_equal(exit_status_of(exit_from_c, *interp), 42);
    assert_int_equal(exit_status_of(finalize_after_failure, *interp), 42);
}

static TCL_NORETURN void exit_with_double(void *status)
{
    _exit(2 * (int)(intptr_t)status);
}

static void exit_with_own_procedure(Tcl_Interp *interp)
{
    static TclSnap_State state;

    Tcl_SetExitProc(exit_with_double);
    TclSnap_Watch(interp, TCLSNAP_ALL, keep_state, &state);
    evaluate(interp, "exit 21");
}

static void hosts_own_exit_procedure_still_runs(void **interp)
{
    assert_int_equal(exit_status_of(exit_with_own_procedure, *interp), 42);
}

static void loaded_extension_is_omitted_and_not_provided(void **interp)
{
    TclSnap_State state;

    Tcl_StaticPackage(*interp, "Widgets", Tclsnap_Init, NULL);
    assert_runs(*interp, "package provide widgets 1; package provide scripted 1");
    state = TclSnap_Capture(*interp, TCL_OK, TCLSNAP_PROCS);

    assert_string_equal(omissions_of(state), "Widgets: a loaded C extension");
    assert_text(TclSnap_PackageAt(state, 0)->name, "scripted");
    assert_null(TclSnap_PackageAt(state, 1));
    TclSnap_Release(state);
}

static void result_can_be_set_aside_on_every_version(void **interp)
{
    Tcl_SavedResult saved;

    assert_runs(*interp, "list first");
    Tcl_SaveResult(*interp, &saved);
    assert_result(*interp, "");
    evaluate(*interp, "error second");
    Tcl_RestoreResult(*interp, &saved);

    assert_result(*interp, "first");
    assert_string_equal(option_of(*interp, TCL_OK, "-errorinfo"), "(none)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(watch_hears_of_the_end_of_the_process),
        interp_test(hosts_own_exit_procedure_still_runs),
        interp_test(loaded_extension_is_omitted_and_not_provided),
        interp_test(result_can_be_set_aside_on_every_version),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
