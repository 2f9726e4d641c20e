/* The `array` command. */

#include "array.h"

#include "dict.h"
#include "families.h"
#include "list.h"
#include "trace.h"

static Array *array_of(const Var *var)
{
    return variable_kind(var) == VAR_ARRAY ? var->as.array : NULL;
}

static int fire_array_traces(Interp *interp, const Access *access)
{
    if (!(access->var->tag & VAR_TRACED) || variable_is_scalar(access->var)) {
        return TCL_OK;
    }
    return trace_variable(interp, access, TCL_LEAVE_ERR_MSG | SCOPE_FLAGS, TCL_TRACE_ARRAY);
}

int array_locate(Interp *interp, Tcl_Obj *name, Array **array)
{
    Access access;
    int status;

    *array = NULL;
    if (!access_begin(interp, interp->frame, &(Place){.name = name}, 0, "access", &access)) {
        return TCL_OK;
    }
    status = fire_array_traces(interp, &access);
    *array = array_of(access.var);
    access_end(&access);
    return status;
}

typedef enum Matching { MATCH_EXACT, MATCH_GLOB, MATCH_REGEXP } Matching;

/* 1, 0, or -1 after an error. */
static int key_matches(Interp *interp, Tcl_Obj *key, Tcl_Obj *pattern, Matching matching)
{
    if (!pattern) {
        return 1;
    }
    return matching == MATCH_REGEXP ? Tcl_RegExpMatchObj(interp, key, pattern)
                                    : Tcl_StringMatch(value_string(key), value_string(pattern));
}

/* A reference to a list of the matching keys that have values. NULL after an error. */
static Tcl_Obj *matching_keys(Interp *interp, Array *array, Tcl_Obj *pattern, Matching matching)
{
    Tcl_Obj *keys = value_retain(Tcl_NewListObj(0, NULL));

    if (pattern && (matching == MATCH_EXACT ||
                    (matching == MATCH_GLOB && pattern_is_literal(value_string(pattern))))) {
        const Var *element = array_element(array, pattern, false);

        if (element && variable_is_scalar(element)) {
            Tcl_ListObjAppendElement(NULL, keys, pattern);
        }
        return keys;
    }
    TABLE_FOR_EACH(node, &array->elements) {
        int matches = variable_is_scalar(variable_of_node(node))
                          ? key_matches(interp, node->name, pattern, matching)
                          : 0;

        if (matches < 0) {
            value_release(keys);
            return NULL;
        }
        if (matches) {
            Tcl_ListObjAppendElement(NULL, keys, node->name);
        }
    }
    return keys;
}

static int array_exists_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Array *array;

    (void)objc;
    if (array_locate(interp, objv[1], &array) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, array != NULL);
}

static int array_size_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Array *array;

    (void)objc;
    if (array_locate(interp, objv[1], &array) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, array ? array_size(array) : 0);
}

static int array_names_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const modes[] = {"-exact", "-glob", "-regexp", NULL};
    int mode = MATCH_GLOB;
    Tcl_Obj *keys;
    Array *array;

    if (array_locate(interp, objv[1], &array) != TCL_OK ||
        (objc == 4 && Tcl_GetIndexFromObj(interp, objv[2], modes, "option", 0, &mode) != TCL_OK)) {
        return TCL_ERROR;
    }
    if (!array) {
        return TCL_OK;
    }
    keys = matching_keys(interp, array, objc > 2 ? objv[objc - 1] : NULL, (Matching)mode);
    if (!keys) {
        return TCL_ERROR;
    }
    result_set(interp, keys);
    value_release(keys);
    return TCL_OK;
}

/* Appends the pairs directly. False, leaving the rest, as soon as it meets a trace. */
static bool get_untraced(Array *array, Tcl_Obj *pattern, Tcl_Obj *pairs)
{
    if ((array->var->tag & VAR_TRACED) || (pattern && pattern_is_literal(value_string(pattern)))) {
        return false;
    }
    TABLE_FOR_EACH(node, &array->elements) {
        Var *element = variable_of_node(node);

        if (element->tag & VAR_TRACED) {
            return false;
        }
        if (variable_is_scalar(element) && key_matches(NULL, node->name, pattern, MATCH_GLOB)) {
            Tcl_ListObjAppendElement(NULL, pairs, node->name);
            Tcl_ListObjAppendElement(NULL, pairs, variable_value(element));
        }
    }
    return true;
}

/* An element that a trace fails or unsets is left out, as long as the array survives. */
static int get_traced(Interp *interp, Array *array, Tcl_Obj *name, Tcl_Obj *pattern, Tcl_Obj *pairs)
{
    Tcl_Obj *keys = matching_keys(interp, array, pattern, MATCH_GLOB);
    const List *list = list_of(NULL, keys);
    Var *var = variable_hold(array->var);
    int status = TCL_OK;

    for (int i = 0; i < list->count && status == TCL_OK; i++) {
        Place place = {.name = name, .key = list->items[i]};
        Tcl_Obj *value = place_get(interp, &place, TCL_LEAVE_ERR_MSG);

        if (value) {
            Tcl_ListObjAppendElement(NULL, pairs, place.key);
            Tcl_ListObjAppendElement(NULL, pairs, value);
        } else if (array_of(var)) {
            Tcl_ResetResult(interp);
        } else {
            status = TCL_ERROR;
        }
    }
    variable_drop(var);
    value_release(keys);
    return status;
}

