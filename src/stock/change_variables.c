/* Writes libtcl's variables in their records, past every trace. */

#include "stock.h"

static int fail(Tcl_Interp *interp, Tcl_Obj *name, const char *problem)
{
    Tcl_SetObjResult(interp, Tcl_ObjPrintf("can't set \"%s\": %s", Tcl_GetString(name), problem));
    return TCL_ERROR;
}

/* A variable without a value is freed as soon as nothing refers to it. */
static Var *pin(Var *var)
{
    if (TclIsVarInHash(var)) {
        VarHashRefCount(var)++;
    }
    return var;
}

static void unpin(Var *var)
{
    if (TclIsVarInHash(var)) {
        VarHashRefCount(var)--;
        TclCleanupVar(var, NULL);
    }
}

static Var *create_in(TclVarHashTable *table, Tcl_Obj *name)
{
    int is_new;
    Var *var = stock_var_of(Tcl_CreateHashEntry(&table->table, (char *)object_hold(name), &is_new));

    object_drop(name);
    return var;
}

static Var *create_variable(Tcl_Interp *interp, Tcl_Obj *name)
{
    const char *tail;
    Namespace *namespace = stock_split_name(interp, name, &tail);

    return namespace != NULL ? create_in(&namespace->varTable, object_from_text(tail)) : NULL;
}

static Var *create_local(CallFrame *frame, Tcl_Obj *name)
{
    if ((frame->isProcCallFrame & FRAME_IS_PROC) == 0) {
        return create_in(&frame->nsPtr->varTable, name);
    }
    for (Tcl_Size i = 0; i < frame->numCompiledLocals; i++) {
        Tcl_Obj *known = localName(frame, i);

        if (known != NULL && strcmp(Tcl_GetString(known), Tcl_GetString(name)) == 0) {
            return &frame->compiledLocals[i];
        }
    }
    if (frame->varTablePtr == NULL) {
        frame->varTablePtr = stock_new_table(NULL);
    }
    return create_in(frame->varTablePtr, name);
}

static void make_array(Var *var)
{
    TclSetVarArray(var);
    var->value.tablePtr = stock_new_table(stock_var_namespace(var));
#if TCL_MAJOR_VERSION > 8
    var->value.tablePtr->arrayPtr = var;
#endif
}

static Var *create_element(Var *array, Tcl_Obj *key)
{
    Var *element = create_in(array->value.tablePtr, key);

    TclSetVarArrayElement(element);
    return element;
}

static void set_value(Var *var, Tcl_Obj *value)
{
    object_replace(&var->value.objPtr, value);
}

/* Lets Tcl unset an array, or `element` of it, with the array's traces out of its sight. */
static void unset_quietly(Tcl_Interp *interp, Var *array, Var *element)
{
    int traced = array->flags & VAR_ALL_TRACES;
    Tcl_Obj *name = object_hold(Tcl_NewObj());

    array->flags &= ~traced;
    TclPtrUnsetVar(interp, (Tcl_Var)(element != NULL ? element : array),
                   (Tcl_Var)(element != NULL ? array : NULL), name, element != NULL ? name : NULL,
                   0);
    array->flags |= traced;
    object_drop(name);
}

/* A search would go on from an element that is freed. Tcl ends them when one is unset. */
static void end_searches(Tcl_Interp *interp, Var *array)
{
    if (array->flags & VAR_SEARCH_ACTIVE) {
        Var stand_in = {.flags = VAR_ARRAY_ELEMENT};

        unset_quietly(interp, array, &stand_in);
    }
}

/* Leaves a pinned variable without a value. */
static void clear(Tcl_Interp *interp, Var *var)
{
    if (TclIsVarArray(var)) {
        unset_quietly(interp, var, NULL);
    } else if (TclIsVarLink(var)) {
        Var *target = var->value.linkPtr;

        TclSetVarUndefined(var);
        unpin(target);
    } else {
        set_value(var, NULL);
    }
}

