/* Hearing of an interpreter's end, with the outcome of its last top-level evaluation. */

#ifndef WATCH_H
#define WATCH_H

#include "result.h"

typedef struct Ending {
    /* Otherwise the interpreter is being deleted. */
    bool exits;
    int exit_status;
    int status;
    /* Borrowed. */
    Outcome outcome;
} Ending;

/* Called once, while the interpreter is still whole. */
typedef void WatchProc(void *data, Interp *interp, const Ending *ending);

/* An interpreter has one watch at most. */
void watch_start(Interp *interp, WatchProc *proc, void *data);

/* A top-level evaluation of a watched interpreter has ended. */
void watch_note_outcome(Interp *interp);
/* Its outcome has been replaced with a saved one. */
void watch_note_restore(Interp *interp);
void watch_announce_deletion(Interp *interp);

#endif
