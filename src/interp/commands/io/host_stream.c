/* Tcl_CreateChannel: a channel whose stream the host implements in C. */

#include "channel.h"

#include "result.h"
#include "system/posix.h"
#include "text.h"

#include <errno.h>
#include <stdlib.h>

typedef struct HostStream {
    Stream stream;
    const Tcl_ChannelType *type;
    ClientData instance;
    /* Only what the type has procedures for. */
    Driver driver;
} HostStream;

static HostStream *host_of(Stream *stream)
{
    return (HostStream *)stream;
}

/* For a procedure that returns 0 or an error number. */
static bool succeeds(int error)
{
    errno = error;
    return error == 0;
}

static bool tries_again(Stream *stream, int count, int error)
{
    errno = error;
    return count < 0 && posix_retries(stream->channel->user);
}

static ssize_t host_read(Stream *stream, char *bytes, size_t size)
{
    const HostStream *host = host_of(stream);
    int error = EIO;
    int count;

    do {
        count = host->type->inputProc(host->instance, bytes, (int)size, &error);
    } while (tries_again(stream, count, error));
    return count;
}

static ssize_t host_write(Stream *stream, const char *bytes, size_t size)
{
    const HostStream *host = host_of(stream);
    int error = EIO;
    int count;

    do {
        count = host->type->outputProc(host->instance, bytes, (int)size, &error);
    } while (tries_again(stream, count, error));
    return count;
}

static bool host_close(Stream *stream)
{
    HostStream host = *host_of(stream);
    Channel *channel = stream->channel;
    Interp *interp = channel->user;

    free(stream);

    int error = host.type->closeProc == TCL_CLOSE2PROC
                    ? host.type->close2Proc(host.instance, interp, 0)
                    : host.type->closeProc(host.instance, interp);

    /* The procedure may have explained itself. */
    if (error && interp && !text_is_empty(Tcl_GetObjResult(interp))) {
        channel_fail(channel, Tcl_GetObjResult(interp), NULL);
    }
    return succeeds(error);
}

static bool host_close_half(Stream *stream, int direction)
{
    const HostStream *host = host_of(stream);

    return succeeds(host->type->close2Proc(host->instance, stream->channel->user, direction));
}

/* A type of an earlier version ends before the later procedures. */
static bool is_at_least(const Tcl_ChannelType *type, Tcl_ChannelTypeVersion version)
{
    return (uintptr_t)type->version >= (uintptr_t)version;
}

static int64_t host_seek(Stream *stream, int64_t offset, int origin)
{
    const HostStream *host = host_of(stream);
    const Tcl_ChannelType *type = host->type;
    int error = EINVAL;

    offset = is_at_least(type, TCL_CHANNEL_VERSION_3) && type->wideSeekProc
                 ? type->wideSeekProc(host->instance, offset, origin, &error)
                 : type->seekProc(host->instance, offset, origin, &error);
    errno = error;
    return offset;
}

static bool host_truncate(Stream *stream, int64_t length)
{
    return succeeds(host_of(stream)->type->truncateProc(host_of(stream)->instance, length));
}

static bool host_set_blocking(Stream *stream, bool blocking)
{
    int mode = blocking ? TCL_MODE_BLOCKING : TCL_MODE_NONBLOCKING;

    return succeeds(host_of(stream)->type->blockModeProc(host_of(stream)->instance, mode));
}

static int host_descriptor(Stream *stream, int direction)
{
    const HostStream *host = host_of(stream);
    ClientData handle;

    return host->type->getHandleProc(host->instance, direction, &handle) == TCL_OK
               ? (int)(intptr_t)handle
               : -1;
}

static int host_get_option(Stream *stream, Interp *interp, const char *name, Tcl_Obj *found)
{
    Tcl_DString text;

    Tcl_DStringInit(&text);

    int status =
        host_of(stream)->type->getOptionProc(host_of(stream)->instance, interp, name, &text);
    Tcl_Obj *value = value_retain(text_from_dstring(&text));

    if (status == TCL_OK) {
        status = (name ? Tcl_ListObjAppendElement : Tcl_ListObjAppendList)(interp, found, value);
    }
    value_release(value);
    return status;
}

static int host_set_option(Stream *stream, Interp *interp, const char *name, Tcl_Obj *value)
{
    const HostStream *host = host_of(stream);

    return host->type->setOptionProc(host->instance, interp, name, value_string(value));
}

Tcl_Channel Tcl_CreateChannel(const Tcl_ChannelType *type, const char *name, ClientData instance,
                              int mode)
{
    HostStream *host = memory_allocate(sizeof *host);
    bool truncates = is_at_least(type, TCL_CHANNEL_VERSION_5) && type->truncateProc;
    Tcl_Obj *copy = value_retain(Tcl_NewStringObj(name ? name : "", -1));

    *host = (HostStream){.stream.driver = &host->driver, .type = type, .instance = instance};
    host->driver = (Driver){
        .name = type->typeName,
        .read = host_read,
        .write = host_write,
        .close = host_close,
        .close_half = type->close2Proc ? host_close_half : NULL,
        .seek = type->seekProc ? host_seek : NULL,
        .truncate = truncates ? host_truncate : NULL,
        .set_blocking = type->blockModeProc ? host_set_blocking : NULL,
        .descriptor = type->getHandleProc ? host_descriptor : NULL,
        .get_option = type->getOptionProc ? host_get_option : NULL,
        .set_option = type->setOptionProc ? host_set_option : NULL,
    };

    Channel *channel = channel_create(&host->stream, mode & (TCL_READABLE | TCL_WRITABLE), copy);

    value_release(copy);
    return channel;
}

static const HostStream *host_of_channel(const Channel *channel)
{
    Stream *bottom = channel_bottom(channel);

    return bottom && bottom->driver->read == host_read ? host_of(bottom) : NULL;
}

const Tcl_ChannelType *Tcl_GetChannelType(Tcl_Channel channel)
{
    return host_of_channel(channel) ? host_of_channel(channel)->type : NULL;
}

ClientData Tcl_GetChannelInstanceData(Tcl_Channel channel)
{
    return host_of_channel(channel) ? host_of_channel(channel)->instance : NULL;
}
