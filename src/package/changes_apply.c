/* Doing again what a step changed: first its removals, then its definitions, then its values. */

#include "changes.h"

#include "names.h"
#include "objects.h"
#include "restore.h"

static void remove_variable(Tcl_Interp *interp, const StateRemoval *removal)
{
    Tcl_Obj **keys = NULL;
    Tcl_Size count = 0;

    if (removal->keys != NULL) {
        Tcl_ListObjGetElements(NULL, removal->keys, &count, &keys);
        for (Tcl_Size i = 0; i < count; i++) {
            engine_assign(interp, removal->name, keys[i], NULL);
        }
    } else if (!name_is_full(removal->name)) {
        engine_assign(interp, removal->name, NULL, NULL);
    } else {
        engine_remove_variable(interp, removal->name);
    }
}

/* What is gone already needs no removing, so failures mean nothing here. */
static void apply_removals(Tcl_Interp *interp, TclSnap_State changes)
{
    const StateRemoval *removal;

    for (size_t i = 0; (removal = (const void *)state_record(changes, RECORD_REMOVAL, i)); i++) {
        if (object_is(removal->type, "variable")) {
            remove_variable(interp, removal);
        } else if (object_is(removal->type, "command")) {
            restore_remove_command(interp, removal->name);
        } else if (object_is(removal->type, "namespace")) {
            restore_call(interp, "::", "namespace delete", 1, &removal->name);
        }
    }
}

/* Variables of namespaces that have no value of their own. */
static bool is_definition(const TclSnap_Variable *variable)
{
    return (variable->kind == TCLSNAP_LINK || variable->kind == TCLSNAP_DECLARED) &&
           name_is_full(variable->name);
}

/* Returns the part of `changes` that TclSnap_Restore can deal with, or NULL if there is none. */
static TclSnap_State definitions_in(TclSnap_State changes)
{
    TclSnap_State definitions = state_new(TCLSNAP_OUTCOME | TCLSNAP_VARS | TCLSNAP_PROCS);
    const TclSnap_Variable *variable;
    const TclSnap_Child *child;
    Tcl_Obj *const *fields;
    size_t count = 0;

    for (RecordKind kind = 0; kind < RECORD_OMISSION; kind++) {
        for (size_t i = 0; (fields = state_record(changes, kind, i)) != NULL; i++, count++) {
            state_add_record(definitions, kind, fields);
        }
    }
    for (size_t i = 0; (child = TclSnap_ChildAt(changes, i)) != NULL; i++, count++) {
        state_add_child(definitions, child->name, child->safe, TclSnap_Retain(child->state));
    }
    for (size_t i = 0; (variable = TclSnap_VariableAt(changes, i)) != NULL; i++) {
        if (is_definition(variable)) {
            state_add_variable(&definitions->body->variables, variable);
            count++;
        }
    }
    if (count == 0) {
        TclSnap_Release(definitions);
        return NULL;
    }
    state_finish(definitions);
    /* They lean on what the script has defined by now, so they cannot be rehearsed alone. */
    definitions->body->captured = true;
    return definitions;
}

static int apply_definitions(Tcl_Interp *interp, TclSnap_State changes)
{
    TclSnap_State definitions = definitions_in(changes);
    TclSnap_Error error;
    int status = definitions != NULL ? TclSnap_Restore(interp, definitions, 0, &error) : TCL_OK;

    if (status != TCL_OK) {
        Tcl_SetObjResult(interp, Tcl_NewStringObj(error.message, -1));
    }
    TclSnap_Release(definitions);
    return status;
}

static int apply_variable(Tcl_Interp *interp, const TclSnap_Variable *variable)
{
    if (variable->kind == TCLSNAP_LINK && !name_is_full(variable->name)) {
        return Tcl_UpVar2(interp, "#0", Tcl_GetString(variable->target),
                          variable->target_key != NULL ? Tcl_GetString(variable->target_key) : NULL,
                          Tcl_GetString(variable->name), 0);
    }
    return restore_assign(interp, variable);
}

int changes_apply(Tcl_Interp *interp, TclSnap_State changes)
{
    const TclSnap_Variable *variable;

    apply_removals(interp, changes);
    int status = apply_definitions(interp, changes);
    for (size_t i = 0; status == TCL_OK && (variable = TclSnap_VariableAt(changes, i)); i++) {
        status = apply_variable(interp, variable);
    }
    return status;
}
