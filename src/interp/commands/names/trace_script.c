/* The `trace` command. */

#include "families.h"

#include "trace.h"

typedef enum Action { ACTION_ADD, ACTION_INFO, ACTION_REMOVE, ACTIONS } Action;

static int act_on_variable(Interp *interp, Action action, Tcl_Obj *name, const Trace *model)
{
    Place place = {.name = name};

    if (action == ACTION_ADD) {
        return trace_add_to_place(interp, &place, 0, model);
    }
    if (action == ACTION_REMOVE) {
        trace_remove_from_place(interp, &place, 0, model);
        return TCL_OK;
    }
    return result_set(interp, trace_describe(trace_of_place(interp, &place, 0), TRACE_ON_VARIABLE));
}

static int act_on_command(Interp *interp, Action action, TraceType type, Tcl_Obj *name,
                          const Trace *model)
{
    Command *command = Tcl_FindCommand(interp, value_string(name), NULL, TCL_LEAVE_ERR_MSG);

    if (!command) {
        return TCL_ERROR;
    }
    if (action == ACTION_INFO) {
        return result_set(interp, trace_describe(command->traces, type));
    }
    (action == ACTION_ADD ? trace_add_to_command : trace_remove_from_command)(command, model);
    return TCL_OK;
}

static int wrong_words(Interp *interp, int shown, Tcl_Obj *const objv[], const char *usage)
{
    Tcl_WrongNumArgs(interp, shown, objv, usage);
    return TCL_ERROR;
}

static int act_by_type(Interp *interp, Action action, int objc, Tcl_Obj *const objv[])
{
    static const char *const types[] = {"execution", "command", "variable", NULL};
    bool asks = action == ACTION_INFO;
    Trace model = {0};
    int type;

    if (objc < 3) {
        return wrong_words(interp, 2, objv, asks ? "type name" : "type ?arg ...?");
    }
    if (Tcl_GetIndexFromObj(interp, objv[2], types, "option", 0, &type) != TCL_OK) {
        return TCL_ERROR;
    }
    if (objc != (asks ? 4 : 6)) {
        return wrong_words(interp, 3, objv, asks ? "name" : "name opList command");
    }
    if (!asks) {
        model.script = objv[5];
        if (trace_parse_operations(interp, (TraceType)type, objv[4], &model.flags) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return type == TRACE_ON_VARIABLE
               ? act_on_variable(interp, action, objv[3], &model)
               : act_on_command(interp, action, (TraceType)type, objv[3], &model);
}

/* ---- The old forms, which spell operations as letters ---- */

static const char letters[] = "rwua";
static const int letter_flags[] = {TCL_TRACE_READS, TCL_TRACE_WRITES, TCL_TRACE_UNSETS,
                                   TCL_TRACE_ARRAY};

static Tcl_Obj *letters_of(int flags)
{
    char spelled[sizeof letters];
    int length = 0;

    for (int i = 0; i < COUNT_OF(letter_flags); i++) {
        if (flags & letter_flags[i]) {
            spelled[length++] = letters[i];
        }
    }
    return Tcl_NewStringObj(spelled, length);
}

static int describe_old_style(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *described;

    if (objc != 3) {
        return wrong_words(interp, 2, objv, "name");
    }
    described = Tcl_NewListObj(0, NULL);
    for (const Trace *trace = trace_of_place(interp, &(Place){.name = objv[2]}, 0); trace;
         trace = trace->older) {
        if (trace->script) {
            Tcl_Obj *pair[] = {letters_of(trace->flags), trace->script};

            Tcl_ListObjAppendElement(NULL, described, Tcl_NewListObj(2, pair));
        }
    }
    return result_set(interp, described);
}

static int change_old_style(Interp *interp, Action action, int objc, Tcl_Obj *const objv[])
{
    Trace model = {.flags = TRACE_OLD_STYLE};
    const char *operations;

    if (objc != 5) {
        return wrong_words(interp, 2, objv, "name ops command");
    }
    operations = value_string(objv[3]);
    if (!*operations || operations[strspn(operations, letters)]) {
        return error_format(interp, "TCL OPERATION TRACE BADOPS",
                            "bad operations \"%s\": should be one or more of rwua", operations);
    }
    for (const char *letter = operations; *letter; letter++) {
        model.flags |= letter_flags[strchr(letters, *letter) - letters];
    }
    model.script = objv[4];
    return act_on_variable(interp, action, objv[2], &model);
}

static int trace_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"add",     "info",  "remove", "variable",
                                          "vdelete", "vinfo", NULL};
    static const Action old_actions[] = {ACTION_ADD, ACTION_REMOVE, ACTION_INFO};
    int index;

    if (Tcl_GetIndexFromObj(interp, objv[1], options, "option", 0, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    if (index < ACTIONS) {
        return act_by_type(interp, (Action)index, objc, objv);
    }
    return old_actions[index - ACTIONS] == ACTION_INFO
               ? describe_old_style(interp, objc, objv)
               : change_old_style(interp, old_actions[index - ACTIONS], objc, objv);
}

const Builtin trace_commands[] = {
    {"trace", trace_cmd, 1, ANY, .usage = "option ?arg ...?"},
    {0},
};
