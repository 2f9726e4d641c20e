/* Defines commands in libtcl, and calls its built-in ones whatever scripts did to them. */

#include "pristine.h"

static int fail(Tcl_Interp *interp, const char *problem, Tcl_Obj *name)
{
    Tcl_SetObjResult(interp, Tcl_ObjPrintf("%s \"%s\"", problem, Tcl_GetString(name)));
    return TCL_ERROR;
}

static int call_in(Tcl_Interp *interp, Namespace *namespace, const Builtin *builtin, int objc,
                   Tcl_Obj *const objv[])
{
    Tcl_CallFrame frame;
    int status;

    Tcl_PushCallFrame(interp, &frame, (Tcl_Namespace *)namespace, 0);
    status = builtin->implementation.call(NULL, interp, objc, objv);
    Tcl_PopCallFrame(interp);
    return status;
}

int engine_call(Tcl_Interp *interp, const char *where, int objc, Tcl_Obj *const objv[])
{
    Namespace *namespace =
        (Namespace *)Tcl_FindNamespace(interp, where, NULL, TCL_GLOBAL_ONLY | TCL_LEAVE_ERR_MSG);
    char name[64];
    const Builtin *builtin;

    if (namespace == NULL) {
        return TCL_ERROR;
    }
    (void)snprintf(name, sizeof name, "::%s", Tcl_GetString(objv[0]));
    builtin = pristine_find(name);
    if (builtin != NULL && builtin->map != NULL) {
        (void)snprintf(name, sizeof name, "::tcl::%s::%s", Tcl_GetString(objv[0]),
                       Tcl_GetString(objv[1]));
        builtin = pristine_find(name);
        objc--;
        objv++;
    }
    if (builtin == NULL) {
        return fail(interp, "there is no built-in command", objv[0]);
    }
    return call_in(interp, namespace, builtin, objc, objv);
}

int engine_define_procedure(Tcl_Interp *interp, const TclSnap_Proc *procedure)
{
    Interp *fields = (Interp *)interp;
    CmdFrame *running = fields->cmdFramePtr;
    const char *tail;
    Namespace *namespace = stock_split_name(interp, procedure->name, &tail);
    Tcl_Size lines[4] = {0};
    CmdFrame place = {.type = TCL_LOCATION_EVAL, .line = lines, .nline = 4};
    Tcl_Obj *words[4];
    int status;

    if (namespace == NULL) {
        return fail(interp, "there is no namespace for", procedure->name);
    }
    /* The proc command takes the place of its body from the command that is running. */
    if (procedure->file != NULL && procedure->line != NULL) {
        lines[3] = (int)strtol(Tcl_GetString(procedure->line), NULL, 10);
        place.type = TCL_LOCATION_SOURCE;
        place.data.eval.path = procedure->file;
    }
    words[0] = words[1] = object_hold(object_from_text(tail));
    words[2] = object_hold(Tcl_DuplicateObj(procedure->args));
    words[3] = object_hold(procedure->body);
    fields->cmdFramePtr = &place;
    status = call_in(interp, namespace, pristine_find("::proc"), 4, words);
    fields->cmdFramePtr = running;
    for (size_t i = 1; i < COUNT_OF(words); i++) {
        object_drop(words[i]);
    }
    return status;
}

/* Tcl_Import would evaluate auto_import, and cannot give an import another name. */
int engine_define_import(Tcl_Interp *interp, const TclSnap_Import *import)
{
    const Implementation *functions = &pristine()->import;
    Command *origin =
        (Command *)Tcl_FindCommand(interp, Tcl_GetString(import->origin), NULL, TCL_GLOBAL_ONLY);
    ImportedCmdData *data;
    ImportRef *reference;

    if (origin == NULL) {
        return fail(interp, "there is no command", import->origin);
    }
    if (Tcl_FindCommand(interp, Tcl_GetString(import->name), NULL, TCL_GLOBAL_ONLY) != NULL) {
        return fail(interp, "there is already a command", import->name);
    }
    data = STOCK_NEW(ImportedCmdData);
    data->realCmdPtr = origin;
    origin->refCount += pristine()->import_holds_origin;
    data->selfPtr =
        (Command *)Tcl_NRCreateCommand(interp, Tcl_GetString(import->name), functions->call,
                                       functions->call_without_recursion, data, functions->destroy);
    data->selfPtr->compileProc = origin->compileProc;
    reference = STOCK_NEW(ImportRef);
    *reference = (ImportRef){data->selfPtr, origin->importRefPtr};
    origin->importRefPtr = reference;
    return TCL_OK;
}
