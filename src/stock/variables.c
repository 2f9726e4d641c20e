/* Reads libtcl's variables from their records, past every trace. */

#include "stock.h"

Namespace *stock_var_namespace(const Var *var)
{
    if (!TclIsVarInHash(var) || TclIsVarArrayElement(var) || TclIsVarDeadHash(var)) {
        return NULL;
    }
    return ((TclVarHashTable *)((const VarInHash *)var)->entry.tablePtr)->nsPtr;
}

TclVarHashTable *stock_new_table(Namespace *namespace)
{
    /* In Tcl 9 the table of an array is followed by its default value. */
    struct ArrayTable {
        TclVarHashTable table;
        Tcl_Obj *default_value;
    } *array = STOCK_NEW(struct ArrayTable);

    TclInitVarHashTable(&array->table, namespace);
    array->default_value = NULL;
    return &array->table;
}

Var *stock_find_variable(Tcl_Interp *interp, Tcl_Obj *name)
{
    const char *tail;
    Namespace *namespace = stock_split_name(interp, name, &tail);
    Tcl_Obj *key;
    Tcl_HashEntry *entry;

    if (namespace == NULL) {
        return NULL;
    }
    key = object_hold(object_from_text(tail));
    entry = Tcl_FindHashEntry(&namespace->varTable.table, (char *)key);
    object_drop(key);
    return entry != NULL ? stock_var_of(entry) : NULL;
}

Tcl_Obj *stock_peek(Tcl_Interp *interp, const char *name)
{
    Tcl_Obj *full = object_hold(object_from_text(name));
    Var *var = stock_find_variable(interp, full);

    object_drop(full);
    if (var == NULL) {
        return NULL;
    }
    var = stock_follow_links(var);
    return TclIsVarScalar(var) ? var->value.objPtr : NULL;
}

void stock_report_value(EngineVisitor *visitor, Tcl_Obj *name, const Var *var)
{
    if (!TclIsVarArray(var)) {
        visitor->variable(
            visitor,
            &(TclSnap_Variable){.name = name, .kind = TCLSNAP_SCALAR, .value = var->value.objPtr});
        return;
    }
    visitor->variable(visitor, &(TclSnap_Variable){.name = name, .kind = TCLSNAP_ARRAY});
    TABLE_FOR_EACH(entry, &var->value.tablePtr->table) {
        const Var *element = stock_var_of(entry);

        if (!TclIsVarUndefined(element)) {
            visitor->element(visitor, entry->key.objPtr, element->value.objPtr);
        }
    }
}

void stock_each_local(CallFrame *frame, LocalProc *proc, void *data)
{
    if ((frame->isProcCallFrame & FRAME_IS_PROC) == 0) {
        return;
    }
    for (Tcl_Size i = 0; i < frame->numCompiledLocals; i++) {
        Tcl_Obj *name = localName(frame, i);

        /* The compiler's temporaries have no name. */
        if (name != NULL && !TclIsVarUndefined(&frame->compiledLocals[i])) {
            proc(data, name, &frame->compiledLocals[i]);
        }
    }
    if (frame->varTablePtr == NULL) {
        return;
    }
    TABLE_FOR_EACH(entry, &frame->varTablePtr->table) {
        if (!TclIsVarUndefined(stock_var_of(entry))) {
            proc(data, entry->key.objPtr, stock_var_of(entry));
        }
    }
}

static void report_local(void *data, Tcl_Obj *name, Var *var)
{
    EngineVisitor *visitor = data;
    Var *target = stock_follow_links(var);
    Namespace *namespace = stock_var_namespace(target);

    if (namespace != NULL) {
        Tcl_Obj *full = stock_full_name(namespace, Tcl_GetString(stock_var_name(target)));

        visitor->variable(visitor,
                          &(TclSnap_Variable){.name = name, .kind = TCLSNAP_LINK, .target = full});
    } else if (!TclIsVarUndefined(target)) {
        stock_report_value(visitor, name, target);
    }
}

void engine_walk_locals(Tcl_Interp *interp, EngineVisitor *visitor)
{
    stock_each_local(((Interp *)interp)->varFramePtr, report_local, visitor);
}
