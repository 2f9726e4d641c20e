/* The commands that make lists and take them apart. */

#include "collections.h"

static int clamp(int64_t number, int least, int most)
{
    return number < least ? least : number > most ? most : (int)number;
}

static int result_set_items(Interp *interp, int count, Tcl_Obj *const items[])
{
    Tcl_Obj *list;

    if (count <= 0) {
        return TCL_OK;
    }
    list = list_reserve(interp, count);
    if (list) {
        list_push_all(list_inside(list), count, items);
    }
    return result_forward(interp, list);
}

static int list_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return result_set_items(interp, objc - 1, objv + 1);
}

static int llength_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int length;

    (void)objc;
    if (Tcl_ListObjLength(interp, objv[1], &length) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, length);
}

Tcl_Obj *list_of_indices(Tcl_Obj *word)
{
    int ignored;

    if (word->typePtr != &list_type && index_from_value(NULL, word, 0, &ignored) == TCL_OK) {
        return NULL;
    }
    return list_snapshot(NULL, word);
}

/* An index out of range gives the empty string, but those after it must still be indices. */
static int follow_indices(Interp *interp, Tcl_Obj *value, int count, Tcl_Obj *const indices[])
{
    value_retain(value);
    for (int i = 0; i < count; i++) {
        int position;
        const List *list = list_at_index(interp, value, indices[i], &position);

        if (!list) {
            value_release(value);
            return TCL_ERROR;
        }
        value_assign(&value, position >= 0 && position < list->count ? list->items[position]
                                                                     : Tcl_NewObj());
    }
    result_set(interp, value);
    value_release(value);
    return TCL_OK;
}

static int lindex_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *path = objc == 3 ? list_of_indices(objv[2]) : NULL;
    int status;

    if (!path) {
        return follow_indices(interp, objv[1], objc - 2, objv + 2);
    }
    status = follow_indices(interp, objv[1], list_inside(path)->count, list_inside(path)->items);
    value_free(path);
    return status;
}

/* Reads the words `list first last`, and cuts the range down to the list. */
static const List *read_range(Interp *interp, Tcl_Obj *const words[], int *first, int *count)
{
    int last;
    const List *list = list_at_index(interp, words[0], words[1], first);

    list = list ? list_at_index(interp, words[0], words[2], &last) : NULL;
    if (list) {
        *first = clamp(*first, 0, list->count);
        *count = clamp((int64_t)last - *first + 1, 0, list->count - *first);
    }
    return list;
}

static int lrange_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int first;
    int count;
    const List *list = read_range(interp, objv + 1, &first, &count);

    (void)objc;
    if (!list) {
        return TCL_ERROR;
    }
    /* Where little is kept, a copy also gives back the memory of the rest. */
    if (!list_is_private(objv[1]) || count < list->capacity / 4) {
        return result_set_items(interp, count, list->items + first);
    }
    list_splice(NULL, objv[1], first + count, list->count - first - count, 0, NULL);
    list_splice(NULL, objv[1], 0, first, 0, NULL);
    return result_set(interp, objv[1]);
}

/* The result is the list `value` with `count` items from `first` replaced. */
static int result_set_spliced(Interp *interp, Tcl_Obj *value, int first, int count, int added,
                              Tcl_Obj *const items[])
{
    const List *old = list_inside(value);
    Tcl_Obj *spliced;

    if (list_is_private(value)) {
        int status = list_splice(interp, value, first, count, added, items);

        return status == TCL_OK ? result_set(interp, value) : status;
    }
    spliced = list_reserve(interp, (int64_t)old->count - count + added);
    if (spliced) {
        list_push_all(list_inside(spliced), first, old->items);
        list_push_all(list_inside(spliced), added, items);
        list_push_all(list_inside(spliced), old->count - first - count, old->items + first + count);
    }
    return result_forward(interp, spliced);
}

