/* Finding packages through the pkgIndex.tcl files in and directly below `auto_path`. */

#include "library.h"
#include "list.h"

typedef struct Search {
    Interp *interp;
    /* A list of the directories still to search, the next one last. */
    Tcl_Obj *waiting;
    /* Dicts whose keys are the directories that have ever waited, and the indexes read. */
    Tcl_Obj *known;
    Tcl_Obj *read;
} Search;

/* Returns whether the key was new. */
static bool remember(Tcl_Obj *set, Tcl_Obj *key)
{
    Tcl_Obj *found;

    Tcl_DictObjGet(NULL, set, key, &found);
    return !found && Tcl_DictObjPut(NULL, set, key, key) == TCL_OK;
}

/* An index may extend `auto_path`, as tcllib's does. */
static void follow_auto_path(Search *search)
{
    Tcl_Obj *path = library_global(search->interp, "auto_path", NULL);
    const List *directories = path ? list_of(NULL, path) : NULL;

    for (int i = 0; directories && i < directories->count; i++) {
        if (remember(search->known, directories->items[i])) {
            Tcl_ListObjAppendElement(NULL, search->waiting, directories->items[i]);
        }
    }
}

/* A broken index is logged, and hides no other package. */
static void read_index(Search *search, Tcl_Obj *file)
{
    Interp *interp = search->interp;
    const char *path = value_string(file);
    const char *slash = strrchr(path, '/');

    if (!slash || !remember(search->read, file)) {
        return;
    }
    Tcl_Obj *directory = Tcl_NewStringObj(path, slash == path ? 1 : (int)(slash - path));

    if (library_source_index(interp, directory, file) == TCL_ERROR) {
        Outcome failure = outcome_take(interp);

        if (library_test(interp, "file readable", file, NULL)) {
            library_call(interp, "tclLog",
                         Tcl_ObjPrintf("error reading package index file %s: %s", path,
                                       failure.result ? value_string(failure.result) : ""),
                         NULL);
        }
        outcome_discard(failure);
    }
    Tcl_ResetResult(interp);
}

static void read_indexes(Search *search, Tcl_Obj *directory, const char *pattern)
{
    Tcl_Obj *files = library_ask_list(search->interp, "glob -nocomplain -directory", directory,
                                      Tcl_NewStringObj(pattern, -1), NULL);
    const List *list = files ? list_of(NULL, files) : NULL;

    for (int i = 0; list && i < list->count; i++) {
        read_index(search, list->items[i]);
    }
    value_assign(&files, NULL);
}

/* The path is searched from its end, so that the offers of earlier directories replace those of
 * later ones. */
static int package_search_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Search search = {interp, value_retain(Tcl_NewObj()), value_retain(Tcl_NewDictObj()),
                     value_retain(Tcl_NewDictObj())};

    (void)objc;
    (void)objv;
    follow_auto_path(&search);
    for (int last; (last = list_of(NULL, search.waiting)->count - 1) >= 0;) {
        Tcl_Obj *directory = value_retain(list_of(NULL, search.waiting)->items[last]);

        Tcl_ListObjReplace(NULL, search.waiting, last, 1, 0, NULL);
        read_indexes(&search, directory, "*/pkgIndex.tcl");
        read_indexes(&search, directory, "pkgIndex.tcl");
        value_release(directory);
        follow_auto_path(&search);
    }
    value_release(search.waiting);
    value_release(search.known);
    value_release(search.read);
    return interp_poll(interp);
}

/* `entry` is a list: a file, `source` or `load`, and the commands that the file defines. */
static int defer_file(Interp *interp, Tcl_Obj *directory, Tcl_Obj *package, Tcl_Obj *entry)
{
    const List *fields = list_of(interp, entry);

    if (!fields || fields->count < 3) {
        return fields ? TCL_OK : TCL_ERROR;
    }
    Tcl_Obj *words[] = {fields->items[1], library_join(directory, value_string(fields->items[0])),
                        package};
    Tcl_Obj *script = value_retain(Tcl_NewListObj(value_is(words[0], "load") ? 3 : 2, words));
    Tcl_Obj *commands = list_snapshot(interp, fields->items[2]);
    int status = commands ? TCL_OK : TCL_ERROR;

    for (int i = 0; status == TCL_OK && i < list_of(NULL, commands)->count; i++) {
        if (!Tcl_SetVar2Ex(interp, "auto_index", value_string(list_of(NULL, commands)->items[i]),
                           script, TCL_GLOBAL_ONLY | TCL_LEAVE_ERR_MSG)) {
            status = TCL_ERROR;
        }
    }
    value_assign(&commands, NULL);
    value_release(script);
    return status;
}

/* What the indexes that `pkg_mkIndex -lazy` writes call: the package counts as provided, and each
 * of its files is read when one of its commands is first used. */
static int package_setup_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int status = library_call(interp, "package provide", objv[2], objv[3], NULL);
    Tcl_Obj *entries = status == TCL_OK ? list_snapshot(interp, objv[objc - 1]) : NULL;

    if (!entries) {
        return TCL_ERROR;
    }
    for (int i = 0; status == TCL_OK && i < list_of(NULL, entries)->count; i++) {
        status = defer_file(interp, objv[1], objv[2], list_of(NULL, entries)->items[i]);
    }
    value_release(entries);
    return status;
}

const Builtin index_commands[] = {
    {"tclPkgSetup", package_setup_cmd, 4, 4, .usage = "dir pkg version files"},
    {"tclPkgUnknown", package_search_cmd, 1, ANY, .usage = "name ?arg ...?"},
    {0},
};
