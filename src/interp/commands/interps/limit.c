/* Limits on how many commands an interpreter runs, and until when. */

#include "limit.h"

#include <stdlib.h>

enum { MICROSECONDS = 1000000 };

typedef struct Limits {
    Limit commands;
    Limit time;
} Limits;

/* A handler that is running keeps its data until it returns. */
static void release_if_removed(LimitHandler *handler)
{
    Tcl_LimitHandlerDeleteProc *delete_proc = handler->delete_proc;

    if (handler->proc || handler->running || !delete_proc) {
        return;
    }
    handler->delete_proc = NULL;
    if (delete_proc == (Tcl_LimitHandlerDeleteProc *)TCL_DYNAMIC) {
        free(handler->data);
    } else {
        delete_proc(handler->data);
    }
}

static void free_handlers(Limit *limit)
{
    while (limit->handlers) {
        LimitHandler *handler = limit->handlers;

        limit->handlers = handler->next;
        handler->proc = NULL;
        release_if_removed(handler);
        free(handler);
    }
}

static void limits_finish(Interp *interp, void *data)
{
    Limits *limits = data;

    (void)interp;
    free_handlers(&limits->commands);
    free_handlers(&limits->time);
}

static const Attachment limits_attachment = {sizeof(Limits), limits_finish};

Limit *limit_of(Interp *interp, int type)
{
    Limits *limits = interp_attachment(interp, &limits_attachment);

    if (limits->commands.granularity == 0) {
        limits->commands.granularity = 1;
        limits->time.granularity = 10;
    }
    return type == TCL_LIMIT_TIME ? &limits->time : &limits->commands;
}

static void run_handlers(Interp *interp, const Limit *limit)
{
    for (LimitHandler *handler = limit->handlers; handler; handler = handler->next) {
        if (handler->proc && !handler->running) {
            handler->running = true;
            handler->proc(handler->data, interp);
            handler->running = false;
            release_if_removed(handler);
        }
    }
}

static bool is_past(const Interp *interp, const Limit *limit, int type)
{
    Tcl_Time now;

    if (!limit->active || type == TCL_LIMIT_COMMANDS) {
        return limit->active && (int64_t)interp->command_count > limit->commands;
    }
    Tcl_GetTime(&now);
    return now.sec == limit->deadline.sec ? now.usec > limit->deadline.usec
                                          : now.sec > limit->deadline.sec;
}

static bool is_due(Limit *limit)
{
    return limit->active && ++limit->ticks % (unsigned)limit->granularity == 0;
}

static int check_limit(Interp *interp, int type, bool at_once)
{
    Limit *limit = limit_of(interp, type);

    if (!limit->exceeded && (at_once || is_due(limit)) && is_past(interp, limit, type)) {
        run_handlers(interp, limit);
        limit->exceeded = is_past(interp, limit, type);
    }
    if (!limit->exceeded) {
        return TCL_OK;
    }
    return type == TCL_LIMIT_TIME
               ? error_format(interp, "TCL LIMIT TIME", "time limit exceeded")
               : error_format(interp, "TCL LIMIT COMMANDS", "command count limit exceeded");
}

static int check_both(Interp *interp, bool at_once)
{
    return check_limit(interp, TCL_LIMIT_COMMANDS, at_once) == TCL_OK
               ? check_limit(interp, TCL_LIMIT_TIME, at_once)
               : TCL_ERROR;
}

static int check_limits(Interp *interp)
{
    return check_both(interp, false);
}

int Tcl_LimitReady(Tcl_Interp *interp)
{
    bool commands_due = is_due(limit_of(interp, TCL_LIMIT_COMMANDS));

    return is_due(limit_of(interp, TCL_LIMIT_TIME)) || commands_due;
}

int Tcl_LimitCheck(Tcl_Interp *interp)
{
    interp_enter(interp);
    int status = check_both(interp, true);

    interp_leave(interp);
    return status;
}

void Tcl_LimitTypeSet(Tcl_Interp *interp, int type)
{
    limit_of(interp, type)->active = true;
    interp->check_limits = check_limits;
    interp_raise_alert(interp, ALERT_LIMITED);
}

