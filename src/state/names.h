/* The parts of a full name, and the names that are not the user's. */

#ifndef STATE_NAMES_H
#define STATE_NAMES_H

#include "engine.h"

/* Whether it begins with "::". A command whose name does not is hidden. */
bool name_is_full(Tcl_Obj *name);

/* What follows the last namespace, or all of a name that has none. */
const char *name_last_part(const char *name);

/* Returns `array` if `key` is NULL, and otherwise a new value of the form array(key). */
Tcl_Obj *name_of_element(Tcl_Obj *array, Tcl_Obj *key);

/* Whether a variable, or an element of one, is kept by the engine for itself or describes its
 * installation. No state holds one. */
bool name_is_engines(Tcl_Obj *name);

/* Whether a variable is argv, argv0 or argc, which are captured and never overwritten. */
bool name_is_argument(Tcl_Obj *name);

#endif
