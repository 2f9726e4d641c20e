/* TclSnap_WatchDir leaves a post-mortem of an interpreter that fails, and only of that. */

#include "complaints.h"
#include "scratch.h"
#include "states.h"

#include "store.h"

#define FAILING \
    "set argv0 report.tcl; set password hunter2; set cache 1; proc p {n} {error boom}; p 7"

static const char *complaints_of_deleting(Tcl_Interp *interp)
{
    catch_complaints();
    Tcl_DeleteInterp(interp);
    return complaints_caught();
}

static void live_and_die(const char *script, const TclSnap_Config *config)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    assert_int_equal(TclSnap_WatchDir(interp, "replaced", NULL, NULL), TCL_OK);
    assert_int_equal(TclSnap_WatchDir(interp, "store", config, NULL), TCL_OK);
    Tcl_Eval(interp, script);
    assert_string_equal(complaints_of_deleting(interp), "");
}

static void success_leaves_the_store_untouched(void **unused)
{
    live_and_die("catch {error handled}", NULL);
    assert_int_equal(count_files("*"), 0);
}

static void failure_leaves_frames_and_hides_secrets(void **unused)
{
    Header header;

    live_and_die(FAILING, NULL);
    TclSnap_State state = snapshot_read_file(only_file("*/*.tclsnap"), NULL, &header, NULL);

    assert_string_equal(only_file("*"), "store");
    assert_string_equal(header.message, "boom");
    assert_string_equal(header.script, "report.tcl");
    const TclSnap_Frame *frame = TclSnap_FrameAt(state, 0);
    assert_text(frame->command, "p 7");
    assert_text(TclSnap_FindLocal(frame, "n")->value, "7");
    assert_string_not_equal(Tcl_GetString(TclSnap_GetVar(state, "password", NULL)), "hunter2");
    TclSnap_Release(state);
}

static void directory_and_configuration_are_copied(void **unused)
{
    char pattern[] = "cache";
    TclSnap_Config config = {.keep_secrets = 1, .exclude = (const char *const[]){pattern, NULL}};
    Tcl_Interp *interp = Tcl_CreateInterp();

    TclSnap_WatchDir(interp, "store", &config, NULL);
    pattern[0] = 'x';
    assert_runs(interp, "file mkdir elsewhere; cd elsewhere");
    Tcl_Eval(interp, FAILING);
    Tcl_DeleteInterp(interp);
    TclSnap_State state = TclSnap_ReadFile(only_file("../store/*.tclsnap"), NULL, NULL);

    assert_text(TclSnap_GetVar(state, "password", NULL), "hunter2");
    assert_null(TclSnap_GetVar(state, "cache", NULL));
    TclSnap_Release(state);
}

static void user_hears_of_a_postmortem_that_cannot_be_written(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    put_file("blocked", "");
    TclSnap_WatchDir(interp, "blocked/store", NULL, NULL);
    Tcl_Eval(interp, FAILING);
    const char *complaint = complaints_of_deleting(interp);

    assert_contains(complaint, "tclsnap: no post-mortem was written: ");
    assert_contains(complaint, "blocked/store: cannot create the directory: Not a directory\n");
}

static void host_can_take_the_watch_over(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    assert_null(store_take_over_watch(interp));
    TclSnap_WatchDir(interp, "store", NULL, NULL);
    Settings *settings = store_take_over_watch(interp);
    Tcl_Eval(interp, FAILING);
    Tcl_DeleteInterp(interp);

    assert_contains(settings->dir, "/store");
    assert_int_equal(count_files("*"), 0);
    free(settings);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(success_leaves_the_store_untouched),
        scratch_test(failure_leaves_frames_and_hides_secrets),
        scratch_test(directory_and_configuration_are_copied),
        scratch_test(user_hears_of_a_postmortem_that_cannot_be_written),
        scratch_test(host_can_take_the_watch_over),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
