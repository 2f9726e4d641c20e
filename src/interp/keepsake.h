/* What the trail of an error keeps of a local variable, for a post-mortem. No script sees one.
 *
 * Mostly it is the value itself. But most errors are caught, and keeping a large thing that lives
 * on behind a link would cost a copy of it each time: of an array now, and of a list at its next
 * change. Such a variable is only borrowed, and read when it ends or when someone asks. */

#ifndef KEEPSAKE_H
#define KEEPSAKE_H

#include "variable.h"

/* Borrowed or new. NULL if the variable has no value. */
Tcl_Obj *keepsake_of(const Frame *frame, Var *var);
/* A new list of the names and keepsakes of the variables in a table. */
Tcl_Obj *keepsakes_of(const Frame *frame, const Table *table);

/* At most one of these is set. The caller releases the values. */
typedef struct Kept {
    Tcl_Obj *value;
    /* Of an array: a list of its keys and values. */
    Tcl_Obj *pairs;
    /* Of an array that there was no memory to copy. */
    long lost_elements;
} Kept;

Kept keepsake_open(Tcl_Obj *keepsake);

/* The frame is ending, so whoever still borrows from it gets a copy. */
void keepsakes_settle(Frame *frame);

#endif
