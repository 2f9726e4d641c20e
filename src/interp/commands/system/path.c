/* File names: their parts, tilde expansion, and their normal form. */

#include "path.h"

#include "account.h"
#include "environment.h"
#include "posix.h"

#include "io/encoding.h"
#include "list.h"

#include <stdlib.h>
#include <unistd.h>

static const char *skip_slashes(const char *at)
{
    return at + strspn(at, "/");
}

Tcl_Obj *path_split(const char *path)
{
    Tcl_Obj *parts = Tcl_NewListObj(0, NULL);

    if (*path == '/') {
        Tcl_ListObjAppendElement(NULL, parts, Tcl_NewStringObj("/", 1));
    }
    for (const char *at = skip_slashes(path); *at;) {
        size_t size = strcspn(at, "/");
        /* Further in, a tilde is part of a name and must stay so. */
        Tcl_Obj *part = Tcl_NewStringObj(*at == '~' && at != path ? "./" : "", -1);

        Tcl_AppendToObj(part, at, (int)size);
        Tcl_ListObjAppendElement(NULL, parts, part);
        at = skip_slashes(at + size);
    }
    return parts;
}

void path_append(Tcl_Obj *path, const char *part)
{
    if (path_is_absolute(part)) {
        Tcl_SetStringObj(path, "/", *part == '/');
    } else if (*value_string(path) && strncmp(part, "./~", 3) == 0) {
        part += 2;
    }
    for (const char *at = skip_slashes(part); *at;) {
        size_t size = strcspn(at, "/");

        if (*value_string(path) && path->bytes[path->length - 1] != '/') {
            Tcl_AppendToObj(path, "/", 1);
        }
        Tcl_AppendToObj(path, at, (int)size);
        at = skip_slashes(at + size);
    }
}

Tcl_Obj *path_join(int count, Tcl_Obj *const parts[])
{
    Tcl_Obj *path = Tcl_NewObj();

    for (int i = 0; i < count; i++) {
        path_append(path, value_string(parts[i]));
    }
    return path;
}

static Tcl_Obj *home_of(Interp *interp, const char *user)
{
    Account account;
    Tcl_Obj *home = NULL;

    if (!*user) {
        home = environment_get("HOME");
        if (!home) {
            error_format(interp, "TCL VALUE PATH HOMELESS",
                         "couldn't find HOME environment variable to expand path");
        }
    } else if (account_find_user(user, 0, &account)) {
        home = Tcl_DuplicateObj(account.home);
        account_free(&account);
    } else {
        error_format(interp, "TCL VALUE PATH NOUSER", "user \"%s\" doesn't exist", user);
    }
    return home;
}

Tcl_Obj *path_expand_tilde(Interp *interp, const char *path)
{
    if (*path != '~') {
        return Tcl_NewStringObj(path, -1);
    }

    size_t size = strcspn(path, "/");
    Tcl_Obj *user = Tcl_NewStringObj(path + 1, (int)size - 1);
    Tcl_Obj *home = home_of(interp, value_string(user));

    value_free(user);
    if (home) {
        Tcl_AppendToObj(home, path + size + (value_is(home, "/") && path[size]), -1);
    }
    return home;
}

/* Tcl takes `name/` for `name`, even if that is no directory. */
static size_t without_final_slashes(const char *path)
{
    size_t size = strlen(path);

    while (size > 1 && path[size - 1] == '/') {
        size--;
    }
    return size;
}

int path_to_native(Interp *interp, const char *path, NativePath *native)
{
    Tcl_Obj *expanded = *path == '~' ? path_expand_tilde(interp, path) : NULL;
    Queue bytes = {0};

    if (*path == '~' && !expanded) {
        return TCL_ERROR;
    }
    path = expanded ? value_string(expanded) : path;

    size_t size = without_final_slashes(path);

    if (ascii_span(path, size) < size && !strstr(path, "\xC0\x80")) {
        encoding_encode(encoding_system(), path, size, &bytes);
        if (!bytes.overflowed) {
            path = bytes.bytes;
            size = bytes.end;
        }
    }
    size = size < PATH_MAX ? size : PATH_MAX;
    memcpy(native->text, path, size);
    native->text[size] = '\0';
    queue_free(&bytes);
    if (expanded) {
        value_free(expanded);
    }
    return TCL_OK;
}

/* A home directory that stands alone is expanded, since its parent has no other name. */
static Tcl_Obj *split_for_parent(Interp *interp, const char *path)
{
    if (*path != '~' || *skip_slashes(path + strcspn(path, "/"))) {
        return path_split(path);
    }

    Tcl_Obj *home = path_expand_tilde(interp, path);
    Tcl_Obj *parts = home ? path_split(value_string(home)) : NULL;

    if (home) {
        value_free(home);
    }
    return parts;
}

static bool is_root(const List *parts)
{
    return parts->count == 1 && path_is_absolute(value_string(parts->items[0]));
}

Tcl_Obj *path_dirname(Interp *interp, const char *path)
{
    Tcl_Obj *split = split_for_parent(interp, path);

    if (!split) {
        return NULL;
    }

    const List *parts = list_of(NULL, split);
    int count = is_root(parts) ? 1 : parts->count - 1;
    Tcl_Obj *parent = count > 0 ? path_join(count, parts->items) : Tcl_NewStringObj(".", 1);

    value_free(split);
    return parent;
}

