/* Dicts: maps from strings to values that remember the order of their keys. */

#ifndef DICT_H
#define DICT_H

#include "value.h"

typedef struct Dict Dict;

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

int dict_size(const Dict *dict);
/* Borrowed, or NULL. */
Tcl_Obj *dict_find(const Dict *dict, Tcl_Obj *key);
/* Walks the entries in order. `*cursor` starts at 0. */
bool dict_next(const Dict *dict, int *cursor, Tcl_Obj **key, Tcl_Obj **value);

#endif
