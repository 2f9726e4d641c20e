/* Steps run once, and are replayed with all that they changed. */

#include "complaints.h"
#include "scratch.h"
#include "states.h"

#include <pty.h>
#include <sys/stat.h>
#include <time.h>
#include <utime.h>

/* What the bodies of steps have reported through the command `ran`. */
static char ran[1024];

static int ran_cmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    stpcpy(ran + strlen(ran), Tcl_GetString(objv[1]));
    return TCL_OK;
}

static Tcl_Interp *new_interp(void)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    assert_int_equal(Tclsnap_Init(interp), TCL_OK);
    Tcl_CreateObjCommand(interp, "ran", ran_cmd, NULL, NULL);
    assert_runs(interp, "interp alias {} step {} tclsnap::step");
    ran[0] = '\0';
    return interp;
}

/* Resumes the job with `script`, and checks its result, which steps ran, and what was said. */
static void resume(const char *script, const char *result, const char *steps, const char *said)
{
    Tcl_Interp *interp = new_interp();

    assert_runs(interp, "tclsnap::job -store store -resume job");
    catch_complaints();
    int status = Tcl_Eval(interp, script);
    const char *complaints = complaints_caught();
    assert_result(interp, result);
    assert_int_equal(status, TCL_OK);
    assert_string_equal(ran, steps);
    if (said[0] == '\0') {
        assert_string_equal(complaints, "");
    }
    assert_contains(complaints, said);
    Tcl_DeleteInterp(interp);
}

/* The script has one step, which reports "x", and must give `result` both times. */
static void assert_replays(const char *script, const char *result)
{
    remove_tree("store");
    resume(script, result, "x", "");
    resume(script, result, "", "");
}

static void result_and_variables_are_replayed(void **unused)
{
    assert_replays("step s {ran x; string cat 0x10}", "0x10");
    assert_replays("set a 1; set b 2; step s {ran x; incr a; unset b; set c {p  q}}\n"
                   "list $a [info exists b] $c",
                   "2 0 {p  q}");
    assert_replays("array set a {i 1 j 2 k 3}; step s {ran x; incr a(i); unset a(j); set a(l) 4}\n"
                   "lsort -stride 2 [array get a]",
                   "i 2 k 3 l 4");
    assert_replays("set a 1; set b(k) 1; step s {ran x; unset a b; set a(k) 2; set b 3}\n"
                   "list $a(k) $b",
                   "2 3");
    assert_replays("step s {ran x; array set e {}}; list [array exists e] [array size e]", "1 0");
    assert_replays("set {a(b} 1; step s {ran x; incr {a(b}; set {} 5}; list [set {a(b}] ${}",
                   "2 5");
    assert_replays("set t 1; step s {ran x; upvar 0 t l}; incr l; set t", "2");
    assert_replays("set t 1; set u 5; upvar 0 t l; step s {ran x; upvar 0 u l}; set l", "5");
}

static void locals_are_replayed(void **unused)
{
    assert_replays("proc p {a b} {step s {ran x; incr a; unset b; set c(k) 3}\n"
                   "              list $a [info exists b] $c(k)}\n"
                   "list [p 1 2] [info exists a]",
                   "{2 0 3} 0");
    assert_replays("proc inner {} {upvar 1 list l; step s {ran x; lappend l 2}}\n"
                   "proc outer {} {set list 1; inner; set list}; outer",
                   "1 2");
    assert_replays("proc p {} {step s {ran x; global g; set g 1}; incr g}; p; set g", "2");
    assert_replays("namespace eval n {variable v 1; step s {ran x; incr v}}; set n::v", "2");
}

static void definitions_are_replayed(void **unused)
{
    assert_replays("step s {ran x; namespace eval n {variable v 7; namespace export p\n"
                   "                                 proc p {} {variable v; set v}\n"
                   "                                 namespace ensemble create}\n"
                   "        namespace import n::p; package provide mine 1.2}\n"
                   "list [p] [n p] [package present mine]",
                   "7 7 1.2");
    assert_replays("proc old {} {return 1}; namespace eval n {variable v 1; proc p {} {}}\n"
                   "step s {ran x; rename old new; namespace delete n}\n"
                   "list [info commands old] [new] [namespace exists n]",
                   "{} 1 0");
    assert_replays("namespace eval n {namespace export *; proc p {} {return 1}}\n"
                   "step s {ran x; proc n::q {} {return 2}; namespace import n::p\n"
                   "        interp alias {} a {} n::q; trace add command n::p delete list}\n"
                   "list [p] [a] [trace info command n::p] [namespace eval n {namespace export}]",
                   "1 2 {{delete list}} *");
    assert_replays("proc p {} {return 1}; trace add command p delete list\n"
                   "namespace eval n {variable v 1}; trace add variable n::v read list\n"
                   "step s {ran x; proc q {} {}}\n"
                   "concat [trace info command p] [trace info variable n::v]",
                   "{delete list} {read list}");
    assert_replays("step s {ran x; interp create kid; kid eval {set v 3}}; kid eval {set v}", "3");
}

