/* `namespace ensemble`. */

#include "families.h"

#include "dict.h"
#include "ensemble.h"
#include "list.h"

/* The options that are not an EnsembleSetting. */
enum { OPTION_PREFIXES = ENSEMBLE_SETTINGS, OPTION_COMMAND, OPTION_NAMESPACE };

typedef struct Option {
    const char *name;
    int meaning;
} Option;

static const Option create_options[] = {
    {"-command", OPTION_COMMAND},
    {"-map", ENSEMBLE_MAP},
    {"-parameters", ENSEMBLE_PARAMETERS},
    {"-prefixes", OPTION_PREFIXES},
    {"-subcommands", ENSEMBLE_SUBCOMMANDS},
    {"-unknown", ENSEMBLE_UNKNOWN},
    {0},
};

static const Option configure_options[] = {
    {"-map", ENSEMBLE_MAP},
    {"-namespace", OPTION_NAMESPACE},
    {"-parameters", ENSEMBLE_PARAMETERS},
    {"-prefixes", OPTION_PREFIXES},
    {"-subcommands", ENSEMBLE_SUBCOMMANDS},
    {"-unknown", ENSEMBLE_UNKNOWN},
    {0},
};

/* What the options ask for. None of it is applied unless all of it is right. */
typedef struct Request {
    /* References, or NULL where an option was not given. */
    Tcl_Obj *settings[ENSEMBLE_SETTINGS];
    Tcl_Obj *command;
    /* Negative if not given. */
    int prefixes;
} Request;

static void request_free(Request *request)
{
    for (int i = 0; i < ENSEMBLE_SETTINGS; i++) {
        value_assign(&request->settings[i], NULL);
    }
}

/* Reads a map into `*slot`, with each target's command named in full. */
static int read_map(Interp *interp, Tcl_Obj *map, Tcl_Obj **slot)
{
    const Dict *dict = dict_of(interp, map);
    Tcl_Obj *name;
    Tcl_Obj *target;

    if (!dict) {
        return TCL_ERROR;
    }
    value_assign(slot, map);
    for (int cursor = 0; dict_next(dict, &cursor, &name, &target);) {
        const List *words = list_of(interp, target);
        Tcl_Obj *command;

        if (!words) {
            return TCL_ERROR;
        }
        if (words->count == 0) {
            return error_format(interp, "TCL ENSEMBLE EMPTY_TARGET",
                                "ensemble subcommand implementations must be non-empty lists");
        }
        if (!name_is_absolute(value_string(words->items[0]))) {
            command = namespace_qualify(interp->frame->namespace, words->items[0]);
            target = Tcl_NewListObj(words->count, words->items);
            Tcl_ListObjReplace(NULL, target, 0, 1, 1, &command);
            if (*slot == map) {
                value_assign(slot, Tcl_DuplicateObj(map));
            }
            Tcl_DictObjPut(NULL, *slot, name, target);
        }
    }
    return TCL_OK;
}

static int read_option(Interp *interp, int meaning, Tcl_Obj *value, Request *request)
{
    switch (meaning) {
    case OPTION_COMMAND:
        request->command = value;
        return TCL_OK;
    case OPTION_NAMESPACE:
        return error_format(interp, "TCL ENSEMBLE READ_ONLY", "option -namespace is read-only");
    case OPTION_PREFIXES:
        return Tcl_GetBooleanFromObj(interp, value, &request->prefixes);
    case ENSEMBLE_MAP:
        return read_map(interp, value, &request->settings[ENSEMBLE_MAP]);
    default:
        value_assign(&request->settings[meaning], value);
        return list_of(interp, value) ? TCL_OK : TCL_ERROR;
    }
}

/* Negative, with an error, if there is no such option. */
static int find_option(Interp *interp, const Option *options, Tcl_Obj *word)
{
    int index;

    if (Tcl_GetIndexFromObjStruct(interp, word, options, sizeof *options, "option", 0, &index) !=
        TCL_OK) {
        return -1;
    }
    return options[index].meaning;
}

