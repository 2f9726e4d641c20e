/* A snapshot on one screen. */

#ifndef CLI_OVERVIEW_H
#define CLI_OVERVIEW_H

#include "cli.h"

/* Prints how the interpreter ended, and when and where if the store noted that. */
void overview_print_outcome(const Loaded *loaded);

/* Prints that, the stack, and a summary of the rest. With `all`, it leaves nothing out. */
void overview_print(const Loaded *loaded, bool all);

/* Tcl's own error trace, borrowed from the state; NULL if there is none. */
Tcl_Obj *overview_trace(TclSnap_State state);

#endif
