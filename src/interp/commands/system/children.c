/* The end of a pipeline: waiting for its children, or leaving them to run. */

#include "pipeline.h"

#include "posix.h"

#include "io/descriptor.h"
#include "result.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* Children that nobody waits for. They are collected later, so that they do not stay zombies. */
static struct {
    pthread_mutex_t lock;
    pid_t *children;
    int count;
    int capacity;
} detached = {.lock = PTHREAD_MUTEX_INITIALIZER};

void pipeline_reap(void)
{
    int kept = 0;

    pthread_mutex_lock(&detached.lock);
    for (int i = 0; i < detached.count; i++) {
        if (waitpid(detached.children[i], NULL, WNOHANG) == 0) {
            detached.children[kept++] = detached.children[i];
        }
    }
    detached.count = kept;
    pthread_mutex_unlock(&detached.lock);
}

void pipeline_detach(Pipeline *pipeline)
{
    pthread_mutex_lock(&detached.lock);
    for (int i = 0; i < pipeline->count; i++) {
        detached.children =
            memory_grow(detached.children, detached.count, &detached.capacity, sizeof(pid_t));
        detached.children[detached.count++] = pipeline->children[i];
    }
    pthread_mutex_unlock(&detached.lock);
    posix_close(&pipeline->input);
    posix_close(&pipeline->output);
    posix_close(&pipeline->errors);
    free(pipeline->children);
}

Tcl_Obj *pipeline_children(const Pipeline *pipeline)
{
    Tcl_Obj *list = Tcl_NewListObj(0, NULL);

    for (int i = 0; i < pipeline->count; i++) {
        Tcl_ListObjAppendElement(NULL, list, number_new_integer(pipeline->children[i]));
    }
    return list;
}

Tcl_Obj *pipeline_read_text(Interp *interp, int *descriptor)
{
    if (*descriptor < 0) {
        return Tcl_NewObj();
    }

    Channel *channel = channel_create_private(descriptor_stream(*descriptor, false), TCL_READABLE);
    int count;

    *descriptor = -1;
    channel->user = interp;

    Tcl_Obj *text = channel_read(channel, -1, READ_ALL, &count);
    int error = errno;

    channel_close(NULL, channel);
    errno = error;
    if (!text) {
        error_posix(interp, "error reading output from command");
    }
    return text;
}

/* How the children have ended so far. */
typedef struct Endings {
    bool failed;
    /* One has exited with a status, and that message stands, whatever happens to the others. */
    bool abnormal;
} Endings;

static void report_status(Interp *interp, pid_t child, int status, const Endings *endings)
{
    char id[TCL_INTEGER_SPACE];
    char number[TCL_INTEGER_SPACE];

    snprintf(id, sizeof id, "%d", (int)child);
    if (WIFEXITED(status)) {
        snprintf(number, sizeof number, "%d", WEXITSTATUS(status));
        result_set_string(interp, "child process exited abnormally");
        Tcl_SetErrorCode(interp, "CHILDSTATUS", id, number, NULL);
        return;
    }

    const char *message = Tcl_SignalMsg(WTERMSIG(status));

    if (!endings->abnormal) {
        result_set(interp, Tcl_ObjPrintf("child killed: %s\n", message));
    }
    Tcl_SetErrorCode(interp, "CHILDKILLED", id, Tcl_SignalId(WTERMSIG(status)), message, NULL);
}

/* False if the evaluation was stopped first. */
static bool wait_for_child(Interp *interp, pid_t child, Endings *endings)
{
    int status;
    pid_t ended;

    do {
        ended = waitpid(child, &status, 0);
    } while (ended < 0 && posix_retries(interp));

    if (ended < 0 && errno == EINTR) {
        return false;
    }
    if (ended < 0) {
        error_format(interp, "POSIX ECHILD {no children}",
                     "error waiting for process to exit: child process lost (is SIGCHLD ignored or "
                     "trapped?)");
    } else if (status != 0 && interp) {
        report_status(interp, child, status, endings);
        endings->abnormal |= WIFEXITED(status);
    }
    endings->failed |= ended < 0 || status != 0;
    return true;
}

static bool has_errors(const Pipeline *pipeline)
{
    return pipeline->errors >= 0 && lseek(pipeline->errors, 0, SEEK_END) > 0 &&
           lseek(pipeline->errors, 0, SEEK_SET) == 0;
}

/* What the children wrote to the file of errors says more than how they ended. */
static bool conclude(Interp *interp, Pipeline *pipeline, bool failed)
{
    if (interp && has_errors(pipeline)) {
        failed = true;
        if (result_forward(interp, pipeline_read_text(interp, &pipeline->errors)) != TCL_OK) {
            return false;
        }
    }
    errno = ECHILD;
    return !failed;
}

int pipeline_wait(Interp *interp, Pipeline *pipeline)
{
    Endings endings = {0};
    int waited = 0;

    posix_close(&pipeline->input);
    posix_close(&pipeline->output);
    while (waited < pipeline->count &&
           wait_for_child(interp, pipeline->children[waited], &endings)) {
        waited++;
    }
    pipeline->count -= waited;
    memmove(pipeline->children, pipeline->children + waited,
            (size_t)pipeline->count * sizeof(pid_t));

    /* A signal for the whole process group may have ended the children before it reached us. */
    bool succeeded =
        pipeline->count == 0 && posix_goes_on(interp) && conclude(interp, pipeline, endings.failed);
    int error = errno;

    pipeline_detach(pipeline);
    errno = error;
    return succeeded ? TCL_OK : TCL_ERROR;
}
