/* The commands that use channels: `chan`, and its subcommands under their older names. */

#include "channel.h"
#include "commands.h"
#include "descriptor.h"
#include "registry.h"

#include "system/posix.h"
#include "system/unsupported.h"
#include "text.h"
#include "variable.h"

static Channel *find(Interp *interp, Tcl_Obj *name, int mode)
{
    return registry_find(interp, value_string(name), mode);
}

#define PUTS_USAGE "?-nonewline? ?channelId? string"

static int puts_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    bool newline = objc == 2 || !value_is(objv[1], "-nonewline");
    Tcl_Obj *const *words = newline ? objv + 1 : objv + 2;
    int count = (int)(objv + objc - words);

    /* The form that came before the option. */
    if (count == 3 && value_is(objv[3], "nonewline")) {
        newline = false;
        count--;
    }
    if (count > 2) {
        return error_usage(interp, objv, PUTS_USAGE);
    }

    const char *name = count == 2 ? value_string(words[0]) : "stdout";
    Channel *channel = registry_find(interp, name, TCL_WRITABLE);

    if (!channel) {
        return TCL_ERROR;
    }
    if (!channel_write(channel, words[count - 1], newline)) {
        return channel_error(interp, channel, "error writing");
    }
    return TCL_OK;
}

static int gets_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Channel *channel = find(interp, objv[1], TCL_READABLE);
    int count;

    if (!channel) {
        return TCL_ERROR;
    }

    Tcl_Obj *line = channel_read_line(channel, &count);

    if (!line) {
        return channel_error(interp, channel, "error reading");
    }
    if (objc == 2) {
        return result_set(interp, line);
    }
    return variable_set(interp, objv[2], line) ? result_set_integer(interp, count) : TCL_ERROR;
}

static int error_read_usage(Interp *interp, Tcl_Obj *const objv[])
{
    static const char opening[] = "wrong # args: should be ";

    error_usage(interp, objv, "?-nonewline? channelId");

    Tcl_Obj *second = result_take(interp);

    error_usage(interp, objv, "channelId ?numChars?");
    Tcl_AppendResult(interp, " or ", value_string(second) + strlen(opening), NULL);
    value_release(second);
    return TCL_ERROR;
}

static int read_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    bool trims = objc > 1 && value_is(objv[1], "-nonewline");
    int limit = -1;
    int count;

    if (objc < 2 + trims || objc > 3) {
        return error_read_usage(interp, objv);
    }

    Channel *channel = find(interp, objv[1 + trims], TCL_READABLE);

    if (!channel) {
        return TCL_ERROR;
    }
    if (objc == 3 && !trims) {
        trims = value_is(objv[2], "nonewline");
        if (!trims && (Tcl_GetIntFromObj(NULL, objv[2], &limit) != TCL_OK || limit < 0)) {
            return error_format(interp, "TCL VALUE NUMBER",
                                "expected non-negative integer but got \"%s\"", objv[2]->bytes);
        }
    }

    Tcl_Obj *text = channel_read(channel, limit, READ_ALL, &count);

    if (!text) {
        return channel_error(interp, channel, "error reading");
    }
    result_set(interp, text);
    if (trims && count > 0 && text_character(text, count - 1) == '\n') {
        result_set(interp, text_range(text, 0, count - 1));
    }
    return TCL_OK;
}

static int flush_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Channel *channel = find(interp, objv[objc - 1], TCL_WRITABLE);

    if (!channel) {
        return TCL_ERROR;
    }
    return channel_flush(channel) ? TCL_OK : channel_error(interp, channel, "error flushing");
}

static int eof_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Channel *channel = find(interp, objv[objc - 1], 0);

    return channel ? result_set_integer(interp, channel->at_eof) : TCL_ERROR;
}

static int fblocked_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Channel *channel = find(interp, objv[objc - 1], TCL_READABLE);

    return channel ? result_set_integer(interp, channel->blocked) : TCL_ERROR;
}

