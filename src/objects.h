/* Small conveniences for holding and reading values. */

#ifndef OBJECTS_H
#define OBJECTS_H

#include <string.h>

#include "engine.h"

/* Takes a reference to a value that may be NULL, and returns the value. */
static inline Tcl_Obj *object_hold(Tcl_Obj *value)
{
    if (value != NULL) {
        Tcl_IncrRefCount(value);
    }
    return value;
}

static inline void object_drop(Tcl_Obj *value)
{
    if (value != NULL) {
        Tcl_DecrRefCount(value);
    }
}

/* Stores a reference in *field and drops what was there. Either may be NULL. */
static inline void object_replace(Tcl_Obj **field, Tcl_Obj *value)
{
    object_hold(value);
    object_drop(*field);
    *field = value;
}

static inline Tcl_Obj *object_from_text(const char *text)
{
    return Tcl_NewStringObj(text, -1);
}

static inline bool object_is(Tcl_Obj *value, const char *text)
{
    return strcmp(Tcl_GetString(value), text) == 0;
}

/* What a dict holds under `key`, borrowed; NULL if nothing. */
static inline Tcl_Obj *object_get(Tcl_Obj *dict, const char *key)
{
    Tcl_Obj *name = object_hold(object_from_text(key));
    Tcl_Obj *value = NULL;

    Tcl_DictObjGet(NULL, dict, name, &value);
    object_drop(name);
    return value;
}

/* Returns a new list of the words in `text`, which the caller drops and which keeps *words
 * alive. `text` is not converted. If it is not a list, returns NULL and no words. */
static inline Tcl_Obj *object_split(Tcl_Obj *text, Tcl_Size *count, Tcl_Obj ***words)
{
    Tcl_Obj *list = object_hold(Tcl_DuplicateObj(text));

    if (Tcl_ListObjGetElements(NULL, list, count, words) != TCL_OK) {
        object_drop(list);
        *count = 0;
        *words = NULL;
        return NULL;
    }
    return list;
}

#endif
