/* Walks the commands of libtcl, and tells each kind from the others. */

#include <dlfcn.h>

#include "pristine.h"
#include "walk.h"

/* A command that is being looked at. */
typedef struct {
    Walk *walk;
    Command *command;
    const char *tail;
    Tcl_Obj *name;
    bool in_own_namespace;
} Subject;

static void report(const Subject *subject, RecordKind kind, const void *record)
{
    subject->walk->visitor->record(subject->walk->visitor, kind, record);
}

static bool is_object(const Command *command)
{
    return pristine_matches(&pristine()->object, command);
}

/* ---- Procedures ---- */

Tcl_Obj *stock_procedure_file(Tcl_Interp *interp, Proc *procedure, int *line)
{
    Tcl_HashEntry *entry = Tcl_FindHashEntry(((Interp *)interp)->linePBodyPtr, (char *)procedure);
    const CmdFrame *place = entry != NULL ? Tcl_GetHashValue(entry) : NULL;

    if (place == NULL || place->type != TCL_LOCATION_SOURCE) {
        return NULL;
    }
    *line = (int)place->line[0];
    return place->data.eval.path;
}

static Tcl_Obj *parameters_of(const Proc *procedure)
{
    Tcl_Obj *parameters = Tcl_NewObj();
    const CompiledLocal *local = procedure->firstLocalPtr;

    for (Tcl_Size i = 0; i < procedure->numArgs; i++, local = local->nextPtr) {
        Tcl_Obj *words[] = {Tcl_NewStringObj(local->name, local->nameLength), local->defValuePtr};

        Tcl_ListObjAppendElement(NULL, parameters, Tcl_NewListObj(words[1] != NULL ? 2 : 1, words));
    }
    return parameters;
}

static bool is_math_function(const Subject *subject)
{
    return strcmp(subject->command->nsPtr->name, "mathfunc") == 0;
}

static bool is_library_procedure(const Subject *subject, Tcl_Obj *file)
{
    const Library *library = &subject->walk->library;

    return file != NULL &&
           (subject->in_own_namespace ||
            (subject->command->nsPtr->parentPtr == NULL && library_defines(subject->tail))) &&
           library_owns_file(library, file);
}

/* Tcl 9 does not note where its library defines this one. */
static bool is_default_log(const Subject *subject, const Proc *procedure)
{
    return object_is(subject->name, "::tclLog") &&
           object_is(procedure->bodyPtr, "\n\tcatch {puts stderr $string}\n    ");
}

/* Scripts rename unknown to wrap it, and another engine has an unknown of its own. */
static bool is_library_unknown(const Subject *subject, const Proc *procedure, Tcl_Obj *file)
{
    return file != NULL && library_owns_file(&subject->walk->library, file) &&
           strstr(Tcl_GetString(procedure->bodyPtr), "UnknownPending") != NULL;
}

static void report_procedure(const Subject *subject, Proc *procedure)
{
    int line = 0;
    Tcl_Obj *file = stock_procedure_file(subject->walk->interp, procedure, &line);

    if (is_library_procedure(subject, file) || is_default_log(subject, procedure)) {
        return;
    }
    if (is_library_unknown(subject, procedure, file)) {
        report(subject, RECORD_COMMAND,
               &(TclSnap_Command){subject->name, object_from_text("::unknown")});
        return;
    }
    report(subject, RECORD_PROC,
           &(TclSnap_Proc){subject->name, parameters_of(procedure), procedure->bodyPtr, file,
                           file != NULL ? Tcl_NewWideIntObj(line) : NULL});
}

/* ---- Imports, ensembles and aliases ---- */

static void report_import(const Subject *subject)
{
    const ImportedCmdData *data = subject->command->objClientData;
    Tcl_Obj *origin = Tcl_NewObj();

    Tcl_GetCommandFullName(subject->walk->interp, (Tcl_Command)data->realCmdPtr, origin);
    report(subject, RECORD_IMPORT, &(TclSnap_Import){subject->name, origin});
}

/* A copy, because the state will make a string of it. */
static Tcl_Obj *option_of(const Subject *subject, int (*get)(Tcl_Interp *, Tcl_Command, Tcl_Obj **))
{
    Tcl_Obj *value = NULL;

    get(NULL, (Tcl_Command)subject->command, &value);
    return value != NULL ? Tcl_DuplicateObj(value) : Tcl_NewObj();
}

