/* The arguments and the failures that tclsnap::save, restore, inspect and watch share. */

#ifndef PACKAGE_CALL_H
#define PACKAGE_CALL_H

#include "engine.h"

typedef enum {
    INTERP,
    EXCLUDE,
    ENV,
    EXACT,
    KEEP_SECRETS,
    MAX_SIZE,
    MAX_VALUES,
    MAX_DEPTH,
    OPTION_COUNT
} Option;

#define TAKES(option) (1u << (option))
#define LIMITS (TAKES(MAX_SIZE) | TAKES(MAX_VALUES) | TAKES(MAX_DEPTH))

/* One call of a command, with its arguments read. */
typedef struct {
    Tcl_Interp *caller;
    Tcl_Interp *subject;
    unsigned given; /* a bit for each option */
    TclSnap_Config config;
    Tcl_Obj *excluded; /* a list of patterns */
    Tcl_DString path_buffer;
    const char *path; /* as the system takes it; NULL if there is none */
    TclSnap_Error error;
} Call;

typedef struct {
    const char *name;
    int (*run)(Call *call); /* explains a failure in call->error */
    unsigned options;
    bool needs_path;
    const char *usage;
} Command;

/* The Tcl_ObjCmdProc of them all, with a Command as its data. */
int call_dispatch(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]);

#endif
