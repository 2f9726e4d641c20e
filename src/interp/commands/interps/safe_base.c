/* Creating, configuring and deleting the interpreters of the Safe Base. */

#include "safe_base.h"

#include "children.h"
#include "list.h"
#include "packages/library.h"

typedef struct Keeper {
    Tcl_Obj *log_command;
    /* Indexes may extend `auto_path`, so they are read once before it is first handed on. */
    bool has_read_indexes;
} Keeper;

static void keeper_finish(Interp *interp, void *data)
{
    (void)interp;
    value_assign(&((Keeper *)data)->log_command, NULL);
}

static void sandbox_finish(Interp *interp, void *data)
{
    Sandbox *sandbox = data;

    (void)interp;
    value_assign(&sandbox->directories, NULL);
    value_assign(&sandbox->delete_hook, NULL);
}

static const Attachment keeper_attachment = {sizeof(Keeper), keeper_finish};
static const Attachment sandbox_attachment = {sizeof(Sandbox), sandbox_finish};

Sandbox *sandbox_find(Interp *interp, Tcl_Obj *path, Interp **child)
{
    Interp *found = interp->safe ? NULL : child_find(interp, path);
    Sandbox *sandbox = found ? interp_find_attachment(found, &sandbox_attachment) : NULL;

    if (!sandbox) {
        Tcl_ResetResult(interp);
        error_format(interp, NULL,
                     "\"%s\" is not an interpreter managed by ::safe::", value_string(path));
    }
    if (child) {
        *child = found;
    }
    return sandbox;
}

/* Runs `script` with one more word, and ignores what it returns. */
static void notify(Interp *interp, Tcl_Obj *script, Tcl_Obj *word)
{
    Tcl_Obj *parts[] = {script, value_retain(Tcl_NewListObj(1, &word))};
    Outcome outcome = outcome_take(interp);

    if (script && !value_is(script, "")) {
        Tcl_EvalObjEx(interp, Tcl_ConcatObj(COUNT_OF(parts), parts), TCL_EVAL_GLOBAL);
    }
    value_release(parts[1]);
    outcome_restore(interp, outcome);
}

void sandbox_log(Interp *interp, Tcl_Obj *path, const char *kind, Tcl_Obj *message)
{
    const Keeper *keeper = interp_attachment(interp, &keeper_attachment);

    value_retain(message);
    notify(interp, keeper->log_command,
           Tcl_ObjPrintf("%s for slave %s : %s", kind, value_string(path), value_string(message)));
    value_release(message);
}

static Tcl_Obj *new_token(int position)
{
    return Tcl_ObjPrintf("$p(:%d:)", position);
}

/* Returns the directory's position. */
static int admit(Sandbox *sandbox, Tcl_Obj *directory)
{
    int position = library_search(sandbox->directories, directory);

    if (position >= 0) {
        return position;
    }
    Tcl_ListObjAppendElement(NULL, sandbox->directories, directory);
    return list_of(NULL, sandbox->directories)->count - 1;
}

/* Admits each of a list of directories with those below it that match `pattern`, unless that is
 * NULL. Returns a new list of the tokens of the former. */
static Tcl_Obj *admit_all(Interp *interp, Sandbox *sandbox, Tcl_Obj *directories,
                          const char *pattern)
{
    Tcl_Obj *held = directories ? list_snapshot(NULL, directories) : NULL;
    const List *list = held ? list_of(NULL, held) : NULL;
    Tcl_Obj *tokens = Tcl_NewListObj(0, NULL);

    for (int i = 0; list && i < list->count; i++) {
        Tcl_ListObjAppendElement(NULL, tokens, new_token(admit(sandbox, list->items[i])));
        Tcl_Obj *below = pattern ? library_ask(interp, "glob -nocomplain -types d -directory",
                                               list->items[i], Tcl_NewStringObj(pattern, -1), NULL)
                                 : NULL;

        value_release(admit_all(interp, sandbox, below, NULL));
        value_assign(&below, NULL);
    }
    value_assign(&held, NULL);
    return tokens;
}

static Tcl_Obj *admit_defaults(Interp *interp, Sandbox *sandbox)
{
    Keeper *keeper = interp_attachment(interp, &keeper_attachment);
    Tcl_Obj *library = library_global(interp, "tcl_library", NULL);

    if (library) {
        admit(sandbox, library);
    }
    if (!keeper->has_read_indexes) {
        keeper->has_read_indexes = true;
        library_test(interp, "tclPkgUnknown Tcl", NULL);
    }
    return admit_all(interp, sandbox, library_global(interp, "auto_path", NULL), "*");
}

