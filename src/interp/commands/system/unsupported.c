/* Commands that only stock Tcl can carry out: each says so. */

#include "unsupported.h"

#include "commands.h"

#include "io/registry.h"
#include "packages/linked.h"

#define REFUSAL(name, feature)                                       \
    static int name(Interp *interp, int objc, Tcl_Obj *const objv[]) \
    {                                                                \
        (void)objc, (void)objv;                                      \
        return error_unsupported(interp, feature);                   \
    }

REFUSAL(event_loop_cmd, "the event loop")
REFUSAL(socket_cmd, "sockets")
REFUSAL(coroutine_cmd, "coroutines")
REFUSAL(load_cmd, "loading shared libraries")
REFUSAL(object_cmd, "TclOO")

/* No handler is ever set, so asking for it and removing it both work. */
int fileevent_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const events[] = {"readable", "writable", NULL};
    int writable;

    if (Tcl_GetIndexFromObj(interp, objv[2], events, "event name", 0, &writable) != TCL_OK) {
        return TCL_ERROR;
    }

    Tcl_Channel channel = registry_find(interp, value_string(objv[1]), 0);

    if (!channel) {
        return TCL_ERROR;
    }
    if (!(Tcl_GetChannelMode(channel) & (writable ? TCL_WRITABLE : TCL_READABLE))) {
        return error_format(interp, NULL, "channel is not %s", events[writable]);
    }
    return objc == 3 || value_is(objv[3], "") ? TCL_OK : event_loop_cmd(interp, objc, objv);
}

const Builtin unsupported_commands[] = {
    {"coroutine", coroutine_cmd, 0, ANY, .usage = NULL},
    {"fileevent", fileevent_cmd, 2, 3, .usage = "channelId event ?script?"},
    {"load", linked_load_cmd, 0, ANY, .unsafe = true},
    {"socket", socket_cmd, 0, ANY, .unsafe = true},
    {"unload", load_cmd, 0, ANY, .unsafe = true},
    {"vwait", event_loop_cmd, 1, 1, .usage = "name"},
    {"yield", coroutine_cmd, 0, ANY, .usage = NULL},
    {"yieldto", coroutine_cmd, 0, ANY, .usage = NULL},
    {0},
};

const Builtin unsupported_object_commands[] = {
    {"class", object_cmd, 0, ANY, .usage = NULL},  {"copy", object_cmd, 0, ANY, .usage = NULL},
    {"define", object_cmd, 0, ANY, .usage = NULL}, {"objdefine", object_cmd, 0, ANY, .usage = NULL},
    {"object", object_cmd, 0, ANY, .usage = NULL}, {0},
};

/* Packages add their own words to this namespace before they use any of the above. */
const Builtin unsupported_definition_commands[] = {
    {"method", object_cmd, 0, ANY, .usage = NULL},
    {0},
};
