/* while, for, foreach, lmap, break, continue and time. */

#include "control.h"

#include "list.h"
#include "variable.h"

#include <time.h>

static const char each_usage[] = "varList list ?varList list ...? command";

static bool loop_goes_on(int status)
{
    return status == TCL_OK || status == TCL_CONTINUE;
}

static int end_loop(Interp *interp, int status)
{
    if (!loop_goes_on(status) && status != TCL_BREAK) {
        return status;
    }
    Tcl_ResetResult(interp);
    return TCL_OK;
}

/* `next` may be NULL. */
static int run_loop(Interp *interp, Tcl_Obj *test, Tcl_Obj *next, Tcl_Obj *body, const char *what)
{
    for (;;) {
        bool holds;
        int status = eval_condition(interp, test, &holds);

        if (status != TCL_OK) {
            return status;
        }
        status = holds ? eval_body(interp, body, what) : TCL_BREAK;
        if (!loop_goes_on(status)) {
            return end_loop(interp, status);
        }
        status = next ? eval_script(interp, next) : TCL_OK;
        if (status == TCL_ERROR) {
            error_note(interp, "\"for\" loop-end command");
        }
        if (status != TCL_OK) {
            return status == TCL_BREAK ? end_loop(interp, status) : status;
        }
    }
}

static int while_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    return run_loop(interp, objv[1], NULL, objv[2], "\"while\" body");
}

static int for_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int status = eval_script(interp, objv[1]);

    (void)objc;
    if (status == TCL_ERROR) {
        error_note(interp, "\"for\" initial command");
    }
    return status == TCL_OK ? run_loop(interp, objv[2], objv[3], objv[4], "\"for\" body") : status;
}

typedef struct Iteration {
    const char *name;
    const char *what;
    const char *no_variables;
} Iteration;

/* Appends a snapshot of each list of names and of values, and returns the number of rounds. */
static int snapshot_lists(Interp *interp, const Iteration *kind, int count, Tcl_Obj *const words[],
                          Tcl_Obj *lists)
{
    int rounds = 0;
    int names = 0;

    for (int index = 0; index < count; index++) {
        Tcl_Obj *snapshot = list_snapshot(interp, words[index]);

        if (!snapshot) {
            return -1;
        }
        int length = list_of(NULL, snapshot)->count;

        Tcl_ListObjAppendElement(NULL, lists, snapshot);
        if (index % 2 == 0 && length == 0) {
            error_format(interp, kind->no_variables, "%s varlist is empty", kind->name);
            return -1;
        }
        if (index % 2 == 0) {
            names = length;
        } else if (length > 0 && (length - 1) / names >= rounds) {
            rounds = (length - 1) / names + 1;
        }
    }
    return rounds;
}

static int assign_round(Interp *interp, const Iteration *kind, const List *lists, int round)
{
    for (int pair = 0; pair < lists->count; pair += 2) {
        const List *names = list_of(NULL, lists->items[pair]);
        const List *values = list_of(NULL, lists->items[pair + 1]);

        for (int name = 0; name < names->count; name++) {
            int64_t index = (int64_t)round * names->count + name;

            if (!variable_set(interp, names->items[name],
                              index < values->count ? values->items[index] : Tcl_NewObj())) {
                error_note(interp, "setting %s loop variable \"%s\"", kind->name,
                           value_string(names->items[name]));
                return TCL_ERROR;
            }
        }
    }
    return TCL_OK;
}

/* `results` is where lmap collects, or NULL. */
static int iterate(Interp *interp, const Iteration *kind, int objc, Tcl_Obj *const objv[],
                   Tcl_Obj *results)
{
    if (objc % 2) {
        return error_usage(interp, objv, each_usage);
    }
    Tcl_Obj *lists = value_retain(Tcl_NewListObj(0, NULL));
    int rounds = snapshot_lists(interp, kind, objc - 2, objv + 1, lists);
    int status = rounds < 0 ? TCL_ERROR : TCL_OK;

    for (int round = 0; round < rounds && loop_goes_on(status); round++) {
        status = assign_round(interp, kind, list_of(NULL, lists), round);
        if (status == TCL_OK) {
            status = eval_body(interp, objv[objc - 1], kind->what);
        }
        if (status == TCL_OK && results) {
            status = Tcl_ListObjAppendElement(interp, results, Tcl_GetObjResult(interp));
        }
    }
    value_release(lists);
    return end_loop(interp, status);
}

static int foreach_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const Iteration kind = {"foreach", "\"foreach\" body", "TCL OPERATION FOREACH NEEDVARS"};

    return iterate(interp, &kind, objc, objv, NULL);
}

static int lmap_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const Iteration kind = {"lmap", "\"lmap\" body", "TCL OPERATION LMAP NEEDVARS"};
    Tcl_Obj *results = value_retain(Tcl_NewListObj(0, NULL));
    int status = iterate(interp, &kind, objc, objv, results);

    if (status == TCL_OK) {
        result_set(interp, results);
    }
    value_release(results);
    return status;
}

static int break_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)interp, (void)objc, (void)objv;
    return TCL_BREAK;
}

static int continue_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)interp, (void)objc, (void)objv;
    return TCL_CONTINUE;
}

static int64_t microseconds_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static int time_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int count = 1;
    int status = objc == 3 ? Tcl_GetIntFromObj(interp, objv[2], &count) : TCL_OK;
    int64_t start = microseconds_now();

    for (int round = 0; round < count && status == TCL_OK; round++) {
        status = eval_script(interp, objv[1]);
    }
    if (status != TCL_OK) {
        return status;
    }
    int64_t elapsed = count > 0 ? microseconds_now() - start : 0;
    Tcl_Obj *report =
        count > 1 ? number_new_double((double)elapsed / count) : number_new_integer(elapsed);

    Tcl_AppendToObj(report, " microseconds per iteration", -1);
    return result_set(interp, report);
}

const Builtin loop_commands[] = {
    {"break", break_cmd, 0, 0, .usage = ""},
    {"continue", continue_cmd, 0, 0, .usage = ""},
    {"for", for_cmd, 4, 4, .usage = "start test next command"},
    {"foreach", foreach_cmd, 3, ANY, .usage = each_usage},
    {"lmap", lmap_cmd, 3, ANY, .usage = each_usage},
    {"time", time_cmd, 1, 2, .usage = "command ?count?"},
    {"while", while_cmd, 2, 2, .usage = "test command"},
    {0},
};
