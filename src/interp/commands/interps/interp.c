/* The `interp` command, and the command that stands for a child. */

#include "alias.h"
#include "children.h"
#include "groups.h"
#include "operation.h"
#include "safe_base.h"

/* Whether the first argument is the path of the subject, which is otherwise the caller. */
typedef enum PathUse { NO_PATH, WITH_PATH } PathUse;

typedef struct Operation {
    const char *name;
    OperationProc *proc;
    PathUse path;
    /* How many arguments it takes, counting the path. */
    int least;
    int most;
    const char *usage;
} Operation;

static int interp_alias(const Call *call)
{
    Tcl_Obj *const *arguments = call->arguments;

    if (call->count == 1 || (call->count == 2 && value_is(arguments[1], ""))) {
        return operation_on_alias(call->interp, call->subject, arguments[0], call->count == 2);
    }
    if (call->count == 2) {
        return operation_error_usage(call);
    }
    Interp *target = child_find(call->interp, arguments[1]);

    return target ? alias_create(call->interp, call->subject, arguments[0], target, call->count - 2,
                                 arguments + 2)
                  : TCL_ERROR;
}

/* Reads `flag` and `--` from `*at` on. Returns TCL_BREAK once it has passed a `--`. */
static int read_flags(const Call *call, const char *const options[], int *at, bool *flag)
{
    int option;

    while (*at < call->count && *value_string(call->arguments[*at]) == '-') {
        if (Tcl_GetIndexFromObj(call->interp, call->arguments[(*at)++], options, "option", 0,
                                &option) != TCL_OK) {
            return TCL_ERROR;
        }
        if (option > 0) {
            return TCL_BREAK;
        }
        *flag = true;
    }
    return TCL_OK;
}

static int interp_cancel(const Call *call)
{
    static const char *const options[] = {"-unwind", "--", NULL};
    bool unwinds = false;
    int at = 0;

    if (read_flags(call, options, &at, &unwinds) == TCL_ERROR) {
        return TCL_ERROR;
    }
    if (call->count > at + 2) {
        return operation_error_usage(call);
    }
    Interp *subject =
        at < call->count ? child_find(call->interp, call->arguments[at]) : call->interp;

    if (!subject) {
        return TCL_ERROR;
    }
    return Tcl_CancelEval(subject,
                          at + 1 < call->count ? value_retain(call->arguments[at + 1]) : NULL, NULL,
                          unwinds ? TCL_CANCEL_UNWIND : 0);
}

static int interp_children(const Call *call)
{
    return result_set(call->interp, operation_list_names(children_of(call->subject)));
}

static Tcl_Obj *invent_name(Interp *interp)
{
    const Table *children = children_of(interp);
    char name[sizeof "interp" + TCL_INTEGER_SPACE];

    for (int number = 0;; number++) {
        int length = snprintf(name, sizeof name, "interp%d", number);

        if (!Tcl_FindCommand(interp, name, NULL, 0) &&
            !(children && table_find(children, name, length))) {
            return Tcl_NewStringObj(name, length);
        }
    }
}

/* Options may follow the path too. */
static int interp_create(const Call *call)
{
    static const char *const options[] = {"-safe", "--", NULL};
    bool safe = false;
    int at = 0;
    int status = read_flags(call, options, &at, &safe);
    Tcl_Obj *path = at < call->count ? call->arguments[at++] : NULL;

    if (status == TCL_OK) {
        status = read_flags(call, options, &at, &safe);
    }
    if (status == TCL_ERROR) {
        return TCL_ERROR;
    }
    if (at < call->count) {
        return operation_error_usage(call);
    }
    path = value_retain(path ? path : invent_name(call->interp));
    status = child_create(call->interp, path, safe) ? result_set(call->interp, path) : TCL_ERROR;
    value_release(path);
    return status;
}

