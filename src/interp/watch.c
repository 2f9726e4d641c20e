/* Hearing of an interpreter's end. */

#include "watch.h"

#include "flight.h"

#include <stdlib.h>

typedef struct Watch {
    WatchProc *proc;
    void *data;
    /* Kept because the host may change the result between an evaluation and the end. */
    Outcome last;
    uint64_t commands_at_last;
    Interp *interp;
    /* An exit ends every interpreter of the thread. */
    struct Watch *next;
    struct Watch **link;
} Watch;

static THREAD_LOCAL Watch *thread_watches;

void watch_start(Interp *interp, WatchProc *proc, void *data)
{
    Watch *watch = memory_allocate(sizeof *watch);

    *watch = (Watch){proc, data, outcome_copy(interp), 0, interp, thread_watches, &thread_watches};
    if (watch->next) {
        watch->next->link = &watch->next;
    }
    thread_watches = watch;
    interp->watch = watch;
}

void watch_note_outcome(Interp *interp)
{
    outcome_discard(interp->watch->last);
    interp->watch->last = outcome_copy(interp);
    interp->watch->commands_at_last = interp->command_count;
}

/* A host that puts an error back after its clean-up script says that the error is the outcome. */
void watch_note_restore(Interp *interp)
{
    if (!interp_is_active(interp) && interp->flight && interp->flight->trail) {
        interp->last_status = TCL_ERROR;
        watch_note_outcome(interp);
    }
}

/* After an uncaught error a shell evaluates "exit 1", which is no evaluation of the user's. */
static bool only_reports_failure(const Watch *watch, const Ending *ending)
{
    return ending->exit_status != 0 && watch->interp->last_status == TCL_ERROR &&
           watch->interp->command_count - watch->commands_at_last <= 1;
}

static void announce(Watch *watch, Ending ending)
{
    Interp *interp = watch->interp;

    *watch->link = watch->next;
    if (watch->next) {
        watch->next->link = watch->link;
    }
    interp->watch = NULL;
    if (!interp_is_active(interp) || only_reports_failure(watch, &ending)) {
        ending.status = interp->last_status;
        ending.outcome = watch->last;
    }
    watch->proc(watch->data, interp, &ending);
    outcome_discard(watch->last);
    free(watch);
}

void watch_announce_deletion(Interp *interp)
{
    if (interp->watch) {
        announce(interp->watch, (Ending){.exits = false});
    }
}

void interp_announce_exit(Interp *interp, int exit_status)
{
    Ending ending = {.exits = true, .exit_status = exit_status};

    if (interp && interp->watch) {
        announce(interp->watch, ending);
    }
    while (thread_watches) {
        /* An interpreter that is idle did not cause the exit, and only its own outcome counts. */
        ending.exit_status = !interp || interp_is_active(thread_watches->interp) ? exit_status : 0;
        announce(thread_watches, ending);
    }
}
