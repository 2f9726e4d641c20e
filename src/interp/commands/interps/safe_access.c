/* What the parent does for a child of the Safe Base that asks for a file. In each command, objv[1]
 * is the path of the child. The child is told only that it was refused; the log is told why. */

#include "safe_base.h"

#include "eval.h"
#include "list.h"
#include "packages/library.h"

#include <stdlib.h>

/* Hands the error that has been set to the log, and gives the child `reason` instead. */
static int refuse(Interp *interp, Tcl_Obj *child, const char *reason)
{
    sandbox_log(interp, child, "ERROR", Tcl_GetObjResult(interp));
    Tcl_ResetResult(interp);
    return error_format(interp, NULL, "%s", reason);
}

/* The real name of a file, as a new value, or NULL with an error. */
static Tcl_Obj *translate(Interp *interp, const Sandbox *sandbox, Tcl_Obj *name)
{
    static const char opening[] = "$p(:";
    const List *directories = list_of(NULL, sandbox->directories);
    const char *text = value_string(name);
    char *rest;

    if (strstr(text, "..") || strstr(text, "::")) {
        error_format(interp, NULL, "invalid characters in path %s", text);
        return NULL;
    }
    if (strncmp(text, opening, sizeof opening - 1) == 0) {
        unsigned long position = strtoul(text + sizeof opening - 1, &rest, 10);

        if (position < (unsigned long)directories->count && strncmp(rest, ":)", 2) == 0) {
            return Tcl_ObjPrintf("%s%s", value_string(directories->items[position]), rest + 2);
        }
    }
    return Tcl_NewStringObj(text, name->length);
}

/* Whether the file lies directly in one of the directories. */
static bool is_within_reach(const Sandbox *sandbox, Tcl_Obj *file)
{
    const List *directories = list_of(NULL, sandbox->directories);
    const char *text = value_string(file);
    const char *slash = strrchr(text, '/');

    for (int i = 0; slash && i < directories->count; i++) {
        const char *directory = value_string(directories->items[i]);
        size_t length = (size_t)(slash - text);

        if (strncmp(directory, text, length) == 0 &&
            directory[length + strspn(directory + length, "/")] == '\0') {
            return *directory != '\0';
        }
    }
    return false;
}

static int check_reach(Interp *interp, Tcl_Obj *child, Tcl_Obj *file)
{
    bool is_directory = library_test(interp, "file isdirectory", file, NULL);
    const Sandbox *sandbox = sandbox_find(interp, child, NULL);

    if (!sandbox) {
        return TCL_ERROR;
    }
    if (is_directory || !is_within_reach(sandbox, file)) {
        return error_format(interp, NULL, "\"%s\": %s", value_string(file),
                            is_directory ? "is a directory" : "not in access_path");
    }
    return TCL_OK;
}

static int translate_path_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Sandbox *sandbox = sandbox_find(interp, objv[1], NULL);

    return result_forward(interp, sandbox ? translate(interp, sandbox, objv[objc - 1]) : NULL);
}

static int file_in_access_path_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return check_reach(interp, objv[1], objv[objc - 1]);
}

static int check_file_name_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!library_test(interp, "file exists", objv[objc - 1], NULL)) {
        return error_format(interp, NULL, "no such file or directory");
    }
    return library_test(interp, "file readable", objv[objc - 1], NULL)
               ? TCL_OK
               : error_format(interp, NULL, "not readable");
}

static int read_script(Interp *interp, Tcl_Obj *file, const char *encoding, Tcl_Obj *text)
{
    Tcl_Channel channel = Tcl_FSOpenFileChannel(interp, file, "r", 0);

    if (!channel) {
        return TCL_ERROR;
    }
    bool failed = Tcl_SetChannelOption(interp, channel, "-encoding", encoding) != TCL_OK ||
                  Tcl_SetChannelOption(interp, channel, "-eofchar", "\x1a") != TCL_OK ||
                  Tcl_ReadChars(channel, text, -1, 0) < 0;

    Tcl_Close(NULL, channel);
    return failed ? TCL_ERROR : TCL_OK;
}

/* Reads the script for `source`. It is an error for the child if this fails. */
static int fetch_script(Interp *interp, int objc, Tcl_Obj *const objv[], Tcl_Obj *text)
{
    if (translate_path_cmd(interp, objc, objv) != TCL_OK) {
        return refuse(interp, objv[1], "permission denied");
    }
    Tcl_Obj *file = result_take(interp);
    int status = TCL_OK;

    if (check_reach(interp, objv[1], file) != TCL_OK) {
        status = refuse(interp, objv[1], "permission denied");
    } else if (read_script(interp, file, objc == 5 ? value_string(objv[3]) : "utf-8", text) !=
               TCL_OK) {
        status = refuse(interp, objv[1], "no such file or directory");
    }
    value_release(file);
    return status;
}

