/* Printing variables as "name = value": those of a frame, and those of a whole state. */

#ifndef CLI_BINDINGS_H
#define CLI_BINDINGS_H

#include "state.h"

/* Prints the variables that the frame's source line names and then its other locals, at most
 * `limit` of them. */
void bindings_print_frame(TclSnap_State state, const TclSnap_Frame *frame, int indent,
                          size_t limit);

/* Prints as many of those as one line holds, less the locals that are the same in `above`, which
 * may be NULL. */
void bindings_print_packed(TclSnap_State state, const TclSnap_Frame *frame,
                           const TclSnap_Frame *above, int indent);

/* Prints at most `limit` of the state's variables under a heading, the global ones first. Those
 * of packages are only counted, unless the limit is SIZE_MAX. */
void bindings_print_variables(TclSnap_State state, size_t limit);

#endif
