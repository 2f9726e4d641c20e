/* Borrowed pieces of text, and their lines. */

#ifndef CLI_SLICE_H
#define CLI_SLICE_H

#include "engine.h"

typedef struct {
    const char *text;
    size_t size;
} Slice;

Slice slice_of_string(const char *text);

/* Builds the value's string, so `value` is a name or has passed spelling_fits. NULL is empty. */
Slice slice_of(Tcl_Obj *value);

bool slice_equal(Slice first, Slice second);
bool slice_is(Slice slice, const char *text);

/* What follows the first `count` bytes. */
Slice slice_after(Slice slice, size_t count);
Slice slice_trim(Slice slice);

/* Takes the first line, without its newline, off `rest`. False when there is none left. */
bool slice_next_line(Slice *rest, Slice *line);

/* Takes the first character off `rest`, which is not empty. A byte that is not part of any
 * character comes back as minus its value. */
int slice_next_character(Slice *rest);

/* A full name less its leading "::". */
Slice slice_short_name(Tcl_Obj *name);

#endif
