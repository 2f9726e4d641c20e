/* Lists, and the indices that reach into lists and strings. */

#ifndef LIST_H
#define LIST_H

#include "text.h"

/* Copies of a value share one List until one of them changes. */
typedef struct List {
    int references;
    int count;
    int capacity;
    /* The string, if there is one, was made from the items. */
    bool canonical;
    Tcl_Obj *items[];
} List;

/* The limit of Tcl 8.6. */
enum { LIST_LONGEST = 536870909 };

/* `twoPtrValue.ptr1` is the List, never NULL. */
extern const Tcl_ObjType list_type;

List *list_convert(Tcl_Interp *interp, Tcl_Obj *value);

/* The List of a value that is known to be of list_type. */
static inline List *list_inside(const Tcl_Obj *value)
{
    return value->internalRep.twoPtrValue.ptr1;
}

/* Whether the value is a list whose string, if it has one, says nothing that its items do not. */
static inline bool list_is_canonical(const Tcl_Obj *value)
{
    return value->typePtr == &list_type && (!value->bytes || list_inside(value)->canonical);
}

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

/* A new, empty list with room for list_push. NULL, with an error, if that is too large. */
Tcl_Obj *list_reserve(Tcl_Interp *interp, int64_t capacity);

/* The list has room. */
static inline void list_push(List *list, Tcl_Obj *item)
{
    list->items[list->count++] = value_retain(item);
}

void list_push_all(List *list, int count, Tcl_Obj *const items[]);

List *list_make_editable(Tcl_Interp *interp, Tcl_Obj *value, int extra);

/* Readies an unshared value for a change of its items: it loses its string, and gets a List of its
 * own with room for `extra` more. NULL, with an error, if it is no list or would be too large. */
static inline List *list_edit(Tcl_Interp *interp, Tcl_Obj *value, int extra)
{
    if (LIKELY(value->typePtr == &list_type && !value->bytes)) {
        List *list = list_inside(value);

        if (LIKELY(list->references == 1 && list->capacity - list->count >= extra)) {
            return list;
        }
    }
    return list_make_editable(interp, value, extra);
}

/* As list_edit for one more item, for loops that make the items: it also fails if memory is short.
 */
static inline List *list_extend(Tcl_Interp *interp, Tcl_Obj *value)
{
    if (UNLIKELY(memory_is_short) && list_inside(value)->count >= MEMORY_FEW_ITEMS) {
        error_out_of_memory(interp);
        return NULL;
    }
    return list_edit(interp, value, 1);
}

/* Whether changing the items of this list where they are would be seen by nobody else. */
static inline bool list_is_private(const Tcl_Obj *value)
{
    return value->typePtr == &list_type && !Tcl_IsShared(value) &&
           list_inside(value)->references == 1;
}

/* As Tcl_ListObjReplace, for a range within the list and for items that the caller holds. */
int list_splice(Tcl_Interp *interp, Tcl_Obj *value, int first, int count, int added,
                Tcl_Obj *const items[]);

/* How many items `concat` would give, or -1 if it has to join strings to find out. */
int64_t concat_count_items(int count, Tcl_Obj *const parts[]);
/* Pushes those items. */
void concat_push_items(List *list, int count, Tcl_Obj *const parts[]);

typedef struct ListElement {
    /* Without the braces or quotes. NULL when the list has no more elements. */
    const char *start;
    int length;
    /* The text is the element itself: no backslash in it needs decoding. */
    bool literal;
} ListElement;

/* Finds the next element in the text of a list, and moves `*at` past it and the space after it. */
int list_scan(Tcl_Interp *interp, const char **at, const char *end, ListElement *element);

/* Whether an element that is written after this text needs a space before it. */
bool list_needs_space(const char *text, int length);

int index_parse(Tcl_Interp *interp, Tcl_Obj *value, int last, int *index);

/* Reads an index such as `3`, `end-1` or `2+3`, where `end` stands for `last`. The result is not
 * clamped to the range, only to that of an int. */
static inline int index_from_value(Tcl_Interp *interp, Tcl_Obj *value, int last, int *index)
{
    if (LIKELY(value->typePtr == &integer_type &&
               value->internalRep.wideValue == (int)value->internalRep.wideValue)) {
        *index = (int)value->internalRep.wideValue;
        return TCL_OK;
    }
    return index_parse(interp, value, last, index);
}

/* The type of `end` and `end-1`. */
extern const Tcl_ObjType end_offset_type;

#endif
