/* Restoring a state, and checking what an interpreter holds afterwards. */

#ifndef RESTORING_H
#define RESTORING_H

#include "states.h"

#include "diff.h"

/* Takes over the reference to `state`. */
static inline void restore_and_release(Tcl_Interp *interp, TclSnap_State state, unsigned flags)
{
    TclSnap_Error error;

    if (TclSnap_Restore(interp, state, flags, &error) != TCL_OK) {
        fail_msg("%s", error.message);
    }
    TclSnap_Release(state);
}

static inline void fail_on_difference(void *unused, const Difference *difference)
{
    fail_msg("%s %s differs", difference->what, Tcl_GetString(difference->name));
}

/* Takes over the reference to `expected`. */
static inline void assert_holds(Tcl_Interp *interp, TclSnap_State expected)
{
    TclSnap_State found = definitions_of(interp);

    diff_states(expected, found, fail_on_difference, NULL);
    TclSnap_Release(found);
    TclSnap_Release(expected);
}

#endif
