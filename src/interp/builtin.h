/* The constant tables of built-in commands and variables, which all interpreters share. */

#ifndef BUILTIN_H
#define BUILTIN_H

#include "result.h"

/* The number of words has been checked and the result is empty. For a subcommand, objv[0] is the
 * subcommand's name, so its arguments too start at objv[1]. */
typedef int BuiltinProc(Interp *interp, int objc, Tcl_Obj *const objv[]);

/* Computes a variable's next value from the words after its name. `old` is NULL if it has none,
 * and may be changed and returned if it is unshared. NULL after an error, with `old` as it was. */
typedef Tcl_Obj *UpdateProc(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[]);

/* What a command of the form `name variable word ?word ...?` does, apart from finding the variable.
 * With a rule in inline.c, the compiler inlines it. */
typedef struct Update {
    UpdateProc *apply;
    /* It is an error if the variable has no value, as for `lset`. */
    bool needs_value;
    /* No read trace fires, and each word is a write of its own, as for `append`. */
    bool appends;
} Update;

enum { ANY = -1 };

/* A row reads {"size", dict_size_cmd, 1, 1, .usage = "dictionary"}. A table ends with {0}. */
typedef struct Builtin {
    const char *name;
    BuiltinProc *proc;
    /* How many arguments it takes. */
    short least;
    short most;
    const char *usage;
    /* In place of `proc`, for an ensemble; sorted by name. Those of a global ensemble are also the
     * commands of the namespace ::tcl::NAME. */
    const struct Builtin *subcommands;
    const Update *update;
    /* It runs no script, and once it cannot fail it changes its first argument if that is unshared.
     * So in `set l [lrange $l 1 end]` the machine lends it the variable's own reference. */
    bool edits_argument;
    /* A safe interpreter hides it. */
    bool unsafe;
    /* A wrong subcommand is a `bad option`, as for `interp`, and the table is not an ensemble. */
    bool takes_options;
} Builtin;

typedef struct BuiltinFamily {
    /* The full name of the namespace, such as "::" or "::tcl::mathfunc". */
    const char *home;
    const Builtin *commands;
} BuiltinFamily;

/* Each folder of commands has one array of families, ending with {0}. This ends with NULL. */
extern const BuiltinFamily *const builtin_groups[];

/* A global variable that is made when a script first names it. */
typedef struct BuiltinVariable {
    const char *name;
    /* Sets the variable through the ordinary functions, and leaves the result alone. */
    void (*make)(Interp *interp);
} BuiltinVariable;

extern const BuiltinVariable builtin_variables[];

/* The Tcl_ObjCmdProc of every built-in command; its client data is the Builtin. It finds the
 * subcommand and checks the number of words. */
int builtin_call(ClientData builtin, Interp *interp, int objc, Tcl_Obj *const objv[]);

/* Calls the subcommand that objv[1] has been found to name. */
int builtin_call_subcommand(Interp *interp, const Builtin *subcommand, int objc,
                            Tcl_Obj *const objv[]);

/* The subcommand with this name or unique prefix, or NULL. */
const Builtin *builtin_find_subcommand(const Builtin *ensemble, Tcl_Obj *name);

static inline bool builtin_accepts(const Builtin *builtin, int arguments)
{
    return arguments >= builtin->least && (builtin->most == ANY || arguments <= builtin->most);
}

/* Tcl_WrongNumArgs for the first word and `usage`. Returns TCL_ERROR. */
int error_usage(Interp *interp, Tcl_Obj *const objv[], const char *usage);

/* The same for a new list of `words`, which stand for the first of `objv`. */
int error_usage_of(Interp *interp, Tcl_Obj *const objv[], Tcl_Obj *words, const char *usage);

/* The error for what only stock Tcl has, such as "the event loop". Returns TCL_ERROR. */
int error_unsupported(Interp *interp, const char *feature);

#endif
