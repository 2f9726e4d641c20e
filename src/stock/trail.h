/* The frames that errors have left in a watched interpreter of libtcl. */

#ifndef STOCK_TRAIL_H
#define STOCK_TRAIL_H

#include "site.h"

/* A local of a frame that has gone. Holding a value makes the script copy it before its next
 * change, so what lives on in a namespace or an outer frame is only referred to. */
typedef struct {
    Tcl_Obj *name;
    Tcl_Obj *value; /* of a scalar, or the keys and values of an array as a list */
    bool is_array;
    Tcl_Obj *target;     /* the namespace variable that it was a link to */
    const Var *identity; /* where the variable was, its own or that of the link; never followed */
} KeptLocal;

typedef struct KeptFrame {
    struct KeptFrame *outer;
    TclSnap_Frame frame; /* without its place */
    Site site;
    size_t local_count;
    KeptLocal locals[];
} KeptFrame;

/* The way of one error. */
typedef struct Trail {
    struct Trail *older;
    Tcl_Obj *error_info; /* its trace as last seen, by which it is known again */
    Tcl_Obj *result;
    KeptFrame *innermost, *outermost;
    CallFrame *frame; /* the running frame that it was last seen in, or NULL */
    Site site;        /* its place in that frame */
} Trail;

/* Notes that Tcl has just added a command to the trace of the error in flight. The frame will be
 * kept if the error leaves it, and engine_keep_error_frames was called. */
void trail_note_step(Tcl_Interp *interp);

/* Notes that the error in flight is being cleared. Returns its message if that is known. */
Tcl_Obj *trail_note_handled(Tcl_Interp *interp);

/* Notes that the error in flight has reached the host, which it may do without a step. */
void trail_note_uncaught(Tcl_Interp *interp);

/* The trail of the error that has this trace, or NULL. */
Trail *trail_find(Tcl_Interp *interp, Tcl_Obj *error_info);

/* Describes a frame but for its place. The values may be new. */
TclSnap_Frame stock_describe_frame(Tcl_Interp *interp, const CallFrame *frame);

#endif
