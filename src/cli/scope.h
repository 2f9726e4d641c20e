/* Finding the variable that a name stands for in a state, and what it holds. */

#ifndef CLI_SCOPE_H
#define CLI_SCOPE_H

#include "engine.h"

/* What `name` means in `frame`, which may be NULL for the global level; NULL if nothing. */
const TclSnap_Variable *scope_find(TclSnap_State state, const TclSnap_Frame *frame,
                                   const char *name);

/* Makes `resolved` what the variable holds, following a link. False if it holds nothing. */
bool scope_resolve(TclSnap_State state, const TclSnap_Variable *variable,
                   TclSnap_Variable *resolved);

#endif
