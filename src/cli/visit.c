/* tclsnap eval, and what the shell shares with it: evaluating in the safe copy of a snapshot. */

#include "visit.h"

#include <string.h>
#include <unistd.h>

#include "frames.h"
#include "preview.h"
#include "sandbox.h"

/* A program that reads a result wants it as it is; a terminal must not obey it. */
static void write_value(const Visit *visit, FILE *out, Tcl_Obj *value)
{
    Tcl_Obj *whole = preview_whole(value, preview_budget(visit->call));
    Slice rest = slice_of(whole);

    fflush(stdout);
    if (out == stderr || isatty(fileno(out))) {
        screen_block(out, rest);
        rest.size = 0;
    }
    while (rest.size > 0) {
        const char *start = rest.text;

        if (slice_next_character(&rest) == 0) {
            putc('\0', out);
        } else {
            fwrite(start, 1, (size_t)(rest.text - start), out);
        }
    }
    Tcl_DecrRefCount(whole);
}

/* A safe interpreter has no channels, but procedures that print should still be callable. */
static int puts_cmd(ClientData visit, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    bool newline = objc < 3 || strcmp(Tcl_GetString(objv[1]), "-nonewline") != 0;
    int operands = objc - (newline ? 1 : 2);
    const char *channel = operands == 2 ? Tcl_GetString(objv[objc - 2]) : "stdout";
    FILE *out = strcmp(channel, "stdout") == 0   ? stdout
                : strcmp(channel, "stderr") == 0 ? stderr
                                                 : NULL;

    if (operands < 1 || operands > 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "?-nonewline? ?channelId? string");
        return TCL_ERROR;
    }
    if (out == NULL) {
        Tcl_SetObjResult(interp, Tcl_ObjPrintf("can not find channel named \"%s\"", channel));
        return TCL_ERROR;
    }
    write_value(visit, out, objv[objc - 1]);
    fputs(newline ? "\n" : "", out);
    return TCL_OK;
}

static bool is_empty(Tcl_Obj *value)
{
    return spelling_fits(value, 1024) && slice_of(value).size == 0;
}

bool visit_evaluate(Visit *visit, const char *script)
{
    Tcl_Obj *text = Tcl_NewStringObj(script, -1);
    Tcl_Obj *result;
    int status;
    bool succeeded;

    Tcl_IncrRefCount(text);
    status = sandbox_eval(visit->interp, visit->frame, text);
    Tcl_DecrRefCount(text);

    succeeded = status == TCL_OK || status == TCL_RETURN;
    result = Tcl_GetObjResult(visit->interp);
    if (!succeeded && status != TCL_ERROR) {
        cli_complain("the script ended with the status %d, outside of any loop", status);
    } else if (!succeeded || !is_empty(result)) {
        write_value(visit, succeeded ? stdout : stderr, result);
        fputc('\n', succeeded ? stdout : stderr);
    }
    Tcl_ResetResult(visit->interp);
    return succeeded;
}

static void arrive(void *data, Tcl_Interp *interp)
{
    Visit *visit = data;

    if (TclSnap_FindProc(visit->loaded.state, "::puts") == NULL) {
        Tcl_CreateObjCommand(interp, "::puts", puts_cmd, visit, NULL);
    }
    visit->interp = interp;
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
