/* Starting and ending activations. */

#include "activation.h"

#include "compile.h"
#include "frame.h"
#include "keepsake.h"
#include "trail.h"

/* `has_locals` says that the names may mean locals now, whatever they meant last time. */
static void start_bindings(const Code *code, Var *variables, bool has_locals)
{
    for (int index = 0; index < code->locals.count; index++) {
        Var *last = has_locals ? NULL : code->last_bound[index];

        if (last && (last->tag & VAR_KIND_MASK) != VAR_UNSET) {
            variables[index] =
                (Var){.as.link = binding_share(last), .tag = VAR_LINK, .flags = VAR_BINDING};
        } else if (!code->locals.names[index]) {
            variables[index].tag = VAR_UNBOUND;
        }
    }
}

static inline Activation *push(Interp *interp, Code *code, bool borrows_locals)
{
    int count = code->temporary_count + code->locals.count;
    Activation *activation =
        stack_push(interp->thread, sizeof *activation + (size_t)count * sizeof(Var));
    Var *first = (Var *)(activation + 1);
    Var *variables = first + code->temporary_count;

    for (Var *var = first; var < first + count; var++) {
        var->tag = VAR_UNSET;
        var->flags = 0;
        var->holds = 0;
    }
    if (code->has_bindings) {
        start_bindings(code, variables, borrows_locals);
    }
    activation->parent = interp->activation;
    activation->interp = interp;
    activation->code = code_retain(code);
    activation->registers = (char *)variables;
    activation->pc = code->instructions;
    activation->failed_command = -1;
    activation->is_entry = false;
    activation->is_top_level = false;
    interp->activation = activation;
    return activation;
}

Activation *activation_push(Interp *interp, Code *code)
{
    Activation *activation = push(interp, code, interp->frame->locals != NULL);

    activation->scope = interp->frame;
    return activation;
}

static inline void give_value(Var *slot, Tcl_Obj *value)
{
    slot->as.value = value_retain(value);
    slot->tag = VAR_VALUE;
}

static Tcl_Obj *collect_rest(const Frame *frame, int first)
{
    int count = frame->word_count > first ? frame->word_count - first : 0;

    if (frame->words || count == 0) {
        return Tcl_NewListObj(count, count ? frame->words + first : NULL);
    }
    Tcl_Obj *rest = Tcl_NewListObj(count, NULL);

    for (int index = first; index < frame->word_count; index++) {
        Tcl_ListObjAppendElement(NULL, rest, frame_word(frame, index));
    }
    return rest;
}

static inline void pass_arguments(const Frame *frame, const Procedure *procedure)
{
    int first = 1 + procedure->is_lambda;
    int fixed = procedure->parameter_count - procedure->variadic;

    for (int index = 0; index < fixed; index++) {
        Var *slot = &frame->slots[index];

        if (first + index >= frame->word_count) {
            give_value(slot, procedure->parameters[index].fallback);
        } else if (frame->words) {
            give_value(slot, frame->words[first + index]);
        } else {
            const Var *word = &frame->unboxed_words[first + index];

            slot->as = word->as;
            slot->tag = word->tag;
            if (slot->tag == VAR_VALUE) {
                value_retain(slot->as.value);
            }
        }
    }
    if (procedure->variadic) {
        give_value(&frame->slots[fixed], collect_rest(frame, first + fixed));
    }
}

static void recompile(Interp *interp, Procedure *procedure, Namespace *namespace)
{
    if (procedure->code) {
        code_release(procedure->code);
    }
    procedure->code = compile_procedure(interp, procedure, namespace);
}

Activation *activation_push_call(Interp *interp, Procedure *procedure, Namespace *namespace,
                                 int count, Tcl_Obj *const words[], Var unboxed_words[])
{
    if (UNLIKELY(!procedure->code || !code_is_current(procedure->code, interp, namespace))) {
        recompile(interp, procedure, namespace);
    }
    Activation *activation = push(interp, procedure->code, false);

    activation->frame = (Frame){.caller = interp->frame,
                                .namespace = namespace,
                                .level = interp->frame->level + 1,
                                .word_count = count,
                                .words = words,
                                .unboxed_words = unboxed_words,
                                .procedure = procedure_retain(procedure),
                                .locals = &procedure->code->locals,
                                .slots = (Var *)(void *)activation->registers};
    activation->scope = interp->frame = &activation->frame;
    namespace_enter(namespace);
    pass_arguments(&activation->frame, procedure);
    return activation;
}

