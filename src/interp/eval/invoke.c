/* Calls that the machine makes. A procedure gets a new activation, and no new C frame. */

#include "slow.h"

#include "eval_internal.h"
#include "flight.h"
#include "list.h"

static inline bool site_is_current(const Site *site, const Interp *interp)
{
    return site->epoch == interp->command_epoch &&
           !((site->command->flags | site->origin->flags) & (COMMAND_DELETED | COMMAND_TRACED));
}

static void classify_site(Site *site, Tcl_Obj *const words[])
{
    const Builtin *builtin = command_builtin(site->origin);

    site->kind = site->origin->proc == procedure_call ? SITE_PROCEDURE : SITE_OTHER;
    if (builtin && builtin->proc && builtin_accepts(builtin, site->count - 1)) {
        site->kind = SITE_BUILTIN;
        site->builtin = builtin;
    } else if (builtin && !builtin->proc && site->count > 1 &&
               (site->words[1] & OPERAND_CONSTANT)) {
        site->builtin = builtin_find_subcommand(builtin, words[1]);
        if (site->builtin && !site->builtin->unsafe) {
            site->kind = SITE_SUBCOMMAND;
        }
    }
}

static void remember_command(Site *site, Interp *interp, Command *command, Tcl_Obj *const words[])
{
    Command *origin = command_retain(command_origin(command));

    command_retain(command);
    if (site->command) {
        command_release(site->command);
        command_release(site->origin);
    }
    site->command = command;
    site->origin = origin;
    site->epoch = interp->command_epoch;
    classify_site(site, words);
}

/* The rare things that can stand between a call's end and the next instruction. */
static int settle_call(Interp *interp)
{
    /* The command dealt with an error of its own, which must not run into the next. */
    if (interp->flight && (interp->flight->trail || interp->flight->error_code)) {
        flight_end(interp);
    }
    return interp_poll(interp);
}

/* The call that the running instruction made has ended. */
static const Instruction *vm_finish_call(Activation *activation, int status)
{
    Machine machine = machine_of(activation);
    Interp *interp = activation->interp;

    if (UNLIKELY(interp->flight || atomic_load_explicit(machine.alerts, memory_order_relaxed)) &&
        status == TCL_OK) {
        status = settle_call(interp);
    }
    if (UNLIKELY(status != TCL_OK)) {
        return vm_raise(activation, status);
    }
    if (activation->pc->a == NO_OPERAND) {
        value_assign(&interp->result, NULL);
        return activation->pc + 1;
    }
    return store(&machine, activation->pc, datum_value(result_take(interp)));
}

static inline bool can_enter(const Interp *interp, const Procedure *procedure, int count)
{
    return interp->depth < interp->depth_limit && procedure_accepts(procedure, count - 1) &&
           !atomic_load_explicit(&interp->thread->alerts, memory_order_relaxed);
}

/* The new activation takes the words over. */
static inline const Instruction *enter(Interp *interp, const Command *command, int count,
                                       Tcl_Obj *const words[], Var unboxed_words[])
{
    result_reset(interp);
    interp->depth++;
    interp->command_count++;
    return activation_push_call(interp, command->client_data, command->namespace, count, words,
                                unboxed_words)
        ->pc;
}

/* The procedure that can be entered directly to call `command`, or NULL. */
static const Command *direct_procedure(Interp *interp, Command *command, int count)
{
    const Command *origin = command ? command_origin(command) : NULL;

    if (!origin || origin->proc != procedure_call || interp->step_traces || interp->deleted ||
        ((command->flags | origin->flags) & COMMAND_TRACED) ||
        interp->depth >= interp->depth_limit ||
        !procedure_accepts(origin->client_data, count - 1)) {
        return NULL;
    }
    return origin;
}

