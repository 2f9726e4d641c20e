/* eval, uplevel and expr. */

#include "control.h"

#include "frame.h"

static const char uplevel_usage[] = "?level? command ?arg ...?";

int eval_body(Interp *interp, Tcl_Obj *body, const char *what)
{
    int status = eval_script(interp, body);

    if (status == TCL_ERROR) {
        error_note(interp, "%s line %d", what, Tcl_GetErrorLine(interp));
    }
    return status;
}

/* One word stays the value that it is, with its compiled code and its place in a file. */
static Tcl_Obj *join_words(int count, Tcl_Obj *const words[])
{
    return count == 1 ? words[0] : Tcl_ConcatObj(count, words);
}

static int eval_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return eval_body(interp, join_words(objc - 1, objv + 1), "\"eval\" body");
}

static int uplevel_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    bool was_level;
    Frame *frame = frame_from_level(interp, objv[1], &was_level);
    int first = 1 + was_level;

    if (!frame) {
        return TCL_ERROR;
    }
    if (first == objc) {
        return error_usage(interp, objv, uplevel_usage);
    }
    Visit visit = frame_visit(interp, frame);
    int status = eval_body(interp, join_words(objc - first, objv + first), "\"uplevel\" body");

    frame_return(interp, visit);
    return status;
}

static int expr_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return eval_expression(interp, join_words(objc - 1, objv + 1));
}

const Builtin evaluation_commands[] = {
    {"eval", eval_cmd, 1, ANY, .usage = "arg ?arg ...?"},
    {"expr", expr_cmd, 1, ANY, .usage = "arg ?arg ...?"},
    {"subst", subst_cmd, 1, ANY, .usage = "?-nobackslashes? ?-nocommands? ?-novariables? string"},
    {"uplevel", uplevel_cmd, 1, ANY, .usage = uplevel_usage},
    {0},
};
