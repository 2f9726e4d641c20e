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

    Channel *channel = descriptor_channel(*descriptor, TCL_READABLE);
    int count;

    *descriptor = -1;
    channel->user = interp;

    Tcl_Obj *text = channel_read(channel, -1, &count);

    if (!text) {
        error_posix(interp, "error reading output from command");
    }
    channel_close(NULL, channel);
    return text;
}

static void report_status(Interp *interp, pid_t child, int status)
{
    char id[16];
    char number[16];

    snprintf(id, sizeof id, "%d", (int)child);
    snprintf(number, sizeof number, "%d", WEXITSTATUS(status));
    if (WIFEXITED(status)) {
        result_set_string(interp, "child process exited abnormally");
        Tcl_SetErrorCode(interp, "CHILDSTATUS", id, number, NULL);
        return;
    }

    const char *message = Tcl_SignalMsg(WTERMSIG(status));

    result_set(interp, Tcl_ObjPrintf("child killed: %s\n", message));
    Tcl_SetErrorCode(interp, "CHILDKILLED", id, Tcl_SignalId(WTERMSIG(status)), message, NULL);
}

static int wait_for_child(Interp *interp, pid_t child)
{
    int status;

    while (waitpid(child, &status, 0) < 0) {
        if (!posix_retries(interp)) {
            return error_posix(interp, "error waiting for process to exit");
        }
    }
    if (status != 0 && interp) {
        report_status(interp, child, status);
    }
    errno = ECHILD;
    return status == 0 ? TCL_OK : TCL_ERROR;
}

static int report_errors(Interp *interp, Pipeline *pipeline, int status)
{
    if (!interp || pipeline->errors < 0 || lseek(pipeline->errors, 0, SEEK_END) <= 0) {
        return status;
    }
    lseek(pipeline->errors, 0, SEEK_SET);
    result_forward(interp, pipeline_read_text(interp, &pipeline->errors));
    errno = errno == EINTR ? EINTR : ECHILD;
    return TCL_ERROR;
}

int pipeline_wait(Interp *interp, Pipeline *pipeline)
{
    int status = TCL_OK;
    int waited = 0;

    posix_close(&pipeline->input);
    posix_close(&pipeline->output);
    for (; waited < pipeline->count; waited++) {
        if (wait_for_child(interp, pipeline->children[waited]) != TCL_OK) {
            status = TCL_ERROR;
            if (errno == EINTR) {
                break;
            }
        }
    }
    pipeline->count -= waited;
    memmove(pipeline->children, pipeline->children + waited,
            (size_t)pipeline->count * sizeof(pid_t));
    /* A signal for the whole process group may have ended the children before it reached us. */
    if (pipeline->count == 0 && interp && interp_poll(interp) != TCL_OK) {
        errno = EINTR;
        status = TCL_ERROR;
    } else if (pipeline->count == 0) {
        status = report_errors(interp, pipeline, status);
    }
    pipeline_detach(pipeline);
    return status;
}
