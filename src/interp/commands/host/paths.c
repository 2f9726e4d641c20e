/* File names and the status of files, from C. */

#include "list.h"
#include "system/path.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

Tcl_PathType Tcl_GetPathType(const char *path)
{
    return path_is_absolute(path) ? TCL_PATH_ABSOLUTE : TCL_PATH_RELATIVE;
}

Tcl_PathType Tcl_FSGetPathType(Tcl_Obj *path)
{
    return Tcl_GetPathType(value_string(path));
}

void Tcl_SplitPath(const char *path, int *count, const char ***parts)
{
    Tcl_Obj *list = path_split(path);

    Tcl_SplitList(NULL, value_string(list), count, parts);
    value_discard(list);
}

Tcl_Obj *Tcl_FSSplitPath(Tcl_Obj *path, int *length)
{
    Tcl_Obj *list = path_split(value_string(path));

    if (length) {
        *length = list_of(NULL, list)->count;
    }
    return list;
}

char *Tcl_JoinPath(int count, const char *const *parts, Tcl_DString *result)
{
    Tcl_Obj *path = Tcl_NewObj();

    for (int i = 0; i < count; i++) {
        path_append(path, parts[i]);
    }
    Tcl_DStringAppend(result, value_string(path), -1);
    value_discard(path);
    return result->string;
}

Tcl_Obj *Tcl_FSJoinPath(Tcl_Obj *list, int count)
{
    const List *parts = list_of(NULL, list);

    if (!parts) {
        return NULL;
    }
    return path_join(count >= 0 && count < parts->count ? count : parts->count, parts->items);
}

Tcl_Obj *Tcl_FSJoinToPath(Tcl_Obj *base, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *path = path_join(base != NULL, &base);

    for (int i = 0; i < objc; i++) {
        path_append(path, value_string(objv[i]));
    }
    return path;
}

static void free_native(Tcl_Obj *path)
{
    free(path->internalRep.otherValuePtr);
}

static void copy_as_string(Tcl_Obj *original, Tcl_Obj *copy)
{
    (void)original;
    copy->typePtr = NULL;
}

/* A normalised name that keeps its form for system calls. */
static const Tcl_ObjType native_type = {"native path", free_native, copy_as_string, NULL, NULL};

const void *Tcl_FSGetNativePath(Tcl_Obj *path)
{
    static const char nul[] = "\xC0\x80";
    Tcl_Obj *normal = strstr(value_string(path), nul) ? NULL : Tcl_FSGetNormalizedPath(NULL, path);

    if (normal && normal->typePtr != &native_type) {
        NativePath native;

        path_to_native(NULL, value_string(normal), &native);
        size_t size = strlen(native.text) + 1;

        value_clear_type(normal);
        normal->typePtr = &native_type;
        normal->internalRep.otherValuePtr = memcpy(memory_allocate(size), native.text, size);
    }
    return normal ? normal->internalRep.otherValuePtr : NULL;
}

/* A home directory that cannot be found is a file that is not there. */
static bool to_native(const char *path, NativePath *native)
{
    if (path_to_native(NULL, path, native) != TCL_OK) {
        errno = ENOENT;
        return false;
    }
    return true;
}

int Tcl_Access(const char *path, int mode)
{
    NativePath native;

    return to_native(path, &native) ? access(native.text, mode) : -1;
}

int Tcl_FSAccess(Tcl_Obj *path, int mode)
{
    return Tcl_Access(value_string(path), mode);
}

Tcl_StatBuf *Tcl_AllocStatBuf(void)
{
    return memory_zeroed(sizeof(Tcl_StatBuf));
}

int Tcl_Stat(const char *path, struct stat *status)
{
    NativePath native;

    return to_native(path, &native) ? stat(native.text, status) : -1;
}

int Tcl_FSStat(Tcl_Obj *path, Tcl_StatBuf *status)
{
    return Tcl_Stat(value_string(path), status);
}

int Tcl_FSLstat(Tcl_Obj *path, Tcl_StatBuf *status)
{
    NativePath native;

    return to_native(value_string(path), &native) ? lstat(native.text, status) : -1;
}

int Tcl_Chdir(const char *path)
{
    NativePath native;

    return to_native(path, &native) ? chdir(native.text) : -1;
}

int Tcl_FSChdir(Tcl_Obj *path)
{
    return Tcl_Chdir(value_string(path));
}

char *Tcl_GetCwd(Tcl_Interp *interp, Tcl_DString *result)
{
    Tcl_Obj *directory = path_working_directory(interp);

    if (!directory) {
        return NULL;
    }
    Tcl_DStringInit(result);
    Tcl_DStringAppend(result, value_string(directory), -1);
    value_discard(directory);
    return result->string;
}