Tcl_Obj *path_tail(Interp *interp, const char *path)
{
    Tcl_Obj *split = split_for_parent(interp, path);

    if (!split) {
        return NULL;
    }

    const List *parts = list_of(NULL, split);
    Tcl_Obj *tail = parts->count == 0 || is_root(parts)
                        ? Tcl_NewObj()
                        : Tcl_DuplicateObj(parts->items[parts->count - 1]);

    value_free(split);
    return tail;
}

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path, '.');

    return dot && !strchr(dot, '/') ? dot : path + strlen(path);
}

Tcl_Obj *path_working_directory(Interp *interp)
{
    char *native = getcwd(NULL, 0);

    if (!native) {
        error_posix(interp, "error getting working directory name");
        return NULL;
    }

    Tcl_Obj *directory = text_from_system(native);

    free(native);
    return directory;
}

/* Replaces the longest start of an absolute path that exists with its real name. */
static void resolve_links(Tcl_Obj *path)
{
    char *native = text_to_system(value_string(path));
    char *cut = native + strlen(native);
    char *real = NULL;

    /* Nothing longer can exist. */
    cut = cut - native < PATH_MAX ? cut : memrchr(native, '/', PATH_MAX);
    for (; cut && cut > native; cut = memrchr(native, '/', (size_t)(cut - native))) {
        char held = *cut;

        *cut = '\0';
        real = realpath(native, NULL);
        *cut = held;
        if (real) {
            break;
        }
    }
    if (real && !strstr(path->bytes, "\xC0\x80")) {
        Tcl_Obj *start = text_from_system(real);
        Tcl_Obj *rest = text_from_system(cut + (*cut && value_is(start, "/")));

        Tcl_SetStringObj(path, value_string(start), -1);
        Tcl_AppendObjToObj(path, rest);
        value_free(start);
        value_free(rest);
    }
    free(real);
    free(native);
}

static void add_normal_part(Tcl_Obj *normal, const char *part, size_t size, bool last)
{
    bool parent = size == 2 && memcmp(part, "..", 2) == 0;

    if (parent || last) {
        resolve_links(normal);
    }
    if (parent) {
        int cut = (int)(strrchr(value_string(normal), '/') - normal->bytes);

        Tcl_SetObjLength(normal, cut > 0 ? cut : 1);
    } else if (size != 1 || *part != '.') {
        Tcl_AppendToObj(normal, "/", !value_is(normal, "/"));
        Tcl_AppendToObj(normal, part, (int)size);
    }
}

Tcl_Obj *path_normalize(Interp *interp, const char *path)
{
    Tcl_Obj *expanded = path_expand_tilde(interp, path);

    if (!expanded || !*path) {
        return expanded;
    }
    path = value_string(expanded);

    Tcl_Obj *normal = *path == '/' ? Tcl_NewStringObj("/", 1) : path_working_directory(interp);

    for (const char *at = skip_slashes(path); normal && *at;) {
        size_t size = strcspn(at, "/");
        const char *next = skip_slashes(at + size);

        add_normal_part(normal, at, size, !*next && strcmp(at, ".") != 0);
        at = next;
    }
    value_free(expanded);
    return normal;
}

static void free_path_type(Tcl_Obj *path)
{
    value_release(path->internalRep.otherValuePtr);
}

static void copy_path_type(Tcl_Obj *path, Tcl_Obj *copy)
{
    copy->internalRep.otherValuePtr = value_retain(path->internalRep.otherValuePtr);
    copy->typePtr = path->typePtr;
}

/* Only keeps the normal form alive for the caller who borrowed it. */
static const Tcl_ObjType path_type = {"path", free_path_type, copy_path_type, NULL, NULL};

Tcl_Obj *Tcl_FSGetNormalizedPath(Tcl_Interp *interp, Tcl_Obj *path)
{
    Tcl_Obj *normal = path_normalize(interp, value_string(path));

    if (!normal) {
        return NULL;
    }
    if (path->typePtr == &path_type &&
        value_is(path->internalRep.otherValuePtr, value_string(normal))) {
        value_free(normal);
    } else {
        value_clear_type(path);
        path->typePtr = &path_type;
        path->internalRep.otherValuePtr = value_retain(normal);
    }
    return path->internalRep.otherValuePtr;
}

Tcl_Obj *Tcl_FSGetCwd(Tcl_Interp *interp)
{
    Tcl_Obj *directory = path_working_directory(interp);

    return directory ? value_retain(directory) : NULL;
}

char *Tcl_TranslateFileName(Tcl_Interp *interp, const char *path, Tcl_DString *result)
{
    Tcl_Obj *expanded = path_expand_tilde(interp, path);

    if (!expanded) {
        return NULL;
    }

    Tcl_Obj *joined = path_join(1, &expanded);

    Tcl_DStringInit(result);
    Tcl_DStringAppend(result, value_string(joined), -1);
    value_free(joined);
    value_free(expanded);
    return result->string;
}
