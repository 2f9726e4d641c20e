/* A file that needs more memory than there is gets an error, wherever the memory runs out. */

#include "scratch.h"
#include "states.h"

#include "scarce.h"

static const char *const scripts[] = {
    "for {set i 0} {$i < 150000} {incr i} {lappend l $i}",
    "for {set i 0} {$i < 50000} {incr i} {lappend l [list $i \"text $i\"]}",
    "for {set i 0} {$i < 50000} {incr i} {dict set d $i {}}",
    "for {set i 0} {$i < 50000} {incr i} {set a($i) {}}",
    "for {set i 0} {$i < 30000} {incr i} {set v$i {}}",
    "for {set i 0} {$i < 10000} {incr i} {proc p$i {} {}}",
    "set l [string repeat {a  } 100000]; llength $l",
    "set l [string repeat x\\0 1000000]; list",
};

enum { RESTORED, REFUSED = 10 };

static int save(const void *script)
{
    return TclSnap_WriteFile(state_after(script), "file", NULL, NULL);
}

static int read_and_restore(const void *megabytes)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_Error error;

    leave_megabytes(*(const size_t *)megabytes);
    TclSnap_State state = TclSnap_ReadFile("file", &(TclSnap_Config){.threads = 1}, &error);
    if (state != NULL && TclSnap_Restore(interp, state, 0, &error) == TCL_OK) {
        return RESTORED;
    }
    assert_int_equal(error.code, TCLSNAP_ERR_MEMORY);
    assert_contains(error.message, "out of memory");
    return REFUSED;
}

static void file_is_refused_until_there_is_enough_memory(void **unused)
{
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        size_t megabytes = 2;
        int status = 0;

        assert_int_equal(status_of_child(save, scripts[i]), 0);
        do {
            megabytes += 1 + megabytes / 3;
            status = status_of_child(read_and_restore, &megabytes);
        } while (WIFEXITED(status) && WEXITSTATUS(status) == REFUSED && megabytes < 200);
        if (status != RESTORED || megabytes < 5) {
            fail_msg("status %#x with %zu MB after: %s", status, megabytes, scripts[i]);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(file_is_refused_until_there_is_enough_memory),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