/* An empty list stands for wherever the parent finds packages. Modules are always within reach. */
static void set_access_path(Interp *interp, Interp *child, Sandbox *sandbox, Tcl_Obj *directories)
{
    value_assign(&sandbox->directories, Tcl_NewListObj(0, NULL));
    Tcl_SetVar2Ex(child, "auto_path", NULL,
                  directories && !value_is(directories, "")
                      ? admit_all(interp, sandbox, directories, NULL)
                      : admit_defaults(interp, sandbox),
                  TCL_GLOBAL_ONLY);
    Tcl_SetVar2Ex(child, "tcl_library", NULL, new_token(0), TCL_GLOBAL_ONLY);

    Tcl_Obj *modules = library_ask(interp, "::tcl::tm::path list", NULL);

    modules_set_path(child, admit_all(interp, sandbox, modules, "{*,*/*}"));
    value_assign(&modules, NULL);
    library_test(child, "auto_reset", NULL);
}

static const char *const option_names[] = {"-accessPath", "-statics",      "-nested", "-deleteHook",
                                           "-noStatics",  "-nestedLoadOk", NULL};

enum { ACCESS_PATH, STATICS, NESTED, DELETE_HOOK, NO_STATICS, NESTED_LOAD_OK };

/* Fills in `settings`, whose values are borrowed. */
static int read_options(Interp *interp, int count, Tcl_Obj *const words[], Sandbox *settings)
{
    int status = TCL_OK;
    int option;

    for (int i = 0; i < count && status == TCL_OK; i++) {
        if (Tcl_GetIndexFromObj(interp, words[i], option_names, "flag", 0, &option) != TCL_OK) {
            return TCL_ERROR;
        }
        int *truth = option == STATICS || option == NO_STATICS ? &settings->allows_statics
                                                               : &settings->allows_nested;

        if (option >= NO_STATICS) {
            *truth = option == NESTED_LOAD_OK;
        } else if (++i == count) {
            status = error_format(interp, NULL, "no value given for parameter \"%s\"",
                                  option_names[option]);
        } else if (option == ACCESS_PATH) {
            settings->directories = words[i];
            status = list_of(interp, words[i]) ? TCL_OK : TCL_ERROR;
        } else if (option == DELETE_HOOK) {
            settings->delete_hook = words[i];
        } else {
            status = Tcl_GetBooleanFromObj(interp, words[i], truth);
        }
    }
    return status;
}

static void apply_options(Interp *interp, Interp *child, Sandbox *sandbox, const Sandbox *settings)
{
    sandbox->allows_statics = settings->allows_statics;
    sandbox->allows_nested = settings->allows_nested;
    value_assign(&sandbox->delete_hook, settings->delete_hook);
    if (settings->directories || !sandbox->directories) {
        interp_enter(child);
        set_access_path(interp, child, sandbox, settings->directories);
        interp_leave(child);
    }
}

static int initialise(Interp *interp, Tcl_Obj *path, const Sandbox *settings)
{
    static const char *const mediated[][2] = {
        {"encoding", "::safe::AliasEncoding"}, {"exit", "::safe::interpDelete"},
        {"file", "::safe::AliasFile"},         {"glob", "::safe::AliasGlob"},
        {"source", "::safe::AliasSource"},
    };
    Interp *child = child_find(interp, path);

    if (!child || child == interp) {
        Tcl_ResetResult(interp);
        return error_format(interp, NULL, "\"%s\" is not an interpreter", value_string(path));
    }
    interp_enter(child);
    library_restore(child);
    for (int i = 0; i < COUNT_OF(mediated); i++) {
        Tcl_CreateAliasObj(child, mediated[i][0], interp, mediated[i][1], 1, &path);
    }
    apply_options(interp, child, interp_attachment(child, &sandbox_attachment), settings);
    interp_leave(child);
    return result_set(interp, path);
}

static int create_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int named = objc > 1 && *value_string(objv[1]) != '-';
    Sandbox settings = {.allows_statics = true};

    if (read_options(interp, objc - 1 - named, objv + 1 + named, &settings) != TCL_OK ||
        library_call(interp, "interp create -safe --", named ? objv[1] : NULL, NULL) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *path = result_take(interp);

    sandbox_log(interp, path, "NOTICE", Tcl_NewStringObj("Created", -1));
    int status = initialise(interp, path, &settings);

    value_release(path);
    return status;
}

static int init_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Sandbox settings = {.allows_statics = true};

    return read_options(interp, objc - 2, objv + 2, &settings) == TCL_OK
               ? initialise(interp, objv[1], &settings)
               : TCL_ERROR;
}

