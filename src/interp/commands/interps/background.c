/* Errors that have no caller to return to. With no event loop, they are reported at once. */

#include "operation.h"

#include "command.h"
#include "dict.h"
#include "list.h"

static void handler_finish(Interp *interp, void *data)
{
    (void)interp;
    value_assign(data, NULL);
}

static const Attachment handler_attachment = {sizeof(Tcl_Obj *), handler_finish};

static Tcl_Obj **handler_of(Interp *interp)
{
    Tcl_Obj **handler = interp_attachment(interp, &handler_attachment);

    if (!*handler) {
        *handler = value_retain(Tcl_NewStringObj("::tcl::Bgerror", -1));
    }
    return handler;
}

int operation_bgerror(const Call *call)
{
    if (call->count > 0) {
        const List *words = list_of(NULL, call->arguments[0]);

        if (!words || words->count == 0) {
            return operation_refuse(call->interp, "BGERRORFORMAT",
                                    "cmdPrefix must be list of length >= 1");
        }
        value_assign(handler_of(call->subject), call->arguments[0]);
    }
    return result_set(call->interp, *handler_of(call->subject));
}

/* A safe interpreter has no standard error. */
static void print_error(const Interp *interp, const char *heading, Tcl_Obj *text)
{
    Tcl_Channel channel = interp->safe ? NULL : Tcl_GetStdChannel(TCL_STDERR);

    if (channel) {
        Tcl_WriteChars(channel, heading, -1);
        Tcl_WriteObj(channel, text);
        Tcl_WriteChars(channel, "\n", 1);
        Tcl_Flush(channel);
    }
}

void Tcl_BackgroundException(Tcl_Interp *interp, int status)
{
    if (status == TCL_OK) {
        return;
    }
    Tcl_Obj *command = Tcl_DuplicateObj(*handler_of(interp));

    Tcl_ListObjAppendElement(NULL, command, Tcl_GetObjResult(interp));
    Tcl_ListObjAppendElement(NULL, command, Tcl_GetReturnOptions(interp, status));
    interp_enter(interp);
    if (Tcl_EvalObjEx(interp, command, TCL_EVAL_GLOBAL) == TCL_ERROR && !interp->deleted) {
        print_error(interp, "error in background error handler:\n", Tcl_GetObjResult(interp));
    }
    Tcl_ResetResult(interp);
    interp_leave(interp);
}

void Tcl_BackgroundError(Tcl_Interp *interp)
{
    Tcl_BackgroundException(interp, TCL_ERROR);
}

/* Borrowed from the options, which are a dict; or `otherwise`. */
static Tcl_Obj *find_option(Tcl_Obj *options, const char *name, Tcl_Obj *otherwise)
{
    Tcl_Obj *key = value_retain(Tcl_NewStringObj(name, -1));
    Tcl_Obj *value = dict_find(dict_of(NULL, options), key);

    value_release(key);
    return value ? value : otherwise;
}

static int find_status(Tcl_Obj *options)
{
    Tcl_Obj *level = find_option(options, "-level", NULL);
    Tcl_Obj *code = find_option(options, "-code", NULL);
    int status = TCL_ERROR;

    if (level && !value_is(level, "0")) {
        return TCL_RETURN;
    }
    return code && Tcl_GetIntFromObj(NULL, code, &status) == TCL_OK ? status : TCL_ERROR;
}

/* The result of an error, or a new value for any other status. */
static Tcl_Obj *explain(int status, Tcl_Obj *result)
{
    if (status == TCL_BREAK || status == TCL_CONTINUE) {
        return Tcl_ObjPrintf("invoked \"%s\" outside of a loop",
                             status == TCL_BREAK ? "break" : "continue");
    }
    return status == TCL_ERROR ? result : Tcl_ObjPrintf("command returned bad code: %d", status);
}

/* Calls the script's `bgerror`, or else prints the error trace. */
int background_default_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *options = objv[objc - 1];

    if (!dict_of(interp, options)) {
        return TCL_ERROR;
    }
    Tcl_Obj *message = explain(find_status(options), objv[1]);
    Tcl_Obj *words[] = {Tcl_NewStringObj("bgerror", -1), message};
    Tcl_Obj *command = value_retain(Tcl_NewListObj(COUNT_OF(words), words));
    Tcl_Obj *trace = value_retain(find_option(options, "-errorinfo", message));
    Tcl_Obj *code = find_option(options, "-errorcode", NULL);
    int status = TCL_OK;

    Tcl_SetVar2Ex(interp, "errorCode", NULL, code ? code : Tcl_NewStringObj("NONE", -1),
                  TCL_GLOBAL_ONLY);
    Tcl_SetVar2Ex(interp, "errorInfo", NULL, trace, TCL_GLOBAL_ONLY);
    if (command_find(interp, words[0], interp->global)) {
        status = Tcl_EvalObjEx(interp, command, TCL_EVAL_GLOBAL);
    } else {
        print_error(interp, "", trace);
    }
    value_release(trace);
    value_release(command);
    return status;
}
