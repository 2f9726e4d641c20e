/* The subcommands of `file` that copy, rename and delete. */

#include "commands.h"
#include "posix.h"
#include "tree.h"

#include "io/encoding.h"

#include <errno.h>
#include <unistd.h>

/* Returns the index of the first word after the options, or -1. */
static int read_force(Interp *interp, int objc, Tcl_Obj *const objv[], bool *force)
{
    static const char *const options[] = {"-force", "--", NULL};
    int i = 1;

    *force = false;
    for (int last = false; !last && i < objc && *value_string(objv[i]) == '-'; i++) {
        if (Tcl_GetIndexFromObj(interp, objv[i], options, "option", TCL_EXACT, &last) != TCL_OK) {
            return -1;
        }
        *force |= !last;
    }
    return i;
}

static int error_deleting(Interp *interp, const char *native)
{
    int error = errno;
    Tcl_Obj *name = text_from_system(native);

    errno = error;
    error_posix(interp, "error deleting \"%s\"", value_string(name));
    value_free(name);
    return TCL_ERROR;
}

static int delete_file(Interp *interp, const char *path, bool force)
{
    NativePath native;
    NativePath culprit;
    struct stat status;

    if (path_to_native(interp, path, &native) != TCL_OK) {
        return TCL_ERROR;
    }
    if ((lstat(native.text, &status) == 0 &&
         (S_ISDIR(status.st_mode) ? rmdir : unlink)(native.text) == 0) ||
        errno == ENOENT) {
        return TCL_OK;
    }
    if (errno != ENOTEMPTY && errno != EEXIST) {
        return error_posix(interp, "error deleting \"%s\"", path);
    }
    if (force) {
        return tree_remove(interp, native.text, &culprit) ? TCL_OK
                                                          : error_deleting(interp, culprit.text);
    }
    return error_format(interp, "POSIX EEXIST {file already exists}",
                        "error deleting \"%s\": directory not empty", path);
}

int file_delete_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    bool force;
    int first = read_force(interp, objc, objv, &force);
    int status = first < 0 ? TCL_ERROR : TCL_OK;

    for (int i = first; i < objc && status == TCL_OK; i++) {
        status = delete_file(interp, value_string(objv[i]), force);
    }
    return status;
}

typedef struct Move {
    Interp *interp;
    const char *verb;
    bool copies;
    bool force;
    const char *source;
    const char *target;
    NativePath from;
    NativePath to;
} Move;

/* Says which file errno concerns. */
static int error_moving(const Move *move, const char *native)
{
    int error = errno;
    Tcl_Obj *culprit = text_from_system(native);

    errno = error;
    if (strcmp(native, move->from.text) == 0) {
        error_posix(move->interp, "error %s \"%s\"", move->verb, move->source);
    } else if (strcmp(native, move->to.text) == 0) {
        error_posix(move->interp, "error %s \"%s\" to \"%s\"", move->verb, move->source,
                    move->target);
    } else {
        error_posix(move->interp, "error %s \"%s\" to \"%s\": \"%s\"", move->verb, move->source,
                    move->target, value_string(culprit));
    }
    value_free(culprit);
    return TCL_ERROR;
}

/* Returns TCL_BREAK if the two are one file, and there is nothing to do. */
static int check_overwrite(const Move *move, const struct stat *source, const struct stat *target)
{
    if (!move->force) {
        errno = EEXIST;
        return error_moving(move, move->to.text);
    }
    if (source->st_ino == target->st_ino && source->st_dev == target->st_dev) {
        return TCL_BREAK;
    }
    if (S_ISDIR(source->st_mode) != S_ISDIR(target->st_mode)) {
        bool directory = S_ISDIR(source->st_mode);

        return error_format(move->interp, NULL, "can't overwrite %s \"%s\" with %s \"%s\"",
                            directory ? "file" : "directory", move->target,
                            directory ? "directory" : "file", move->source);
    }
    return TCL_OK;
}

