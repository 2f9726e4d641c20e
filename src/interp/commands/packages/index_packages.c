/* `pkg_mkIndex`: a pkgIndex.tcl of what files provide, found by running each in a child. */

#include "indexer.h"

#include "command.h"
#include "dict.h"
#include "interps/children.h"
#include "library.h"
#include "linked.h"
#include "list.h"

#define USAGE                                                                                  \
    "should be\n\"pkg_mkIndex ?-direct? ?-lazy? ?-load pattern? ?-verbose? ?--? dir ?pattern " \
    "...?\""

typedef struct Survey {
    Interp *interp;
    Tcl_Obj *directory;
    bool lazy;
    bool verbose;
    /* Matches the linked packages that each child is given; or NULL. */
    Tcl_Obj *preload;
    /* A dict from the list of a name and a version to entries for indexer_append_offer. */
    Tcl_Obj *offers;
} Survey;

/* Returns where the directory is named, or -1 after an error. */
static int read_options(Survey *survey, int objc, Tcl_Obj *const objv[])
{
    int at = 1;

    for (; at < objc && *value_string(objv[at]) == '-'; at++) {
        if (value_is(objv[at], "--")) {
            at++;
            break;
        }
        if (value_is(objv[at], "-lazy")) {
            survey->lazy = true;
        } else if (value_is(objv[at], "-verbose")) {
            survey->verbose = true;
        } else if (value_is(objv[at], "-load")) {
            survey->preload = ++at < objc ? objv[at] : NULL;
        } else if (!value_is(objv[at], "-direct")) {
            error_format(survey->interp, NULL, "unknown flag %s: " USAGE, value_string(objv[at]));
            return -1;
        }
    }
    if (at >= objc) {
        error_format(survey->interp, NULL, "wrong # args: " USAGE);
        return -1;
    }
    return at;
}

/* Uses up a new `message`. */
static void report(const Survey *survey, bool wanted, Tcl_Obj *message)
{
    if (wanted) {
        library_test(survey->interp, "tclLog", message, NULL);
    } else {
        value_discard(message);
    }
}

static int do_nothing(ClientData unused, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)unused, (void)interp, (void)objc, (void)objv;
    return TCL_OK;
}

static int package_alone(ClientData package, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return objc > 1 && value_is(objv[1], "require") ? TCL_OK
                                                    : builtin_call(package, interp, objc, objv);
}

/* A file must run without the packages that it needs, or they would count as its own. */
static void prepare_child(const Survey *survey, Interp *child, Tcl_Obj *path)
{
    Tcl_Obj *linked = value_retain(linked_describe(NULL));
    const Builtin *package = command_builtin(Tcl_FindCommand(child, "package", NULL, 0));

    Tcl_CreateObjCommand(child, "package", package_alone, (ClientData)package, NULL);
    Tcl_CreateObjCommand(child, "unknown", do_nothing, NULL, NULL);
    Tcl_CreateObjCommand(child, "auto_import", do_nothing, NULL, NULL);
    for (int i = 0; survey->preload && i < list_of(NULL, linked)->count; i++) {
        Tcl_Obj *prefix = list_of(NULL, list_of(NULL, linked)->items[i])->items[1];

        if (Tcl_StringCaseMatch(value_string(prefix), value_string(survey->preload), true)) {
            library_test(survey->interp, "load {}", prefix, path, NULL);
        }
    }
    value_release(linked);
}

/* Adds the items of `answer`, which is from library_ask, and releases it. */
static void add_answer(Tcl_Obj *list, Tcl_Obj *answer)
{
    if (answer) {
        Tcl_ListObjAppendList(NULL, list, answer);
        value_release(answer);
    }
}

static void add_exports(Interp *child, const char *home, Tcl_Obj *commands)
{
    Tcl_Namespace *space = Tcl_FindNamespace(child, home, NULL, 0);
    Tcl_Obj *patterns = value_retain(Tcl_NewListObj(0, NULL));

    if (space) {
        Tcl_AppendExportList(child, space, patterns);
    }
    for (int i = 0; i < list_of(NULL, patterns)->count; i++) {
        const char *pattern = value_string(list_of(NULL, patterns)->items[i]);

        add_answer(commands, library_ask(child, "::tcl::info::commands",
                                         Tcl_ObjPrintf("%s::%s", home, pattern), NULL));
    }
    value_release(patterns);
}

