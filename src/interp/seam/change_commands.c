/* The seam: defines commands, and calls built-in ones whatever scripts did to them. */

#include "change.h"

#include "frame.h"
#include "procedure.h"

/* A script cannot spell the full name of ":x", for it takes any run of colons for a separator. */
Namespace *change_split_name(Interp *interp, Tcl_Obj *name, const char **tail)
{
    const char *text = value_string(name);
    const char *separator;

    for (*tail = text; (separator = strstr(*tail, "::"));) {
        *tail = separator + 2;
    }
    if (!name_is_absolute(text)) {
        return NULL;
    }
    return *tail == text + 2 ? interp->global : namespace_descend(interp->global, text, *tail);
}

static int error_no_namespace(Interp *interp, const char *name)
{
    return error_format(interp, "TCL LOOKUP NAMESPACE", "there is no namespace for \"%s\"", name);
}

int engine_call(Tcl_Interp *interp, const char *where, int objc, Tcl_Obj *const objv[])
{
    const CatalogHome *home = catalog_global();
    const Builtin *builtin = home->commands[catalog_find(home, value_string(objv[0]))];
    Namespace *space = (Namespace *)Tcl_FindNamespace(interp, where, NULL, TCL_GLOBAL_ONLY);
    Frame frame;
    int status;

    if (!space) {
        return error_no_namespace(interp, where);
    }
    frame_push(interp, &frame, space, objc, objv);
    status = builtin_call((ClientData)builtin, interp, objc, objv);
    frame_pop(interp, &frame);
    return status;
}

int engine_define_procedure(Tcl_Interp *interp, const TclSnap_Proc *procedure)
{
    const char *tail;
    Namespace *space = change_split_name(interp, procedure->name, &tail);
    Origin origin = {0};
    Frame frame;
    int status;

    if (!space) {
        return error_no_namespace(interp, value_string(procedure->name));
    }
    if (procedure->file && procedure->line) {
        long line = strtol(value_string(procedure->line), NULL, 10);

        origin = origin_in_file(procedure->file, procedure->body,
                                line > 0 && line < INT_MAX / 2 ? (int)line : 1);
    }
    Tcl_Obj *name = value_retain(Tcl_NewStringObj(tail, -1));

    frame_push(interp, &frame, space, 1, &name);
    status = procedure_define(interp, name, procedure->args, procedure->body, origin);
    frame_pop(interp, &frame);
    value_release(name);
    origin_release(origin);
    return status;
}

int engine_define_import(Tcl_Interp *interp, const TclSnap_Import *import)
{
    const char *tail;
    Namespace *space = change_split_name(interp, import->name, &tail);
    Command *origin = Tcl_FindCommand(interp, value_string(import->origin), NULL, TCL_GLOBAL_ONLY);

    if (!space || !origin || command_in(space, tail, (int)strlen(tail)) ||
        !command_import(space, tail, origin)) {
        return error_format(interp, "TCL IMPORT", "can't import \"%s\" as \"%s\"",
                            value_string(import->origin), value_string(import->name));
    }
    return TCL_OK;
}