static int describe(Interp *interp, const Sandbox *sandbox, int first, int last)
{
    Tcl_Obj *values[] = {Tcl_DuplicateObj(sandbox->directories),
                         number_new_integer(sandbox->allows_statics),
                         number_new_integer(sandbox->allows_nested),
                         sandbox->delete_hook ? sandbox->delete_hook : Tcl_NewObj()};
    Tcl_Obj *held = Tcl_NewListObj(COUNT_OF(values), values);
    Tcl_Obj *options = Tcl_NewListObj(0, NULL);

    for (int i = first; i <= last; i++) {
        Tcl_ListObjAppendElement(NULL, options, Tcl_NewStringObj(option_names[i], -1));
        Tcl_ListObjAppendElement(NULL, options, values[i]);
    }
    value_release(held);
    return result_set(interp, options);
}

static int describe_one(Interp *interp, const Sandbox *sandbox, Tcl_Obj *name)
{
    int option;

    if (Tcl_GetIndexFromObj(interp, name, option_names, "flag", 0, &option) != TCL_OK) {
        return TCL_ERROR;
    }
    if (option >= NO_STATICS) {
        return error_format(interp, NULL, "ambigous query (get or set %s ?) use %s instead",
                            option_names[option], option_names[option - NO_STATICS + STATICS]);
    }
    return describe(interp, sandbox, option, option);
}

static int configure_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Interp *child;
    Sandbox *sandbox = sandbox_find(interp, objv[1], &child);

    if (!sandbox) {
        return TCL_ERROR;
    }
    if (objc <= 3) {
        return objc == 2 ? describe(interp, sandbox, ACCESS_PATH, DELETE_HOOK)
                         : describe_one(interp, sandbox, objv[2]);
    }
    Sandbox settings = *sandbox;

    settings.directories = NULL;
    if (read_options(interp, objc - 2, objv + 2, &settings) != TCL_OK) {
        return TCL_ERROR;
    }
    apply_options(interp, child, sandbox, &settings);
    return TCL_OK;
}

/* It takes the status of the child's `exit` too, and ignores it. */
static int delete_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Sandbox *sandbox = sandbox_find(interp, objv[1], NULL);
    Tcl_Obj *hook = sandbox ? sandbox->delete_hook : NULL;

    (void)objc;
    if (hook) {
        sandbox->delete_hook = NULL;
        notify(interp, hook, objv[1]);
        value_release(hook);
    }
    Tcl_ResetResult(interp);
    if (library_call(interp, "interp delete", objv[1], NULL) != TCL_OK) {
        return TCL_ERROR;
    }
    sandbox_log(interp, objv[1], "NOTICE", Tcl_NewStringObj("Deleted", -1));
    return TCL_OK;
}

static int add_to_access_path_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Interp *child;
    Sandbox *sandbox = sandbox_find(interp, objv[1], &child);

    if (!sandbox) {
        return TCL_ERROR;
    }
    bool is_new = library_search(sandbox->directories, objv[objc - 1]) < 0;
    Tcl_Obj *token = value_retain(new_token(admit(sandbox, objv[objc - 1])));

    if (is_new) {
        Tcl_SetVar2Ex(child, "auto_path", NULL, token,
                      TCL_GLOBAL_ONLY | TCL_APPEND_VALUE | TCL_LIST_ELEMENT);
    }
    result_set(interp, token);
    value_release(token);
    return TCL_OK;
}

static int find_in_access_path_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Sandbox *sandbox = sandbox_find(interp, objv[1], NULL);

    if (!sandbox) {
        return TCL_ERROR;
    }
    int position = library_search(sandbox->directories, objv[objc - 1]);

    return position < 0
               ? error_format(interp, NULL, "%s not found in access path", value_string(objv[2]))
               : result_set(interp, new_token(position));
}

static int set_log_command_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Keeper *keeper = interp_attachment(interp, &keeper_attachment);

    if (objc == 1) {
        return keeper->log_command ? result_set(interp, keeper->log_command) : TCL_OK;
    }
    value_assign(&keeper->log_command, objc == 2 ? objv[1] : Tcl_NewListObj(objc - 1, objv + 1));
    return TCL_OK;
}

static int log_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    sandbox_log(interp, objv[1], objc > 3 ? value_string(objv[3]) : "ERROR", objv[2]);
    return TCL_OK;
}

const Builtin safe_base_commands[] = {
    {"Log", log_cmd, 2, 3, .usage = "child msg ?type?"},
    {"interpAddToAccessPath", add_to_access_path_cmd, 2, 2, .usage = "child path"},
    {"interpConfigure", configure_cmd, 1, ANY, .usage = "child ?-option value ...?"},
    {"interpCreate", create_cmd, 0, .most = ANY},
    {"interpDelete", delete_cmd, 1, 2, .usage = "child"},
    {"interpFindInAccessPath", find_in_access_path_cmd, 2, 2, .usage = "child path"},
    {"interpInit", init_cmd, 1, ANY, .usage = "child ?-option value ...?"},
    {"setLogCmd", set_log_command_cmd, 0, .most = ANY},
    {0},
};
