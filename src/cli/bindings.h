/* Variables as people see them: found from a frame, and printed as "name = value". */

#ifndef CLI_BINDINGS_H
#define CLI_BINDINGS_H

#include "state.h"

/* What `name` means in `frame`, which may be NULL for the global level; NULL if nothing. */
const TclSnap_Variable *bindings_find(TclSnap_State state, const TclSnap_Frame *frame,
                                      const char *name);

/* Makes `resolved` what the variable holds, following a link. False if it holds nothing. */
bool bindings_resolve(TclSnap_State state, const TclSnap_Variable *variable,
                      TclSnap_Variable *resolved);

/* Prints the variables that the frame's source line names and then its other locals, at most
 * `limit` of them. */
void bindings_print_frame(TclSnap_State state, const TclSnap_Frame *frame, int indent,
                          size_t limit);

/* Prints at most `limit` of the state's variables under a heading, the global ones first. */
void bindings_print_variables(TclSnap_State state, size_t limit);

#endif
