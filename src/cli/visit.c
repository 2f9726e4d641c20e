/* tclsnap eval, and what the shell shares with it: evaluating in the safe copy of a snapshot. */

#include "visit.h"

#include "console.h"
#include "frames.h"
#include "interrupt.h"
#include "objects.h"
#include "overview.h"
#include "sandbox.h"
#include "spelling.h"

enum { SHORT_VALUE = 1024 };

static bool is_empty(Tcl_Obj *value)
{
    return spelling_fits(value, SHORT_VALUE) && slice_of(value).size == 0;
}

/* Whether an ordinary interpreter has a command of this name. */
static bool is_standard(const char *name)
{
    Tcl_Interp *ordinary = Tcl_CreateInterp();
    bool found = Tcl_FindCommand(ordinary, name, NULL, 0) != NULL;

    Tcl_DeleteInterp(ordinary);
    return found;
}

/* To somebody who has just typed `open`, "invalid command name" is a riddle. */
static void explain_missing_command(Tcl_Interp *copy)
{
    Tcl_Obj *code = Tcl_GetVar2Ex(copy, "::errorCode", NULL, 0);
    Tcl_Obj **words;
    Tcl_Size count = 0;
    Tcl_Obj *list = code != NULL && spelling_fits(code, SHORT_VALUE)
                        ? object_split(code, &count, &words)
                        : NULL;

    if (count == 4 && object_is(words[1], "LOOKUP") && object_is(words[2], "COMMAND") &&
        is_standard(Tcl_GetString(words[3]))) {
        cli_complain("a safe copy has no \"%s\"; to work with this state outside one, use "
                     "tclsnap run --from",
                     Tcl_GetString(words[3]));
    }
    object_drop(list);
}

bool visit_evaluate(Visit *visit, const char *script)
{
    Tcl_Obj *text = object_hold(object_from_text(script));
    int status = sandbox_eval(visit->interp, visit->frame, text);
    bool succeeded = status == TCL_OK || status == TCL_RETURN;
    Tcl_Obj *result = Tcl_GetObjResult(visit->interp);

    if (succeeded && !is_empty(result)) {
        console_write(visit->call, stdout, result, "\n");
    } else if (status == TCL_ERROR && interrupt_signal() == 0) {
        console_write(visit->call, stderr, result, "\n");
        explain_missing_command(visit->interp);
    } else if (!succeeded && status != TCL_ERROR) {
        cli_complain("the script ended with the status %d, outside of any loop", status);
    }
    Tcl_ResetResult(visit->interp);
    object_drop(text);
    return succeeded;
}

/* A state keeps these two among its options, but people look for them in the variables. */
static void recall_error(Tcl_Interp *copy, TclSnap_State state)
{
    static const char *const names[][2] = {{"-errorinfo", "::errorInfo"},
                                           {"-errorcode", "::errorCode"}};

    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        Tcl_Obj *value = overview_option(state, names[i][0]);

        if (value != NULL) {
            Tcl_SetVar2Ex(copy, names[i][1], NULL, value, 0);
        }
    }
}

static void arrive(void *data, Tcl_Interp *copy)
{
    Visit *visit = data;

    console_install(copy, visit->loaded.state, visit->call);
    recall_error(copy, visit->loaded.state);
    visit->interp = copy;
    visit->status = visit->proc(visit);
}

int visit_snapshot(const Invocation *call, const char *name, VisitProc *proc)
{
    Visit visit = {.call = call, .proc = proc, .status = EXIT_FAILED};
    TclSnap_Error error;

    if (!cli_load(call, name, &visit.loaded)) {
        return EXIT_FAILED;
    }
    if (frames_choose(visit.loaded.state, call->frame, &visit.frame) &&
        sandbox_run(visit.loaded.state, arrive, &visit, &error) != TCL_OK) {
        cli_complain("%s: %s", visit.loaded.path, error.message);
    }
    cli_unload(&visit.loaded);
    return visit.status;
}

static int evaluate_operand(Visit *visit)
{
    return visit_evaluate(visit, visit->call->operands[1]) ? EXIT_DONE : EXIT_FAILED;
}

int cli_eval(const Invocation *call)
{
    return visit_snapshot(call, call->operands[0], evaluate_operand);
}
