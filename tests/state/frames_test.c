/* The frames that a state holds: those that are running, and those that an error left. */

#include "scratch.h"
#include "states.h"
#include "summaries.h"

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

    put_file("placed.tcl", placed_script);
    char *path = realpath("placed.tcl", NULL);
    TclSnap_State state = postmortem_of("source -encoding utf-8 [file normalize placed.tcl]");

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
    free(path);
}

static void endless_recursion_keeps_every_frame(void **unused)
{
    TclSnap_State state = postmortem_of("proc down {n} {down [expr {$n + 1}]}; down 1");
    const TclSnap_Frame *frame = TclSnap_FrameAt(state, 0);

    assert_true(frame->level > 990);
    assert_int_equal(TclSnap_FrameAt(state, (size_t)frame->level)->level, 0);
    TclSnap_Release(state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(postmortem_holds_the_frames_that_the_error_left),
        interp_test(capture_holds_the_running_frames),
        interp_test(capture_of_a_caught_error_goes_on_with_the_running_frames),
        interp_test(caught_error_does_not_hold_the_catchers_values),
        scratch_test(frames_keep_their_files_lines_and_source),
        interp_test(endless_recursion_keeps_every_frame),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
