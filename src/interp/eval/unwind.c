/* Completions other than TCL_OK: raising them, finding who takes them, and the guards that do. */

#include "slow.h"

#include "trail.h"

static void free_kept_flight(Tcl_Obj *value)
{
    flight_release(value->internalRep.twoPtrValue.ptr1);
}

/* Lets a temporary hold a flight. No script ever sees one. */
static const Tcl_ObjType flight_type = {.name = "flight", .freeIntRepProc = free_kept_flight};

static Var *guard_at(const Activation *activation, Operand guard)
{
    return (Var *)(void *)(activation->registers + (guard & ~OPERAND_FLAGS));
}

static int guard_status(const Var *guard)
{
    return (int)guard[-GUARD_STATUS].as.integer;
}

/* Borrowed. */
static Outcome guard_outcome(Var *guard)
{
    const Var *flight = &guard[-GUARD_FLIGHT];

    return (Outcome){variable_value(guard), flight->tag == VAR_VALUE
                                                ? flight->as.value->internalRep.twoPtrValue.ptr1
                                                : NULL};
}

/* Moves the options out of the interpreter. */
static void guard_fill(Interp *interp, Var *guard, int status)
{
    put(&guard[-GUARD_STATUS], datum_integer(status));
    guard[-GUARD_FLIGHT].tag = VAR_UNSET;
    if (interp->flight) {
        Tcl_Obj *holder = value_allocate();

        holder->typePtr = &flight_type;
        holder->internalRep.twoPtrValue.ptr1 = interp->flight;
        interp->flight = NULL;
        put(&guard[-GUARD_FLIGHT], datum_value(value_retain(holder)));
    }
}

static void guard_empty(Var *guard)
{
    for (int part = 0; part < GUARD_SIZE; part++) {
        overwrite(&guard[-part], (Var){.tag = VAR_UNSET});
    }
}

const Instruction *vm_settle(Activation *activation)
{
    guard_fill(activation->interp, guard_at(activation, activation->pc->b), TCL_OK);
    return activation->pc + 1;
}

const Instruction *vm_unless_caught(Activation *activation)
{
    Machine machine = machine_of(activation);
    const Instruction *pc = activation->pc;
    Var *guard = guard_at(activation, pc->b);
    bool caught = guard_status(guard) == pc->a &&
                  (pc->c == NO_OPERAND ||
                   flight_matches(guard_outcome(guard).flight, peek_value(&machine, pc->c)));

    return caught ? pc + 1 : pc + pc->d;
}

const Instruction *vm_options(Activation *activation)
{
    Var *guard = guard_at(activation, activation->pc->b);

    return vm_deliver(activation, outcome_options(guard_outcome(guard), guard_status(guard)));
}

/* Gives the interpreter the options that the guard holds. */
static void reinstate_flight(Interp *interp, Var *guard)
{
    flight_release(interp->flight);
    interp->flight =
        guard[-GUARD_FLIGHT].tag == VAR_VALUE ? flight_retain(guard_outcome(guard).flight) : NULL;
}

const Instruction *vm_supersede(Activation *activation)
{
    Interp *interp = activation->interp;
    Var *earlier = guard_at(activation, activation->pc->b);
    Var *later = guard_at(activation, activation->pc->c);
    int status = guard_status(later);

    if (status != TCL_OK || activation->pc->variant == SUPERSEDE_ALWAYS) {
        reinstate_flight(interp, later);
        if (status == TCL_ERROR) {
            flight_note_during(interp, status, guard_outcome(earlier), guard_status(earlier));
        }
        guard_empty(earlier);
        put(earlier, datum_copy(later));
        guard_fill(interp, earlier, status);
    }
    guard_empty(later);
    return activation->pc + 1;
}

const Instruction *vm_resume(Activation *activation)
{
    Machine machine = machine_of(activation);
    Interp *interp = activation->interp;
    Var *guard = guard_at(activation, activation->pc->b);
    int status = guard_status(guard);
    Var result = datum_copy(guard);

    reinstate_flight(interp, guard);
    guard_empty(guard);
    if (status == TCL_OK) {
        return deliver(&machine, activation->pc, result);
    }
    result_set(interp, variable_value(&result));
    datum_release(result);
    if (status == TCL_ERROR) {
        flight_edit(interp)->logged = true;
    }
    return vm_raise(activation, status);
}

