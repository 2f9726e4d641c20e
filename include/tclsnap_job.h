/* Jobs: steps whose work survives a crash. <tclsnap.h> includes this file. */

#ifndef TCLSNAP_JOB_H
#define TCLSNAP_JOB_H

#ifndef TCLSNAP_H
#error "include <tclsnap.h> instead"
#endif

/* A job is a named series of checkpoints in a store. It belongs to one interpreter, whose
 * tclsnap::step commands use it, and it is closed when that interpreter is deleted. */
typedef struct TclSnap_JobData *TclSnap_Job;

enum {
    TCLSNAP_JOB_RESUME = 1, /* replay the recorded steps; without it the job starts afresh */
    TCLSNAP_JOB_LAZY = 2    /* leave the store alone until the first step */
};

/* Opens the job `name` in the store `dir` (NULL: the default), in place of any job that `interp`
 * had. The name is any text but the empty one. The interpreter owns the job; the arguments are
 * copied. Returns NULL and fills `error` if the store cannot be used or another process runs the
 * job. */
TCLSNAP_API TclSnap_Job TclSnap_OpenJob(Tcl_Interp *interp, const char *dir, const char *name,
                                        unsigned flags, const TclSnap_Config *config,
                                        TclSnap_Error *error);

/* Lets another process take the job. Its checkpoints stay. `job` must not be used again. */
TCLSNAP_API void TclSnap_CloseJob(TclSnap_Job job);

/* Does what tclsnap::step does: evaluates `script` in the current frame and makes a checkpoint
 * durable, or replays the one that was recorded. Returns a Tcl status and leaves the result in
 * the job's interpreter, as Tcl_EvalObjEx does. The NULL of a job that did not open gives
 * TCL_ERROR. */
TCLSNAP_API int TclSnap_Step(TclSnap_Job job, const char *name, Tcl_Obj *script);

/* The same for work that is done in C, and kept in the interpreter's result and variables.
 * `text` stands for the script: change it, and the step runs again. */
typedef int TclSnap_StepProc(void *clientData, Tcl_Interp *interp);
TCLSNAP_API int TclSnap_CallStep(TclSnap_Job job, const char *name, const char *text,
                                 TclSnap_StepProc *proc, void *clientData);

#endif
