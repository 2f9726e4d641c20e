/* tclsnap run: running a script as tclsh does, and keeping the state that it ends in. */

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli.h"
#include "interrupt.h"
#include "state.h"
#include "store.h"
#include "watch.h"

typedef struct {
    const Invocation *call;
    const char *script;
    char *real_script; /* found at the start, before the script can change directory */
    char *store;       /* likewise; NULL if there is none to be found */
    char *save;
    Tcl_Interp *interp;
    bool recording; /* the script has started, and its end is not yet recorded */
    bool lost;      /* what --save asked for could not be written */
} Run;

/* The script's exit command ends the process from within, so the last steps are exit handlers. */
static Run run;

static unsigned parts_to_keep(void)
{
    return TCLSNAP_ALL | (run.call->env ? TCLSNAP_ENV : 0);
}

static const char *signal_name(void)
{
    return interrupt_signal() == SIGINT ? "SIGINT" : "SIGTERM";
}

static void announce(const char *path)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._-+";
    const char *quote = path[strspn(path, plain)] != '\0' ? "'" : "";
    bool stopped = interrupt_signal() != 0;

    cli_complain("%s%s%spost-mortem saved; open it with: tclsnap show %s%s%s",
                 stopped ? "stopped by " : "", stopped ? signal_name() : "", stopped ? "; " : "",
                 quote, path, quote);
}

/* A write that succeeds may still warn that the default limits would refuse the file. */
static void pass_on_warning(const TclSnap_Error *error)
{
    if (error->code != TCLSNAP_OK) {
        cli_complain("%s", error->message);
    }
}

static void put_in_store(TclSnap_State state)
{
    const TclSnap_Config *config = &run.call->config;
    TclSnap_State kept = config->keep_secrets ? TclSnap_Retain(state) : TclSnap_HideSecrets(state);
    TclSnap_Error error = {0};
    char *path = store_put(run.store, kept, run.script, config, &error);

    if (path != NULL) {
        pass_on_warning(&error);
        announce(path);
    } else {
        cli_complain("no post-mortem could be saved: %s", error.message);
    }
    free(path);
    TclSnap_Release(kept);
}

static bool put_in_file(TclSnap_State state)
{
    TclSnap_Error error = {0};

    if (TclSnap_WriteFile(state, run.save, &run.call->config, &error) != TCL_OK) {
        cli_complain("the state could not be saved: %s", error.message);
        return false;
    }
    pass_on_warning(&error);
    return true;
}

/* Uses up the reference to `state`. The store takes what cannot go where it was asked to. */
static void record(TclSnap_State state, bool failed)
{
    run.recording = false;
    signal(SIGXFSZ, SIG_IGN);
    if (run.save == NULL || !put_in_file(state)) {
        run.lost = !failed;
        put_in_store(state);
    } else if (failed) {
        announce(run.call->save);
    }
    TclSnap_Release(state);
}

static void on_script_exit(void *unused, Tcl_Interp *interp, const EngineEnding *ending)
{
    bool failed = watch_failed(ending);

    (void)unused;
    if (run.recording && (failed || run.save != NULL)) {
        interrupt_settle();
        record(watch_capture(interp, ending, parts_to_keep()), failed);
    }
}

static void on_process_exit(void)
{
    interrupt_conclude();
    if (run.lost) {
        _exit(EXIT_FAILED);
    }
}

static void print_error_trace(Tcl_Interp *interp, int status)
{
    Tcl_Channel errors = Tcl_GetStdChannel(TCL_STDERR);
    Tcl_Obj *options = Tcl_GetReturnOptions(interp, status);
    Tcl_Obj *key = Tcl_NewStringObj("-errorinfo", -1);
    Tcl_Obj *trace = NULL;

    Tcl_IncrRefCount(options);
    Tcl_IncrRefCount(key);
    Tcl_DictObjGet(NULL, options, key, &trace);
    if (errors != NULL) {
        Tcl_WriteObj(errors, trace != NULL ? trace : Tcl_GetObjResult(interp));
        Tcl_WriteChars(errors, "\n", 1);
        Tcl_Flush(errors);
    }
    Tcl_DecrRefCount(key);
    Tcl_DecrRefCount(options);
}

