/* The seam: writes variables, past their traces. */

#include "change.h"

#include "trace.h"

static int refuse(Interp *interp, Tcl_Obj *name, const char *reason)
{
    return error_format(interp, "TCL WRITE VARNAME", "can't set \"%s\": %s", value_string(name),
                        reason);
}

/* Held, and with its links not followed; or NULL. */
static Var *hold_variable(Interp *interp, Tcl_Obj *name, int flags)
{
    const char *tail;
    Namespace *space = change_split_name(interp, name, &tail);
    Tcl_Obj *key = value_retain(Tcl_NewStringObj(tail, -1));
    Var *var = NULL;

    if (space) {
        var = variable_lookup_in(space, key, TCL_NAMESPACE_ONLY | flags);
    } else if (!name_is_absolute(name->bytes)) {
        var = variable_lookup(interp->frame, key, flags);
    }
    value_release(key);
    return var ? variable_hold(var) : NULL;
}

/* Leaves a variable that is held without a value, and with its traces. */
static void clear(Interp *interp, Var *var, Tcl_Obj *name)
{
    Var contents = {.as = var->as, .tag = (uint8_t)variable_kind(var)};

    variable_set_kind(var, VAR_UNSET);
    access_unset(interp, &(Access){.var = &contents, .name = name}, 0);
}

static void clear_element(Interp *interp, Var *element, Tcl_Obj *name)
{
    clear(interp, variable_hold(element), name);
    variable_drop(element);
}

/* An element stays as long as a link or a trace needs it. */
static void set_array(Interp *interp, Var *var, const TclSnap_Variable *array)
{
    if (variable_kind(var) != VAR_ARRAY) {
        clear(interp, var, array->name);
        array_create(var);
    }
    Table *elements = &var->as.array->elements;

    array_end_searches(var->as.array);
    for (TableNode *node = table_first(elements), *next; node; node = next) {
        next = table_next(elements, node);
        clear_element(interp, variable_of_node(node), array->name);
    }
    for (size_t i = 0; i < array->element_count; i++) {
        variable_store(array_element(var->as.array, array->elements[i].key, true),
                       array->elements[i].value);
    }
}

/* The element of `var`, which becomes an array if it has no value; NULL if it cannot be one. */
static Var *reach_element(Var *var, Tcl_Obj *key)
{
    if (variable_kind(var) == VAR_UNSET && !(var->flags & VAR_ELEMENT)) {
        array_create(var);
    }
    return variable_kind(var) == VAR_ARRAY ? array_element(var->as.array, key, true) : NULL;
}

static int link_to(Interp *interp, Var *var, Var *target, const TclSnap_Variable *link)
{
    if (target == var) {
        return refuse(interp, link->name, "it would be a link to itself");
    }
    if (link->target_key && !(target = reach_element(target, link->target_key))) {
        return refuse(interp, link->name, "it is a link to an element of what isn't an array");
    }
    trace_free_all(trace_take_from_variable(interp, var));
    var->as.link = variable_hold(target);
    var->tag = VAR_LINK;
    return TCL_OK;
}

static int set_link(Interp *interp, Var *var, const TclSnap_Variable *link)
{
    Var *target = hold_variable(interp, link->target, CREATE_VARIABLE);
    int status;

    if (!target) {
        return refuse(interp, link->name, "the namespace of its target doesn't exist");
    }
    clear(interp, var, link->name);
    status = link_to(interp, var, variable_target(target), link);
    variable_drop(target);
    return status;
}

int engine_set_variable(Tcl_Interp *interp, const TclSnap_Variable *variable)
{
    Var *var = hold_variable(interp, variable->name, CREATE_VARIABLE);
    int status = TCL_OK;

    if (!var) {
        return refuse(interp, variable->name, "parent namespace doesn't exist");
    }
    if (variable->kind == TCLSNAP_ARRAY) {
        set_array(interp, var, variable);
    } else if (variable->kind == TCLSNAP_LINK) {
        status = set_link(interp, var, variable);
    } else {
        clear(interp, var, variable->name);
    }
    if (variable->kind == TCLSNAP_SCALAR) {
        variable_store(var, variable->value);
    } else if (variable->kind == TCLSNAP_DECLARED) {
        var->flags |= VAR_DECLARED;
    }
    variable_drop(var);
    return status;
}

static void remove_variable(Interp *interp, Var *var, Tcl_Obj *name)
{
    clear(interp, var, name);
    var->flags &= (uint8_t)~VAR_DECLARED;
}

void engine_remove_variable(Tcl_Interp *interp, Tcl_Obj *name)
{
    Var *var = hold_variable(interp, name, 0);

    if (var) {
        remove_variable(interp, var, name);
        variable_drop(var);
    }
}

static int assign(Interp *interp, Var *var, Tcl_Obj *name, Tcl_Obj *key, Tcl_Obj *value)
{
    if (variable_is_dead(var)) {
        return refuse(interp, name, "its namespace or array doesn't exist");
    }
    if (key && !(var = reach_element(var, key))) {
        return refuse(interp, name, "variable isn't array");
    }
    if (variable_kind(var) == VAR_ARRAY) {
        return refuse(interp, name, "variable is array");
    }
    variable_store(var, value);
    return TCL_OK;
}

static void unassign(Interp *interp, Var *var, Tcl_Obj *name, Tcl_Obj *key)
{
    Var *element;

    if (!key) {
        remove_variable(interp, var, name);
    } else if (variable_kind(var) == VAR_ARRAY &&
               (element = array_element(var->as.array, key, false))) {
        array_end_searches(var->as.array);
        clear_element(interp, element, name);
    }
}

int engine_assign(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Obj *key, Tcl_Obj *value)
{
    Var *named = hold_variable(interp, name, value ? CREATE_VARIABLE : 0);
    int status = TCL_OK;

    if (!named) {
        return value ? refuse(interp, name, "parent namespace doesn't exist") : TCL_OK;
    }
    Var *var = variable_hold(variable_target(named));

    if (value) {
        status = assign(interp, var, name, key, value);
    } else {
        unassign(interp, var, name, key);
    }
    variable_drop(var);
    variable_drop(named);
    return status;
}
