/* File names: their parts, tilde expansion, and their normal form. */

#ifndef PATH_H
#define PATH_H

#include "interp.h"

#include <limits.h>

/* A name for system calls. One that is too long is cut where they still refuse it, and a NUL in
 * it stays two bytes, so that neither names another file. */
typedef struct NativePath {
    char text[PATH_MAX + 1];
} NativePath;

/* Fails only if a leading tilde cannot be expanded. `interp` may be NULL here and below. */
int path_to_native(Interp *interp, const char *path, NativePath *native);

static inline bool path_is_absolute(const char *path)
{
    return path[0] == '/' || path[0] == '~';
}

/* These return a new value: as `file split`, and as `file join`. */
Tcl_Obj *path_split(const char *path);
Tcl_Obj *path_join(int count, Tcl_Obj *const parts[]);
/* Adds one more name to an unshared path, as `file join` does. */
void path_append(Tcl_Obj *path, const char *part);

/* These return a new value, or NULL after an error. */
Tcl_Obj *path_expand_tilde(Interp *interp, const char *path);
Tcl_Obj *path_dirname(Interp *interp, const char *path);
Tcl_Obj *path_tail(Interp *interp, const char *path);
/* Absolute, with no `.` or `..`, and no symbolic link but in its last part. */
Tcl_Obj *path_normalize(Interp *interp, const char *path);
Tcl_Obj *path_working_directory(Interp *interp);

/* Where the extension begins, or the end of the string. */
const char *path_extension(const char *path);

#endif