static int seek_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const names[] = {"start", "current", "end", NULL};
    static const int origins[] = {SEEK_SET, SEEK_CUR, SEEK_END};
    Channel *channel = find(interp, objv[1], 0);
    Tcl_WideInt offset;
    int origin = 0;

    if (!channel || Tcl_GetWideIntFromObj(interp, objv[2], &offset) != TCL_OK ||
        (objc == 4 &&
         Tcl_GetIndexFromObj(interp, objv[3], names, "origin", 0, &origin) != TCL_OK)) {
        return TCL_ERROR;
    }
    if (channel_seek(channel, offset, origins[origin]) < 0) {
        return channel_error(interp, channel, "error during seek on");
    }
    return TCL_OK;
}

static int tell_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Channel *channel = find(interp, objv[objc - 1], 0);

    if (!channel) {
        return TCL_ERROR;
    }

    int64_t position = channel_tell(channel);

    if (position < 0 && channel->failure) {
        return channel_error(interp, channel, NULL);
    }
    return result_set_integer(interp, position);
}

static int close_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const names[] = {"read", "write", NULL};
    Channel *channel = find(interp, objv[1], 0);
    int index;

    if (!channel) {
        return TCL_ERROR;
    }
    if (objc == 2) {
        return Tcl_UnregisterChannel(interp, channel);
    }
    if (Tcl_GetIndexFromObj(interp, objv[2], names, "direction", 0, &index) != TCL_OK) {
        return TCL_ERROR;
    }

    int direction = index == 0 ? TCL_READABLE : TCL_WRITABLE;

    if (!(channel->mode & direction)) {
        return error_format(interp, NULL,
                            "Half-close of %s-side not possible, side not opened or already closed",
                            names[index]);
    }
    return channel->mode == direction ? Tcl_UnregisterChannel(interp, channel)
                                      : channel_close_half(interp, channel, direction);
}

static int report_option(Interp *interp, Channel *channel, const char *name)
{
    Tcl_Obj *value = channel_get_option(interp, channel, name);

    if (!value) {
        return TCL_ERROR;
    }
    result_set(interp, value);
    value_release(value);
    return TCL_OK;
}

#define CONFIGURE_USAGE "channelId ?-option value ...?"

static int fconfigure_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc > 3 && objc % 2 == 1) {
        return error_usage(interp, objv, CONFIGURE_USAGE);
    }

    Channel *channel = find(interp, objv[1], 0);

    if (!channel) {
        return TCL_ERROR;
    }
    if (objc <= 3) {
        return report_option(interp, channel, objc == 3 ? value_string(objv[2]) : NULL);
    }
    for (int i = 2; i < objc; i += 2) {
        if (channel_set_option(interp, channel, value_string(objv[i]), objv[i + 1]) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    Tcl_ResetResult(interp);
    return TCL_OK;
}

int chan_names_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return Tcl_GetChannelNamesEx(interp, objc == 2 ? value_string(objv[1]) : NULL);
}

static int chan_pending_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const names[] = {"input", "output", NULL};
    int output;

    if (Tcl_GetIndexFromObj(interp, objv[1], names, "mode", 0, &output) != TCL_OK) {
        return TCL_ERROR;
    }

    Channel *channel = find(interp, objv[objc - 1], 0);

    if (!channel) {
        return TCL_ERROR;
    }
    if (!(channel->mode & (output ? TCL_WRITABLE : TCL_READABLE))) {
        return result_set_integer(interp, -1);
    }
    return result_set_integer(interp,
                              output ? Tcl_OutputBuffered(channel) : Tcl_InputBuffered(channel));
}

static int chan_pipe_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *names[2];
    int ends[2];

    (void)objc, (void)objv;
    if (!posix_pipe(ends)) {
        return error_posix(interp, "pipe creation failed");
    }
    for (int i = 0; i < 2; i++) {
        Channel *channel = descriptor_channel(ends[i], i == 0 ? TCL_READABLE : TCL_WRITABLE);

        Tcl_RegisterChannel(interp, channel);
        names[i] = channel->name;
    }
    return result_set(interp, Tcl_NewListObj(2, names));
}

