/* Pipelines: child processes joined by pipes, as `exec` and `open |...` describe them. */

#ifndef PIPELINE_H
#define PIPELINE_H

#include "io/channel.h"

/* Which of a pipeline's streams come to the caller, unless its words redirect them. */
enum { PIPE_OUTPUT = TCL_READABLE, PIPE_INPUT = TCL_WRITABLE, PIPE_ERRORS = 8 };

typedef struct Pipeline {
    pid_t *children;
    int count;
    /* Our ends of its input and output, and the file that gathers its errors. -1 for none. */
    int input;
    int output;
    int errors;
} Pipeline;

/* After an error there is nothing to finish. */
int pipeline_start(Interp *interp, int count, Tcl_Obj *const words[], unsigned wanted,
                   Pipeline *pipeline);

/* Each of these ends the use of a pipeline. Waiting gives an error if a child failed or wrote to
 * the file of errors; errno is then EINTR only if the evaluation was stopped. */
int pipeline_wait(Interp *interp, Pipeline *pipeline);
void pipeline_detach(Pipeline *pipeline);

/* Collects detached children that have ended. */
void pipeline_reap(void);

/* A new list. */
Tcl_Obj *pipeline_children(const Pipeline *pipeline);

/* NULL after an error. */
Channel *pipeline_open_channel(Interp *interp, int count, Tcl_Obj *const words[], int mode);
/* NULL if it is another kind of channel. */
const Pipeline *pipeline_of_channel(const Channel *channel);

/* Reads the descriptor to its end as text, and closes it. A new value, or NULL after an error. */
Tcl_Obj *pipeline_read_text(Interp *interp, int *descriptor);

#endif
