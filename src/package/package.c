/* Tclsnap_Init, and the commands tclsnap::save, restore, inspect and watch. */

#include <stdio.h>

#include "call.h"
#include "inspect.h"
#include "objects.h"
#include "restore.h"
#include "step.h"

/* At the top level the stack would only say where the call stands, and make equal states differ. */
static bool is_in_procedure(Tcl_Interp *interp)
{
    TclSnap_State stack = TclSnap_Capture(interp, TCL_OK, TCLSNAP_STACK);
    bool nested = TclSnap_FrameAt(stack, 1) != NULL;

    TclSnap_Release(stack);
    return nested;
}

static int run_save(Call *call)
{
    unsigned parts = TCLSNAP_VARS | TCLSNAP_PROCS;
    TclSnap_State state;
    int status;

    parts |= is_in_procedure(call->subject) ? TCLSNAP_STACK : 0;
    parts |= call->given & TAKES(ENV) ? TCLSNAP_ENV : 0;
    Tcl_ResetResult(call->subject);
    state = TclSnap_Capture(call->subject, TCL_OK, parts);
    status = TclSnap_WriteFile(state, call->path, &call->config, &call->error);
    TclSnap_Release(state);
    if (status == TCL_OK && call->error.code != TCLSNAP_OK) {
        (void)fprintf(stderr, "tclsnap: %s\n", call->error.message);
    }
    return status;
}

static int run_restore(Call *call)
{
    TclSnap_State whole = TclSnap_ReadFile(call->path, &call->config, &call->error);
    TclSnap_State state;
    Tcl_Obj *missing;
    int status;

    if (whole == NULL) {
        return TCL_ERROR;
    }
    state = TclSnap_Exclude(whole, call->config.exclude);
    missing = object_hold(Tcl_NewObj());
    status = restore_parts(call->subject, state, call->given & TAKES(EXACT) ? TCLSNAP_EXACT : 0,
                           missing, &call->error);
    Tcl_SetObjResult(call->caller, missing);
    object_drop(missing);
    TclSnap_Release(state);
    TclSnap_Release(whole);
    return status;
}

static int run_inspect(Call *call)
{
    TclSnap_State state = TclSnap_ReadFile(call->path, &call->config, &call->error);

    if (state == NULL) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(call->caller, inspect_state(state));
    TclSnap_Release(state);
    return TCL_OK;
}

static int run_watch(Call *call)
{
    call->config.keep_secrets = (call->given & TAKES(KEEP_SECRETS)) != 0;
    return TclSnap_WatchDir(call->subject, call->path, &call->config, &call->error);
}

static const Command commands[] = {
    {"::tclsnap::save", run_save, TAKES(INTERP) | TAKES(EXCLUDE) | TAKES(ENV), true,
     "?-interp path? ?-exclude patterns? ?-env? file"},
    {"::tclsnap::restore", run_restore, TAKES(INTERP) | TAKES(EXCLUDE) | TAKES(EXACT) | LIMITS,
     true, "?-interp path? ?-exact? ?-option value ...? file"},
    {"::tclsnap::inspect", run_inspect, LIMITS, true, "?-option value ...? file"},
    {"::tclsnap::watch", run_watch, TAKES(INTERP) | TAKES(EXCLUDE) | TAKES(KEEP_SECRETS), false,
     "?-interp path? ?-exclude patterns? ?-keepsecrets? ?dir?"},
};

int Tclsnap_Init(Tcl_Interp *interp)
{
    if (engine_start(interp) != TCL_OK) {
        return TCL_ERROR;
    }
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        Tcl_CreateObjCommand(interp, commands[i].name, call_dispatch, (void *)&commands[i], NULL);
    }
    step_commands_create(interp);
    return Tcl_PkgProvide(interp, "tclsnap", TCLSNAP_VERSION);
}
