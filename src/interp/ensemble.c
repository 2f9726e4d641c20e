/* Creating, configuring and deleting ensembles. */

#include "ensemble.h"

#include "dict.h"
#include "list.h"

#include <stdlib.h>

void ensemble_release(Ensemble *ensemble)
{
    if (--ensemble->references > 0) {
        return;
    }
    ensemble_forget_subcommands(ensemble);
    for (int i = 0; i < ENSEMBLE_SETTINGS; i++) {
        value_assign(&ensemble->settings[i], NULL);
    }
    namespace_release(ensemble->namespace);
    free(ensemble);
}

static void leave_namespace(Ensemble *ensemble)
{
    if (ensemble->link) {
        *ensemble->link = ensemble->next;
        if (ensemble->next) {
            ensemble->next->link = ensemble->link;
        }
        ensemble->link = NULL;
    }
}

static void ensemble_deleted(ClientData data)
{
    Ensemble *ensemble = data;

    leave_namespace(ensemble);
    ensemble->command = NULL;
    ensemble_release(ensemble);
}

void ensemble_delete_all(Namespace *space)
{
    while (space->ensembles) {
        Ensemble *ensemble = space->ensembles;

        leave_namespace(ensemble);
        command_delete(ensemble->command);
    }
}

/* Makes `command` an ensemble of `space`. */
static Ensemble *install(Command *command, Namespace *space)
{
    Ensemble *ensemble = memory_allocate(sizeof *ensemble);

    *ensemble = (Ensemble){.command = command,
                           .references = 1,
                           .namespace = namespace_retain(space),
                           .next = space->ensembles,
                           .link = &space->ensembles,
                           .prefixes = true};
    if (ensemble->next) {
        ensemble->next->link = &ensemble->next;
    }
    space->ensembles = ensemble;
    command->proc = ensemble_call;
    command->client_data = command->delete_data = ensemble;
    command->delete_proc = ensemble_deleted;
    return ensemble;
}

Ensemble *ensemble_create(Namespace *home, const char *tail, Namespace *space)
{
    Ensemble *ensemble = NULL;
    Command *command;

    namespace_retain(space);
    command = command_create(home->interp, home, tail, ensemble_call, NULL, NULL);
    if (command && space->dead) {
        command_delete(command);
    } else if (command) {
        ensemble = install(command, space);
    }
    namespace_release(space);
    return ensemble;
}

void ensemble_set(Ensemble *ensemble, EnsembleSetting setting, Tcl_Obj *value)
{
    int count = 0;

    if (value) {
        (setting == ENSEMBLE_MAP ? Tcl_DictObjSize : Tcl_ListObjLength)(NULL, value, &count);
    }
    value_assign(&ensemble->settings[setting], count > 0 ? value : NULL);
    if (setting == ENSEMBLE_PARAMETERS) {
        ensemble->parameter_count = count;
    }
    ensemble->pristine = false;
    ensemble_forget_subcommands(ensemble);
}

/* ---- Built-in ensembles ---- */

static Ensemble *install_builtin(Command *command, Namespace *space)
{
    const Builtin *builtin = command_builtin(command);
    Tcl_Obj *map = Tcl_NewDictObj();
    Ensemble *ensemble;

    for (const Builtin *subcommand = builtin->subcommands; subcommand->name; subcommand++) {
        Tcl_Obj *name = Tcl_NewStringObj(subcommand->name, -1);

        Tcl_DictObjPut(NULL, map, name, namespace_qualify(space, name));
    }
    command_will_change(command);
    ensemble = install(command, space);
    ensemble_set(ensemble, ENSEMBLE_MAP, map);
    ensemble->pristine = true;
    return ensemble;
}

static Namespace *subcommand_namespace(Command *command)
{
    const CatalogHome *home = catalog_of_ensemble(command_builtin(command));

    return home ? namespace_at_home(command->namespace->interp, home) : NULL;
}

Ensemble *ensemble_of(Command *command)
{
    Namespace *space;

    command = command_origin(command);
    space = subcommand_namespace(command);
    return space ? install_builtin(command, space) : command_ensemble(command);
}

void ensemble_note_move(Command *command)
{
    Namespace *space = subcommand_namespace(command);

    if (space && !space->moved_ensemble) {
        space->moved_ensemble = command_retain(command);
    }
}

void ensemble_detach_builtin(Namespace *space)
{
    const Builtin *builtin = space->home ? space->home->ensemble : NULL;
    Command *command = space->moved_ensemble;

    if (builtin && !command) {
        Namespace *home = namespace_at_home(space->interp, space->home->ensemble_home);

        command = home ? command_in(home, builtin->name, (int)strlen(builtin->name)) : NULL;
    }
    if (command && !(command->flags & COMMAND_DYING) && command_builtin(command) == builtin) {
        install_builtin(command, space);
    }
}

/* ---- The public functions ---- */

Tcl_Command Tcl_CreateEnsemble(Tcl_Interp *interp, const char *name, Tcl_Namespace *public,
                               int flags)
{
    Namespace *space = namespace_or_current(interp, public);
    const char *tail = qualified_tail(name, (int)strlen(name));
    Namespace *home = namespace_descend_creating(space, name, tail);
    Ensemble *ensemble;

    interp_enter(interp);
    ensemble = home ? ensemble_create(home, tail, space) : NULL;
    if (ensemble) {
        ensemble->prefixes = flags & TCL_ENSEMBLE_PREFIX;
    }
    return interp_leave_with(interp, ensemble ? ensemble->command : NULL);
}