const Instruction *vm_signal(Activation *activation)
{
    Machine machine = machine_of(activation);
    const Instruction *pc = activation->pc;
    Tcl_Obj *result = pc->b == NO_OPERAND ? NULL : take_value(&machine, pc->b);

    if (!result && pc->b != NO_OPERAND) {
        return vm_raise(activation, TCL_ERROR);
    }
    result_reset(activation->interp);
    activation->interp->result = result;
    return vm_raise(activation, pc->c);
}

const Instruction *vm_fail(Activation *activation)
{
    Machine machine = machine_of(activation);
    Interp *interp = activation->interp;
    const Instruction *pc = activation->pc;

    result_reset(interp);
    result_set(interp, peek_value(&machine, pc->b));
    if (pc->c != NO_OPERAND) {
        Tcl_SetObjErrorCode(interp, peek_value(&machine, pc->c));
    }
    if (pc->d != NO_OPERAND) {
        Tcl_AppendObjToErrorInfo(interp, peek_value(&machine, pc->d));
    }
    return vm_raise(activation, TCL_ERROR);
}

static bool handler_takes(const Handler *handler, Interp *interp, int status)
{
    if (handler->guard != NO_OPERAND) {
        return status != TCL_ERROR || !interp_is_unwinding(interp);
    }
    return status == TCL_BREAK || (status == TCL_CONTINUE && handler->continue_target >= 0);
}

/* The innermost handler around the instructions [start, end). Inner ones come first. */
static const Handler *find_handler(Activation *activation, int start, int end, int status)
{
    const Code *code = activation->code;

    for (const Handler *handler = code->handlers; handler < code->handlers + code->handler_count;
         handler++) {
        if (handler->start <= start && end <= handler->end &&
            handler_takes(handler, activation->interp, status)) {
            return handler;
        }
    }
    return NULL;
}

static void note_enclosure(Interp *interp, const Code *code, Enclosure enclosure)
{
    const char *text = value_string(code->text);

    if (enclosure.note && enclosure.body_start >= 0) {
        error_note(interp, "%s line %d", enclosure.note,
                   interp->flight->line - count_newlines(text, text + enclosure.body_start));
    } else if (enclosure.note) {
        error_note(interp, "%s", enclosure.note);
    }
}

/* Adds the command that failed, and those around it that the error leaves and Tcl would name. */
static void log_error(Interp *interp, Code *code, int command, const Handler *handler)
{
    trail_add_command(interp, code, command);
    for (int parent; (parent = code->commands[command].parent) >= 0; command = parent) {
        if (handler && code->commands[parent].end > handler->end) {
            break;
        }
        if (code->commands[command].enclosure.names_parent) {
            note_enclosure(interp, code, code->commands[command].enclosure);
            trail_add_command(interp, code, parent);
        }
    }
}

static const Instruction *enter_handler(Activation *activation, const Handler *handler, int status)
{
    Interp *interp = activation->interp;
    const Instruction *instructions = activation->code->instructions;

    activation_clear_temporaries(activation, handler->first_temporary);
    if (handler->guard == NO_OPERAND) {
        result_reset(interp);
        return instructions + (status == TCL_BREAK ? handler->target : handler->continue_target);
    }
    Var *guard = guard_at(activation, handler->guard);

    if (status == TCL_ERROR) {
        flight_publish(interp);
    }
    put(guard, datum_value(result_take(interp)));
    guard_fill(interp, guard, status);
    return instructions + handler->target;
}

const Instruction *vm_unwind(Activation *activation)
{
    Interp *interp = activation->interp;
    Code *code = activation->code;
    int status = activation->status;
    int start = (int)(activation->pc - code->instructions);
    int command = activation->failed_command;
    const Handler *handler = find_handler(
        activation, start, command < 0 ? start + 1 : code->commands[command].end, status);

    activation->failed_command = -1;
    if (!handler && activation->is_top_level) {
        status = status_at_top_level(interp, status);
    }
    if (status == TCL_ERROR && command < 0) {
        command = code_command_at(code, activation->pc);
    }
    if (status == TCL_ERROR && command >= 0) {
        log_error(interp, code, command, handler);
    }
    if (handler) {
        return enter_handler(activation, handler, status);
    }
    activation_clear_temporaries(activation, 0);
    activation->status = status;
    return activation->is_entry ? &vm_stopping : vm_leave_call(activation, status);
}
