/* The `dict` command, and its subcommands that work on values alone. */

#include "collections.h"

static const char create_usage[] = "?key value ...?";
static const char replace_usage[] = "dictionary ?key value ...?";

static int put_pairs(Interp *interp, Tcl_Obj *dict, int count, Tcl_Obj *const words[])
{
    for (int i = 0; i < count; i += 2) {
        dict_put(dict, words[i], words[i + 1]);
    }
    return result_set(interp, dict);
}

static int dict_create_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc % 2 == 0) {
        return error_usage(interp, objv, create_usage);
    }
    return put_pairs(interp, dict_reserve(objc / 2), objc - 1, objv + 1);
}

/* As dict_unshare. Even with no change, the result is spelled in the standard way. */
static Tcl_Obj *begin_edit(Interp *interp, Tcl_Obj *value)
{
    Tcl_Obj *dict = dict_unshare(interp, value);

    if (dict) {
        value_clear_string(dict);
    }
    return dict;
}

static int dict_replace_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *dict;

    if (objc % 2 != 0) {
        return error_usage(interp, objv, replace_usage);
    }
    dict = begin_edit(interp, objv[1]);
    return dict ? put_pairs(interp, dict, objc - 2, objv + 2) : TCL_ERROR;
}

static int dict_remove_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *dict = begin_edit(interp, objv[1]);

    for (int i = 2; dict && i < objc; i++) {
        dict_remove(dict, objv[i]);
    }
    return result_forward(interp, dict);
}

static int dict_merge_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *merged = objc > 1 ? objv[1] : Tcl_NewObj();
    Tcl_Obj *key;
    Tcl_Obj *value;

    for (int i = 1; i < objc; i++) {
        if (!dict_of(interp, objv[i])) {
            return TCL_ERROR;
        }
    }
    for (int i = 2; i < objc; i++) {
        for (int cursor = 0; dict_next(dict_of(NULL, objv[i]), &cursor, &key, &value);) {
            merged = dict_unshare(NULL, merged);
            dict_put(merged, key, value);
        }
    }
    return result_set(interp, merged);
}

static int dict_get_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *dict;
    Tcl_Obj *value;

    if (objc == 2) {
        return result_forward(interp, dict_snapshot(interp, objv[1]));
    }
    dict = dict_descend(interp, objv[1], objc - 3, objv + 2);
    if (!dict) {
        return TCL_ERROR;
    }
    value = dict_find(dict_of(NULL, dict), objv[objc - 1]);
    return value ? result_set(interp, value) : dict_error_unknown_key(interp, objv[objc - 1]);
}

static int dict_exists_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *dict = dict_descend(NULL, objv[1], objc - 3, objv + 2);

    return result_set_integer(interp, dict && dict_find(dict_of(NULL, dict), objv[objc - 1]));
}

static int dict_size_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Dict *dict = dict_of(interp, objv[1]);

    (void)objc;
    return dict ? result_set_integer(interp, dict_size(dict)) : TCL_ERROR;
}

/* Which half of an entry a subcommand looks at; in the order of the types of filter. */
typedef enum Half { KEYS, SCRIPT, VALUES } Half;

/* 1 or 0, and -1 after an error. */
static int matches_any(Interp *interp, Tcl_Obj *text, int count, Tcl_Obj *const patterns[])
{
    for (int i = 0; i < count; i++) {
        if (!value_try_string(text) || !value_try_string(patterns[i])) {
            error_too_large(interp);
            return -1;
        }
        if (text_matches(text->bytes, text->length, patterns[i]->bytes, patterns[i]->length,
                         false)) {
            return 1;
        }
    }
    return 0;
}

/* Whether the pattern can match only itself, so that the key can be looked up. */
static bool is_plain(Tcl_Obj *pattern)
{
    return value_try_string(pattern) && !strpbrk(pattern->bytes, "*?[\\");
}

static int list_half(Interp *interp, int objc, Tcl_Obj *const objv[], Half half)
{
    const Dict *dict = dict_of(interp, objv[1]);
    Tcl_Obj *key;
    Tcl_Obj *value;
    Tcl_Obj *list;

    if (dict && half == KEYS && objc == 3 && is_plain(objv[2])) {
        return result_set(interp, Tcl_NewListObj(dict_find(dict, objv[2]) ? 1 : 0, objv + 2));
    }
    list = dict ? list_reserve(interp, dict_size(dict)) : NULL;
    for (int cursor = 0; list && dict_next(dict, &cursor, &key, &value);) {
        Tcl_Obj *item = half == KEYS ? key : value;
        int wanted = objc == 2 ? 1 : matches_any(interp, item, 1, objv + 2);

        if (wanted < 0) {
            list = update_abandon(list, NULL);
        } else if (wanted) {
            list_push(list_inside(list), item);
        }
    }
    return result_forward(interp, list);
}

