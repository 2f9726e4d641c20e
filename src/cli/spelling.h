/* The string of a value, measured or begun without being built.
 *
 * A list that holds itself twice, sixty times over, takes a few hundred bytes in a file and more
 * than any memory as a string. So the command asks for no string before it knows the cost. */

#ifndef CLI_SPELLING_H
#define CLI_SPELLING_H

#include "slice.h"

/* Whether the value has a string already, or one of about `budget` bytes at most. */
bool spelling_fits(Tcl_Obj *value, uint64_t budget);

/* Appends the value's string to `out`, and stops once that holds `wanted` bytes, which is a few
 * thousand at most. Returns whether it came to the end. */
bool spelling_begin(Tcl_DString *out, Tcl_Obj *value, int wanted);

/* The same for the value as an element of a list: in braces if it needs them. */
bool spelling_begin_word(Tcl_DString *out, Tcl_Obj *value, int wanted);

#endif
