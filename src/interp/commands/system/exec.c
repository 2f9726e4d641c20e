/* The `exec` and `pid` commands. */

#include "commands.h"
#include "pipeline.h"

#include "io/registry.h"
#include "text.h"

#include <errno.h>
#include <unistd.h>

#define EXEC_USAGE "?-option ...? arg ?arg ...?"

/* The result is the pipeline's output, followed by whatever went wrong. */
static int collect(Interp *interp, Pipeline *pipeline, bool keeps_newline)
{
    Tcl_Obj *output = pipeline_read_text(interp, &pipeline->output);

    if (!output) {
        pipeline_detach(pipeline);
        return TCL_ERROR;
    }

    int status = pipeline_wait(interp, pipeline);

    if (status != TCL_OK &&
        (errno == EINTR || !text_append_value(output, Tcl_GetObjResult(interp)))) {
        value_free(output);
        return status;
    }
    if (!keeps_newline && *value_string(output) && output->bytes[output->length - 1] == '\n') {
        Tcl_SetObjLength(output, output->length - 1);
    }
    result_set(interp, output);
    return status;
}

static int exec_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"-ignorestderr", "-keepnewline", "--", NULL};
    enum { IGNORE_STDERR, KEEP_NEWLINE, LAST_OPTION, OPTION_COUNT };
    bool given[OPTION_COUNT] = {false};
    int first = 1;

    for (; first < objc && !given[LAST_OPTION] && *value_string(objv[first]) == '-'; first++) {
        int index;

        if (Tcl_GetIndexFromObj(interp, objv[first], options, "option", TCL_EXACT, &index) !=
            TCL_OK) {
            return TCL_ERROR;
        }
        given[index] = true;
    }
    if (first == objc) {
        return error_usage(interp, objv, EXEC_USAGE);
    }

    bool background = value_is(objv[objc - 1], "&");
    unsigned wanted = background ? 0 : PIPE_OUTPUT | (given[IGNORE_STDERR] ? 0 : PIPE_ERRORS);
    Pipeline pipeline;

    if (pipeline_start(interp, objc - first - background, objv + first, wanted, &pipeline) !=
        TCL_OK) {
        return TCL_ERROR;
    }
    if (!background) {
        return collect(interp, &pipeline, given[KEEP_NEWLINE]);
    }
    result_set(interp, pipeline_children(&pipeline));
    pipeline_detach(&pipeline);
    return TCL_OK;
}

static int pid_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc == 1) {
        return result_set_integer(interp, getpid());
    }

    Channel *channel = registry_find(interp, value_string(objv[1]), 0);

    if (!channel) {
        return TCL_ERROR;
    }

    const Pipeline *pipeline = pipeline_of_channel(channel);

    return pipeline ? result_set(interp, pipeline_children(pipeline)) : TCL_OK;
}

const Builtin exec_commands[] = {
    {"exec", exec_cmd, 1, ANY, .usage = EXEC_USAGE, .unsafe = true},
    {"pid", pid_cmd, 0, 1, .usage = "?channelId?"},
    {0},
};
