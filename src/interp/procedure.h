/* Procedures and lambdas. */

#ifndef PROCEDURE_H
#define PROCEDURE_H

#include "code.h"
#include "command.h"

typedef struct Parameter {
    Tcl_Obj *name;
    /* NULL if the argument is required. */
    Tcl_Obj *fallback;
} Parameter;

struct Procedure {
    int references;
    /* NULL for a lambda, and once the command is deleted. */
    Command *command;
    /* NULL until the first call. */
    Code *code;
    /* The parameters as they were given. */
    Tcl_Obj *signature;
    Tcl_Obj *body;
    Origin origin;
    bool is_lambda;
    /* The last parameter is `args`. */
    bool variadic;
    int required_count;
    int parameter_count;
    Parameter parameters[];
};

/* The caller owns the reference. NULL, with an error, if the parameters are malformed. */
Procedure *procedure_new(Interp *interp, Tcl_Obj *signature, Tcl_Obj *body, Origin origin);
void procedure_free(Procedure *procedure);

static inline Procedure *procedure_retain(Procedure *procedure)
{
    procedure->references++;
    return procedure;
}

static inline void procedure_release(Procedure *procedure)
{
    if (--procedure->references == 0) {
        procedure_free(procedure);
    }
}

static inline bool procedure_accepts(const Procedure *procedure, int arguments)
{
    return arguments >= procedure->required_count &&
           (arguments <= procedure->parameter_count || procedure->variadic);
}

/* What `proc` does. `origin` is that of the body, and is borrowed. */
int procedure_define(Interp *interp, Tcl_Obj *name, Tcl_Obj *signature, Tcl_Obj *body,
                     Origin origin);

/* The file, borrowed, and the line where the body starts. False if it is from no file. */
bool procedure_location(const Procedure *procedure, Tcl_Obj **file, int *line);

/* The Tcl_ObjCmdProc of every procedure; its client data is the Procedure. */
int procedure_call(ClientData procedure, Interp *interp, int objc, Tcl_Obj *const objv[]);
/* Calls a procedure or a lambda in `namespace`. A lambda's arguments start at objv[2]. */
int procedure_run(Interp *interp, Procedure *procedure, Namespace *namespace, int objc,
                  Tcl_Obj *const objv[]);

/* NULL unless the command, or what it imports, is a procedure. */
Procedure *command_procedure(Command *command);

/* The `wrong # args` error for a call whose words are `objv`. Returns TCL_ERROR. */
int procedure_usage(Interp *interp, const Procedure *procedure, Tcl_Obj *const objv[]);

#endif