/* After an error there is nothing to free. */
static int read_request(Interp *interp, const Option *options, int count, Tcl_Obj *const words[],
                        Request *request)
{
    *request = (Request){.prefixes = -1};
    for (int i = 0; i < count; i += 2) {
        int meaning = find_option(interp, options, words[i]);

        if (meaning < 0 || read_option(interp, meaning, words[i + 1], request) != TCL_OK) {
            request_free(request);
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static void apply_request(Ensemble *ensemble, const Request *request)
{
    for (int i = 0; i < ENSEMBLE_SETTINGS; i++) {
        if (request->settings[i]) {
            ensemble_set(ensemble, (EnsembleSetting)i, request->settings[i]);
        }
    }
    if (request->prefixes >= 0) {
        Tcl_SetEnsembleFlags(NULL, ensemble->command, request->prefixes ? TCL_ENSEMBLE_PREFIX : 0);
    }
}

static int error_dead(Interp *interp)
{
    return error_format(interp, "TCL ENSEMBLE DEAD",
                        "tried to manipulate ensemble of deleted namespace");
}

static int ensemble_create_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Namespace *space = interp->frame->namespace;
    Namespace *parent = namespace_parent(space);
    Request request;
    Ensemble *ensemble;

    if (objc % 2 != 0) {
        Tcl_WrongNumArgs(interp, 2, objv, "?option value ...?");
        return TCL_ERROR;
    }
    if (read_request(interp, create_options, objc - 2, objv + 2, &request) != TCL_OK) {
        return TCL_ERROR;
    }
    if (request.command) {
        Command *command =
            Tcl_CreateEnsemble(interp, value_string(request.command), NULL, TCL_ENSEMBLE_PREFIX);

        ensemble = command ? command_ensemble(command) : NULL;
    } else {
        ensemble = ensemble_create(parent ? parent : space, space->public.name, space);
    }
    if (ensemble) {
        apply_request(ensemble, &request);
    }
    request_free(&request);
    return ensemble ? result_set(interp, command_full_name(ensemble->command)) : error_dead(interp);
}

static Tcl_Obj *option_value(const Ensemble *ensemble, int meaning)
{
    switch (meaning) {
    case OPTION_NAMESPACE:
        return ensemble->namespace->full_name;
    case OPTION_PREFIXES:
        return number_new_integer(ensemble->prefixes);
    default:
        return ensemble->settings[meaning] ? ensemble->settings[meaning] : Tcl_NewObj();
    }
}

static int show_options(Interp *interp, const Ensemble *ensemble, Tcl_Obj *wanted)
{
    Tcl_Obj *all;

    if (wanted) {
        int meaning = find_option(interp, configure_options, wanted);

        return meaning < 0 ? TCL_ERROR : result_set(interp, option_value(ensemble, meaning));
    }
    all = Tcl_NewListObj(0, NULL);
    for (const Option *option = configure_options; option->name; option++) {
        Tcl_ListObjAppendElement(NULL, all, Tcl_NewStringObj(option->name, -1));
        Tcl_ListObjAppendElement(NULL, all, option_value(ensemble, option->meaning));
    }
    return result_set(interp, all);
}

static int ensemble_configure_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Command *command;
    Ensemble *ensemble;
    Request request;

    if (objc < 3 || (objc != 4 && objc % 2 == 0)) {
        Tcl_WrongNumArgs(interp, 2, objv, "cmdname ?-option value ...? ?arg ...?");
        return TCL_ERROR;
    }
    command = Tcl_FindEnsemble(interp, objv[2], TCL_LEAVE_ERR_MSG);
    ensemble = command ? ensemble_of(command) : NULL;
    if (!ensemble) {
        return command ? error_dead(interp) : TCL_ERROR;
    }
    if (objc <= 4) {
        return show_options(interp, ensemble, objc == 4 ? objv[3] : NULL);
    }
    if (read_request(interp, configure_options, objc - 3, objv + 3, &request) != TCL_OK) {
        return TCL_ERROR;
    }
    apply_request(ensemble, &request);
    request_free(&request);
    return TCL_OK;
}

static int ensemble_exists_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc != 3) {
        Tcl_WrongNumArgs(interp, 2, objv, "cmdname");
        return TCL_ERROR;
    }
    return result_set_integer(interp, Tcl_FindEnsemble(interp, objv[2], 0) != NULL);
}

int namespace_ensemble_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const names[] = {"configure", "create", "exists", NULL};
    static BuiltinProc *const procs[] = {ensemble_configure_cmd, ensemble_create_cmd,
                                         ensemble_exists_cmd};
    int index;

    if (interp->frame->namespace->dying) {
        return error_dead(interp);
    }
    if (Tcl_GetIndexFromObj(interp, objv[1], names, "subcommand", 0, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    return procs[index](interp, objc, objv);
}
