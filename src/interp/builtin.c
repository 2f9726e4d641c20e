/* The dispatcher of built-in commands: it finds subcommands and checks the number of words. */

#include "builtin.h"

const Builtin *builtin_find_subcommand(const Builtin *ensemble, Tcl_Obj *name)
{
    const char *text = value_string(name);
    const Builtin *found = NULL;
    int matches = 0;

    for (const Builtin *row = ensemble->subcommands; row->name; row++) {
        if (row->name[0] != text[0] || strncmp(row->name, text, (size_t)name->length) != 0) {
            continue;
        }
        if (row->name[name->length] == '\0') {
            return row;
        }
        found = row;
        matches++;
    }
    return matches == 1 ? found : NULL;
}

static int error_subcommand(Interp *interp, const Builtin *ensemble, Tcl_Obj *name)
{
    if (ensemble->takes_options) {
        int index;

        Tcl_GetIndexFromObjStruct(interp, name, ensemble->subcommands, sizeof(Builtin), "option", 0,
                                  &index);
        return TCL_ERROR;
    }
    error_about(interp, "TCL LOOKUP SUBCOMMAND", value_string(name),
                "unknown or ambiguous subcommand \"%s\": must be ", value_string(name));
    for (const Builtin *row = ensemble->subcommands; row->name; row++) {
        const char *separator = row[1].name ? ", " : ", or ";

        Tcl_AppendResult(interp, row == ensemble->subcommands ? "" : separator, row->name, NULL);
    }
    return TCL_ERROR;
}

int builtin_call_subcommand(Interp *interp, const Builtin *subcommand, int objc,
                            Tcl_Obj *const objv[])
{
    Rewrite rewrite = {.outer = interp->rewrite,
                       .words = objv + 1,
                       .inserted = 1,
                       .removed = 2,
                       .original = objv,
                       .subcommand = subcommand->name};

    interp->rewrite = &rewrite;
    int status = builtin_call((ClientData)subcommand, interp, objc - 1, objv + 1);
    interp->rewrite = rewrite.outer;
    return status;
}

static int call_ensemble(Interp *interp, const Builtin *ensemble, int objc, Tcl_Obj *const objv[])
{
    if (objc < 2) {
        return error_usage(interp, objv,
                           ensemble->usage ? ensemble->usage : "subcommand ?arg ...?");
    }
    const Builtin *subcommand = builtin_find_subcommand(ensemble, objv[1]);

    if (!subcommand) {
        return error_subcommand(interp, ensemble, objv[1]);
    }
    if (subcommand->unsafe && interp->safe) {
        return error_format(interp, "TCL SAFE SUBCOMMAND",
                            "not allowed to invoke subcommand %s of %s", subcommand->name,
                            ensemble->name);
    }
    return builtin_call_subcommand(interp, subcommand, objc, objv);
}

int builtin_call(ClientData builtin, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Builtin *row = builtin;

    if (!row->proc) {
        return call_ensemble(interp, row, objc, objv);
    }
    if (!builtin_accepts(row, objc - 1)) {
        return error_usage(interp, objv, row->usage);
    }
    return row->proc(interp, objc, objv);
}
