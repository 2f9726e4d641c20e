/* Hears of the errors, the exit and the deletion of an interpreter of libtcl.
 *
 * Errors: Tcl writes ::errorInfo, if it is traced, at each step of an error and when it clears one.
 * Deletion: Tcl frees the handlers of resource limits before it takes the namespaces apart.
 * Exit: only the process's exit procedure is told the status. */

#include <dlfcn.h>
#include <pthread.h>

#include "pristine.h"
#include "trail.h"

#define WATCH_KEY "tclsnap::watch"

typedef struct Watch {
    struct Watch *next; /* in this thread */
    Interp *interp;
    EngineEndProc *proc; /* NULL once it has heard of the end */
    void *data;
    EngineFlight failure; /* of the last top-level evaluation that failed, after Tcl cleared it */
    long long commands_at_failure;
} Watch;

/* The beginnings of the records in which Tcl queues background errors. */
typedef struct {
    Tcl_Obj *message, *options;
} BackgroundError;

typedef struct {
    Tcl_Interp *interp;
    Tcl_Obj *handler;
    BackgroundError *first, *last;
} BackgroundErrors;

static _Thread_local Watch *watches;
static pthread_once_t exit_proc_once = PTHREAD_ONCE_INIT;
static Tcl_ExitProc *other_exit_proc;

/* ---- The end ---- */

static bool is_in_exit_procedure(const Interp *interp)
{
    const CallFrame *frame = interp->framePtr;

    while (frame->callerPtr != NULL && frame->callerPtr->callerPtr != NULL) {
        frame = frame->callerPtr;
    }
    return frame->objc > 0 && strcmp(Tcl_GetString(frame->objv[0]), "exit") == 0;
}

static bool failure_is_last(const Watch *watch, int exit_status, bool refused)
{
    Interp *interp = watch->interp;
    long long commands_since = (long long)interp->cmdCount - watch->commands_at_failure;
    const Tcl_Obj *result = interp->objResultPtr;

    if (watch->failure.result == NULL) {
        return false;
    }
    /* A script that compiles to no call is not counted, but mostly has a result. */
    if (commands_since == 0) {
        return refused || (result->bytes != NULL && result->length == 0);
    }
    /* After an uncaught error tclsh evaluates "exit 1", which is no evaluation of the user's. */
    return exit_status != 0 && (commands_since == 1 || is_in_exit_procedure(interp));
}

/* `refused` says that the error in flight only tells of the deletion. */
static void end_watch(Watch *watch, EngineEvent event, int exit_status, bool refused)
{
    Tcl_Interp *interp = (Tcl_Interp *)watch->interp;
    EngineEndProc *proc = watch->proc;
    EngineEnding ending = {event, exit_status, TCL_OK, {NULL, NULL}};

    if (proc == NULL) {
        return;
    }
    watch->proc = NULL;
    if (!refused && watch->interp->numLevels == 0 && watch->interp->errorInfo != NULL) {
        ending.status = TCL_ERROR;
        ending.flight = engine_flight_save(interp, TCL_ERROR);
    } else if (failure_is_last(watch, exit_status, refused)) {
        ending.status = TCL_ERROR;
        ending.flight = watch->failure;
        engine_flight_retain(ending.flight);
    } else if (refused || watch->interp->numLevels > 0) {
        ending.flight.result = object_hold(Tcl_NewObj());
    } else {
        ending.flight = engine_flight_save(interp, TCL_OK);
    }
    proc(watch->data, interp, &ending);
    engine_flight_release(ending.flight);
}

/* A child that is idle did not cause the exit, and only its own outcome counts. */
static bool is_bystander(Interp *interp)
{
    return interp->numLevels == 0 && Tcl_GetParent((Tcl_Interp *)interp) != NULL;
}

/* A callback may delete other interpreters, so the list is read afresh after each. */
static void end_all_watches(int exit_status)
{
    for (Watch *watch = watches; watch != NULL;) {
        if (watch->proc == NULL) {
            watch = watch->next;
        } else {
            end_watch(watch, ENGINE_EXITED, is_bystander(watch->interp) ? 0 : exit_status, false);
            watch = watches;
        }
    }
}

/* Tcl 9 has taken this function out of the stubs. */
static Tcl_ExitProc *set_exit_proc(Tcl_ExitProc *proc)
{
#if defined(USE_TCL_STUBS) && TCL_MAJOR_VERSION > 8
    Tcl_ExitProc *(*set)(Tcl_ExitProc *) = dlsym(RTLD_DEFAULT, "Tcl_SetExitProc");

    return set != NULL ? set(proc) : NULL;
#else
    return Tcl_SetExitProc(proc);
#endif
}

static TCL_NORETURN void process_exits(void *status)
{
    end_all_watches((int)(intptr_t)status);
    set_exit_proc(other_exit_proc);
    Tcl_Exit((int)(intptr_t)status);
    __builtin_unreachable();
}

static void take_exit_proc(void)
{
    other_exit_proc = set_exit_proc(process_exits);
}

/* For a host that has put an exit procedure of its own in the place of ours. */
static void thread_exits(void *watch)
{
    end_watch(watch, ENGINE_EXITED, 0, false);
}

static void ignore_limit(void *watch, Tcl_Interp *interp)
{
    (void)watch, (void)interp;
}

static void interp_is_deleted(void *watch)
{
    end_watch(watch, ENGINE_DELETED, 0, false);
}

