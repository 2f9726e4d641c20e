/* Links between variables, as `upvar`, `global` and `variable` make them. */

#include "variable_store.h"

static bool lives_in_namespace(const Access *access)
{
    Var *var = access->array ? access->array : access->var;
    Tcl_Obj *key;
    Tcl_Obj *name;

    if (!(var->flags & VAR_ELEMENT)) {
        return var->flags & VAR_IN_NAMESPACE;
    }
    name = variable_full_name(var, &key);
    if (name) {
        value_release(name);
    }
    return name != NULL;
}

static bool names_a_local(const Frame *frame, Tcl_Obj *name, int flags)
{
    return frame->locals && !(flags & SCOPE_FLAGS) && !strstr(value_string(name), "::");
}

static int point_at(Interp *interp, Var *var, Var *target, Tcl_Obj *alias)
{
    if (var == target) {
        return error_format(interp, "TCL UPVAR SELF", "can't upvar from variable to itself");
    }
    if (var->tag & VAR_TRACED) {
        return error_format(interp, "TCL UPVAR TRACED",
                            "variable \"%s\" has traces: can't use for upvar", value_string(alias));
    }
    if (var->tag != VAR_UNSET && var->tag != VAR_LINK) {
        return error_format(interp, "TCL UPVAR EXISTS", "variable \"%s\" already exists",
                            value_string(alias));
    }
    variable_hold(target);
    if (var->tag == VAR_LINK) {
        variable_drop(var->as.link);
    }
    var->as.link = target;
    var->tag = VAR_LINK;
    return TCL_OK;
}

static int make_link(Interp *interp, const Access *target, Tcl_Obj *alias, int flags)
{
    Frame *frame = interp->frame;
    const char *name = value_string(alias);
    Var *var;

    if (!names_a_local(frame, alias, flags)) {
        /* The link would outlive its target. */
        if (!lives_in_namespace(target)) {
            return error_format(interp, "TCL UPVAR INVERTED",
                                "bad variable name \"%s\": can't create namespace variable that "
                                "refers to procedure variable",
                                name);
        }
        flags |= TCL_NAMESPACE_ONLY;
    }
    if (name_is_element(alias)) {
        return error_format(interp, "TCL UPVAR LOCAL_ELEMENT",
                            "bad variable name \"%s\": can't create a scalar variable that looks "
                            "like an array element",
                            name);
    }
    var = variable_lookup(frame, alias, flags | CREATE_VARIABLE);
    if (!var) {
        return error_about(interp, "TCL LOOKUP VARNAME", name,
                           "can't create \"%s\": parent namespace doesn't exist", name);
    }
    return point_at(interp, var, target->var, alias);
}

int variable_upvar(Interp *interp, Frame *frame, const Place *place, Tcl_Obj *alias, int flags)
{
    Access target;
    int status;

    if (!access_begin(interp, frame, place, TCL_LEAVE_ERR_MSG | CREATE_BOTH, "access", &target)) {
        return TCL_ERROR;
    }
    status = make_link(interp, &target, alias, flags & SCOPE_FLAGS);
    access_end(&target);
    return status;
}

static bool access_in_namespace(Interp *interp, Namespace *space, Tcl_Obj *name, int flags,
                                const char *verb, Access *access)
{
    Frame frame;

    /* With TCL_NAMESPACE_ONLY a lookup reads nothing else of a frame. */
    frame.namespace = space;
    frame.locals = NULL;
    return access_begin(interp, &frame, &(Place){.name = name},
                        flags | TCL_NAMESPACE_ONLY | TCL_LEAVE_ERR_MSG, verb, access);
}

int variable_upvar_namespace(Interp *interp, Namespace *space, Tcl_Obj *name, Tcl_Obj *alias)
{
    Access target;
    int status;

    if (!access_in_namespace(interp, space, name, CREATE_BOTH, "access", &target)) {
        return TCL_ERROR;
    }
    status = make_link(interp, &target, alias, 0);
    access_end(&target);
    return status;
}

int variable_declare(Interp *interp, Tcl_Obj *name, Tcl_Obj *value)
{
    Frame *frame = interp->frame;
    int flags = TCL_NAMESPACE_ONLY | TCL_LEAVE_ERR_MSG;
    const char *verb = frame->locals ? "access" : "define";
    int status = TCL_OK;
    Access target;

    if (name_is_element(name)) {
        return error_format(interp, "TCL UPVAR LOCAL_ELEMENT",
                            "can't define \"%s\": name refers to an element in an array",
                            value_string(name));
    }
    if (!access_in_namespace(interp, frame->namespace, name, CREATE_VARIABLE, verb, &target)) {
        return TCL_ERROR;
    }
    if (!variable_is_dead(target.var)) {
        target.var->flags |= VAR_DECLARED;
    }
    if (value && !access_write(interp, &target, value, flags)) {
        status = TCL_ERROR;
    } else if (frame->locals) {
        Tcl_Obj *alias = value_retain(qualified_tail_value(name));

        status = make_link(interp, &target, alias, 0);
        value_release(alias);
    }
    access_end(&target);
    return status;
}