static void report_ensemble(const Subject *subject)
{
    Tcl_Namespace *namespace;
    int flags;

    Tcl_GetEnsembleNamespace(NULL, (Tcl_Command)subject->command, &namespace);
    Tcl_GetEnsembleFlags(NULL, (Tcl_Command)subject->command, &flags);
    report(subject, RECORD_ENSEMBLE,
           &(TclSnap_Ensemble){
               .name = subject->name,
               .namespace_name = object_from_text(namespace->fullName),
               .map = option_of(subject, Tcl_GetEnsembleMappingDict),
               .subcommands = option_of(subject, Tcl_GetEnsembleSubcommandList),
               .parameters = option_of(subject, Tcl_GetEnsembleParameterList),
               .unknown = option_of(subject, Tcl_GetEnsembleUnknownHandler),
               .prefixes = object_from_text((flags & TCL_ENSEMBLE_PREFIX) != 0 ? "1" : "0"),
           });
}

static void report_alias(const Subject *subject)
{
    /* Tcl's record of an alias begins with its token. */
    Tcl_Obj *token = *(Tcl_Obj **)subject->command->objClientData;
    Walk *walk = subject->walk;
    Tcl_Interp *target;
    const char *target_name;
    Tcl_Size count;
    Tcl_Obj **arguments;
    Tcl_Obj *words;

    Tcl_GetAliasObj(walk->interp, Tcl_GetString(token), &target, &target_name, &count, &arguments);

    /* Tcl lends a safe interpreter its parent's clock, min and max. */
    if (Tcl_IsSafe(walk->interp) && target == Tcl_GetParent(walk->interp) && count == 0 &&
        strcmp(Tcl_GetString(token), target_name) == 0 &&
        (subject->in_own_namespace || strcmp(target_name, "clock") == 0)) {
        return;
    }
    words = Tcl_NewObj();
    Tcl_ListObjAppendElement(NULL, words, object_from_text(target_name));
    for (Tcl_Size i = 0; i < count; i++) {
        Tcl_ListObjAppendElement(NULL, words, Tcl_DuplicateObj(arguments[i]));
    }
    walk->visitor->alias(walk->visitor, subject->name, token, target, words);
}

/* ---- Commands written in C ---- */

static const void *library_of(const Command *command)
{
    Dl_info place;

    return command != NULL && dladdr((void *)command->objProc, &place) != 0 ? place.dli_fbase
                                                                            : NULL;
}

/* The omission of Tk as an extension stands for its commands. */
static bool is_tks(const Subject *subject)
{
    const void *tk = NULL;

    if (subject->walk->library.has_tk) {
        tk = library_of((Command *)Tcl_FindCommand(subject->walk->interp, "::winfo", NULL, 0));
    }
    return tk != NULL && library_of(subject->command) == tk;
}

static bool is_tks_ensemble(const Subject *subject)
{
    return subject->walk->library.has_tk && object_is(subject->name, "::tk");
}

static void report_foreign(const Subject *subject)
{
    const Command *command = subject->command;

    if (is_object(command)) {
        walk_omit(subject->walk, subject->name, "a TclOO object");
    } else if (command->objProc == NULL) {
        walk_omit(subject->walk, subject->name, "a coroutine");
    } else if (subject->walk->library.has_tk && subject->tail[0] == '.') {
        walk_omit(subject->walk, object_from_text(subject->tail), "a widget");
    } else if (!pristine_matches(&pristine()->child, command) && !is_tks(subject)) {
        report(subject, RECORD_COMMAND, &(TclSnap_Command){subject->name, NULL});
    }
}

/* Returns a reference to the entries of `map` that the text `usual` lacks. */
static Tcl_Obj *hold_additions(Tcl_Obj *map, const char *usual_text)
{
    Tcl_Obj *usual = object_hold(object_from_text(usual_text));
    Tcl_Obj *added = object_hold(Tcl_NewObj());
    Tcl_DictSearch search;
    Tcl_Obj *key;
    Tcl_Obj *words;
    int done = strcmp(Tcl_GetString(map), usual_text) == 0;

    if (!done) {
        Tcl_DictObjFirst(NULL, map, &search, &key, &words, &done);
    }
    for (; !done; Tcl_DictObjNext(&search, &key, &words, &done)) {
        Tcl_Obj *usual_words = NULL;

        Tcl_DictObjGet(NULL, usual, key, &usual_words);
        if (usual_words == NULL || strcmp(Tcl_GetString(words), Tcl_GetString(usual_words)) != 0) {
            Tcl_DictObjPut(NULL, added, key, words);
        }
    }
    object_drop(usual);
    return added;
}

static void report_additions(const Subject *subject, const Builtin *builtin)
{
    Tcl_Command command = (Tcl_Command)subject->command;
    Tcl_Obj *none = object_hold(Tcl_NewObj());
    Tcl_Obj *map = NULL;
    Tcl_Obj *handler = NULL;
    Tcl_Namespace *namespace;
    Tcl_Obj *added;

    Tcl_GetEnsembleMappingDict(NULL, command, &map);
    Tcl_GetEnsembleUnknownHandler(NULL, command, &handler);
    Tcl_GetEnsembleNamespace(NULL, command, &namespace);
    added = hold_additions(map != NULL ? map : none, builtin->map);
    if (Tcl_GetString(added)[0] != '\0') {
        report(subject, RECORD_ENSEMBLE,
               &(TclSnap_Ensemble){subject->name, object_from_text(namespace->fullName), added,
                                   none, none, none, none});
    }
    if (handler != NULL) {
        walk_omit(subject->walk, subject->name, "the unknown handler of a built-in ensemble");
    }
    object_drop(added);
    object_drop(none);
}

