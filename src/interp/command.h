/* Commands: creating, finding, renaming and deleting them. */

#ifndef COMMAND_H
#define COMMAND_H

#include "builtin.h"
#include "namespace.h"

enum {
    COMMAND_DELETED = 1,
    /* It has execution traces, so calls go through trace_execute. */
    COMMAND_TRACED = 2
};

struct Tcl_Command_ {
    Tcl_ObjCmdProc *proc;
    ClientData client_data;
    unsigned flags;
    /* These keep only its memory, which may outlive the interpreter. */
    int references;
    Namespace *namespace;
    TableNode node;
    Tcl_CmdDeleteProc *delete_proc;
    ClientData delete_data;
};

void command_free(Command *command);

static inline Command *command_retain(Command *command)
{
    command->references++;
    return command;
}

static inline void command_release(Command *command)
{
    if (--command->references == 0) {
        command_free(command);
    }
}

/* What `name` calls from `context`, or NULL. It sets no error. The answer holds for as long as
 * `interp->command_epoch` is the same and the command is not COMMAND_DELETED; so do its `proc` and
 * its origin. */
Command *command_find(Interp *interp, Tcl_Obj *name, Namespace *context);

/* Replaces any command of that name, keeping imports of it. NULL only if the interpreter or the
 * namespace is being torn down; `delete_proc` has then not been called. */
Command *command_create(Interp *interp, Namespace *namespace, const char *tail,
                        Tcl_ObjCmdProc *proc, ClientData client_data,
                        Tcl_CmdDeleteProc *delete_proc);

/* Follows imports to the real command. */
Command *command_origin(Command *command);

/* A new value. */
Tcl_Obj *command_full_name(Command *command);

/* NULL unless it is a built-in command as the table has it. */
static inline const Builtin *command_builtin(const Command *command)
{
    return command->proc == builtin_call ? command->client_data : NULL;
}

/* Hidden commands, for `interp hide` and its kin. The names are a new list. */
Command *command_find_hidden(Interp *interp, Tcl_Obj *name);
Tcl_Obj *command_hidden_names(Interp *interp);

/* Calls a command between its execution traces, and the step traces that are active. */
int trace_execute(Interp *interp, Command *command, int objc, Tcl_Obj *const objv[]);

#endif
