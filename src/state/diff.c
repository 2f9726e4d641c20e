/* What changed between two states. */

#include "diff.h"

#include "contents.h"
#include "names.h"
#include "objects.h"

/* Deeper changes are reported as a change of the dict at this depth. */
#define MAX_DICT_DEPTH 32

typedef struct {
    DiffProc *proc;
    void *data;
    size_t count;
    Tcl_HashTable compared; /* the pairs of dicts that were gone into, for the current value */
    Tcl_Obj *parsed;        /* keeps alive the dicts that were made of text */
} Diff;

static void report(Diff *diff, Difference at, Tcl_Obj *before, Tcl_Obj *after)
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

static Tcl_Obj *hold_extended(Tcl_Obj *list, Tcl_Obj *item)
{
    list = object_hold(Tcl_DuplicateObj(list));
    Tcl_ListObjAppendElement(NULL, list, item);
    return list;
}

/* ---- Values ---- */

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
        plain_keys &= contents.items[i]->bytes != NULL || !contents_has_items(contents.items[i]);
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
            at.keys = hold_extended(path, contents.items[i]);
            if (pass == 0) {
                diff_values(diff, at, contents.items[i + 1], other, depth + 1);
            } else if (other == NULL) {
                report(diff, at, NULL, contents.items[i + 1]);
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
        report(diff, at, before, after);
    }
}

static void diff_whole_values(Diff *diff, Difference at, Tcl_Obj *before, Tcl_Obj *after)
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

static void diff_field(Diff *diff, Difference at, const char *field, Tcl_Obj *before,
                       Tcl_Obj *after)
{
    at.field = field;
    object_hold(before);
    object_hold(after);
    if (differ(before, after)) {
        report(diff, at, before, after);
    }
    object_drop(before);
    object_drop(after);
}

/* ---- Sorted arrays of structs that begin with their keys ---- */

typedef struct {
    const char *items[2];
    size_t counts[2];
    size_t item_size, key_count;
} Merge;

/* Gives the next item of each side, or of one side if the other lacks its key. */
static bool merge_next(Merge *merge, const void *pair[2])
{
    int order = (merge->counts[0] == 0) - (merge->counts[1] == 0);

    if (merge->counts[0] == 0 && merge->counts[1] == 0) {
        return false;
    }
    if (order == 0) {
        order = state_compare_fields((const void *)merge->items[0], (const void *)merge->items[1],
                                     merge->key_count);
    }
    for (int side = 0; side < 2; side++) {
        pair[side] = (side == 0 ? order <= 0 : order >= 0) ? merge->items[side] : NULL;
        if (pair[side] != NULL) {
            merge->items[side] += merge->item_size;
            merge->counts[side]--;
        }
    }
    return true;
}

#define MERGE(first, first_count, second, second_count)                               \
    {                                                                                 \
        {(const char *)(first), (const char *)(second)}, {first_count, second_count}, \
            sizeof *(first), 1                                                        \
    }

static Tcl_Obj *name_of(const void *const pair[2])
{
    return *(Tcl_Obj *const *)(pair[0] != NULL ? pair[0] : pair[1]);
}

/* ---- Variables ---- */

static Tcl_Obj *link_of(const TclSnap_Variable *variable)
{
    return variable != NULL ? name_of_element(variable->target, variable->target_key) : NULL;
}

static Tcl_Obj *value_of(const TclSnap_Variable *variable)
{
    Tcl_Obj *dict;

    if (variable == NULL || variable->kind != TCLSNAP_ARRAY) {
        return variable != NULL ? variable->value : NULL;
    }
    dict = Tcl_NewDictObj();
    for (size_t i = 0; i < variable->element_count; i++) {
        Tcl_DictObjPut(NULL, dict, variable->elements[i].key, variable->elements[i].value);
    }
    return dict;
}

static Tcl_Obj *declaration_of(const TclSnap_Variable *variable)
{
    return variable != NULL && variable->kind == TCLSNAP_DECLARED ? Tcl_NewObj() : NULL;
}

static void diff_elements(Diff *diff, Difference at, const TclSnap_Variable *before,
                          const TclSnap_Variable *after)
{
    Merge merge =
        MERGE(before->elements, before->element_count, after->elements, after->element_count);
    const void *pair[2];

    while (merge_next(&merge, pair)) {
        const TclSnap_Element *first = pair[0];
        const TclSnap_Element *second = pair[1];

        at.element = name_of(pair);
        diff_whole_values(diff, at, first != NULL ? first->value : NULL,
                          second != NULL ? second->value : NULL);
    }
}

static void diff_variable(Diff *diff, Difference at, const TclSnap_Variable *before,
                          const TclSnap_Variable *after)
{
    bool same_kind = before != NULL && after != NULL && before->kind == after->kind;
    size_t count = diff->count;

    if (same_kind && before->kind == TCLSNAP_ARRAY) {
        diff_elements(diff, at, before, after);
    } else if (same_kind) {
        diff_whole_values(diff, at, before->value, after->value);
    } else {
        Tcl_Obj *first = value_of(before);
        Tcl_Obj *second = value_of(after);

        if (first != NULL || second != NULL) {
            report(diff, at, first, second);
        }
    }
    diff_field(diff, at, "link", link_of(before), link_of(after));
    if (diff->count == count) {
        diff_field(diff, at, "declared", declaration_of(before), declaration_of(after));
    }
}

