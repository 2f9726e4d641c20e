/* The public functions that create, inspect and delete commands, with strings or with values. */

#include "command.h"

/* Calls a command that takes strings. */
static int call_with_strings(ClientData data, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Command *command = data;
    Thread *thread = interp->thread;
    const char **argv = stack_push(thread, ((size_t)objc + 1) * sizeof *argv);
    int status;

    for (int i = 0; i < objc; i++) {
        argv[i] = value_string(objv[i]);
    }
    argv[objc] = NULL;
    status = command->string_proc(command->string_data, interp, objc, argv);
    stack_pop(thread, (void *)argv);
    return status;
}

/* Calls a command that takes values, for a caller that has strings. */
static int call_with_values(ClientData data, Interp *interp, int argc, const char *argv[])
{
    Command *command = data;
    Thread *thread = interp->thread;
    Tcl_Obj **objv = stack_push(thread, (size_t)argc * sizeof *objv);
    int status;

    for (int i = 0; i < argc; i++) {
        objv[i] = value_retain(Tcl_NewStringObj(argv[i], -1));
    }
    status = command->proc(command->client_data, interp, argc, objv);
    for (int i = 0; i < argc; i++) {
        value_release(objv[i]);
    }
    stack_pop(thread, objv);
    return status;
}

/* An extension may offer both forms of one command, the one that takes strings first. */
static bool is_string_form(const Command *old, ClientData data, Tcl_CmdDeleteProc *delete_proc)
{
    return old && old->proc == call_with_strings && old->string_data == data &&
           old->delete_data == data && old->delete_proc == delete_proc;
}

Tcl_Command Tcl_CreateObjCommand(Tcl_Interp *interp, const char *name, Tcl_ObjCmdProc *proc,
                                 ClientData clientData, Tcl_CmdDeleteProc *deleteProc)
{
    const char *tail = qualified_tail(name, (int)strlen(name));
    /* Unlike a procedure, a command of the host with a plain name is global. */
    Namespace *space = tail == name
                           ? interp->global
                           : namespace_descend_creating(interp->frame->namespace, name, tail);
    Command *command = space ? command_in(space, tail, (int)strlen(tail)) : NULL;

    if (proc != call_with_strings && is_string_form(command, clientData, deleteProc)) {
        command_will_change(command);
        command->proc = proc;
        command->client_data = clientData;
        return command;
    }
    interp_enter(interp);
    command = space ? command_create(interp, space, tail, proc, clientData, deleteProc) : NULL;
    return interp_leave_with(interp, command);
}

Tcl_Command Tcl_CreateCommand(Tcl_Interp *interp, const char *name, Tcl_CmdProc *proc,
                              ClientData clientData, Tcl_CmdDeleteProc *deleteProc)
{
    Command *command =
        Tcl_CreateObjCommand(interp, name, call_with_strings, clientData, deleteProc);

    if (command) {
        command->client_data = command;
        command->string_proc = proc;
        command->string_data = clientData;
    }
    return command;
}

int Tcl_DeleteCommandFromToken(Tcl_Interp *interp, Tcl_Command command)
{
    if (!command) {
        return -1;
    }
    /* A callback may delete the interpreter. */
    interp_enter(interp);
    command_delete(command);
    interp_leave(interp);
    return 0;
}

int Tcl_DeleteCommand(Tcl_Interp *interp, const char *name)
{
    return Tcl_DeleteCommandFromToken(interp, Tcl_FindCommand(interp, name, NULL, 0));
}

int Tcl_GetCommandInfoFromToken(Tcl_Command command, Tcl_CmdInfo *info)
{
    if (!command) {
        return 0;
    }
    *info = (Tcl_CmdInfo){
        .isNativeObjectProc = command->proc != call_with_strings,
        .objProc = command->proc,
        .objClientData = command->client_data,
        .proc = command->string_proc ? command->string_proc : call_with_values,
        .clientData = command->string_proc ? command->string_data : command,
        .deleteProc = command->delete_proc,
        .deleteData = command->delete_data,
        .namespacePtr = &command->namespace->public,
    };
    return 1;
}

int Tcl_SetCommandInfoFromToken(Tcl_Command command, const Tcl_CmdInfo *info)
{
    if (!command) {
        return 0;
    }
    command_will_change(command);
    command->string_proc = info->proc;
    command->string_data = info->clientData;
    command->proc = info->objProc ? info->objProc : call_with_strings;
    command->client_data = info->objProc ? info->objClientData : command;
    command->delete_proc = info->deleteProc;
    command->delete_data = info->deleteData;
    return 1;
}

int Tcl_GetCommandInfo(Tcl_Interp *interp, const char *name, Tcl_CmdInfo *info)
{
    return Tcl_GetCommandInfoFromToken(Tcl_FindCommand(interp, name, NULL, 0), info);
}

int Tcl_SetCommandInfo(Tcl_Interp *interp, const char *name, const Tcl_CmdInfo *info)
{
    return Tcl_SetCommandInfoFromToken(Tcl_FindCommand(interp, name, NULL, 0), info);
}

const char *Tcl_GetCommandName(Tcl_Interp *interp, Tcl_Command command)
{
    (void)interp;
    return command && command->node.name ? value_string(command->node.name) : "";
}

void Tcl_GetCommandFullName(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj *name)
{
    (void)interp;
    if (command) {
        Tcl_Obj *full_name = value_retain(command_full_name(command));

        Tcl_AppendObjToObj(name, full_name);
        value_release(full_name);
    }
}
