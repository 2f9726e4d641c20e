/* Walks the variables of a namespace of libtcl, with their links and traces. */

#include "walk.h"

static Tcl_Obj *full_name_of(const Var *var)
{
    return stock_full_name(stock_var_namespace(var), Tcl_GetString(stock_var_name(var)));
}

static void report_link(Walk *walk, Tcl_Obj *name, const Var *target, Tcl_Obj *key)
{
    if (target == NULL || stock_var_namespace(target) == NULL) {
        walk_omit(walk, name, "a link to a variable that is gone");
        return;
    }
    walk->visitor->variable(walk->visitor, &(TclSnap_Variable){.name = name,
                                                               .kind = TCLSNAP_LINK,
                                                               .target = full_name_of(target),
                                                               .target_key = key});
}

static void report_variable(Walk *walk, Tcl_Obj *name, Var *var)
{
    Var *target = stock_follow_links(var);
    int is_new;

    if (target != var && TclIsVarArrayElement(target) && !TclIsVarDeadHash(target)) {
        Tcl_CreateHashEntry(&walk->links, (char *)var, &is_new);
    } else if (target != var) {
        report_link(walk, name, target, NULL);
    } else if (!TclIsVarUndefined(var)) {
        stock_report_value(walk->visitor, name, var);
    } else if (TclIsVarNamespaceVar(var)) {
        walk->visitor->variable(walk->visitor,
                                &(TclSnap_Variable){.name = name, .kind = TCLSNAP_DECLARED});
    }
}

static void walk_element_traces(Walk *walk, Tcl_Obj *name, const Var *array)
{
    TABLE_FOR_EACH(entry, &array->value.tablePtr->table) {
        if (TclIsVarTraced(stock_var_of(entry))) {
            Tcl_Obj *element = object_hold(Tcl_DuplicateObj(name));

            Tcl_AppendStringsToObj(element, "(", Tcl_GetString(entry->key.objPtr), ")",
                                   (char *)NULL);
            walk_traces(walk, element, "variable");
            object_drop(element);
        }
    }
}

static void walk_variable(Walk *walk, Var *var)
{
    Tcl_Obj *name = object_hold(full_name_of(var));
    unsigned part = object_is(name, "::env") ? TCLSNAP_ENV : TCLSNAP_VARS;
    int is_new;

    if (TclIsVarArray(var)) {
        Tcl_SetHashValue(Tcl_CreateHashEntry(&walk->arrays, (char *)var->value.tablePtr, &is_new),
                         var);
    }
    if (walk->parts & part) {
        report_variable(walk, name, var);
    }
    if ((walk->parts & TCLSNAP_PROCS) && TclIsVarTraced(var) && !TclIsVarLink(var)) {
        walk_traces(walk, name, "variable");
    }
    if ((walk->parts & TCLSNAP_PROCS) && TclIsVarArray(var)) {
        walk_element_traces(walk, name, var);
    }
    object_drop(name);
}

void walk_variables(Walk *walk, Namespace *namespace)
{
    TABLE_FOR_EACH(entry, &namespace->varTable.table) {
        walk_variable(walk, stock_var_of(entry));
    }
}

/* An element knows its table but not its array. */
void walk_element_links(Walk *walk)
{
    TABLE_FOR_EACH(entry, &walk->links) {
        Var *link = (Var *)(void *)Tcl_GetHashKey(&walk->links, entry);
        const VarInHash *element = (VarInHash *)stock_follow_links(link);
        Tcl_HashEntry *array = Tcl_FindHashEntry(&walk->arrays, (char *)element->entry.tablePtr);

        report_link(walk, full_name_of(link), array != NULL ? Tcl_GetHashValue(array) : NULL,
                    element->entry.key.objPtr);
    }
}
