/* The subcommands of `file` that make something new: directories, links and temporary files. */

#include "commands.h"
#include "path.h"
#include "posix.h"

#include "io/descriptor.h"
#include "io/registry.h"
#include "list.h"
#include "variable.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static int make_directory(Interp *interp, const char *path)
{
    NativePath native;
    struct stat status;

    if (path_to_native(interp, path, &native) != TCL_OK) {
        return TCL_ERROR;
    }
    if (mkdir(native.text, 0777) == 0) {
        return TCL_OK;
    }

    int error = errno;

    /* Trying first means that another process making the same directory does no harm. */
    if (stat(native.text, &status) == 0 && S_ISDIR(status.st_mode)) {
        return TCL_OK;
    }
    errno = error;
    return error_posix(interp, "can't create directory \"%s\"", path);
}

static int make_directories(Interp *interp, const char *path)
{
    Tcl_Obj *split = path_split(path);
    const List *parts = list_of(NULL, split);
    Tcl_Obj *prefix = Tcl_NewObj();
    int status = parts->count == 0 ? make_directory(interp, path) : TCL_OK;

    for (int i = 0; i < parts->count && status == TCL_OK; i++) {
        path_append(prefix, value_string(parts->items[i]));
        status = make_directory(interp, value_string(prefix));
    }
    value_free(prefix);
    value_free(split);
    return status;
}

int file_mkdir_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    for (int i = 1; i < objc; i++) {
        if (make_directories(interp, value_string(objv[i])) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static bool exists(Tcl_Obj *path)
{
    struct stat status;

    return file_status(NULL, path, true, &status) == TCL_OK;
}

/* A symbolic link's target is found from the directory that holds the link. */
static int check_link(Interp *interp, Tcl_Obj *name, Tcl_Obj *target, bool hard)
{
    Tcl_Obj *directory = path_dirname(interp, value_string(name));
    int status = TCL_OK;

    if (!directory) {
        return TCL_ERROR;
    }

    Tcl_Obj *reached = hard ? Tcl_NewObj() : Tcl_DuplicateObj(directory);

    path_append(reached, value_string(target));
    if (exists(directory) && !exists(reached)) {
        status = error_format(interp, NULL,
                              "could not create new link \"%s\": target \"%s\" doesn't exist",
                              value_string(name), value_string(target));
        errno = ENOENT;
        Tcl_PosixError(interp);
    }
    value_free(reached);
    value_free(directory);
    return status;
}

static int error_link(Interp *interp, const char *name, const char *target)
{
    if (errno == ENOENT) {
        return error_posix(interp, "could not create new link \"%s\"", name);
    }
    if (errno != EEXIST) {
        return error_posix(interp, "could not create new link \"%s\" pointing to \"%s\"", name,
                           target);
    }
    error_format(interp, NULL, "could not create new link \"%s\": that path already exists", name);
    errno = EEXIST;
    Tcl_PosixError(interp);
    return TCL_ERROR;
}

int file_link_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const kinds[] = {"-symbolic", "-hard", NULL};
    NativePath name;
    NativePath target;
    int hard = false;

    if (objc == 2) {
        return file_readlink_cmd(interp, objc, objv);
    }
    if ((objc == 4 && Tcl_GetIndexFromObj(interp, objv[1], kinds, "option", 0, &hard) != TCL_OK) ||
        path_to_native(interp, value_string(objv[objc - 2]), &name) != TCL_OK ||
        path_to_native(interp, value_string(objv[objc - 1]), &target) != TCL_OK ||
        check_link(interp, objv[objc - 2], objv[objc - 1], hard) != TCL_OK) {
        return TCL_ERROR;
    }
    if ((hard ? link : symlink)(target.text, name.text) != 0) {
        return error_link(interp, objv[objc - 2]->bytes, objv[objc - 1]->bytes);
    }
    return result_set(interp, objv[objc - 1]);
}

/* Returns the descriptor or -1. `*name` is a new value either way. */
static int create_temporary(const char *template, Tcl_Obj **name)
{
    const char *slash = strrchr(template, '/');
    const char *tail = slash ? slash + 1 : template;
    const char *extension = path_extension(tail);
    Tcl_Obj *pattern =
        slash ? Tcl_NewStringObj(template, (int)(slash - template)) : posix_temporary_directory();
    NativePath native = {""};

    Tcl_AppendToObj(pattern, extension == tail ? "/tcl" : "/", -1);
    Tcl_AppendToObj(pattern, tail, (int)(extension - tail));
    Tcl_AppendStringsToObj(pattern, "_XXXXXX", extension, NULL);
    path_to_native(NULL, value_string(pattern), &native);
    value_free(pattern);

    int descriptor =
        posix_create_unique(native.text, *extension ? strlen(path_extension(native.text)) : 0);
    int error = errno;

    *name = text_from_system(native.text);
    errno = error;
    return descriptor;
}

int file_tempfile_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *name;
    int descriptor = create_temporary(objc == 3 ? value_string(objv[2]) : "", &name);
    int status = descriptor < 0 ? error_posix(interp, "can't create temporary file") : TCL_OK;

    value_retain(name);
    if (status == TCL_OK && objc > 1 && !variable_set(interp, objv[1], name)) {
        status = TCL_ERROR;
    }
    /* A file whose name nobody has could never be deleted. */
    if (descriptor >= 0 && (objc == 1 || status != TCL_OK)) {
        char *native = text_to_system(value_string(name));

        unlink(native);
        free(native);
    }
    value_release(name);
    if (status != TCL_OK) {
        posix_close(&descriptor);
        return TCL_ERROR;
    }
    return registry_adopt(interp, descriptor_channel(descriptor, TCL_READABLE | TCL_WRITABLE));
}
