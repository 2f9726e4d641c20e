/* Lists as arrays of values. */

#include "render.h"

static size_t list_size(int64_t capacity)
{
    return sizeof(List) + (size_t)capacity * sizeof(Tcl_Obj *);
}

/* As realloc: `list` may be NULL, and is left as it is after a failure. */
static List *list_resize(Tcl_Interp *interp, List *list, int64_t capacity)
{
    List *moved;

    if (capacity > LIST_LONGEST) {
        error_format(interp, "TCL MEMORY", "max length of a Tcl list (%d elements) exceeded",
                     LIST_LONGEST);
        return NULL;
    }
    /* malloc would round an even capacity up anyway. */
    capacity |= 1;
    moved = memory_try_resize(list, list_size(capacity));
    if (!moved) {
        error_format(interp, "TCL MEMORY", "list creation failed: unable to alloc %zu bytes",
                     list_size(capacity));
        return NULL;
    }
    if (!list) {
        *moved = (List){.references = 1};
    }
    moved->capacity = (int)capacity;
    return moved;
}

static Tcl_Obj *install(Tcl_Obj *value, List *list)
{
    value->typePtr = &list_type;
    value->internalRep.twoPtrValue.ptr1 = list;
    return value;
}

static void free_list(Tcl_Obj *value)
{
    List *list = list_inside(value);

    if (--list->references > 0) {
        return;
    }
    for (int i = 0; i < list->count; i++) {
        value_release(list->items[i]);
    }
    free(list);
}

static void share_list(Tcl_Obj *original, Tcl_Obj *copy)
{
    list_inside(original)->references++;
    install(copy, list_inside(original));
}

static int set_list_from_any(Tcl_Interp *interp, Tcl_Obj *value)
{
    return list_of(interp, value) ? TCL_OK : TCL_ERROR;
}

const Tcl_ObjType list_type = {"list", free_list, share_list, render_or_stand_in,
                               set_list_from_any};

Tcl_Obj *list_reserve(Tcl_Interp *interp, int64_t capacity)
{
    List *list = list_resize(interp, NULL, capacity);

    return list ? install(value_allocate(), list) : NULL;
}

void list_push_all(List *list, int count, Tcl_Obj *const items[])
{
    Tcl_Obj **out = list->items + list->count;

    for (int i = 0; i < count; i++) {
        out[i] = value_retain(items[i]);
    }
    list->count += count;
}

/* Moves the items of the new list `source` into `value`, in place of its typed form. */
static List *adopt(Tcl_Obj *value, Tcl_Obj *source)
{
    List *list = list_inside(source);

    value_recycle(source);
    value_clear_type(value);
    install(value, list);
    return list;
}

static Tcl_Obj *flatten_dict(Tcl_Interp *interp, const Dict *dict)
{
    Tcl_Obj *flat = list_reserve(interp, 2 * (int64_t)dict_size(dict));
    Tcl_Obj *pair[2];

    for (int cursor = 0; flat && dict_next(dict, &cursor, &pair[0], &pair[1]);) {
        list_push_all(list_inside(flat), 2, pair);
    }
    return flat;
}

List *list_convert(Tcl_Interp *interp, Tcl_Obj *value)
{
    const Dict *dict = value->typePtr == &dict_type ? dict_of(NULL, value) : NULL;
    Tcl_Obj *source = dict && !(value->bytes && dict->repeats_keys)
                          ? flatten_dict(interp, dict)
                          : list_parse(interp, value, false);

    return source ? adopt(value, source) : NULL;
}

Tcl_Obj *list_snapshot(Tcl_Interp *interp, Tcl_Obj *value)
{
    Tcl_Obj *snapshot = NULL;

    if (list_of(interp, value)) {
        snapshot = value_allocate();
        share_list(value, snapshot);
    }
    return snapshot;
}

/* A list with the same items that nobody shares, with room for `capacity`. */
static List *own_list(Tcl_Interp *interp, List *list, int64_t capacity)
{
    List *copy;

    if (list->references == 1) {
        return list_resize(interp, list, capacity);
    }
    copy = list_resize(interp, NULL, capacity);
    if (copy) {
        list_push_all(copy, list->count, list->items);
        list->references--;
    }
    return copy;
}

