/* Printing the lines in which two texts differ. */

#ifndef CLI_LINES_H
#define CLI_LINES_H

#include "slice.h"

/* Removed lines have a "-", and added ones a "+". A long line starts where it begins to differ. */
void lines_print_changes(Slice before, Slice after);

#endif
