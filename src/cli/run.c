/* tclsnap run: running a script as tclsh does. */

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli.h"
#include "interrupt.h"
#include "objects.h"
#include "recorder.h"
#include "tclsh.h"

static void print_error_trace(Tcl_Interp *interp, int status)
{
    Tcl_Channel errors = Tcl_GetStdChannel(TCL_STDERR);
    Tcl_Obj *options = object_hold(Tcl_GetReturnOptions(interp, status));
    Tcl_Obj *trace = object_get(options, "-errorinfo");

    trace = trace != NULL ? trace : Tcl_GetObjResult(interp);
    if (interrupt_signal() != 0) {
        /* A channel would wait for a full pipe, and the post-mortem with it. stdio gives up. */
        fprintf(stderr, "%s\n", Tcl_GetString(trace));
    } else if (errors != NULL) {
        Tcl_WriteObj(errors, trace);
        Tcl_WriteChars(errors, "\n", 1);
        Tcl_Flush(errors);
    }
    object_drop(options);
}

static bool is_readable(const char *path)
{
    struct stat status;

    return access(path, R_OK) == 0 && stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

/* Returns the status to exit with. */
static int evaluate_script(Tcl_Interp *interp, const Invocation *call)
{
    Tcl_Obj *path = object_hold(object_from_text(call->operands[0]));
    TclSnap_State state;
    int status;

    /* A mistyped name is not worth a post-mortem, and must not replace a saved state. */
    if (is_readable(call->operands[0])) {
        recorder_start(interp, call);
        interrupt_unwinds(interp);
    }
    status = Tcl_FSEvalFileEx(interp, path, call->encoding);
    state = recorder_capture(status);
    if (status != TCL_OK) {
        print_error_trace(interp, status);
    }
    recorder_finish(state);
    object_drop(path);
    return status == TCL_OK ? EXIT_DONE : EXIT_FAILED;
}

/* As tclsh does, it leaves through the exit command, which the script may have wrapped. */
static void leave(Tcl_Interp *interp, int status)
{
    interrupt_set_deadline();
    if (interrupt_signal() == 0 && !Tcl_InterpDeleted(interp)) {
        Tcl_EvalObjEx(interp, Tcl_ObjPrintf("exit %d", status), TCL_EVAL_GLOBAL);
    }
    Tcl_Exit(status);
}

static bool restore_snapshot(Tcl_Interp *interp, const Invocation *call)
{
    TclSnap_Error error = {0};
    Loaded loaded;
    bool restored;

    if (!cli_load(call, call->from, &loaded)) {
        return false;
    }
    restored = TclSnap_Restore(interp, loaded.state, 0, &error) == TCL_OK;
    if (error.code != TCLSNAP_OK) {
        cli_complain("%s: %s", loaded.path, error.message);
    }
    Tcl_ResetResult(interp);
    cli_unload(&loaded);
    return restored;
}

static Tcl_Obj *list_of_arguments(const Invocation *call)
{
    Tcl_Obj *list = Tcl_NewListObj(0, NULL);

    for (int i = 1; i < call->operand_count; i++) {
        Tcl_ListObjAppendElement(NULL, list, object_from_text(call->operands[i]));
    }
    return list;
}

static void set_arguments(Tcl_Interp *interp, const Invocation *call)
{
    Tcl_SetVar2Ex(interp, "argv0", NULL, object_from_text(call->operands[0]), TCL_GLOBAL_ONLY);
    Tcl_SetVar2Ex(interp, "argc", NULL, Tcl_NewIntObj(call->operand_count - 1), TCL_GLOBAL_ONLY);
    Tcl_SetVar2Ex(interp, "argv", NULL, list_of_arguments(call), TCL_GLOBAL_ONLY);
    Tcl_SetVar2Ex(interp, "tcl_interactive", NULL, Tcl_NewIntObj(0), TCL_GLOBAL_ONLY);
}

static bool open_job(Tcl_Interp *interp, const Invocation *call)
{
    unsigned flags = TCLSNAP_JOB_LAZY | (call->resume ? TCLSNAP_JOB_RESUME : 0);
    Tcl_Obj *words = object_hold(list_of_arguments(call));
    char *real_path = realpath(call->operands[0], NULL);
    Tcl_Obj *script = object_from_text(real_path != NULL ? real_path : call->operands[0]);
    TclSnap_Error error;
    TclSnap_Job job;

    Tcl_ListObjReplace(NULL, words, 0, 0, 1, &script);
    job = TclSnap_OpenJob(interp, call->store, call->job != NULL ? call->job : Tcl_GetString(words),
                          flags, &call->config, &error);
    object_drop(words);
    free(real_path);
    if (job == NULL) {
        cli_complain("%s", error.message);
    }
    return job != NULL;
}

static bool prepare(Tcl_Interp *interp, const Invocation *call)
{
    set_arguments(interp, call);
    if (tclsh_init(interp) != TCL_OK) {
        cli_complain("%s", Tcl_GetStringResult(interp));
        return false;
    }
    return (call->from == NULL || restore_snapshot(interp, call)) && open_job(interp, call);
}

static bool is_encoding(const char *name)
{
    Tcl_Encoding encoding = Tcl_GetEncoding(NULL, name);

    Tcl_FreeEncoding(encoding);
    return encoding != NULL;
}

static bool is_same_file(const char *first, const char *second)
{
    struct stat one, other;

    return stat(first, &one) == 0 && S_ISREG(one.st_mode) && stat(second, &other) == 0 &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

/* Whoever forgets the FILE of --save has named their script as that. */
static bool would_replace_script(const Invocation *call)
{
    const char *suffix = strrchr(call->save, '.');

    return is_same_file(call->save, call->operands[0]) ||
           (suffix != NULL && strcmp(suffix, ".tcl") == 0 && access(call->save, F_OK) == 0 &&
            !cli_is_snapshot(call->save));
}

/* Complains of a mistake that would otherwise show only when the script has run. */
static bool makes_sense(const Invocation *call)
{
    if (call->encoding != NULL && !is_encoding(call->encoding)) {
        cli_complain("--encoding takes a name such as utf-8, cp1252 or iso8859-15, not \"%s\"",
                     call->encoding);
    } else if (call->save != NULL && (call->save[0] == '\0' || strcmp(call->save, "-") == 0)) {
        cli_complain("--save takes the name of a file, not \"%s\"", call->save);
    } else if (call->save != NULL && would_replace_script(call)) {
        cli_complain("--save would replace the script %s; name a file for the snapshot",
                     call->save);
    } else if (cli_is_snapshot(call->operands[0])) {
        cli_complain("%s is a snapshot; open it with show, or start a script from it with --from",
                     call->operands[0]);
    } else {
        return true;
    }
    return false;
}

int cli_run(const Invocation *call)
{
    int status = EXIT_FAILED;
    Tcl_Interp *interp;

    if (!makes_sense(call)) {
        return EXIT_USAGE;
    }
    tclsh_name_as_executable();
    interp = Tcl_CreateInterp();
    Tcl_Preserve(interp);
    if (prepare(interp, call)) {
        status = evaluate_script(interp, call);
    }
    leave(interp, status);
    return status;
}
