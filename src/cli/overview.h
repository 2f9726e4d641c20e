/* A snapshot on one screen. */

#ifndef CLI_OVERVIEW_H
#define CLI_OVERVIEW_H

#include "cli.h"

/* Prints how the interpreter ended, and when and where if the store noted that. */
void overview_print_outcome(const Loaded *loaded);

/* Prints that, the stack, and a summary of the rest. With `all`, it leaves nothing out. */
void overview_print(const Loaded *loaded, bool all);

/* One of the return options, borrowed from the state; NULL if it has no such option. */
Tcl_Obj *overview_option(TclSnap_State state, const char *name);

#endif
