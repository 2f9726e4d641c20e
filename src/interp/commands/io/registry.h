/* The channels that each interpreter knows by name. */

#ifndef REGISTRY_H
#define REGISTRY_H

#include "interp.h"

/* The channel of that name, open for `mode` unless that is 0, and now in use by this interpreter.
 * NULL after an error. */
Tcl_Channel registry_find(Interp *interp, const char *name, int mode);

/* Registers a new channel and makes its name the result. Returns TCL_OK. */
int registry_adopt(Interp *interp, Tcl_Channel channel);

/* Whether anyone has it registered, so that it must not be closed. */
bool registry_needs(Tcl_Channel channel);

/* A new list of the channels that are open in the interpreter, less the process's own three
 * standard ones. It creates and changes nothing else. */
Tcl_Obj *registry_open_names(const Interp *interp);

/* For an interpreter that is made safe after it has used a channel. */
void registry_forget_standard(Interp *interp);

#endif