/* Uses up the words, which are the top of the stack. `site`, if given, learns of the command. */
static const Instruction *call_words(Activation *activation, Namespace *context, Site *site,
                                     int count, Tcl_Obj *words[])
{
    Interp *interp = activation->interp;
    int status = interp_poll(interp);
    Command *command =
        count > 0 && status == TCL_OK ? command_find(interp, words[0], context) : NULL;
    const Command *procedure = direct_procedure(interp, command, count);

    if (site && command && !interp->step_traces && !interp->deleted) {
        remember_command(site, interp, command, words);
    }
    if (procedure) {
        return enter(interp, procedure, count, words, NULL);
    }
    if (command) {
        /* As on the cached path, only procedures and evaluations count towards the depth. */
        bool is_free = !command_procedure(command);

        interp->depth -= is_free;
        status = eval_command(interp, command, count, words);
        interp->depth += is_free;
    } else if (status == TCL_OK) {
        status = eval_words(interp, context, count, words);
    }
    values_release(words, count);
    stack_pop(interp->thread, words);
    return vm_finish_call(activation, status);
}

/* How many words there are after expansion, or -1 after an error. */
static int count_expanded(Interp *interp, const Site *site, Tcl_Obj *const words[])
{
    int64_t count = 0;

    for (int index = 0; index < site->count; index++) {
        const List *list = NULL;

        if ((site->words[index] & OPERAND_EXPANDED) && !(list = list_of(interp, words[index]))) {
            return -1;
        }
        count += list ? list->count : 1;
    }
    return eval_has_room_for(interp, count) ? (int)count : -1;
}

static void expand(const Site *site, Tcl_Obj *const words[], Tcl_Obj *expanded[])
{
    for (int index = 0; index < site->count; index++) {
        const List *list =
            site->words[index] & OPERAND_EXPANDED ? list_of(NULL, words[index]) : NULL;

        for (int item = 0; item < (list ? list->count : 1); item++) {
            *expanded++ = value_retain(list ? list->items[item] : words[index]);
        }
    }
}

static const Instruction *call_expanded(Activation *activation, const Site *site, Tcl_Obj *words[])
{
    enum { FEW = 16 };
    Interp *interp = activation->interp;
    size_t size = (size_t)site->count * sizeof *words;
    Tcl_Obj *few[FEW];
    /* Moved aside, because the expanded words must take their place on the stack. */
    Tcl_Obj **written = memcpy(site->count <= FEW ? few : memory_allocate(size), words, size);
    int count = count_expanded(interp, site, written);

    stack_pop(interp->thread, words);
    if (count >= 0) {
        words = stack_push(interp->thread, (size_t)count * sizeof *words);
        expand(site, written, words);
    }
    values_release(written, site->count);
    if (written != few) {
        free(written);
    }
    return count < 0 ? vm_raise(activation, TCL_ERROR)
                     : call_words(activation, interp->frame->namespace, NULL, count, words);
}

static const Instruction *call_uncached(Activation *activation, Site *site, Tcl_Obj *words[])
{
    for (int index = 0; index < site->count; index++) {
        if (site->words[index] & OPERAND_EXPANDED) {
            return call_expanded(activation, site, words);
        }
    }
    return call_words(activation, activation->interp->frame->namespace,
                      site->words[0] & OPERAND_CONSTANT ? site : NULL, site->count, words);
}

/* Whether all that holds `argument`, besides the call, is the variable that gets the result. */
static bool replaces_argument(Activation *activation, const Tcl_Obj *argument)
{
    Machine machine = machine_of(activation);

    if (argument->refCount != 2 || (activation->pc->a & OPERAND_FLAGS)) {
        return false;
    }
    const Var *destination = follow_links(register_at(&machine, activation->pc->a));

    return destination->tag == VAR_VALUE && destination->as.value == argument;
}

static inline int call_builtin(Interp *interp, const Site *site, Tcl_Obj *const words[])
{
    return site->kind == SITE_BUILTIN
               ? site->builtin->proc(interp, site->count, words)
               : builtin_call_subcommand(interp, site->builtin, site->count, words);
}

static int call_editor(Activation *activation, const Site *site, Tcl_Obj *const words[])
{
    int first = site->kind == SITE_BUILTIN ? 1 : 2;

    if (first >= site->count || !replaces_argument(activation, words[first])) {
        return call_builtin(activation->interp, site, words);
    }
    words[first]->refCount--;
    int status = call_builtin(activation->interp, site, words);
    words[first]->refCount++;
    return status;
}