static int lreplace_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int first;
    int count;

    if (!read_range(interp, objv + 1, &first, &count)) {
        return TCL_ERROR;
    }
    return result_set_spliced(interp, objv[1], first, count, objc - 4, objv + 4);
}

static int linsert_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const List *list = list_of(interp, objv[1]);
    int position;

    /* Here `end` is the place after the last item. */
    if (!list || index_from_value(interp, objv[2], list->count, &position) != TCL_OK) {
        return TCL_ERROR;
    }
    list = list_of(interp, objv[1]);
    if (!list) {
        return TCL_ERROR;
    }
    return result_set_spliced(interp, objv[1], clamp(position, 0, list->count), 0, objc - 3,
                              objv + 3);
}

static int lrepeat_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *repeated;
    int times;

    if (Tcl_GetIntFromObj(interp, objv[1], &times) != TCL_OK) {
        return TCL_ERROR;
    }
    if (times < 0) {
        return error_format(interp, "TCL OPERATION LREPEAT NEGARG",
                            "bad count \"%d\": must be integer >= 0", times);
    }
    repeated = list_reserve(interp, (int64_t)times * (objc - 2));
    for (int i = 0; repeated && objc > 2 && i < times; i++) {
        list_push_all(list_inside(repeated), objc - 2, objv + 2);
    }
    return result_forward(interp, repeated);
}

static int lreverse_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const List *list = list_of(interp, objv[1]);
    Tcl_Obj *reversed;

    (void)objc;
    if (!list) {
        return TCL_ERROR;
    }
    reversed = list->count == 0 ? objv[1] : list_reserve(interp, list->count);
    for (int i = list->count - 1; reversed && i >= 0; i--) {
        list_push(list_inside(reversed), list->items[i]);
    }
    return result_forward(interp, reversed);
}

static int lassign_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *snapshot = list_snapshot(interp, objv[1]);
    int names = objc - 2;
    int status = TCL_OK;
    const List *list;

    if (!snapshot) {
        return TCL_ERROR;
    }
    list = list_inside(snapshot);
    for (int i = 0; i < names && status == TCL_OK; i++) {
        if (!variable_set(interp, objv[2 + i], i < list->count ? list->items[i] : Tcl_NewObj())) {
            status = TCL_ERROR;
        }
    }
    if (status == TCL_OK && names < list->count) {
        status = result_set_items(interp, list->count - names, list->items + names);
    }
    value_free(snapshot);
    return status;
}

static int concat_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int64_t total = concat_count_items(objc - 1, objv + 1);
    List *list;

    if (total <= 0 || total > LIST_LONGEST || !list_is_private(objv[1])) {
        return result_set_text(interp, text_concat(objc - 1, objv + 1));
    }
    list = list_edit(interp, objv[1], (int)total - list_inside(objv[1])->count);
    if (!list) {
        return TCL_ERROR;
    }
    concat_push_items(list, objc - 2, objv + 2);
    return result_set(interp, objv[1]);
}

const Builtin list_commands[] = {
    {"concat", concat_cmd, 0, ANY, .usage = "?arg ...?", .edits_argument = true},
    {"lassign", lassign_cmd, 1, ANY, .usage = "list ?varName ...?"},
    {"lindex", lindex_cmd, 1, ANY, .usage = "list ?index ...?"},
    {"linsert", linsert_cmd, 2, ANY, .usage = "list index ?element ...?", .edits_argument = true},
    {"list", list_cmd, 0, ANY, .usage = "?arg ...?"},
    {"llength", llength_cmd, 1, 1, .usage = "list"},
    {"lrange", lrange_cmd, 3, 3, .usage = "list first last", .edits_argument = true},
    {"lrepeat", lrepeat_cmd, 1, ANY, .usage = "count ?value ...?"},
    {"lreplace", lreplace_cmd, 3, ANY, .usage = "list first last ?element ...?",
     .edits_argument = true},
    {"lreverse", lreverse_cmd, 1, 1, .usage = "list"},
    {0},
};
