/* Several watches on one interpreter, behind the one that the engine offers. */

#include "watch.h"

#include "capture.h"
#include "frugal.h"

#define WATCHES_KEY "tclsnap::watches"

typedef struct Watch {
    struct Watch *next;
    EngineEndProc *proc;
    void *data;
} Watch;

typedef struct {
    Watch *first;
} Watches;

static void call_watches(void *data, Tcl_Interp *interp, const EngineEnding *ending)
{
    Watches *watches = data;
    Watch *watch;

    if (ending->event == ENGINE_BACKGROUND_ERROR) {
        for (watch = watches->first; watch != NULL; watch = watch->next) {
            watch->proc(watch->data, interp, ending);
        }
        return;
    }
    while ((watch = watches->first) != NULL) {
        watches->first = watch->next;
        watch->proc(watch->data, interp, ending);
        Tcl_Free((char *)watch);
    }
}

static void free_watches(void *data, Tcl_Interp *interp)
{
    (void)interp;
    Tcl_Free(data);
}

void watch_add(Tcl_Interp *interp, unsigned parts, EngineEndProc *proc, void *data)
{
    Watches *watches = Tcl_GetAssocData(interp, WATCHES_KEY, NULL);
    Watch **last;

    if (Tcl_InterpDeleted(interp)) {
        EngineEnding ending = {ENGINE_DELETED, 0, TCL_OK, engine_flight_save(interp, TCL_OK)};

        proc(data, interp, &ending);
        engine_flight_release(ending.flight);
        return;
    }
    if (watches == NULL) {
        watches = (Watches *)Tcl_Alloc(sizeof *watches);
        watches->first = NULL;
        Tcl_SetAssocData(interp, WATCHES_KEY, free_watches, watches);
        engine_watch(interp, call_watches, watches);
    }
    for (last = &watches->first; *last != NULL; last = &(*last)->next) {
    }
    *last = (Watch *)Tcl_Alloc(sizeof **last);
    **last = (Watch){NULL, proc, data};
    if (parts & TCLSNAP_STACK) {
        engine_keep_error_frames(interp);
    }
}

void *watch_find(Tcl_Interp *interp, EngineEndProc *proc)
{
    Watches *watches = Tcl_GetAssocData(interp, WATCHES_KEY, NULL);

    for (Watch *watch = watches != NULL ? watches->first : NULL; watch != NULL;
         watch = watch->next) {
        if (watch->proc == proc) {
            return watch->data;
        }
    }
    return NULL;
}

bool watch_failed(const EngineEnding *ending)
{
    return ending->status == TCL_ERROR || ending->exit_status != 0;
}

/* The evaluation never returned, so it has no outcome of its own to say that it failed. */
static void describe_exit(TclSnap_State state, int exit_status)
{
    Tcl_Obj *options = Tcl_ObjPrintf("-code 1 -level 0 -errorcode {TCLSNAP EXIT %d}", exit_status);
    Tcl_Size size;

    Tcl_DictObjSize(NULL, options, &size);
    state_set_outcome(state, TCL_ERROR, Tcl_ObjPrintf("exited with status %d", exit_status),
                      options);
}

TclSnap_State watch_capture(Tcl_Interp *interp, const EngineEnding *ending, unsigned parts)
{
    TclSnap_State state = capture_state(interp, ending->status, ending->flight,
                                        frugal_parts(ending->status, ending->flight, parts), 0);

    if (ending->status == TCL_OK && ending->exit_status != 0) {
        describe_exit(state, ending->exit_status);
    }
    return state;
}

/* ---- TclSnap_Watch ---- */

typedef struct {
    unsigned parts;
    TclSnap_WatchProc *proc;
    void *data;
} Callback;

static void deliver_state(void *data, Tcl_Interp *interp, const EngineEnding *ending)
{
    Callback *callback = data;
    TclSnap_State state;

    if (ending->event == ENGINE_BACKGROUND_ERROR) {
        return;
    }
    state = watch_capture(interp, ending, callback->parts);
    callback->proc(callback->data, state);
    TclSnap_Release(state);
    Tcl_Free(data);
}

void TclSnap_Watch(Tcl_Interp *interp, unsigned parts, TclSnap_WatchProc *proc, void *clientData)
{
    Callback *callback = (Callback *)Tcl_Alloc(sizeof *callback);

    *callback = (Callback){parts, proc, clientData};
    watch_add(interp, parts, deliver_state, callback);
}
