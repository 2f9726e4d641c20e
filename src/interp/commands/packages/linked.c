/* Packages that are linked into the program, which are all that `load` can load. */

#include "linked.h"

#include "interps/children.h"

#include <pthread.h>
#include <strings.h>

/* Once it is in the list it never changes, and lasts as long as the process. */
typedef struct Linked {
    const struct Linked *older;
    Tcl_PackageInitProc *init;
    Tcl_PackageInitProc *safe_init;
    char prefix[];
} Linked;

static pthread_mutex_t adding = PTHREAD_MUTEX_INITIALIZER;
static _Atomic(const Linked *) newest;

/* The packages that one interpreter has, oldest first. */
typedef struct Loaded {
    const Linked **packages;
    int count;
    int capacity;
} Loaded;

static void loaded_finish(Interp *interp, void *data)
{
    (void)interp;
    free(((Loaded *)data)->packages);
}

static const Attachment loaded_attachment = {sizeof(Loaded), loaded_finish};

static bool is_loaded(const Interp *interp, const Linked *package)
{
    const Loaded *loaded = interp_find_attachment(interp, &loaded_attachment);

    for (int i = 0; loaded && i < loaded->count; i++) {
        if (loaded->packages[i] == package) {
            return true;
        }
    }
    return false;
}

static void mark_loaded(Interp *interp, const Linked *package)
{
    Loaded *loaded = interp_attachment(interp, &loaded_attachment);

    if (!is_loaded(interp, package)) {
        loaded->packages = memory_grow(loaded->packages, loaded->count, &loaded->capacity,
                                       sizeof *loaded->packages);
        loaded->packages[loaded->count++] = package;
    }
}

static const Linked *find_package(const char *prefix)
{
    const Linked *package = newest;

    while (package && strcasecmp(package->prefix, prefix) != 0) {
        package = package->older;
    }
    return package;
}

void Tcl_StaticPackage(Tcl_Interp *interp, const char *prefix, Tcl_PackageInitProc *init,
                       Tcl_PackageInitProc *safeInit)
{
    pthread_mutex_lock(&adding);
    const Linked *package = find_package(prefix);

    if (!package || package->init != init || package->safe_init != safeInit) {
        size_t size = strlen(prefix) + 1;
        Linked *added = memory_allocate(sizeof *added + size);

        *added = (Linked){newest, init, safeInit};
        memcpy(added->prefix, prefix, size);
        newest = package = added;
    }
    pthread_mutex_unlock(&adding);
    if (interp) {
        mark_loaded(interp, package);
    }
}

static void describe(Tcl_Obj *list, const Linked *package)
{
    Tcl_Obj *fields[] = {Tcl_NewObj(), Tcl_NewStringObj(package->prefix, -1)};

    Tcl_ListObjAppendElement(NULL, list, Tcl_NewListObj(COUNT_OF(fields), fields));
}

Tcl_Obj *linked_describe(Interp *interp)
{
    const Loaded *loaded = interp ? interp_find_attachment(interp, &loaded_attachment) : NULL;
    Tcl_Obj *list = Tcl_NewListObj(0, NULL);

    for (int i = loaded ? loaded->count - 1 : -1; i >= 0; i--) {
        describe(list, loaded->packages[i]);
    }
    for (const Linked *package = interp ? NULL : newest; package; package = package->older) {
        describe(list, package);
    }
    return list;
}

static int load_into(Interp *interp, Interp *target, const Linked *package)
{
    Tcl_PackageInitProc *init = target->safe ? package->safe_init : package->init;

    if (!init && target->safe) {
        return error_format(interp, "TCL OPERATION LOAD UNSAFE",
                            "can't use package in a safe interpreter: no %s_SafeInit procedure",
                            package->prefix);
    }
    if (!init) {
        return error_format(interp, "TCL OPERATION LOAD ENTRYPOINT",
                            "can't attach package to interpreter: no %s_Init procedure",
                            package->prefix);
    }
    interp_enter(target);
    int status = init(target);

    if (status == TCL_OK) {
        mark_loaded(target, package);
    } else {
        Tcl_TransferResult(target, status, interp);
    }
    interp_leave(target);
    return status;
}

/* The options are about shared libraries, so they change nothing. Returns -1 after an error. */
static int skip_options(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"-global", "-lazy", "--", NULL};
    enum { LAST = 2 };
    int option = 0;
    int at = 1;

    while (at < objc - 1 && option != LAST && *value_string(objv[at]) == '-') {
        if (Tcl_GetIndexFromObj(interp, objv[at++], options, "option", 0, &option) != TCL_OK) {
            return -1;
        }
    }
    if (at == objc || objc - at > 3) {
        error_usage(interp, objv, "?-global? ?-lazy? ?--? fileName ?packageName? ?interp?");
        return -1;
    }
    return at;
}

int linked_load_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int at = skip_options(interp, objc, objv);

    if (at < 0) {
        return TCL_ERROR;
    }
    if (!value_is(objv[at], "")) {
        return error_unsupported(interp, "loading shared libraries");
    }
    if (at + 1 == objc || value_is(objv[at + 1], "")) {
        return error_format(interp, "TCL OPERATION LOAD NOLIBRARY",
                            "must specify either file name or package name");
    }
    Interp *target = at + 2 < objc ? child_find(interp, objv[at + 2]) : interp;
    const Linked *package = find_package(value_string(objv[at + 1]));

    if (!target) {
        return TCL_ERROR;
    }
    if (!package) {
        return error_format(interp, "TCL OPERATION LOAD NOTSTATIC",
                            "package \"%s\" isn't loaded statically", value_string(objv[at + 1]));
    }
    return is_loaded(target, package) ? TCL_OK : load_into(interp, target, package);
}
