/* Lists, and the indices that reach into lists and strings. */

#ifndef LIST_H
#define LIST_H

#include "value.h"

/* Copies of a value share one List until one of them changes. */
typedef struct List {
    int references;
    int count;
    int capacity;
    /* The string, if there is one, was made from the items. */
    bool canonical;
    Tcl_Obj *items[];
} List;

/* `twoPtrValue.ptr1` is the List, never NULL. */
extern const Tcl_ObjType list_type;

List *list_convert(Tcl_Interp *interp, Tcl_Obj *value);

/* Borrowed until the value changes its type. NULL, with an error, if it is no list. */
static inline List *list_of(Tcl_Interp *interp, Tcl_Obj *value)
{
    if (LIKELY(value->typePtr == &list_type)) {
        return value->internalRep.twoPtrValue.ptr1;
    }
    return list_convert(interp, value);
}

/* A new value with the same items, in constant time. Hold one while scripts run: they can change
 * the type of the original, but not of this. NULL, with an error, if it is no list. */
Tcl_Obj *list_snapshot(Tcl_Interp *interp, Tcl_Obj *value);

typedef struct ListElement {
    /* Without the braces or quotes. NULL when the list has no more elements. */
    const char *start;
    int length;
    /* The text is the element itself: no backslash in it needs decoding. */
    bool literal;
} ListElement;

/* Finds the next element in the text of a list, and moves `*at` past it and the space after it. */
int list_scan(Tcl_Interp *interp, const char **at, const char *end, ListElement *element);

/* Reads an index such as `3`, `end-1` or `2+3`, where `end` stands for `last`. The result is not
 * clamped to the range, only to that of an int. */
int index_from_value(Tcl_Interp *interp, Tcl_Obj *value, int last, int *index);

#endif
