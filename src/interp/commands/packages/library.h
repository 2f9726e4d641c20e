/* The commands that stock Tcl defines in its library scripts, and what they share.
 *
 * Like those scripts, they do their work by calling commands such as `source` and `glob` by name,
 * so a script that wraps one of these sees the calls. */

#ifndef LIBRARY_H
#define LIBRARY_H

#include "builtin.h"

extern const Builtin autoload_commands[];
extern const Builtin configuration_commands[];
extern const Builtin index_commands[];
extern const Builtin module_commands[];
extern const Builtin module_path_commands[];
extern const Builtin package_commands[];
extern const Builtin utility_commands[];
extern const Builtin word_commands[];

BuiltinProc history_cmd;

/* At a prompt, runs words that name no command as tclsh would. False if they mean nothing. */
bool shorthand_run(Interp *interp, int objc, Tcl_Obj *const objv[], int *status);

/* Takes the library and the search for packages out of an interpreter that is being made safe. */
void library_remove(Interp *interp);
/* Gives them back. They reach only what the interpreter's own `source`, `glob` and `file` do. */
void library_restore(Interp *interp);

/* Replaces the list of directories that modules are looked for in. */
void modules_set_path(Interp *interp, Tcl_Obj *directories);

/* Calls the command whose first words are the list `prefix`, looking it up from the global
 * namespace. The values that follow, up to a NULL, are freed if they have no references. */
int library_call(Interp *interp, const char *prefix, ...) __attribute__((sentinel));
/* The same, but it gives the caller a reference to the result, or NULL, and leaves no error. */
Tcl_Obj *library_ask(Interp *interp, const char *prefix, ...) __attribute__((sentinel));
/* The same for a result that is a list. No script sees the one that it gives, so its items stay. */
Tcl_Obj *library_ask_list(Interp *interp, const char *prefix, ...) __attribute__((sentinel));
/* The same for a result that is a boolean. A failure counts as false. */
bool library_test(Interp *interp, const char *prefix, ...) __attribute__((sentinel));

/* NULL, or borrowed until a script runs, as the trace of another variable may. */
static inline Tcl_Obj *library_global(Interp *interp, const char *name, const char *key)
{
    return Tcl_GetVar2Ex(interp, name, key, TCL_GLOBAL_ONLY);
}

/* A new value. */
Tcl_Obj *library_join(Tcl_Obj *directory, const char *tail);
/* A new list of the parts of a path such as $PATH, or an empty one for NULL. */
Tcl_Obj *library_split_path(const char *path);
/* Where the list holds an equal string, or -1. */
int library_search(Tcl_Obj *list, Tcl_Obj *item);

/* Sources an index in a frame of its own, where `dir` names its directory. */
int library_source_index(Interp *interp, Tcl_Obj *directory, Tcl_Obj *file);

#endif
