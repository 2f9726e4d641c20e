/* What changed between two values, down into their dicts. */

#ifndef STATE_DIFF_VALUES_H
#define STATE_DIFF_VALUES_H

#include "diff.h"

typedef struct {
    DiffProc *proc;
    void *data;
    size_t count;
    Tcl_HashTable compared; /* the pairs of dicts that were gone into, for the current value */
    Tcl_Obj *parsed;        /* keeps alive the dicts that were made of text */
} Diff;

/* `at` says where the values are. Either is NULL on the side that lacks it. */

/* Reports them, whether or not they differ. They may be new, and are then freed. */
void diff_report(Diff *diff, Difference at, Tcl_Obj *before, Tcl_Obj *after);

/* The same if they differ, as the field of that name. */
void diff_field(Diff *diff, Difference at, const char *field, Tcl_Obj *before, Tcl_Obj *after);

/* Reports the keys that differ if the values are dicts, and otherwise the values if they do. */
void diff_whole_values(Diff *diff, Difference at, Tcl_Obj *before, Tcl_Obj *after);

/* Returns a reference to a copy of `list` with `item` at its end. */
Tcl_Obj *diff_hold_extended(Tcl_Obj *list, Tcl_Obj *item);

#endif
