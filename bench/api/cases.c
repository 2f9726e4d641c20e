/* The C API's benchmarks: one source, compiled against each engine. */

#include "harness.h"

#include <pthread.h>
#include <tcl.h>

static long result_of(Tcl_Interp *interp)
{
    long value = -1;

    Tcl_GetLongFromObj(NULL, Tcl_GetObjResult(interp), &value);
    return value;
}

static long create(long count)
{
    long live = 0;

    while (count-- > 0) {
        Tcl_Interp *interp = Tcl_CreateInterp();

        live += !Tcl_InterpDeleted(interp);
        Tcl_DeleteInterp(interp);
    }
    return live;
}

static long evaluate_once_each(long count, int deletes)
{
    long sum = 0;

    while (count-- > 0) {
        Tcl_Interp *interp = Tcl_CreateInterp();

        Tcl_Eval(interp, SMALL_SCRIPT);
        sum += result_of(interp);
        if (deletes) {
            Tcl_DeleteInterp(interp);
        }
    }
    return sum;
}

static long create_and_evaluate(long count)
{
    return evaluate_once_each(count, 1);
}

static long keep(long count)
{
    return evaluate_once_each(count, 0);
}

/* With an error in flight, which is when saving matters. */
static Tcl_Interp *failed_interp(void)
{
    static Tcl_Interp *interp;

    if (!interp) {
        interp = Tcl_CreateInterp();
    }
    Tcl_Eval(interp, "error 42");
    return interp;
}

static long save_and_restore(long count)
{
    Tcl_Interp *interp = failed_interp();
    long sum = 0;

    while (count-- > 0) {
        sum += Tcl_RestoreInterpState(interp, Tcl_SaveInterpState(interp, TCL_ERROR));
    }
    return sum + result_of(interp);
}

static long save_and_discard(long count)
{
    Tcl_Interp *interp = failed_interp();

    while (count-- > 0) {
        Tcl_DiscardInterpState(Tcl_SaveInterpState(interp, TCL_ERROR));
    }
    return result_of(interp);
}

static long save_result(long count)
{
    Tcl_Interp *interp = failed_interp();
    Tcl_SavedResult saved;

    while (count-- > 0) {
        Tcl_SaveResult(interp, &saved);
        Tcl_RestoreResult(interp, &saved);
    }
    return result_of(interp);
}

static long bracket(long count)
{
    Tcl_Interp *interp = failed_interp();
    Tcl_Obj *script = Tcl_NewStringObj(SMALL_SCRIPT, -1);
    long sum = 0;

    Tcl_IncrRefCount(script);
    Tcl_Eval(interp, "list 7");
    while (count-- > 0) {
        Tcl_InterpState state = Tcl_SaveInterpState(interp, TCL_OK);

        sum += Tcl_EvalObjEx(interp, script, 0) == TCL_OK;
        Tcl_RestoreInterpState(interp, state);
    }
    Tcl_DecrRefCount(script);
    return sum + result_of(interp);
}

static long preserve(long count)
{
    static char held[10000];
    static int holding;
    char other;

    for (; holding < (int)sizeof held; holding++) {
        Tcl_Preserve(&held[holding]);
    }
    for (long round = 0; round < count; round++) {
        Tcl_Preserve(&other);
        Tcl_Release(&other);
    }
    return count;
}

static void *compute(void *rounds)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    long sum = 0;

    Tcl_Eval(interp, "proc f n {expr {$n < 2 ? $n : [f [incr n -1]] + [f [incr n -1]]}}");
    for (long round = 0; round < *(long *)rounds; round++) {
        Tcl_Eval(interp, "llength [lsort [split [string repeat [f 15] 100] 1]]");
        sum += result_of(interp);
    }
    Tcl_DeleteInterp(interp);
    *(long *)rounds = sum;
    return NULL;
}

static long one_thread(long count)
{
    compute(&count);
    return count;
}

static long two_threads(long count)
{
    long halves[] = {count / 2, count - count / 2};
    pthread_t thread;

    if (pthread_create(&thread, NULL, compute, &halves[0]) != 0) {
        return -1;
    }
    compute(&halves[1]);
    pthread_join(thread, NULL);
    return halves[0] + halves[1];
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"create", create, nanoseconds},
        {"create-evaluate", create_and_evaluate, nanoseconds},
        {"memory", keep, resident_bytes},
        {"save-restore", save_and_restore, nanoseconds},
        {"save-discard", save_and_discard, nanoseconds},
        {"save-result", save_result, nanoseconds},
        {"bracket", bracket, nanoseconds},
        {"preserve", preserve, nanoseconds},
        {"one-thread", one_thread, nanoseconds},
        {"two-threads", two_threads, nanoseconds},
        {0},
    };

    Tcl_FindExecutable(argv[0]);
    return run_case(cases, argc, argv);
}