static const Instruction *call_boxed(Activation *activation, Site *site)
{
    Interp *interp = activation->interp;
    int count = site->count;
    Tcl_Obj **words = stack_push(interp->thread, (size_t)count * sizeof *words);
    int status;

    if (UNLIKELY(!vm_gather(activation, site, words))) {
        stack_pop(interp->thread, words);
        return vm_raise(activation, TCL_ERROR);
    }
    result_reset(interp);
    if (UNLIKELY(!site_is_current(site, interp) || site->kind == SITE_PROCEDURE)) {
        return call_uncached(activation, site, words);
    }
    interp->command_count++;
    if (site->kind == SITE_OTHER) {
        status = site->origin->proc(site->origin->client_data, interp, count, words);
    } else if (site->builtin->edits_argument) {
        status = call_editor(activation, site, words);
    } else {
        status = call_builtin(interp, site, words);
    }
    values_release(words, count);
    stack_pop(interp->thread, words);
    return vm_finish_call(activation, status);
}

/* Whether every word can be taken without running a trace or failing. */
static inline bool words_are_plain(const Machine *machine, const Site *site)
{
    for (int index = 1; index < site->count; index++) {
        if (!is_plain(follow_links(operand_at(machine, site->words[index])))) {
            return false;
        }
    }
    return true;
}

const Instruction *vm_invoke(Activation *activation)
{
    Machine machine = machine_of(activation);
    Interp *interp = activation->interp;
    Site *site = site_of(&machine, activation->pc);

    if (site->kind != SITE_PROCEDURE || !site_is_current(site, interp) || interp->flight ||
        !can_enter(interp, site->origin->client_data, site->count) ||
        !words_are_plain(&machine, site)) {
        return call_boxed(activation, site);
    }
    Var *words = stack_push(interp->thread, (size_t)site->count * sizeof *words);

    for (int index = 0; index < site->count; index++) {
        put(&words[index], try_take(&machine, site->words[index]));
    }
    return enter(interp, site->origin, site->count, NULL, words);
}

static const Instruction *call_in_place(Activation *activation, Tcl_Obj *tailcall)
{
    Interp *interp = activation->interp;
    const List *list = list_of(NULL, tailcall);
    Namespace *context = namespace_from_value(interp, list->items[0]);
    int count = list->count - 1;
    Tcl_Obj **words = context ? stack_push(interp->thread, (size_t)count * sizeof *words) : NULL;

    for (int index = 0; words && index < count; index++) {
        words[index] = value_retain(list->items[index + 1]);
    }
    value_release(tailcall);
    return words ? call_words(activation, context, NULL, count, words)
                 : vm_raise(activation, TCL_ERROR);
}

const Instruction *vm_leave_call(Activation *activation, int status)
{
    Activation *caller = activation->parent;
    Tcl_Obj *tailcall;

    status = activation_finish_call(activation, status, &tailcall);
    return tailcall ? call_in_place(caller, tailcall) : vm_finish_call(caller, status);
}

const Instruction *vm_return(Activation *activation)
{
    Machine machine = machine_of(activation);
    Var result = take_datum(&machine, activation->pc->b);

    if (UNLIKELY(result.tag == VAR_UNSET)) {
        return vm_raise(activation, TCL_ERROR);
    }
    if (activation->pc->variant == RETURN_CLEARING) {
        activation_clear_temporaries(activation, 0);
    }
    if (activation->is_entry || UNLIKELY(activation->frame.tailcall)) {
        result_set(activation->interp, variable_value(&result));
        datum_release(result);
        activation->status = TCL_OK;
        return activation->is_entry ? &vm_stopping : vm_leave_call(activation, TCL_OK);
    }
    Activation *caller = activation->parent;

    activation_pop_call(activation);
    machine = machine_of(caller);
    return deliver(&machine, caller->pc, result);
}
