/* Printing values whose strings may be too large to build.
 *
 * A list that holds itself twice, sixty times over, takes a few hundred bytes in a file and more
 * than any memory as a string. So nothing here asks for a string before it knows the cost. */

#ifndef CLI_PREVIEW_H
#define CLI_PREVIEW_H

#include "cli.h"
#include "screen.h"

/* Whether the value has a string already, or one of about `budget` bytes at most. */
bool preview_fits(Tcl_Obj *value, uint64_t budget);

/* Prints a value within `columns`. One that is cut has its size stated. */
void preview_print(Tcl_Obj *value, int columns);

/* Prints a value within `columns` as one word of a command: in braces if it needs them. */
void preview_print_word(Style style, Tcl_Obj *value, int columns);

/* The columns that this would take uncut, or some number above `limit` if it takes more. */
int preview_measure_word(Tcl_Obj *value, int limit);

/* The budget for a value that is printed in full. */
uint64_t preview_budget(const Invocation *call);

/* Returns `value` if it fits, or else warns and returns its beginning with a note of its size.
 * The caller owns one reference. */
Tcl_Obj *preview_whole(Tcl_Obj *value, uint64_t budget);

/* Prints that, with control characters as text, and a newline. */
void preview_print_whole(Tcl_Obj *value, uint64_t budget);

#endif
