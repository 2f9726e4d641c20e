/* Defines the procedures, imports, ensembles and aliases of a state. */

#include <stdlib.h>

#include "names.h"
#include "objects.h"
#include "restore.h"

static void note_missing(const Restoration *job, Tcl_Obj *name)
{
    Tcl_ListObjAppendElement(NULL, job->missing, object_from_text(Tcl_GetString(name)));
}

/* NULL if it lies outside the tree that is being restored. */
static Tcl_Interp *find_target(const Restoration *job, const TclSnap_Alias *alias)
{
    long up = strtol(Tcl_GetString(alias->up), NULL, 10);
    Tcl_Interp *ancestor = job->interp;

    if (up < 0 || up > job->depth) {
        return NULL;
    }
    while (up-- > 0) {
        ancestor = Tcl_GetParent(ancestor);
    }
    return Tcl_GetChild(ancestor, Tcl_GetString(alias->path));
}

/* The token has to name the command, wherever the interpreter happens to be running. */
static const char *usable_token(Tcl_Interp *interp, const TclSnap_Alias *alias)
{
    const char *name = Tcl_GetString(alias->name);
    const char *token = Tcl_GetString(alias->token);

    if (strcmp(token, name + 2) == 0 &&
        (strstr(token, "::") == NULL ||
         Tcl_GetCurrentNamespace(interp) == Tcl_GetGlobalNamespace(interp))) {
        return token;
    }
    return name;
}

/* For these, a record's name is a full one. */

static int define_alias(const Restoration *job, const void *record)
{
    const TclSnap_Alias *alias = record;
    Tcl_Interp *target = find_target(job, alias);
    Tcl_Obj *text = object_hold(object_from_text(Tcl_GetString(alias->words)));
    Tcl_Obj **words;
    Tcl_Size count = 0;
    int status = Tcl_ListObjGetElements(job->interp, text, &count, &words);

    if (status == TCL_OK && (target == NULL || count == 0)) {
        note_missing(job, alias->name);
    } else if (status == TCL_OK) {
        status = Tcl_CreateAliasObj(job->interp, usable_token(job->interp, alias), target,
                                    Tcl_GetString(words[0]), count - 1, words + 1);
    }
    object_drop(text);
    return status;
}

static int define_procedure(const Restoration *job, const void *record)
{
    return engine_define_procedure(job->interp, record);
}

static int define_import(const Restoration *job, const void *record)
{
    const TclSnap_Import *import = record;

    if (!restore_is_visible(job->interp, import->origin)) {
        note_missing(job, import->name);
        return TCL_OK;
    }
    restore_remove_command(job->interp, import->name);
    return engine_define_import(job->interp, import);
}

static int (*const definers[RECORD_KINDS])(const Restoration *, const void *) = {
    [RECORD_ALIAS] = define_alias,
    [RECORD_PROC] = define_procedure,
    [RECORD_ENSEMBLE] = restore_ensemble,
    [RECORD_IMPORT] = define_import,
};

static int define_hidden(const Restoration *job, RecordKind kind, Tcl_Obj *const *record)
{
    Tcl_Obj *fields[RECORD_MAX_FIELDS];
    Tcl_Obj *name = object_hold(object_from_text("::"));
    int status;

    /* Its own name is better, if that is free: an alias keeps it as its token. */
    Tcl_AppendToObj(name, Tcl_GetString(record[0]), -1);
    if (restore_is_visible(job->interp, name) || strstr(Tcl_GetString(record[0]), "::") != NULL) {
        Tcl_SetStringObj(name, "::" PASSING_NAME, -1);
    }
    memcpy(fields, record, record_schemas[kind].field_count * sizeof *fields);
    fields[0] = name;
    restore_remove_command(job->interp, record[0]);
    status = definers[kind](job, fields);
    if (status == TCL_OK && restore_is_visible(job->interp, name)) {
        status = Tcl_HideCommand(job->interp, Tcl_GetString(name), Tcl_GetString(record[0]));
    }
    object_drop(name);
    return status;
}

