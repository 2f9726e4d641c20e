/* The life of a channel, from its first stream to its closing. */

#include "channel.h"

#include "roster.h"
#include "system/posix.h"

#include <errno.h>

/* Each transformation calls the one below it. */
enum { HIGHEST_STACK = 100 };

Channel *channel_create_private(Stream *stream, int mode)
{
    Channel *channel = memory_zeroed(sizeof *channel);

    stream->channel = channel;
    channel->stream = stream;
    channel->mode = mode;
    channel->blocking = true;
    channel->buffer_size = DEFAULT_BUFFER_SIZE;
    channel->output.translation = TRANSLATE_LF;
    channel_set_encoding(channel, encoding_system());
    roster_add(channel);
    return channel;
}

Channel *channel_create(Stream *stream, int mode, Tcl_Obj *name)
{
    Channel *channel = channel_create_private(stream, mode);

    roster_name(channel, name);
    return channel;
}

bool channel_ready(Channel *channel, int mode)
{
    if (UNLIKELY(channel->busy || !(channel->mode & mode))) {
        errno = channel->busy ? EBUSY : EACCES;
        return false;
    }
    return true;
}

bool channel_fail(Channel *channel, Tcl_Obj *message, Tcl_Obj *options)
{
    value_assign(&channel->failure, message);
    value_assign(&channel->failure_options, options);
    errno = EINVAL;
    return false;
}

void channel_forget_failure(Channel *channel)
{
    value_assign(&channel->failure, NULL);
    value_assign(&channel->failure_options, NULL);
}

int channel_error(Interp *interp, Channel *channel, const char *action)
{
    int error = errno;

    if (interp && channel->failure) {
        if (channel->failure_options) {
            Tcl_SetReturnOptions(interp, channel->failure_options);
        }
        Tcl_SetObjResult(interp, channel->failure);
    } else if (action) {
        error_posix(interp, "%s \"%s\"", action, value_string(channel->name));
    } else if (interp && error != EINTR) {
        Tcl_SetObjResult(interp, Tcl_NewStringObj(Tcl_PosixError(interp), -1));
    }
    channel_forget_failure(channel);
    errno = error;
    return TCL_ERROR;
}

Stream *channel_bottom(const Channel *channel)
{
    Stream *stream = channel->stream;

    while (stream && stream->below) {
        stream = stream->below;
    }
    return stream;
}

static bool has_room_on_stack(const Channel *channel)
{
    int height = 0;

    for (const Stream *stream = channel->stream; stream; stream = stream->below) {
        height++;
    }
    errno = EMFILE;
    return height < HIGHEST_STACK;
}

bool channel_push(Channel *channel, Stream *stream, int mode)
{
    if (!channel_ready(channel, channel->mode) || !has_room_on_stack(channel) ||
        (channel->mode & TCL_WRITABLE && !channel_flush(channel))) {
        return false;
    }
    /* What was read ahead must now pass through the transformation. */
    stream_give_back(channel->stream, &channel->input.buffer);
    stream->channel = channel;
    stream->below = channel->stream;
    stream->mode_below = channel->mode;
    channel->stream = stream;
    channel->mode &= mode;
    return true;
}

static bool close_top_stream(Channel *channel)
{
    Stream *stream = channel->stream;
    int mode_below = stream->mode_below;

    channel->stream = stream->below;
    /* With no stream left, the script that finalizes it must not find the channel open. */
    if (!channel->stream) {
        channel->mode = 0;
    }
    queue_free(&stream->unread);
    channel->busy = true;

    bool closed = stream->driver->close(stream);

    channel->busy = false;
    channel->mode = mode_below;
    return closed;
}

bool channel_pop(Channel *channel)
{
    if (!channel_ready(channel, channel->mode) ||
        (channel->mode & TCL_WRITABLE && !channel_flush(channel))) {
        return false;
    }
    channel_discard_input(channel);
    return close_top_stream(channel);
}

static bool finish_output(Channel *channel)
{
    Side *output = &channel->output;

    if (!(channel->mode & TCL_WRITABLE)) {
        return true;
    }
    converter_finish(&output->converter, &output->buffer);
    if (output->eof_character) {
        queue_add_byte(&output->buffer, output->eof_character);
    }
    return channel_flush_all(channel);
}

bool channel_shut(Channel *channel)
{
    roster_remove(channel);

    int error = finish_output(channel) ? 0 : errno;

    while (channel->stream) {
        if (!close_top_stream(channel) && !error) {
            error = errno;
        }
    }
    converter_finish(&channel->input.converter, NULL);
    converter_finish(&channel->output.converter, NULL);
    queue_free(&channel->input.buffer);
    queue_free(&channel->output.buffer);
    errno = error;
    return error == 0;
}

int channel_close(Interp *interp, Channel *channel)
{
    int status = TCL_OK;

    channel->user = interp;
    if (channel->stream && !channel_shut(channel)) {
        status = channel_error(interp, channel, NULL);
    }

    int error = errno;

    channel_forget_failure(channel);
    value_assign(&channel->name, NULL);
    free(channel);
    errno = error;
    return status;
}

int channel_close_half(Interp *interp, Channel *channel, int direction)
{
    Stream *stream = channel->stream;

    if (stream->below) {
        return error_format(interp, NULL, "half-close not applicable to stack of transformations");
    }
    if (!stream->driver->close_half) {
        return error_format(interp, NULL, "half-close of channels not supported by %ss",
                            stream->driver->name);
    }
    if (!channel_ready(channel, direction) ||
        (direction == TCL_WRITABLE && !finish_output(channel))) {
        return channel_error(interp, channel, NULL);
    }
    if (direction == TCL_READABLE) {
        channel_discard_input(channel);
    }
    channel->mode &= ~direction;
    roster_note_half_close();
    return stream->driver->close_half(stream, direction) ? TCL_OK
                                                         : channel_error(interp, channel, NULL);
}