/* A file is replaced only by a whole copy, so one that fails loses nothing. */
static bool copy_over_file(const Move *move, NativePath *culprit)
{
    NativePath partial;
    const char *slash = strrchr(move->to.text, '/');
    int directory = slash ? (int)(slash + 1 - move->to.text) : 0;

    /* With the time in it, the name is not that of what a killed process left behind. */
    snprintf(partial.text, sizeof partial.text, "%.*s.tcl_copy_%d_%lld", directory, move->to.text,
             (int)gettid(), (long long)posix_monotonic_nanoseconds());
    if (tree_copy(move->interp, move->from.text, partial.text, culprit) &&
        rename(partial.text, move->to.text) == 0) {
        return true;
    }

    int error = errno;

    unlink(partial.text);
    if (strcmp(culprit->text, partial.text) == 0) {
        *culprit = move->to;
    }
    errno = error;
    return false;
}

static int copy_across(const Move *move, bool replaces_file)
{
    NativePath culprit;

    if (!(replaces_file ? copy_over_file(move, &culprit)
                        : tree_copy(move->interp, move->from.text, move->to.text, &culprit))) {
        return error_moving(move, culprit.text);
    }
    if (!move->copies && !tree_remove(move->interp, move->from.text, &culprit)) {
        return error_posix(move->interp, "can't unlink \"%s\"", move->source);
    }
    return TCL_OK;
}

static int move_file(Move *move)
{
    struct stat source;
    struct stat target;

    if (path_to_native(move->interp, move->source, &move->from) != TCL_OK ||
        path_to_native(move->interp, move->target, &move->to) != TCL_OK) {
        return TCL_ERROR;
    }
    if (lstat(move->from.text, &source) != 0) {
        return error_moving(move, move->from.text);
    }

    bool exists = lstat(move->to.text, &target) == 0;
    int status = exists            ? check_overwrite(move, &source, &target)
                 : errno == ENOENT ? TCL_OK
                                   : error_moving(move, move->to.text);

    if (status != TCL_OK) {
        return status == TCL_BREAK ? TCL_OK : status;
    }
    if (!move->copies && rename(move->from.text, move->to.text) == 0) {
        return TCL_OK;
    }
    if (move->copies || errno == EXDEV) {
        return copy_across(move, exists && !S_ISDIR(target.st_mode));
    }
    if (errno == EINVAL) {
        return error_format(move->interp, NULL,
                            "error renaming \"%s\" to \"%s\": trying to rename a volume or move a "
                            "directory into itself",
                            move->source, move->target);
    }
    errno = errno == ENOTEMPTY ? EEXIST : errno;
    return error_moving(move, move->to.text);
}

static int move_into(Move *move, Tcl_Obj *directory)
{
    Tcl_Obj *tail = path_tail(move->interp, move->source);

    if (!tail) {
        return TCL_ERROR;
    }

    Tcl_Obj *target = path_join(2, (Tcl_Obj *[]){directory, tail});

    move->target = value_string(target);

    int status = move_file(move);

    value_free(target);
    value_free(tail);
    return status;
}

static int move_files(Interp *interp, int objc, Tcl_Obj *const objv[], bool copies)
{
    Move move = {interp, copies ? "copying" : "renaming", .copies = copies};
    int first = read_force(interp, objc, objv, &move.force);
    Tcl_Obj *target = objv[objc - 1];
    struct stat status;

    if (first < 0) {
        return TCL_ERROR;
    }
    if (objc - first < 2) {
        return error_usage(interp, objv, "?-option value ...? source ?source ...? target");
    }
    if (file_status(NULL, target, true, &status) != TCL_OK || !S_ISDIR(status.st_mode)) {
        if (objc - first > 2) {
            return error_format(interp, "POSIX ENOTDIR {not a directory}",
                                "error %s: target \"%s\" is not a directory", move.verb,
                                value_string(target));
        }
        move.source = value_string(objv[first]);
        move.target = value_string(target);
        return move_file(&move);
    }
    for (int i = first; i < objc - 1; i++) {
        move.source = value_string(objv[i]);
        if (move_into(&move, target) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

int file_copy_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return move_files(interp, objc, objv, true);
}

int file_rename_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return move_files(interp, objc, objv, false);
}
