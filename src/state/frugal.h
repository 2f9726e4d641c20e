/* What a post-mortem keeps when the script has used up the memory that it would take. */

#ifndef STATE_FRUGAL_H
#define STATE_FRUGAL_H

#include "state.h"

/* A part for capturing: large variables become omissions, which say how large they were. */
#define STATE_FRUGAL 0x200u

/* Returns `parts`, or frugal ones if the outcome is a lack of memory and little is left. */
unsigned frugal_parts(int status, EngineFlight flight, unsigned parts);

/* Whether a variable, or else an element, is kept. *spent starts at 0 and counts what has been. */
bool frugal_keeps_variable(TclSnap_State state, const TclSnap_Variable *variable, size_t *spent);
bool frugal_keeps_element(TclSnap_State state, Tcl_Obj *array, Tcl_Obj *key, Tcl_Obj *value,
                          size_t *spent);

#endif
