/* Reading, writing and updating variables, with their traces. */

#include "variable_store.h"

#include "arithmetic.h"
#include "text.h"
#include "trace.h"

/* Fires traces, and returns what place_get does. */
static Tcl_Obj *access_read(Interp *interp, const Access *access, int flags)
{
    const char *reason = "no such variable";

    if (trace_variable(interp, access, flags, TCL_TRACE_READS) != TCL_OK) {
        return NULL;
    }
    if (variable_is_scalar(access->var)) {
        return variable_value(access->var);
    }
    if (variable_kind(access->var) == VAR_ARRAY) {
        reason = "variable is array";
    } else if (access->array && variable_kind(access->array) != VAR_UNSET) {
        reason = "no such element in array";
    }
    access_error(interp, access, flags, "read", reason, "TCL READ VARNAME");
    return NULL;
}

static const char *why_unwritable(Var *var)
{
    if (variable_is_dead(var)) {
        return var->flags & VAR_ELEMENT ? "upvar refers to element in deleted array"
                                        : "upvar refers to variable in deleted namespace";
    }
    return variable_kind(var) == VAR_ARRAY ? "variable is array" : NULL;
}

Tcl_Obj *access_write(Interp *interp, const Access *access, Tcl_Obj *value, int flags)
{
    Var *var = access->var;
    const char *reason = why_unwritable(var);

    if (reason) {
        /* The value may be the result, which the message replaces. */
        value_retain(value);
        access_error(interp, access, flags, "set", reason, "TCL WRITE VARNAME");
        value_release(value);
        return NULL;
    }
    variable_store(var, value);
    if (trace_variable(interp, access, flags, TCL_TRACE_WRITES) != TCL_OK) {
        return NULL;
    }
    return variable_is_scalar(var) ? variable_value(var) : trace_empty_value(interp);
}

Tcl_Obj *place_get(Interp *interp, const Place *place, int flags)
{
    Access access;
    Tcl_Obj *value;
    Var *slot = place_known_slot(interp->frame, place, flags);

    if (slot && slot->tag != VAR_UNSET) {
        return variable_value(slot);
    }
    /* The element is created so that a read trace on its array can supply it. */
    if (!access_begin(interp, interp->frame, place, flags | CREATE_ELEMENT, "read", &access)) {
        return NULL;
    }
    value = access_read(interp, &access, flags);
    access_end(&access);
    return value;
}

bool place_exists(Interp *interp, const Place *place)
{
    Access access;
    bool exists;

    if (!access_begin(interp, interp->frame, place, CREATE_ELEMENT, "access", &access)) {
        return false;
    }
    trace_variable(interp, &access, 0, TCL_TRACE_READS);
    exists = variable_kind(access.var) != VAR_UNSET;
    access_end(&access);
    return exists;
}

/* What TCL_APPEND_VALUE and TCL_LIST_ELEMENT make of a value. NULL after an error. */
static Tcl_Obj *combine(Interp *interp, Var *var, Tcl_Obj *value, int flags)
{
    Tcl_Obj *whole;

    if (!(flags & TCL_APPEND_VALUE) || !variable_is_scalar(var)) {
        return flags & TCL_LIST_ELEMENT ? Tcl_NewListObj(1, &value) : value;
    }
    whole = variable_value(var);
    if (Tcl_IsShared(whole)) {
        whole = Tcl_DuplicateObj(whole);
    }
    if (flags & TCL_LIST_ELEMENT) {
        if (Tcl_ListObjAppendElement(interp, whole, value) == TCL_OK) {
            return whole;
        }
    } else if (text_append_value(whole, value)) {
        return whole;
    } else {
        error_too_large(interp);
    }
    value_discard(whole);
    return NULL;
}

static Tcl_Obj *write_combined(Interp *interp, const Access *access, Tcl_Obj *value, int flags)
{
    if ((flags & TCL_TRACE_READS) &&
        trace_variable(interp, access, flags, TCL_TRACE_READS) != TCL_OK) {
        return NULL;
    }
    value = combine(interp, access->var, value, flags);
    return value ? access_write(interp, access, value, flags) : NULL;
}

Tcl_Obj *place_set(Interp *interp, const Place *place, Tcl_Obj *value, int flags)
{
    bool combines = flags & (TCL_APPEND_VALUE | TCL_LIST_ELEMENT | TCL_TRACE_READS);
    Array *array = combines ? NULL : place_plain_array(place);
    Var *plain = array ? array_element(array, place->key, true)
                       : place_known_slot(interp->frame, place, flags);
    Access access;
    Tcl_Obj *stored = NULL;

    if (plain && !(plain->tag & VAR_TRACED)) {
        variable_store(plain, value);
        return value;
    }
    value_retain(value);
    if (access_begin(interp, interp->frame, place, flags | CREATE_BOTH, "set", &access)) {
        if (combines) {
            stored = write_combined(interp, &access, value, flags);
        } else {
            stored = access_write(interp, &access, value, flags);
        }
        access_end(&access);
    }
    value_release(value);
    return stored;
}

static Tcl_Obj *value_if_any(Var *var)
{
    return variable_is_scalar(var) ? variable_value(var) : NULL;
}

static Tcl_Obj *append_each(Interp *interp, const Access *access, const Update *update, int count,
                            Tcl_Obj *const words[])
{
    Tcl_Obj *value = NULL;

    for (int i = 0; i < count; i++) {
        value = update->apply(interp, value_if_any(access->var), 1, &words[i]);
        if (!value || !(value = access_write(interp, access, value, TCL_LEAVE_ERR_MSG))) {
            return NULL;
        }
    }
    return value;
}

static Tcl_Obj *read_and_write(Interp *interp, const Access *access, const Update *update,
                               int count, Tcl_Obj *const words[])
{
    Tcl_Obj *old = access_read(interp, access, update->needs_value ? TCL_LEAVE_ERR_MSG : 0);
    Tcl_Obj *value;

    if (!old && update->needs_value) {
        return NULL;
    }
    value = update->apply(interp, old, count, words);
    /* `lappend` with nothing to add writes only to create the variable. */
    if (!value || (count == 0 && value == old && update->apply != arithmetic_increment)) {
        return value;
    }
    return access_write(interp, access, value, TCL_LEAVE_ERR_MSG);
}

Tcl_Obj *place_update(Interp *interp, const Place *place, const Update *update, int count,
                      Tcl_Obj *const words[])
{
    bool increments = update->apply == arithmetic_increment;
    int flags = TCL_LEAVE_ERR_MSG | (update->needs_value ? CREATE_ELEMENT : CREATE_BOTH);
    const char *verb = increments || update->needs_value ? "read" : "set";
    Access access;
    Tcl_Obj *value;

    if (update->appends && count == 0) {
        return place_get(interp, place, TCL_LEAVE_ERR_MSG);
    }
    if (!access_begin(interp, interp->frame, place, flags, verb, &access)) {
        if (increments) {
            error_note(interp, "reading value of variable to increment");
        }
        return NULL;
    }
    value = update->appends ? append_each(interp, &access, update, count, words)
                            : read_and_write(interp, &access, update, count, words);
    access_end(&access);
    return value;
}

int variable_update(Interp *interp, const Update *update, int objc, Tcl_Obj *const objv[])
{
    Place place = {.name = objv[1]};

    return result_forward(interp, place_update(interp, &place, update, objc - 2, objv + 2));
}
