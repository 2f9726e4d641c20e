/* Printing the stack of a state.
 *
 * People number frames from the outside in, so #0 is the global level, as in uplevel. An index
 * counts from the innermost, as in TclSnap_FrameAt. */

#ifndef CLI_FRAMES_H
#define CLI_FRAMES_H

#include "cli.h"

size_t frames_count(TclSnap_State state);

/* The number of the frame at `index`; 0 if there is no stack. */
size_t frames_number(TclSnap_State state, size_t index);

/* Finds the index of frame #`number`, or of the innermost if that is negative. Complains if there
 * is no such frame. */
bool frames_choose(TclSnap_State state, int64_t number, size_t *index);

/* How much of a frame to print besides its call and its place. */
typedef struct {
    int context;   /* lines of its procedure before the one that it had reached */
    bool rest;     /* and the lines after it */
    size_t locals; /* at most; 0 for as many as one line holds */
    bool follows;  /* the frame just inside it was printed, so need not be repeated */
} Detail;

/* The whole procedure, and all locals. */
#define DETAIL_FULL ((Detail){.context = INT_MAX, .rest = true, .locals = SIZE_MAX})

void frames_print_one(TclSnap_State state, size_t index, Detail detail);

/* Prints the stack innermost first, with recursion folded unless `all`. */
void frames_print_stack(TclSnap_State state, bool all);

/* Prints one line a frame, and marks the frame `current`. */
void frames_print_outline(TclSnap_State state, size_t current);

#endif
