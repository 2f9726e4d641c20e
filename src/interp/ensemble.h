/* Ensembles: commands that pass their work on to the command that a subcommand names. */

#ifndef ENSEMBLE_H
#define ENSEMBLE_H

#include "command.h"

/* The options of `namespace ensemble configure` whose values are lists or a dict. */
typedef enum EnsembleSetting {
    ENSEMBLE_MAP,
    ENSEMBLE_PARAMETERS,
    ENSEMBLE_SUBCOMMANDS,
    ENSEMBLE_UNKNOWN,
    ENSEMBLE_SETTINGS
} EnsembleSetting;

typedef struct Subcommand {
    Tcl_Obj *name;
    /* A list that no script sees, so it stays one. */
    Tcl_Obj *words;
} Subcommand;

struct Ensemble {
    /* NULL once it has been deleted. */
    Command *command;
    int references;
    Namespace *namespace;
    /* The chain of its namespace's ensembles. */
    Ensemble *next;
    Ensemble **link;

    /* NULL where one is empty. */
    Tcl_Obj *settings[ENSEMBLE_SETTINGS];
    bool prefixes;
    /* It is a built-in ensemble that has not been configured. */
    bool pristine;
    int parameter_count;

    /* Sorted by name, and made from the settings on the first call after they change. */
    Subcommand *subcommands;
    int count;
    /* Unique in the thread, so a word may cache its subcommand; 0 if they have to be made. */
    uint64_t id;
    /* That of the namespace, when they were made from its exports. */
    unsigned revision;
};

/* The Tcl_ObjCmdProc of an ensemble; its client data is the Ensemble. */
int ensemble_call(ClientData ensemble, Interp *interp, int objc, Tcl_Obj *const objv[]);

/* NULL for any other command, and for a built-in ensemble that still runs from its table. */
static inline Ensemble *command_ensemble(const Command *command)
{
    return command->proc == ensemble_call ? command->client_data : NULL;
}

/* Replaces any command called `tail` in `home`. NULL if either namespace is being torn down. */
Ensemble *ensemble_create(Namespace *home, const char *tail, Namespace *space);

/* Follows imports, and gives a built-in ensemble an Ensemble. NULL if it is no ensemble. */
Ensemble *ensemble_of(Command *command);

/* `value` is NULL or has been checked: a map's targets are lists that start with a full name. */
void ensemble_set(Ensemble *ensemble, EnsembleSetting setting, Tcl_Obj *value);

void ensemble_release(Ensemble *ensemble);
void ensemble_forget_subcommands(Ensemble *ensemble);

/* Deletes the ensembles that belong to a namespace. */
void ensemble_delete_all(Namespace *space);

/* If `space` holds the subcommands of a built-in ensemble, that calls them by name from now on. */
void ensemble_detach_builtin(Namespace *space);
/* To be called before a command is renamed or hidden, so that the above can still find it. */
void ensemble_note_move(Command *command);

#endif