static int array_get_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *pattern = objc == 3 ? objv[2] : NULL;
    Tcl_Obj *pairs;
    Array *array;
    int status = array_locate(interp, objv[1], &array);

    if (status != TCL_OK || !array) {
        return status;
    }
    pairs = value_retain(Tcl_NewListObj(0, NULL));
    if (!get_untraced(array, pattern, pairs)) {
        value_assign(&pairs, Tcl_NewListObj(0, NULL));
        status = get_traced(interp, array, objv[1], pattern, pairs);
    }
    if (status == TCL_OK) {
        result_set(interp, pairs);
    }
    value_release(pairs);
    return status;
}

static int set_element(Interp *interp, const Access *whole, Tcl_Obj *key, Tcl_Obj *value)
{
    Place place = {.slot = whole->var, .name = whole->name, .key = key};

    if (memory_is_short) {
        return error_out_of_memory(interp);
    }
    return place_set(interp, &place, value, TCL_LEAVE_ERR_MSG) ? TCL_OK : TCL_ERROR;
}

static int set_from_dict(Interp *interp, const Access *whole, Tcl_Obj *pairs)
{
    Tcl_Obj *snapshot = value_retain(dict_snapshot(NULL, pairs));
    const Dict *dict = dict_of(NULL, snapshot);
    int status = TCL_OK;
    Tcl_Obj *key;
    Tcl_Obj *value;

    for (int cursor = 0; status == TCL_OK && dict_next(dict, &cursor, &key, &value);) {
        status = set_element(interp, whole, key, value);
    }
    value_release(snapshot);
    return status;
}

static int set_from_list(Interp *interp, const Access *whole, Tcl_Obj *pairs)
{
    Tcl_Obj *snapshot = value_retain(list_snapshot(NULL, pairs));
    const List *list = list_of(NULL, snapshot);
    int status = TCL_OK;

    for (int i = 0; i < list->count && status == TCL_OK; i += 2) {
        status = set_element(interp, whole, list->items[i], list->items[i + 1]);
    }
    value_release(snapshot);
    return status;
}

static int set_pairs(Interp *interp, const Access *whole, Tcl_Obj *pairs)
{
    const List *list;

    if (pairs->typePtr == &dict_type && !pairs->bytes && dict_size(dict_of(NULL, pairs)) > 0) {
        return set_from_dict(interp, whole, pairs);
    }
    list = list_of(interp, pairs);
    if (!list) {
        return TCL_ERROR;
    }
    if (list->count % 2 != 0) {
        return error_format(interp, "TCL ARGUMENT FORMAT",
                            "list must have an even number of elements");
    }
    /* Tcl blames the first element, except in a procedure's own variable. */
    if (list->count > 0 && (!variable_is_scalar(whole->var) ||
                            (whole->var->flags & (VAR_IN_NAMESPACE | VAR_ELEMENT)))) {
        return set_from_list(interp, whole, pairs);
    }
    if (variable_is_scalar(whole->var) || (whole->var->flags & VAR_ELEMENT)) {
        access_error(interp, whole, TCL_LEAVE_ERR_MSG, "array set", "variable isn't array",
                     "TCL WRITE ARRAY");
        return TCL_ERROR;
    }
    if (!array_of(whole->var) && !variable_is_dead(whole->var)) {
        array_create(whole->var);
    }
    return TCL_OK;
}

static int array_set_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Place place = {.name = objv[1]};
    Access whole;
    int status;

    (void)objc;
    if (!access_begin(interp, interp->frame, &place, TCL_LEAVE_ERR_MSG | CREATE_BOTH, "set",
                      &whole)) {
        return TCL_ERROR;
    }
    status = fire_array_traces(interp, &whole);
    if (status == TCL_OK && whole.array) {
        status = error_about(interp, "TCL LOOKUP VARNAME", value_string(objv[1]),
                             "can't set \"%s\": variable isn't array", value_string(objv[1]));
    } else if (status == TCL_OK) {
        status = set_pairs(interp, &whole, objv[2]);
    }
    access_end(&whole);
    return status;
}

static int array_unset_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Place place = {.name = objv[1]};
    const List *list;
    Tcl_Obj *keys;
    Array *array;
    int status = array_locate(interp, objv[1], &array);

    if (status != TCL_OK || !array) {
        return status;
    }
    if (objc == 2) {
        return place_unset(interp, &place, 0);
    }
    keys = matching_keys(interp, array, objv[2], MATCH_GLOB);
    list = list_of(NULL, keys);
    place.slot = variable_hold(array->var);
    for (int i = 0; i < list->count; i++) {
        place.key = list->items[i];
        place_unset(interp, &place, 0);
    }
    variable_drop(place.slot);
    value_release(keys);
    return TCL_OK;
}

static const Builtin array_subcommands[] = {
    {"anymore", array_anymore_cmd, 2, 2, .usage = "arrayName searchId"},
    {"donesearch", array_donesearch_cmd, 2, 2, .usage = "arrayName searchId"},
    {"exists", array_exists_cmd, 1, 1, .usage = "arrayName"},
    {"get", array_get_cmd, 1, 2, .usage = "arrayName ?pattern?"},
    {"names", array_names_cmd, 1, 3, .usage = "arrayName ?mode? ?pattern?"},
    {"nextelement", array_nextelement_cmd, 2, 2, .usage = "arrayName searchId"},
    {"set", array_set_cmd, 2, 2, .usage = "arrayName list"},
    {"size", array_size_cmd, 1, 1, .usage = "arrayName"},
    {"startsearch", array_startsearch_cmd, 1, 1, .usage = "arrayName"},
    {"statistics", array_statistics_cmd, 1, 1, .usage = "arrayName"},
    {"unset", array_unset_cmd, 1, 2, .usage = "arrayName ?pattern?"},
    {0},
};

const Builtin array_commands[] = {
    {"array", NULL, 1, ANY, .usage = "subcommand ?arg ...?", .subcommands = array_subcommands},
    {0},
};
