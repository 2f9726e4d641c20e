/* Modules: packages that are one file named NAME-VERSION.tm, and the path that leads to them. */

#include "database.h"
#include "library.h"
#include "list.h"
#include "version.h"

static void path_finish(Interp *interp, void *data)
{
    (void)interp;
    value_assign(data, NULL);
}

/* The list of directories, in the order in which they are searched. */
static const Attachment path_attachment = {sizeof(Tcl_Obj *), path_finish};

static bool is_inside(Tcl_Obj *inner, Tcl_Obj *outer)
{
    const char *prefix = value_string(outer);

    return strncmp(value_string(inner), prefix, (size_t)outer->length) == 0 &&
           inner->bytes[outer->length] == '/';
}

/* No directory may be inside another, or a module could be found under two names. */
static int check_apart(Interp *interp, const List *path, Tcl_Obj *directory)
{
    for (int i = 0; i < path->count; i++) {
        bool is_above = is_inside(path->items[i], directory);

        if (is_above || is_inside(directory, path->items[i])) {
            return error_format(interp, NULL, "%s is %s of existing module path %s.",
                                value_string(directory), is_above ? "ancestor" : "subdirectory",
                                value_string(path->items[i]));
        }
    }
    return TCL_OK;
}

/* Adds all of them or none. `interp` may be NULL. */
static int add_directories(Interp *interp, Tcl_Obj **path, int count, Tcl_Obj *const directories[])
{
    Tcl_Obj *longer = value_retain(Tcl_DuplicateObj(*path));
    int status = TCL_OK;

    for (int i = 0; i < count && status == TCL_OK; i++) {
        if (library_search(longer, directories[i]) < 0) {
            status = check_apart(interp, list_of(NULL, longer), directories[i]);
            Tcl_ListObjReplace(NULL, longer, 0, 0, 1, &directories[i]);
        }
    }
    if (status == TCL_OK) {
        value_assign(path, longer);
    }
    value_release(longer);
    return status;
}

/* Frees a list that has no references. */
static int add_list(Interp *interp, Tcl_Obj **path, Tcl_Obj *directories)
{
    const List *list = list_of(NULL, value_retain(directories));
    int status = add_directories(interp, path, list->count, list->items);

    value_release(directories);
    return status;
}

/* A new list of the directories that modules are kept in below `root`. */
static Tcl_Obj *directories_below(Tcl_Obj *root)
{
    Tcl_Obj *directories = Tcl_NewListObj(0, NULL);
    char tail[] = "tcl8/8.0";

    for (int minor = TCL_MINOR_VERSION; minor >= 0; minor--) {
        tail[sizeof tail - 2] = (char)('0' + minor);
        Tcl_ListObjAppendElement(NULL, directories, library_join(root, tail));
    }
    Tcl_ListObjAppendElement(NULL, directories, library_join(root, "tcl8/site-tcl"));
    return directories;
}

static void add_system_directories(Interp *interp, Tcl_Obj **path)
{
    Tcl_Obj *library = library_global(interp, "tcl_library", NULL);

    if (library) {
        /* Debian keeps Tcl's own modules here. */
        Tcl_Obj *own = library_join(library, "tcl8");

        add_list(NULL, path, Tcl_NewListObj(1, &own));
    }
    Tcl_Obj *roots = library_global(interp, "tcl_pkgPath", NULL);
    const List *list = roots ? list_of(NULL, roots) : NULL;

    for (int i = list ? list->count - 1 : -1; i >= 0; i--) {
        add_list(NULL, path, directories_below(list->items[i]));
    }
}

static void add_user_directories(Interp *interp, Tcl_Obj **path)
{
    for (int minor = TCL_MINOR_VERSION; minor >= 0; minor--) {
        for (const char *separator = "._"; *separator; separator++) {
            char name[sizeof "TCL8.0_TM_PATH"];

            snprintf(name, sizeof name, "TCL8%c%c_TM_PATH", *separator, '0' + minor);
            add_list(NULL, path,
                     library_split_path(Tcl_GetVar2(interp, "env", name, TCL_GLOBAL_ONLY)));
        }
    }
}

static Tcl_Obj **module_path(Interp *interp)
{
    Tcl_Obj **path = interp_attachment(interp, &path_attachment);

    if (!*path) {
        *path = value_retain(Tcl_NewListObj(0, NULL));
        add_system_directories(interp, path);
        add_user_directories(interp, path);
    }
    return path;
}

void modules_set_path(Interp *interp, Tcl_Obj *directories)
{
    value_assign(interp_attachment(interp, &path_attachment), directories);
}

static int path_add_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return add_directories(interp, module_path(interp), objc - 1, objv + 1);
}

static int path_list_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    (void)objv;
    return result_set(interp, *module_path(interp));
}

static int path_remove_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj **path = module_path(interp);

    value_assign(path, Tcl_DuplicateObj(*path));
    for (int i = 1; i < objc; i++) {
        int position = library_search(*path, objv[i]);

        if (position >= 0) {
            Tcl_ListObjReplace(NULL, *path, position, 1, 0, NULL);
        }
    }
    return TCL_OK;
}