/* Each of the next two gives the caller a reference to a dict whose keys are what the child has. */

static Tcl_Obj *public_commands(Interp *child)
{
    Tcl_Obj *names = value_retain(Tcl_NewListObj(0, NULL));
    Tcl_Obj *spaces = value_retain(Tcl_NewStringObj("::", -1));
    Tcl_Obj *found = value_retain(Tcl_NewDictObj());

    add_answer(names, library_ask(child, "::tcl::info::commands ::*", NULL));
    for (int i = 0; i < list_of(NULL, spaces)->count; i++) {
        Tcl_Obj *space = list_of(NULL, spaces)->items[i];

        add_exports(child, value_string(space), names);
        add_answer(spaces, library_ask(child, "::tcl::namespace::children", space, NULL));
    }
    for (int i = 0; i < list_of(NULL, names)->count; i++) {
        Tcl_Obj *key = value_retain(indexer_key(value_string(list_of(NULL, names)->items[i])));

        Tcl_DictObjPut(NULL, found, key, key);
        value_release(key);
    }
    value_release(spaces);
    value_release(names);
    return found;
}

static Tcl_Obj *provided_packages(Interp *child)
{
    Tcl_Obj *names = value_retain(Tcl_NewListObj(0, NULL));
    Tcl_Obj *found = value_retain(Tcl_NewDictObj());

    add_answer(names, library_ask(child, "package names", NULL));
    for (int i = 0; i < list_of(NULL, names)->count; i++) {
        Tcl_Obj *name = list_of(NULL, names)->items[i];
        const char *version = Tcl_PkgPresent(child, value_string(name), NULL, 0);

        if (version) {
            Tcl_Obj *key =
                value_retain(Tcl_NewListObj(2, (Tcl_Obj *[]){name, Tcl_NewStringObj(version, -1)}));

            Tcl_DictObjPut(NULL, found, key, name);
            value_release(key);
        }
    }
    value_release(names);
    return found;
}

static int compare_strings(const void *left, const void *right)
{
    return strcmp(value_string(*(Tcl_Obj *const *)left), value_string(*(Tcl_Obj *const *)right));
}

/* A sorted list of the keys that `before`, which may be NULL, lacks. It releases `after`, and the
 * caller owns one reference. */
static Tcl_Obj *new_keys(Tcl_Obj *before, Tcl_Obj *after)
{
    Tcl_Obj *keys = value_retain(Tcl_NewListObj(0, NULL));
    Tcl_DictSearch search;
    Tcl_Obj *key;
    int done;

    for (Tcl_DictObjFirst(NULL, after, &search, &key, NULL, &done); !done;
         Tcl_DictObjNext(&search, &key, NULL, &done)) {
        if (!before || !dict_find(dict_of(NULL, before), key)) {
            Tcl_ListObjAppendElement(NULL, keys, key);
        }
    }
    List *list = list_edit(NULL, keys, 0);

    qsort(list->items, (size_t)list->count, sizeof *list->items, compare_strings);
    value_release(after);
    return keys;
}

static void record_file(const Survey *survey, Tcl_Obj *file, Tcl_Obj *packages, Tcl_Obj *commands)
{
    Tcl_Obj *fields[] = {file, Tcl_NewStringObj("source", -1), commands};
    Tcl_Obj *entry = value_retain(Tcl_NewListObj(COUNT_OF(fields), fields));
    const char *name = value_string(file);
    int count = list_of(NULL, packages)->count;

    for (int i = 0; i < count; i++) {
        Tcl_Obj *package = list_of(NULL, packages)->items[i];
        Tcl_Obj *entries = dict_find(dict_of(NULL, survey->offers), package);

        entries = entries ? Tcl_DuplicateObj(entries) : Tcl_NewObj();
        Tcl_ListObjAppendElement(NULL, entries, entry);
        Tcl_DictObjPut(NULL, survey->offers, package, entries);
    }
    report(survey, survey->verbose, Tcl_ObjPrintf("successful sourcing of %s", name));
    report(survey, survey->verbose,
           Tcl_ObjPrintf("packages provided were %s", value_string(packages)));
    report(survey, count > 1,
           Tcl_ObjPrintf("warning: \"%s\" provides more than one package (%s)", name,
                         value_string(packages)));
    report(survey, survey->verbose, Tcl_ObjPrintf("processed %s", name));
    value_release(entry);
}

