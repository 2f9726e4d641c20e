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

/* Unlike a procedure, a command of the host with a plain name is global. */
static Namespace *namespace_for_host(Interp *interp, const char *name, const char **tail)
{
    *tail = qualified_tail(name, (int)strlen(name));
    return *tail == name ? interp->global
                         : namespace_descend_creating(interp->frame->namespace, name, *tail);
}

Tcl_Command Tcl_CreateObjCommand(Tcl_Interp *interp, const char *name, Tcl_ObjCmdProc *proc,
                                 ClientData clientData, Tcl_CmdDeleteProc *deleteProc)
{
    const char *tail;
    Namespace *space = namespace_for_host(interp, name, &tail);
    Command *old = space ? command_in(space, tail, (int)strlen(tail)) : NULL;

    /* An extension may offer both forms of one command. */
    if (old && old->proc == call_with_strings && old->string_data == clientData &&
        old->delete_data == clientData && old->delete_proc == deleteProc) {
        command_will_change(old);
        old->proc = proc;
        old->client_data = clientData;
        return old;
    }
    return space ? command_create(interp, space, tail, proc, clientData, deleteProc) : NULL;
}

Tcl_Command Tcl_CreateCommand(Tcl_Interp *interp, const char *name, Tcl_CmdProc *proc,
                              ClientData clientData, Tcl_CmdDeleteProc *deleteProc)
{
    const char *tail;
    Namespace *space = namespace_for_host(interp, name, &tail);
    Command *command =
        space ? command_create(interp, space, tail, call_with_strings, clientData, deleteProc)
              : NULL;

    if (command) {
        command->client_data = command;
        command->string_proc = proc;
        command->string_data = clientData;
    }
    return command;
}

int Tcl_DeleteCommandFromToken(Tcl_Interp *interp, Tcl_Command command)
{
    (void)interp;
    if (!command) {
        return -1;
    }
    command_delete(command);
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
