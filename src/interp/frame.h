/* Levels: entering and leaving them, and finding the one that `upvar` or `uplevel` means. */

#ifndef FRAME_H
#define FRAME_H

#include "interp.h"

/* Enters a level that has no locals, as `namespace eval` does. `objv` outlives it. */
void frame_push(Interp *interp, Frame *frame, Namespace *namespace, int objc,
                Tcl_Obj *const objv[]);
void frame_pop(Interp *interp, Frame *frame);

/* Reads a level such as `1` or `#0`. If `word` is NULL or does not look like a level, it finds the
 * caller's frame, and `*was_level` is false. NULL, with an error, if there is no such frame. */
Frame *frame_from_level(Interp *interp, Tcl_Obj *word, bool *was_level);

/* Makes `frame` current, as `uplevel` does, until frame_return. */
typedef struct Visit {
    Frame *from;
    int earlier_distance;
} Visit;

Visit frame_visit(Interp *interp, Frame *frame);
void frame_return(Interp *interp, Visit visit);

/* Borrowed. */
Tcl_Obj *frame_word(const Frame *frame, int index);

/* What `info level N` gives, as a new list. */
Tcl_Obj *frame_command(const Frame *frame);

#endif
