/* Calling a command between its execution traces, and the traces that see every command. */

#include "trace.h"

#include "activation.h"
#include "ensemble.h"
#include "eval.h"
#include "flight.h"
#include "list.h"
#include "procedure.h"

#include <stdlib.h>

/* The traces that see every command: the host's, and one for each step trace that is under way.
 * The data of the latter is the trace on the command. */
typedef struct Stepping {
    Trace *chain;
    /* The script of an execution trace is running, and its own commands are not steps. */
    bool in_trace;
    /* The innermost traced call, or NULL. */
    const struct Call *call;
} Stepping;

static void finish_stepping(Interp *interp, void *data)
{
    (void)interp;
    trace_free_all(((Stepping *)data)->chain);
}

static const Attachment stepping_kind = {sizeof(Stepping), finish_stepping};

static Trace *start_stepping(Interp *interp, const Trace *model)
{
    Stepping *stepping = interp_attachment(interp, &stepping_kind);

    if (interp->step_traces++ == 0) {
        compile_invalidate(interp);
    }
    return trace_add(&stepping->chain, model);
}

/* Removes the trace that is `wanted`, or that steps for it. */
static void stop_stepping(Interp *interp, const Trace *wanted)
{
    Stepping *stepping = interp_attachment(interp, &stepping_kind);

    for (Trace **link = &stepping->chain; *link; link = &(*link)->older) {
        if (*link == wanted || (!(*link)->proc.any && (*link)->data == wanted)) {
            if (--interp->step_traces == 0) {
                compile_invalidate(interp);
            }
            trace_remove_at(link);
            return;
        }
    }
}

/* One call of a command. */
typedef struct Call {
    Interp *interp;
    Stepping *stepping;
    Command *command;
    int objc;
    Tcl_Obj *const *objv;
    /* The words as a list. */
    Tcl_Obj *text;
    const struct Call *outer;
    const Activation *activation;
    /* How deep it is nested in other commands; 1 at the top. */
    int level;
    /* It takes the place of a procedure, and so stands in no script. */
    bool is_tail;
    /* What the command returned, once it has, and the tail call that it left to be made. */
    int status;
    Tcl_Obj *tailcall;
} Call;

/* A reference to the command as its script has it, or else to its words. */
static Tcl_Obj *source_text(const Call *call)
{
    bool passed_on = call->is_tail || (call->outer && call->outer->activation == call->activation);
    const Code *code = call->activation && !passed_on ? call->activation->code : NULL;
    int index = code ? code_command_at(code, call->activation->pc) : -1;

    if (index < 0) {
        return value_retain(call->text);
    }
    return value_retain(
        Tcl_NewStringObj(code_command_text(code, index), code->commands[index].length));
}

static int run_script(const Call *call, Trace *trace, int operation)
{
    Interp *interp = call->interp;
    bool was_in_trace = call->stepping->in_trace;
    Tcl_Obj *words[4] = {call->text};
    int count = 1;
    int status;

    if (operation & (TRACE_LEAVE | TRACE_LEAVE_STEP)) {
        words[count++] = number_new_integer(call->status);
        words[count++] = Tcl_GetObjResult(interp);
    }
    words[count++] = Tcl_NewStringObj(trace_operation_name(TRACE_ON_EXECUTION, operation), -1);
    call->stepping->in_trace = trace->running = true;
    status = trace_run_script(interp, trace, count, words);
    call->stepping->in_trace = was_in_trace;
    trace->running = false;
    return status;
}

static int run_procedure(const Call *call, Trace *trace)
{
    Interp *interp = call->interp;
    Tcl_Obj *text;
    int status;

    if (trace->level > 0 && call->level > trace->level) {
        return TCL_OK;
    }
    text = source_text(call);
    trace->running = true;
    status = trace->proc.execution(trace->data, interp, call->level, value_string(text),
                                   call->command, call->objc, call->objv);
    trace->running = false;
    value_release(text);
    return status;
}

static int run_trace(const Call *call, Trace *trace, int operation)
{
    if (!trace->script && !trace->proc.any && trace->flags) {
        trace = trace->data;
    }
    if (!(trace->flags & operation) || trace->running || call->interp->deleted) {
        return TCL_OK;
    }
    return trace->script ? run_script(call, trace, operation) : run_procedure(call, trace);
}

