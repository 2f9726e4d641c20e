/* Watches: when they are called, which outcome they are given, and that they disturb nothing. */

#include "apart.h"
#include "states.h"
#include "summaries.h"

static void deletion_keeps_the_outcome_variables_and_procedures(void **unused)
{
    TclSnap_State state =
        postmortem_of("set x 1; namespace eval n {proc p {} {throw {A B} boom}}; n::p");
    const TclSnap_Frame *frame = TclSnap_FrameAt(state, 0);

    assert_int_equal(TclSnap_Status(state), TCL_ERROR);
    assert_text(TclSnap_Result(state), "boom");
    assert_contains(Tcl_GetString(TclSnap_Options(state)), "-errorcode {A B}");
    assert_string_equal(variables_of(state), "::x=1");
    assert_non_null(TclSnap_FindProc(state, "n::p"));
    assert_int_equal(frame->level, 1);
    assert_text(frame->procedure, "::n::p");
    assert_text(frame->namespace_name, "::n");
    assert_null(frame->file);
    TclSnap_Release(state);
}

static void outcome_is_that_of_the_last_evaluation(void **unused)
{
    static const char *const later[] = {"list fine", "catch {error no}; list fine", "set x fine"};

    for (size_t i = 0; i < COUNT_OF(later); i++) {
        Tcl_Interp *interp = Tcl_CreateInterp();
        TclSnap_State state = NULL;

        TclSnap_Watch(interp, TCLSNAP_OUTCOME, keep_state, &state);
        evaluate(interp, "error early");
        Tcl_EvalObjEx(interp, Tcl_NewStringObj(later[i], -1), 0);
        Tcl_DeleteInterp(interp);

        assert_int_equal(TclSnap_Status(state), TCL_OK);
        assert_text(TclSnap_Result(state), "fine");
        TclSnap_Release(state);
    }
}

static void failure_is_remembered_after_the_host_resets_the_result(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = NULL;

    TclSnap_Watch(interp, TCLSNAP_ALL, keep_state, &state);
    evaluate(interp, FAIL "fail 1");
    Tcl_ResetResult(interp);
    Tcl_DeleteInterp(interp);

    assert_int_equal(TclSnap_Status(state), TCL_ERROR);
    assert_text(TclSnap_Result(state), "boom");
    assert_string_equal(stack_of(state), "[fail 1] x=2 y=2 []");
    TclSnap_Release(state);
}

static void refused_evaluation_does_not_replace_the_outcome(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = NULL;

    TclSnap_Watch(interp, TCLSNAP_ALL, keep_state, &state);
    evaluate(interp, FAIL "fail 1");
    Tcl_Preserve(interp);
    Tcl_DeleteInterp(interp);
    assert_int_equal(evaluate(interp, "list"), TCL_ERROR);
    Tcl_Release(interp);

    assert_text(TclSnap_Result(state), "boom");
    assert_string_equal(stack_of(state), "[fail 1] x=2 y=2 []");
    TclSnap_Release(state);
}

static void deletion_in_the_middle_keeps_the_live_frames(void **interp)
{
    TclSnap_State state = NULL;

    TclSnap_Watch(Tcl_CreateChild(*interp, "kid", 1), TCLSNAP_ALL, keep_state, &state);
    evaluate(*interp, "kid alias die interp delete kid\n"
                      "kid eval {proc p {x} {die; info patchlevel; die}; proc q {} {p 1}; q}");

    assert_string_equal(stack_of(state), "[p 1] x=1 [q] []");
    TclSnap_Release(state);
}

