/* info: its table, and the subcommands about procedures, levels and the interpreter itself. */

#include "control.h"

#include "frame.h"
#include "names/listing.h"
#include "packages/linked.h"
#include "parse.h"
#include "procedure.h"
#include "text.h"
#include "trail.h"

static Procedure *find_procedure(Interp *interp, Tcl_Obj *name)
{
    Command *command = command_find(interp, name, interp->frame->namespace);
    Procedure *procedure = command ? command_procedure(command) : NULL;

    if (!procedure) {
        error_about(interp, "TCL LOOKUP PROCEDURE", value_string(name), "\"%s\" isn't a procedure",
                    value_string(name));
    }
    return procedure;
}

static int info_args_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Procedure *procedure = find_procedure(interp, objv[1]);

    (void)objc;
    if (!procedure) {
        return TCL_ERROR;
    }
    result_set(interp, Tcl_NewListObj(0, NULL));
    for (int index = 0; index < procedure->parameter_count; index++) {
        Tcl_ListObjAppendElement(NULL, interp->result, procedure->parameters[index].name);
    }
    return TCL_OK;
}

static int info_body_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Procedure *procedure = find_procedure(interp, objv[1]);

    (void)objc;
    return result_forward(interp, procedure ? procedure->body : NULL);
}

static int info_default_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Procedure *procedure = find_procedure(interp, objv[1]);

    (void)objc;
    for (int index = 0; procedure && index < procedure->parameter_count; index++) {
        Tcl_Obj *fallback = procedure->parameters[index].fallback;

        if (text_equal(procedure->parameters[index].name, objv[2])) {
            return variable_set(interp, objv[3], fallback ? fallback : Tcl_NewObj())
                       ? result_set_integer(interp, fallback != NULL)
                       : TCL_ERROR;
        }
    }
    if (procedure) {
        error_about(interp, "TCL LOOKUP ARGUMENT", value_string(objv[2]),
                    "procedure \"%s\" doesn't have an argument \"%s\"", value_string(objv[1]),
                    value_string(objv[2]));
    }
    return TCL_ERROR;
}

static int info_level_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Frame *frame = interp->frame;
    int level;

    if (objc == 1) {
        return result_set_integer(interp, frame->level);
    }
    if (Tcl_GetIntFromObj(interp, objv[1], &level) != TCL_OK) {
        return TCL_ERROR;
    }
    level += level <= 0 ? frame->level : 0;
    while (frame->caller && frame->level != level) {
        frame = frame->caller;
    }
    if (!frame->caller) {
        return error_about(interp, "TCL LOOKUP STACK_LEVEL", value_string(objv[1]),
                           "bad level \"%s\"", value_string(objv[1]));
    }
    return result_set(interp, frame_command(frame));
}

static int info_cmdcount_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_set_integer(interp, (int64_t)interp->command_count);
}

static int info_complete_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const char *script = value_string(objv[1]);

    (void)objc;
    return result_set_integer(interp, parse_is_complete(script, script + objv[1]->length));
}

static Interp *named_interp(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return objc == 2 ? Tcl_GetSlave(interp, value_string(objv[1])) : interp;
}

static int info_errorstack_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Interp *target = named_interp(interp, objc, objv);

    if (!target) {
        return TCL_ERROR;
    }
    return result_set(interp,
                      trail_stack_list(target->last_error ? target->last_error->trail : NULL));
}

static int info_loaded_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Interp *target = named_interp(interp, objc, objv);

    return target ? result_set(interp, linked_describe(objc > 1 ? target : NULL)) : TCL_ERROR;
}

/* No script runs in a coroutine, so the name is empty. */
static int info_coroutine_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)interp, (void)objc, (void)objv;
    return TCL_OK;
}

static int info_object_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return error_unsupported(interp, "TclOO");
}

static int info_script_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc == 2) {
        value_assign(&interp->script_file, objv[1]);
    }
    return interp->script_file ? result_set(interp, interp->script_file) : TCL_OK;
}

static int info_hostname_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_set_string(interp, Tcl_GetHostName());
}

static int info_nameofexecutable_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const char *name = Tcl_GetNameOfExecutable();

    (void)objc, (void)objv;
    return name ? result_set_string(interp, name) : TCL_OK;
}

static int info_sharedlibextension_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_set_string(interp, ".so");
}

static Tcl_Obj *global_value(Interp *interp, const char *name)
{
    return Tcl_GetVar2Ex(interp, name, NULL, TCL_GLOBAL_ONLY | TCL_LEAVE_ERR_MSG);
}

static int info_library_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *library = global_value(interp, "tcl_library");

    (void)objc, (void)objv;
    return library ? result_set(interp, library)
                   : error_format(interp, "TCL LOOKUP VARIABLE tcl_library",
                                  "no library has been specified for Tcl");
}

static int info_patchlevel_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_forward(interp, global_value(interp, "tcl_patchLevel"));
}

static int info_tclversion_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_forward(interp, global_value(interp, "tcl_version"));
}

static const Builtin info_subcommands[] = {
    {"args", info_args_cmd, 1, 1, .usage = "procname"},
    {"body", info_body_cmd, 1, 1, .usage = "procname"},
    {"class", info_object_cmd, 1, ANY, .usage = "subcommand ?arg ...?"},
    {"cmdcount", info_cmdcount_cmd, 0, 0, .usage = ""},
    {"commands", info_commands_cmd, 0, 1, .usage = "?pattern?"},
    {"complete", info_complete_cmd, 1, 1, .usage = "command"},
    {"coroutine", info_coroutine_cmd, 0, 0, .usage = ""},
    {"default", info_default_cmd, 3, 3, .usage = "procname arg varname"},
    {"errorstack", info_errorstack_cmd, 0, 1, .usage = "?interp?"},
    {"exists", info_exists_cmd, 1, 1, .usage = "varName"},
    {"frame", info_frame_cmd, 0, 1, .usage = "?number?"},
    {"functions", info_functions_cmd, 0, 1, .usage = "?pattern?"},
    {"globals", info_globals_cmd, 0, 1, .usage = "?pattern?"},
    {"hostname", info_hostname_cmd, 0, 0, .usage = ""},
    {"level", info_level_cmd, 0, 1, .usage = "?number?"},
    {"library", info_library_cmd, 0, 0, .usage = ""},
    {"loaded", info_loaded_cmd, 0, 1, .usage = "?interp?"},
    {"locals", info_locals_cmd, 0, 1, .usage = "?pattern?"},
    {"nameofexecutable", info_nameofexecutable_cmd, 0, 0, .usage = ""},
    {"object", info_object_cmd, 1, ANY, .usage = "subcommand ?arg ...?"},
    {"patchlevel", info_patchlevel_cmd, 0, 0, .usage = ""},
    {"procs", info_procs_cmd, 0, 1, .usage = "?pattern?"},
    {"script", info_script_cmd, 0, 1, .usage = "?filename?"},
    {"sharedlibextension", info_sharedlibextension_cmd, 0, 0, .usage = ""},
    {"tclversion", info_tclversion_cmd, 0, 0, .usage = ""},
    {"vars", info_vars_cmd, 0, 1, .usage = "?pattern?"},
    {0},
};

const Builtin info_commands[] = {
    {"info", NULL, 1, ANY, .subcommands = info_subcommands},
    {0},
};