/* The first trace that does not return TCL_OK decides the outcome; otherwise it is unchanged. */
static int fire(const Call *call, Trace *chain, int operation)
{
    Interp *interp = call->interp;
    bool newest_first = operation & (TRACE_ENTER | TRACE_LEAVE_STEP);
    TraceBatch batch = trace_batch_begin(interp, chain, operation);
    Outcome outcome = outcome_take(interp);
    int status = TCL_OK;

    if (outcome.result) {
        result_set(interp, outcome.result);
    }
    for (int i = 0; i < batch.count && status == TCL_OK; i++) {
        status = run_trace(call, batch.traces[newest_first ? i : batch.count - 1 - i], operation);
    }
    if (status == TCL_OK) {
        outcome_restore(interp, outcome);
    } else {
        outcome_discard(outcome);
    }
    trace_batch_end(interp, batch);
    return status;
}

static int fire_steps(const Call *call, int operation)
{
    const Stepping *stepping = call->stepping;

    return stepping->chain && !stepping->in_trace ? fire(call, stepping->chain, operation) : TCL_OK;
}

enum { LONGEST_QUOTE = 55 };

static int note_failure(const Call *call, const char *side, int status)
{
    if (status == TCL_ERROR) {
        Tcl_Obj *text = source_text(call);

        error_note_clipped(call->interp, side, text, LONGEST_QUOTE, "");
        value_release(text);
        flight_edit(call->interp)->logged = true;
    }
    return status;
}

/* A procedure has ended, for its traces too, before its tail call begins. */
static int invoke(Call *call)
{
    const Command *command = call->command;

    if (command->proc != procedure_call || call->interp->deleted ||
        !procedure_accepts(command->client_data, call->objc - 1)) {
        return command->proc(command->client_data, call->interp, call->objc, call->objv);
    }
    Activation *activation = activation_push_call(call->interp, command->client_data,
                                                  command->namespace, call->objc, call->objv, NULL);

    return activation_finish_call(activation, machine_run(activation), &call->tailcall);
}

/* Runs the command itself, with its own step traces under way. */
static int run_command(Call *call)
{
    Interp *interp = call->interp;
    Command *command = call->command;
    TraceBatch batch = trace_batch_begin(interp, command->traces, TRACE_STEPS);
    int started = 0;
    int status;

    /* Those that a call further out has started stay with it. */
    for (int i = 0; i < batch.count; i++) {
        Trace *trace = batch.traces[i];

        if (!trace->stepping && !trace->running) {
            trace->stepping = true;
            start_stepping(interp, &(Trace){.flags = trace->flags & TRACE_STEPS, .data = trace});
            batch.traces[i] = batch.traces[started];
            batch.traces[started++] = trace;
        }
    }
    /* The call that an ensemble makes is a step too, so a built-in one has to make it. */
    if (call->stepping->chain && !call->stepping->in_trace && !command->imported) {
        ensemble_of(command);
    }
    status = invoke(call);
    for (int i = 0; i < started; i++) {
        stop_stepping(interp, batch.traces[i]);
        batch.traces[i]->stepping = false;
    }
    trace_batch_end(interp, batch);
    return status;
}

static int run_and_leave(Call *call)
{
    int status = TCL_OK;

    call->status = run_command(call);
    if (!(call->command->flags & COMMAND_DYING)) {
        status = fire(call, call->command->traces, TRACE_LEAVE);
        if (status == TCL_OK) {
            status = fire_steps(call, TRACE_LEAVE_STEP);
        }
    }
    return status == TCL_OK ? call->status : note_failure(call, "leave trace on ", status);
}

/* `name` is the one that the command had before its traces ran. */
static int enter_and_run(Call *call, const Tcl_Obj *name)
{
    Interp *interp = call->interp;
    int status = fire_steps(call, TRACE_ENTER_STEP);
    Command *successor;

    if (status == TCL_OK) {
        status = fire(call, call->command->traces, TRACE_ENTER);
    }
    if (status != TCL_OK) {
        return note_failure(call, "enter trace on ", status);
    }
    if (interp_poll(interp) != TCL_OK) {
        return TCL_ERROR;
    }
    if ((call->command->flags & COMMAND_DELETED) || call->command->node.name != name) {
        successor = command_find(interp, call->objv[0], interp->frame->namespace);
        if (!successor) {
            return eval_words(interp, NULL, call->objc, call->objv);
        }
        command_release(call->command);
        call->command = command_retain(successor);
    }
    return run_and_leave(call);
}

