/* Creating and deleting interpreters. One is freed when the last holder lets go. */

#include "association.h"
#include "eval.h"
#include "flight.h"
#include "preserve.h"
#include "watch.h"

#include <stdlib.h>

enum { DEFAULT_DEPTH_LIMIT = 1000 };

/* TCLSNAP_INLINE=0 makes every command a call, so that tests can compare the two paths. */
static bool inlining_is_wanted(void)
{
    enum { UNKNOWN, WANTED, UNWANTED };
    static atomic_int answer;

    if (atomic_load_explicit(&answer, memory_order_relaxed) == UNKNOWN) {
        const char *setting = getenv("TCLSNAP_INLINE");

        atomic_store(&answer, setting && strcmp(setting, "0") == 0 ? UNWANTED : WANTED);
    }
    return atomic_load_explicit(&answer, memory_order_relaxed) == WANTED;
}

Tcl_Interp *Tcl_CreateInterp(void)
{
    Thread *thread = thread_get();
    Interp *interp = memory_allocate(sizeof *interp);

    thread->references++;
    *interp = (Interp){
        .thread = thread,
        .frame = &interp->global_frame,
        .depth_limit = DEFAULT_DEPTH_LIMIT,
        .inlining = inlining_is_wanted(),
    };
    interp->command_epoch = thread_new_id(thread);
    interp->compile_epoch = thread_new_id(thread);
    namespace_create_global(interp);
    interp->global_frame.namespace = interp->global;
    return interp;
}

/* A callback of one stage may leave work for another, so they repeat until none does. */
static void run_callbacks(Interp *interp)
{
    do {
        namespace_clear_global(interp);
        if (interp->associations) {
            associations_finish(interp);
            namespace_clear_global(interp);
        }
        attachments_finish(interp);
    } while (interp->associations);
}

static void destroy(Interp *interp)
{
    /* For good: the callbacks enter and leave, and must not come back here. */
    interp_enter(interp);
    run_callbacks(interp);
    namespace_free_global(interp);
    associations_finish(interp);
    attachments_finish(interp);
    watch_announce_deletion(interp);

    interp_clear_alert(interp, ~0U);
    outcome_discard(outcome_take(interp));
    flight_release(interp->last_error);
    value_assign(&interp->script_file, NULL);
    thread_release(interp->thread);
    free(interp);
}

static void destroy_unless_held(char *block)
{
    Interp *interp = (Interp *)(void *)block;

    if (!interp_check_thread(interp, "Tcl_Release")) {
        /* The hold goes back, for the thread that owns the interpreter to release. */
        Tcl_Preserve(interp);
        Tcl_EventuallyFree(interp, destroy_unless_held);
        return;
    }
    interp->awaits_release = false;
    if (interp->holders == 0) {
        destroy(interp);
    }
}

void interp_retire(Interp *interp)
{
    if (!interp->awaits_release) {
        interp->awaits_release = true;
        Tcl_EventuallyFree(interp, destroy_unless_held);
    }
}

void *interp_leave_with(Interp *interp, void *borrowed)
{
    bool is_last = interp->deleted && interp->holders == 1 && !preserve_is_held(interp);

    interp_leave(interp);
    return is_last ? NULL : borrowed;
}

void Tcl_DeleteInterp(Tcl_Interp *interp)
{
    if (!interp_check_thread(interp, "Tcl_DeleteInterp") || interp->deleted) {
        return;
    }
    interp_enter(interp);
    interp->deleted = true;
    /* Running code now takes the slow road to each command, and is refused there. */
    compile_invalidate(interp);
    watch_announce_deletion(interp);
    interp_leave(interp);
}

int Tcl_InterpDeleted(Tcl_Interp *interp)
{
    return interp->deleted;
}

int Tcl_InterpActive(Tcl_Interp *interp)
{
    return interp_is_active(interp);
}

int Tcl_SetRecursionLimit(Tcl_Interp *interp, int depth)
{
    int old = interp->depth_limit;

    if (depth > 0) {
        interp->depth_limit = depth;
    }
    return old;
}

void Tcl_GetVersion(int *major, int *minor, int *patchLevel, int *releaseType)
{
    int *const fields[] = {major, minor, patchLevel, releaseType};
    const int values[] = {TCL_MAJOR_VERSION, TCL_MINOR_VERSION, TCL_RELEASE_SERIAL,
                          TCL_RELEASE_LEVEL};

    for (int index = 0; index < COUNT_OF(fields); index++) {
        if (fields[index]) {
            *fields[index] = values[index];
        }
    }
}

int error_deleted(Interp *interp)
{
    static const char message[] = "attempt to call eval in deleted interpreter";

    Tcl_ResetResult(interp);
    return error_about(interp, "TCL IDELETE", message, "%s", message);
}

int error_too_deep(Interp *interp)
{
    return error_format(interp, "TCL LIMIT STACK", "too many nested evaluations (infinite loop?)");
}
