/* The channels that each interpreter knows by name. */

#ifndef REGISTRY_H
#define REGISTRY_H

#include "interp.h"

/* A new list of the channels that are open in the interpreter, less the process's own three
 * standard ones. It creates and changes nothing else. */
Tcl_Obj *registry_open_names(const Interp *interp);

/* For an interpreter that is made safe after it has used a channel. */
void registry_forget_standard(Interp *interp);

#endif
