/* Traces on variables. They are kept beside the variables, which only carry a mark. */

#include "trace.h"

#include "flight.h"

enum {
    OPERATIONS = TCL_TRACE_READS | TCL_TRACE_WRITES | TCL_TRACE_UNSETS | TCL_TRACE_ARRAY,
    KEPT_FLAGS = OPERATIONS | TCL_TRACE_RESULT_DYNAMIC | TCL_TRACE_RESULT_OBJECT
};

typedef struct VariableTraces {
    /* From Var to its chain. */
    Tcl_HashTable chains;
    /* NULL until the table has been made. */
    Tcl_Obj *empty;
} VariableTraces;

static void finish_traces(Interp *interp, void *data)
{
    VariableTraces *traces = data;
    Tcl_HashSearch search;

    (void)interp;
    for (Tcl_HashEntry *entry = Tcl_FirstHashEntry(&traces->chains, &search); entry;
         entry = Tcl_NextHashEntry(&search)) {
        trace_free_all(Tcl_GetHashValue(entry));
    }
    Tcl_DeleteHashTable(&traces->chains);
    value_release(traces->empty);
}

static const Attachment variable_traces = {sizeof(VariableTraces), finish_traces};

static VariableTraces *traces_of(Interp *interp)
{
    VariableTraces *traces = interp_attachment(interp, &variable_traces);

    if (!traces->empty) {
        Tcl_InitHashTable(&traces->chains, TCL_ONE_WORD_KEYS);
        traces->empty = value_retain(Tcl_NewObj());
    }
    return traces;
}

Tcl_Obj *trace_empty_value(Interp *interp)
{
    return traces_of(interp)->empty;
}

static Tcl_HashEntry *find_chain(Interp *interp, Var *var)
{
    return var->tag & VAR_TRACED ? Tcl_FindHashEntry(&traces_of(interp)->chains, var) : NULL;
}

Trace *trace_of_variable(Interp *interp, Var *var)
{
    Tcl_HashEntry *entry = find_chain(interp, var);

    return entry ? Tcl_GetHashValue(entry) : NULL;
}

Trace *trace_take_from_variable(Interp *interp, Var *var)
{
    Tcl_HashEntry *entry = find_chain(interp, var);
    Trace *chain = entry ? Tcl_GetHashValue(entry) : NULL;

    if (entry) {
        Tcl_DeleteHashEntry(entry);
    }
    var->tag &= VAR_KIND_MASK;
    return chain;
}

static void give_chain(Interp *interp, Var *var, Trace *chain)
{
    int is_new;

    if (chain) {
        Tcl_SetHashValue(Tcl_CreateHashEntry(&traces_of(interp)->chains, var, &is_new), chain);
        var->tag |= VAR_TRACED;
    }
}

static void trace_add_to_variable(Interp *interp, Var *var, const Trace *model)
{
    /* Nothing can happen to a dead variable any more, and nothing would remove its traces. */
    if (!variable_is_dead(var)) {
        Trace *chain = trace_take_from_variable(interp, var);

        trace_add(&chain, model);
        give_chain(interp, var, chain);
    }
}

/* The variable is held by the caller, for it may have had no other reason to exist. */
static void trace_remove_from_variable(Interp *interp, Var *var, const Trace *model)
{
    Trace *chain = trace_take_from_variable(interp, var);

    trace_remove(&chain, model);
    give_chain(interp, var, chain);
}

/* ---- Firing ---- */

/* The reference to why a C trace failed, or NULL. */
static Tcl_Obj *call_procedure(Interp *interp, const Trace *trace, const Access *access, int flags)
{
    int disposal = trace->flags;
    const char *key = access->key ? value_string(access->key) : NULL;
    char *failure =
        trace->proc.variable(trace->data, interp, value_string(access->name), key, flags);
    Tcl_Obj *reason;

    if (!failure || (disposal & TCL_TRACE_RESULT_OBJECT)) {
        return (Tcl_Obj *)failure;
    }
    reason = value_retain(Tcl_NewStringObj(failure, -1));
    if (disposal & TCL_TRACE_RESULT_DYNAMIC) {
        Tcl_Free(failure);
    }
    return reason;
}

static Tcl_Obj *call_script(Interp *interp, const Trace *trace, const Access *access, int flags)
{
    const char *operation = trace_operation_name(TRACE_ON_VARIABLE, flags);
    Tcl_Obj *words[3] = {access->name, access->key};

    if (interp->deleted || !value_string(trace->script)[0]) {
        return NULL;
    }
    words[1] = access->key ? access->key : trace_empty_value(interp);
    words[2] = Tcl_NewStringObj(operation, trace->flags & TRACE_OLD_STYLE ? 1 : -1);
    if (trace_run_script(interp, trace, 3, words) == TCL_OK) {
        return NULL;
    }
    return value_retain(Tcl_GetObjResult(interp));
}

/* Returns the reference to why a trace failed, or NULL. A failure stops all but unset traces. */
static Tcl_Obj *fire_chain(Interp *interp, Trace *chain, const Access *access, int flags)
{
    TraceBatch batch = trace_batch_begin(interp, chain, flags & OPERATIONS);
    Tcl_Obj *failure = NULL;

    for (int i = 0; i < batch.count && !failure; i++) {
        const Trace *trace = batch.traces[i];

        if (interp->deleted) {
            flags |= TCL_INTERP_DESTROYED;
        }
        if (trace->flags) {
            failure = (trace->script ? call_script : call_procedure)(interp, trace, access, flags);
        }
        if (flags & TCL_TRACE_UNSETS) {
            value_assign(&failure, NULL);
        }
    }
    trace_batch_end(interp, batch);
    return failure;
}