static void diff_variables(Diff *diff, Difference at, const Variables *before,
                           const Variables *after)
{
    Merge merge = MERGE(before->items, before->count, after->items, after->count);
    const void *pair[2];

    while (merge_next(&merge, pair)) {
        at.name = name_of(pair);
        diff_variable(diff, at, pair[0], pair[1]);
    }
}

/* ---- Records, frames and children ---- */

static Tcl_Obj *dict_of_record(const RecordSchema *schema, Tcl_Obj *const *record)
{
    Tcl_Obj *dict = record != NULL ? Tcl_NewDictObj() : NULL;

    for (size_t i = 1; record != NULL && i < schema->field_count; i++) {
        if (record[i] != NULL) {
            Tcl_DictObjPut(NULL, dict, object_from_text(schema->field_names[i]), record[i]);
        }
    }
    return dict;
}

/* A procedure that has only moved in its file is the same procedure. */
static void diff_records(Diff *diff, Difference at, RecordKind kind, const Records *before,
                         const Records *after)
{
    const RecordSchema *schema = &record_schemas[kind];
    size_t compared = kind == RECORD_PROC ? schema->required_count : schema->field_count;
    Merge merge = MERGE(before->fields, before->count, after->fields, after->count);
    const void *pair[2];

    merge.item_size *= schema->field_count;
    merge.key_count = schema->key_count;
    at.what = schema->noun;
    while (merge_next(&merge, pair)) {
        Tcl_Obj *const *first = pair[0];
        Tcl_Obj *const *second = pair[1];

        at.name = name_of(pair);
        if (first == NULL || second == NULL) {
            report(diff, at, dict_of_record(schema, first), dict_of_record(schema, second));
            continue;
        }
        for (size_t i = schema->key_count; i < compared; i++) {
            diff_field(diff, at, schema->field_names[i], first[i], second[i]);
        }
    }
}

static void diff_frame(Diff *diff, Difference at, const StateFrame *before, const StateFrame *after)
{
    at.what = "frame";
    at.level = (before != NULL ? before : after)->frame.level;
    at.name = object_hold(Tcl_NewWideIntObj(at.level));
    if (before == NULL || after == NULL) {
        report(diff, at, before != NULL ? before->frame.command : NULL,
               after != NULL ? after->frame.command : NULL);
    } else {
        diff_field(diff, at, "command", before->frame.command, after->frame.command);
        diff_field(diff, at, "file", before->frame.file, after->frame.file);
        diff_field(diff, at, "line", Tcl_NewWideIntObj(before->frame.line),
                   Tcl_NewWideIntObj(after->frame.line));
        at.what = "local";
        diff_variables(diff, at, &before->locals, &after->locals);
    }
    object_drop(at.name);
}

/* Stacks are matched from their outer ends. */
static void diff_frames(Diff *diff, Difference at, const StateBody *before, const StateBody *after)
{
    for (size_t i = 1; i <= before->frame_count || i <= after->frame_count; i++) {
        diff_frame(diff, at,
                   i <= before->frame_count ? &before->frames[before->frame_count - i] : NULL,
                   i <= after->frame_count ? &after->frames[after->frame_count - i] : NULL);
    }
}

static void diff_outcome_part(Diff *diff, Difference at, const char *name, Tcl_Obj *before,
                              Tcl_Obj *after)
{
    at.what = "outcome";
    at.name = object_hold(object_from_text(name));
    diff_whole_values(diff, at, object_hold(before), object_hold(after));
    object_drop(at.name);
    object_drop(before);
    object_drop(after);
}

static Tcl_Obj *safety_of(const TclSnap_Child *child)
{
    return child != NULL ? object_from_text(child->safe ? "safe" : "trusted") : NULL;
}

static void diff_interpreters(Diff *diff, Difference at, TclSnap_State before, TclSnap_State after)
{
    const StateBody *first = state_body(before);
    const StateBody *second = state_body(after);
    Merge merge = MERGE(first->children, first->child_count, second->children, second->child_count);
    const void *pair[2];

    diff_outcome_part(diff, at, "status", Tcl_NewWideIntObj(before->status),
                      Tcl_NewWideIntObj(after->status));
    diff_outcome_part(diff, at, "result", TclSnap_Result(before), TclSnap_Result(after));
    diff_outcome_part(diff, at, "options", TclSnap_Options(before), TclSnap_Options(after));
    at.what = "variable";
    diff_variables(diff, at, &first->variables, &second->variables);
    for (RecordKind kind = 0; kind < RECORD_KINDS; kind++) {
        diff_records(diff, at, kind, &first->records[kind], &second->records[kind]);
    }
    diff_frames(diff, at, first, second);
    at.what = "interpreter";
    while (merge_next(&merge, pair)) {
        const TclSnap_Child *children[] = {pair[0], pair[1]};
        Difference inside = {.keys = at.keys};

        at.name = name_of(pair);
        diff_field(diff, at, NULL, safety_of(children[0]), safety_of(children[1]));
        if (children[0] != NULL && children[1] != NULL) {
            inside.interp = hold_extended(at.interp, at.name);
            diff_interpreters(diff, inside, children[0]->state, children[1]->state);
            object_drop(inside.interp);
        }
    }
}

size_t diff_states(TclSnap_State before, TclSnap_State after, DiffProc *proc, void *data)
{
    Diff diff = {.proc = proc, .data = data};
    Tcl_Obj *empty = object_hold(Tcl_NewObj());

    diff_interpreters(&diff, (Difference){.interp = empty, .keys = empty}, before, after);
    object_drop(empty);
    return diff.count;
}
