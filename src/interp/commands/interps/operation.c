/* What `interp NAME path ...` and `child NAME ...` both do to an interpreter. */

#include "operation.h"

#include "alias.h"
#include "eval.h"
#include "frame.h"

/* Whether `interp debug -frame` is on. Lines are always tracked, so it changes nothing else. */
static const Attachment frame_debugging = {sizeof(bool), NULL};

int operation_error_usage(const Call *call)
{
    Tcl_WrongNumArgs(call->interp, 2, call->objv, call->usage);
    return TCL_ERROR;
}

int operation_refuse(Interp *interp, const char *reason, const char *message)
{
    return error_about(interp, "TCL OPERATION INTERP", reason, "%s", message);
}

/* Moves what the subject returned to the interpreter that asked. */
static int hand_back(const Call *call, int status)
{
    Tcl_TransferResult(call->subject, status, call->interp);
    return status;
}

Tcl_Obj *operation_list_names(const Table *table)
{
    Tcl_Obj *names = Tcl_NewListObj(0, NULL);

    for (TableNode *node = table ? table_first(table) : NULL; node;
         node = table_next(table, node)) {
        Tcl_ListObjAppendElement(NULL, names, node->name);
    }
    return names;
}

int operation_on_alias(Interp *interp, Interp *source, Tcl_Obj *token, bool deletes)
{
    const Alias *alias = alias_find(source, token);

    if (!alias) {
        return deletes ? alias_error_missing(interp, token) : TCL_OK;
    }
    if (!deletes) {
        return result_set(interp, Tcl_DuplicateObj(alias->words));
    }
    Tcl_DeleteCommandFromToken(source, alias->command);
    return TCL_OK;
}

int operation_alias(const Call *call)
{
    if (call->count > 1 && !value_is(call->arguments[1], "")) {
        return alias_create(call->interp, call->subject, call->arguments[0], call->interp,
                            call->count - 1, call->arguments + 1);
    }
    return call->count > 2 ? operation_error_usage(call)
                           : operation_on_alias(call->interp, call->subject, call->arguments[0],
                                                call->count > 1);
}

int operation_aliases(const Call *call)
{
    return result_set(call->interp, operation_list_names(aliases_of(call->subject)));
}

int operation_debug(const Call *call)
{
    static const char *const options[] = {"-frame", NULL};
    bool *enabled = interp_attachment(call->subject, &frame_debugging);
    int option;
    int enable = 0;

    if (call->count == 0) {
        return result_set_string(call->interp, *enabled ? "-frame 1" : "-frame 0");
    }
    if (Tcl_GetIndexFromObj(call->interp, call->arguments[0], options, "debug option", 0,
                            &option) != TCL_OK ||
        (call->count > 1 &&
         Tcl_GetBooleanFromObj(call->interp, call->arguments[1], &enable) != TCL_OK)) {
        return TCL_ERROR;
    }
    *enabled |= enable != 0;
    return result_set_integer(call->interp, *enabled);
}

int operation_eval(const Call *call)
{
    Tcl_Obj *script =
        call->count == 1 ? call->arguments[0] : Tcl_ConcatObj(call->count, call->arguments);

    Tcl_AllowExceptions(call->subject);
    return hand_back(call, Tcl_EvalObjEx(call->subject, script, 0));
}

static int move_command(const Call *call, int move(Interp *, const char *, const char *),
                        const char *refusal)
{
    if (call->interp->safe) {
        return operation_refuse(call->interp, "UNSAFE", refusal);
    }
    int status = move(call->subject, value_string(call->arguments[0]),
                      value_string(call->arguments[call->count - 1]));

    return status == TCL_OK ? status : hand_back(call, status);
}

int operation_expose(const Call *call)
{
    return move_command(call, Tcl_ExposeCommand,
                        "permission denied: safe interpreter cannot expose commands");
}

int operation_hide(const Call *call)
{
    return move_command(call, Tcl_HideCommand,
                        "permission denied: safe interpreter cannot hide commands");
}