static int roots_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *roots = list_snapshot(interp, objv[objc - 1]);
    int status = roots ? TCL_OK : TCL_ERROR;

    for (int i = 0; status == TCL_OK && i < list_of(NULL, roots)->count; i++) {
        status = library_call(interp, "file normalize", list_of(NULL, roots)->items[i], NULL);
        if (status == TCL_OK) {
            Tcl_Obj *directories = directories_below(Tcl_GetObjResult(interp));

            Tcl_ResetResult(interp);
            status = add_list(interp, module_path(interp), directories);
        }
    }
    value_assign(&roots, NULL);
    return status;
}

typedef struct Request {
    Tcl_Obj *name;
    /* The length of the part of the name before its last word. */
    int prefix_length;
    int count;
    Tcl_Obj *const *requirements;
    bool satisfied;
} Request;

static bool is_module_name(const char *at, const char *end)
{
    const char *start = at;

    while (at < end) {
        Tcl_UniChar character;
        bool first = at == start;

        at += Tcl_UtfToUniChar(at, &character);
        if (character != '_' && !Tcl_UniCharIsAlpha(character) &&
            (first || !(character == ':' || Tcl_UniCharIsDigit(character)))) {
            return false;
        }
    }
    return end > start;
}

/* An offer that is already there wins. */
static void offer_module(Interp *interp, Tcl_Obj *name, Tcl_Obj *version, Tcl_Obj *file)
{
    Package *package = package_find_or_create(interp, name);

    if (package_find_offer(package, version)) {
        return;
    }
    const char *provide[] = {"package", "provide", value_string(name), value_string(version)};
    const char *source[] = {"source", "-encoding", "utf-8", value_string(file)};
    char *first = Tcl_Merge(COUNT_OF(provide), provide);
    char *second = Tcl_Merge(COUNT_OF(source), source);

    package_offer(package, version, Tcl_ObjPrintf("%s;%s", first, second));
    Tcl_Free(first);
    Tcl_Free(second);
}

static void consider_file(Interp *interp, Request *request, Tcl_Obj *file)
{
    const char *slash = strrchr(value_string(file), '/');
    const char *dash = slash ? strchr(slash, '-') : NULL;
    const char *extension = dash ? strrchr(dash, '.') : NULL;

    if (!extension) {
        return;
    }
    Tcl_Obj *name =
        value_retain(Tcl_NewStringObj(value_string(request->name), request->prefix_length));
    Tcl_Obj *version = value_retain(Tcl_NewStringObj(dash + 1, (int)(extension - dash - 1)));

    Tcl_AppendToObj(name, slash + 1, (int)(dash - slash - 1));
    const char *text = value_string(name);

    if (is_module_name(text, text + name->length) && version_check(NULL, version) == TCL_OK) {
        offer_module(interp, name, version, file);
        request->satisfied |= value_is(request->name, text) &&
                              version_satisfies(version, request->count, request->requirements);
    }
    value_release(name);
    value_release(version);
}

/* Offers all the modules in the directory below `root` that the requested one would be in. */
static void search_below(Interp *interp, Request *request, Tcl_Obj *root)
{
    Tcl_Obj *directory = Tcl_DuplicateObj(root);
    const char *word = value_string(request->name);

    request->prefix_length = 0;
    for (const char *colons; (colons = strstr(word, "::")); word = colons + 2) {
        Tcl_AppendToObj(directory, "/", 1);
        Tcl_AppendToObj(directory, word, (int)(colons - word));
        request->prefix_length += (int)(colons + 2 - word);
    }
    Tcl_Obj *files = library_ask_list(interp, "glob -nocomplain -directory", directory,
                                      Tcl_NewStringObj("*.tm", -1), NULL);
    const List *list = files ? list_of(NULL, files) : NULL;

    for (int i = 0; list && i < list->count; i++) {
        consider_file(interp, request, list->items[i]);
    }
    value_assign(&files, NULL);
}

/* The first argument is the handler to go on with if no module will do. */
static int unknown_handler_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Request request = {objv[2], 0, objc - 3, objv + 3, false};

    if (requirements_check(interp, request.count, request.requirements) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *path = list_snapshot(NULL, *module_path(interp));

    for (int i = 0; i < list_of(NULL, path)->count; i++) {
        search_below(interp, &request, list_of(NULL, path)->items[i]);
    }
    value_release(path);
    if (request.satisfied || value_is(objv[1], "")) {
        return TCL_OK;
    }
    Tcl_Obj *parts[] = {objv[1], value_retain(Tcl_NewListObj(objc - 2, objv + 2))};
    int status = Tcl_EvalObjEx(interp, Tcl_ConcatObj(COUNT_OF(parts), parts), 0);

    value_release(parts[1]);
    return status;
}

const Builtin module_path_commands[] = {
    {"add", path_add_cmd, 0, .most = ANY},
    {"list", path_list_cmd, 0, 0, .usage = ""},
    {"remove", path_remove_cmd, 0, .most = ANY},
    {0},
};

const Builtin module_commands[] = {
    {"UnknownHandler", unknown_handler_cmd, 2, ANY, .usage = "original name ?arg ...?"},
    {"path", NULL, 1, ANY, "subcommand ?arg ...?", .subcommands = module_path_commands},
    {"roots", roots_cmd, 1, 1, .usage = "paths"},
    {0},
};
