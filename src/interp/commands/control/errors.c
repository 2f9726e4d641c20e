/* catch, error, throw and return. */

#include "control.h"

#include "flight.h"
#include "list.h"
#include "variable.h"

static int catch_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int status = eval_script(interp, objv[1]);

    if (status == TCL_ERROR && interp_is_unwinding(interp)) {
        error_note(interp, "\"catch\" body line %d", Tcl_GetErrorLine(interp));
        return TCL_ERROR;
    }
    if (status == TCL_ERROR) {
        flight_publish(interp);
    }
    Tcl_GetObjResult(interp);

    Outcome caught = outcome_take(interp);
    bool stored = (objc < 3 || variable_set(interp, objv[2], caught.result)) &&
                  (objc < 4 || variable_set(interp, objv[3], outcome_options(caught, status)));

    outcome_discard(caught);
    return stored ? result_set_integer(interp, status) : TCL_ERROR;
}

static int error_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    result_set(interp, objv[1]);
    if (objc > 2) {
        Tcl_Obj *options = Tcl_NewStringObj("-code error -level 0", -1);

        Tcl_DictObjPut(NULL, options, Tcl_NewStringObj("-errorinfo", -1), objv[2]);
        Tcl_SetReturnOptions(interp, options);
    }
    /* Unlike `return`, it takes a code that is not a list. */
    if (objc > 3) {
        Tcl_SetObjErrorCode(interp, objv[3]);
        interp->flight->code_leads = true;
    }
    return TCL_ERROR;
}

static int throw_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const List *type = list_of(interp, objv[1]);

    (void)objc;
    if (!type) {
        return TCL_ERROR;
    }
    if (type->count == 0) {
        return error_format(interp, "TCL OPERATION THROW BADEXCEPTION",
                            "type must be non-empty list");
    }
    Tcl_SetObjErrorCode(interp, objv[1]);
    interp->flight->code_leads = true;
    result_set(interp, objv[2]);
    return TCL_ERROR;
}

static int return_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc % 2 == 0) {
        result_set(interp, objv[objc - 1]);
    }
    return objc > 2 ? flight_apply_options(interp, objc - 1, objv + 1) : TCL_RETURN;
}

const Builtin error_commands[] = {
    {"catch", catch_cmd, 1, 3, .usage = "script ?resultVarName? ?optionVarName?"},
    {"error", error_cmd, 1, 3, .usage = "message ?errorInfo? ?errorCode?"},
    {"return", return_cmd, 0, ANY, .usage = ""},
    {"throw", throw_cmd, 2, 2, .usage = "type message"},
    {"try", try_cmd, 1, ANY, .usage = "body ?handler ...? ?finally script?"},
    {0},
};
