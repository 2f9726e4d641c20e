/* The seam: walks commands, and tells each kind from the others. */

#include "walk.h"

#include "ensemble.h"
#include "interps/alias.h"
#include "interps/children.h"
#include "list.h"
#include "procedure.h"

/* A copy, because the state will make a string of it. */
static Tcl_Obj *setting_of(const Ensemble *ensemble, EnsembleSetting setting)
{
    return ensemble->settings[setting] ? Tcl_DuplicateObj(ensemble->settings[setting])
                                       : Tcl_NewObj();
}

/* ---- Built-in commands ---- */

static bool is_at(const CatalogHome *home, const Builtin *builtin)
{
    int index = home ? catalog_find(home, builtin->name) : -1;

    return index >= 0 && home->commands[index] == builtin;
}

static const CatalogHome *find_home(const CatalogHome *home, const Builtin *builtin)
{
    const CatalogHome *found = is_at(home, builtin) ? home : NULL;

    for (const CatalogHome *child = home->first_child; child && !found; child = child->sibling) {
        found = find_home(child, builtin);
    }
    return found;
}

static void append_home(Tcl_Obj *name, const CatalogHome *home)
{
    if (home->parent) {
        append_home(name, home->parent);
        Tcl_AppendToObj(name, home->name, home->length);
    }
    Tcl_AppendToObj(name, "::", 2);
}

static bool is_where_it_began(const Command *command, const Builtin *builtin)
{
    if (command->flags & COMMAND_HIDDEN) {
        return builtin->unsafe && command->namespace->interp->safe;
    }
    return value_is(command->node.name, builtin->name) && is_at(command->namespace->home, builtin);
}

static bool is_default(const Ensemble *ensemble, const Builtin *builtin, Tcl_Obj *key,
                       Tcl_Obj *words)
{
    const Builtin *subcommand = builtin_find_subcommand(builtin, key);
    Tcl_Obj *usual = value_retain(namespace_qualify(ensemble->namespace, key));
    bool same =
        subcommand && value_is(key, subcommand->name) && value_is(words, value_string(usual));

    value_release(usual);
    return same;
}

static void report_additions(EngineVisitor *visitor, Tcl_Obj *name, const Ensemble *ensemble,
                             const Builtin *builtin)
{
    Tcl_Obj *map = value_retain(setting_of(ensemble, ENSEMBLE_MAP));
    Tcl_Obj *added = value_retain(Tcl_NewObj());
    Tcl_Obj *none = value_retain(Tcl_NewObj());
    const List *pairs = list_of(NULL, map);

    for (int i = 0; i < pairs->count; i += 2) {
        if (!is_default(ensemble, builtin, pairs->items[i], pairs->items[i + 1])) {
            Tcl_DictObjPut(NULL, added, pairs->items[i], pairs->items[i + 1]);
        }
    }
    if (!value_is(added, "")) {
        visitor->record(visitor, RECORD_ENSEMBLE,
                        &(TclSnap_Ensemble){name, ensemble->namespace->full_name, added, none, none,
                                            none, none});
    }
    if (ensemble->settings[ENSEMBLE_UNKNOWN]) {
        walk_omit(visitor, name, "the unknown handler of a built-in ensemble");
    }
    value_release(none);
    value_release(added);
    value_release(map);
}

static void report_provided(EngineVisitor *visitor, Tcl_Obj *name, Command *command)
{
    const Ensemble *ensemble = command_ensemble(command);
    const Builtin *builtin = command_builtin(command);
    const CatalogHome *home;

    if (ensemble && ensemble->namespace->home) {
        builtin = ensemble->namespace->home->ensemble;
    }
    if (builtin && ensemble && !ensemble->pristine) {
        report_additions(visitor, name, ensemble, builtin);
    }
    if (builtin && !is_where_it_began(command, builtin) &&
        (home = find_home(catalog_global(), builtin))) {
        Tcl_Obj *original = Tcl_NewObj();

        append_home(original, home);
        Tcl_AppendToObj(original, builtin->name, -1);
        visitor->record(visitor, RECORD_COMMAND, &(TclSnap_Command){name, original});
    }
}

/* ---- The others ---- */

/* Not the signature as it was typed, which libtcl forgets: both engines give the same. */
static Tcl_Obj *parameters_of(const Procedure *procedure)
{
    Tcl_Obj *parameters = Tcl_NewObj();

    for (int i = 0; i < procedure->parameter_count; i++) {
        Tcl_Obj *words[] = {procedure->parameters[i].name, procedure->parameters[i].fallback};

        Tcl_ListObjAppendElement(NULL, parameters, Tcl_NewListObj(words[1] ? 2 : 1, words));
    }
    return parameters;
}

static void report_procedure(EngineVisitor *visitor, Tcl_Obj *name, const Procedure *procedure)
{
    TclSnap_Proc record = {name, parameters_of(procedure), procedure->body, NULL, NULL};
    int line;

    if (procedure_location(procedure, &record.file, &line)) {
        record.line = Tcl_NewIntObj(line);
    }
    visitor->record(visitor, RECORD_PROC, &record);
}

static void report_ensemble(EngineVisitor *visitor, Tcl_Obj *name, const Ensemble *ensemble)
{
    visitor->record(visitor, RECORD_ENSEMBLE,
                    &(TclSnap_Ensemble){
                        .name = name,
                        .namespace_name = ensemble->namespace->full_name,
                        .map = setting_of(ensemble, ENSEMBLE_MAP),
                        .subcommands = setting_of(ensemble, ENSEMBLE_SUBCOMMANDS),
                        .parameters = setting_of(ensemble, ENSEMBLE_PARAMETERS),
                        .unknown = setting_of(ensemble, ENSEMBLE_UNKNOWN),
                        .prefixes = Tcl_NewIntObj(ensemble->prefixes),
                    });
}

static void report_command(EngineVisitor *visitor, Tcl_Obj *name, Command *command)
{
    const Alias *alias = alias_of(command);

    if (command->flags & COMMAND_PROVIDED) {
        report_provided(visitor, name, command);
    } else if (command->imported) {
        visitor->record(visitor, RECORD_IMPORT,
                        &(TclSnap_Import){name, command_full_name(command->imported)});
    } else if (command_procedure(command)) {
        report_procedure(visitor, name, command_procedure(command));
    } else if (command_ensemble(command)) {
        report_ensemble(visitor, name, command_ensemble(command));
    } else if (alias) {
        visitor->alias(visitor, name, alias->node.name, alias->target,
                       Tcl_DuplicateObj(alias->words));
    } else if (command->proc != child_call) {
        visitor->record(visitor, RECORD_COMMAND, &(TclSnap_Command){name, NULL});
    }
}

void walk_commands(EngineVisitor *visitor, const Table *commands)
{
    TABLE_FOR_EACH(node, commands) {
        Command *command = command_of_node(node);
        bool hidden = command->flags & COMMAND_HIDDEN;
        Tcl_Obj *name = value_retain(hidden ? node->name : command_full_name(command));

        if (!(command->flags & COMMAND_OLD_NAME)) {
            report_command(visitor, name, command);
        }
        if (command->traces && !hidden) {
            walk_traces(visitor, name, command->traces, TRACE_ON_COMMAND);
            walk_traces(visitor, name, command->traces, TRACE_ON_EXECUTION);
        }
        value_release(name);
    }
}