static void replay_fires_no_trace(void **unused)
{
    assert_replays("set count 0; trace add variable v write {apply {args {incr ::count}}}\n"
                   "step s {ran x; set v 1}; set count",
                   "1");
}

static void other_ways_to_finish_are_replayed(void **unused)
{
    assert_replays("proc p {} {step s {ran x; return early}; return late}; p", "early");
    assert_replays("foreach i {1 2} {step s {ran x; break}}; set i", "1");
    assert_replays("list [catch {step s {ran x; return -level 0 -code 7 -my v r}} r o] $r\\\n"
                   "     [lsort [dict keys $o]]",
                   "7 r {-code -level -my}");
}

static void step_inside_a_step_belongs_to_the_outer(void **unused)
{
    assert_replays("step outer {step inner {ran x; set v 1}; incr v}; set v", "2");
    assert_int_equal(count_files("store/jobs/*/step-*"), 1);
}

static void what_a_step_left_alone_is_not_overwritten(void **unused)
{
    resume("proc p {} {return bug}; set v old; set a(k) old; step s {ran x; set a(n) [p]}", "bug",
           "x", "");
    resume("proc p {} {return fix}; set v new; set a(k) new; step s {ran x; set a(n) [p]}\n"
           "list [p] $v $a(k) $a(n)",
           "fix new new bug", "", "");
}

static void untouched_data_is_not_written(void **unused)
{
    struct stat status;

    resume("for {set i 0} {$i < 5000} {incr i} {set a($i) [expr {rand()}]; lappend l $a($i)}\n"
           "step s {set a(7) [llength $l]}",
           "5000", "", "");
    stat(only_file("store/jobs/*/step-*"), &status);
    assert_in_range(status.st_size, 1, 1000);
}

static void failed_step_records_nothing(void **unused)
{
    static const char script[] = "step a {ran a}; catch {step b {ran b; error no}}\n"
                                 "catch {step c {ran c; return -code error no}}; step d {ran d}";

    resume(script, "", "abcd", "");
    assert_int_equal(count_files("store/jobs/*/step-*"), 2);
    resume(script, "", "bc", "running step 2 (b)");
}

static void steps_run_from_the_first_that_differs(void **unused)
{
    resume("step a {ran a}; step b {ran b}; step c {ran c}", "", "abc", "");
    resume("step a {ran a}; step b {ran B}; step c {ran c}", "", "Bc",
           "tclsnap: running step 2 (b) and all after it: its script has changed\n");
    resume("step a {ran a}; step \"\\x1b\\n\" {ran B}", "", "B",
           "running step 2 (?\?) and all after it: the step that was recorded here is b\n");
    resume("step a {ran a}; step \"\\x1b\\n\" {ran B}; step c {ran c}", "", "c", "");
}

static void without_resume_the_job_starts_afresh(void **unused)
{
    resume("step a {ran a}; step b {ran b}", "", "ab", "");
    resume("tclsnap::job -store store job; step a {ran a}", "", "a", "");
    resume("step a {ran a}; step b {ran b}", "", "b", "");
}

static void damaged_checkpoint_is_named_and_passed(void **unused)
{
    static const char script[] = "foreach n {a b c} {step $n {ran $n; append all $n}}; set all";
    TclSnap_State other = state_after("");

    resume(script, "abc", "abc", "");
    assert_int_equal(truncate(only_file("store/jobs/*/step-000002.tclsnap"), 50), 0);
    resume(script, "abc", "bc", "step-000002.tclsnap: the file ends after 50 bytes");
    unlink(only_file("store/jobs/*/step-000001.tclsnap"));
    resume(script, "abc", "abc", "step-000001.tclsnap: the file is missing");
    TclSnap_WriteFile(other, only_file("store/jobs/*/step-000003.tclsnap"), NULL, NULL);
    resume(script, "abc", "c", "not a checkpoint");
    resume(script, "abc", "", "");
    TclSnap_Release(other);
}