/* Replaces `*tailcall`, which is NULL unless this is one, with the tail call that comes next. */
static int execute_once(Interp *interp, Command *command, int objc, Tcl_Obj *const objv[],
                        Tcl_Obj **tailcall)
{
    Stepping *stepping = interp_attachment(interp, &stepping_kind);
    Call call = {.interp = interp,
                 .stepping = stepping,
                 .command = command_retain(command),
                 .objc = objc,
                 .objv = objv,
                 .text = value_retain(Tcl_NewListObj(objc, objv)),
                 .outer = stepping->call,
                 .activation = interp->activation,
                 .level = stepping->call ? stepping->call->level + 1 : interp->frame->level + 1,
                 .is_tail = *tailcall != NULL};
    Tcl_Obj *name = NULL;
    int status;

    value_assign(&name, command->node.name);
    stepping->call = &call;
    status = enter_and_run(&call, name);
    stepping->call = call.outer;
    value_assign(&name, NULL);
    value_release(call.text);
    command_release(call.command);
    value_assign(tailcall, NULL);
    *tailcall = call.tailcall;
    return status;
}

/* A tail call is a list of a namespace and the words. */
static int execute_tailcall(Interp *interp, Tcl_Obj **tailcall)
{
    const List *list = list_of(NULL, *tailcall);
    Namespace *context = namespace_from_value(interp, list->items[0]);
    Command *command = context ? command_find(interp, list->items[1], context) : NULL;
    int status;

    if (command && !interp->deleted) {
        result_reset(interp);
        interp->command_count++;
        return execute_once(interp, command, list->count - 1, list->items + 1, tailcall);
    }
    status = context ? eval_words(interp, context, list->count - 1, list->items + 1) : TCL_ERROR;
    value_assign(tailcall, NULL);
    return status;
}

int trace_execute(Interp *interp, Command *command, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *tailcall = NULL;
    int status = execute_once(interp, command, objc, objv, &tailcall);

    while (tailcall && status == TCL_OK) {
        status = execute_tailcall(interp, &tailcall);
    }
    value_assign(&tailcall, NULL);
    return status;
}

/* ---- The host's traces ---- */

Tcl_Trace Tcl_CreateObjTrace(Tcl_Interp *interp, int level, int flags, Tcl_CmdObjTraceProc *proc,
                             ClientData clientData, Tcl_CmdObjTraceDeleteProc *deleteProc)
{
    Trace model = {.flags = TRACE_ENTER_STEP,
                   .proc.execution = proc,
                   .data = clientData,
                   .delete_proc = deleteProc,
                   .level = level};

    /* TCL_ALLOW_INLINE_COMPILATION only allows commands to go unseen; here none does. */
    (void)flags;
    return (Tcl_Trace)start_stepping(interp, &model);
}

void Tcl_DeleteTrace(Tcl_Interp *interp, Tcl_Trace trace)
{
    stop_stepping(interp, (Trace *)trace);
}

typedef struct StringTrace {
    Tcl_CmdTraceProc *proc;
    ClientData data;
} StringTrace;

static int call_string_trace(ClientData data, Interp *interp, int level, const char *text,
                             Command *command, int objc, Tcl_Obj *const objv[])
{
    const StringTrace *trace = data;
    const char **argv = stack_push(interp->thread, ((size_t)objc + 1) * sizeof *argv);
    Tcl_CmdInfo info;

    for (int i = 0; i < objc; i++) {
        argv[i] = value_string(objv[i]);
    }
    argv[objc] = NULL;
    Tcl_GetCommandInfoFromToken(command, &info);
    trace->proc(trace->data, interp, level, (char *)text, info.proc, info.clientData, objc, argv);
    stack_pop(interp->thread, (void *)argv);
    return TCL_OK;
}

Tcl_Trace Tcl_CreateTrace(Tcl_Interp *interp, int level, Tcl_CmdTraceProc *proc,
                          ClientData clientData)
{
    StringTrace *trace = memory_allocate(sizeof *trace);

    *trace = (StringTrace){proc, clientData};
    return Tcl_CreateObjTrace(interp, level, 0, call_string_trace, trace, free);
}
