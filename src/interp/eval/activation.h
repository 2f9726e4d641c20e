/* One run of one piece of code: its registers and, for a procedure, its frame. */

#ifndef ACTIVATION_H
#define ACTIVATION_H

#include "procedure.h"

/* It lies on the thread's stack, followed by its temporaries and then its variables. */
struct Activation {
    Activation *parent;
    Interp *interp;
    Code *code;
    char *registers;
    /* Up to date whenever anything outside the machine's fast paths runs. */
    const Instruction *pc;
    /* The frame that it runs in: `frame`, if it is a call. */
    Frame *scope;
    /* The completion that OP_RAISE deals with. */
    int status;
    /* -1, unless that completion is of a whole inlined command, which its own handlers must not
     * take; see OP_BY_NAME. */
    int failed_command;
    /* It was started from C, and the machine stops when it ends. Otherwise it is a call that the
     * machine made, and it owns the words of its frame. */
    bool is_entry;
    /* No evaluation is around it, so nothing can take a break or a return. */
    bool is_top_level;
    Frame frame;
};

/* A list that is being evaluated, which needs no activation. It is kept for `info frame`. */
typedef struct ListCall {
    const struct ListCall *outer;
    const Activation *caller;
    Frame *scope;
    Tcl_Obj *words;
} ListCall;

static inline bool activation_is_call(const Activation *activation)
{
    return activation->scope == &activation->frame;
}

/* Whether it is the body of its frame: of a procedure, or of a `namespace eval`. */
static inline bool activation_opened_frame(const Activation *activation)
{
    const Frame *scope = activation->scope;

    if (scope->procedure || !scope->caller) {
        return activation_is_call(activation);
    }
    return !activation->parent || activation->parent->scope == scope->caller;
}

/* One more reference to a variable of a namespace, for variable_unbind to give back. */
static inline Var *binding_share(Var *var)
{
    CONTAINER_OF(var, TableVar, var)->references++;
    return var;
}

static inline bool code_is_current(const Code *code, const Interp *interp,
                                   const Namespace *namespace)
{
    return code->epoch == interp->compile_epoch && code->namespace_id == namespace->id;
}

/* Each makes the new activation current. The second also enters a frame and gives the parameters
 * their values; the number of words is right, and one of the arrays holds them. */
Activation *activation_push(Interp *interp, Code *code);
Activation *activation_push_call(Interp *interp, Procedure *procedure, Namespace *namespace,
                                 int count, Tcl_Obj *const words[], Var unboxed_words[]);

/* The temporaries are empty. */
void activation_pop(Activation *activation);
void activation_pop_call(Activation *activation);

/* Turns the status that a body ended with into that of its call, and pops it. `*tailcall` is the
 * command that is to run in its place, or NULL: a list of a namespace's name and the words. */
int activation_finish_call(Activation *activation, int status, Tcl_Obj **tailcall);

void activation_clear_temporaries(Activation *activation, int first);

/* Runs an entry until it ends, and leaves it for the caller to pop. */
int machine_run(Activation *entry);

/* What a status becomes when nothing is left to take it. */
int status_at_top_level(Interp *interp, int status);

#endif