void Tcl_LimitTypeReset(Tcl_Interp *interp, int type)
{
    limit_of(interp, type)->active = limit_of(interp, type)->exceeded = false;
    if (!limit_of(interp, TCL_LIMIT_COMMANDS)->active &&
        !limit_of(interp, TCL_LIMIT_TIME)->active) {
        interp_clear_alert(interp, ALERT_LIMITED);
    }
}

int Tcl_LimitTypeEnabled(Tcl_Interp *interp, int type)
{
    return limit_of(interp, type)->active;
}

int Tcl_LimitTypeExceeded(Tcl_Interp *interp, int type)
{
    return limit_of(interp, type)->exceeded;
}

int Tcl_LimitExceeded(Tcl_Interp *interp)
{
    const Limits *limits = interp_find_attachment(interp, &limits_attachment);

    return limits && (limits->commands.exceeded || limits->time.exceeded);
}

void Tcl_LimitSetCommands(Tcl_Interp *interp, int count)
{
    Limit *limit = limit_of(interp, TCL_LIMIT_COMMANDS);

    limit->commands = count;
    limit->exceeded = false;
}

int Tcl_LimitGetCommands(Tcl_Interp *interp)
{
    return limit_of(interp, TCL_LIMIT_COMMANDS)->commands;
}

void Tcl_LimitSetTime(Tcl_Interp *interp, Tcl_Time *deadline)
{
    Limit *limit = limit_of(interp, TCL_LIMIT_TIME);

    limit->deadline.usec = deadline->usec % MICROSECONDS;
    if (__builtin_add_overflow(deadline->sec, deadline->usec / MICROSECONDS,
                               &limit->deadline.sec)) {
        limit->deadline = *deadline;
    }
    limit->exceeded = false;
}

void Tcl_LimitGetTime(Tcl_Interp *interp, Tcl_Time *deadline)
{
    *deadline = limit_of(interp, TCL_LIMIT_TIME)->deadline;
}

void Tcl_LimitSetGranularity(Tcl_Interp *interp, int type, int granularity)
{
    limit_of(interp, type)->granularity = granularity < 1 ? 1 : granularity;
}

int Tcl_LimitGetGranularity(Tcl_Interp *interp, int type)
{
    return limit_of(interp, type)->granularity;
}

void Tcl_LimitAddHandler(Tcl_Interp *interp, int type, Tcl_LimitHandlerProc *proc,
                         ClientData clientData, Tcl_LimitHandlerDeleteProc *deleteProc)
{
    Limit *limit = limit_of(interp, type);
    LimitHandler *handler = limit->handlers;

    while (handler && (handler->proc || handler->running)) {
        handler = handler->next;
    }
    if (!handler) {
        handler = memory_allocate(sizeof *handler);
        handler->next = limit->handlers;
        limit->handlers = handler;
    }
    *handler = (LimitHandler){handler->next, proc, clientData, deleteProc, false};
}

void Tcl_LimitRemoveHandler(Tcl_Interp *interp, int type, Tcl_LimitHandlerProc *proc,
                            ClientData clientData)
{
    LimitHandler *handler = limit_of(interp, type)->handlers;

    while (handler && (handler->proc != proc || handler->data != clientData)) {
        handler = handler->next;
    }
    if (handler) {
        handler->proc = NULL;
        release_if_removed(handler);
    }
}

static void inherit(Interp *child, int type, const Limit *limit)
{
    if (limit->active) {
        *limit_of(child, type) =
            (Limit){.deadline = limit->deadline, .granularity = limit->granularity};
        Tcl_LimitTypeSet(child, type);
    }
}

/* As in Tcl, the child gets the same deadline, and no commands until it is given some. */
void limits_inherit(Interp *child, const Interp *parent)
{
    const Limits *limits = interp_find_attachment(parent, &limits_attachment);

    if (limits) {
        inherit(child, TCL_LIMIT_COMMANDS, &limits->commands);
        inherit(child, TCL_LIMIT_TIME, &limits->time);
    }
}
