/* `unknown`, and loading a command on first use, as `auto_index` and tclIndex files say. */

#include "eval.h"
#include "indexer.h"
#include "library.h"
#include "list.h"
#include "text.h"

/* A call of `unknown` that is loading its command. It lives on the C stack. */
typedef struct Loading {
    const struct Loading *outer;
    Tcl_Obj *name;
} Loading;

typedef struct Autoloader {
    /* The `auto_path` whose indexes have been read, or NULL. */
    Tcl_Obj *indexed_path;
    const Loading *loading;
} Autoloader;

static void autoloader_finish(Interp *interp, void *data)
{
    (void)interp;
    value_assign(&((Autoloader *)data)->indexed_path, NULL);
}

static const Attachment autoloader_attachment = {sizeof(Autoloader), autoloader_finish};

static Autoloader *autoloader_of(Interp *interp)
{
    return interp_attachment(interp, &autoloader_attachment);
}

/* A new list of the keys that `auto_index` may have for a name. Global commands have no colons. */
static Tcl_Obj *qualify(const char *name, const char *namespace)
{
    Tcl_Obj *keys = Tcl_NewListObj(0, NULL);
    Tcl_Obj *tidy = value_retain(Tcl_NewObj());
    int separators = 0;

    for (const char *colons; (colons = strstr(name, "::")); name = colons + strspn(colons, ":")) {
        Tcl_AppendToObj(tidy, name, (int)(colons - name) + 2);
        separators++;
    }
    Tcl_AppendToObj(tidy, name, -1);
    const char *text = value_string(tidy);
    bool absolute = strncmp(text, "::", 2) == 0;

    if (!absolute && strcmp(namespace, "::") != 0) {
        Tcl_ListObjAppendElement(NULL, keys, Tcl_ObjPrintf("%s::%s", namespace, text));
    }
    Tcl_ListObjAppendElement(NULL, keys,
                             separators == absolute
                                 ? Tcl_NewStringObj(name, -1)
                                 : Tcl_ObjPrintf("%s%s", absolute ? "" : "::", text));
    value_release(tidy);
    return keys;
}

static int auto_qualify_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    return result_set(interp, qualify(value_string(objv[1]), value_string(objv[2])));
}

/* In the first version of the format, each line names a command and its file. */
static void read_old_index(Interp *interp, Tcl_Obj *directory, Tcl_Channel channel, Tcl_Obj *line)
{
    for (Tcl_SetStringObj(line, "", 0); Tcl_GetsObj(channel, line) >= 0;
         Tcl_SetStringObj(line, "", 0)) {
        const List *fields = *value_string(line) == '#' ? NULL : list_of(NULL, line);

        if (fields && fields->count == 2) {
            Tcl_Obj *words[] = {Tcl_NewStringObj("source", -1),
                                library_join(directory, value_string(fields->items[1]))};

            Tcl_SetVar2Ex(interp, "auto_index", value_string(fields->items[0]),
                          Tcl_NewListObj(COUNT_OF(words), words), TCL_GLOBAL_ONLY);
        }
    }
}

static int read_index(Interp *interp, Tcl_Obj *directory)
{
    Tcl_Obj *file = value_retain(library_join(directory, "tclIndex"));
    Tcl_Obj *line = value_retain(Tcl_NewObj());
    Tcl_Channel channel = interp->safe ? NULL : Tcl_FSOpenFileChannel(NULL, file, "r", 0);
    int status = TCL_OK;

    if (interp->safe) {
        /* It cannot look at the file first. */
        library_source_index(interp, directory, file);
        Tcl_ResetResult(interp);
    }
    if (!channel) {
        goto done;
    }
    Tcl_GetsObj(channel, line);
    if (value_is(line, "# Tcl autoload index file, version 2.0")) {
        status = library_source_index(interp, directory, file);
    } else if (value_is(line, "# Tcl autoload index file: each line identifies a Tcl")) {
        read_old_index(interp, directory, channel, line);
    } else {
        status = error_format(interp, NULL, "%s isn't a proper Tcl index file", value_string(file));
    }
    Tcl_Close(NULL, channel);
done:
    value_release(line);
    value_release(file);
    return status;
}

/* Does nothing if `auto_path` is as it was last time. The index of Tcl's own library is left out,
 * since what it would load is built in. */
