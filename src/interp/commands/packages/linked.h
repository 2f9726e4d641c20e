/* Packages that are linked into the program, which are all that `load` can load. */

#ifndef LINKED_H
#define LINKED_H

#include "builtin.h"

BuiltinProc linked_load_cmd;

/* What `info loaded` says of one interpreter, or with NULL of the process. A new list. */
Tcl_Obj *linked_describe(Interp *interp);

#endif
