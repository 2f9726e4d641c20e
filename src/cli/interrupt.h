/* SIGINT and SIGTERM, turned into the unwinding of a script. */

#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include "engine.h"

/* From now on either signal unwinds the evaluation in `interp`, which must stay. Another one, a
 * second or more later, ends the process at once. */
void interrupt_unwinds(Tcl_Interp *interp);

/* The signal that came, or 0. */
int interrupt_signal(void);

/* If a signal came, gives the process a moment to flush its output, and then ends it. */
void interrupt_set_deadline(void);

/* If a signal came, ends the process by it, so that the parent sees what happened. */
void interrupt_conclude(void);

/* From now on SIGINT never ends the process. It unwinds `interp` or, with NULL, ends a read. */
void interrupt_cancels(Tcl_Interp *interp);

/* Whether that has happened since the last call. */
bool interrupt_take(void);

#endif
