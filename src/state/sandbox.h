/* A safe copy of a state's interpreter, with its stack rebuilt, to evaluate scripts in. */

#ifndef STATE_SANDBOX_H
#define STATE_SANDBOX_H

#include "state.h"

/* `interp` is safe, and lives for the time of the call. */
typedef void SandboxProc(void *data, Tcl_Interp *interp);

/* Restores `state` into a new safe interpreter, rebuilds its frames with their locals, and calls
 * `proc` from the innermost. Traces, handlers of unknown commands and env are left out, so that
 * nothing runs unasked. Returns TCL_ERROR, without calling `proc`, if it cannot be restored. */
int sandbox_run(TclSnap_State state, SandboxProc *proc, void *data, TclSnap_Error *error);

/* From inside a SandboxProc: evaluates a script in the frame that TclSnap_FrameAt gives for
 * `frame_index`, or at the global level if there is none. Changes last until `proc` returns,
 * except those to the locals of a frame that is more than 200 from the innermost. */
int sandbox_eval(Tcl_Interp *interp, size_t frame_index, Tcl_Obj *script);

#endif
