/* Many interpreters, one after another and on many threads. CYCLES in the environment makes a
 * longer run. */

#include "states.h"

#include <malloc.h>
#include <pthread.h>
#include <stdlib.h>

enum { THREADS = 8, CYCLES_A_THREAD = 40, USUAL_CYCLES = 1000 };

/* The blocks that malloc caches count as in use, and their number wanders. */
enum { SLACK_BYTES = 64 * 1024 };

static const char script[] =
    "proc check {n} {if {[regexp {^\\d+$} $n]} {throw {TOO BIG} [format %x [expr {$n ** 20}]]}}\n"
    "set table(key) [lsort [dict keys {b 1 a 2}]]\n"
    "set when [clock format 0 -gmt 1][info exists env(HOME)]\n"
    "try {check 12} finally {namespace eval other {variable done 1}}";

/* Creates, evaluates, snapshots and deletes, and returns whether the snapshot reads back. */
static int cycle(void)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = NULL;
    unsigned char *bytes = NULL;
    size_t size = 0;

    Tcl_Preserve(interp);
    TclSnap_Watch(interp, TCLSNAP_ALL, keep_state, &state);
    Tcl_RestoreInterpState(interp, Tcl_SaveInterpState(interp, Tcl_Eval(interp, script)));
    Tcl_DeleteInterp(interp);
    Tcl_Release(interp);
    TclSnap_Encode(state, NULL, &bytes, &size, NULL);
    TclSnap_Release(state);

    state = TclSnap_Decode(bytes, size, NULL, NULL);

    int is_whole = state && TclSnap_Status(state) == TCL_ERROR && TclSnap_FrameAt(state, 1);

    TclSnap_Release(state);
    free(bytes);
    return is_whole;
}

/* Under a sanitizer this is always 0, and the sanitizer looks for leaks itself. */
static size_t bytes_in_use(void)
{
    return mallinfo2().uordblks + mallinfo2().hblkhd;
}

static void memory_stays_flat(void **unused)
{
    const char *setting = getenv("CYCLES");
    long cycles = setting ? strtol(setting, NULL, 10) : USUAL_CYCLES;

    for (int warm_up = 0; warm_up < 100; warm_up++) {
        cycle();
    }
    size_t before = bytes_in_use();

    for (long done = 0; done < cycles; done++) {
        assert_true(cycle());
    }
    assert_in_range(bytes_in_use(), 0, before + SLACK_BYTES);
}

static void *run_cycles(void *whole)
{
    for (int done = 0; done < CYCLES_A_THREAD; done++) {
        *(int *)whole += cycle();
    }
    return NULL;
}

static void run_threads(void)
{
    pthread_t threads[THREADS];
    int whole[THREADS] = {0};

    for (int index = 0; index < THREADS; index++) {
        assert_int_equal(pthread_create(&threads[index], NULL, run_cycles, &whole[index]), 0);
    }
    for (int index = 0; index < THREADS; index++) {
        pthread_join(threads[index], NULL);
        assert_int_equal(whole[index], CYCLES_A_THREAD);
    }
}

static void threads_work_side_by_side_and_free_what_they_cached(void **unused)
{
    run_threads();

    size_t before = bytes_in_use();

    run_threads();
    run_threads();
    assert_in_range(bytes_in_use(), 0, before + SLACK_BYTES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_work_side_by_side_and_free_what_they_cached),
        cmocka_unit_test(memory_stays_flat),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
