/* Traces that are attached to a command, and those of them that hear of its name. */

#include "trace.h"

enum { NAME_OPERATIONS = TCL_TRACE_RENAME | TCL_TRACE_DELETE };

static bool deserves_mark(const Command *command)
{
    const Command *next = command->imported;

    for (const Trace *trace = command->traces; trace; trace = trace->older) {
        if (trace->flags & TRACE_EXECUTION) {
            return true;
        }
    }
    return next && next->imported && (next->flags & COMMAND_TRACED);
}

/* False if the mark was right already. */
static bool update_mark(Command *command)
{
    if (deserves_mark(command) == ((command->flags & COMMAND_TRACED) != 0)) {
        return false;
    }
    command_will_change(command);
    command->flags ^= COMMAND_TRACED;
    return true;
}

/* Chains of imports are too long to recurse. */
void trace_update_marks(Command *root)
{
    for (Command *command = root, *next; command; command = next) {
        next = update_mark(command) ? command->imports : NULL;
        for (; !next && command != root; command = command->imported) {
            next = command->next_import;
        }
    }
}

void trace_add_to_command(Command *command, const Trace *model)
{
    trace_add(&command->traces, model);
    trace_update_marks(command);
}

void trace_remove_from_command(Command *command, const Trace *model)
{
    trace_remove(&command->traces, model);
    trace_update_marks(command);
}

static void call_trace(Interp *interp, const Trace *trace, Tcl_Obj *old_name, Tcl_Obj *new_name)
{
    if (!trace->script) {
        trace->proc.command(trace->data, interp, value_string(old_name),
                            new_name ? value_string(new_name) : NULL,
                            new_name ? TCL_TRACE_RENAME : TCL_TRACE_DELETE | TCL_TRACE_DESTROYED);
    } else if (!interp->deleted) {
        Tcl_Obj *words[] = {old_name, new_name ? new_name : Tcl_NewObj(),
                            Tcl_NewStringObj(new_name ? "rename" : "delete", -1)};

        trace_run_script(interp, trace, COUNT_OF(words), words);
    }
}

static void fire_all(Command *command, Tcl_Obj *old_name, Tcl_Obj *new_name)
{
    Interp *interp = command->namespace->interp;
    TraceBatch batch =
        trace_batch_begin(interp, command->traces, new_name ? TCL_TRACE_RENAME : TCL_TRACE_DELETE);
    Outcome outcome = outcome_take(interp);

    for (int i = 0; i < batch.count; i++) {
        if (batch.traces[i]->flags) {
            call_trace(interp, batch.traces[i], old_name, new_name);
        }
    }
    outcome_restore(interp, outcome);
    trace_batch_end(interp, batch);
}

void trace_fire_command(Command *command, Tcl_Obj *old_name, Tcl_Obj *new_name)
{
    value_retain(old_name);
    if (!new_name) {
        fire_all(command, old_name, NULL);
    } else {
        value_retain(new_name);
        if (!(command->flags & COMMAND_RENAMING)) {
            command->flags |= COMMAND_RENAMING;
            fire_all(command, old_name, new_name);
            command->flags &= ~(unsigned)COMMAND_RENAMING;
        }
        value_release(new_name);
    }
    value_release(old_name);
}

int Tcl_TraceCommand(Tcl_Interp *interp, const char *name, int flags, Tcl_CommandTraceProc *proc,
                     ClientData clientData)
{
    Command *command = Tcl_FindCommand(interp, name, NULL, TCL_LEAVE_ERR_MSG);
    Trace model = {.flags = flags & NAME_OPERATIONS, .proc.command = proc, .data = clientData};

    if (!command) {
        return TCL_ERROR;
    }
    trace_add_to_command(command, &model);
    return TCL_OK;
}

void Tcl_UntraceCommand(Tcl_Interp *interp, const char *name, int flags, Tcl_CommandTraceProc *proc,
                        ClientData clientData)
{
    Command *command = Tcl_FindCommand(interp, name, NULL, TCL_LEAVE_ERR_MSG);
    Trace model = {.flags = flags & NAME_OPERATIONS, .proc.command = proc, .data = clientData};

    if (command) {
        trace_remove_from_command(command, &model);
    }
}

ClientData Tcl_CommandTraceInfo(Tcl_Interp *interp, const char *name, int flags,
                                Tcl_CommandTraceProc *proc, ClientData previous)
{
    Command *command = Tcl_FindCommand(interp, name, NULL, TCL_LEAVE_ERR_MSG);
    Trace model = {.proc.command = proc, .data = previous};

    (void)flags;
    return command ? trace_next_data(command->traces, &model) : NULL;
}