static TclSnap_State capture_end(Tcl_Interp *interp, int status)
{
    TclSnap_State state = TclSnap_Capture(interp, status, parts_to_keep());

    /* Tcl's own message, "eval unwound", does not say why. */
    if (status == TCL_ERROR && interrupt_signal() != 0) {
        state_set_outcome(state, status, Tcl_ObjPrintf("stopped by %s", signal_name()),
                          TclSnap_Options(state));
    }
    return state;
}

/* Returns the status to exit with. */
static int evaluate_script(Tcl_Interp *interp)
{
    Tcl_Obj *path = Tcl_NewStringObj(run.script, -1);
    TclSnap_State state = NULL;
    int status;

    /* A mistyped name is not worth a post-mortem, and must not replace a saved state. */
    run.recording = access(run.script, R_OK) == 0;
    interrupt_unwinds(interp);
    Tcl_IncrRefCount(path);
    status = Tcl_FSEvalFileEx(interp, path, run.call->encoding);
    Tcl_DecrRefCount(path);
    interrupt_settle();

    if (run.recording && (status != TCL_OK || run.save != NULL)) {
        state = capture_end(interp, status);
    }
    if (status != TCL_OK) {
        print_error_trace(interp, status);
    }
    if (state != NULL) {
        record(state, status != TCL_OK);
    }
    run.recording = false;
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
        Tcl_ListObjAppendElement(NULL, list, Tcl_NewStringObj(call->operands[i], -1));
    }
    return list;
}

static void set_arguments(Tcl_Interp *interp, const Invocation *call)
{
    Tcl_SetVar2Ex(interp, "argv0", NULL, Tcl_NewStringObj(run.script, -1), TCL_GLOBAL_ONLY);
    Tcl_SetVar2Ex(interp, "argc", NULL, Tcl_NewIntObj(call->operand_count - 1), TCL_GLOBAL_ONLY);
    Tcl_SetVar2Ex(interp, "argv", NULL, list_of_arguments(call), TCL_GLOBAL_ONLY);
    Tcl_SetVar2Ex(interp, "tcl_interactive", NULL, Tcl_NewIntObj(0), TCL_GLOBAL_ONLY);
}

static bool open_job(Tcl_Interp *interp, const Invocation *call)
{
    unsigned flags = TCLSNAP_JOB_LAZY | (call->resume ? TCLSNAP_JOB_RESUME : 0);
    Tcl_Obj *words = list_of_arguments(call);
    Tcl_Obj *script = Tcl_NewStringObj(run.real_script != NULL ? run.real_script : run.script, -1);
    TclSnap_Error error;
    TclSnap_Job job;

    Tcl_IncrRefCount(words);
    Tcl_ListObjReplace(NULL, words, 0, 0, 1, &script);
    job = TclSnap_OpenJob(interp, run.store, call->job != NULL ? call->job : Tcl_GetString(words),
                          flags, &call->config, &error);
    Tcl_DecrRefCount(words);
    if (job == NULL) {
        cli_complain("%s", error.message);
    }
    return job != NULL;
}

static bool prepare(Tcl_Interp *interp, const Invocation *call)
{
    set_arguments(interp, call);
    if (Tcl_Init(interp) != TCL_OK || Tclsnap_Init(interp) != TCL_OK) {
        cli_complain("%s", Tcl_GetStringResult(interp));
        return false;
    }
    watch_add(interp, parts_to_keep(), on_script_exit, NULL);
    return (call->from == NULL || restore_snapshot(interp, call)) && open_job(interp, call);
}

/* The caller frees it. NULL stays NULL. */
static char *absolute_path(const char *path)
{
    char *folder = path != NULL && path[0] != '/' ? getcwd(NULL, 0) : NULL;
    char *absolute = NULL;

    if (path != NULL && (folder == NULL || asprintf(&absolute, "%s/%s", folder, path) < 0)) {
        absolute = strdup(path);
    }
    free(folder);
    return absolute;
}

int cli_run(const Invocation *call)
{
    int status = EXIT_FAILED;

    run = (Run){.call = call, .script = call->operands[0], .interp = Tcl_CreateInterp()};
    run.real_script = realpath(run.script, NULL);
    run.store = store_locate(call->store, NULL);
    run.save = absolute_path(call->save);

    /* As in tclsh, writing to a closed pipe is an error that the script can catch. */
    signal(SIGPIPE, SIG_IGN);
    atexit(on_process_exit);

    Tcl_Preserve(run.interp);
    if (prepare(run.interp, call)) {
        status = evaluate_script(run.interp);
    }
    leave(run.interp, status);
    return status;
}