int operation_hidden(const Call *call)
{
    return result_set(call->interp, operation_list_names(command_hidden_table(call->subject)));
}

static int invoke_hidden(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Command *command = command_find_hidden(interp, objv[0]);

    if (!command) {
        return error_about(interp, "TCL LOOKUP HIDDENTOKEN", value_string(objv[0]),
                           "invalid hidden command name \"%s\"", value_string(objv[0]));
    }
    int status = eval_command(interp, command, objc, objv);

    if (status == TCL_ERROR) {
        Tcl_Obj *text = value_retain(Tcl_NewListObj(objc, objv));

        Tcl_LogCommandInfo(interp, value_string(text), value_string(text), -1);
        value_release(text);
    }
    return status;
}

/* The namespace is created if need be. */
static int invoke_hidden_in(Interp *interp, const char *where, int objc, Tcl_Obj *const objv[])
{
    Tcl_Namespace *space = Tcl_FindNamespace(interp, where, NULL, TCL_GLOBAL_ONLY);
    Frame frame;

    if (!space) {
        Tcl_Obj *name = value_retain(Tcl_ObjPrintf("::%s", where));

        space = Tcl_CreateNamespace(interp, value_string(name), NULL, NULL);
        value_release(name);
    }
    if (!space) {
        return TCL_ERROR;
    }
    frame_push(interp, &frame, CONTAINER_OF(space, Namespace, public), objc, objv);
    int status = invoke_hidden(interp, objc, objv);

    frame_pop(interp, &frame);
    return status;
}

int operation_invokehidden(const Call *call)
{
    static const char *const options[] = {"-global", "-namespace", "--", NULL};
    enum { OPTION_GLOBAL, OPTION_NAMESPACE, OPTION_LAST };
    const char *where = NULL;
    int option = OPTION_GLOBAL;
    int at = 0;

    while (option != OPTION_LAST && at < call->count && *value_string(call->arguments[at]) == '-') {
        if (Tcl_GetIndexFromObj(call->interp, call->arguments[at++], options, "option", 0,
                                &option) != TCL_OK) {
            return TCL_ERROR;
        }
        if (option == OPTION_GLOBAL) {
            where = "::";
        } else if (option == OPTION_NAMESPACE && at < call->count) {
            where = value_string(call->arguments[at++]);
        }
    }
    if (at == call->count) {
        return operation_error_usage(call);
    }
    if (call->interp->safe) {
        return operation_refuse(call->interp, "UNSAFE",
                                "not allowed to invoke hidden commands from safe interpreter");
    }
    int count = call->count - at;

    Tcl_ResetResult(call->subject);
    return hand_back(call, where
                               ? invoke_hidden_in(call->subject, where, count, call->arguments + at)
                               : invoke_hidden(call->subject, count, call->arguments + at));
}

int operation_issafe(const Call *call)
{
    return result_set_integer(call->interp, call->subject->safe);
}

int operation_marktrusted(const Call *call)
{
    if (call->interp->safe) {
        return operation_refuse(call->interp, "UNSAFE",
                                "permission denied: safe interpreter cannot mark trusted");
    }
    call->subject->safe = false;
    return TCL_OK;
}

int operation_recursionlimit(const Call *call)
{
    Interp *interp = call->interp;
    int limit;

    if (call->count == 0) {
        return result_set_integer(interp, Tcl_SetRecursionLimit(call->subject, 0));
    }
    if (interp->safe) {
        return operation_refuse(
            interp, "UNSAFE", "permission denied: safe interpreters cannot change recursion limit");
    }
    if (Tcl_GetIntFromObj(interp, call->arguments[0], &limit) != TCL_OK) {
        return TCL_ERROR;
    }
    if (limit <= 0) {
        return operation_refuse(interp, "BADLIMIT", "recursion limit must be > 0");
    }
    Tcl_SetRecursionLimit(call->subject, limit);
    if (interp == call->subject && interp->depth >= limit) {
        return error_format(interp, "TCL RECURSION", "falling back due to new recursion limit");
    }
    return result_set(interp, call->arguments[0]);
}