static void report_builtin(const Subject *subject, const Builtin *builtin)
{
    const char *name = Tcl_GetString(subject->name);
    bool hidden_as_usual = builtin->hidden_when_safe && Tcl_IsSafe(subject->walk->interp) &&
                           strcmp(name, builtin->name + 2) == 0;

    if (strcmp(name, builtin->name) != 0 && !hidden_as_usual) {
        report(subject, RECORD_COMMAND,
               &(TclSnap_Command){subject->name, object_from_text(builtin->name)});
    }
    /* Tcl's own library fills in the map of clock. */
    if (builtin->map != NULL && strcmp(builtin->name, "::clock") != 0) {
        report_additions(subject, builtin);
    }
}

static void report_written_in_c(const Subject *subject)
{
    const Command *command = subject->command;
    const char *name = Tcl_GetString(subject->name);
    const Builtin *builtin = pristine_find(name);

    if (subject->in_own_namespace &&
        (builtin != NULL || !(is_math_function(subject) || is_object(command)))) {
        return;
    }
    if (builtin == NULL || builtin->map != NULL ||
        !pristine_matches(&builtin->implementation, command)) {
        builtin = pristine_identify(command);
    }
    if (builtin != NULL) {
        report_builtin(subject, builtin);
    } else if (!Tcl_IsEnsemble((Tcl_Command)command)) {
        report_foreign(subject);
    } else if (strcmp(name, "::clock") != 0 && !is_tks_ensemble(subject)) {
        report_ensemble(subject);
    }
}

/* Tcl 9 makes some of TclOO's commands by a script that is in no file. */
static bool is_built_in_by_script(const Subject *subject)
{
    const Builtin *builtin =
        subject->in_own_namespace ? pristine_find(Tcl_GetString(subject->name)) : NULL;
    Proc *procedure = TclIsProc(subject->command);
    int line;

    return builtin != NULL && procedure != NULL &&
           pristine_matches(&builtin->implementation, subject->command) &&
           stock_procedure_file(subject->walk->interp, procedure, &line) == NULL;
}

/* TclOO puts one trace of its own on each object. */
static bool may_have_script_traces(const Command *command)
{
    return command->tracePtr != NULL && (command->tracePtr->nextPtr != NULL || !is_object(command));
}

static void walk_command(const Subject *subject)
{
    Command *command = subject->command;

    if (is_built_in_by_script(subject)) {
        return;
    }
    if (pristine_matches(&pristine()->import, command)) {
        report_import(subject);
    } else if (TclIsProc(command) != NULL) {
        report_procedure(subject, TclIsProc(command));
    } else if (command->deleteProc == pristine()->alias.destroy) {
        report_alias(subject);
    } else {
        report_written_in_c(subject);
    }
    if (may_have_script_traces(command) && Tcl_GetString(subject->name)[0] == ':') {
        walk_traces(subject->walk, subject->name, "command");
        walk_traces(subject->walk, subject->name, "execution");
    }
}

/* Most commands are these, and are passed over before they are given a name. */
static bool is_plainly_tcls(const Subject *subject)
{
    Command *command = subject->command;

    return subject->in_own_namespace && command->deleteProc == NULL && command->tracePtr == NULL &&
           !is_math_function(subject);
}

void walk_commands(Walk *walk, Namespace *namespace, bool own)
{
    TABLE_FOR_EACH(entry, &namespace->cmdTable) {
        Subject subject = {walk, Tcl_GetHashValue(entry),
                           Tcl_GetHashKey(&namespace->cmdTable, entry), NULL, own};

        if (!is_plainly_tcls(&subject)) {
            subject.name = object_hold(stock_full_name(namespace, subject.tail));
            walk_command(&subject);
            object_drop(subject.name);
        }
    }
}

void walk_hidden_commands(Walk *walk)
{
    Tcl_HashTable *hidden = ((Interp *)walk->interp)->hiddenCmdTablePtr;

    if (hidden == NULL) {
        return;
    }
    TABLE_FOR_EACH(entry, hidden) {
        const char *name = Tcl_GetHashKey(hidden, entry);
        Subject subject = {walk, Tcl_GetHashValue(entry), name, object_hold(object_from_text(name)),
                           false};

        /* A safe interpreter hides the unsafe subcommands of file under such names. */
        if (strncmp(name, "tcl:", 4) != 0) {
            walk_command(&subject);
        }
        object_drop(subject.name);
    }
}
