/* The tree of interpreters. */

#ifndef CHILDREN_H
#define CHILDREN_H

#include "command.h"

/* An interpreter's place in its parent. */
typedef struct Child {
    TableNode node;
    Interp *interp;
    /* What stands for it in the parent. Deleting this deletes the child. */
    Command *command;
} Child;

/* Of Child, or NULL if there never were any. It creates nothing. */
const Table *children_of(const Interp *interp);

/* The interpreter at a path from `interp`, or NULL with an error. */
Interp *child_find(Interp *interp, Tcl_Obj *path);
Interp *child_create(Interp *interp, Tcl_Obj *path, bool safe);
void child_delete(Interp *child);

/* The procedure of a child's command. Its client data is the child's Interp. */
int child_call(ClientData child, Interp *interp, int objc, Tcl_Obj *const objv[]);

#endif
