/* The `namespace` command. */

#include "families.h"

#include "eval.h"
#include "frame.h"
#include "list.h"
#include "variable_store.h"

static Namespace *current(const Interp *interp)
{
    return interp->frame->namespace;
}

/* ---- The tree ---- */

static int namespace_children_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Namespace *space = objc > 1 ? namespace_from_value(interp, objv[1]) : current(interp);
    Tcl_Obj *pattern = NULL;
    Tcl_Obj *children;

    if (!space) {
        return TCL_ERROR;
    }
    if (objc == 3) {
        bool is_whole = name_is_absolute(value_string(objv[2]));

        value_assign(&pattern, is_whole ? objv[2] : namespace_qualify(space, objv[2]));
    }
    namespace_make_children(space);
    children = Tcl_NewListObj(0, NULL);
    TABLE_FOR_EACH(node, &space->children) {
        Tcl_Obj *name = namespace_of_node(node)->full_name;

        if (!pattern || Tcl_StringMatch(value_string(name), value_string(pattern))) {
            Tcl_ListObjAppendElement(NULL, children, name);
        }
    }
    value_assign(&pattern, NULL);
    return result_set(interp, children);
}

static int namespace_current_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    (void)objv;
    return result_set(interp, current(interp)->full_name);
}

static int namespace_delete_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    for (int i = 1; i < objc; i++) {
        const char *name = value_string(objv[i]);
        const Namespace *space = (Namespace *)Tcl_FindNamespace(interp, name, NULL, 0);

        if (!space || space->clearing) {
            return error_about(interp, "TCL LOOKUP NAMESPACE", name,
                               "unknown namespace \"%s\" in namespace delete command", name);
        }
    }
    /* Deleting one may delete another. */
    for (int i = 1; i < objc; i++) {
        Tcl_Namespace *space = Tcl_FindNamespace(interp, value_string(objv[i]), NULL, 0);

        if (space) {
            Tcl_DeleteNamespace(space);
        }
    }
    return TCL_OK;
}

static int namespace_exists_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    return result_set_integer(interp, namespace_find(interp, objv[1]) != NULL);
}

static int namespace_parent_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Namespace *space = objc > 1 ? namespace_from_value(interp, objv[1]) : current(interp);

    if (!space) {
        return TCL_ERROR;
    }
    return namespace_parent(space) ? result_set(interp, namespace_parent(space)->full_name)
                                   : TCL_OK;
}

/* ---- Evaluating ---- */

enum { LONGEST_QUOTE = 200 };

static int evaluate_in(Interp *interp, Namespace *space, Tcl_Obj *script, const char *where,
                       int objc, Tcl_Obj *const objv[])
{
    Frame frame;
    int status;

    /* `info level` shows the command as it was written. */
    for (const Rewrite *rewrite = interp->rewrite; rewrite && rewrite->words == objv;
         rewrite = rewrite->outer) {
        objc += rewrite->removed - rewrite->inserted;
        objv = rewrite->original;
    }
    frame_push(interp, &frame, space, objc, objv);
    status = eval_script(interp, script);
    if (status == TCL_ERROR) {
        char line[sizeof " script line " + TCL_INTEGER_SPACE];

        snprintf(line, sizeof line, " script line %d", Tcl_GetErrorLine(interp));
        error_note_clipped(interp, where, space->full_name, LONGEST_QUOTE, line);
    }
    frame_pop(interp, &frame);
    return status;
}

static int namespace_eval_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Namespace *space = namespace_find(interp, objv[1]);

    if (!space) {
        space = (Namespace *)Tcl_CreateNamespace(interp, value_string(objv[1]), NULL, NULL);
    }
    if (!space) {
        return TCL_ERROR;
    }
    return evaluate_in(interp, space, objc == 3 ? objv[2] : Tcl_ConcatObj(objc - 2, objv + 2),
                       "in namespace eval ", objc, objv);
}

static int namespace_inscope_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Namespace *space = namespace_from_value(interp, objv[1]);
    Tcl_Obj *script = objv[2];

    if (!space) {
        return TCL_ERROR;
    }
    if (objc > 3) {
        Tcl_Obj *parts[] = {objv[2], value_retain(Tcl_NewListObj(objc - 3, objv + 3))};

        script = Tcl_ConcatObj(2, parts);
        value_release(parts[1]);
    }
    return evaluate_in(interp, space, script, "in namespace inscope ", objc, objv);
}

static int namespace_code_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char wrapped[] = "::namespace inscope ";
    Tcl_Obj *words[] = {NULL, NULL, current(interp)->full_name, objv[1]};

    (void)objc;
    if (strncmp(value_string(objv[1]), wrapped, strlen(wrapped)) == 0 &&
        objv[1]->bytes[strlen(wrapped)]) {
        return result_set(interp, objv[1]);
    }
    words[0] = Tcl_NewStringObj("::namespace", -1);
    words[1] = Tcl_NewStringObj("inscope", -1);
    return result_set(interp, Tcl_NewListObj(COUNT_OF(words), words));
}

/* ---- Exports and imports ---- */

