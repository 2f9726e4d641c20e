/* Moving a command to another name, or out of the scripts' sight and back. */

#include "command.h"

#include "ensemble.h"
#include "trace.h"

/* ---- Renaming ---- */

static void move_command(Command *command, Namespace *space, Tcl_Obj *tail)
{
    command_will_change(command);
    ensemble_note_move(command);
    value_retain(tail);
    command_displace(command);
    command_place(command, space, tail);
    value_release(tail);
    command_check_shadowing(command);
}

static int call_renamed(ClientData renamed, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Command *command = renamed;

    return command->proc(command->client_data, interp, objc, objv);
}

/* While rename traces run, the command answers to both of its names. */
static void announce_rename(Command *command, Namespace *old_space, Tcl_Obj *old_tail)
{
    Interp *interp = old_space->interp;
    Command *stand_in =
        command_create(interp, old_space, value_string(old_tail), call_renamed, command, NULL);

    if (stand_in) {
        command_retain(stand_in)->flags |= COMMAND_OLD_NAME;
    }
    trace_fire_command(command, namespace_qualify(old_space, old_tail), command_full_name(command));
    if (stand_in) {
        command_delete(stand_in);
        command_release(stand_in);
    }
    command_forget_lookups(interp);
}

static int rename_to(Interp *interp, Command *command, Namespace *space, const char *tail)
{
    Namespace *old_space = namespace_retain(command->namespace);
    Tcl_Obj *old_tail = value_retain(command->node.name);
    int status = TCL_OK;

    move_command(command_retain(command), space, Tcl_NewStringObj(tail, -1));
    if (command->check_rename && command->check_rename(interp, command) != TCL_OK) {
        move_command(command, old_space, old_tail);
        status = TCL_ERROR;
    } else if (command->traces) {
        announce_rename(command, old_space, old_tail);
    }
    command_release(command);
    value_release(old_tail);
    namespace_release(old_space);
    return status;
}

int command_rename(Interp *interp, Tcl_Obj *old_name, Tcl_Obj *new_name)
{
    Command *command = command_find(interp, old_name, interp->frame->namespace);
    const char *name = value_string(new_name);
    const char *tail = qualified_tail(name, new_name->length);
    Namespace *space;

    if (!command) {
        return error_about(interp, "TCL LOOKUP COMMAND", value_string(old_name),
                           "can't %s \"%s\": command doesn't exist", *name ? "rename" : "delete",
                           value_string(old_name));
    }
    if (!*name) {
        command_delete(command);
        return TCL_OK;
    }
    space = namespace_descend_creating(interp->frame->namespace, name, tail);
    if (!space) {
        return TCL_ERROR;
    }
    if (command_in(space, tail, (int)strlen(tail))) {
        return error_format(interp, "TCL OPERATION RENAME TARGET_EXISTS",
                            "can't rename to \"%s\": command already exists", name);
    }
    return rename_to(interp, command, space, tail);
}

/* ---- Hiding ---- */

static void finish_hidden(Interp *interp, void *table)
{
    (void)interp;
    table_free(table);
}

static const Attachment hidden_commands = {sizeof(Table), finish_hidden};

Table *command_hidden_table(const Interp *interp)
{
    return interp_find_attachment(interp, &hidden_commands);
}

static Command *find_hidden(Interp *interp, const char *name)
{
    const Table *table = command_hidden_table(interp);
    TableNode *node = table ? table_find(table, name, (int)strlen(name)) : NULL;

    return node ? command_of_node(node) : NULL;
}

Command *command_find_hidden(Interp *interp, Tcl_Obj *name)
{
    return find_hidden(interp, value_string(name));
}

static void hide(Interp *interp, Command *command, Tcl_Obj *hidden_name)
{
    command_will_change(command);
    ensemble_note_move(command);
    command_displace(command);
    command->flags |= COMMAND_HIDDEN;
    table_insert(interp_attachment(interp, &hidden_commands), &command->node, hidden_name);
}

