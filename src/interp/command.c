/* The life of a command: creating it, giving it a name, and deleting it. */

#include "command.h"

#include "ensemble.h"
#include "eval.h"
#include "trace.h"

#include <stdlib.h>

void command_free(Command *command)
{
    namespace_release(command->namespace);
    free(command);
}

Tcl_Obj *command_full_name(Command *command)
{
    return command->node.name ? namespace_qualify(command->namespace, command->node.name)
                              : Tcl_NewObj();
}

void command_forget_lookups(Interp *interp)
{
    interp->command_epoch = thread_new_id(interp->thread);
}

void command_place(Command *command, Namespace *space, Tcl_Obj *tail)
{
    Namespace *former = command->namespace;

    command->namespace = namespace_retain(space);
    namespace_release(former);
    table_insert(&space->commands, &command->node, tail);
    space->revision++;
}

static void leave_table(Command *command)
{
    Namespace *space = command->namespace;
    bool hidden = command->flags & COMMAND_HIDDEN;

    table_remove(hidden ? command_hidden_table(space->interp) : &space->commands, &command->node);
    command->flags &= ~(unsigned)COMMAND_HIDDEN;
    space->revision++;
}

void command_displace(Command *command)
{
    leave_table(command);
    value_assign(&command->node.name, NULL);
}

/* It has no name yet. */
static Command *command_new(Namespace *space, Tcl_ObjCmdProc *proc, ClientData data)
{
    Command *command = memory_allocate(sizeof *command);

    *command = (Command){.proc = proc,
                         .client_data = data,
                         .references = 1,
                         .namespace = namespace_retain(space),
                         .delete_data = data};
    return command;
}

/* ---- Built-in commands ---- */

static Command *make_builtin(Namespace *space, int index)
{
    const Builtin *builtin = space->home->commands[index];
    uint64_t bit = UINT64_C(1) << (index % 64);
    Command *command;

    if (space->commands_made[index / 64] & bit) {
        return NULL;
    }
    space->commands_made[index / 64] |= bit;
    command = command_new(space, builtin_call, (ClientData)builtin);
    command->flags = COMMAND_PROVIDED;
    command_place(command, space, Tcl_NewStringObj(builtin->name, -1));
    return command;
}

void command_make_builtins(Namespace *space)
{
    for (int i = 0; space->home && i < space->home->count; i++) {
        make_builtin(space, i);
    }
}

Command *command_in(Namespace *space, const char *tail, int length)
{
    TableNode *node = table_find(&space->commands, tail, length);
    Command *command;

    if (!node) {
        int index = space->home ? catalog_find(space->home, tail) : -1;

        return index < 0 ? NULL : make_builtin(space, index);
    }
    command = command_of_node(node);
    if (UNLIKELY(command->flags & COMMAND_OLD_NAME)) {
        Command *renamed = command->client_data;

        if (!(renamed->flags & COMMAND_DELETED)) {
            return renamed;
        }
        command_delete(command);
        return NULL;
    }
    return command;
}

/* ---- Keeping caches right ---- */

/* Stops compiled code and built-in ensembles from going around a command. */
static void stop_bypassing(Command *command)
{
    Namespace *space = command->namespace;
    Interp *interp = space->interp;

    if (interp->global->final || !command->node.name || (command->flags & COMMAND_DELETED)) {
        return;
    }
    if (command_builtin(command)) {
        ensemble_detach_builtin(space);
        if (compile_may_inline(value_string(command->node.name))) {
            compile_invalidate(interp);
        }
    }
}

void command_will_change(Command *command)
{
    stop_bypassing(command);
    command_forget_lookups(command->namespace->interp);
}

void command_check_shadowing(Command *command)
{
    Interp *interp = command->namespace->interp;
    const char *tail = value_string(command->node.name);

    if (command_may_shadow(command->namespace, tail)) {
        command_forget_lookups(interp);
        if (compile_may_inline(tail)) {
            compile_invalidate(interp);
        }
    }
}

/* ---- Deleting ---- */

/* It keeps its name, for its delete procedure to ask for. */
static void unlist(Command *command)
{
    if (command->node.name && !(command->flags & COMMAND_DELETED)) {
        leave_table(command);
    }
    command->flags |= COMMAND_DELETED;
}

/* Fires its delete traces. False if its deletion had begun already. */
static bool begin_deletion(Command *command)
{
    if (command->flags & COMMAND_DYING) {
        unlist(command);
        command_set_origin(command, NULL);
        return false;
    }
    stop_bypassing(command);
    command->flags |= COMMAND_DYING;
    if (command->traces) {
        trace_fire_command(command, command_full_name(command), NULL);
    }
    return true;
}

static void finish_deletion(Command *command)
{
    command_set_origin(command, NULL);
    /* It goes first, so that the delete procedure cannot call into what it frees. */
    unlist(command);
    trace_free_all(command->traces);
    command->traces = NULL;
    command->flags &= ~(unsigned)COMMAND_TRACED;
    if (command->delete_proc) {
        command->delete_proc(command->delete_data);
    }
    value_assign(&command->node.name, NULL);
    command_release(command);
}

/* Deletes the imports of a command, and theirs, without recursion. */
static void delete_imports(Command *root)
{
    Command *top = root;
    Command **stack = NULL;
    int capacity = 0;
    int depth = 0;

    while (top->imports || depth > 0) {
        Command *import = top->imports;

        if (!import) {
            finish_deletion(top);
            top = stack[--depth];
        } else if (begin_deletion(import)) {
            stack = memory_grow(stack, depth, &capacity, sizeof *stack);
            stack[depth++] = top;
            top = import;
        }
    }
    free(stack);
}

void command_delete(Command *command)
{
    if (begin_deletion(command)) {
        delete_imports(command);
        finish_deletion(command);
    }
}

/* ---- Creating ---- */

/* The imports that a new command takes over can be called before it is ready. */
static int call_too_early(ClientData data, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)data;
    (void)objc;
    return error_no_command(interp, objv[0]);
}

static void move_imports(Command *from, Command *to)
{
    while (from->imports) {
        command_set_origin(from->imports, to);
    }
}

/* Deletes whatever has the name, and moves its imports to `keeper`. */
static void make_room(Namespace *space, const char *tail, int length, Command *keeper)
{
    Command *old = command_in(space, tail, length);

    if (old && begin_deletion(old)) {
        move_imports(old, keeper);
        finish_deletion(old);
    }
    /* What a callback put there goes without a trace, or it could come back for ever. */
    while (old && (old = command_in(space, tail, length))) {
        trace_free_all(old->traces);
        old->traces = NULL;
        space->refuses_commands++;
        command_delete(old);
        space->refuses_commands--;
    }
}

Command *command_create(Interp *interp, Namespace *space, const char *tail, Tcl_ObjCmdProc *proc,
                        ClientData client_data, Tcl_CmdDeleteProc *delete_proc)
{
    Command *command;
    Tcl_Obj *name;

    if (interp->global->final || space->refuses_commands) {
        return NULL;
    }
    name = value_retain(Tcl_NewStringObj(tail, -1));
    command = command_new(space, call_too_early, client_data);
    make_room(space, name->bytes, name->length, command);
    if (space->dead) {
        command_delete(command);
        command = NULL;
    } else {
        command->proc = proc;
        command->delete_proc = delete_proc;
        command_place(command, space, name);
        command_check_shadowing(command);
        if (command->imports) {
            command_forget_lookups(interp);
        }
    }
    value_release(name);
    return command;
}
