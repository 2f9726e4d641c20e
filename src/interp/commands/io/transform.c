/* `chan push`: a transformation that is written in Tcl. */

#include "commands.h"
#include "handler.h"
#include "registry.h"

#include <errno.h>
#include <stdlib.h>

static const char *const method_names[] = {"clear",  "drain", "finalize", "flush", "initialize",
                                           "limit?", "read",  "write",    NULL};

enum { CLEAR, DRAIN, FINALIZE, FLUSH, INITIALIZE, LIMIT, READ, WRITE };

typedef struct Transform {
    Stream stream;
    Handler handler;
    /* What the handler has made of the input, and nobody has read yet. */
    Queue ready;
    bool drained;
} Transform;

/* Calls a method that the handler may lack. What it answers is input or output, as the method is.
 */
static bool pass(Transform *transform, int method, Tcl_Obj *data)
{
    if (!handler_has(&transform->handler, method)) {
        return true;
    }

    Tcl_Obj *answer =
        handler_call(&transform->handler, transform->stream.channel, method, data, NULL);
    Queue output = {0};
    Queue *into = method == READ || method == DRAIN ? &transform->ready : &output;
    int size;

    if (!answer) {
        return false;
    }

    const unsigned char *bytes = Tcl_GetByteArrayFromObj(answer, &size);

    queue_add(into, bytes, (size_t)size);
    value_release(answer);

    bool passed = !into->overflowed && (method == CLEAR || stream_write(transform->stream.below,
                                                                        output.bytes, output.end));

    queue_free(&output);
    return passed;
}

/* Returns what reading the stream below did. */
static ssize_t read_more(Transform *transform, size_t size)
{
    Handler *handler = &transform->handler;
    Tcl_WideInt limit = -1;
    Queue raw = {0};

    if (handler_has(handler, LIMIT) &&
        !handler_ask_integer(handler, transform->stream.channel, LIMIT, NULL, NULL, &limit)) {
        return -1;
    }
    size = limit >= 0 && (size_t)limit < size ? (size_t)limit : size;

    char *room = queue_reserve(&raw, size);
    ssize_t got = !room ? -1 : size == 0 ? 0 : stream_read(transform->stream.below, room, size);

    if (got > 0) {
        transform->drained = false;
        raw.end = (size_t)got;
        got = pass(transform, READ, queue_to_bytes(&raw)) ? got : -1;
    } else if (got == 0 && size > 0 && !transform->drained) {
        transform->drained = true;
        got = pass(transform, DRAIN, NULL) ? 0 : -1;
    }
    queue_free(&raw);
    return got;
}

static ssize_t transform_read(Stream *stream, char *bytes, size_t size)
{
    Transform *transform = (Transform *)stream;
    ssize_t got = 1;

    while (got > 0 && queue_size(&transform->ready) == 0) {
        got = read_more(transform, size);
    }
    return got < 0 ? -1 : (ssize_t)queue_take(&transform->ready, bytes, size);
}

static bool clear(Transform *transform)
{
    queue_free(&transform->ready);
    transform->drained = false;
    return pass(transform, CLEAR, NULL);
}

static ssize_t transform_write(Stream *stream, const char *bytes, size_t size)
{
    Transform *transform = (Transform *)stream;

    if (handler_has(&transform->handler, CLEAR) && !clear(transform)) {
        return -1;
    }
    return pass(transform, WRITE, Tcl_NewByteArrayObj((const unsigned char *)bytes, (int)size))
               ? (ssize_t)size
               : -1;
}

static int64_t transform_seek(Stream *stream, int64_t offset, int origin)
{
    Transform *transform = (Transform *)stream;
    Stream *below = stream->below;

    if (!below->driver->seek) {
        errno = EINVAL;
        return -1;
    }
    if (offset == 0 && origin == SEEK_CUR) {
        offset = below->driver->seek(below, 0, SEEK_CUR);
        return offset < 0 ? offset : offset - (int64_t)queue_size(&below->unread);
    }
    if (!clear(transform) || !pass(transform, FLUSH, NULL)) {
        return -1;
    }
    queue_free(&below->unread);
    return below->driver->seek(below, offset, origin);
}

static void transform_free(Transform *transform)
{
    handler_free(&transform->handler);
    queue_free(&transform->ready);
    free(transform);
}

static bool transform_close(Stream *stream)
{
    Transform *transform = (Transform *)stream;
    int mode = stream->channel->mode;
    bool closed = true;

    if (handler_is_alive(&transform->handler)) {
        closed = (!(mode & TCL_READABLE) || transform->drained || pass(transform, DRAIN, NULL)) &&
                 (!(mode & TCL_WRITABLE) || pass(transform, FLUSH, NULL));
        closed &= handler_tell(&transform->handler, stream->channel, FINALIZE, NULL, NULL);
    }
    transform_free(transform);
    return closed;
}

static const Driver transform_driver = {
    .name = "tclrtransform",
    .read = transform_read,
    .write = transform_write,
    .close = transform_close,
    .seek = transform_seek,
};

static int directions_of(const Handler *handler)
{
    return (handler_has(handler, READ) ? TCL_READABLE : 0) |
           (handler_has(handler, WRITE) ? TCL_WRITABLE : 0);
}

static int check_methods(const Handler *handler, int mode)
{
    if (!handler_has(handler, INITIALIZE) || !handler_has(handler, FINALIZE)) {
        return handler_error(handler, "does not support all required methods");
    }
    if (!(mode & directions_of(handler))) {
        return handler_error(handler, "makes the channel inaccessible");
    }
    return handler_require_with(handler, DRAIN, READ) == TCL_OK
               ? handler_require_with(handler, FLUSH, WRITE)
               : TCL_ERROR;
}

int chan_push_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Channel *channel = registry_find(interp, value_string(objv[1]), 0);

    if (!channel) {
        return TCL_ERROR;
    }

    Transform *transform = memory_zeroed(sizeof *transform);
    Handler *handler = &transform->handler;
    int status = handler_start(handler, interp, objv[objc - 1], method_names, "rt", channel->mode);

    /* The handler may have closed it. */
    channel = status == TCL_OK ? registry_find(interp, value_string(objv[1]), 0) : NULL;
    status = channel ? check_methods(handler, channel->mode) : TCL_ERROR;
    transform->stream.driver = &transform_driver;
    if (status == TCL_OK && !channel_push(channel, &transform->stream, directions_of(handler))) {
        status = channel_error(interp, channel, "could not push a transformation on");
    }
    if (status != TCL_OK) {
        transform_free(transform);
        return TCL_ERROR;
    }
    return result_set(interp, channel->name);
}
