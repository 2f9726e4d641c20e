/* Finding what a step changed.
 *
 * A capture shares the values, and Tcl never changes a shared value in place. So a variable that
 * still has the same object is untouched, and its size does not matter. */

#include "changes.h"

#include "contents.h"
#include "merge.h"

#define CHANGEABLE (TCLSNAP_VARS | TCLSNAP_PROCS | STATE_LOCALS)

TclSnap_State changes_capture(Tcl_Interp *interp, int status)
{
    return TclSnap_Capture(interp, status, CHANGEABLE);
}

/* An engine may keep a number without an object, and hand out a new one each time. */
static bool same_value(Tcl_Obj *before, Tcl_Obj *after)
{
    if (before == after) {
        return true;
    }
    EngineKind kind = engine_value_kind(before);
    return (kind == ENGINE_INTEGER || kind == ENGINE_DOUBLE) && kind == engine_value_kind(after) &&
           contents_equal(before, after);
}

static bool same_target(const TclSnap_Variable *before, const TclSnap_Variable *after)
{
    return state_compare_fields((Tcl_Obj *[]){before->target, before->target_key},
                                (Tcl_Obj *[]){after->target, after->target_key}, 2) == 0;
}

static void add_removal(TclSnap_State changes, Tcl_Obj *name, const char *type, Tcl_Obj *keys)
{
    state_add_record(changes, RECORD_REMOVAL,
                     &(StateRemoval){name, Tcl_NewStringObj(type, -1), keys});
}

/* `array` is the one among the changes, or NULL if it is not there yet. */
static void add_elements(TclSnap_State changes, TclSnap_Variable *array,
                         const TclSnap_Variable *before, const TclSnap_Variable *after)
{
    Merge merge =
        MERGE(before->elements, before->element_count, after->elements, after->element_count);
    Tcl_Obj *removed = NULL;
    const void *pair[2];

    while (merge_next(&merge, pair)) {
        const TclSnap_Element *old = pair[0], *now = pair[1];

        if (now == NULL) {
            removed = removed != NULL ? removed : Tcl_NewObj();
            Tcl_ListObjAppendElement(NULL, removed, old->key);
        } else if (old == NULL || !same_value(old->value, now->value)) {
            array = array != NULL ? array : state_add_variable(&changes->body->variables, after);
            state_add_element(array, now->key, now->value);
        }
    }
    if (removed != NULL) {
        add_removal(changes, after->name, "variable", removed);
    }
}

static void add_variable(TclSnap_State changes, const TclSnap_Variable *before,
                         const TclSnap_Variable *after)
{
    static const TclSnap_Variable nothing = {0};
    bool same_kind = before != NULL && before->kind == after->kind;

    if (same_kind && after->kind == TCLSNAP_ARRAY) {
        add_elements(changes, NULL, before, after);
    } else if (!same_kind ||
               (after->kind == TCLSNAP_SCALAR && !same_value(before->value, after->value)) ||
               (after->kind == TCLSNAP_LINK && !same_target(before, after))) {
        add_elements(changes, state_add_variable(&changes->body->variables, after), &nothing,
                     after);
    }
}

static void add_variables(TclSnap_State changes, const Variables *before, const Variables *after)
{
    for (size_t i = 0; i < before->count; i++) {
        const TclSnap_Variable *old = &before->items[i];
        const TclSnap_Variable *now = state_find_variable(after, old->name);

        if (now == NULL || (now->kind != old->kind && old->kind != TCLSNAP_DECLARED)) {
            add_removal(changes, old->name, "variable", NULL);
        }
    }
    for (size_t i = 0; i < after->count; i++) {
        add_variable(changes, state_find_variable(before, after->items[i].name), &after->items[i]);
    }
}

static void add_definitions(TclSnap_State changes, RecordKind kind, TclSnap_State before,
                            TclSnap_State after)
{
    static const char *const removal_types[RECORD_KINDS] = {
        [RECORD_NAMESPACE] = "namespace", [RECORD_PROC] = "command",  [RECORD_IMPORT] = "command",
        [RECORD_ENSEMBLE] = "command",    [RECORD_ALIAS] = "command",
    };
    Tcl_Obj *const *fields;

    for (size_t i = 0; removal_types[kind] && (fields = state_record(before, kind, i)); i++) {
        if (state_find_record(after, kind, fields) == NULL) {
            add_removal(changes, fields[0], removal_types[kind], NULL);
        }
    }
    for (size_t i = 0; (fields = state_record(after, kind, i)) != NULL; i++) {
        Tcl_Obj *const *old = state_find_record(before, kind, fields);

        if (old == NULL || state_compare_fields(old, fields, record_schemas[kind].field_count)) {
            state_add_record(changes, kind, fields);
        }
    }
}

TclSnap_State changes_between(TclSnap_State before, TclSnap_State after)
{
    TclSnap_State changes = state_new(TCLSNAP_OUTCOME | CHANGEABLE);
    const TclSnap_Child *child;

    add_variables(changes, &state_body(before)->variables, &state_body(after)->variables);
    for (RecordKind kind = 0; kind < RECORD_KINDS; kind++) {
        add_definitions(changes, kind, before, after);
    }
    for (size_t i = 0; (child = TclSnap_ChildAt(after, i)) != NULL; i++) {
        if (state_find_child(before, child->name) == NULL) {
            state_add_child(changes, child->name, child->safe, TclSnap_Retain(child->state));
        }
    }
    state_finish(changes);
    return changes;
}
