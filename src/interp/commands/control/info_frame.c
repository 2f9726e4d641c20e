/* info frame. Its levels are the activations. */

#include "control.h"

#include "activation.h"
#include "frame.h"

static void add_field(Tcl_Obj *fields, const char *key, Tcl_Obj *value)
{
    Tcl_ListObjAppendElement(NULL, fields, Tcl_NewStringObj(key, -1));
    Tcl_ListObjAppendElement(NULL, fields, value);
}

static void add_place(Tcl_Obj *fields, const Activation *activation, int command)
{
    Code *code = activation->code;

    if (code->origin.file) {
        Origin place = origin_at(code->origin, code->commands[command].offset);

        add_field(fields, "type", Tcl_NewStringObj("source", -1));
        add_field(fields, "line", number_new_integer(origin_line(place)));
        add_field(fields, "file", code->origin.file->path);
    } else {
        add_field(fields, "type",
                  Tcl_NewStringObj(activation_is_call(activation) ? "proc" : "eval", -1));
        add_field(fields, "line", number_new_integer(code_command_line(code, command)));
    }
    add_field(fields, "cmd",
              Tcl_NewStringObj(code_command_text(code, command), code->commands[command].length));
}

static void add_scope(Tcl_Obj *fields, const Interp *interp, const Frame *scope)
{
    const Frame *visible = interp->frame;

    if (scope->procedure && scope->procedure->is_lambda) {
        add_field(fields, "lambda", frame_word(scope, 1));
    } else if (scope->procedure && scope->procedure->command) {
        add_field(fields, "proc", command_full_name(scope->procedure->command));
    }
    while (visible && visible != scope) {
        visible = visible->caller;
    }
    if (visible && interp->frame->caller) {
        add_field(fields, "level", number_new_integer(interp->frame->level - scope->level));
    }
}

/* An expression that is evaluating an operator is in no command, and does not count. */
static const Activation *skip_expressions(const Activation *activation)
{
    while (activation && code_command_at(activation->code, activation->pc) < 0) {
        activation = activation->parent;
    }
    return activation;
}

int info_frame_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Activation *activation = skip_expressions(interp->activation);
    int depth = 0;
    int level;

    for (const Activation *outer = activation; outer; outer = skip_expressions(outer->parent)) {
        depth++;
    }
    if (objc == 1) {
        return result_set_integer(interp, depth);
    }
    if (Tcl_GetIntFromObj(interp, objv[1], &level) != TCL_OK) {
        return TCL_ERROR;
    }
    if (level > depth || level <= -depth) {
        return error_about(interp, "TCL LOOKUP LEVEL", value_string(objv[1]), "bad level \"%s\"",
                           value_string(objv[1]));
    }
    for (int up = level > 0 ? depth - level : -level; up > 0; up--) {
        activation = skip_expressions(activation->parent);
    }
    result_set(interp, Tcl_NewListObj(0, NULL));
    add_place(interp->result, activation, code_command_at(activation->code, activation->pc));
    add_scope(interp->result, interp, activation->scope);
    return TCL_OK;
}
