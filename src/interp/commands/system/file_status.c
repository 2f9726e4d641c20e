/* The subcommands of `file` that ask about a file. */

#include "commands.h"
#include "path.h"
#include "posix.h"

#include "io/encoding.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

int file_status(Interp *interp, Tcl_Obj *path, bool follows, struct stat *status)
{
    NativePath native;

    if (path_to_native(interp, value_string(path), &native) != TCL_OK) {
        return TCL_ERROR;
    }
    if ((follows ? stat : lstat)(native.text, status) != 0) {
        return error_posix(interp, "could not read \"%s\"", value_string(path));
    }
    return TCL_OK;
}

static int test_access(Interp *interp, Tcl_Obj *path, int mode)
{
    NativePath native;

    return result_set_integer(interp, path_to_native(NULL, value_string(path), &native) == TCL_OK &&
                                          access(native.text, mode) == 0);
}

int file_executable_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return test_access(interp, objv[objc - 1], X_OK);
}

int file_exists_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return test_access(interp, objv[objc - 1], F_OK);
}

int file_readable_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return test_access(interp, objv[objc - 1], R_OK);
}

int file_writable_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return test_access(interp, objv[objc - 1], W_OK);
}

static int test_type(Interp *interp, Tcl_Obj *path, mode_t type)
{
    struct stat status;

    return result_set_integer(interp, file_status(NULL, path, true, &status) == TCL_OK &&
                                          (status.st_mode & S_IFMT) == type);
}

int file_isdirectory_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return test_type(interp, objv[objc - 1], S_IFDIR);
}

int file_isfile_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return test_type(interp, objv[objc - 1], S_IFREG);
}

int file_owned_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    struct stat status;

    return result_set_integer(interp, file_status(NULL, objv[objc - 1], true, &status) == TCL_OK &&
                                          status.st_uid == geteuid());
}

int file_size_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    struct stat status;

    if (file_status(interp, objv[objc - 1], true, &status) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, status.st_size);
}

static const char *type_name(mode_t mode)
{
    static const struct {
        mode_t type;
        const char *name;
    } types[] = {
        {S_IFREG, "file"},    {S_IFDIR, "directory"},        {S_IFLNK, "link"},
        {S_IFIFO, "fifo"},    {S_IFCHR, "characterSpecial"}, {S_IFBLK, "blockSpecial"},
        {S_IFSOCK, "socket"},
    };

    for (int i = 0; i < COUNT_OF(types); i++) {
        if ((mode & S_IFMT) == types[i].type) {
            return types[i].name;
        }
    }
    return "unknown";
}

int file_type_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    struct stat status;

    if (file_status(interp, objv[objc - 1], false, &status) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_string(interp, type_name(status.st_mode));
}

static int store_status(Interp *interp, Tcl_Obj *path, Tcl_Obj *array, bool follows)
{
    struct stat status;

    if (file_status(interp, path, follows, &status) != TCL_OK) {
        return TCL_ERROR;
    }

    const struct {
        const char *key;
        int64_t value;
    } fields[] = {
        {"dev", (int64_t)status.st_dev},
        {"ino", (int64_t)status.st_ino},
        {"nlink", (int64_t)status.st_nlink},
        {"uid", status.st_uid},
        {"gid", status.st_gid},
        {"size", status.st_size},
        {"blocks", status.st_blocks},
        {"blksize", status.st_blksize},
        {"atime", status.st_atime},
        {"mtime", status.st_mtime},
        {"ctime", status.st_ctime},
        {"mode", status.st_mode},
    };
    const char *name = value_string(array);

    for (int i = 0; i < COUNT_OF(fields); i++) {
        if (!Tcl_SetVar2Ex(interp, name, fields[i].key, number_new_integer(fields[i].value),
                           TCL_LEAVE_ERR_MSG)) {
            return TCL_ERROR;
        }
    }
    return Tcl_SetVar2(interp, name, "type", type_name(status.st_mode), TCL_LEAVE_ERR_MSG)
               ? TCL_OK
               : TCL_ERROR;
}

int file_stat_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return store_status(interp, objv[1], objv[objc - 1], true);
}

int file_lstat_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return store_status(interp, objv[1], objv[objc - 1], false);
}

/* In the order that utimensat takes them. */
typedef enum Stamp { ACCESSED, MODIFIED } Stamp;

static int set_time(Interp *interp, const char *path, Stamp stamp, Tcl_Obj *seconds)
{
    struct timespec times[] = {{.tv_nsec = UTIME_OMIT}, {.tv_nsec = UTIME_OMIT}};
    Tcl_WideInt time;
    NativePath native;

    if (Tcl_GetWideIntFromObj(interp, seconds, &time) != TCL_OK ||
        path_to_native(interp, path, &native) != TCL_OK) {
        return TCL_ERROR;
    }
    times[stamp] = (struct timespec){.tv_sec = time};
    if (utimensat(AT_FDCWD, native.text, times, 0) != 0) {
        return error_posix(interp, "could not set %s time for file \"%s\"",
                           stamp == ACCESSED ? "access" : "modification", path);
    }
    return TCL_OK;
}

static int file_time(Interp *interp, int objc, Tcl_Obj *const objv[], Stamp stamp)
{
    struct stat status;

    if (objc == 3 && (file_status(interp, objv[1], true, &status) != TCL_OK ||
                      set_time(interp, value_string(objv[1]), stamp, objv[2]) != TCL_OK)) {
        return TCL_ERROR;
    }
    if (file_status(interp, objv[1], true, &status) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, stamp == ACCESSED ? status.st_atime : status.st_mtime);
}

int file_atime_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return file_time(interp, objc, objv, ACCESSED);
}

int file_mtime_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return file_time(interp, objc, objv, MODIFIED);
}

int file_readlink_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const char *path = value_string(objv[objc - 1]);
    NativePath native;
    NativePath target;

    if (path_to_native(interp, path, &native) != TCL_OK) {
        return TCL_ERROR;
    }

    ssize_t size = readlink(native.text, target.text, PATH_MAX);

    if (size < 0) {
        return error_posix(interp, "could not read link \"%s\"", path);
    }
    target.text[size] = '\0';
    return result_set(interp, text_from_system(target.text));
}
