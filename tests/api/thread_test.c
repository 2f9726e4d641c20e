/* Threads, mutexes, conditions and the data of a thread. */

/* Without it, libtcl's header turns the mutex functions into nothing. */
#define TCL_THREADS 1

#include "interps.h"
#include "notes.h"

enum { THREADS = 4, ROUNDS = 20000 };

TCL_DECLARE_MUTEX(lock)
static Tcl_Condition changed;
static Tcl_ThreadDataKey own_count;
static int total;

static Tcl_ThreadId start(Tcl_ThreadCreateProc *proc, ClientData data)
{
    Tcl_ThreadId id;

    assert_int_equal(
        Tcl_CreateThread(&id, proc, data, TCL_THREAD_STACK_DEFAULT, TCL_THREAD_JOINABLE), TCL_OK);
    return id;
}

static int join(Tcl_ThreadId id)
{
    int status = -1;

    assert_int_equal(Tcl_JoinThread(id, &status), TCL_OK);
    return status;
}

static int *count_of_thread(void)
{
    return Tcl_GetThreadData(&own_count, sizeof(int));
}

static Tcl_ThreadCreateType count(ClientData unused)
{
    for (int round = 0; round < ROUNDS; round++) {
        Tcl_MutexLock(&lock);
        total++;
        Tcl_MutexUnlock(&lock);
        ++*count_of_thread();
    }
    Tcl_ExitThread(*count_of_thread());
    TCL_THREAD_CREATE_RETURN;
}

static void threads_share_a_mutex_and_not_their_data(void **unused)
{
    Tcl_ThreadId threads[THREADS];

    *count_of_thread() = 7;
    for (int i = 0; i < THREADS; i++) {
        threads[i] = start(count, NULL);
    }
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(join(threads[i]), ROUNDS);
    }
    assert_int_equal(total, THREADS * ROUNDS);
    assert_int_equal(*count_of_thread(), 7);
    Tcl_MutexFinalize(&lock);
    assert_null(lock);
}

static void await_total(int wanted)
{
    while (total != wanted) {
        Tcl_ConditionWait(&changed, &lock, NULL);
    }
}

static void arrive_and_wait(ClientData unused)
{
    Tcl_MutexLock(&lock);
    total++;
    Tcl_ConditionNotify(&changed);
    await_total(THREADS);
    Tcl_MutexUnlock(&lock);
    Tcl_ExitThread(1);
}

static void notifying_wakes_every_waiter(void **unused)
{
    Tcl_ThreadId threads[THREADS];

    total = 0;
    for (int i = 0; i < THREADS; i++) {
        threads[i] = start(arrive_and_wait, NULL);
    }
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(join(threads[i]), 1);
    }
    Tcl_ConditionFinalize(&changed);
    assert_null(changed);
}

static void waiting_ends_when_the_time_is_up(void **unused)
{
    Tcl_Time before;
    Tcl_Time after;

    Tcl_GetTime(&before);
    Tcl_MutexLock(&lock);
    Tcl_ConditionWait(&changed, &lock, &(Tcl_Time){0, 20000});
    Tcl_MutexUnlock(&lock);
    Tcl_GetTime(&after);
    assert_true((after.sec - before.sec) * 1000000 + after.usec - before.usec >= 19000);
}

static void run_an_interpreter(ClientData id)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    *(Tcl_ThreadId *)id = Tcl_GetCurrentThread();
    Tcl_CreateThreadExitHandler(note_deletion, "handler");
    Tcl_Eval(interp, "expr {6 * 7}");
    note("%s", Tcl_GetStringResult(interp));
    Tcl_DeleteInterp(interp);
    Tcl_ExitThread(3);
}

static void thread_runs_an_interpreter_and_its_exit_handlers(void **unused)
{
    Tcl_ThreadId seen = NULL;
    Tcl_ThreadId id = start(run_an_interpreter, &seen);

    assert_int_equal(join(id), 3);
    assert_notes("42;handler");
    assert_ptr_equal(seen, id);
    assert_ptr_not_equal(Tcl_GetCurrentThread(), id);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(threads_share_a_mutex_and_not_their_data),
        interp_test(notifying_wakes_every_waiter),
        interp_test(waiting_ends_when_the_time_is_up),
        interp_test(thread_runs_an_interpreter_and_its_exit_handlers),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