static int namespace_export_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Namespace *space = current(interp);
    int next = 1;

    if (objc == 1) {
        return space->exports ? result_set(interp, space->exports) : TCL_OK;
    }
    if (value_is(objv[1], "-clear")) {
        value_assign(&space->exports, NULL);
        space->revision++;
        next++;
    }
    for (; next < objc; next++) {
        if (Tcl_Export(interp, NULL, value_string(objv[next]), false) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static int list_imports(Interp *interp)
{
    Tcl_Obj *names = Tcl_NewListObj(0, NULL);

    TABLE_FOR_EACH(node, &current(interp)->commands) {
        if (command_of_node(node)->imported) {
            Tcl_ListObjAppendElement(NULL, names, node->name);
        }
    }
    return result_set(interp, names);
}

static int namespace_import_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    bool force = objc > 1 && value_is(objv[1], "-force");

    if (objc == 1) {
        return list_imports(interp);
    }
    for (int i = force ? 2 : 1; i < objc; i++) {
        if (Tcl_Import(interp, NULL, value_string(objv[i]), force) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static int namespace_forget_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    for (int i = 1; i < objc; i++) {
        if (Tcl_ForgetImport(interp, NULL, value_string(objv[i])) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static int namespace_origin_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Command *command = command_find(interp, objv[1], current(interp));

    (void)objc;
    if (!command) {
        return error_no_command(interp, objv[1]);
    }
    return result_set(interp, command_full_name(command_origin(command)));
}

/* ---- How names are resolved ---- */

static int namespace_path_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const List *names = objc > 1 ? list_of(interp, objv[1]) : NULL;
    Namespace **path;
    int found = 0;

    if (!names) {
        return objc > 1 ? TCL_ERROR : result_set(interp, namespace_path_names(current(interp)));
    }
    path = stack_push(interp->thread, (size_t)names->count * sizeof *path);
    while (found < names->count &&
           (path[found] = namespace_from_value(interp, names->items[found]))) {
        found++;
    }
    if (found == names->count) {
        namespace_set_path(current(interp), found, path);
    }
    stack_pop(interp->thread, path);
    return found == names->count ? TCL_OK : TCL_ERROR;
}

static int namespace_unknown_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *handler = objc > 1 ? objv[1] : Tcl_GetNamespaceUnknownHandler(interp, NULL);

    if (objc > 1 && Tcl_SetNamespaceUnknownHandler(interp, NULL, handler) != TCL_OK) {
        return TCL_ERROR;
    }
    return handler ? result_set(interp, handler) : TCL_OK;
}

static int namespace_upvar_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Namespace *space;

    if (objc % 2 != 0) {
        return error_usage(interp, objv, "ns ?otherVar myVar ...?");
    }
    space = namespace_from_value(interp, objv[1]);
    for (int i = 2; space && i < objc; i += 2) {
        if (variable_upvar_namespace(interp, space, objv[i], objv[i + 1]) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return space ? TCL_OK : TCL_ERROR;
}

static int namespace_which_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const kinds[] = {"-command", "-variable", NULL};
    Tcl_Obj *name = objv[objc - 1];
    int is_variable = 0;
    Command *command;

    if (objc == 3 && Tcl_GetIndexFromObj(NULL, objv[1], kinds, "", 0, &is_variable) != TCL_OK) {
        return error_usage(interp, objv, "?-command? ?-variable? name");
    }
    if (is_variable) {
        Var *var = variable_lookup_in(current(interp), name, 0);
        Tcl_Obj *key;

        return var ? result_set(interp, variable_full_name(var, &key)) : TCL_OK;
    }
    command = command_find(interp, name, current(interp));
    return command ? result_set(interp, command_full_name(command)) : TCL_OK;
}

/* ---- Names as text ---- */

static int namespace_qualifiers_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const char *name = value_string(objv[1]);
    const char *end = qualified_tail(name, objv[1]->length);

    (void)objc;
    while (end > name && end[-1] == ':') {
        end--;
    }
    return result_set(interp, Tcl_NewStringObj(name, (int)(end - name)));
}

static int namespace_tail_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    return result_set(interp, qualified_tail_value(objv[1]));
}

static const Builtin namespace_subcommands[] = {
    {"children", namespace_children_cmd, 0, 2, .usage = "?name? ?pattern?"},
    {"code", namespace_code_cmd, 1, 1, .usage = "arg"},
    {"current", namespace_current_cmd, 0, 0, .usage = ""},
    {"delete", namespace_delete_cmd, 0, ANY, .usage = "?name name...?"},
    {"ensemble", namespace_ensemble_cmd, 1, ANY, .usage = "subcommand ?arg ...?"},
    {"eval", namespace_eval_cmd, 2, ANY, .usage = "name arg ?arg...?"},
    {"exists", namespace_exists_cmd, 1, 1, .usage = "name"},
    {"export", namespace_export_cmd, 0, ANY, .usage = "?-clear? ?pattern pattern...?"},
    {"forget", namespace_forget_cmd, 0, ANY, .usage = "?pattern pattern...?"},
    {"import", namespace_import_cmd, 0, ANY, .usage = "?-force? ?pattern pattern...?"},
    {"inscope", namespace_inscope_cmd, 2, ANY, .usage = "name arg ?arg...?"},
    {"origin", namespace_origin_cmd, 1, 1, .usage = "name"},
    {"parent", namespace_parent_cmd, 0, 1, .usage = "?name?"},
    {"path", namespace_path_cmd, 0, 1, .usage = "?pathList?"},
    {"qualifiers", namespace_qualifiers_cmd, 1, 1, .usage = "string"},
    {"tail", namespace_tail_cmd, 1, 1, .usage = "string"},
    {"unknown", namespace_unknown_cmd, 0, 1, .usage = "?script?"},
    {"upvar", namespace_upvar_cmd, 1, ANY, .usage = "ns ?otherVar myVar ...?"},
    {"which", namespace_which_cmd, 1, 2, .usage = "?-command? ?-variable? name"},
    {0},
};

const Builtin namespace_commands[] = {
    {"namespace", NULL, 1, ANY, .usage = "subcommand ?arg ...?",
     .subcommands = namespace_subcommands},
    {0},
};
