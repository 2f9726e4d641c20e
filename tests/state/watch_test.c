/* Watches: when they are called, and the frames that a post-mortem holds. */

#include "apart.h"
#include "states.h"
#include "summaries.h"

#define FAIL "proc fail {x} {set y [incr x]; error boom};"

static const struct {
    const char *script, *stack;
} stacks[] = {
    {FAIL "proc outer {} {set a(k) v; fail 1}; outer", "[fail 1] x=2 y=2 [outer] a(k=v) []"},
    {"error top", "[]"},
    {"proc p {} {set [list dynamic] 1; dict with d {}}; p", "[p] dynamic=1 []"},
    {"proc p {d} {dict with d {error boom}}; p {a 1 b 2 c 3 e 4 f 5}",
     "[p {a 1 b 2 c 3 e 4 f 5}] a=1 b=2 c=3 d=a 1 b 2 c 3 e 4 f 5 e=4 f=5 []"},
    {"set g 1; proc in {} {global g env; upvar s s t t t(k) e; error boom}\n"
     "proc out {} {set s 2; set t(k) 3; in}; out",
     "[in] e=3 g=1 s=2 t(k=3) [out] s=2 t(k=3) []"},
    {FAIL "namespace eval n {fail 1}", "[fail 1] x=2 y=2 [namespace eval n {fail 1}] []"},
    {"apply {x {error boom}} 1", "[apply {x {error boom}} 1] x=1 []"},
    {"proc p {} {rename p {}; error boom}; p", "[p] []"},

    {"proc in {} {upvar l m; error boom}; proc out {} {lappend l [pid]; lset l 0 a; in}; out",
     "[in] m=a [out] l=a []"},

    /* Thrown again. */
    {FAIL "proc p {} {try {fail 1} finally {catch {fail 7}}}; p", "[fail 1] x=2 y=2 [p] []"},
    {FAIL
     "proc p {} {catch {fail 1} m o; return -options $o $m}; proc q {} {p}; catch q m o; unset m\n"
     "return -options $o boom",
     NULL},
    {FAIL "try {fail 1} finally {list}", "[fail 1] x=2 y=2 []"},

    /* Handled. */
    {FAIL "catch {fail 1}; error later", "[]"},
    {FAIL "foreach i {1 5} {if {$i == 1} {catch {fail $i}} else {fail $i}}", "[fail 5] x=6 y=6 []"},
    {FAIL "proc p {} {catch {fail 1}; error \"because $::errorInfo\"}; p", "[p] []"},
    {FAIL "proc p {} {try {fail 1} on error {} {error other}}; p", "[p] []"},
    {FAIL "catch {fail 1}", "[]"},
};

static void postmortem_holds_the_frames_that_the_error_left(void **unused)
{
    for (size_t i = 0; i < COUNT_OF(stacks); i++) {
        TclSnap_State state = through_bytes(postmortem_of(stacks[i].script));

        if (stacks[i].stack != NULL) {
            assert_string_equal(stack_of(state), stacks[i].stack);
        } else {
            assert_text(TclSnap_FindLocal(TclSnap_FrameAt(state, 0), "y")->value, "2");
        }
        TclSnap_Release(state);
    }
}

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

static int probe_cmd(void *kept, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int status = objc > 1 ? Tcl_EvalObjEx(interp, objv[1], 0) : TCL_OK;

    *(TclSnap_State *)kept = TclSnap_Capture(interp, status, TCLSNAP_STACK);
    return TCL_OK;
}

static void capture_holds_the_running_frames(void **interp)
{
    TclSnap_State state;

    Tcl_CreateObjCommand(*interp, "probe", probe_cmd, &state, NULL);
    assert_runs(*interp, "proc p {x} {upvar a b; probe}; proc q {} {set a(k) 2; p 1}; q");

    assert_string_equal(stack_of(state), "[p 1] b(k=2) x=1 [q] a(k=2) []");
    TclSnap_Release(state);
}

static void capture_of_a_caught_error_goes_on_with_the_running_frames(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State last = NULL;
    TclSnap_State state;

    TclSnap_Watch(interp, TCLSNAP_STACK, keep_state, &last);
    Tcl_CreateObjCommand(interp, "probe", probe_cmd, &state, NULL);
    assert_runs(interp, "proc p {} {upvar a b; error boom}; proc q {} {set a(k) 2; probe p}; q");
    Tcl_DeleteInterp(interp);

    assert_string_equal(stack_of(state), "[p] b(k=2) [q] a(k=2) []");
    TclSnap_Release(state);
    TclSnap_Release(last);
}

