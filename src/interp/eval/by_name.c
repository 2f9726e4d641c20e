/* OP_BY_NAME: running a command from its text, because what was inlined for it is out of date. */

#include "slow.h"

#include "eval.h"
#include "flight.h"

static int outermost_inlined(const Code *code, const Instruction *pc)
{
    int position = (int)(pc - code->instructions);
    int found = -1;

    for (int command = code_command_at(code, pc);
         command >= 0 && code->commands[command].start == position;
         command = code->commands[command].parent) {
        found = code->commands[command].inlined ? command : found;
    }
    return found;
}

const Instruction *vm_by_name(Activation *activation)
{
    Machine machine = machine_of(activation);
    Interp *interp = activation->interp;
    Code *code = activation->code;
    int index = outermost_inlined(code, activation->pc);
    SourceCommand *command = &code->commands[index];
    const Instruction *next = code->instructions + command->end;

    if (!command->by_name) {
        command->by_name =
            value_retain(Tcl_NewStringObj(code_command_text(code, index), command->length));
    }
    interp->depth--;
    int status =
        eval_script_from(interp, command->by_name, origin_at(code->origin, command->offset));
    interp->depth++;

    if (status == TCL_ERROR && interp->flight && interp->flight->trail) {
        flight_edit(interp)->logged = true;
        interp->flight->line += code_command_line(code, index) - 1;
    }
    if (status != TCL_OK) {
        activation->failed_command = index;
        return vm_raise(activation, status);
    }
    if (command->destination == NO_OPERAND) {
        Tcl_FreeResult(interp);
        return next;
    }
    return store_in(&machine, activation->pc, command->destination,
                    datum_value(result_take(interp)), next);
}
