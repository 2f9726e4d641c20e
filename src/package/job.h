/* A job inside its interpreter: where its checkpoints are, and how far it has come. */

#ifndef PACKAGE_JOB_H
#define PACKAGE_JOB_H

#include "settings.h"
#include "store.h"

struct TclSnap_JobData {
    int holders; /* a step may close its own job */
    Tcl_Interp *interp;
    char *name;
    Settings *settings;
    bool resume;
    StoreJob *store;   /* NULL until a lazy job begins, and once it is closed */
    size_t steps_done; /* run or replayed by this process */
    size_t explained;  /* the last step for which it was said why it is not replayed */
    bool in_step;
    bool shows_progress;
};

void job_release(TclSnap_Job job);

/* The job of an interpreter, or NULL. */
TclSnap_Job job_of(Tcl_Interp *interp);

/* As TclSnap_OpenJob, for a script: where the host has opened a lazy job, as tclsnap run does, its
 * store, its configuration and its wish to resume carry over. */
TclSnap_Job job_open_for_script(Tcl_Interp *interp, const char *dir, const char *name, bool resume,
                                TclSnap_Error *error);

/* Takes the job in the store, unless that has been done. */
bool job_begin(TclSnap_Job job, TclSnap_Error *error);

#endif
