/* Unsetting variables, one by one or with the array, frame or namespace that holds them. */

#include "variable_store.h"

#include "trace.h"

#include <stdlib.h>

static void end_array(Interp *interp, Array *array, Tcl_Obj *name, int flags);

static void release_contents(Interp *interp, const Var *contents, Tcl_Obj *name, int flags)
{
    switch (variable_kind(contents)) {
    case VAR_VALUE:
        value_release(contents->as.value);
        break;
    case VAR_LINK:
        variable_drop(contents->as.link);
        break;
    case VAR_ARRAY:
        end_array(interp, contents->as.array, name, flags);
        break;
    default:
        break;
    }
}

/* The short way, for an element that nothing traces or links to. False if it is not such a one. */
static bool remove_plain_element(Var *element)
{
    if (element->tag == VAR_UNSET || element->tag > VAR_VALUE || element->holds > 0) {
        return false;
    }
    if (element->tag == VAR_VALUE) {
        value_release(element->as.value);
    }
    element->tag = VAR_UNSET;
    variable_detach(element);
    return true;
}

void access_unset(Interp *interp, const Access *access, int flags)
{
    Var *var = access->var;
    Trace *traces = trace_take_from_variable(interp, var);
    Var contents = *var;

    /* Traces see the variable as gone, and may start a new life for it. */
    var->tag = VAR_UNSET;
    if (variable_kind(&contents) == VAR_ARRAY) {
        contents.as.array->var = NULL;
    }
    if (access->array && variable_kind(access->array) == VAR_ARRAY) {
        array_end_searches(access->array->as.array);
    }
    if (traces || (access->array && (access->array->tag & VAR_TRACED))) {
        /* It is held, so this only tells its array of the gap. */
        if (var->flags & VAR_ELEMENT) {
            variable_tidy(var);
        }
        trace_unset(interp, access, traces, flags);
    }
    release_contents(interp, &contents, access->name, flags);
    var->flags &= (uint8_t)~VAR_DECLARED;
}

/* Unsets a variable for good: what its traces put back is removed without another call. */
static void end_variable(Interp *interp, const Access *access, int flags)
{
    access_unset(interp, access, flags);
    while (access->var->tag != VAR_UNSET) {
        trace_free_all(trace_take_from_variable(interp, access->var));
        access_unset(interp, access, flags);
    }
}

static void end_entry(Interp *interp, Var *var, Tcl_Obj *name, Tcl_Obj *key, int flags)
{
    variable_hold(var);
    end_variable(interp, &(Access){.var = var, .name = name, .key = key}, flags);
    var->holds--;
    variable_detach(var);
}

static void end_array(Interp *interp, Array *array, Tcl_Obj *name, int flags)
{
    unsigned cursor = 0;

    array_end_searches(array);
    for (TableNode *node; (node = table_any(&array->elements, &cursor));) {
        if (!remove_plain_element(variable_of_node(node))) {
            end_entry(interp, variable_of_node(node), name, node->name, flags);
        }
    }
    table_free(&array->elements);
    free(array);
}

int place_unset(Interp *interp, const Place *place, int flags)
{
    Array *array = place_plain_array(place);
    Var *element = array && !array->searches ? array_element(array, place->key, false) : NULL;
    Access access;
    bool had_value;

    if (element && remove_plain_element(element)) {
        return TCL_OK;
    }
    if (!access_begin(interp, interp->frame, place, flags, "unset", &access)) {
        return TCL_ERROR;
    }
    had_value = variable_kind(access.var) != VAR_UNSET;
    access_unset(interp, &access, flags);
    if (!had_value) {
        access_error(interp, &access, flags, "unset",
                     access.array ? "no such element in array" : "no such variable",
                     "TCL UNSET VARNAME");
    }
    access_end(&access);
    return had_value ? TCL_OK : TCL_ERROR;
}

void variable_end_slot(Interp *interp, Var *slot, Tcl_Obj *name)
{
    if (slot->tag == VAR_LINK) {
        slot->tag = VAR_UNSET;
        variable_drop(slot->as.link);
    } else {
        end_variable(interp, &(Access){.var = slot, .name = name}, 0);
    }
}

void variable_end_locals(Interp *interp, Table *others)
{
    unsigned cursor = 0;

    for (TableNode *node; (node = table_any(others, &cursor));) {
        end_entry(interp, variable_of_node(node), node->name, NULL, 0);
    }
    table_free(others);
    free(others);
}

void variable_end_namespace(Namespace *space)
{
    Interp *interp = space->interp;
    unsigned cursor = 0;
    int flags = 0;

    if (space == interp->global) {
        flags = TCL_GLOBAL_ONLY;
    } else if (space == interp->frame->namespace) {
        flags = TCL_NAMESPACE_ONLY;
    }
    for (TableNode *node; (node = table_any(&space->variables, &cursor));) {
        Var *var = variable_of_node(node);
        /* Only traces, its own or its elements', hear the name. */
        Tcl_Obj *name = var->tag >= VAR_ARRAY ? namespace_qualify(space, node->name) : node->name;

        value_retain(name);
        end_entry(interp, var, name, NULL, flags);
        value_release(name);
    }
}
