/* What changed between two states. */

#ifndef STATE_DIFF_H
#define STATE_DIFF_H

#include "state.h"

typedef enum { DIFF_ADDED, DIFF_REMOVED, DIFF_CHANGED } DiffChange;

/* Everything in it is borrowed for the time of the call. */
typedef struct {
    DiffChange change;
    Tcl_Obj *interp;   /* the path of the child interpreter, as a list; empty for the top one */
    const char *what;  /* outcome, variable, frame, local, interpreter, or a RecordSchema's noun */
    Tcl_Obj *name;     /* of an outcome: status, result or options; of a frame: its level */
    int level;         /* of the frame that a local belongs to */
    const char *field; /* of a record or frame, such as "body"; "link" for a target; or NULL */
    Tcl_Obj *element;  /* the key of an array element, or NULL */
    Tcl_Obj *keys;     /* a list of the dict keys that lead to the change; empty for the whole */
    /* NULL on the side that lacks it. An array or a record that came or went whole is a dict.
     * These may be values whose strings are too large to build. */
    Tcl_Obj *before, *after;
} Difference;

typedef void DiffProc(void *data, const Difference *difference);

/* Calls `proc` for each difference, in a fixed order, and returns their number. */
size_t diff_states(TclSnap_State before, TclSnap_State after, DiffProc *proc, void *data);

#endif
