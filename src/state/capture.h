/* Capturing, as the rest of the state layer needs it. */

#ifndef STATE_CAPTURE_H
#define STATE_CAPTURE_H

#include "state.h"

/* As TclSnap_Capture, with an outcome that was saved before. `depth` says how many of the
 * interpreter's ancestors count as part of the same state, so that aliases may point to them. */
TclSnap_State capture_state(Tcl_Interp *interp, int status, EngineFlight flight, unsigned parts,
                            int depth);

/* Gives each frame that has a file and a line, and no source yet, the text of that line. */
void capture_source_lines(StateBody *body);

#endif