static int interp_delete(const Call *call)
{
    for (int i = 0; i < call->count; i++) {
        Interp *child = child_find(call->interp, call->arguments[i]);

        if (!child) {
            return TCL_ERROR;
        }
        if (child == call->interp) {
            return operation_refuse(child, "DELETESELF", "cannot delete the current interpreter");
        }
        child_delete(child);
    }
    return TCL_OK;
}

static int interp_exists(const Call *call)
{
    bool exists = call->count == 0 || child_find(call->interp, call->arguments[0]);

    Tcl_ResetResult(call->interp);
    return result_set_integer(call->interp, exists);
}

static int pass_channel(const Call *call, bool gives_up)
{
    Tcl_Channel channel = Tcl_GetChannel(call->subject, value_string(call->arguments[0]), NULL);
    Interp *receiver = channel ? child_find(call->interp, call->arguments[1]) : NULL;

    if (channel && !receiver) {
        return TCL_ERROR;
    }
    if (channel) {
        Tcl_RegisterChannel(receiver, channel);
    }
    if (!channel || (gives_up && Tcl_UnregisterChannel(call->subject, channel) != TCL_OK)) {
        Tcl_TransferResult(call->subject, TCL_ERROR, call->interp);
        return TCL_ERROR;
    }
    return TCL_OK;
}

static int interp_share(const Call *call)
{
    return pass_channel(call, false);
}

static int interp_transfer(const Call *call)
{
    return pass_channel(call, true);
}

static int interp_target(const Call *call)
{
    const Alias *alias = alias_find(call->subject, call->arguments[0]);
    const char *token = value_string(call->arguments[0]);
    const char *path = value_string(call->objv[2]);
    Tcl_Obj *found[2];

    if (!alias) {
        return error_about(call->interp, "TCL LOOKUP ALIAS", token,
                           "alias \"%s\" in path \"%s\" not found", token, path);
    }
    if (Tcl_GetInterpPath(call->interp, alias->target) != TCL_OK) {
        return error_format(
            call->interp, "TCL OPERATION INTERP TARGETSHROUDED",
            "target interpreter for alias \"%s\" in path \"%s\" is not my descendant", token, path);
    }
    found[0] = Tcl_GetObjResult(call->interp);
    found[1] = Tcl_DuplicateObj(alias->words);
    return result_set(call->interp, Tcl_NewListObj(COUNT_OF(found), found));
}

/* Both tables are in the order of Tcl's error messages. */
static const Operation interp_operations[] = {
    {"alias", interp_alias, WITH_PATH, 2, ANY,
     "slavePath slaveCmd ?masterPath masterCmd? ?arg ...?"},
    {"aliases", operation_aliases, WITH_PATH, 0, 1, "?path?"},
    {"bgerror", operation_bgerror, WITH_PATH, 1, 2, "path ?cmdPrefix?"},
    {"cancel", interp_cancel, NO_PATH, 0, ANY, "?-unwind? ?--? ?path? ?result?"},
    {"children", interp_children, WITH_PATH, 0, 1, "?path?"},
    {"create", interp_create, NO_PATH, 0, ANY, "?-safe? ?--? ?path?"},
    {"debug", operation_debug, WITH_PATH, 1, 3, "path ?-frame ?bool?\?"},
    {"delete", interp_delete, NO_PATH, 0, ANY, "?path ...?"},
    {"eval", operation_eval, WITH_PATH, 2, ANY, "path arg ?arg ...?"},
    {"exists", interp_exists, NO_PATH, 0, 1, "?path?"},
    {"expose", operation_expose, WITH_PATH, 2, 3, "path hiddenCmdName ?cmdName?"},
    {"hide", operation_hide, WITH_PATH, 2, 3, "path cmdName ?hiddenCmdName?"},
    {"hidden", operation_hidden, WITH_PATH, 0, 1, "?path?"},
    {"issafe", operation_issafe, WITH_PATH, 0, 1, "?path?"},
    {"invokehidden", operation_invokehidden, WITH_PATH, 2, ANY,
     "path ?-namespace ns? ?-global? ?--? cmd ?arg ..?"},
    {"limit", operation_limit, WITH_PATH, 2, ANY, "path limitType ?-option value ...?"},
    {"marktrusted", operation_marktrusted, WITH_PATH, 1, 1, "path"},
    {"recursionlimit", operation_recursionlimit, WITH_PATH, 1, 2, "path ?newlimit?"},
    {"slaves", interp_children, WITH_PATH, 0, 1, "?path?"},
    {"share", interp_share, WITH_PATH, 3, 3, "srcPath channelId destPath"},
    {"target", interp_target, WITH_PATH, 2, 2, "path alias"},
    {"transfer", interp_transfer, WITH_PATH, 3, 3, "srcPath channelId destPath"},
    {0},
};

