/* Aliases: commands that call a command of the same or another interpreter. */

#ifndef ALIAS_H
#define ALIAS_H

#include "command.h"

typedef struct Alias {
    /* Its name is the alias's token, which stays the same when the command is renamed. */
    TableNode node;
    Interp *source;
    Command *command;
    Interp *target;
    /* A list of the target command and its first arguments. No script ever sees this value. */
    Tcl_Obj *words;
    /* The aliases that have the same target. */
    struct Alias *next;
    struct Alias **link;
} Alias;

/* Of Alias, or NULL if there never were any. It creates nothing. */
const Table *aliases_of(const Interp *interp);
/* The alias with this token, or NULL. */
Alias *alias_find(const Interp *source, Tcl_Obj *token);
/* NULL unless the command is an alias. */
Alias *alias_of(const Command *command);

/* Leaves the token or the error in `interp`. */
int alias_create(Interp *interp, Interp *source, Tcl_Obj *name, Interp *target, int count,
                 Tcl_Obj *const words[]);

/* Returns TCL_ERROR. */
int alias_error_missing(Interp *interp, Tcl_Obj *token);

#endif