/* An import goes when its origin is replaced, so a record alone does not show that it is there. */
static int define(const Restoration *job, RecordKind kind, Tcl_Obj *const *record)
{
    if (restore_holds(job->present, kind, record) &&
        (kind == RECORD_PROC || restore_command_exists(job->interp, record[0]))) {
        return TCL_OK;
    }
    /* The ensemble may be one that this engine lacks, or a hidden one. */
    if (restore_is_addition(kind, record) && !restore_is_visible(job->interp, record[0])) {
        note_missing(job, record[0]);
        return TCL_OK;
    }
    if (!name_is_full(record[0])) {
        return define_hidden(job, kind, record);
    }
    return restore_namespace_of(job->interp, record[0]) == TCL_OK ? definers[kind](job, record)
                                                                  : TCL_ERROR;
}

/* An origin may be an import itself, which then comes first. */
static int define_import_chain(const Restoration *job, Tcl_Obj *const *record, Tcl_HashTable *seen)
{
    Tcl_Obj *const **chain = NULL;
    size_t count = 0;
    size_t capacity = 0;
    int status = TCL_OK;
    int is_new;

    while (record != NULL && (Tcl_CreateHashEntry(seen, (const char *)record, &is_new), is_new)) {
        chain = state_grow(chain, count, &capacity, sizeof *chain);
        chain[count++] = record;
        record = state_find_record(job->wanted, RECORD_IMPORT, &((TclSnap_Import *)record)->origin);
    }
    while (status == TCL_OK && count > 0) {
        status = define(job, RECORD_IMPORT, chain[--count]);
    }
    free(chain);
    return status;
}

static void list_missing(Tcl_Interp *interp, TclSnap_State state, bool builtins, Tcl_Obj *missing)
{
    const TclSnap_Command *command;

    for (size_t i = 0; (command = TclSnap_CommandAt(state, i)) != NULL; i++) {
        if ((builtins || command->builtin == NULL) &&
            !restore_command_exists(interp, command->name)) {
            Tcl_ListObjAppendElement(NULL, missing, object_from_text(Tcl_GetString(command->name)));
        }
    }
}

/* Only an alias can clash with what the interpreter holds, by closing a loop. A C command that was
 * replaced cannot be brought back, so the aliases that replace nothing go first. */
static int define_new_aliases(const Restoration *job, Tcl_HashTable *done)
{
    Tcl_Obj *const *record;
    int status = TCL_OK;
    int is_new;

    for (size_t i = 0;
         status == TCL_OK && (record = state_record(job->wanted, RECORD_ALIAS, i)) != NULL; i++) {
        if (!restore_command_exists(job->interp, record[0]) ||
            restore_is_defined_in(job->present, record[0])) {
            Tcl_CreateHashEntry(done, (const char *)record, &is_new);
            status = define(job, RECORD_ALIAS, record);
        }
    }
    return status;
}

static int define_all(const Restoration *job, RecordKind kind, Tcl_HashTable *done)
{
    Tcl_Obj *const *record;
    int status = TCL_OK;

    for (size_t i = 0; status == TCL_OK && (record = state_record(job->wanted, kind, i)) != NULL;
         i++) {
        if (kind == RECORD_IMPORT) {
            status = define_import_chain(job, record, done);
        } else if (Tcl_FindHashEntry(done, (const char *)record) == NULL) {
            status = define(job, kind, record);
        }
    }
    return status;
}

int restore_commands(const Restoration *job)
{
    Tcl_HashTable done;
    int status;

    list_missing(job->interp, job->wanted, true, job->missing);
    Tcl_InitHashTable(&done, TCL_ONE_WORD_KEYS);
    status = define_new_aliases(job, &done);
    for (size_t i = 0; status == TCL_OK && i < DEFINED_KIND_COUNT; i++) {
        status = define_all(job, restore_defined_kinds[i], &done);
    }
    Tcl_DeleteHashTable(&done);
    return status;
}

Tcl_Obj *TclSnap_MissingCommands(Tcl_Interp *interp, TclSnap_State state)
{
    EngineFlight flight = engine_flight_save(interp, TCL_OK);
    Tcl_Obj *missing = Tcl_NewObj();

    list_missing(interp, state, false, missing);
    engine_flight_restore(interp, flight);
    return missing;
}
