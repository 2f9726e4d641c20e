/* Dicts: maps from strings to values that remember the order of their keys. */

#ifndef DICT_H
#define DICT_H

#include "value.h"

typedef struct DictSlot DictSlot;

typedef struct DictEntry {
    /* Both are NULL where an entry was removed. */
    Tcl_Obj *key;
    Tcl_Obj *value;
} DictEntry;

typedef struct Dict {
    int references;
    int count;
    /* The entries lie from `first` up to `used`, in order. */
    int first;
    int used;
    int capacity;
    /* The string, if there is one, names a key twice, and so says more than the entries do. */
    bool repeats_keys;
    /* A hash index of twice the capacity. A small dict has none, and is searched in order. */
    DictSlot *slots;
    DictEntry entries[];
} Dict;

/* `twoPtrValue.ptr1` is the Dict, which copies of a value share until one of them changes. */
extern const Tcl_ObjType dict_type;

Dict *dict_convert(Tcl_Interp *interp, Tcl_Obj *value);

/* Borrowed until the value changes its type. NULL, with an error, if it is no dict. */
static inline Dict *dict_of(Tcl_Interp *interp, Tcl_Obj *value)
{
    if (LIKELY(value->typePtr == &dict_type)) {
        return value->internalRep.twoPtrValue.ptr1;
    }
    return dict_convert(interp, value);
}

/* As list_snapshot. */
Tcl_Obj *dict_snapshot(Tcl_Interp *interp, Tcl_Obj *value);

static inline int dict_size(const Dict *dict)
{
    return dict->count;
}

/* Borrowed, or NULL. */
Tcl_Obj *dict_find(const Dict *dict, Tcl_Obj *key);

/* Walks the entries in order. `*cursor` starts at 0. */
static inline bool dict_next(const Dict *dict, int *cursor, Tcl_Obj **key, Tcl_Obj **value)
{
    for (int at = *cursor > dict->first ? *cursor : dict->first; at < dict->used; at++) {
        if (dict->entries[at].key) {
            *key = dict->entries[at].key;
            *value = dict->entries[at].value;
            *cursor = at + 1;
            return true;
        }
    }
    return false;
}

/* A new, empty dict with room for `count` entries, if that can be had. */
Tcl_Obj *dict_reserve(int count);

/* These, and dict_open_path, change an unshared value of dict_type. Without the memory for that
 * they leave its entries as they are, report it (value_report_overflow) and return false or NULL.
 */
bool dict_put(Tcl_Obj *dict, Tcl_Obj *key, Tcl_Obj *value);
bool dict_remove(Tcl_Obj *dict, Tcl_Obj *key);
/* Where the value of `key` is held, until the next change. If the key is new that holds NULL, and
 * the caller must store a reference there. */
Tcl_Obj **dict_place(Tcl_Obj *dict, Tcl_Obj *key);

/* The dict that `keys` lead to, borrowed. NULL, with an error, if a key is missing or a value on
 * the way is no dict. */
Tcl_Obj *dict_descend(Tcl_Interp *interp, Tcl_Obj *dict, int count, Tcl_Obj *const keys[]);
/* The same, but a missing key is no error and leaves NULL in `*inner`. */
int dict_follow(Tcl_Interp *interp, Tcl_Obj *dict, int count, Tcl_Obj *const keys[],
                Tcl_Obj **inner);
/* For a path that dict_follow took in an unshared dict: makes each dict on it exist and be
 * unshared, and returns the innermost. */
Tcl_Obj *dict_open_path(Tcl_Obj *dict, int count, Tcl_Obj *const keys[]);
/* Sets `key "..." not known in dictionary`. Returns TCL_ERROR. */
int dict_error_unknown_key(Tcl_Interp *interp, Tcl_Obj *key);

#endif