static Tcl_Obj *fire_array(Interp *interp, const Access *access, int flags)
{
    if (!access->array || (access->array->flags & VAR_TRACING)) {
        return NULL;
    }
    return fire_chain(interp, trace_of_variable(interp, access->array), access, flags);
}

static void report_failure(Interp *interp, const Access *access, int operation, Tcl_Obj *failure)
{
    const char *type = trace_operation_name(TRACE_ON_VARIABLE, operation);
    const char *name = value_string(access->name);
    const char *reason = value_string(failure);

    result_set(interp, failure);
    if (access->key) {
        error_note(interp, "%s trace on \"%s(%s)\"", type, name, value_string(access->key));
    } else {
        error_note(interp, "%s trace on \"%s\"", type, name);
    }
    flight_edit(interp)->logged = false;
    if (operation == TCL_TRACE_ARRAY) {
        access_error(interp, access, TCL_LEAVE_ERR_MSG, "trace array", reason, NULL);
    } else if (operation == TCL_TRACE_READS) {
        access_error(interp, access, TCL_LEAVE_ERR_MSG, "read", reason, "TCL READ VARNAME");
    } else {
        access_error(interp, access, TCL_LEAVE_ERR_MSG, "set", reason, "TCL WRITE VARNAME");
    }
}

int trace_fire_variable(Interp *interp, const Access *access, int flags, int operation)
{
    int told = (flags & SCOPE_FLAGS) | operation;
    Var *var = access->var;
    Outcome outcome;
    Tcl_Obj *failure;

    if (var->flags & VAR_TRACING) {
        return TCL_OK;
    }
    outcome = outcome_take(interp);
    var->flags |= VAR_TRACING;
    failure = fire_array(interp, access, told);
    if (!failure) {
        failure = fire_chain(interp, trace_of_variable(interp, var), access, told);
    }
    var->flags &= (uint8_t)~VAR_TRACING;
    if (failure && (flags & TCL_LEAVE_ERR_MSG)) {
        outcome_discard(outcome);
        report_failure(interp, access, operation, failure);
    } else {
        outcome_restore(interp, outcome);
    }
    if (!failure) {
        return TCL_OK;
    }
    value_release(failure);
    return TCL_ERROR;
}

void trace_unset(Interp *interp, const Access *access, Trace *chain, int flags)
{
    int told = (flags & SCOPE_FLAGS) | TCL_TRACE_UNSETS;
    Outcome outcome = outcome_take(interp);

    fire_array(interp, access, told);
    fire_chain(interp, chain, access, told | TCL_TRACE_DESTROYED);
    trace_free_all(chain);
    outcome_restore(interp, outcome);
}

/* ---- By name ---- */

Trace *trace_of_place(Interp *interp, const Place *place, int flags)
{
    Access access;
    Trace *chain;

    if (!access_begin(interp, interp->frame, place, flags & SCOPE_FLAGS, "trace", &access)) {
        return NULL;
    }
    chain = trace_of_variable(interp, access.var);
    access_end(&access);
    return chain;
}

int trace_add_to_place(Interp *interp, const Place *place, int flags, const Trace *model)
{
    Access access;

    flags = (flags & SCOPE_FLAGS) | TCL_LEAVE_ERR_MSG | CREATE_BOTH;
    if (!access_begin(interp, interp->frame, place, flags, "trace", &access)) {
        return TCL_ERROR;
    }
    trace_add_to_variable(interp, access.var, model);
    access_end(&access);
    return TCL_OK;
}

void trace_remove_from_place(Interp *interp, const Place *place, int flags, const Trace *model)
{
    Access access;

    if (access_begin(interp, interp->frame, place, flags & SCOPE_FLAGS, "trace", &access)) {
        trace_remove_from_variable(interp, access.var, model);
        access_end(&access);
    }
}

int Tcl_TraceVar2(Tcl_Interp *interp, const char *name, const char *key, int flags,
                  Tcl_VarTraceProc *proc, ClientData clientData)
{
    Trace model = {.flags = flags & KEPT_FLAGS, .proc.variable = proc, .data = clientData};
    Place place = place_from_strings(name, key);
    int status = trace_add_to_place(interp, &place, flags, &model);

    place_release(&place);
    return status;
}

void Tcl_UntraceVar2(Tcl_Interp *interp, const char *name, const char *key, int flags,
                     Tcl_VarTraceProc *proc, ClientData clientData)
{
    Trace model = {.flags = flags & KEPT_FLAGS, .proc.variable = proc, .data = clientData};
    Place place = place_from_strings(name, key);

    trace_remove_from_place(interp, &place, flags, &model);
    place_release(&place);
}

ClientData Tcl_VarTraceInfo2(Tcl_Interp *interp, const char *name, const char *key, int flags,
                             Tcl_VarTraceProc *proc, ClientData previous)
{
    Place place = place_from_strings(name, key);
    Trace *chain = trace_of_place(interp, &place, flags);

    place_release(&place);
    return trace_next_data(chain, &(Trace){.proc.variable = proc, .data = previous});
}

int Tcl_TraceVar(Tcl_Interp *interp, const char *name, int flags, Tcl_VarTraceProc *proc,
                 ClientData clientData)
{
    return Tcl_TraceVar2(interp, name, NULL, flags, proc, clientData);
}

void Tcl_UntraceVar(Tcl_Interp *interp, const char *name, int flags, Tcl_VarTraceProc *proc,
                    ClientData clientData)
{
    Tcl_UntraceVar2(interp, name, NULL, flags, proc, clientData);
}

ClientData Tcl_VarTraceInfo(Tcl_Interp *interp, const char *name, int flags, Tcl_VarTraceProc *proc,
                            ClientData previous)
{
    return Tcl_VarTraceInfo2(interp, name, NULL, flags, proc, previous);
}
