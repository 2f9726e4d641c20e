/* Where packages are looked for, and what else `tcl::pkgconfig` says of this build. */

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

static const char *const settings[][2] = {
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
};

static int pkgconfig_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const subcommands[] = {"get", "list", NULL};
    int lists;

    if (Tcl_GetIndexFromObj(interp, objv[1], subcommands, "subcommand", 0, &lists) != TCL_OK) {
        return TCL_ERROR;
    }
    if (objc != (lists ? 2 : 3)) {
        Tcl_WrongNumArgs(interp, 2, objv, lists ? NULL : "key");
        return TCL_ERROR;
    }
    for (int i = 0; i < COUNT_OF(settings); i++) {
        if (lists) {
            Tcl_AppendElement(interp, settings[i][0]);
        } else if (value_is(objv[2], settings[i][0])) {
            return result_set_string(interp, settings[i][1]);
        }
    }
    return lists ? TCL_OK
                 : error_about(interp, "TCL LOOKUP CONFIG", value_string(objv[2]), "key not known");
}

const Builtin configuration_commands[] = {
    {"pkgconfig", pkgconfig_cmd, 1, 2, .usage = "subcommand ?arg?"},
    {0},
};
