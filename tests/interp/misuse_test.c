/* Mistakes of the host that libtcl does not survive. */

#include "complaints.h"
#include "interps.h"

#include <pthread.h>

static char heard[256];
static int reports;
static int freed;
static int commands_run;

static void listen_to_misuse(const char *message)
{
    snprintf(heard, sizeof heard, "%s", message);
    reports++;
}

static int start_listening(void **state)
{
    reports = freed = commands_run = 0;
    TclSnap_SetMisuseHandler(listen_to_misuse);
    return 0;
}

static void note_freed(ClientData unused, Tcl_Interp *interp)
{
    freed++;
}

static int delete_self(ClientData unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_DeleteInterp(interp);
    assert_int_equal(freed, 0);
    return TCL_OK;
}

static int count_run(ClientData unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    commands_run++;
    return TCL_OK;
}

static void deleting_the_running_interpreter_unwinds_and_then_frees_it(void **unused)
{
    static const char *const scripts[] = {
        "die",
        "die; count",
        "count [die]",
        "proc p {} {foreach i {1 2} {catch {die; count}; count}}; p; count",
        "proc p {} {try {uplevel 1 die} finally count}; p",
        "trace add variable x write {die;#}; set x 1; count",
        "lsort -command {apply {args {die; count}}} {1 2 3}",
        "interp alias [interp create c] die {} die; c eval {die; set x 1}; count",
    };

    for (size_t index = 0; index < COUNT_OF(scripts); index++) {
        Tcl_Interp *interp = Tcl_CreateInterp();

        freed = 0;
        Tcl_CallWhenDeleted(interp, note_freed, NULL);
        Tcl_CreateObjCommand(interp, "die", delete_self, NULL, NULL);
        Tcl_CreateObjCommand(interp, "count", count_run, NULL, NULL);
        assert_int_equal(Tcl_Eval(interp, scripts[index]), TCL_ERROR);
        assert_int_equal(commands_run, 0);
        assert_int_equal(freed, 1);
    }
}

static void an_expression_that_deletes_its_interpreter_fails(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tcl_CallWhenDeleted(interp, note_freed, NULL);
    Tcl_CreateObjCommand(interp, "die", delete_self, NULL, NULL);
    assert_int_equal(Tcl_ExprString(interp, "[die]"), TCL_ERROR);
    assert_int_equal(freed, 1);
}

static void *meddle(void *interp)
{
    int status = Tcl_Eval(interp, "set a changed");
    Tcl_Obj *text = Tcl_NewStringObj("[set a changed]", -1);

    Tcl_IncrRefCount(text);
    const Tcl_Obj *substituted = Tcl_SubstObj(interp, text, TCL_SUBST_ALL);
    Tcl_DecrRefCount(text);

    Tcl_DeleteInterp(interp);
    return status == TCL_ERROR && !substituted ? interp : NULL;
}

static void another_thread_cannot_evaluate_or_delete(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    pthread_t thread;
    void *refused;

    Tcl_Eval(interp, "set a untouched");
    pthread_create(&thread, NULL, meddle, interp);
    pthread_join(thread, &refused);
    assert_non_null(refused);
    assert_int_equal(reports, 3);
    assert_string_equal(heard,
                        "Tcl_DeleteInterp refused: the interpreter belongs to another thread");
    assert_false(Tcl_InterpDeleted(interp));
    assert_result(interp, "untouched");
    Tcl_DeleteInterp(interp);
}

static void count_free(char *block)
{
    freed++;
}

static void an_unmatched_release_or_a_second_free_is_reported(void **unused)
{
    Tcl_Release(heard);
    assert_contains(heard, "was not preserved");

    Tcl_Preserve(heard);
    Tcl_EventuallyFree(heard, count_free);
    Tcl_EventuallyFree(heard, count_free);
    Tcl_Release(heard);
    assert_int_equal(reports, 2);
    assert_int_equal(freed, 1);
}

static void by_default_a_report_is_one_line_on_standard_error(void **unused)
{
    assert_true(TclSnap_SetMisuseHandler(NULL) == listen_to_misuse);
    catch_complaints();
    Tcl_Release(heard);
    const char *report = complaints_caught();

    assert_contains(report, "tclsnap: Tcl_Release refused");
    assert_ptr_equal(strchr(report, '\n'), report + strlen(report) - 1);
}

static void reading_the_error_code_of_a_deleted_interpreter_changes_nothing(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tcl_Preserve(interp);
    Tcl_Eval(interp, "throw {A B} message");
    Tcl_DeleteInterp(interp);
    assert_global(interp, "errorCode", "A B");
    assert_result(interp, "message");
    assert_string_equal(option_of(interp, TCL_ERROR, "-errorcode"), "A B");
    Tcl_Release(interp);
}

static void a_deleted_interpreter_can_still_be_given_commands(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_CmdInfo info;

    Tcl_Preserve(interp);
    Tcl_DeleteInterp(interp);
    assert_non_null(Tcl_CreateObjCommand(interp, "late", count_run, NULL, NULL));
    assert_true(Tcl_GetCommandInfo(interp, "late", &info));
    Tcl_Release(interp);
}

#define listening_test(test) cmocka_unit_test_setup(test, start_listening)

int main(void)
{
    const struct CMUnitTest tests[] = {
        listening_test(deleting_the_running_interpreter_unwinds_and_then_frees_it),
        listening_test(an_expression_that_deletes_its_interpreter_fails),
        listening_test(another_thread_cannot_evaluate_or_delete),
        listening_test(an_unmatched_release_or_a_second_free_is_reported),
        listening_test(by_default_a_report_is_one_line_on_standard_error),
        listening_test(reading_the_error_code_of_a_deleted_interpreter_changes_nothing),
        listening_test(a_deleted_interpreter_can_still_be_given_commands),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
