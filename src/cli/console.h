/* Printing from a safe copy, which has no channels. */

#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include <stdio.h>

#include "cli.h"

/* Gives the copy `puts`, `flush` and `parray`, so that procedures that print can be called. Its
 * own commands of these names stay. `call` must last as long as `copy`. */
void console_install(Tcl_Interp *copy, TclSnap_State state, const Invocation *call);

/* Writes a value and `ending` to stdout or stderr, and flushes them. */
void console_write(const Invocation *call, FILE *out, Tcl_Obj *value, const char *ending);

#endif
