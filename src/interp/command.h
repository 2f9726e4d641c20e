/* Commands: creating, finding, renaming and deleting them. */

#ifndef COMMAND_H
#define COMMAND_H

#include "builtin.h"
#include "namespace.h"

enum {
    COMMAND_DELETED = 1,
    /* It has execution traces, or an import between it and its origin has, so calls go through
     * trace_execute. */
    COMMAND_TRACED = 2,
    /* Its deletion has begun, but its delete traces can still call it. */
    COMMAND_DYING = 4,
    COMMAND_HIDDEN = 8,
    /* Its rename traces are running. */
    COMMAND_RENAMING = 16,
    /* It stands at the old name of `client_data` while that command's rename traces run. */
    COMMAND_OLD_NAME = 32,
    /* The engine made it, and not a script or the host. */
    COMMAND_PROVIDED = 64
};

typedef struct Trace Trace;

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
    /* The form that takes strings, if it was given one. */
    Tcl_CmdProc *string_proc;
    ClientData string_data;
    Trace *traces;
    /* May refuse the name that it has just been given by `rename`, as an alias does for a loop. */
    int (*check_rename)(Interp *interp, Command *command);

    /* What it is an import of, which may be an import too; or NULL. */
    Command *imported;
    /* The imports of this command, chained through `next_import`. */
    Command *imports;
    Command *next_import;
    Command **import_link;
};

static inline Command *command_of_node(TableNode *node)
{
    return CONTAINER_OF(node, Command, node);
}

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

/* The error for a name that calls nothing. Returns TCL_ERROR. */
int error_no_command(Interp *interp, Tcl_Obj *name);

/* Replaces any command of that name, keeping imports of it. NULL only if the interpreter or the
 * namespace is being torn down; `delete_proc` has then not been called. */
Command *command_create(Interp *interp, Namespace *namespace, const char *tail,
                        Tcl_ObjCmdProc *proc, ClientData client_data,
                        Tcl_CmdDeleteProc *delete_proc);

/* Runs its delete traces and its delete procedure, and deletes its imports. */
void command_delete(Command *command);

/* An empty `new_name` deletes it. */
int command_rename(Interp *interp, Tcl_Obj *old_name, Tcl_Obj *new_name);

/* The command with this unqualified name in one namespace, or NULL. */
Command *command_in(Namespace *space, const char *tail, int length);

/* Makes a namespace's built-in commands, before they are listed. */
void command_make_builtins(Namespace *space);

/* Makes an import, whether or not `origin` is exported. Otherwise as command_create. */
Command *command_import(Namespace *space, const char *tail, Command *origin);

/* Follows imports to the real command. */
Command *command_origin(Command *command);

/* A new value. */
Tcl_Obj *command_full_name(Command *command);

/* NULL unless it is a built-in command as the table has it. */
static inline const Builtin *command_builtin(const Command *command)
{
    return command->proc == builtin_call ? command->client_data : NULL;
}

/* Hidden commands, for `interp hide` and its kin. */
Command *command_find_hidden(Interp *interp, Tcl_Obj *name);
/* Of Command. NULL if none was ever hidden. */
Table *command_hidden_table(const Interp *interp);
/* Hides the built-in commands that a safe interpreter must not have. */
void command_hide_unsafe(Interp *interp);

/* ---- For the files that implement commands ---- */

/* Gives a command that has no name this one, which is free. */
void command_place(Command *command, Namespace *space, Tcl_Obj *tail);
/* Takes its name away. */
void command_displace(Command *command);
/* To be called before a command is renamed, hidden, traced or made to do something else. */
void command_will_change(Command *command);
/* To be called when a command has been given a name, which may hide another command's. */
void command_check_shadowing(Command *command);
/* Whether a name that has found another command could find a new `tail` of `space` instead. */
bool command_may_shadow(const Namespace *space, const char *tail);
/* Makes every cached lookup of a command out of date. */
void command_forget_lookups(Interp *interp);
/* Makes `import` an import of `origin`, or with NULL no import at all. */
void command_set_origin(Command *import, Command *origin);

/* Calls a command between its execution traces, and the step traces that are active. */
int trace_execute(Interp *interp, Command *command, int objc, Tcl_Obj *const objv[]);

#endif
