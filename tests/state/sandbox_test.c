/* The safe copy of a dead interpreter. */

#include "states.h"

#include "sandbox.h"

typedef struct {
    size_t frame;
    const char *script, *expected;
} Question;

static void ask(void *questions, Tcl_Interp *interp)
{
    for (const Question *question = questions; question->script != NULL; question++) {
        sandbox_eval(interp, question->frame, Tcl_NewStringObj(question->script, -1));
        assert_result(interp, question->expected);
    }
}

static void assert_answers(const char *script, const Question *questions)
{
    TclSnap_State state = through_bytes(postmortem_of(script));
    TclSnap_Error error;

    if (sandbox_run(state, ask, (void *)questions, &error) != TCL_OK) {
        fail_msg("%s", error.message);
    }
    TclSnap_Release(state);
}

static void scripts_run_in_the_chosen_frame(void **unused)
{
    assert_answers(
        "set g 1; namespace eval n {variable v 5; proc helper {} {list helped}\n"
        "proc inner {x args} {array set none {}; error boom}\n"
        "proc outer {} {set a(k) 2; inner 3 4}; outer}",
        (Question[]){
            {0, "list $x $args [array exists none] [array size none] [helper]", "3 4 1 0 helped"},
            {0, "list [info level] [info level 0] [uplevel 1 {set a(k)}]", "3 {inner 3 4} 2"},
            {0, "incr x", "4"},
            {1, "info locals", "a"},
            {0, "set x", "4"},
            {2, "list $v [lsort [info procs]]", "5 {helper inner outer}"},
            {3, "set g", "1"},
            {9, "info level", "0"},
            {0},
        });
}

static void nothing_runs_unasked_or_reaches_outside(void **unused)
{
    assert_answers(
        "set x 1; set ran {}; proc note args {lappend ::ran $args}\n"
        "trace add variable x read note; namespace eval n {namespace unknown note}\n"
        "interp create kid; interp alias {} unknown {} note; proc uplevel args {note}\n"
        "interp alias {} run {} exec; rename open open_file; proc n::p {} {error boom}; n::p",
        (Question[]){
            {0, "set ::x; catch mistyped; set ::ran", ""},
            {0, "list [catch {run true}] [catch {open_file /dev/null}] [info exists ::env]",
             "1 1 0"},
            {0, "list [interp issafe] [interp issafe kid]", "1 1"},
            {0},
        });
}

static void deep_stack_is_rebuilt(void **unused)
{
    assert_answers("interp recursionlimit {} 5000; proc down {n} {if {$n == 1200} {error boom}; "
                   "down [expr {$n + 1}]}; down 1",
                   (Question[]){{0, "set n", "1200"},
                                {1100, "set n", "100"},
                                {0, "::tclsnap::enter", "no frame is being rebuilt"},
                                {0}});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(scripts_run_in_the_chosen_frame),
        interp_test(nothing_runs_unasked_or_reaches_outside),
        interp_test(deep_stack_is_rebuilt),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
