/* The stream of a channel that `open |...` makes. */

#include "pipeline.h"

#include "posix.h"

#include "io/descriptor.h"
#include "io/roster.h"
#include "result.h"

#include <errno.h>
#include <stdlib.h>

typedef struct PipeStream {
    Stream stream;
    Pipeline pipeline;
} PipeStream;

static int *end_of(Stream *stream, int direction)
{
    Pipeline *pipeline = &((PipeStream *)stream)->pipeline;

    return direction == TCL_READABLE ? &pipeline->output : &pipeline->input;
}

static int pipe_descriptor(Stream *stream, int direction)
{
    return *end_of(stream, direction);
}

static ssize_t pipe_read(Stream *stream, char *bytes, size_t size)
{
    return descriptor_read(stream->channel, *end_of(stream, TCL_READABLE), bytes, size);
}

static ssize_t pipe_write(Stream *stream, const char *bytes, size_t size)
{
    return descriptor_write(stream->channel, *end_of(stream, TCL_WRITABLE), bytes, size);
}

static bool pipe_set_blocking(Stream *stream, bool blocking)
{
    const Pipeline *pipeline = &((PipeStream *)stream)->pipeline;

    return (pipeline->input < 0 || descriptor_set_blocking(pipeline->input, blocking)) &&
           (pipeline->output < 0 || descriptor_set_blocking(pipeline->output, blocking));
}

static bool pipe_close_half(Stream *stream, int direction)
{
    posix_close(end_of(stream, direction));
    return true;
}

/* Makes the error in the interpreter the channel's, less a final newline. */
static bool fail_with_result(Channel *channel, Interp *interp)
{
    const char *text = Tcl_GetStringResult(interp);
    int length = (int)strlen(text);

    return channel_fail(
        channel, Tcl_NewStringObj(text, length - (length && text[length - 1] == '\n')), NULL);
}

static bool pipe_close(Stream *stream)
{
    Pipeline pipeline = ((PipeStream *)stream)->pipeline;
    Channel *channel = stream->channel;

    free(stream);
    pipeline_reap();
    if (!channel->blocking || roster_is_finishing()) {
        pipeline_detach(&pipeline);
        return true;
    }
    if (pipeline_wait(channel->user, &pipeline) == TCL_OK) {
        return true;
    }
    return channel->user && errno != EINTR && fail_with_result(channel, channel->user);
}

static const Driver pipe_driver = {
    .name = "pipe",
    .read = pipe_read,
    .write = pipe_write,
    .close = pipe_close,
    .close_half = pipe_close_half,
    .set_blocking = pipe_set_blocking,
    .await_room = descriptor_await_room,
    .descriptor = pipe_descriptor,
    .takes_bulk = true,
};

Channel *pipeline_open_channel(Interp *interp, int count, Tcl_Obj *const words[], int mode)
{
    Pipeline pipeline;

    if (pipeline_start(interp, count, words, (unsigned)mode | PIPE_ERRORS, &pipeline) != TCL_OK) {
        return NULL;
    }

    bool lacks_output = mode & TCL_READABLE && pipeline.output < 0;

    if (lacks_output || (mode & TCL_WRITABLE && pipeline.input < 0)) {
        pipeline_detach(&pipeline);
        error_format(interp, "TCL OPERATION EXEC BADREDIRECT", "%s was redirected",
                     lacks_output ? "can't read output from command: standard output"
                                  : "can't write input to command: standard input");
        return NULL;
    }

    PipeStream *pipe = memory_allocate(sizeof *pipe);

    descriptor_survive_closed_pipes();
    *pipe = (PipeStream){{.driver = &pipe_driver}, pipeline};
    return channel_create(&pipe->stream, mode, NULL);
}

const Pipeline *pipeline_of_channel(const Channel *channel)
{
    Stream *bottom = channel_bottom(channel);

    return bottom && bottom->driver == &pipe_driver ? &((PipeStream *)bottom)->pipeline : NULL;
}
