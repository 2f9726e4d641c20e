/* Between lists and dicts and their strings. */

#ifndef RENDER_H
#define RENDER_H

#include "dict.h"
#include "list.h"

/* Gives a list or a dict its string. False if that is too large. */
bool render_collection(Tcl_Obj *value);
/* The Tcl_UpdateStringProc of the types whose strings can be too large. */
void render_or_stand_in(Tcl_Obj *value);

/* A new list of the elements in the value's string. NULL, with an error that speaks of a dict if
 * the caller wants one, if the string is malformed. */
Tcl_Obj *list_parse(Tcl_Interp *interp, Tcl_Obj *value, bool for_dict);

#endif
