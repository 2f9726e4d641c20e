/* Keeping the state that a script ends in: in the file of --save, or as a post-mortem. */

#ifndef CLI_RECORDER_H
#define CLI_RECORDER_H

#include "cli.h"

/* Call it once, just before the script starts. If the script calls exit, nothing more is needed.
 * `interp` and `call` must last until the process ends. */
void recorder_start(Tcl_Interp *interp, const Invocation *call);

/* Captures the end of a script that returned `status`. NULL if there is nothing to keep. */
TclSnap_State recorder_capture(int status);

/* Writes what recorder_capture returned, says where, and releases it. */
void recorder_finish(TclSnap_State state);

#endif
