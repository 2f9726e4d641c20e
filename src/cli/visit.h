/* A visit to the safe copy of a snapshot, which eval and shell both pay. */

#ifndef CLI_VISIT_H
#define CLI_VISIT_H

#include "cli.h"

typedef struct Visit Visit;

/* Returns the exit status. */
typedef int VisitProc(Visit *visit);

struct Visit {
    const Invocation *call;
    Loaded loaded;
    Tcl_Interp *interp;
    size_t frame; /* the index of the frame that scripts run in */
    VisitProc *proc;
    int status;
};

/* Loads the snapshot `name`, as cli_load takes it, and calls `proc` inside its safe copy. */
int visit_snapshot(const Invocation *call, const char *name, VisitProc *proc);

/* Evaluates a script in the current frame, and prints its result or its error. */
bool visit_evaluate(Visit *visit, const char *script);

#endif