int Tcl_HideCommand(Tcl_Interp *interp, const char *name, const char *hiddenName)
{
    Command *command;

    if (interp->deleted) {
        return TCL_ERROR;
    }
    if (strstr(hiddenName, "::")) {
        return error_format(interp, "TCL VALUE HIDDENTOKEN",
                            "cannot use namespace qualifiers in hidden command token (rename)");
    }
    command = Tcl_FindCommand(interp, name, NULL, TCL_GLOBAL_ONLY | TCL_LEAVE_ERR_MSG);
    if (!command) {
        return TCL_ERROR;
    }
    if (command->namespace != interp->global) {
        return error_format(interp, "TCL HIDE NON_GLOBAL",
                            "can only hide global namespace commands (use rename then hide)");
    }
    if (find_hidden(interp, hiddenName)) {
        return error_format(interp, "TCL HIDE ALREADY_HIDDEN",
                            "hidden command named \"%s\" already exists", hiddenName);
    }
    hide(interp, command, Tcl_NewStringObj(hiddenName, -1));
    return TCL_OK;
}

int Tcl_ExposeCommand(Tcl_Interp *interp, const char *hiddenName, const char *name)
{
    Command *command = find_hidden(interp, hiddenName);

    if (interp->deleted) {
        return TCL_ERROR;
    }
    if (strstr(name, "::")) {
        return error_format(interp, "TCL EXPOSE NON_GLOBAL",
                            "cannot expose to a namespace (use expose to toplevel, then rename)");
    }
    if (!command) {
        return error_about(interp, "TCL LOOKUP HIDDENTOKEN", hiddenName,
                           "unknown hidden command \"%s\"", hiddenName);
    }
    if (command_in(interp->global, name, (int)strlen(name))) {
        return error_format(interp, "TCL EXPOSE COMMAND_EXISTS",
                            "exposed command \"%s\" already exists", name);
    }
    move_command(command, interp->global, Tcl_NewStringObj(name, -1));
    return TCL_OK;
}

/* ---- Safe interpreters ---- */

static int refuse_subcommand(ClientData data, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Command *command = data;

    (void)objc;
    (void)objv;
    return error_format(interp, "TCL SAFE SUBCOMMAND", "not allowed to invoke subcommand %s of %s",
                        value_string(command->node.name), command->namespace->public.name);
}

static void hide_builtin(Namespace *space, const Builtin *builtin)
{
    Interp *interp = space->interp;
    Command *command = command_in(space, builtin->name, (int)strlen(builtin->name));
    bool is_global = space == interp->global;
    Tcl_Obj *name;

    if (!command || command->proc == refuse_subcommand) {
        return;
    }
    name = value_retain(is_global ? Tcl_NewStringObj(builtin->name, -1)
                                  : Tcl_ObjPrintf("tcl:%s:%s", space->public.name, builtin->name));
    if (command_find_hidden(interp, name)) {
        command_delete(command);
    } else {
        hide(interp, command, name);
    }
    value_release(name);
    command = is_global
                  ? NULL
                  : command_create(interp, space, builtin->name, refuse_subcommand, NULL, NULL);
    if (command) {
        command->client_data = command;
        command->flags |= COMMAND_PROVIDED;
    }
}

static void hide_unsafe_at(Interp *interp, const CatalogHome *home)
{
    for (int i = 0; i < home->count; i++) {
        Namespace *space = home->commands[i]->unsafe ? namespace_at_home(interp, home) : NULL;

        if (space) {
            hide_builtin(space, home->commands[i]);
        }
    }
    for (const CatalogHome *child = home->first_child; child; child = child->sibling) {
        hide_unsafe_at(interp, child);
    }
}

void command_hide_unsafe(Interp *interp)
{
    hide_unsafe_at(interp, catalog_global());
}
