/* Going through two sorted arrays side by side. Their items are structs that begin with keys. */

#ifndef STATE_MERGE_H
#define STATE_MERGE_H

#include "state.h"

typedef struct {
    const char *items[2];
    size_t counts[2];
    size_t item_size, key_count;
} Merge;

/* For arrays whose items have one key. */
#define MERGE(first, first_count, second, second_count)                               \
    {                                                                                 \
        {(const char *)(first), (const char *)(second)}, {first_count, second_count}, \
            sizeof *(first), 1                                                        \
    }

/* Gives the next item of each side, or of one side if the other lacks its key. */
static inline bool merge_next(Merge *merge, const void *pair[2])
{
    int order = (merge->counts[0] == 0) - (merge->counts[1] == 0);

    if (merge->counts[0] == 0 && merge->counts[1] == 0) {
        return false;
    }
    if (order == 0) {
        order = state_compare_fields((const void *)merge->items[0], (const void *)merge->items[1],
                                     merge->key_count);
    }
    for (int side = 0; side < 2; side++) {
        pair[side] = (side == 0 ? order <= 0 : order >= 0) ? merge->items[side] : NULL;
        if (pair[side] != NULL) {
            merge->items[side] += merge->item_size;
            merge->counts[side]--;
        }
    }
    return true;
}

static inline Tcl_Obj *merge_key(const void *const pair[2])
{
    return *(Tcl_Obj *const *)(pair[0] != NULL ? pair[0] : pair[1]);
}

#endif