static void checkpoint_over_a_limit_is_not_thrown_away(void **unused)
{
    static const char script[] = "step s {ran x; set l [lrepeat 100 v]; list}";
    Tcl_Interp *interp;

    resume(script, "", "x", "");
    interp = new_interp();
    TclSnap_OpenJob(interp, "store", "job", TCLSNAP_JOB_RESUME, &(TclSnap_Config){.max_values = 50},
                    NULL);
    assert_int_equal(Tcl_Eval(interp, script), TCL_ERROR);
    assert_contains(Tcl_GetStringResult(interp), "cannot replay step \"s\"");
    assert_contains(Tcl_GetStringResult(interp), "--max-values");
    Tcl_DeleteInterp(interp);
    resume(script, "", "", "");
}

static void replay_that_does_not_fit_is_an_error(void **unused)
{
    resume("step s {set v 1}", "1", "", "");
    resume("set v(k) 1; catch {step s {set v 1}} why; string range $why 0 21",
           "cannot replay step \"s\"", "", "");
}

static void replay_names_what_it_cannot_bring_back(void **unused)
{
    resume("step s {open log w}; list", "", "", "");
    resume("step s {open log w}; list", "", "", "step s is replayed without file");
}

static void replay_warns_of_a_procedure_whose_file_has_changed(void **unused)
{
    struct utimbuf later = {.modtime = time(NULL) + 60};

    put_file("library.tcl", "proc p {} {return old}");
    assert_replays("step load {ran x; source library.tcl}; p", "old");
    utime("library.tcl", &later);
    resume("step load {ran x; source library.tcl}; p", "old", "", "brings back ::p as it was");
}

static void wrong_calls_are_explained(void **unused)
{
    static const char *const cases[][2] = {
        {"step a {}", "no job is open"},
        {"step a", "wrong # args"},
        {"tclsnap::job", "should be \"tclsnap::job ?-store dir? ?-resume? name\""},
        {"tclsnap::job -store dir", "wrong # args"},
        {"tclsnap::job -fresh name", "bad option \"-fresh\": must be -resume or -store"},
        {"tclsnap::job -store /dev/null/store name", "cannot create the directory"},
        {"tclsnap::job -store store a; step s {tclsnap::job -store store b}", "inside a step"},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Tcl_Interp *interp = new_interp();

        assert_int_equal(Tcl_Eval(interp, cases[i][0]), TCL_ERROR);
        assert_contains(Tcl_GetStringResult(interp), cases[i][1]);
        Tcl_DeleteInterp(interp);
    }
}

static void lazy_job_waits_for_its_first_step(void **unused)
{
    Tcl_Interp *first = new_interp(), *second = new_interp();

    assert_non_null(TclSnap_OpenJob(first, "store", "job", TCLSNAP_JOB_LAZY, NULL, NULL));
    assert_non_null(TclSnap_OpenJob(second, "store", "job", TCLSNAP_JOB_LAZY, NULL, NULL));
    assert_int_equal(count_files("*"), 0);
    assert_runs(first, "step a {ran a}");
    assert_int_equal(Tcl_Eval(second, "step a {ran b}"), TCL_ERROR);
    assert_contains(Tcl_GetStringResult(second), "the job \"job\" is already running");
    assert_string_equal(ran, "a");
    Tcl_DeleteInterp(first);
    Tcl_DeleteInterp(second);
}

static void script_takes_its_defaults_from_the_hosts_lazy_job(void **unused)
{
    for (int turn = 0; turn < 2; turn++) {
        Tcl_Interp *interp = new_interp();

        TclSnap_OpenJob(interp, "store", "host", TCLSNAP_JOB_LAZY | TCLSNAP_JOB_RESUME, NULL, NULL);
        assert_runs(interp, "tclsnap::job one; step a {ran a}; tclsnap::job two; step b {ran b}");
        assert_string_equal(ran, turn == 0 ? "ab" : "");
        Tcl_DeleteInterp(interp);
    }
    assert_int_equal(count_files("store/jobs/*"), 2);
}