static int read_indexes(Interp *interp, bool *changed)
{
    Autoloader *autoloader = autoloader_of(interp);
    Tcl_Obj *path = library_global(interp, "auto_path", NULL);

    *changed = path && !(autoloader->indexed_path && text_equal(autoloader->indexed_path, path));
    if (!*changed) {
        return TCL_OK;
    }
    value_assign(&autoloader->indexed_path, path);
    path = list_snapshot(interp, path);
    int status = path ? TCL_OK : TCL_ERROR;

    for (int i = path ? list_of(NULL, path)->count - 1 : -1; i >= 0 && status == TCL_OK; i--) {
        Tcl_Obj *directory = list_of(NULL, path)->items[i];
        Tcl_Obj *library = library_global(interp, "tcl_library", NULL);

        if (!library || !text_equal(library, directory)) {
            status = read_index(interp, directory);
        }
    }
    value_assign(&path, NULL);
    return status;
}

static int auto_load_index_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    bool changed;

    (void)objc;
    (void)objv;
    return read_indexes(interp, &changed) == TCL_OK ? result_set_integer(interp, changed)
                                                    : TCL_ERROR;
}

static int load_entry(Interp *interp, Tcl_Obj *key, bool *loaded)
{
    Tcl_Obj *script = library_global(interp, "auto_index", value_string(key));
    int status = script ? library_call(interp, "namespace eval ::", script, NULL) : TCL_OK;

    *loaded = script && command_find(interp, key, interp->global);
    return status;
}

static int load_any_entry(Interp *interp, Tcl_Obj *keys, bool *loaded)
{
    int status = TCL_OK;

    for (int i = 0; i < list_of(NULL, keys)->count && status == TCL_OK && !*loaded; i++) {
        status = load_entry(interp, list_of(NULL, keys)->items[i], loaded);
    }
    return status;
}

/* The one command that is a procedure, because tcltest makes its own from the body. */
static int define_parray(Interp *interp)
{
    static const char body[] = "\n"
                               "    upvar 1 $a shown\n"
                               "    if {![array exists shown]} {\n"
                               "        return -code error \"\\\"$a\\\" isn't an array\"\n"
                               "    }\n"
                               "    set keys [lsort [array names shown $pattern]]\n"
                               "    set widths [lmap key $keys {string length ${a}($key)}]\n"
                               "    set line \"%-[::tcl::mathfunc::max 1 {*}$widths]s = %s\"\n"
                               "    foreach key $keys {\n"
                               "        puts stdout [format $line ${a}($key) $shown($key)]\n"
                               "    }\n";
    int status =
        library_call(interp, "proc ::parray {a {pattern *}}", Tcl_NewStringObj(body, -1), NULL);
    Command *command = Tcl_FindCommand(interp, "::parray", NULL, 0);

    if (status == TCL_OK && command) {
        command->flags |= COMMAND_PROVIDED;
    }
    return status;
}

/* It is made on first use, since scripts have namespaces of their own named `pkg`. */
static bool define_pkg_create(Interp *interp, Tcl_Obj *name)
{
    static const Builtin create = {"create", pkg_create_cmd, 0, .most = ANY};
    const char *text = value_string(name);

    text += strspn(text, ":");
    if (strcmp(text, "pkg::create") != 0 && strcmp(text, "tcl::Pkg::Create") != 0) {
        return false;
    }
    Command *command =
        Tcl_CreateObjCommand(interp, *text == 'p' ? "::pkg::create" : "::tcl::Pkg::Create",
                             builtin_call, (ClientData)&create, NULL);

    if (command) {
        command->flags |= COMMAND_PROVIDED;
    }
    return command != NULL;
}

/* Stock Tcl would load these, so a script may ask for them and check that it got them. */
static int load_from_library(Interp *interp, Tcl_Obj *name, bool *loaded)
{
    if (value_is(name, "parray") || value_is(name, "::parray")) {
        *loaded = true;
        return define_parray(interp);
    }
    *loaded = define_pkg_create(interp, name);
    const Command *command = command_find(interp, name, interp->global);

    for (const Builtin *builtin = utility_commands; command && builtin->name; builtin++) {
        *loaded |= command_builtin(command) == builtin;
    }
    return TCL_OK;
}

