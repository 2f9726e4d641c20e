/* What changed between two states. */

#include "diff.h"

#include "diff_values.h"
#include "merge.h"
#include "names.h"
#include "objects.h"

/* ---- Variables ---- */

static Tcl_Obj *link_of(const TclSnap_Variable *variable)
{
    return variable != NULL ? name_of_element(variable->target, variable->target_key) : NULL;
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

        at.element = merge_key(pair);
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
        Tcl_Obj *first = state_value_of(before);
        Tcl_Obj *second = state_value_of(after);

        /* Apart, because an array and a scalar that holds its dict would look the same. */
        if (first != NULL) {
            diff_report(diff, at, first, NULL);
        }
        if (second != NULL) {
            diff_report(diff, at, NULL, second);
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
        at.name = merge_key(pair);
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

        at.name = merge_key(pair);
        if (first == NULL || second == NULL) {
            diff_report(diff, at, dict_of_record(schema, first), dict_of_record(schema, second));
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
        diff_report(diff, at, before != NULL ? before->frame.command : NULL,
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

        at.name = merge_key(pair);
        diff_field(diff, at, NULL, safety_of(children[0]), safety_of(children[1]));
        if (children[0] != NULL && children[1] != NULL) {
            inside.interp = diff_hold_extended(at.interp, at.name);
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
