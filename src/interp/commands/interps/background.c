/* Errors that have no caller to return to. With no event loop, only a limit's callback has them. */

#include "operation.h"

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

void background_report(Interp *interp, int status)
{
    Tcl_Obj *command = Tcl_DuplicateObj(*handler_of(interp));

    Tcl_ListObjAppendElement(NULL, command, Tcl_GetObjResult(interp));
    Tcl_ListObjAppendElement(NULL, command, Tcl_GetReturnOptions(interp, status));
    if (Tcl_EvalObjEx(interp, command, TCL_EVAL_GLOBAL) == TCL_ERROR) {
        print_error(interp, "error in background error handler:\n", Tcl_GetObjResult(interp));
    }
}

/* Calls the script's `bgerror`, or else prints the error trace. */
int background_default_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (Tcl_FindCommand(interp, "bgerror", NULL, TCL_GLOBAL_ONLY)) {
        Tcl_Obj *words[] = {Tcl_NewStringObj("bgerror", -1), objv[1]};

        return Tcl_EvalObjEx(interp, Tcl_NewListObj(COUNT_OF(words), words), TCL_EVAL_GLOBAL);
    }
    Tcl_Obj *key = value_retain(Tcl_NewStringObj("-errorinfo", -1));
    const Dict *options = dict_of(interp, objv[objc - 1]);

    if (options) {
        Tcl_Obj *trace = dict_find(options, key);

        print_error(interp, "", trace ? trace : objv[1]);
    }
    value_release(key);
    return options ? TCL_OK : TCL_ERROR;
}
