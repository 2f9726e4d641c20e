/* What changed between two values, down into their dicts. */

#include "diff_values.h"

#include "contents.h"
#include "objects.h"

/* Deeper changes are reported as a change of the dict at this depth. */
#define MAX_DICT_DEPTH 32

void diff_report(Diff *diff, Difference at, Tcl_Obj *before, Tcl_Obj *after)
{
    at.change = before == NULL ? DIFF_ADDED : after == NULL ? DIFF_REMOVED : DIFF_CHANGED;
    at.before = object_hold(before);
    at.after = object_hold(after);
    diff->count++;
    diff->proc(diff->data, &at);
    object_drop(before);
    object_drop(after);
}

static bool differ(Tcl_Obj *before, Tcl_Obj *after)
{
    return before != after && (before == NULL || after == NULL || !contents_equal(before, after));
}

Tcl_Obj *diff_hold_extended(Tcl_Obj *list, Tcl_Obj *item)
{
    list = object_hold(Tcl_DuplicateObj(list));
    Tcl_ListObjAppendElement(NULL, list, item);
    return list;
}

/* NULL if it is no dict, or if finding out would build the string of a list. */
static Tcl_Obj *as_dict(Diff *diff, Tcl_Obj *value)
{
    Contents contents;
    Tcl_Size size;
    bool plain_keys = true;

    if (engine_value_kind(value) == ENGINE_DICT) {
        return value;
    }
    contents = contents_open(value);
    for (size_t i = 0; i < contents.count; i += 2) {
        plain_keys &= !contents_is_bare(contents.items[i]);
    }
    contents_close(&contents);
    value = Tcl_DuplicateObj(value);
    Tcl_ListObjAppendElement(NULL, diff->parsed, value);
    return plain_keys && Tcl_DictObjSize(NULL, value, &size) == TCL_OK ? value : NULL;
}

static void diff_values(Diff *diff, Difference at, Tcl_Obj *before, Tcl_Obj *after, int depth);

static void diff_keys(Diff *diff, Difference at, Tcl_Obj *before, Tcl_Obj *after, int depth)
{
    Tcl_Obj *path = at.keys;

    for (int pass = 0; pass < 2; pass++) {
        Contents contents = contents_open(pass == 0 ? before : after);

        for (size_t i = 0; i < contents.count; i += 2) {
            Tcl_Obj *other = NULL;

            Tcl_DictObjGet(NULL, pass == 0 ? after : before, contents.items[i], &other);
            at.keys = diff_hold_extended(path, contents.items[i]);
            if (pass == 0) {
                diff_values(diff, at, contents.items[i + 1], other, depth + 1);
            } else if (other == NULL) {
                diff_report(diff, at, NULL, contents.items[i + 1]);
            }
            object_drop(at.keys);
        }
        contents_close(&contents);
    }
}

/* Text is taken for a dict only if the other side is one. A pair of dicts that is shared is gone
 * into once, or a few bytes could hold more differences than can be printed. */
static void diff_values(Diff *diff, Difference at, Tcl_Obj *before, Tcl_Obj *after, int depth)
{
    size_t count = diff->count;
    Tcl_Obj *pair[] = {before, after};
    int unseen = 0;

    if (!differ(before, after)) {
        return;
    }
    if (before != NULL && after != NULL && depth < MAX_DICT_DEPTH &&
        (engine_value_kind(before) == ENGINE_DICT || engine_value_kind(after) == ENGINE_DICT)) {
        Tcl_CreateHashEntry(&diff->compared, (const char *)pair, &unseen);
    }
    if (unseen && (pair[0] = as_dict(diff, before)) != NULL &&
        (pair[1] = as_dict(diff, after)) != NULL) {
        diff_keys(diff, at, pair[0], pair[1], depth);
    }
    if (diff->count == count) {
        diff_report(diff, at, before, after);
    }
}

void diff_whole_values(Diff *diff, Difference at, Tcl_Obj *before, Tcl_Obj *after)
{
    if (before == after) {
        return;
    }
    Tcl_InitHashTable(&diff->compared, 2 * sizeof before / sizeof(int));
    diff->parsed = object_hold(Tcl_NewObj());
    diff_values(diff, at, before, after, 0);
    object_drop(diff->parsed);
    Tcl_DeleteHashTable(&diff->compared);
}

void diff_field(Diff *diff, Difference at, const char *field, Tcl_Obj *before, Tcl_Obj *after)
{
    at.field = field;
    object_hold(before);
    object_hold(after);
    if (differ(before, after)) {
        diff_report(diff, at, before, after);
    }
    object_drop(before);
    object_drop(after);
}
