/* The end of the process and of a thread: `exit`, and the handlers that run first. */

#include "commands.h"

#include "io/roster.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct Handler {
    struct Handler *next;
    Tcl_ExitProc *proc;
    ClientData data;
} Handler;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Handler *process_handlers;
static THREAD_LOCAL Handler *thread_handlers;
static _Atomic(Tcl_ExitProc *) exit_proc;

static void add_handler(Handler **list, Tcl_ExitProc *proc, ClientData data)
{
    Handler *handler = memory_allocate(sizeof *handler);

    pthread_mutex_lock(&lock);
    *handler = (Handler){*list, proc, data};
    *list = handler;
    pthread_mutex_unlock(&lock);
}

/* Unlinks the newest handler with this procedure and data, or with a NULL `proc` any. */
static Handler *take_handler(Handler **list, Tcl_ExitProc *proc, ClientData data)
{
    pthread_mutex_lock(&lock);
    while (*list && proc && ((*list)->proc != proc || (*list)->data != data)) {
        list = &(*list)->next;
    }

    Handler *handler = *list;

    if (handler) {
        *list = handler->next;
    }
    pthread_mutex_unlock(&lock);
    return handler;
}

/* A handler may add and remove others. */
static void run_handlers(Handler **list)
{
    for (Handler *taken; (taken = take_handler(list, NULL, NULL));) {
        Handler handler = *taken;

        free(taken);
        handler.proc(handler.data);
    }
}

void Tcl_CreateExitHandler(Tcl_ExitProc *proc, ClientData clientData)
{
    add_handler(&process_handlers, proc, clientData);
}

void Tcl_DeleteExitHandler(Tcl_ExitProc *proc, ClientData clientData)
{
    free(take_handler(&process_handlers, proc, clientData));
}

void Tcl_CreateThreadExitHandler(Tcl_ExitProc *proc, ClientData clientData)
{
    add_handler(&thread_handlers, proc, clientData);
}

void Tcl_DeleteThreadExitHandler(Tcl_ExitProc *proc, ClientData clientData)
{
    free(take_handler(&thread_handlers, proc, clientData));
}

Tcl_ExitProc *Tcl_SetExitProc(Tcl_ExitProc *proc)
{
    return atomic_exchange(&exit_proc, proc);
}

void Tcl_FinalizeThread(void)
{
    run_handlers(&thread_handlers);
    roster_finish();
}

void Tcl_Finalize(void)
{
    interp_announce_exit(NULL, 0);
    run_handlers(&process_handlers);
    Tcl_FinalizeThread();
}

void Tcl_Exit(int status)
{
    Tcl_ExitProc *proc = atomic_load(&exit_proc);

    interp_announce_exit(NULL, status);
    if (proc) {
        proc((ClientData)(intptr_t)status);
        Tcl_Panic("the procedure given to Tcl_SetExitProc returned");
    }
    Tcl_Finalize();
    exit(status);
}

static int exit_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int status = 0;

    if (objc == 2 && Tcl_GetIntFromObj(interp, objv[1], &status) != TCL_OK) {
        return TCL_ERROR;
    }
    interp_announce_exit(interp, status);
    Tcl_Exit(status);
}

const Builtin exit_commands[] = {
    {"exit", exit_cmd, 0, 1, .usage = "?returnCode?", .unsafe = true},
    {0},
};