static void each_watch_is_called_once(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State states[3] = {NULL};

    TclSnap_Watch(interp, TCLSNAP_OUTCOME, keep_state, &states[0]);
    TclSnap_Watch(interp, TCLSNAP_VARS, keep_state, &states[1]);
    evaluate(interp, "set x 1");
    Tcl_Preserve(interp);
    Tcl_DeleteInterp(interp);
    Tcl_DeleteInterp(interp);
    TclSnap_Watch(interp, TCLSNAP_VARS, keep_state, &states[2]);
    Tcl_Release(interp);

    for (int i = 0; i < 3; i++) {
        assert_string_equal(variables_of(states[i]), i == 0 ? "" : "::x=1");
        TclSnap_Release(states[i]);
    }
}

static void watch_leaves_the_error_as_it_would_be(void **unused)
{
    static const char script[] =
        "proc a {} {\n  set x 1\n  b\n}\nproc b {} {\n\n  try {c} finally {catch c}\n}\n"
        "proc c {} {\n  catch {error inner}; set locals [info vars]\n  eval {\n\n throw X "
        "$locals}\n}\n"
        "catch a; unset errorInfo; catch a message options; list $message $options $errorInfo";
    Tcl_Interp *plain = Tcl_CreateInterp();
    TclSnap_State state = postmortem_of(script);

    assert_gives(plain, script, Tcl_GetString(TclSnap_Result(state)));
    Tcl_DeleteInterp(plain);
    TclSnap_Release(state);
}

static void watch_goes_on_after_error_info_is_unset(void **unused)
{
    TclSnap_State state = postmortem_of(FAIL "catch {fail 7}; unset errorInfo; fail 1");

    assert_string_equal(stack_of(state), "[fail 1] x=2 y=2 []");
    TclSnap_Release(state);
}

static void exit_with_the_verdict(void *expected, TclSnap_State state)
{
    _exit(strcmp(Tcl_GetString(TclSnap_Result(state)), expected) == 0 ? 0 : 1);
}

static void fail_under_watch(Tcl_Interp *interp)
{
    TclSnap_Watch(interp, TCLSNAP_ALL, exit_with_the_verdict, "boom");
    evaluate(interp, "error boom");
}

static void fail_and_finalize(Tcl_Interp *interp)
{
    fail_under_watch(interp);
    Tcl_Finalize();
}

static void fail_and_exit(Tcl_Interp *interp)
{
    fail_under_watch(interp);
    Tcl_Exit(3);
}

static void host_that_ends_through_tcl_calls_the_watch(void **interp)
{
    assert_int_equal(exit_status_of(fail_and_finalize, *interp), 0);
    assert_int_equal(exit_status_of(fail_and_exit, *interp), 0);
}

static void failure_outlasts_a_clean_up_between_capture_and_restore(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = NULL;
    TclSnap_State outcome;

    TclSnap_Watch(interp, TCLSNAP_ALL, keep_state, &state);
    outcome = TclSnap_Capture(interp, evaluate(interp, "proc fail {x} {error boom}; fail 1"),
                              TCLSNAP_OUTCOME);
    assert_runs(interp, "catch {close $log}; set cleaned 1");
    TclSnap_Restore(interp, outcome, 0, NULL);
    TclSnap_Release(outcome);
    Tcl_DeleteInterp(interp);

    assert_int_equal(TclSnap_Status(state), TCL_ERROR);
    assert_text(TclSnap_Result(state), "boom");
    assert_text(TclSnap_FrameAt(state, 0)->command, "fail 1");
    TclSnap_Release(state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(host_that_ends_through_tcl_calls_the_watch),
        interp_test(deletion_keeps_the_outcome_variables_and_procedures),
        interp_test(outcome_is_that_of_the_last_evaluation),
        interp_test(failure_is_remembered_after_the_host_resets_the_result),
        interp_test(refused_evaluation_does_not_replace_the_outcome),
        interp_test(deletion_in_the_middle_keeps_the_live_frames),
        interp_test(each_watch_is_called_once),
        interp_test(watch_leaves_the_error_as_it_would_be),
        interp_test(watch_goes_on_after_error_info_is_unset),
        interp_test(failure_outlasts_a_clean_up_between_capture_and_restore),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