List *list_make_editable(Tcl_Interp *interp, Tcl_Obj *value, int extra)
{
    List *list = list_of(interp, value);
    int64_t needed;

    if (!list) {
        return NULL;
    }
    needed = (int64_t)list->count + extra;
    if (list->references > 1 || needed > list->capacity) {
        List *roomy = extra > 0 ? own_list(NULL, list, 2 * needed) : NULL;

        list = roomy ? roomy : own_list(interp, list, needed);
        if (!list) {
            /* Whoever passes no interpreter counts on success. */
            if (!interp) {
                value_report_overflow();
            }
            return NULL;
        }
        install(value, list);
    }
    list->canonical = false;
    value_clear_string(value);
    return list;
}

Tcl_Obj *Tcl_NewListObj(int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *value;

    if (objc <= 0) {
        return Tcl_NewObj();
    }
    value = list_reserve(NULL, objc);
    if (!value) {
        Tcl_Panic("list creation failed: unable to alloc %zu bytes", list_size(objc));
    }
    list_push_all(list_inside(value), objv ? objc : 0, objv);
    return value;
}

void Tcl_SetListObj(Tcl_Obj *value, int objc, Tcl_Obj *const objv[])
{
    value_require_unshared(value, __func__);
    if (objc <= 0) {
        Tcl_SetStringObj(value, "", 0);
        return;
    }
    adopt(value, Tcl_NewListObj(objc, objv));
    value_clear_string(value);
}

int Tcl_ListObjGetElements(Tcl_Interp *interp, Tcl_Obj *list, int *objc, Tcl_Obj ***objv)
{
    List *items;

    if (list->bytes == value_empty_string) {
        *objc = 0;
        *objv = NULL;
        return TCL_OK;
    }
    items = list_of(interp, list);
    if (!items) {
        return TCL_ERROR;
    }
    *objc = items->count;
    *objv = items->items;
    return TCL_OK;
}

int Tcl_ListObjLength(Tcl_Interp *interp, Tcl_Obj *list, int *length)
{
    Tcl_Obj **items;

    return Tcl_ListObjGetElements(interp, list, length, &items);
}

int Tcl_ListObjIndex(Tcl_Interp *interp, Tcl_Obj *list, int index, Tcl_Obj **item)
{
    Tcl_Obj **items;
    int count;

    if (Tcl_ListObjGetElements(interp, list, &count, &items) != TCL_OK) {
        return TCL_ERROR;
    }
    *item = index >= 0 && index < count ? items[index] : NULL;
    return TCL_OK;
}

int Tcl_ListObjAppendElement(Tcl_Interp *interp, Tcl_Obj *list, Tcl_Obj *item)
{
    List *items;

    value_require_unshared(list, __func__);
    items = list_edit(interp, list, 1);
    if (!items) {
        return TCL_ERROR;
    }
    list_push(items, item);
    return TCL_OK;
}

int Tcl_ListObjAppendList(Tcl_Interp *interp, Tcl_Obj *list, Tcl_Obj *items)
{
    const List *more = list_of(interp, items);

    return more ? Tcl_ListObjReplace(interp, list, INT_MAX, 0, more->count, more->items)
                : TCL_ERROR;
}

int list_splice(Tcl_Interp *interp, Tcl_Obj *value, int first, int count, int added,
                Tcl_Obj *const items[])
{
    List *list = list_edit(interp, value, added > count ? added - count : 0);

    if (!list) {
        return TCL_ERROR;
    }
    for (int i = first; i < first + count; i++) {
        value_release(list->items[i]);
    }
    if (added != count) {
        memmove(list->items + first + added, list->items + first + count,
                (size_t)(list->count - first - count) * sizeof(Tcl_Obj *));
    }
    for (int i = 0; i < added; i++) {
        list->items[first + i] = value_retain(items[i]);
    }
    list->count += added - count;
    return TCL_OK;
}

int Tcl_ListObjReplace(Tcl_Interp *interp, Tcl_Obj *list, int first, int count, int objc,
                       Tcl_Obj *const objv[])
{
    const List *items;
    Tcl_Obj *added;
    int status;

    value_require_unshared(list, __func__);
    objc = objv && objc > 0 ? objc : 0;
    items = list_of(interp, list);
    added = items ? list_reserve(interp, objc) : NULL;
    if (!added) {
        return TCL_ERROR;
    }
    /* The new items may be the list's own, or those of an item that is about to go. */
    list_push_all(list_inside(added), objc, objv);
    first = first < 0 ? 0 : first > items->count ? items->count : first;
    count = count < 0 ? 0 : count > items->count - first ? items->count - first : count;
    status = list_splice(interp, list, first, count, objc, list_inside(added)->items);
    value_free(added);
    return status;
}