/* A file that fails is left out. */
static void run_file(const Survey *survey, Interp *child, Tcl_Obj *file)
{
    Tcl_Obj *old_packages = provided_packages(child);
    Tcl_Obj *old_commands = survey->lazy ? public_commands(child) : NULL;

    if (library_call(child, "source", library_join(survey->directory, value_string(file)), NULL) ==
        TCL_OK) {
        Tcl_Obj *packages = new_keys(old_packages, provided_packages(child));
        Tcl_Obj *commands = survey->lazy ? new_keys(old_commands, public_commands(child))
                                         : value_retain(Tcl_NewObj());

        record_file(survey, file, packages, commands);
        value_release(packages);
        value_release(commands);
    } else {
        report(survey, survey->verbose,
               Tcl_ObjPrintf("warning: error while sourcing %s: %s", value_string(file),
                             Tcl_GetStringResult(child)));
    }
    value_release(old_packages);
    value_assign(&old_commands, NULL);
}

static int survey_file(const Survey *survey, Tcl_Obj *file)
{
    Interp *interp = survey->interp;
    const char *name = value_string(file);

    if (Tcl_StringMatch(name, "*.so")) {
        return error_unsupported(interp, "indexing shared libraries");
    }
    Tcl_Obj *path = value_retain(Tcl_ObjPrintf("indexer%lu", thread_new_id(interp->thread)));
    Interp *child = child_create(interp, path, interp->safe);

    if (child) {
        interp_enter(child);
        prepare_child(survey, child, path);
        run_file(survey, child, file);
        library_test(interp, "interp delete", path, NULL);
        interp_leave(child);
    }
    value_release(path);
    return child ? interp_poll(interp) : TCL_ERROR;
}

static int write_index(const Survey *survey)
{
    Tcl_Obj *packages = new_keys(NULL, value_retain(survey->offers));
    Tcl_Obj *text = Tcl_NewStringObj("# Tcl package index file, version 1.1\n"
                                     "# Written by pkg_mkIndex. Whoever sources it sets $dir to\n"
                                     "# the directory that it is in.\n\n",
                                     -1);

    for (int i = 0; i < list_of(NULL, packages)->count; i++) {
        Tcl_Obj *package = list_of(NULL, packages)->items[i];
        Tcl_Obj *entries = dict_find(dict_of(NULL, survey->offers), package);
        const List *fields = list_of(NULL, package);

        indexer_append_offer(text, fields->items[0], fields->items[1], entries);
        Tcl_AppendToObj(text, "\n", 1);
    }
    value_release(packages);
    return indexer_write(survey->interp, survey->directory, "pkgIndex.tcl", text);
}

int pkg_mkindex_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Survey survey = {.interp = interp};
    int at = read_options(&survey, objc, objv);
    Tcl_Obj *files =
        at < 0 ? NULL
               : indexer_find_files(interp, objv[at], objc - at - 1, objv + at + 1, "*.tcl *.so");
    int status = TCL_OK;

    if (!files) {
        return TCL_ERROR;
    }
    survey.directory = objv[at];
    survey.offers = value_retain(Tcl_NewDictObj());
    for (int i = 0; status == TCL_OK && i < list_of(NULL, files)->count; i++) {
        Tcl_Obj *file = list_of(NULL, files)->items[i];

        status = value_is(file, "pkgIndex.tcl") ? TCL_OK : survey_file(&survey, file);
    }
    if (status == TCL_OK) {
        status = write_index(&survey);
    }
    value_release(survey.offers);
    value_release(files);
    return status;
}
