/* The command prefix that implements a channel or a transformation in Tcl. */

#include "handler.h"

#include "list.h"
#include "result.h"

#include <errno.h>

static void forget_interp(ClientData handler, Interp *interp)
{
    (void)interp;
    ((Handler *)handler)->interp = NULL;
}

static int evaluate(Handler *handler, const char *method, Tcl_Obj *first, Tcl_Obj *second)
{
    Tcl_Obj *words[] = {Tcl_NewStringObj(method, -1), handler->handle, first, second};
    Tcl_Obj *command = value_retain(Tcl_DuplicateObj(handler->prefix));

    Tcl_ListObjReplace(NULL, command, INT_MAX, 0, 2 + (first != NULL) + (second != NULL), words);

    const List *list = list_of(NULL, command);
    int status = Tcl_EvalObjv(handler->interp, list->count, list->items, TCL_EVAL_GLOBAL);

    value_release(command);
    if (status != TCL_OK && status != TCL_ERROR) {
        Tcl_ResetResult(handler->interp);
        return error_format(handler->interp, NULL, "chan handler returned bad code: %d", status);
    }
    return status;
}

static int read_methods(Handler *handler, Tcl_Obj *answer)
{
    Interp *interp = handler->interp;
    const char *prefix = value_string(handler->prefix);
    const List *names = list_of(NULL, answer);

    if (!names) {
        return error_format(interp, NULL, "chan handler \"%s initialize\" returned non-list: %s",
                            prefix, value_string(answer));
    }
    for (int i = 0, method; i < names->count; i++) {
        if (Tcl_GetIndexFromObj(interp, names->items[i], handler->names, "method", TCL_EXACT,
                                &method) != TCL_OK) {
            result_set(interp, Tcl_ObjPrintf("chan handler \"%s initialize\" returned %s", prefix,
                                             Tcl_GetStringResult(interp)));
            return TCL_ERROR;
        }
        handler->methods |= 1U << method;
    }
    return TCL_OK;
}

int handler_start(Handler *handler, Interp *interp, Tcl_Obj *prefix, const char *const *names,
                  const char *kind, int mode)
{
    static atomic_long serial;
    const char *directions = mode == TCL_READABLE   ? "read"
                             : mode == TCL_WRITABLE ? "write"
                                                    : "read write";
    Tcl_Obj *handle = Tcl_ObjPrintf("%s%ld", kind, atomic_fetch_add(&serial, 1));

    *handler = (Handler){interp, value_retain(prefix), value_retain(handle), names, 0};
    Tcl_CallWhenDeleted(interp, forget_interp, handler);
    if (!list_of(interp, prefix) ||
        evaluate(handler, "initialize", Tcl_NewStringObj(directions, -1), NULL) != TCL_OK) {
        return TCL_ERROR;
    }

    Tcl_Obj *answer = result_take(interp);
    int status = read_methods(handler, answer);

    value_release(answer);
    return status;
}

void handler_free(Handler *handler)
{
    if (handler->interp) {
        Tcl_DontCallWhenDeleted(handler->interp, forget_interp, handler);
    }
    value_release(handler->prefix);
    value_release(handler->handle);
}

/* A handler says that it would block, or gives an error number, by failing with just that. */
static int take_failure(Interp *interp, Channel *channel)
{
    Tcl_Obj *message = Tcl_GetObjResult(interp);
    int number;

    if (value_is(message, "EAGAIN")) {
        return EAGAIN;
    }
    if (Tcl_GetIntFromObj(NULL, message, &number) == TCL_OK && number < 0 && number != INT_MIN &&
        number != -EINTR) {
        return -number;
    }
    channel_fail(channel, message, Tcl_GetReturnOptions(interp, TCL_ERROR));
    return errno;
}

Tcl_Obj *handler_call(Handler *handler, Channel *channel, int method, Tcl_Obj *first,
                      Tcl_Obj *second)
{
    Interp *interp = handler->interp;

    if (!handler_is_alive(handler)) {
        value_free(
            Tcl_NewListObj((first != NULL) + (second != NULL), (Tcl_Obj *[]){first, second}));
        channel_fail(channel, Tcl_NewStringObj("Owner lost", -1), NULL);
        return NULL;
    }
    interp_enter(interp);

    Outcome outcome = outcome_take(interp);
    Interp *user = channel->user;
    int status = evaluate(handler, handler->names[method], first, second);
    int error = status == TCL_OK ? 0 : take_failure(interp, channel);
    Tcl_Obj *answer = status == TCL_OK ? result_take(interp) : NULL;

    /* The handler may have looked the channel up, but it is not the one who is using it. */
    if (channel->user) {
        channel->user = user;
    }
    outcome_restore(interp, outcome);
    interp_leave(interp);
    errno = error;
    return answer;
}

bool handler_tell(Handler *handler, Channel *channel, int method, Tcl_Obj *first, Tcl_Obj *second)
{
    Tcl_Obj *answer = handler_call(handler, channel, method, first, second);

    if (answer) {
        value_release(answer);
    }
    return answer != NULL;
}

bool handler_ask_integer(Handler *handler, Channel *channel, int method, Tcl_Obj *first,
                         Tcl_Obj *second, Tcl_WideInt *answer)
{
    Tcl_Obj *value = handler_call(handler, channel, method, first, second);

    if (!value) {
        return false;
    }

    bool integer = Tcl_GetWideIntFromObj(NULL, value, answer) == TCL_OK;

    if (!integer) {
        channel_fail(channel, Tcl_ObjPrintf("expected integer but got \"%s\"", value_string(value)),
                     Tcl_NewStringObj("-code 1 -level 0 -errorcode {TCL VALUE NUMBER}", -1));
    }
    value_release(value);
    return integer;
}

int handler_error(const Handler *handler, const char *fault)
{
    return error_format(handler->interp, NULL, "chan handler \"%s\" %s",
                        value_string(handler->prefix), fault);
}

int handler_require_with(const Handler *handler, int method, int needed)
{
    if (!handler_has(handler, method) || handler_has(handler, needed)) {
        return TCL_OK;
    }
    return error_format(handler->interp, NULL, "chan handler \"%s\" supports \"%s\" but not \"%s\"",
                        value_string(handler->prefix), handler->names[method],
                        handler->names[needed]);
}