static int auto_load_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *namespace =
        objc > 2 && !value_is(objv[2], "") ? objv[2] : interp->frame->namespace->full_name;
    Tcl_Obj *keys = value_retain(qualify(value_string(objv[1]), value_string(namespace)));
    bool loaded = false;
    bool changed = false;

    Tcl_ListObjAppendElement(NULL, keys, objv[1]);
    int status = load_any_entry(interp, keys, &loaded);

    if (status == TCL_OK && !loaded) {
        status = read_indexes(interp, &changed);
    }
    if (status == TCL_OK && changed) {
        status = load_any_entry(interp, keys, &loaded);
    }
    if (status == TCL_OK && !loaded) {
        status = load_from_library(interp, objv[1], &loaded);
    }
    value_release(keys);
    return status == TCL_OK ? result_set_integer(interp, loaded) : status;
}

/* Loads what the index has for the commands that match, in exactly the pattern's namespace. */
static int load_matching(Interp *interp, Tcl_Obj *pattern)
{
    Tcl_Obj *keys = library_ask_list(interp, "array names ::auto_index", pattern, NULL);
    const List *list = keys ? list_of(NULL, keys) : NULL;
    const char *text = value_string(pattern);
    size_t depth = (size_t)(strrchr(text, ':') ? strrchr(text, ':') + 1 - text : 0);
    int status = TCL_OK;
    bool loaded;

    for (int i = 0; list && i < list->count && status == TCL_OK; i++) {
        const char *key = value_string(list->items[i]);

        if (strncmp(key, text, depth) == 0 && !strstr(key + depth, "::") &&
            !command_find(interp, list->items[i], interp->global)) {
            status = load_entry(interp, list->items[i], &loaded);
        }
    }
    value_assign(&keys, NULL);
    return status;
}

static int auto_import_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *patterns = value_retain(
        qualify(value_string(objv[objc - 1]), value_string(interp->frame->namespace->full_name)));
    bool changed;
    int status = read_indexes(interp, &changed);

    for (int i = 0; i < list_of(NULL, patterns)->count && status == TCL_OK; i++) {
        status = load_matching(interp, list_of(NULL, patterns)->items[i]);
    }
    value_release(patterns);
    return status == TCL_OK ? result_set_string(interp, "") : status;
}

static int auto_reset_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    (void)objv;
    value_assign(&autoloader_of(interp)->indexed_path, NULL);
    Tcl_UnsetVar(interp, "auto_index", TCL_GLOBAL_ONLY);
    Tcl_UnsetVar(interp, "auto_execs", TCL_GLOBAL_ONLY);
    return TCL_OK;
}

static int load_unknown(Interp *interp, Tcl_Obj *name, int *loaded)
{
    Autoloader *autoloader = autoloader_of(interp);
    Loading loading = {autoloader->loading, name};

    for (const Loading *outer = loading.outer; outer; outer = outer->outer) {
        if (text_equal(outer->name, name)) {
            return error_format(interp, NULL,
                                "self-referential recursion in \"unknown\" for command \"%s\"",
                                value_string(name));
        }
    }
    autoloader->loading = &loading;
    int status = library_call(interp, "auto_load", name, interp->frame->namespace->full_name, NULL);

    autoloader->loading = loading.outer;
    if (status == TCL_ERROR) {
        error_note(interp, "autoloading \"%s\"", value_string(name));
    }
    return status == TCL_OK ? Tcl_GetBooleanFromObj(interp, Tcl_GetObjResult(interp), loaded)
                            : status;
}

static int unknown_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int loaded = 0;
    int status;

    if (objc > 1 && !library_global(interp, "auto_noload", NULL) &&
        Tcl_FindCommand(interp, "auto_load", NULL, TCL_GLOBAL_ONLY)) {
        status = load_unknown(interp, objv[1], &loaded);
        if (status != TCL_OK) {
            return status;
        }
    }
    if (loaded) {
        return eval_words(interp, NULL, objc - 1, objv + 1);
    }
    if (shorthand_run(interp, objc - 1, objv + 1, &status)) {
        return status;
    }
    return error_no_command(interp, objc > 1 ? objv[1] : interp->thread->empty);
}

const Builtin autoload_commands[] = {
    {"auto_import", auto_import_cmd, 1, 1, .usage = "pattern"},
    {"auto_load", auto_load_cmd, 1, 2, .usage = "cmd ?namespace?"},
    {"auto_load_index", auto_load_index_cmd, 0, 0, .usage = ""},
    {"auto_qualify", auto_qualify_cmd, 2, 2, .usage = "cmd namespace"},
    {"auto_reset", auto_reset_cmd, 0, 0, .usage = ""},
    {"unknown", unknown_cmd, 0, .most = ANY},
    {0},
};
