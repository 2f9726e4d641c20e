/* ::tcl::unsupported::representation, with which scripts and tests see how a value is held. */

#include "control.h"

enum { STRING_SHOWN = 16 };

static int representation_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Tcl_Obj *value = objv[1];
    char text[160];

    (void)objc;
    snprintf(text, sizeof text, "value is a %s with a refcount of %d, object pointer at %p",
             value->typePtr ? value->typePtr->name : "pure string", value->refCount,
             (const void *)value);
    result_set_string(interp, text);
    if (value->bytes) {
        Tcl_AppendResult(interp, ", string representation \"", NULL);
        Tcl_AppendLimitedToObj(interp->result, value->bytes, value->length, STRING_SHOWN, "...");
        Tcl_AppendResult(interp, "\"", NULL);
    } else {
        Tcl_AppendResult(interp, ", no string representation", NULL);
    }
    return TCL_OK;
}

const Builtin representation_commands[] = {
    {"representation", representation_cmd, 1, 1, .usage = "value"},
    {0},
};
