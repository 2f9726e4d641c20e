/* Looking into values, and comparing them, without converting them. */

#include "contents.h"

#include <stdlib.h>

#include "objects.h"
#include "state.h"

static Contents open_dict(Tcl_Obj *dict)
{
    Contents contents = {.allocated = true};
    Tcl_DictSearch search;
    Tcl_Obj *key;
    Tcl_Obj *value;
    Tcl_Size size;
    int done;

    Tcl_DictObjSize(NULL, dict, &size);
    contents.items = reallocarray(NULL, 2 * (size_t)size + 1, sizeof *contents.items);
    if (contents.items == NULL) {
        Tcl_Panic("tclsnap: out of memory for a dict");
    }
    Tcl_DictObjFirst(NULL, dict, &search, &key, &value, &done);
    for (; !done; Tcl_DictObjNext(&search, &key, &value, &done)) {
        contents.items[contents.count++] = key;
        contents.items[contents.count++] = value;
    }
    return contents;
}

Contents contents_open(Tcl_Obj *value)
{
    EngineKind kind = engine_value_kind(value);
    Contents contents = {0};
    Tcl_Size count;

    if (kind == ENGINE_DICT) {
        return open_dict(value);
    }
    if (kind == ENGINE_LIST) {
        Tcl_ListObjGetElements(NULL, value, &count, &contents.items);
        contents.count = (size_t)count;
    }
    return contents;
}

void contents_close(Contents *contents)
{
    if (contents->allocated) {
        free(contents->items);
    }
    *contents = (Contents){0};
}

bool contents_has_items(Tcl_Obj *value)
{
    EngineKind kind = engine_value_kind(value);

    return kind == ENGINE_LIST || kind == ENGINE_DICT;
}

/* ---- Strings of their own ---- */

/* Parsing leaves a string in each item. So a list that holds a list without one was not parsed: Tcl
 * made its string, and building that again could take any amount of memory. */
static Tcl_Obj *rebuild_list(Tcl_Obj *value)
{
    Contents contents = contents_open(value);
    size_t i = 0;
    Tcl_Obj *list;

    while (i < contents.count &&
           (contents.items[i]->bytes != NULL || !contents_has_items(contents.items[i]))) {
        i++;
    }
    list = i < contents.count ? value : Tcl_NewListObj((Tcl_Size)contents.count, contents.items);
    contents_close(&contents);
    return list;
}

/* A value of the same type and content, whose string is the one that Tcl makes. */
static Tcl_Obj *rebuild(Tcl_Obj *value, EngineKind kind)
{
    Tcl_WideInt integer;
    double real;
    Tcl_Size size;
    const unsigned char *bytes;

    switch (kind) {
    case ENGINE_INTEGER:
        Tcl_GetWideIntFromObj(NULL, value, &integer);
        return Tcl_NewWideIntObj(integer);
    case ENGINE_DOUBLE:
        Tcl_GetDoubleFromObj(NULL, value, &real);
        return Tcl_NewDoubleObj(real);
    case ENGINE_BYTES:
        bytes = Tcl_GetByteArrayFromObj(value, &size);
        return Tcl_NewByteArrayObj(bytes, size);
    default:
        return rebuild_list(value);
    }
}

bool contents_has_own_string(Tcl_Obj *value)
{
    EngineKind kind;
    Tcl_Obj *rebuilt;
    bool own;

    if (value->bytes == NULL || (kind = engine_value_kind(value)) == ENGINE_TEXT) {
        return false;
    }
    rebuilt = object_hold(rebuild(value, kind));
    own = state_compare_names(value, rebuilt) != 0;
    object_drop(rebuilt);
    return own;
}

Tcl_Obj *contents_hold_text(Tcl_Obj *value)
{
    Tcl_Obj *text = object_hold(value->bytes != NULL ? value : Tcl_DuplicateObj(value));

    Tcl_GetString(text);
    return text;
}

/* ---- Equality ---- */

typedef struct {
    Tcl_Obj *first, *second;
} Pair;

typedef struct {
    Pair *pending;
    size_t count, capacity;
    Tcl_HashTable seen;   /* the pairs of lists whose items are or were pending */
    Tcl_Obj *temporaries; /* keeps alive the lists that were parsed, and so their addresses */
} Comparison;

static bool is_bare_container(Tcl_Obj *value)
{
    return value->bytes == NULL && contents_has_items(value);
}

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

    if (is_bare_container(value)) {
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
    if (!is_bare_container(pair.first) && !is_bare_container(pair.second)) {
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
