/* Version numbers such as 8.6b2, and requirements such as 1.2-3. */

#ifndef VERSION_H
#define VERSION_H

#include "value.h"

/* These check the syntax, which the functions after them rely on. `interp` may be NULL. */
int version_check(Tcl_Interp *interp, Tcl_Obj *version);
int requirements_check(Tcl_Interp *interp, int count, Tcl_Obj *const requirements[]);

/* -1, 0 or 1. */
int version_compare(Tcl_Obj *left, Tcl_Obj *right);
bool version_is_stable(Tcl_Obj *version);
/* Whether it meets one of the requirements, or there are none. */
bool version_satisfies(Tcl_Obj *version, int count, Tcl_Obj *const requirements[]);

/* A new requirement that only this version meets. */
Tcl_Obj *requirement_exactly(Tcl_Obj *version);
/* Appends each, after a space, as error messages word it. */
void requirements_describe(Tcl_Obj *message, int count, Tcl_Obj *const requirements[]);

#endif