static int count_in_c(void *calls, Tcl_Interp *interp)
{
    ++*(int *)calls;
    Tcl_SetVar(interp, "made", "in C", 0);
    Tcl_SetObjResult(interp, Tcl_NewIntObj(42));
    return TCL_OK;
}

static void c_function_is_a_step(void **unused)
{
    int calls = 0;

    for (int turn = 0; turn < 3; turn++) {
        Tcl_Interp *interp = Tcl_CreateInterp();
        TclSnap_Job job =
            TclSnap_OpenJob(interp, "store", "job", turn == 1 ? TCLSNAP_JOB_RESUME : 0, NULL, NULL);

        assert_int_equal(TclSnap_CallStep(job, "c", "version 1", count_in_c, &calls), TCL_OK);
        assert_result(interp, "42");
        assert_int_equal(TclSnap_Step(job, "tcl", Tcl_NewStringObj("set made", -1)), TCL_OK);
        assert_result(interp, "in C");
        assert_int_equal(calls, turn < 2 ? 1 : 2);
        TclSnap_CloseJob(job);
        Tcl_DeleteInterp(interp);
    }
}

static int close_job(void *job, Tcl_Interp *interp)
{
    TclSnap_CloseJob(job);
    return TCL_OK;
}

static int delete_own_interp(void *unused, Tcl_Interp *interp)
{
    Tcl_DeleteInterp(interp);
    return TCL_ERROR;
}

static void step_may_close_its_job_or_delete_its_interpreter(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_Job job = TclSnap_OpenJob(interp, "store", "job", 0, NULL, NULL);

    assert_int_equal(TclSnap_CallStep(job, "s", NULL, close_job, job), TCL_OK);
    job = TclSnap_OpenJob(interp, "store", "job", 0, NULL, NULL);
    assert_int_equal(TclSnap_CallStep(job, "s", NULL, delete_own_interp, NULL), TCL_ERROR);
    assert_int_equal(count_files("store/jobs/*/step-*"), 0);
}

static void terminal_shows_each_step(void **unused)
{
    Tcl_Interp *interp = new_interp();
    int screen = 0, terminal = 0, saved = dup(STDERR_FILENO);
    char text[1024] = "";

    assert_int_equal(openpty(&screen, &terminal, NULL, NULL, NULL), 0);
    dup2(terminal, STDERR_FILENO);
    Tcl_Eval(interp, "tclsnap::job -store store job; step load {}\n"
                     "tclsnap::job -store store -resume job; step load {}; step sum {error no}");
    dup2(saved, STDERR_FILENO);
    close(terminal);
    for (ssize_t count = 1; count > 0;) {
        count = read(screen, text + strlen(text), sizeof text - strlen(text) - 1);
    }
    assert_true(Tcl_StringMatch(text, "tclsnap: step load: ran in *s\r\n"
                                      "tclsnap: step load: replayed in *s\r\n"
                                      "tclsnap: step sum: failed in *s\r\n"));
    close(screen);
    close(saved);
    Tcl_DeleteInterp(interp);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(result_and_variables_are_replayed),
        scratch_test(locals_are_replayed),
        scratch_test(definitions_are_replayed),
        scratch_test(replay_fires_no_trace),
        scratch_test(other_ways_to_finish_are_replayed),
        scratch_test(step_inside_a_step_belongs_to_the_outer),
        scratch_test(what_a_step_left_alone_is_not_overwritten),
        scratch_test(untouched_data_is_not_written),
        scratch_test(failed_step_records_nothing),
        scratch_test(steps_run_from_the_first_that_differs),
        scratch_test(without_resume_the_job_starts_afresh),
        scratch_test(damaged_checkpoint_is_named_and_passed),
        scratch_test(checkpoint_over_a_limit_is_not_thrown_away),
        scratch_test(replay_that_does_not_fit_is_an_error),
        scratch_test(replay_names_what_it_cannot_bring_back),
        scratch_test(replay_warns_of_a_procedure_whose_file_has_changed),
        scratch_test(wrong_calls_are_explained),
        scratch_test(lazy_job_waits_for_its_first_step),
        scratch_test(script_takes_its_defaults_from_the_hosts_lazy_job),
        scratch_test(c_function_is_a_step),
        scratch_test(step_may_close_its_job_or_delete_its_interpreter),
        scratch_test(terminal_shows_each_step),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
