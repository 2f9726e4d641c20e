/* The commands that set, unset and link variables, and `rename`. */

#include "families.h"

#include "arithmetic.h"
#include "command.h"
#include "frame.h"
#include "variable.h"

static int set_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return result_forward(interp, objc == 2 ? variable_get(interp, objv[1])
                                            : variable_set(interp, objv[1], objv[2]));
}

static int unset_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int flags = TCL_LEAVE_ERR_MSG;
    int next = 1;

    if (next < objc && value_is(objv[next], "-nocomplain")) {
        flags = 0;
        next++;
    }
    if (next < objc && value_is(objv[next], "--")) {
        next++;
    }
    for (; next < objc; next++) {
        if (place_unset(interp, &(Place){.name = objv[next]}, flags) != TCL_OK && flags) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static const Update incr_update = {.apply = arithmetic_increment};

static int incr_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return variable_update(interp, &incr_update, objc, objv);
}

static int upvar_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    /* Names come in pairs, so a word that is left over is the level. */
    Tcl_Obj *level = objc % 2 == 0 ? objv[1] : NULL;
    bool was_level;
    Frame *frame = frame_from_level(interp, level, &was_level);

    if (!frame) {
        return TCL_ERROR;
    }
    if (level && !was_level) {
        return error_about(interp, "TCL LOOKUP LEVEL", value_string(level), "bad level \"%s\"",
                           value_string(level));
    }
    for (int i = level ? 2 : 1; i < objc; i += 2) {
        if (variable_upvar(interp, frame, &(Place){.name = objv[i]}, objv[i + 1], 0) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static int global_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int status = TCL_OK;

    for (int i = 1; interp->frame->locals && i < objc && status == TCL_OK; i++) {
        Tcl_Obj *alias = value_retain(qualified_tail_value(objv[i]));

        status = variable_upvar_namespace(interp, interp->global, objv[i], alias);
        value_release(alias);
    }
    return status;
}

static int variable_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    for (int i = 1; i < objc; i += 2) {
        if (variable_declare(interp, objv[i], i + 1 < objc ? objv[i + 1] : NULL) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static int rename_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    return command_rename(interp, objv[1], objv[2]);
}

const Builtin variable_commands[] = {
    {"global", global_cmd, 0, ANY, .usage = "?varName ...?"},
    {"incr", incr_cmd, 1, 2, .usage = "varName ?increment?", .update = &incr_update},
    {"rename", rename_cmd, 2, 2, .usage = "oldName newName"},
    {"set", set_cmd, 1, 2, .usage = "varName ?newValue?"},
    {"unset", unset_cmd, 0, ANY, .usage = "?-nocomplain? ?--? ?name ...?"},
    {"upvar", upvar_cmd, 2, ANY, .usage = "?level? otherVar localVar ?otherVar localVar ...?"},
    {"variable", variable_cmd, 0, ANY, .usage = "?name value...? name ?value?"},
    {0},
};