static int shared_cmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_SetObjResult(interp, Tcl_NewIntObj(Tcl_IsShared(Tcl_ObjGetVar2(interp, objv[1], NULL, 0))));
    return TCL_OK;
}

/* If it did, a loop that appends and catches would copy its list each time round. */
static void caught_error_does_not_hold_the_catchers_values(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = NULL;

    TclSnap_Watch(interp, TCLSNAP_ALL, keep_state, &state);
    Tcl_CreateObjCommand(interp, "shared", shared_cmd, NULL, NULL);
    assert_gives(
        interp, FAIL "proc p {} {lappend all [pid]; try {fail 1} on error {m o} {}; shared all}; p",
        "0");
    assert_gives(interp,
                 "proc add {} {upvar all all; error no}; proc q {} {set all [lrepeat [llength "
                 "[info commands]] x]; catch add; shared all}; q",
                 "0");
    Tcl_DeleteInterp(interp);
    TclSnap_Release(state);
}

/* Each frame stands on the line that has its level in a comment. */
static const char placed_script[] = "proc inner {kind} {\n"
                                    "    set continued [list a \\\n"
                                    "                        b]\n"
                                    "    set words {a}\n"
                                    "    switch -- $kind [list] {} first {} default {\n"
                                    "        list\n"
                                    "    }\n"
                                    "    eval {\n"
                                    "        list\n"
                                    "        error \"caf\xC3\xA9\" ;# 4\n"
                                    "    }\n"
                                    "}\n"
                                    "proc middle {} {\n"
                                    "    list \\\n"
                                    "        [inner second] ;# 3\n"
                                    "}\n"
                                    "proc outer {} {\n"
                                    "    try {\n"
                                    "        middle ;# 2\n"
                                    "    } finally {\n"
                                    "        list\n"
                                    "    }\n"
                                    "}\n"
                                    "foreach round {1} {\n"
                                    "    list\n"
                                    "    namespace eval n { ;# 0\n"
                                    "        list\n"
                                    "        outer ;# 1\n"
                                    "    }\n"
                                    "}\n";

static void frames_keep_their_files_lines_and_source(void **unused)
{
    static const int lines[] = {26, 28, 19, 15, 10};
    char path[] = "/tmp/tclsnap-lines-XXXXXX";
    char script[64];
    int descriptor = mkstemp(path);
    TclSnap_State state;

    assert_int_equal(write(descriptor, placed_script, strlen(placed_script)),
                     strlen(placed_script));
    close(descriptor);
    snprintf(script, sizeof script, "source -encoding utf-8 %s", path);
    state = postmortem_of(script);
    unlink(path);

    for (int level = 4; level >= 0; level--) {
        const TclSnap_Frame *frame = TclSnap_FrameAt(state, (size_t)(4 - level));

        assert_int_equal(frame->level, level);
        assert_text(frame->file, path);
        assert_int_equal(frame->line, lines[level]);
        assert_int_equal(strrchr(Tcl_GetString(frame->source), ' ')[1], '0' + level);
    }
    assert_text(TclSnap_FrameAt(state, 0)->source, "        error \"caf\xC3\xA9\" ;# 4");
    assert_text(TclSnap_FindProc(state, "middle")->line, "13");
    TclSnap_Release(state);
}

static void endless_recursion_keeps_every_frame(void **unused)
{
    TclSnap_State state = postmortem_of("proc down {n} {down [expr {$n + 1}]}; down 1");
    const TclSnap_Frame *frame = TclSnap_FrameAt(state, 0);

    assert_true(frame->level > 990);
    assert_int_equal(TclSnap_FrameAt(state, (size_t)frame->level)->level, 0);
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
        interp_test(postmortem_holds_the_frames_that_the_error_left),
        interp_test(deletion_keeps_the_outcome_variables_and_procedures),
        interp_test(outcome_is_that_of_the_last_evaluation),
        interp_test(failure_is_remembered_after_the_host_resets_the_result),
        interp_test(refused_evaluation_does_not_replace_the_outcome),
        interp_test(deletion_in_the_middle_keeps_the_live_frames),
        interp_test(each_watch_is_called_once),
        interp_test(watch_leaves_the_error_as_it_would_be),
        interp_test(watch_goes_on_after_error_info_is_unset),
        interp_test(capture_holds_the_running_frames),
        interp_test(capture_of_a_caught_error_goes_on_with_the_running_frames),
        interp_test(caught_error_does_not_hold_the_catchers_values),
        interp_test(frames_keep_their_files_lines_and_source),
        interp_test(endless_recursion_keeps_every_frame),
        interp_test(failure_outlasts_a_clean_up_between_capture_and_restore),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
