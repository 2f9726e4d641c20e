/* What `interp NAME path ...` and `child NAME ...` both do to an interpreter. */

#ifndef OPERATION_H
#define OPERATION_H

#include "builtin.h"

typedef struct Call {
    /* The interpreter that asks, and the one that it asks about, which is held. */
    Interp *interp;
    Interp *subject;
    /* The words after the operation's name and the path. Their number has been checked. */
    int count;
    Tcl_Obj *const *arguments;
    /* The whole command, and what its usage message says after the operation's name. */
    Tcl_Obj *const *objv;
    const char *usage;
} Call;

typedef int OperationProc(const Call *call);

OperationProc operation_alias;
OperationProc operation_aliases;
OperationProc operation_bgerror;
OperationProc operation_debug;
OperationProc operation_eval;
OperationProc operation_expose;
OperationProc operation_hidden;
OperationProc operation_hide;
OperationProc operation_invokehidden;
OperationProc operation_issafe;
OperationProc operation_limit;
OperationProc operation_marktrusted;
OperationProc operation_recursionlimit;

/* These return TCL_ERROR. `reason` is the last element of the error code. */
int operation_error_usage(const Call *call);
int operation_refuse(Interp *interp, const char *reason, const char *message);

/* Describes the alias, or deletes it. */
int operation_on_alias(Interp *interp, Interp *source, Tcl_Obj *token, bool deletes);

/* A new list of the names in a table, which may be NULL. */
Tcl_Obj *operation_list_names(const Table *table);

/* The handler that `interp bgerror` starts with. */
int background_default_cmd(Interp *interp, int objc, Tcl_Obj *const objv[]);

#endif