static const Operation child_operations[] = {
    {"alias", operation_alias, NO_PATH, 1, ANY, "aliasName ?targetName? ?arg ...?"},
    {"aliases", operation_aliases, NO_PATH, 0, 0, NULL},
    {"bgerror", operation_bgerror, NO_PATH, 0, 1, "?cmdPrefix?"},
    {"debug", operation_debug, NO_PATH, 0, 2, "?-frame ?bool?\?"},
    {"eval", operation_eval, NO_PATH, 1, ANY, "arg ?arg ...?"},
    {"expose", operation_expose, NO_PATH, 1, 2, "hiddenCmdName ?cmdName?"},
    {"hide", operation_hide, NO_PATH, 1, 2, "cmdName ?hiddenCmdName?"},
    {"hidden", operation_hidden, NO_PATH, 0, 0, NULL},
    {"issafe", operation_issafe, NO_PATH, 0, 0, NULL},
    {"invokehidden", operation_invokehidden, NO_PATH, 1, ANY,
     "?-namespace ns? ?-global? ?--? cmd ?arg ..?"},
    {"limit", operation_limit, NO_PATH, 1, ANY, "limitType ?-option value ...?"},
    {"marktrusted", operation_marktrusted, NO_PATH, 0, 0, NULL},
    {"recursionlimit", operation_recursionlimit, NO_PATH, 0, 1, "?newlimit?"},
    {0},
};

static int dispatch(Interp *interp, Interp *subject, const Operation *operations, int objc,
                    Tcl_Obj *const objv[])
{
    int index;

    if (objc < 2) {
        return error_usage(interp, objv, "cmd ?arg ...?");
    }
    if (Tcl_GetIndexFromObjStruct(interp, objv[1], operations, sizeof *operations, "option", 0,
                                  &index) != TCL_OK) {
        return TCL_ERROR;
    }
    const Operation *operation = &operations[index];
    Call call = {interp, subject, objc - 2, objv + 2, objv, operation->usage};

    if (call.count < operation->least || (operation->most != ANY && call.count > operation->most)) {
        return operation_error_usage(&call);
    }
    if (operation->path == WITH_PATH && call.count > 0) {
        call.subject = child_find(interp, *call.arguments++);
        call.count--;
    }
    if (!call.subject) {
        return TCL_ERROR;
    }
    interp_enter(call.subject);
    int status = operation->proc(&call);

    interp_leave(call.subject);
    return status;
}

int child_call(ClientData child, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return dispatch(interp, child, child_operations, objc, objv);
}

static int interp_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return dispatch(interp, interp, interp_operations, objc, objv);
}

static const Builtin interp_commands[] = {{"interp", interp_cmd, 0, .most = ANY}, {0}};

static const Builtin background_commands[] = {
    {"Bgerror", background_default_cmd, 2, 2, .usage = "msg options"},
    {0},
};

const BuiltinFamily interp_families[] = {
    {"::", interp_commands},
    {"::tcl", background_commands},
    {"::safe", safe_access_commands},
    {"::safe", safe_base_commands},
    {0},
};
