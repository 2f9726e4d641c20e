/* info frame. Its levels are the activations, and the lists that are being evaluated. */

#include "control.h"

#include "activation.h"
#include "frame.h"

/* A level is `list` if that was started by `activation`, and otherwise the activation itself. */
typedef struct Level {
    const Activation *activation;
    const ListCall *list;
} Level;

static bool is_list(Level level)
{
    return level.list && level.list->caller == level.activation;
}

static bool exists(Level level)
{
    return level.activation || level.list;
}

static int command_of(const Activation *activation)
{
    return code_command_at(activation->code, activation->pc);
}

/* An expression that is evaluating an operator is in no command, and does not count. */
static Level skip_expressions(Level level)
{
    while (level.activation && !is_list(level) && command_of(level.activation) < 0) {
        level.activation = level.activation->parent;
    }
    return level;
}

static Level outer_level(Level level)
{
    return skip_expressions(is_list(level) ? (Level){level.activation, level.list->outer}
                                           : (Level){level.activation->parent, level.list});
}

static void add_field(Tcl_Obj *fields, const char *key, Tcl_Obj *value)
{
    Tcl_ListObjAppendElement(NULL, fields, Tcl_NewStringObj(key, -1));
    Tcl_ListObjAppendElement(NULL, fields, value);
}

static void add_place(Tcl_Obj *fields, const Activation *activation)
{
    Code *code = activation->code;
    int command = command_of(activation);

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

static void add_list(Tcl_Obj *fields, const ListCall *list)
{
    add_field(fields, "type", Tcl_NewStringObj("eval", -1));
    add_field(fields, "line", number_new_integer(1));
    add_field(fields, "cmd", Tcl_DuplicateObj(list->words));
}

/* The frame that is running, which after `uplevel` is not the one whose variables are seen. */
static const Frame *running_frame(const Interp *interp, Level level)
{
    const Activation *activation = level.activation;

    if (is_list(level) && !level.list->scope->visited_from) {
        return level.list->scope;
    }
    while (activation && !activation_opened_frame(activation)) {
        activation = activation->parent;
    }
    return activation ? activation->scope : &interp->global_frame;
}

static void add_frame(Tcl_Obj *fields, const Interp *interp, const Frame *frame)
{
    const Frame *visible = interp->frame;

    if (frame->procedure && frame->procedure->is_lambda) {
        add_field(fields, "lambda", frame_word(frame, 1));
    } else if (frame->procedure && frame->procedure->command) {
        add_field(fields, "proc", command_full_name(frame->procedure->command));
    }
    while (visible && visible != frame) {
        visible = visible->caller;
    }
    if (visible) {
        add_field(fields, "level", number_new_integer(interp->frame->level - frame->level));
    }
}

int info_frame_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Level level = skip_expressions((Level){interp->activation, interp->list_call});
    int depth = 0;
    int number;

    for (Level outer = level; exists(outer); outer = outer_level(outer)) {
        depth++;
    }
    if (objc == 1) {
        return result_set_integer(interp, depth);
    }
    if (Tcl_GetIntFromObj(interp, objv[1], &number) != TCL_OK) {
        return TCL_ERROR;
    }
    if (number > depth || number <= -depth) {
        return error_about(interp, "TCL LOOKUP LEVEL", value_string(objv[1]), "bad level \"%s\"",
                           value_string(objv[1]));
    }
    for (int up = number > 0 ? depth - number : -number; up > 0; up--) {
        level = outer_level(level);
    }
    result_set(interp, Tcl_NewListObj(0, NULL));
    if (is_list(level)) {
        add_list(interp->result, level.list);
    } else {
        add_place(interp->result, level.activation);
    }
    add_frame(interp->result, interp, running_frame(interp, level));
    return TCL_OK;
}