int Tcl_IsEnsemble(Tcl_Command command)
{
    command = command_origin(command);
    return command_ensemble(command) || catalog_of_ensemble(command_builtin(command));
}

Tcl_Command Tcl_FindEnsemble(Tcl_Interp *interp, Tcl_Obj *name, int flags)
{
    const char *text = value_string(name);
    Command *command = Tcl_FindCommand(interp, text, NULL, flags);

    if (command && Tcl_IsEnsemble(command)) {
        return command_origin(command);
    }
    if (command && (flags & TCL_LEAVE_ERR_MSG)) {
        error_about(interp, "TCL LOOKUP ENSEMBLE", text, "\"%s\" is not an ensemble command", text);
    }
    return NULL;
}

static Ensemble *require_ensemble(Interp *interp, Command *command)
{
    Ensemble *ensemble = ensemble_of(command);

    if (!ensemble) {
        error_format(interp, "TCL ENSEMBLE NOT_ENSEMBLE", "command is not an ensemble");
    }
    return ensemble;
}

static int get_setting(Interp *interp, Command *command, EnsembleSetting setting, Tcl_Obj **value)
{
    const Ensemble *ensemble = require_ensemble(interp, command);

    if (!ensemble) {
        return TCL_ERROR;
    }
    *value = ensemble->settings[setting];
    return TCL_OK;
}

static int check_map(Interp *interp, Tcl_Obj *map)
{
    const Dict *dict = dict_of(interp, map);
    Tcl_Obj *name;
    Tcl_Obj *target;

    for (int cursor = 0; dict && dict_next(dict, &cursor, &name, &target);) {
        const List *words = list_of(interp, target);

        if (!words) {
            return TCL_ERROR;
        }
        if (words->count == 0 || !name_is_absolute(value_string(words->items[0]))) {
            return error_format(interp, "TCL ENSEMBLE UNQUALIFIED_TARGET",
                                "ensemble target is not a fully-qualified command");
        }
    }
    return dict ? TCL_OK : TCL_ERROR;
}

static int put_setting(Interp *interp, Command *command, EnsembleSetting setting, Tcl_Obj *value)
{
    Ensemble *ensemble = require_ensemble(interp, command);

    if (!ensemble) {
        return TCL_ERROR;
    }
    if (value &&
        (setting == ENSEMBLE_MAP ? check_map(interp, value) != TCL_OK : !list_of(interp, value))) {
        return TCL_ERROR;
    }
    ensemble_set(ensemble, setting, value);
    return TCL_OK;
}

int Tcl_GetEnsembleMappingDict(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj **map)
{
    return get_setting(interp, command, ENSEMBLE_MAP, map);
}

int Tcl_GetEnsembleParameterList(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj **parameters)
{
    return get_setting(interp, command, ENSEMBLE_PARAMETERS, parameters);
}

int Tcl_GetEnsembleSubcommandList(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj **subcommands)
{
    return get_setting(interp, command, ENSEMBLE_SUBCOMMANDS, subcommands);
}

int Tcl_GetEnsembleUnknownHandler(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj **handler)
{
    return get_setting(interp, command, ENSEMBLE_UNKNOWN, handler);
}

int Tcl_SetEnsembleMappingDict(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj *map)
{
    return put_setting(interp, command, ENSEMBLE_MAP, map);
}

int Tcl_SetEnsembleParameterList(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj *parameters)
{
    return put_setting(interp, command, ENSEMBLE_PARAMETERS, parameters);
}

int Tcl_SetEnsembleSubcommandList(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj *subcommands)
{
    return put_setting(interp, command, ENSEMBLE_SUBCOMMANDS, subcommands);
}

int Tcl_SetEnsembleUnknownHandler(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj *handler)
{
    return put_setting(interp, command, ENSEMBLE_UNKNOWN, handler);
}

int Tcl_GetEnsembleNamespace(Tcl_Interp *interp, Tcl_Command command, Tcl_Namespace **space)
{
    const Ensemble *ensemble = require_ensemble(interp, command);

    if (!ensemble) {
        return TCL_ERROR;
    }
    *space = &ensemble->namespace->public;
    return TCL_OK;
}

int Tcl_GetEnsembleFlags(Tcl_Interp *interp, Tcl_Command command, int *flags)
{
    const Ensemble *ensemble = require_ensemble(interp, command);

    if (!ensemble) {
        return TCL_ERROR;
    }
    *flags = ensemble->prefixes ? TCL_ENSEMBLE_PREFIX : 0;
    return TCL_OK;
}

int Tcl_SetEnsembleFlags(Tcl_Interp *interp, Tcl_Command command, int flags)
{
    Ensemble *ensemble = require_ensemble(interp, command);

    if (!ensemble) {
        return TCL_ERROR;
    }
    ensemble->prefixes = flags & TCL_ENSEMBLE_PREFIX;
    ensemble->pristine = false;
    ensemble_forget_subcommands(ensemble);
    return TCL_OK;
}
