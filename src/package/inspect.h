/* A state as the dict of tclsnap::inspect. */

#ifndef PACKAGE_INSPECT_H
#define PACKAGE_INSPECT_H

#include "state.h"

/* Returns a new dict, which shares the state's values. */
Tcl_Obj *inspect_state(TclSnap_State state);

#endif