static int chan_pop_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Channel *channel = find(interp, objv[objc - 1], 0);

    if (!channel) {
        return TCL_ERROR;
    }
    return !channel->stream->below || channel_pop(channel) ? TCL_OK
                                                           : channel_error(interp, channel, NULL);
}

static int chan_truncate_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Channel *channel = find(interp, objv[1], 0);
    Tcl_WideInt length;

    if (!channel || (objc == 3 && Tcl_GetWideIntFromObj(interp, objv[2], &length) != TCL_OK)) {
        return TCL_ERROR;
    }
    if (objc == 3 && length < 0) {
        return error_format(interp, NULL, "cannot truncate to negative length of file");
    }
    if (objc != 3) {
        length = channel_tell(channel);
    }
    if (length < 0) {
        return channel_error(interp, channel, "could not determine current location in");
    }
    if (!channel_truncate(channel, length)) {
        return channel_error(interp, channel, "error during truncate on");
    }
    return TCL_OK;
}

static const Builtin chan_subcommands[] = {
    {"blocked", fblocked_cmd, 1, 1, .usage = "channelId"},
    {"close", close_cmd, 1, 2, .usage = "channelId ?direction?"},
    {"configure", fconfigure_cmd, 1, ANY, .usage = CONFIGURE_USAGE},
    {"copy", fcopy_cmd, 2, 6, .usage = COPY_USAGE},
    {"create", chan_create_cmd, 2, 2, .usage = "mode cmdprefix"},
    {"eof", eof_cmd, 1, 1, .usage = "channelId"},
    {"event", fileevent_cmd, 2, 3, .usage = "channelId event ?script?"},
    {"flush", flush_cmd, 1, 1, .usage = "channelId"},
    {"gets", gets_cmd, 1, 2, .usage = "channelId ?varName?"},
    {"names", chan_names_cmd, 0, 1, .usage = "?pattern?"},
    {"pending", chan_pending_cmd, 2, 2, .usage = "mode channelId"},
    {"pipe", chan_pipe_cmd, 0, 0, .usage = NULL},
    {"pop", chan_pop_cmd, 1, 1, .usage = "channel"},
    {"postevent", chan_postevent_cmd, 2, 2, .usage = "channel eventspec"},
    {"push", chan_push_cmd, 2, 2, .usage = "channel cmdprefix"},
    {"puts", puts_cmd, 1, 3, .usage = PUTS_USAGE},
    {"read", read_cmd, 0, ANY, .usage = NULL},
    {"seek", seek_cmd, 2, 3, .usage = "channelId offset ?origin?"},
    {"tell", tell_cmd, 1, 1, .usage = "channelId"},
    {"truncate", chan_truncate_cmd, 1, 2, .usage = "channelId ?length?"},
    {0},
};

const Builtin channel_commands[] = {
    {"chan", NULL, 1, ANY, .usage = "subcommand ?arg ...?", .subcommands = chan_subcommands},
    {"close", close_cmd, 1, 2, .usage = "channelId ?direction?"},
    {"eof", eof_cmd, 1, 1, .usage = "channelId"},
    {"fblocked", fblocked_cmd, 1, 1, .usage = "channelId"},
    {"fconfigure", fconfigure_cmd, 1, ANY, .usage = CONFIGURE_USAGE, .unsafe = true},
    {"fcopy", fcopy_cmd, 2, 6, .usage = COPY_USAGE},
    {"flush", flush_cmd, 1, 1, .usage = "channelId"},
    {"gets", gets_cmd, 1, 2, .usage = "channelId ?varName?"},
    {"open", open_cmd, 1, 3, .usage = "fileName ?access? ?permissions?", .unsafe = true},
    {"puts", puts_cmd, 1, 3, .usage = PUTS_USAGE},
    {"read", read_cmd, 0, ANY, .usage = NULL},
    {"seek", seek_cmd, 2, 3, .usage = "channelId offset ?origin?"},
    {"tell", tell_cmd, 1, 1, .usage = "channelId"},
    {0},
};
