/* Where packages are looked for, and what `pkgconfig` says of this build and of extensions. */

#include "dict.h"
#include "groups.h"
#include "library.h"
#include "list.h"

#include <stdlib.h>

/* The defaults are Debian's. Only packages are read from Tcl's library, never its own scripts. */
#ifndef TCLSNAP_TCL_LIBRARY
#define TCLSNAP_TCL_LIBRARY "/usr/share/tcltk/tcl8.6"
#endif
#ifndef TCLSNAP_PACKAGE_PATH
#define TCLSNAP_PACKAGE_PATH                                                                      \
    "/usr/local/lib/tcltk:/usr/local/share/tcltk:/usr/lib/tcltk:/usr/share/tcltk:/usr/lib/tcltk/" \
    "tcl8.6:/usr/lib"
#endif

static const char *library_directory(void)
{
    const char *chosen = getenv("TCL_LIBRARY");

    return chosen && *chosen ? chosen : TCLSNAP_TCL_LIBRARY;
}

static Tcl_Obj *package_directories(void)
{
    const char *chosen = getenv("TCLSNAP_PACKAGE_PATH");

    return library_split_path(chosen ? chosen : TCLSNAP_PACKAGE_PATH);
}

void package_make_library(Interp *interp)
{
    if (!interp->safe) {
        Tcl_SetVar2(interp, "tcl_library", NULL, library_directory(), TCL_GLOBAL_ONLY);
    }
}

void package_make_pkg_path(Interp *interp)
{
    if (!interp->safe) {
        Tcl_SetVar2Ex(interp, "tcl_pkgPath", NULL, package_directories(), TCL_GLOBAL_ONLY);
    }
}

static void add_directory(Tcl_Obj *path, Tcl_Obj *directory)
{
    value_retain(directory);
    if (library_search(path, directory) < 0) {
        Tcl_ListObjAppendElement(NULL, path, directory);
    }
    value_release(directory);
}

/* Uses up `directories`, and ignores it if it is no list. */
static void add_directories(Tcl_Obj *path, Tcl_Obj *directories)
{
    const List *list = list_of(NULL, value_retain(directories));

    for (int i = 0; list && i < list->count; i++) {
        add_directory(path, list->items[i]);
    }
    value_release(directories);
}

void package_make_auto_path(Interp *interp)
{
    if (interp->safe) {
        return;
    }
    const char *own = getenv("TCLLIBPATH");
    const char *library = library_directory();
    const char *slash = strrchr(library, '/');
    Tcl_Obj *path = Tcl_NewListObj(0, NULL);

    add_directories(path, Tcl_NewStringObj(own ? own : "", -1));
    add_directory(path, Tcl_NewStringObj(library, -1));
    if (slash && slash > library && !getenv("TCLSNAP_PACKAGE_PATH")) {
        add_directory(path, Tcl_NewStringObj(library, (int)(slash - library)));
    }
    add_directories(path, package_directories());
    Tcl_SetVar2Ex(interp, "auto_path", NULL, path, TCL_GLOBAL_ONLY);
}

#ifdef __OPTIMIZE__
#define OPTIMIZED "1"
#else
#define OPTIMIZED "0"
#endif

static const Tcl_Config build_settings[] = {
    {"debug", "0"},
    {"threaded", "1"},
    {"profiled", "0"},
    {"64bit", sizeof(void *) == 8 ? "1" : "0"},
    {"optimized", OPTIMIZED},
    {"mem_debug", "0"},
    {"compile_debug", "0"},
    {"compile_stats", "0"},
    {"scriptdir,runtime", TCLSNAP_TCL_LIBRARY},
    {"scriptdir,install", TCLSNAP_TCL_LIBRARY},
    {0},
};

/* A dict that no script sees. The caller owns one reference. */
static Tcl_Obj *read_settings(const Tcl_Config *settings, Tcl_Encoding encoding)
{
    Tcl_Obj *known = value_retain(Tcl_NewDictObj());

    for (; settings->key && *settings->key; settings++) {
        Tcl_Obj *key = value_retain(Tcl_NewStringObj(settings->key, -1));
        Tcl_DString text;

        Tcl_ExternalToUtfDString(encoding, settings->value, -1, &text);
        Tcl_DictObjPut(NULL, known, key, text_from_dstring(&text));
        value_release(key);
    }
    return known;
}

static int list_keys(Interp *interp, Tcl_Obj *known)
{
    Tcl_Obj *keys = Tcl_NewListObj(0, NULL);
    Tcl_DictSearch search;
    Tcl_Obj *key;
    int done;

    for (Tcl_DictObjFirst(NULL, known, &search, &key, NULL, &done); !done;
         Tcl_DictObjNext(&search, &key, NULL, &done)) {
        Tcl_ListObjAppendElement(NULL, keys, key);
    }
    return result_set(interp, keys);
}

static int query_settings(ClientData known, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const subcommands[] = {"get", "list", NULL};
    int lists;

    if (objc < 2 || objc > 3) {
        return error_usage(interp, objv, "subcommand ?arg?");
    }
    if (Tcl_GetIndexFromObj(interp, objv[1], subcommands, "subcommand", 0, &lists) != TCL_OK) {
        return TCL_ERROR;
    }
    if (objc != (lists ? 2 : 3)) {
        Tcl_WrongNumArgs(interp, 2, objv, lists ? NULL : "key");
        return TCL_ERROR;
    }
    if (lists) {
        return list_keys(interp, known);
    }
    Tcl_Obj *value = dict_find(dict_of(NULL, known), objv[2]);

    return value ? result_set(interp, value)
                 : error_about(interp, "TCL LOOKUP CONFIG", value_string(objv[2]), "key not known");
}

static void release_settings(ClientData known)
{
    value_release(known);
}

void Tcl_RegisterConfig(Tcl_Interp *interp, const char *package, const Tcl_Config *settings,
                        const char *encoding)
{
    Tcl_Obj *name = value_retain(Tcl_ObjPrintf("::%s::pkgconfig", package));
    Tcl_Obj *known = read_settings(settings, Tcl_GetEncoding(NULL, encoding));

    if (!Tcl_CreateObjCommand(interp, value_string(name), query_settings, known,
                              release_settings)) {
        value_release(known);
    }
    value_release(name);
}

static int pkgconfig_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *known = read_settings(build_settings, NULL);
    int status = query_settings(known, interp, objc, objv);

    value_release(known);
    return status;
}

const Builtin configuration_commands[] = {
    {"pkgconfig", pkgconfig_cmd, 0, .most = ANY},
    {0},
};
