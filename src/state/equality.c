/* Whether two values have the same string, found without building the strings of lists. */

#include <stdlib.h>

#include "contents.h"
#include "objects.h"
#include "state.h"

typedef struct {
    Tcl_Obj *first, *second;
} Pair;

typedef struct {
    Pair *pending;
    size_t count, capacity;
    Tcl_HashTable seen;   /* the pairs of lists whose items are or were pending */
    Tcl_Obj *temporaries; /* keeps alive the lists that were parsed, and so their addresses */
} Comparison;

static bool texts_equal(Pair pair)
{
    Tcl_Obj *first = contents_hold_text(pair.first);
    Tcl_Obj *second = contents_hold_text(pair.second);
    bool equal = state_compare_names(first, second) == 0;

    object_drop(first);
    object_drop(second);
    return equal;
}

/* The list whose string, as Tcl makes it, is that of `value`; NULL if there is none. */
static Tcl_Obj *as_canonical_list(Comparison *comparison, Tcl_Obj *value)
{
    Tcl_Obj *text;
    Tcl_Obj *list;
    Tcl_Size count;

    if (contents_is_bare(value)) {
        return value;
    }
    text = contents_hold_text(value);
    list = Tcl_NewStringObj(text->bytes, text->length);
    object_drop(text);
    Tcl_ListObjAppendElement(NULL, comparison->temporaries, list);
    if (Tcl_ListObjLength(NULL, list, &count) != TCL_OK) {
        return NULL;
    }
    if (count == 0) {
        return list->length == 0 ? list : NULL;
    }
    return contents_has_own_string(list) ? NULL : list;
}

/* Returns false if the lists differ already in their lengths. */
static bool push_items(Comparison *comparison, Pair pair)
{
    Tcl_Obj *first_list = as_canonical_list(comparison, pair.first);
    Tcl_Obj *second_list = as_canonical_list(comparison, pair.second);
    Contents first;
    Contents second;
    bool same_length;

    if (first_list == NULL || second_list == NULL) {
        return false;
    }
    first = contents_open(first_list);
    second = contents_open(second_list);
    same_length = first.count == second.count;
    for (size_t i = 0; same_length && i < first.count; i++) {
        comparison->pending =
            state_grow(comparison->pending, comparison->count, &comparison->capacity, sizeof pair);
        comparison->pending[comparison->count++] = (Pair){first.items[i], second.items[i]};
    }
    contents_close(&first);
    contents_close(&second);
    return same_length;
}

static bool may_be_equal(Comparison *comparison, Pair pair)
{
    int unseen;

    if (pair.first == pair.second) {
        return true;
    }
    if (!contents_is_bare(pair.first) && !contents_is_bare(pair.second)) {
        return texts_equal(pair);
    }
    Tcl_CreateHashEntry(&comparison->seen, (const char *)&pair, &unseen);
    return !unseen || push_items(comparison, pair);
}

bool contents_equal(Tcl_Obj *first, Tcl_Obj *second)
{
    Comparison comparison = {0};
    bool equal;

    if (first == second) {
        return true;
    }
    Tcl_InitHashTable(&comparison.seen, sizeof(Pair) / sizeof(int));
    comparison.temporaries = object_hold(Tcl_NewObj());
    equal = may_be_equal(&comparison, (Pair){first, second});
    while (equal && comparison.count > 0) {
        equal = may_be_equal(&comparison, comparison.pending[--comparison.count]);
    }
    object_drop(comparison.temporaries);
    Tcl_DeleteHashTable(&comparison.seen);
    free(comparison.pending);
    return equal;
}
