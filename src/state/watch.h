/* Several watches on one interpreter. */

#ifndef STATE_WATCH_H
#define STATE_WATCH_H

#include "engine.h"

/* Calls `proc` for each background error, and a last time, when it can free `data`, for the
 * deletion or the exit. With TCLSNAP_STACK in `parts`, error frames are kept from now on.
 * If the interpreter is deleted already, the last call comes at once. */
void watch_add(Tcl_Interp *interp, unsigned parts, EngineEndProc *proc, void *data);

/* The data of the interpreter's watch that calls `proc`, or NULL. */
void *watch_find(Tcl_Interp *interp, EngineEndProc *proc);

/* Whether it was an error, or an exit with a status other than 0. */
bool watch_failed(const EngineEnding *ending);

/* As TclSnap_Capture, with the outcome of `ending`, and without the large variables if that is a
 * lack of memory. The caller owns the returned reference. */
TclSnap_State watch_capture(Tcl_Interp *interp, const EngineEnding *ending, unsigned parts);

#endif