/* The records of the elements stay, as long as a link or a trace needs them. */
static void set_array(Tcl_Interp *interp, Var *var, const TclSnap_Variable *array)
{
    bool had_elements = TclIsVarArray(var);

    if (had_elements) {
        end_searches(interp, var);
        TABLE_FOR_EACH(entry, &var->value.tablePtr->table) {
            set_value(stock_var_of(entry), NULL);
        }
    } else {
        clear(interp, var);
        make_array(var);
    }
    for (size_t i = 0; i < array->element_count; i++) {
        set_value(create_element(var, array->elements[i].key), array->elements[i].value);
    }
    if (had_elements) {
        TABLE_FOR_EACH(entry, &var->value.tablePtr->table) {
            TclCleanupVar(stock_var_of(entry), NULL);
        }
    }
}

/* The element of `var`, which becomes an array if it has no value; NULL if it cannot be one. */
static Var *reach_element(Var *var, Tcl_Obj *key)
{
    if (TclIsVarUndefined(var) && !TclIsVarArrayElement(var)) {
        make_array(var);
    }
    return TclIsVarArray(var) ? create_element(var, key) : NULL;
}

static int set_link(Tcl_Interp *interp, Var *var, const TclSnap_Variable *link)
{
    Var *target;

    clear(interp, var);
    target = create_variable(interp, link->target);
    if (target == NULL) {
        return fail(interp, link->name, "the namespace of its target doesn't exist");
    }
    target = stock_follow_links(target);
    if (target == var) {
        return fail(interp, link->name, "it would be a link to itself");
    }
    if (link->target_key != NULL && (target = reach_element(target, link->target_key)) == NULL) {
        return fail(interp, link->name, "it is a link to an element of what isn't an array");
    }
    TclSetVarLink(var);
    var->value.linkPtr = pin(target);
    return TCL_OK;
}

int engine_set_variable(Tcl_Interp *interp, const TclSnap_Variable *variable)
{
    Var *var = create_variable(interp, variable->name);
    int status = TCL_OK;

    if (var == NULL) {
        return fail(interp, variable->name, "parent namespace doesn't exist");
    }
    pin(var);
    if (variable->kind == TCLSNAP_ARRAY) {
        set_array(interp, var, variable);
    } else if (variable->kind == TCLSNAP_LINK) {
        status = set_link(interp, var, variable);
    } else {
        clear(interp, var);
        set_value(var, variable->value);
    }
    if (variable->kind == TCLSNAP_DECLARED) {
        TclSetVarNamespaceVar(var);
    }
    unpin(var);
    return status;
}

static void remove_variable(Tcl_Interp *interp, Var *var)
{
    clear(interp, pin(var));
    TclClearVarNamespaceVar(var);
    unpin(var);
}

void engine_remove_variable(Tcl_Interp *interp, Tcl_Obj *name)
{
    Var *var = stock_find_variable(interp, name);

    if (var != NULL) {
        remove_variable(interp, var);
    }
}

static void remove_element(Tcl_Interp *interp, Var *var, Tcl_Obj *key)
{
    if (TclIsVarArray(var)) {
        end_searches(interp, var);
        var = create_element(var, key);
        set_value(var, NULL);
    }
    TclCleanupVar(var, NULL);
}

int engine_assign(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Obj *key, Tcl_Obj *value)
{
    Var *var = strncmp(Tcl_GetString(name), "::", 2) == 0
                   ? create_variable(interp, name)
                   : create_local(((Interp *)interp)->varFramePtr, name);

    if (var == NULL || TclIsVarDeadHash(var = stock_follow_links(var))) {
        return value == NULL ? TCL_OK : fail(interp, name, "its namespace or array doesn't exist");
    }
    if (value == NULL && key == NULL) {
        remove_variable(interp, var);
    } else if (value == NULL) {
        remove_element(interp, var, key);
    } else if (key != NULL && (var = reach_element(var, key)) == NULL) {
        return fail(interp, name, "variable isn't array");
    } else if (TclIsVarArray(var)) {
        return fail(interp, name, "variable is array");
    } else {
        set_value(var, value);
    }
    return TCL_OK;
}
