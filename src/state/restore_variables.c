/* Restores variables, and the environment. */

#include "names.h"
#include "objects.h"
#include "restore.h"

/* An array comes into being with its first element, and stays when that goes. */
static int create_array(Tcl_Interp *interp, Tcl_Obj *name)
{
    Tcl_Obj *key = object_hold(object_from_text("tclsnap passing element"));
    int status = engine_assign(interp, name, key, key);

    if (status == TCL_OK) {
        engine_assign(interp, name, key, NULL);
    }
    object_drop(key);
    return status;
}

int restore_assign(Tcl_Interp *interp, const TclSnap_Variable *variable)
{
    const TclSnap_Element *elements = variable->elements;
    int status = TCL_OK;

    if (variable->kind == TCLSNAP_SCALAR) {
        return engine_assign(interp, variable->name, NULL, variable->value);
    }
    if (variable->kind == TCLSNAP_ARRAY && variable->element_count == 0) {
        return create_array(interp, variable->name);
    }
    for (size_t i = 0; status == TCL_OK && i < variable->element_count; i++) {
        status = engine_assign(interp, variable->name, elements[i].key, elements[i].value);
    }
    return status;
}

static bool is_environment(const Restoration *job, Tcl_Obj *name)
{
    return object_is(name, "::env") && !Tcl_IsSafe(job->interp);
}

void restore_remove_variables(const Restoration *job)
{
    const Variables *wanted = &state_body(job->wanted)->variables;
    const TclSnap_Variable *variable;

    for (size_t i = 0; job->exact && (variable = TclSnap_VariableAt(job->present, i)) != NULL;
         i++) {
        Tcl_Obj *name = variable->name;

        if (state_find_variable(wanted, name) == NULL && restore_removes(job, TCLSNAP_VARS, name) &&
            !name_is_argument(name) && !object_is(name, "::env")) {
            engine_remove_variable(job->interp, name);
        }
    }
}

/* Through Tcl's own functions, so that the process's environment follows. */
static void restore_environment(const Restoration *job, const TclSnap_Variable *wanted,
                                const TclSnap_Variable *present)
{
    for (size_t i = 0; job->exact && present != NULL && i < present->element_count; i++) {
        Tcl_Obj *key = present->elements[i].key;

        if (state_find_element(wanted, key) == NULL) {
            Tcl_UnsetVar2(job->interp, "env", Tcl_GetString(key), TCL_GLOBAL_ONLY);
        }
    }
    for (size_t i = 0; i < wanted->element_count; i++) {
        const TclSnap_Element *element = &wanted->elements[i];

        Tcl_SetVar2Ex(job->interp, "env", Tcl_GetString(element->key), element->value,
                      TCL_GLOBAL_ONLY);
    }
}

static bool is_unchanged(const TclSnap_Variable *wanted, const TclSnap_Variable *present)
{
    if (present == NULL || wanted->kind != present->kind || wanted->kind == TCLSNAP_LINK ||
        wanted->value != present->value || wanted->element_count != present->element_count) {
        return false;
    }
    for (size_t i = 0; i < wanted->element_count; i++) {
        if (wanted->elements[i].value != present->elements[i].value ||
            state_compare_names(wanted->elements[i].key, present->elements[i].key) != 0) {
            return false;
        }
    }
    return true;
}

static int set_variable(const Restoration *job, const TclSnap_Variable *variable)
{
    if (restore_namespace_of(job->interp, variable->name) != TCL_OK ||
        (variable->target != NULL &&
         restore_namespace_of(job->interp, variable->target) != TCL_OK)) {
        return TCL_ERROR;
    }
    return engine_set_variable(job->interp, variable);
}

static int restore_variable(const Restoration *job, TclSnap_Variable variable)
{
    const TclSnap_Variable *present =
        state_find_variable(&state_body(job->present)->variables, variable.name);

    if (name_is_engines(variable.name) || (present != NULL && name_is_argument(variable.name)) ||
        is_unchanged(&variable, present)) {
        return TCL_OK;
    }
    if (is_environment(job, variable.name)) {
        if (!job->rehearsal && (TclSnap_Parts(job->wanted) & TCLSNAP_ENV) != 0) {
            restore_environment(job, &variable, present);
        }
        return TCL_OK;
    }
    if (job->rehearsal) {
        variable.element_count = 0;
    }
    return set_variable(job, &variable);
}

/* A name that is a link now and is to be one again must not stay one while its new target is
 * made, or the two could form a loop on the way. */
static void break_links(const Restoration *job)
{
    const TclSnap_Variable *variable;

    for (size_t i = 0; (variable = TclSnap_VariableAt(job->present, i)) != NULL; i++) {
        if (variable->kind == TCLSNAP_LINK && !name_is_argument(variable->name) &&
            state_find_variable(&state_body(job->wanted)->variables, variable->name) != NULL) {
            engine_remove_variable(job->interp, variable->name);
        }
    }
}

static int restore_pass(const Restoration *job, bool links)
{
    const TclSnap_Variable *variable;

    for (size_t i = 0; (variable = TclSnap_VariableAt(job->wanted, i)) != NULL; i++) {
        if ((variable->kind == TCLSNAP_LINK) == links &&
            restore_variable(job, *variable) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

int restore_variables(const Restoration *job)
{
    break_links(job);
    return restore_pass(job, false) == TCL_OK ? restore_pass(job, true) : TCL_ERROR;
}
