/* What the files of the seam on libtcl share, Tcl's private headers among it. */

#ifndef STOCK_H
#define STOCK_H

#include <tclInt.h>

#include "objects.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* From Tcl's allocator, which aborts rather than fail. Tcl_Free frees it. */
#define STOCK_NEW(Type) ((Type *)(void *)Tcl_Alloc(sizeof(Type)))

/* The first entry of a table, then the next. Nothing may be added on the way. */
#define TABLE_FOR_EACH(entry, table)                                                         \
    for (Tcl_HashSearch search_, *once_ = &search_; once_ != NULL; once_ = NULL)             \
        for (Tcl_HashEntry * (entry) = Tcl_FirstHashEntry(table, &search_); (entry) != NULL; \
             (entry) = Tcl_NextHashEntry(&search_))

/* ---- Names (names.c) ---- */

/* Returns a new value. */
Tcl_Obj *stock_full_name(const Namespace *namespace, const char *tail);

/* The namespace of a full name, or NULL. *tail then points into `name`. */
Namespace *stock_split_name(Tcl_Interp *interp, Tcl_Obj *name, const char **tail);

/* ---- Variables (variables.c) ---- */

static inline Var *stock_var_of(Tcl_HashEntry *entry)
{
    return (Var *)((char *)entry - offsetof(VarInHash, entry));
}

/* Of a variable that is in a table. */
static inline Tcl_Obj *stock_var_name(const Var *var)
{
    return ((const VarInHash *)var)->entry.key.objPtr;
}

static inline Var *stock_follow_links(Var *var)
{
    while (TclIsVarLink(var)) {
        var = var->value.linkPtr;
    }
    return var;
}

/* The namespace of a variable, or NULL for a local, an element or one that is gone. */
Namespace *stock_var_namespace(const Var *var);

/* An empty table of variables, for Tcl to free. */
TclVarHashTable *stock_new_table(Namespace *namespace);

/* The variable of that full name, or NULL. Links are not followed. */
Var *stock_find_variable(Tcl_Interp *interp, Tcl_Obj *name);

/* The value of a scalar, given its full name, or NULL. */
Tcl_Obj *stock_peek(Tcl_Interp *interp, const char *name);

/* Reports a scalar, or an array with its elements. */
void stock_report_value(EngineVisitor *visitor, Tcl_Obj *name, const Var *var);

/* Calls `proc` for each local of a frame that has a value or is a link. */
typedef void LocalProc(void *data, Tcl_Obj *name, Var *var);
void stock_each_local(CallFrame *frame, LocalProc *proc, void *data);

/* ---- Flights (flight.c) ---- */

/* As engine_flight_save for an error that Tcl_ResetResult has begun to clear. */
EngineFlight stock_flight_rescue(Tcl_Interp *interp, Tcl_Obj *result);

/* The error trace of a flight, or NULL. */
Tcl_Obj *stock_flight_error_info(EngineFlight flight);

/* Runs a query as engine_call does and leaves the interpreter as it was. Returns a reference to
 * the answer, or NULL if it failed. `argument`, unless it is NULL, follows `words`. */
Tcl_Obj *stock_ask(Tcl_Interp *interp, const char *words, Tcl_Obj *argument);

#endif
