/* Small commands of the library: finding programs and libraries, and logging. */

#include "indexer.h"
#include "library.h"
#include "list.h"
#include "text.h"

static bool is_program(Interp *interp, Tcl_Obj *path)
{
    return library_test(interp, "file executable", path, NULL) &&
           !library_test(interp, "file isdirectory", path, NULL);
}

/* A new list of the program's path, or an empty one. */
static Tcl_Obj *find_program(Interp *interp, Tcl_Obj *name)
{
    if (strchr(value_string(name), '/')) {
        return Tcl_NewListObj(is_program(interp, name), &name);
    }
    Tcl_Obj *path = library_split_path(Tcl_GetVar2(interp, "env", "PATH", TCL_GLOBAL_ONLY));
    const List *directories = list_of(NULL, value_retain(path));
    Tcl_Obj *found = NULL;

    for (int i = 0; i < directories->count && !found; i++) {
        Tcl_Obj *directory = directories->items[i];
        Tcl_Obj *file =
            value_retain(value_is(directory, "") ? Tcl_ObjPrintf("./%s", value_string(name))
                                                 : library_join(directory, value_string(name)));

        found = is_program(interp, file) ? Tcl_NewListObj(1, &file) : NULL;
        value_release(file);
    }
    value_release(path);
    return found ? found : Tcl_NewObj();
}

static int auto_execok_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const char *name = value_string(objv[objc - 1]);
    Tcl_Obj *known = library_global(interp, "auto_execs", name);

    return result_forward(interp, known ? known
                                        : Tcl_SetVar2Ex(interp, "auto_execs", name,
                                                        find_program(interp, objv[1]),
                                                        TCL_GLOBAL_ONLY | TCL_LEAVE_ERR_MSG));
}

static int log_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    library_call(interp, "puts stderr", objv[objc - 1], NULL);
    Tcl_ResetResult(interp);
    return TCL_OK;
}

/* A new list of where an extension may keep its scripts. `folder` is its name and version. */
static Tcl_Obj *library_candidates(Interp *interp, Tcl_Obj *folder, Tcl_Obj *environment_name)
{
    Tcl_Obj *chosen = library_global(interp, "env", value_string(environment_name));
    Tcl_Obj *candidates = Tcl_NewListObj(chosen != NULL, &chosen);
    Tcl_Obj *path = library_global(interp, "auto_path", NULL);
    const List *directories = path ? list_of(NULL, path) : NULL;

    for (int i = 0; directories && i < directories->count; i++) {
        Tcl_ListObjAppendElement(NULL, candidates,
                                 library_join(directories->items[i], value_string(folder)));
    }
    return candidates;
}

/* Returns whether it worked, and otherwise adds any error to `errors`. */
static bool try_library(Interp *interp, Tcl_Obj *directory, Tcl_Obj *script, Tcl_Obj *variable,
                        Tcl_Obj *errors)
{
    Tcl_Obj *file = value_retain(library_join(directory, value_string(script)));
    Tcl_Obj *words[] = {Tcl_NewStringObj("source", -1), file};
    Tcl_Obj *command = value_retain(Tcl_NewListObj(COUNT_OF(words), words));
    bool exists = library_test(interp, "file exists", file, NULL);

    Tcl_ObjSetVar2(interp, variable, NULL, directory, TCL_GLOBAL_ONLY);
    bool worked = exists && Tcl_EvalObjEx(interp, command, TCL_EVAL_GLOBAL) == TCL_OK;

    if (exists && !worked) {
        Tcl_AppendStringsToObj(errors, value_string(file), ": ", Tcl_GetStringResult(interp), "\n",
                               NULL);
    }
    Tcl_ResetResult(interp);
    value_release(command);
    value_release(file);
    return worked;
}

static int find_library_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *variable = objv[objc - 1];
    Tcl_Obj *preset = Tcl_ObjGetVar2(interp, variable, NULL, TCL_GLOBAL_ONLY);
    Tcl_Obj *folder = value_retain(text_join(2, objv + 1));
    Tcl_Obj *errors = value_retain(Tcl_NewObj());
    Tcl_Obj *candidates =
        value_retain(preset && !value_is(preset, "") ? Tcl_NewListObj(1, &preset)
                                                     : library_candidates(interp, folder, objv[5]));
    const List *list = list_of(NULL, candidates);
    bool found = false;

    for (int i = 0; i < list->count && !found; i++) {
        found = try_library(interp, list->items[i], objv[4], variable, errors);
    }
    if (!found) {
        Tcl_UnsetVar(interp, value_string(variable), TCL_GLOBAL_ONLY);
        error_format(interp, NULL,
                     "Can't find a usable %s in the following directories: \n    %s\n\n%s\n\n"
                     "This probably means that %s wasn't installed properly.\n",
                     value_string(objv[4]), value_string(candidates), value_string(errors),
                     value_string(objv[1]));
    }
    value_release(candidates);
    value_release(errors);
    value_release(folder);
    return found ? TCL_OK : TCL_ERROR;
}

const Builtin utility_commands[] = {
    {"auto_mkindex", auto_mkindex_cmd, 1, ANY, .usage = "dir ?arg ...?"},
    {"history", history_cmd, 0, .most = ANY},
    {"pkg_mkIndex", pkg_mkindex_cmd, 0, .most = ANY},
    {"auto_execok", auto_execok_cmd, 1, 1, .usage = "name"},
    {"tclLog", log_cmd, 1, 1, .usage = "string"},
    {"tcl_findLibrary", find_library_cmd, 6, 6,
     .usage = "basename version patch initScript enVarName varName"},
    {0},
};