static void free_watch(void *data, Tcl_Interp *interp)
{
    Watch *watch = data;
    Watch **link = &watches;

    (void)interp;
    while (*link != watch) {
        link = &(*link)->next;
    }
    *link = watch->next;
    Tcl_DeleteThreadExitHandler(thread_exits, watch);
    engine_flight_release(watch->failure);
    Tcl_Free(data);
}

/* ---- Errors ---- */

/* The message of the error in flight, if Tcl has just queued it for bgerror; else NULL. */
static Tcl_Obj *background_message(Interp *interp)
{
    BackgroundErrors *queue = Tcl_GetAssocData((Tcl_Interp *)interp, "tclBgError", NULL);
    Tcl_Obj *key;
    Tcl_Obj *error_info = NULL;

    if (queue == NULL || queue->first == NULL) {
        return NULL;
    }
    key = object_hold(object_from_text("-errorinfo"));
    Tcl_DictObjGet(NULL, queue->last->options, key, &error_info);
    object_drop(key);
    return error_info == interp->errorInfo ? queue->last->message : NULL;
}

/* For an error that came with its trace ready made, and so was never seen with its message. */
static Tcl_Obj *guess_message(Tcl_Obj *error_info)
{
    const char *text = Tcl_GetString(error_info);
    const char *end = strstr(text, "\n    ");

    return Tcl_NewStringObj(text, end != NULL ? (Tcl_Size)(end - text) : -1);
}

/* A catch in a compiled top-level script clears its error at level 0 too, with work pending. */
static bool has_reached_the_host(const Interp *interp)
{
    return interp->numLevels == 0 && interp->execEnvPtr->callbackPtr == NULL;
}

static bool is_refusal(Tcl_Obj *error_code)
{
    return strncmp(Tcl_GetString(error_code), "TCL IDELETE", 11) == 0;
}

static void error_is_cleared(Watch *watch)
{
    Tcl_Interp *interp = (Tcl_Interp *)watch->interp;
    Tcl_Obj *message = trail_note_handled(interp);
    Tcl_Obj *background = background_message(watch->interp);

    if (background != NULL) {
        EngineEnding ending = {ENGINE_BACKGROUND_ERROR, 0, TCL_ERROR,
                               stock_flight_rescue(interp, background)};

        watch->proc(watch->data, interp, &ending);
        engine_flight_release(ending.flight);
    } else if (has_reached_the_host(watch->interp)) {
        trail_note_uncaught(interp);
        engine_flight_release(watch->failure);
        watch->failure = stock_flight_rescue(
            interp, message != NULL ? message : guess_message(watch->interp->errorInfo));
        watch->commands_at_failure = (long long)watch->interp->cmdCount;
    }
}

static char *error_info_is_written(void *data, Tcl_Interp *interp, const char *name,
                                   const char *key, int flags)
{
    Watch *watch = data;

    (void)name, (void)key, (void)flags;
    if (watch->proc == NULL || watch->interp->errorInfo == NULL) {
        return NULL;
    }
    /* Tcl_ResetResult clears the error code first. */
    if (watch->interp->errorCode == NULL) {
        error_is_cleared(watch);
    } else if (Tcl_InterpDeleted(interp) && is_refusal(watch->interp->errorCode)) {
        end_watch(watch, ENGINE_DELETED, 0, true);
    } else {
        trail_note_step(interp);
    }
    return NULL;
}

static void trace_error_info(Watch *watch);

static char *error_info_is_unset(void *watch, Tcl_Interp *interp, const char *name, const char *key,
                                 int flags)
{
    (void)name, (void)key, (void)flags;
    if (!Tcl_InterpDeleted(interp)) {
        trace_error_info(watch);
    }
    return NULL;
}

/* Tcl reports steps only while its own trace is not the newest. It renews its own when the
 * variable is unset, so our unset trace goes last in the list, to renew ours after that. */
static void trace_error_info(Watch *watch)
{
    Tcl_Interp *interp = (Tcl_Interp *)watch->interp;
    VarTrace *last;
    Var *var;

    if (Tcl_TraceVar2(interp, "errorInfo", NULL, TCL_GLOBAL_ONLY | TCL_TRACE_WRITES,
                      error_info_is_written, watch) != TCL_OK) {
        return;
    }
    var =
        stock_follow_links((Var *)Tcl_FindNamespaceVar(interp, "errorInfo", NULL, TCL_GLOBAL_ONLY));
    last = Tcl_GetHashValue(Tcl_FindHashEntry(&watch->interp->varTraces, (char *)var));
    while (last->nextPtr != NULL) {
        last = last->nextPtr;
    }
    last->nextPtr = STOCK_NEW(VarTrace);
    *last->nextPtr = (VarTrace){error_info_is_unset, watch, TCL_TRACE_UNSETS, NULL};
    var->flags |= VAR_TRACED_UNSET;
}

void engine_watch(Tcl_Interp *interp, EngineEndProc *proc, void *data)
{
    Watch *watch = STOCK_NEW(Watch);

    /* Tcl cannot make the interpreter that this needs once the process is ending. */
    pristine();
    *watch = (Watch){.next = watches, .interp = (Interp *)interp, .proc = proc, .data = data};
    watches = watch;
    Tcl_SetAssocData(interp, WATCH_KEY, free_watch, watch);
    Tcl_LimitAddHandler(interp, TCL_LIMIT_COMMANDS, ignore_limit, watch, interp_is_deleted);
    Tcl_CreateThreadExitHandler(thread_exits, watch);
    pthread_once(&exit_proc_once, take_exit_proc);
    trace_error_info(watch);
}
