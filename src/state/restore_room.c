/* Makes room for the commands of a state: removes others, and moves the built-in ones. */

#include "names.h"
#include "objects.h"
#include "restore.h"

const RecordKind restore_defined_kinds[DEFINED_KIND_COUNT] = {RECORD_ALIAS, RECORD_PROC,
                                                              RECORD_ENSEMBLE, RECORD_IMPORT};

/* From its namespace, because Tcl cannot look up the full name of ":x". */
static Tcl_Command find_visible(Tcl_Interp *interp, Tcl_Obj *name)
{
    Tcl_Namespace *namespace = restore_find_namespace_of(interp, name);
    const char *last_part = name_last_part(Tcl_GetString(name));

    return namespace != NULL ? Tcl_FindCommand(interp, last_part, namespace, TCL_NAMESPACE_ONLY)
                             : NULL;
}

bool restore_is_visible(Tcl_Interp *interp, Tcl_Obj *name)
{
    return find_visible(interp, name) != NULL;
}

bool restore_is_defined_in(TclSnap_State state, Tcl_Obj *name)
{
    for (size_t i = 0; i < DEFINED_KIND_COUNT; i++) {
        Tcl_Obj *const *record = state_find_record(state, restore_defined_kinds[i], &name);

        if (record != NULL && !restore_is_addition(restore_defined_kinds[i], record)) {
            return true;
        }
    }
    return false;
}

bool restore_command_exists(Tcl_Interp *interp, Tcl_Obj *name)
{
    Tcl_Obj **hidden;
    Tcl_Size count = 0;

    if (name_is_full(name)) {
        return restore_is_visible(interp, name);
    }
    if (restore_call(interp, "::", "interp hidden", 0, NULL) == TCL_OK) {
        Tcl_ListObjGetElements(NULL, Tcl_GetObjResult(interp), &count, &hidden);
    }
    while (count > 0 && state_compare_names(hidden[count - 1], name) != 0) {
        count--;
    }
    return count > 0;
}

void restore_remove_command(Tcl_Interp *interp, Tcl_Obj *name)
{
    if (restore_is_visible(interp, name)) {
        Tcl_DeleteCommandFromToken(interp, find_visible(interp, name));
    } else if (!name_is_full(name) &&
               Tcl_ExposeCommand(interp, Tcl_GetString(name), PASSING_NAME) == TCL_OK) {
        Tcl_DeleteCommand(interp, "::" PASSING_NAME);
    }
}

/* No state brings to light what a safe interpreter hides. */
static bool move_command(const Restoration *job, Tcl_Obj *from, Tcl_Obj *to)
{
    Tcl_Interp *interp = job->interp;

    if (!restore_command_exists(interp, from) || (!name_is_full(from) && Tcl_IsSafe(interp))) {
        return false;
    }
    if (restore_is_defined_in(job->present, to)) {
        restore_remove_command(interp, to);
    }
    if (!name_is_full(from)) {
        return name_is_full(to) &&
               Tcl_ExposeCommand(interp, Tcl_GetString(from), Tcl_GetString(to) + 2) == TCL_OK;
    }
    if (!name_is_full(to)) {
        return Tcl_HideCommand(interp, Tcl_GetString(from), Tcl_GetString(to)) == TCL_OK;
    }
    return restore_call(interp, "::", "rename", 2, (Tcl_Obj *[]){from, to}) == TCL_OK;
}

/* Where the interpreter has a built-in command now, or NULL. */
static Tcl_Obj *locate_builtin(const Restoration *job, Tcl_Obj *builtin)
{
    const TclSnap_Command *command;

    for (size_t i = 0; (command = TclSnap_CommandAt(job->present, i)) != NULL; i++) {
        if (command->builtin != NULL && state_compare_names(command->builtin, builtin) == 0) {
            return command->name;
        }
    }
    if (!name_is_full(builtin) || restore_is_defined_in(job->present, builtin) ||
        state_find_record(job->present, RECORD_COMMAND, &builtin) != NULL) {
        return NULL;
    }
    return builtin;
}

static bool is_moved_in(TclSnap_State state, Tcl_Obj *builtin)
{
    const TclSnap_Command *command;

    for (size_t i = 0; (command = TclSnap_CommandAt(state, i)) != NULL; i++) {
        if (command->builtin != NULL && state_compare_names(command->builtin, builtin) == 0) {
            return true;
        }
    }
    return false;
}

static bool move_builtins(const Restoration *job)
{
    const TclSnap_Command *command;
    bool moved = false;

    for (size_t i = 0; (command = TclSnap_CommandAt(job->present, i)) != NULL; i++) {
        if (command->builtin != NULL && !is_moved_in(job->wanted, command->builtin) &&
            restore_removes(job, TCLSNAP_PROCS, command->name)) {
            moved |= move_command(job, command->name, command->builtin);
        }
    }
    for (size_t i = 0; (command = TclSnap_CommandAt(job->wanted, i)) != NULL; i++) {
        Tcl_Obj *from = command->builtin != NULL ? locate_builtin(job, command->builtin) : NULL;

        if (from != NULL && state_compare_names(from, command->name) != 0) {
            moved |= move_command(job, from, command->name);
        }
    }
    return moved;
}

bool restore_make_room(const Restoration *job)
{
    bool retracted = restore_retract_additions(job);

    for (size_t k = 0; job->exact && k < DEFINED_KIND_COUNT; k++) {
        Tcl_Obj *const *record;

        for (size_t i = 0;
             (record = state_record(job->present, restore_defined_kinds[k], i)) != NULL; i++) {
            if (!restore_is_defined_in(job->wanted, record[0]) &&
                !restore_is_addition(restore_defined_kinds[k], record) &&
                restore_removes(job, TCLSNAP_PROCS, record[0])) {
                restore_remove_command(job->interp, record[0]);
            }
        }
    }
    return move_builtins(job) || retracted;
}
