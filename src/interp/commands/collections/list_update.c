/* The commands that change a list in a variable: lappend and lset. */

#include "collections.h"

static Tcl_Obj *list_unshare(Interp *interp, Tcl_Obj *value)
{
    return Tcl_IsShared(value) ? list_snapshot(interp, value) : value;
}

static Tcl_Obj *lappend_apply(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[])
{
    Tcl_Obj *value;
    List *list;

    if (old && count == 0) {
        return list_of(interp, old) ? old : NULL;
    }
    value = old ? list_unshare(interp, old) : list_reserve(interp, count);
    list = value ? list_edit(interp, value, count) : NULL;
    if (!list) {
        return update_abandon(value, old);
    }
    list_push_all(list, count, words);
    return value;
}

/* Turns the indices into positions, each of which is in its list or just after it. */
static int resolve_path(Interp *interp, Tcl_Obj *value, int depth, Tcl_Obj *const indices[],
                        int positions[])
{
    int status = TCL_OK;

    value_retain(value);
    for (int i = 0; i < depth && status == TCL_OK; i++) {
        const List *list = list_at_index(interp, value, indices[i], &positions[i]);

        if (!list) {
            status = TCL_ERROR;
        } else if (positions[i] < 0 || positions[i] > list->count) {
            status = error_format(interp, "TCL OPERATION LSET BADINDEX", "list index out of range");
        } else if (i + 1 < depth) {
            value_assign(&value,
                         positions[i] < list->count ? list->items[positions[i]] : Tcl_NewObj());
        }
    }
    value_release(value);
    return status;
}

/* `value` is unshared and the path is resolved, so only a lack of memory can stop this. */
static bool store_along(Interp *interp, Tcl_Obj *value, int depth, const int positions[],
                        Tcl_Obj *item)
{
    for (int i = 0; i < depth; i++) {
        List *list = list_of(interp, value);

        list = list ? list_edit(interp, value, positions[i] == list->count) : NULL;
        if (!list) {
            return false;
        }
        if (positions[i] == list->count) {
            list_push(list, Tcl_NewObj());
        }
        value = i + 1 < depth ? list_unshare(interp, list->items[positions[i]]) : item;
        if (!value) {
            return false;
        }
        value_assign(&list->items[positions[i]], value);
    }
    return true;
}

static Tcl_Obj *set_at(Interp *interp, Tcl_Obj *old, int depth, Tcl_Obj *const indices[],
                       Tcl_Obj *item)
{
    Tcl_Obj *value = NULL;
    int *positions;

    if (depth == 0) {
        return item;
    }
    positions = stack_push(interp->thread, (size_t)depth * sizeof *positions);
    if (resolve_path(interp, old, depth, indices, positions) == TCL_OK) {
        value = list_unshare(interp, old);
    }
    if (value && !store_along(interp, value, depth, positions, item)) {
        value = update_abandon(value, old);
    }
    stack_pop(interp->thread, positions);
    return value;
}

/* Where the item is held if it can simply be replaced, as it can in most loops; or else NULL. */
static Tcl_Obj **find_ready_place(Tcl_Obj *value, int depth, Tcl_Obj *const indices[])
{
    Tcl_Obj **place = NULL;

    for (int i = 0; i < depth; i++, value = *place) {
        List *list = list_inside(value);

        if (!list_is_private(value) || value->bytes || indices[i]->typePtr != &integer_type ||
            (uint64_t)indices[i]->internalRep.wideValue >= (uint64_t)list->count) {
            return NULL;
        }
        place = &list->items[indices[i]->internalRep.wideValue];
    }
    return place;
}

static Tcl_Obj *lset_apply(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[])
{
    Tcl_Obj *item = words[count - 1];
    Tcl_Obj **place = find_ready_place(old, count - 1, words);
    Tcl_Obj *path;
    Tcl_Obj *value;

    if (LIKELY(place)) {
        value_assign(place, item);
        return old;
    }
    path = count == 2 ? list_of_indices(words[0]) : NULL;
    if (!path) {
        return set_at(interp, old, count - 1, words, item);
    }
    value = set_at(interp, old, list_inside(path)->count, list_inside(path)->items, item);
    value_free(path);
    return value;
}

const Update lappend_update = {.apply = lappend_apply};
static const Update lset_update = {.apply = lset_apply, .needs_value = true};

static int lappend_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return variable_update(interp, &lappend_update, objc, objv);
}

static int lset_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return variable_update(interp, &lset_update, objc, objv);
}

const Builtin list_update_commands[] = {
    {"lappend", lappend_cmd, 1, ANY, .usage = "varName ?value ...?", .update = &lappend_update},
    {"lset", lset_cmd, 2, ANY, .usage = "listVar ?index? ?index ...? value",
     .update = &lset_update},
    {0},
};