static int dict_keys_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return list_half(interp, objc, objv, KEYS);
}

static int dict_values_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return list_half(interp, objc, objv, VALUES);
}

static int dict_filter_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const types[] = {"key", "script", "value", NULL};
    const Dict *dict;
    Tcl_Obj *kept;
    Tcl_Obj *key;
    Tcl_Obj *value;
    int half;

    if (Tcl_GetIndexFromObj(interp, objv[2], types, "filterType", 0, &half) != TCL_OK) {
        return TCL_ERROR;
    }
    if (half == SCRIPT) {
        return dict_filter_script(interp, objc, objv);
    }
    dict = dict_of(interp, objv[1]);
    kept = dict ? Tcl_NewDictObj() : NULL;
    for (int cursor = 0; kept && dict_next(dict, &cursor, &key, &value);) {
        int wanted = matches_any(interp, half == KEYS ? key : value, objc - 3, objv + 3);

        if (wanted < 0) {
            kept = update_abandon(kept, NULL);
        } else if (wanted) {
            dict_put(kept, key, value);
        }
    }
    return result_forward(interp, kept);
}

/* Scripts may expect Tcl's words, which speak of buckets: this describes a table of the keys. */
static int dict_info_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Dict *dict = dict_of(interp, objv[1]);
    Tcl_HashTable table;
    Tcl_Obj *key;
    Tcl_Obj *value;

    (void)objc;
    if (!dict) {
        return TCL_ERROR;
    }
    Tcl_InitObjHashTable(&table);
    for (int cursor = 0; dict_next(dict, &cursor, &key, &value);) {
        Tcl_CreateHashEntry(&table, key, NULL);
    }
    Tcl_SetResult(interp, Tcl_HashStats(&table), TCL_DYNAMIC);
    Tcl_DeleteHashTable(&table);
    return TCL_OK;
}

static int dict_append_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return variable_update(interp, &dict_append_update, objc, objv);
}

static int dict_incr_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return variable_update(interp, &dict_incr_update, objc, objv);
}

static int dict_lappend_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return variable_update(interp, &dict_lappend_update, objc, objv);
}

static int dict_set_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return variable_update(interp, &dict_set_update, objc, objv);
}

static int dict_unset_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return variable_update(interp, &dict_unset_update, objc, objv);
}

static const Builtin dict_subcommands[] = {
    {"append", dict_append_cmd, 2, ANY, .usage = "dictVarName key ?value ...?",
     .update = &dict_append_update},
    {"create", dict_create_cmd, 0, ANY, .usage = create_usage},
    {"exists", dict_exists_cmd, 2, ANY, .usage = "dictionary key ?key ...?"},
    {"filter", dict_filter_cmd, 2, ANY, .usage = "dictionary filterType ?arg ...?"},
    {"for", dict_for_cmd, 3, 3, .usage = "{keyVarName valueVarName} dictionary script"},
    {"get", dict_get_cmd, 1, ANY, .usage = "dictionary ?key ...?"},
    {"incr", dict_incr_cmd, 2, 3, .usage = "dictVarName key ?increment?",
     .update = &dict_incr_update},
    {"info", dict_info_cmd, 1, 1, .usage = "dictionary"},
    {"keys", dict_keys_cmd, 1, 2, .usage = "dictionary ?pattern?"},
    {"lappend", dict_lappend_cmd, 2, ANY, .usage = "dictVarName key ?value ...?",
     .update = &dict_lappend_update},
    {"map", dict_map_cmd, 3, 3, .usage = "{keyVarName valueVarName} dictionary script"},
    {"merge", dict_merge_cmd, 0, ANY, .usage = "?dictionary ...?", .edits_argument = true},
    {"remove", dict_remove_cmd, 1, ANY, .usage = "dictionary ?key ...?", .edits_argument = true},
    {"replace", dict_replace_cmd, 1, ANY, .usage = replace_usage, .edits_argument = true},
    {"set", dict_set_cmd, 3, ANY, .usage = "dictVarName key ?key ...? value",
     .update = &dict_set_update},
    {"size", dict_size_cmd, 1, 1, .usage = "dictionary"},
    {"unset", dict_unset_cmd, 2, ANY, .usage = "dictVarName key ?key ...?",
     .update = &dict_unset_update},
    {"update", dict_update_cmd, 4, ANY, .usage = dict_update_usage},
    {"values", dict_values_cmd, 1, 2, .usage = "dictionary ?pattern?"},
    {"with", dict_with_cmd, 2, ANY, .usage = "dictVarName ?key ...? script"},
    {0},
};

const Builtin dict_commands[] = {
    {"dict", .subcommands = dict_subcommands},
    {0},
};
