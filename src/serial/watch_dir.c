/* The watch that leaves a post-mortem in the store when an interpreter fails. */

#include <stdio.h>
#include <stdlib.h>

#include "error.h"
#include "settings.h"
#include "store.h"
#include "watch.h"

/* A second call of TclSnap_WatchDir gives the same watch other settings. */
typedef struct {
    Settings *settings; /* NULL once somebody has taken over */
} StoreWatch;

static void leave_postmortem(const Settings *settings, Tcl_Interp *interp,
                             const EngineEnding *ending)
{
    TclSnap_State whole = watch_capture(interp, ending, TCLSNAP_ALL);
    TclSnap_State state =
        settings->config.keep_secrets ? TclSnap_Retain(whole) : TclSnap_HideSecrets(whole);
    TclSnap_Error error;
    char *path = store_put(settings->dir, state, NULL, &settings->config, &error);

    /* There is no caller to return this to. */
    if (path == NULL) {
        fprintf(stderr, "tclsnap: no post-mortem was written: %s\n", error.message);
    } else if (error.code != TCLSNAP_OK) {
        fprintf(stderr, "tclsnap: %s\n", error.message);
    }
    free(path);
    TclSnap_Release(state);
    TclSnap_Release(whole);
}

static void interpreter_ended(void *data, Tcl_Interp *interp, const EngineEnding *ending)
{
    StoreWatch *watch = data;

    if (watch->settings != NULL && watch_failed(ending)) {
        leave_postmortem(watch->settings, interp, ending);
    }
    if (ending->event != ENGINE_BACKGROUND_ERROR) {
        free(watch->settings);
        Tcl_Free((char *)watch);
    }
}

int TclSnap_WatchDir(Tcl_Interp *interp, const char *dir, const TclSnap_Config *config,
                     TclSnap_Error *error)
{
    Settings *settings = settings_new(dir, config, error);

    if (settings == NULL) {
        return TCL_ERROR;
    }
    StoreWatch *watch = watch_find(interp, interpreter_ended);
    if (watch == NULL) {
        watch = (StoreWatch *)Tcl_Alloc(sizeof *watch);
        watch->settings = NULL;
        watch_add(interp, TCLSNAP_ALL, interpreter_ended, watch);
    }
    free(watch->settings);
    watch->settings = settings;
    error_clear(error);
    return TCL_OK;
}

Settings *store_take_over_watch(Tcl_Interp *interp)
{
    StoreWatch *watch = watch_find(interp, interpreter_ended);
    Settings *settings = watch != NULL ? watch->settings : NULL;

    if (watch != NULL) {
        watch->settings = NULL;
    }
    return settings;
}
