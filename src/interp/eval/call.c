/* Calling a procedure from C. */

#include "activation.h"
#include "eval.h"
#include "list.h"

static int run_once(Interp *interp, Procedure *procedure, Namespace *namespace, int objc,
                    Tcl_Obj *const objv[], Tcl_Obj **tailcall)
{
    *tailcall = NULL;
    result_reset(interp);
    if (UNLIKELY(interp->deleted)) {
        return error_deleted(interp);
    }
    if (!procedure_accepts(procedure, objc - 1 - procedure->is_lambda)) {
        return procedure_usage(interp, procedure, objv);
    }
    if (UNLIKELY(!c_stack_has_room(interp->thread))) {
        return error_too_deep(interp);
    }
    Activation *activation = activation_push_call(interp, procedure, namespace, objc, objv, NULL);

    return activation_finish_call(activation, machine_run(activation), tailcall);
}

/* A procedure that makes a tail call of its own leaves it in `*next`, so the C stack stays flat. */
static int run_tailcall(Interp *interp, const List *call, Tcl_Obj **next)
{
    Namespace *context = namespace_from_value(interp, call->items[0]);
    Command *command = context ? command_find(interp, call->items[1], context) : NULL;

    *next = NULL;
    if (!context || interp_poll(interp) != TCL_OK) {
        return TCL_ERROR;
    }
    if (!command || command->proc != procedure_call || (command->flags & COMMAND_TRACED) ||
        interp->step_traces) {
        return eval_words(interp, context, call->count - 1, call->items + 1);
    }
    return run_once(interp, command->client_data, command->namespace, call->count - 1,
                    call->items + 1, next);
}

int procedure_run(Interp *interp, Procedure *procedure, Namespace *namespace, int objc,
                  Tcl_Obj *const objv[])
{
    Tcl_Obj *tailcall;

    interp_enter(interp);

    int status = run_once(interp, procedure, namespace, objc, objv, &tailcall);

    while (tailcall) {
        Tcl_Obj *call = tailcall;

        status = run_tailcall(interp, list_of(NULL, call), &tailcall);
        value_release(call);
    }
    interp_leave(interp);
    return status;
}

int procedure_call(ClientData procedure, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Procedure *called = procedure;

    /* C code can keep a procedure's Tcl_CmdInfo, and call it while its command is being deleted. */
    return procedure_run(interp, called,
                         called->command ? called->command->namespace : interp->global, objc, objv);
}
