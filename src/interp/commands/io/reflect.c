/* `chan create`: a channel whose stream is written in Tcl. */

#include "commands.h"
#include "handler.h"
#include "registry.h"

#include "list.h"

#include <errno.h>
#include <stdlib.h>

static const char *const method_names[] = {"blocking", "cget",       "cgetall", "configure",
                                           "finalize", "initialize", "read",    "seek",
                                           "watch",    "write",      NULL};

enum { BLOCKING, CGET, CGET_ALL, CONFIGURE, FINALIZE, INITIALIZE, READ, SEEK, WATCH, WRITE };

typedef struct Reflection {
    Stream stream;
    Handler handler;
    /* Only what the handler has methods for. */
    Driver driver;
} Reflection;

static Handler *handler_of(Stream *stream)
{
    return &((Reflection *)stream)->handler;
}

static int refuse(Stream *stream, const char *message)
{
    channel_fail(stream->channel, Tcl_NewStringObj(message, -1), NULL);
    return -1;
}

static ssize_t reflection_read(Stream *stream, char *bytes, size_t size)
{
    Tcl_Obj *answer = handler_call(handler_of(stream), stream->channel, READ,
                                   number_new_integer((int64_t)size), NULL);
    int count;

    if (!answer) {
        return -1;
    }

    const unsigned char *given = Tcl_GetByteArrayFromObj(answer, &count);

    if (count > 0 && (size_t)count <= size) {
        memcpy(bytes, given, (size_t)count);
    }
    value_release(answer);
    return (size_t)count > size ? refuse(stream, "read delivered more than requested") : count;
}

static ssize_t reflection_write(Stream *stream, const char *bytes, size_t size)
{
    Tcl_Obj *data = Tcl_NewByteArrayObj((const unsigned char *)bytes, (int)size);
    Tcl_WideInt count;

    if (!handler_ask_integer(handler_of(stream), stream->channel, WRITE, data, NULL, &count)) {
        return -1;
    }
    if (count <= 0) {
        return refuse(stream, "write wrote nothing");
    }
    return (size_t)count > size ? refuse(stream, "write wrote more than requested") : count;
}

static int64_t reflection_seek(Stream *stream, int64_t offset, int origin)
{
    const char *base = origin == SEEK_SET ? "start" : origin == SEEK_CUR ? "current" : "end";
    Tcl_WideInt position;

    if (!handler_ask_integer(handler_of(stream), stream->channel, SEEK, number_new_integer(offset),
                             Tcl_NewStringObj(base, -1), &position)) {
        return -1;
    }
    return position < 0 ? refuse(stream, "Tried to seek before origin") : position;
}

static bool reflection_set_blocking(Stream *stream, bool blocking)
{
    return handler_tell(handler_of(stream), stream->channel, BLOCKING, number_new_integer(blocking),
                        NULL);
}

static int add_options(Interp *interp, Tcl_Obj *options, Tcl_Obj *found)
{
    const List *list = list_of(interp, options);

    if (list && list->count % 2 == 1) {
        return error_format(interp, NULL,
                            "Expected list with even number of elements, got %d element%s instead",
                            list->count, list->count == 1 ? "" : "s");
    }
    return list ? Tcl_ListObjAppendList(interp, found, options) : TCL_ERROR;
}

static int reflection_get_option(Stream *stream, Interp *interp, const char *name, Tcl_Obj *found)
{
    Tcl_Obj *answer = handler_call(handler_of(stream), stream->channel, name ? CGET : CGET_ALL,
                                   name ? Tcl_NewStringObj(name, -1) : NULL, NULL);

    if (!answer) {
        return channel_error(interp, stream->channel, NULL);
    }

    int status =
        name ? Tcl_ListObjAppendElement(interp, found, answer) : add_options(interp, answer, found);

    value_release(answer);
    return status;
}

static int reflection_set_option(Stream *stream, Interp *interp, const char *name, Tcl_Obj *value)
{
    return handler_tell(handler_of(stream), stream->channel, CONFIGURE, Tcl_NewStringObj(name, -1),
                        Tcl_DuplicateObj(value))
               ? TCL_OK
               : channel_error(interp, stream->channel, NULL);
}

static bool reflection_close(Stream *stream)
{
    Handler *handler = handler_of(stream);
    bool closed =
        !handler_is_alive(handler) || handler_tell(handler, stream->channel, FINALIZE, NULL, NULL);

    handler_free(handler);
    free(stream);
    return closed;
}

/* Reads a list of directions. 0 after an error. */
static int read_mode(Interp *interp, Tcl_Obj *value, const char *what)
{
    static const char *const names[] = {"read", "write", NULL};
    const List *list = list_of(interp, value);
    int mode = 0;

    if (list && list->count == 0) {
        error_format(interp, NULL, "bad %s list: is empty", what);
    }
    for (int i = 0, writes; list && i < list->count; i++) {
        if (Tcl_GetIndexFromObj(interp, list->items[i], names, what, 0, &writes) != TCL_OK) {
            return 0;
        }
        mode |= writes ? TCL_WRITABLE : TCL_READABLE;
    }
    return mode;
}

static int check_methods(const Handler *handler, int mode)
{
    if (!handler_has(handler, INITIALIZE) || !handler_has(handler, FINALIZE) ||
        !handler_has(handler, WATCH)) {
        return handler_error(handler, "does not support all required methods");
    }
    if (mode & TCL_READABLE && !handler_has(handler, READ)) {
        return handler_error(handler, "lacks a \"read\" method");
    }
    if (mode & TCL_WRITABLE && !handler_has(handler, WRITE)) {
        return handler_error(handler, "lacks a \"write\" method");
    }
    return handler_require_with(handler, CGET, CGET_ALL) == TCL_OK
               ? handler_require_with(handler, CGET_ALL, CGET)
               : TCL_ERROR;
}

int chan_create_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int mode = read_mode(interp, objv[1], "mode");

    if (!mode) {
        return TCL_ERROR;
    }

    Reflection *reflection = memory_zeroed(sizeof *reflection);
    Handler *handler = &reflection->handler;

    if (handler_start(handler, interp, objv[objc - 1], method_names, "rc", mode) != TCL_OK ||
        check_methods(handler, mode) != TCL_OK) {
        handler_free(handler);
        free(reflection);
        return TCL_ERROR;
    }
    reflection->driver = (Driver){
        .name = "tclrchannel",
        .read = reflection_read,
        .write = reflection_write,
        .close = reflection_close,
        .seek = handler_has(handler, SEEK) ? reflection_seek : NULL,
        .set_blocking = handler_has(handler, BLOCKING) ? reflection_set_blocking : NULL,
        .get_option = handler_has(handler, CGET) ? reflection_get_option : NULL,
        .set_option = handler_has(handler, CONFIGURE) ? reflection_set_option : NULL,
    };
    reflection->stream.driver = &reflection->driver;
    return registry_adopt(interp, channel_create(&reflection->stream, mode, handler->handle));
}

/* With no event loop, nobody ever watches a channel. */
int chan_postevent_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const char *name = value_string(objv[1]);
    Channel *channel = Tcl_GetChannel(interp, name, NULL);
    Stream *bottom = channel ? channel_bottom(channel) : NULL;

    if (!bottom || bottom->driver->read != reflection_read) {
        return error_about(interp, "TCL LOOKUP CHANNEL", name,
                           "can not find reflected channel named \"%s\"", name);
    }
    if (!read_mode(interp, objv[objc - 1], "event")) {
        return TCL_ERROR;
    }
    return error_format(interp, NULL, "tried to post events channel \"%s\" is not interested in",
                        name);
}
