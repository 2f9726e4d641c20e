/* Printing values: within a line, or in full as far as memory allows. */

#ifndef CLI_PREVIEW_H
#define CLI_PREVIEW_H

#include "cli.h"
#include "screen.h"
#include "spelling.h"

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
