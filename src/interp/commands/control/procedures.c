/* proc, apply and tailcall. */

#include "control.h"

#include "list.h"
#include "procedure.h"

static int proc_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    return procedure_define(interp, objv[1], objv[2], objv[3], eval_origin_of(interp, objv[3]));
}

/* A lambda's value holds its Procedure and the full name of its namespace, or NULL. */

static void free_lambda(Tcl_Obj *value)
{
    procedure_release(value->internalRep.twoPtrValue.ptr1);
    if (value->internalRep.twoPtrValue.ptr2) {
        value_release(value->internalRep.twoPtrValue.ptr2);
    }
}

static void share_lambda(Tcl_Obj *original, Tcl_Obj *copy)
{
    copy->typePtr = original->typePtr;
    copy->internalRep = original->internalRep;
    procedure_retain(copy->internalRep.twoPtrValue.ptr1);
    if (copy->internalRep.twoPtrValue.ptr2) {
        value_retain(copy->internalRep.twoPtrValue.ptr2);
    }
}

static const Tcl_ObjType lambda_type = {"lambdaExpr", free_lambda, share_lambda, NULL, NULL};

static Tcl_Obj *full_namespace_name(Tcl_Obj *name)
{
    const char *text = value_string(name);

    return value_retain(strncmp(text, "::", 2) == 0 ? name : Tcl_ObjPrintf("::%s", text));
}

static int convert_to_lambda(Interp *interp, Tcl_Obj *value)
{
    const char *text = value_string(value);
    const List *parts = list_of(NULL, value);

    if (!parts || parts->count < 2 || parts->count > 3) {
        return error_format(interp, "TCL VALUE LAMBDA",
                            "can't interpret \"%s\" as a lambda expression", text);
    }
    Procedure *procedure = procedure_new(interp, parts->items[0], parts->items[1],
                                         eval_origin_of_element(interp, value, 1));

    if (!procedure) {
        error_note(interp, "parsing lambda expression \"%s\"", text);
        return TCL_ERROR;
    }
    Tcl_Obj *home = parts->count == 3 ? full_namespace_name(parts->items[2]) : NULL;

    procedure->is_lambda = true;
    value_clear_type(value);
    value->typePtr = &lambda_type;
    value->internalRep.twoPtrValue.ptr1 = procedure;
    value->internalRep.twoPtrValue.ptr2 = home;
    return TCL_OK;
}

static int apply_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *lambda = objv[1];

    if (lambda->typePtr != &lambda_type && convert_to_lambda(interp, lambda) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *home = lambda->internalRep.twoPtrValue.ptr2;
    Namespace *namespace = home ? namespace_from_value(interp, home) : interp->global;

    if (!namespace) {
        return TCL_ERROR;
    }
    if (interp->depth >= interp->depth_limit) {
        return error_too_deep(interp);
    }
    interp->depth++;
    int status = procedure_run(interp, lambda->internalRep.twoPtrValue.ptr1, namespace, objc, objv);
    interp->depth--;
    return status;
}

static int tailcall_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Frame *frame = interp->frame;

    if (!frame->procedure) {
        return error_format(interp, "TCL TAILCALL ILLEGAL",
                            "tailcall can only be called from a proc, lambda or method");
    }
    value_assign(&frame->tailcall, objc > 1 ? Tcl_NewListObj(objc, objv) : NULL);
    if (frame->tailcall) {
        value_assign(&list_of(NULL, frame->tailcall)->items[0], frame->namespace->full_name);
    }
    return TCL_RETURN;
}

const Builtin procedure_commands[] = {
    {"apply", apply_cmd, 1, ANY, .usage = "lambdaExpr ?arg ...?"},
    {"proc", proc_cmd, 3, 3, .usage = "name args body"},
    {"tailcall", tailcall_cmd, 0, ANY, .usage = "?command? ?arg ...?"},
    {0},
};