static inline void end_variables(Activation *activation)
{
    const Code *code = activation->code;
    Var *variables = (Var *)(void *)activation->registers;

    for (int index = 0; index < code->locals.count; index++) {
        Var *var = &variables[index];

        if (var->tag == VAR_VALUE) {
            var->tag = VAR_UNSET;
            value_release(var->as.value);
        } else if (var->flags & VAR_BINDING) {
            variable_unbind(var->as.link);
        } else if (var->tag > VAR_VALUE) {
            variable_end_slot(activation->interp, var, code->register_names[index]);
        }
    }
}

void activation_pop(Activation *activation)
{
    activation->interp->activation = activation->parent;
    end_variables(activation);
    code_release(activation->code);
    stack_pop(activation->interp->thread, activation);
}

static inline void release_words(Thread *thread, const Frame *frame)
{
    for (int index = 0; index < frame->word_count; index++) {
        if (frame->words) {
            value_release(frame->words[index]);
        } else if (frame->unboxed_words[index].tag == VAR_VALUE) {
            value_release(frame->unboxed_words[index].as.value);
        }
    }
    stack_pop(thread, frame->words ? (void *)frame->words : (void *)frame->unboxed_words);
}

void activation_pop_call(Activation *activation)
{
    Interp *interp = activation->interp;
    Frame *frame = &activation->frame;

    interp->frame = frame->caller;
    interp->activation = activation->parent;
    if (UNLIKELY(frame->loans)) {
        keepsakes_settle(frame);
    }
    if (UNLIKELY(frame->others)) {
        variable_end_locals(interp, frame->others);
    }
    end_variables(activation);
    namespace_leave(frame->namespace);
    procedure_release(frame->procedure);
    code_release(activation->code);

    Frame words = {.word_count = frame->word_count,
                   .words = frame->words,
                   .unboxed_words = frame->unboxed_words};
    bool is_entry = activation->is_entry;

    stack_pop(interp->thread, activation);
    if (!is_entry) {
        release_words(interp->thread, &words);
        interp->depth--;
    }
}

void activation_clear_temporaries(Activation *activation, int first)
{
    Var *variables = (Var *)(void *)activation->registers;

    for (Var *var = variables - activation->code->temporary_count; var < variables - first; var++) {
        if (var->tag == VAR_VALUE) {
            var->tag = VAR_UNSET;
            value_release(var->as.value);
        }
    }
}

/* The error for a break, continue or other code that is out of place. Returns TCL_ERROR. */
static int error_unexpected(Interp *interp, int status)
{
    char number[TCL_INTEGER_SPACE];

    snprintf(number, sizeof number, "%d", status);
    Tcl_ResetResult(interp);
    if (status == TCL_BREAK || status == TCL_CONTINUE) {
        return error_about(interp, "TCL UNEXPECTED_RESULT_CODE", number,
                           "invoked \"%s\" outside of a loop",
                           status == TCL_BREAK ? "break" : "continue");
    }
    return error_about(interp, "TCL UNEXPECTED_RESULT_CODE", number,
                       "command returned bad code: %d", status);
}

int status_at_top_level(Interp *interp, int status)
{
    if (status == TCL_RETURN) {
        status = flight_finish_return(interp);
    }
    if (status == TCL_OK || status == TCL_ERROR || interp->allows_exceptions) {
        return status;
    }
    return error_unexpected(interp, status);
}

int activation_finish_call(Activation *activation, int status, Tcl_Obj **tailcall)
{
    Interp *interp = activation->interp;
    Frame *frame = &activation->frame;

    if (status == TCL_BREAK || status == TCL_CONTINUE) {
        status = error_unexpected(interp, status);
        Tcl_SetErrorCode(interp, "TCL", "RESULT", "UNEXPECTED", NULL);
    }
    if (status == TCL_ERROR) {
        trail_add_frame(interp, frame, activation->code,
                        frame->procedure->is_lambda ? SAYS_LAMBDA : SAYS_PROCEDURE);
    } else if (status == TCL_RETURN) {
        status = flight_finish_return(interp);
    }
    *tailcall = frame->tailcall;
    if (status != TCL_OK) {
        value_assign(tailcall, NULL);
    }
    activation_pop_call(activation);
    return status;
}
