/* Keeping the state that a script ends in: in the file of --save, or as a post-mortem. */

#include "recorder.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "interrupt.h"
#include "job.h"
#include "phrase.h"
#include "state.h"
#include "store.h"
#include "watch.h"

/* The script's exit command ends the process from within, so the last steps are exit handlers. */
static struct {
    const Invocation *call;
    Tcl_Interp *interp;
    char *store, *save; /* absolute, since the script may change directory */
    bool armed;         /* the script has started, and its end is not yet recorded */
    bool lost;          /* what --save asked for could not be written */
} recorder;

static unsigned parts_to_keep(void)
{
    return TCLSNAP_ALL | (recorder.call->env ? TCLSNAP_ENV : 0);
}

static const char *signal_name(void)
{
    return interrupt_signal() == SIGINT ? "SIGINT" : "SIGTERM";
}

/* Initialises `out` with the path as one word of a shell's command that is not an option. */
static const char *quote_for_shell(Tcl_DString *out, const char *path)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._-+";
    const char *quote = path[strspn(path, plain)] != '\0' ? "'" : "";

    Tcl_DStringInit(out);
    Tcl_DStringAppend(out, path[0] == '-' ? "./" : "", -1);
    Tcl_DStringAppend(out, quote, -1);
    for (; *path != '\0'; path++) {
        Tcl_DStringAppend(out, *path == '\'' ? "'\\''" : (char[]){*path, '\0'}, -1);
    }
    return Tcl_DStringAppend(out, quote, -1);
}

static void announce(const char *path)
{
    bool stopped = interrupt_signal() != 0;
    Tcl_DString word;

    cli_complain("%s%s%spost-mortem saved; open it with: tclsnap show %s",
                 stopped ? "stopped by " : "", stopped ? signal_name() : "", stopped ? "; " : "",
                 quote_for_shell(&word, path));
    Tcl_DStringFree(&word);
}

/* A person's next move is to repeat the command, which would discard the checkpoints. */
static void advise_resuming(void)
{
    TclSnap_Job job = job_of(recorder.interp);

    if (job != NULL && job->steps_done > 0 && !job->resume && job->shows_progress) {
        cli_complain("to keep the work of %s, run it again with --resume before the script's name",
                     phrase_count(job->steps_done, "finished step").text);
    }
}

/* A write that succeeds may still warn that the default limits would refuse the file. */
static void pass_on_warning(const TclSnap_Error *error)
{
    if (error->code != TCLSNAP_OK) {
        cli_complain("%s", error->message);
    }
}

/* What the command line says holds beside what the script's own watch does. */
static TclSnap_State censor(TclSnap_State state, const TclSnap_Config *watch)
{
    const TclSnap_Config *asked = &recorder.call->config;
    bool keep_secrets = asked->keep_secrets || (watch != NULL && watch->keep_secrets);
    TclSnap_State hidden = keep_secrets ? TclSnap_Retain(state) : TclSnap_HideSecrets(state);
    TclSnap_State kept =
        watch != NULL ? TclSnap_Exclude(hidden, watch->exclude) : TclSnap_Retain(hidden);

    TclSnap_Release(hidden);
    return kept;
}

/* `watch` is that of the script's tclsnap::watch, or NULL. */
static void put_in_store(TclSnap_State state, const Settings *watch)
{
    const char *store = watch != NULL && recorder.call->store == NULL ? watch->dir : recorder.store;
    TclSnap_State kept = censor(state, watch != NULL ? &watch->config : NULL);
    TclSnap_Error error = {0};
    char *path = store_put(store, kept, recorder.call->operands[0], &recorder.call->config, &error);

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

    if (TclSnap_WriteFile(state, recorder.save, &recorder.call->config, &error) != TCL_OK) {
        cli_complain("the state could not be saved: %s", error.message);
        return false;
    }
    pass_on_warning(&error);
    return true;
}

/* Uses up the reference to `state`. The store takes what cannot go where it was asked to. */
static void keep(TclSnap_State state, bool failed)
{
    /* Left alone, a watch that the script set would add a second post-mortem, of our own exit. */
    Settings *watch = store_take_over_watch(recorder.interp);
    bool saved;

    recorder.armed = false;
    signal(SIGXFSZ, SIG_IGN);
    saved = recorder.save != NULL && put_in_file(state);
    recorder.lost = !saved && !failed;
    if (!saved || (failed && watch != NULL)) {
        put_in_store(state, watch);
    } else if (failed) {
        announce(recorder.call->save);
    }
    if (failed) {
        advise_resuming();
    }
    free(watch);
    TclSnap_Release(state);
}

static void on_script_exit(void *unused, Tcl_Interp *interp, const EngineEnding *ending)
{
    bool failed = watch_failed(ending);

    (void)unused;
    if (recorder.armed && (failed || recorder.save != NULL)) {
        keep(watch_capture(interp, ending, parts_to_keep()), failed);
    }
}

static void on_process_exit(void)
{
    interrupt_conclude();
    if (recorder.lost) {
        _exit(EXIT_FAILED);
    }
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

void recorder_start(Tcl_Interp *interp, const Invocation *call)
{
    recorder.call = call;
    recorder.interp = interp;
    recorder.store = store_locate(call->store, NULL);
    recorder.save = absolute_path(call->save);
    recorder.armed = true;
    watch_add(interp, parts_to_keep(), on_script_exit, NULL);
    atexit(on_process_exit);
}

TclSnap_State recorder_capture(int status)
{
    if (!recorder.armed || (status == TCL_OK && recorder.save == NULL)) {
        return NULL;
    }
    EngineEnding ending = {.status = status, .flight = engine_flight_save(recorder.interp, status)};
    TclSnap_State state = watch_capture(recorder.interp, &ending, parts_to_keep());

    engine_flight_release(ending.flight);
    /* Tcl's own message, "eval unwound", does not say why. */
    if (status == TCL_ERROR && interrupt_signal() != 0) {
        state_set_outcome(state, status, Tcl_ObjPrintf("stopped by %s", signal_name()),
                          TclSnap_Options(state));
    }
    return state;
}

void recorder_finish(TclSnap_State state)
{
    recorder.armed = false;
    if (state != NULL) {
        keep(state, TclSnap_Status(state) != TCL_OK);
    }
}
