/* Removes known texts from values, wherever in them they stand. */

#ifndef STATE_SCRUB_H
#define STATE_SCRUB_H

#include "state.h"

/* One word, so that a list or a script keeps its shape. */
#define SCRUB_MARK "<hidden>"

typedef struct {
    Tcl_Obj **texts;
    size_t count, capacity;
    bool sorted;
    bool begins_with[256];
    Tcl_HashTable results; /* from each value that was looked at to what stands for it */
} Scrubber;

void scrub_init(Scrubber *scrubber);
void scrub_free(Scrubber *scrubber);

/* Adds the string of `text`, which must not be a large list or dict, to what is removed. */
void scrub_add(Scrubber *scrubber, Tcl_Obj *text);

/* Has `value` itself, but no other value with its string, replaced wherever it is held. */
void scrub_replace(Scrubber *scrubber, Tcl_Obj *value, Tcl_Obj *result);

/* Returns `value`, or a copy with SCRUB_MARK in place of each text that the scrubber keeps alive.
 * `value` must outlive the scrubber. */
Tcl_Obj *scrub_value(Scrubber *scrubber, Tcl_Obj *value);

#endif
