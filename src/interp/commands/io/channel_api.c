/* The C API for reading, writing and configuring a channel. */

#include "channel.h"
#include "registry.h"

#include <errno.h>

/* A call from C has no interpreter to ask after a signal, and nowhere to put a driver's message. */
static Channel *from_c(Channel *channel)
{
    channel->user = NULL;
    channel_forget_failure(channel);
    return channel;
}

int Tcl_Close(Tcl_Interp *interp, Tcl_Channel channel)
{
    if (!channel) {
        return TCL_OK;
    }
    if (channel->busy || registry_needs(channel)) {
        misuse_report("Tcl_Close: the channel %s is still in use", value_string(channel->name));
        errno = EBUSY;
        return channel_error(interp, channel, "error closing");
    }
    return channel_close(interp, channel);
}

const char *Tcl_GetChannelName(Tcl_Channel channel)
{
    return value_string(channel->name);
}

int Tcl_GetChannelMode(Tcl_Channel channel)
{
    return channel->mode;
}

int Tcl_GetChannelHandle(Tcl_Channel channel, int direction, ClientData *handle)
{
    int descriptor = channel_descriptor(channel, direction);

    if (descriptor < 0) {
        return TCL_ERROR;
    }
    if (handle) {
        *handle = (ClientData)(intptr_t)descriptor;
    }
    return TCL_OK;
}

int Tcl_Write(Tcl_Channel channel, const char *bytes, int length)
{
    size_t size = length < 0 ? strlen(bytes) : (size_t)length;

    return channel_write_bytes(from_c(channel), bytes, size) ? (int)size : -1;
}

int Tcl_WriteChars(Tcl_Channel channel, const char *text, int length)
{
    size_t size = length < 0 ? strlen(text) : (size_t)length;

    return channel_write_text(from_c(channel), text, size) ? (int)size : -1;
}

int Tcl_WriteObj(Tcl_Channel channel, Tcl_Obj *value)
{
    if (!channel_write(from_c(channel), value, false)) {
        return -1;
    }
    return channel->output.converter.encoding == &encoding_binary ? Tcl_GetCharLength(value)
                                                                  : value->length;
}

int Tcl_Read(Tcl_Channel channel, char *bytes, int count)
{
    Queue got = {0};
    bool read = channel_read_bytes(from_c(channel), count < 0 ? 0 : count, READ_ALL, &got);

    count = read ? (int)queue_take(&got, bytes, queue_size(&got)) : -1;
    queue_free(&got);
    return count;
}

/* Frees `piece`, which is NULL after a failure. */
static int append_piece(Tcl_Obj *text, Tcl_Obj *piece, int count)
{
    if (!piece) {
        return -1;
    }
    Tcl_AppendObjToObj(text, piece);
    value_free(piece);
    return count;
}

int Tcl_ReadChars(Tcl_Channel channel, Tcl_Obj *text, int count, int append)
{
    Tcl_Obj *piece = channel_read(from_c(channel), count, READ_ALL, &count);

    if (piece && !append) {
        Tcl_SetStringObj(text, "", 0);
    }
    return append_piece(text, piece, count);
}

int Tcl_GetsObj(Tcl_Channel channel, Tcl_Obj *line)
{
    int count;
    Tcl_Obj *piece = channel_read_line(from_c(channel), &count);

    return append_piece(line, piece, count);
}

int Tcl_Gets(Tcl_Channel channel, Tcl_DString *line)
{
    Tcl_Obj *piece = Tcl_NewObj();
    int count = Tcl_GetsObj(channel, piece);

    Tcl_DStringAppend(line, value_string(piece), -1);
    value_free(piece);
    return count;
}

int Tcl_Flush(Tcl_Channel channel)
{
    return channel_flush(from_c(channel)) ? TCL_OK : TCL_ERROR;
}

Tcl_WideInt Tcl_Seek(Tcl_Channel channel, Tcl_WideInt offset, int origin)
{
    return channel_seek(from_c(channel), offset, origin);
}

Tcl_WideInt Tcl_Tell(Tcl_Channel channel)
{
    return channel_tell(from_c(channel));
}

int Tcl_TruncateChannel(Tcl_Channel channel, Tcl_WideInt length)
{
    return channel_truncate(from_c(channel), length) ? TCL_OK : TCL_ERROR;
}

int Tcl_Eof(Tcl_Channel channel)
{
    return channel->at_eof;
}

int Tcl_InputBlocked(Tcl_Channel channel)
{
    return channel->blocked;
}

int Tcl_InputBuffered(Tcl_Channel channel)
{
    size_t unread = channel->stream ? queue_size(&channel->stream->unread) : 0;

    return (int)(queue_size(&channel->input.buffer) + unread);
}

int Tcl_OutputBuffered(Tcl_Channel channel)
{
    return (int)queue_size(&channel->output.buffer);
}

int Tcl_GetChannelBufferSize(Tcl_Channel channel)
{
    return (int)channel->buffer_size;
}

int Tcl_GetChannelOption(Tcl_Interp *interp, Tcl_Channel channel, const char *name,
                         Tcl_DString *value)
{
    Tcl_Obj *found = channel_get_option(interp, from_c(channel), name && *name ? name : NULL);

    if (!found) {
        return TCL_ERROR;
    }
    Tcl_DStringAppend(value, value_string(found), -1);
    value_release(found);
    return TCL_OK;
}

int Tcl_SetChannelOption(Tcl_Interp *interp, Tcl_Channel channel, const char *name,
                         const char *value)
{
    Tcl_Obj *held = value_retain(Tcl_NewStringObj(value, -1));
    int status = channel_set_option(interp, from_c(channel), name, held);

    value_release(held);
    return status;
}
