/* What a step changed in its interpreter: finding it, and doing it again. */

#ifndef PACKAGE_CHANGES_H
#define PACKAGE_CHANGES_H

#include "state.h"

/* Captures all that a step can change. The caller owns the returned reference. */
TclSnap_State changes_capture(Tcl_Interp *interp, int status);

/* Returns a state that holds what is new or different in `after`, and removals for what it lacks.
 * Of an array it holds the changed elements alone. The caller owns it and sets its outcome. */
TclSnap_State changes_between(TclSnap_State before, TclSnap_State after);

/* Makes the changes in the current frame. Returns TCL_ERROR, with the reason as the result, if
 * they do not fit the interpreter. */
int changes_apply(Tcl_Interp *interp, TclSnap_State changes);

#endif
