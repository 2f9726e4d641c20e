/* Traces on variables, on commands and on everything that an interpreter executes. */

#ifndef TRACE_H
#define TRACE_H

#include "command.h"
#include "variable_store.h"

/* Operations beside those of <tcl.h>. */
enum {
    TRACE_ENTER = 1 << 20,
    TRACE_LEAVE = 1 << 21,
    TRACE_ENTER_STEP = 1 << 22,
    TRACE_LEAVE_STEP = 1 << 23,
    TRACE_STEPS = TRACE_ENTER_STEP | TRACE_LEAVE_STEP,
    TRACE_EXECUTION = TRACE_ENTER | TRACE_LEAVE | TRACE_STEPS,
    /* Made by `trace variable`, so its script is given `w` and not `write`. */
    TRACE_OLD_STYLE = 1 << 24
};

/* One link of a chain, newest first. It calls `script`, or else `proc`. */
struct Trace {
    Trace *older;
    /* The chain has one, and so has each call in progress. */
    int references;
    /* The operations that fire it; 0 once it has been removed. */
    int flags;
    Tcl_Obj *script;
    union {
        Tcl_VarTraceProc *variable;
        Tcl_CommandTraceProc *command;
        Tcl_CmdObjTraceProc *execution;
        void (*any)(void);
    } proc;
    ClientData data;

    /* The rest is for execution traces. */
    Tcl_CmdObjTraceDeleteProc *delete_proc;
    int level;
    bool running;
    bool stepping;
};

/* ---- Chains ---- */

/* Adds a copy of `model`. */
Trace *trace_add(Trace **chain, const Trace *model);
/* Removes the newest trace with the operations of `model` and its script or its procedure and data.
 * False if there is none. */
bool trace_remove(Trace **chain, const Trace *model);
void trace_remove_at(Trace **link);
void trace_free_all(Trace *chain);

/* What Tcl_VarTraceInfo and Tcl_CommandTraceInfo give; `model` has the procedure and `previous`. */
ClientData trace_next_data(const Trace *chain, const Trace *model);

/* The traces of a chain that an operation fires, held so that they may change the chain. One that
 * is removed meanwhile has no flags left. Batches end in the reverse of the order they began. */
typedef struct TraceBatch {
    Trace **traces;
    int count;
} TraceBatch;

TraceBatch trace_batch_begin(Interp *interp, Trace *chain, int operations);
void trace_batch_end(Interp *interp, TraceBatch batch);

/* Evaluates a trace's script with more words after it, and frees those that have no references. */
int trace_run_script(Interp *interp, const Trace *trace, int count, Tcl_Obj *const words[]);

/* ---- Script traces, as the `trace` command shows them ---- */

typedef enum TraceType { TRACE_ON_EXECUTION, TRACE_ON_COMMAND, TRACE_ON_VARIABLE } TraceType;

/* Reads a list such as {read write}. */
int trace_parse_operations(Interp *interp, TraceType type, Tcl_Obj *list, int *flags);
/* The name of the one operation in `flags`. */
const char *trace_operation_name(TraceType type, int flags);
/* The script traces of one type in a chain, as `trace info` gives them: a new list. */
Tcl_Obj *trace_describe(const Trace *chain, TraceType type);

/* ---- Variables ---- */

/* The chain of a variable whose links have been followed. */
Trace *trace_of_variable(Interp *interp, Var *var);
/* Takes the whole chain off a variable, for the caller to free. */
Trace *trace_take_from_variable(Interp *interp, Var *var);

/* The same by name. Adding creates the variable, without a value, if need be. */
Trace *trace_of_place(Interp *interp, const Place *place, int flags);
int trace_add_to_place(Interp *interp, const Place *place, int flags, const Trace *model);
void trace_remove_from_place(Interp *interp, const Place *place, int flags, const Trace *model);

int trace_fire_variable(Interp *interp, const Access *access, int flags, int operation);

/* Fires the read, write or array traces of a variable and of its array. Unless one fails and
 * `flags` ask for a message, the result and the options stay as they are. */
static inline int trace_variable(Interp *interp, const Access *access, int flags, int operation)
{
    if (UNLIKELY((access->var->tag | (access->array ? access->array->tag : 0)) & VAR_TRACED)) {
        return trace_fire_variable(interp, access, flags, operation);
    }
    return TCL_OK;
}

/* Fires the unset traces of the array and those in `chain`, and frees the chain. */
void trace_unset(Interp *interp, const Access *access, Trace *chain, int flags);

/* What a write gives when its trace has unset the variable; borrowed. */
Tcl_Obj *trace_empty_value(Interp *interp);

/* ---- Commands ---- */

void trace_add_to_command(Command *command, const Trace *model);
void trace_remove_from_command(Command *command, const Trace *model);
/* Sets or clears COMMAND_TRACED on a command and on all that import it. */
void trace_update_marks(Command *root);

/* Fires the rename traces, or the delete traces if `new_name` is NULL. */
void trace_fire_command(Command *command, Tcl_Obj *old_name, Tcl_Obj *new_name);

#endif
