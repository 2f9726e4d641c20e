/* The subcommands of `dict` that run a script for each entry: for, map and filter. */

#include "collections.h"

#include "eval.h"

typedef struct Loop Loop;

typedef struct LoopKind {
    const char *name;
    /* What an error trace calls the script. */
    const char *script_noun;
    /* Takes the result of the script into the new dict. NULL for a loop that makes none. */
    int (*collect)(Interp *interp, Loop *loop);
} LoopKind;

struct Loop {
    const LoopKind *kind;
    Tcl_Obj *names[2];
    Tcl_Obj *script;
    /* The present key and value. */
    Tcl_Obj *entry[2];
    Tcl_Obj *collected;
};

static int collect_mapped(Interp *interp, Loop *loop)
{
    Tcl_Obj *value = result_take(interp);
    Tcl_Obj *key = variable_get(interp, loop->names[0]);

    if (key) {
        dict_put(loop->collected, key, value);
    }
    value_release(value);
    return key ? TCL_OK : TCL_ERROR;
}

static int collect_if_true(Interp *interp, Loop *loop)
{
    Tcl_Obj *answer = result_take(interp);
    int wanted = 0;
    int status = Tcl_GetBooleanFromObj(interp, answer, &wanted);

    if (status == TCL_OK && wanted) {
        dict_put(loop->collected, loop->entry[0], loop->entry[1]);
    }
    value_release(answer);
    return status;
}

static const LoopKind for_loop = {"for", "body", NULL};
static const LoopKind map_loop = {"map", "body", collect_mapped};
static const LoopKind filter_loop = {"filter", "script", collect_if_true};

static int run_once(Interp *interp, Loop *loop)
{
    int status;

    for (int i = 0; i < 2; i++) {
        if (!variable_set(interp, loop->names[i], loop->entry[i])) {
            if (loop->kind == &filter_loop) {
                error_note(interp, "\"dict filter\" filter script %s variable",
                           i == 0 ? "key" : "value");
            }
            return TCL_ERROR;
        }
    }
    status = eval_script(interp, loop->script);
    if (status == TCL_ERROR) {
        error_note(interp, "\"dict %s\" %s line %d", loop->kind->name, loop->kind->script_noun,
                   Tcl_GetErrorLine(interp));
    } else if (status == TCL_OK && loop->kind->collect) {
        status = loop->kind->collect(interp, loop);
    } else if (status == TCL_CONTINUE) {
        Tcl_ResetResult(interp);
        status = TCL_OK;
    }
    return status;
}

static int run_over(Interp *interp, Loop *loop, Tcl_Obj *dict)
{
    Tcl_Obj *snapshot = dict_snapshot(interp, dict);
    int status = TCL_OK;
    int cursor = 0;

    if (!snapshot) {
        return TCL_ERROR;
    }
    while (status == TCL_OK &&
           dict_next(dict_of(NULL, snapshot), &cursor, &loop->entry[0], &loop->entry[1])) {
        status = run_once(interp, loop);
    }
    value_free(snapshot);
    if (status != TCL_OK && status != TCL_BREAK) {
        return status;
    }
    Tcl_ResetResult(interp);
    return loop->collected ? result_set(interp, loop->collected) : TCL_OK;
}

static int run_loop(Interp *interp, const LoopKind *kind, Tcl_Obj *names, Tcl_Obj *dict,
                    Tcl_Obj *script)
{
    Loop loop = {.kind = kind, .script = script};
    const List *pair = list_of(interp, names);
    int status;

    if (!pair) {
        return TCL_ERROR;
    }
    if (pair->count != 2) {
        return error_about(interp, "TCL SYNTAX dict", kind->name,
                           "must have exactly two variable names");
    }
    loop.names[0] = value_retain(pair->items[0]);
    loop.names[1] = value_retain(pair->items[1]);
    loop.collected = kind->collect ? value_retain(Tcl_NewDictObj()) : NULL;
    status = run_over(interp, &loop, dict);
    value_release(loop.names[0]);
    value_release(loop.names[1]);
    value_assign(&loop.collected, NULL);
    return status;
}

int dict_for_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    return run_loop(interp, &for_loop, objv[1], objv[2], objv[3]);
}

int dict_map_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    return run_loop(interp, &map_loop, objv[1], objv[2], objv[3]);
}

int dict_filter_script(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc != 5) {
        return error_usage(interp, objv,
                           "dictionary script {keyVarName valueVarName} filterScript");
    }
    return run_loop(interp, &filter_loop, objv[3], objv[1], objv[4]);
}