static int source_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Interp *child;

    if (objc != 3 && !(objc == 5 && value_is(objv[2], "-encoding"))) {
        return error_format(interp, NULL,
                            "wrong # args: should be \"source ?-encoding E? fileName\"");
    }
    Tcl_Obj *text = value_retain(Tcl_NewObj());
    int status = fetch_script(interp, objc, objv, text);

    if (status == TCL_OK && !sandbox_find(interp, objv[1], &child)) {
        status = TCL_ERROR;
    } else if (status == TCL_OK) {
        interp_enter(child);
        status = eval_file_text(child, text, objv[objc - 1], objv[objc - 1], true);
        Tcl_TransferResult(child, status, interp);
        interp_leave(child);
    }
    value_release(text);
    return status;
}

/* Gives the child those of the files found that are within its reach, under its own names. */
static int show_files(Interp *interp, Tcl_Obj *child, Tcl_Obj *real, Tcl_Obj *shown)
{
    Tcl_Obj *found = result_take(interp);
    const Sandbox *sandbox = sandbox_find(interp, child, NULL);
    const List *files = sandbox ? list_of(interp, found) : NULL;
    size_t length = strlen(value_string(real));

    for (int i = 0; files && i < files->count; i++) {
        const char *file = value_string(files->items[i]);

        if (is_within_reach(sandbox, files->items[i]) && strncmp(file, real->bytes, length) == 0) {
            Tcl_Obj *name = library_join(shown, file + length + strspn(file + length, "/"));

            Tcl_AppendElement(interp, value_string(name));
            value_release(name);
        }
    }
    value_release(found);
    return files ? TCL_OK : TCL_ERROR;
}

/* Only the form with -directory is served, and finding nothing is never an error. */
static int glob_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *command = value_retain(Tcl_NewStringObj("::glob -nocomplain", -1));
    const Sandbox *sandbox = sandbox_find(interp, objv[1], NULL);
    Tcl_Obj *shown = NULL;
    Tcl_Obj *real = NULL;

    for (int i = 2; sandbox && i < objc; i++) {
        bool is_directory = !shown && i > 2 && value_is(objv[i - 1], "-directory");

        if (is_directory) {
            shown = objv[i];
            real = translate(interp, sandbox, shown);
        }
        Tcl_ListObjAppendElement(NULL, command, is_directory && real ? real : objv[i]);
    }
    int status =
        shown ? TCL_ERROR : error_format(interp, NULL, "option -directory must be supplied");

    if (real && Tcl_EvalObjEx(interp, command, TCL_EVAL_GLOBAL) == TCL_OK) {
        status = show_files(interp, objv[1], real, shown);
    }
    value_release(command);
    return status == TCL_OK ? status : refuse(interp, objv[1], "permission denied");
}

/* Calls the parent's `name` with the child's words. */
static int call_for_child(Interp *interp, const char *name, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *command = Tcl_NewStringObj(name, -1);

    Tcl_ListObjReplace(NULL, command, 1, 0, objc - 2, objv + 2);
    return Tcl_EvalObjEx(interp, command, TCL_EVAL_GLOBAL);
}

static int file_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const harmless[] = {"dirname",  "extension", "rootname", "tail", "join",
                                           "pathtype", "separator", "split",    NULL};
    /* To those before it, a leading tilde would ask for a user's home. */
    enum { FIRST_TEXTUAL = 4 };
    int index;

    if (Tcl_GetIndexFromObj(NULL, objv[2], harmless, "", 0, &index) != TCL_OK) {
        return error_format(interp, "TCL SAFE SUBCOMMAND",
                            "not allowed to invoke subcommand %s of file", value_string(objv[2]));
    }
    if (index < FIRST_TEXTUAL && objc == 4 && *value_string(objv[3]) == '~') {
        Tcl_Obj *words[] = {objv[0], objv[1], objv[2], Tcl_ObjPrintf("./%s", objv[3]->bytes)};

        return call_for_child(interp, "::file", objc, words);
    }
    return call_for_child(interp, "::file", objc, objv);
}

static int encoding_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const harmless[] = {"convertfrom", "convertto", "names", "system", NULL};
    int index;

    if (Tcl_GetIndexFromObj(interp, objv[2], harmless, "option", 0, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    if (objc > 3 && strcmp(harmless[index], "system") == 0) {
        return error_format(interp, "TCL WRONGARGS", "wrong # args: should be \"encoding system\"");
    }
    return call_for_child(interp, "::encoding", objc, objv);
}

const Builtin safe_access_commands[] = {
    {"AliasEncoding", encoding_cmd, 2, ANY, .usage = "child option ?arg ...?"},
    {"AliasFile", file_cmd, 2, ANY, .usage = "child subcommand ?arg ...?"},
    {"AliasGlob", glob_cmd, 1, ANY, .usage = "child ?arg ...?"},
    {"AliasSource", source_cmd, 1, ANY, .usage = "child ?arg ...?"},
    {"CheckFileName", check_file_name_cmd, 2, 2, .usage = "child file"},
    {"FileInAccessPath", file_in_access_path_cmd, 2, 2, .usage = "child file"},
    {"TranslatePath", translate_path_cmd, 2, 2, .usage = "child path"},
    {0},
};
