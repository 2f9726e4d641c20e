/* The `file` ensemble with its subcommands on names, and `cd` and `pwd`. */

#include "commands.h"
#include "path.h"
#include "posix.h"

#include "io/commands.h"

#include <unistd.h>

static int file_dirname_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return result_forward(interp, path_dirname(interp, value_string(objv[objc - 1])));
}

static int file_extension_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return result_set_string(interp, path_extension(value_string(objv[objc - 1])));
}

static int file_join_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return result_set(interp, path_join(objc - 1, objv + 1));
}

static int file_nativename_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_DString name;

    if (!Tcl_TranslateFileName(interp, value_string(objv[objc - 1]), &name)) {
        return TCL_ERROR;
    }
    Tcl_DStringResult(interp, &name);
    return TCL_OK;
}

static int file_normalize_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return result_forward(interp, path_normalize(interp, value_string(objv[objc - 1])));
}

static int file_pathtype_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    bool absolute = path_is_absolute(value_string(objv[objc - 1]));

    return result_set_string(interp, absolute ? "absolute" : "relative");
}

static int file_rootname_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const char *path = value_string(objv[objc - 1]);

    return result_set(interp, Tcl_NewStringObj(path, (int)(path_extension(path) - path)));
}

/* Every name but the empty one belongs to the native file system. */
static int describe_system(Interp *interp, Tcl_Obj *path, const char *answer)
{
    if (path && value_is(path, "")) {
        return error_format(interp, "TCL LOOKUP FILESYSTEM {}", "unrecognised path");
    }
    return result_set_string(interp, answer);
}

static int file_separator_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return describe_system(interp, objc == 2 ? objv[1] : NULL, "/");
}

static int file_split_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const char *path = value_string(objv[objc - 1]);
    size_t size = strlen(path);

    for (const char *slash = path; (slash = strchr(slash, '/')); slash++) {
        size += 2 * sizeof(Tcl_Obj);
    }
    return memory_can_afford(size) ? result_set(interp, path_split(path)) : error_too_large(interp);
}

static int file_system_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return describe_system(interp, objv[objc - 1], "native");
}

static int file_tail_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return result_forward(interp, path_tail(interp, value_string(objv[objc - 1])));
}

static int file_volumes_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_set_string(interp, "/");
}

static int cd_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const char *path = objc == 2 ? value_string(objv[1]) : "~";
    NativePath native;

    if (path_to_native(interp, path, &native) != TCL_OK) {
        return TCL_ERROR;
    }
    if (chdir(native.text) != 0) {
        return error_posix(interp, "couldn't change working directory to \"%s\"", path);
    }
    return TCL_OK;
}

static int pwd_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_forward(interp, path_working_directory(interp));
}

static const Builtin file_subcommands[] = {
    {"atime", file_atime_cmd, 1, 2, .usage = "name ?time?", .unsafe = true},
    {"attributes", file_attributes_cmd, 1, ANY, .usage = "name ?-option value ...?",
     .unsafe = true},
    {"channels", chan_names_cmd, 0, 1, .usage = "?pattern?"},
    {"copy", file_copy_cmd, 0, ANY, .unsafe = true},
    {"delete", file_delete_cmd, 0, ANY, .unsafe = true},
    {"dirname", file_dirname_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"executable", file_executable_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"exists", file_exists_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"extension", file_extension_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"isdirectory", file_isdirectory_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"isfile", file_isfile_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"join", file_join_cmd, 1, ANY, .usage = "name ?name ...?"},
    {"link", file_link_cmd, 1, 3, .usage = "?-linktype? linkname ?target?", .unsafe = true},
    {"lstat", file_lstat_cmd, 2, 2, .usage = "name varName", .unsafe = true},
    {"mkdir", file_mkdir_cmd, 0, ANY, .unsafe = true},
    {"mtime", file_mtime_cmd, 1, 2, .usage = "name ?time?", .unsafe = true},
    {"nativename", file_nativename_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"normalize", file_normalize_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"owned", file_owned_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"pathtype", file_pathtype_cmd, 1, 1, .usage = "name"},
    {"readable", file_readable_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"readlink", file_readlink_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"rename", file_rename_cmd, 0, ANY, .unsafe = true},
    {"rootname", file_rootname_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"separator", file_separator_cmd, 0, 1, .usage = "?name?"},
    {"size", file_size_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"split", file_split_cmd, 1, 1, .usage = "name"},
    {"stat", file_stat_cmd, 2, 2, .usage = "name varName", .unsafe = true},
    {"system", file_system_cmd, 1, 1, .usage = "name"},
    {"tail", file_tail_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"tempfile", file_tempfile_cmd, 0, 2, .usage = "?nameVar? ?template?", .unsafe = true},
    {"type", file_type_cmd, 1, 1, .usage = "name", .unsafe = true},
    {"volumes", file_volumes_cmd, 0, 0, .unsafe = true},
    {"writable", file_writable_cmd, 1, 1, .usage = "name", .unsafe = true},
    {0},
};

const Builtin file_commands[] = {
    {"cd", cd_cmd, 0, 1, .usage = "?dirName?", .unsafe = true},
    {"file", NULL, 1, ANY, .usage = "subcommand ?arg ...?", .subcommands = file_subcommands,
     .unsafe = true},
    {"pwd", pwd_cmd, 0, 0, .unsafe = true},
    {0},
};
