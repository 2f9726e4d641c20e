/* Limits on how many commands an interpreter runs, and until when. */

#ifndef LIMIT_H
#define LIMIT_H

#include "interp.h"

/* Is called when a limit is reached, and may raise it. */
typedef struct LimitHandler {
    struct LimitHandler *next;
    /* NULL once it has been removed. The record stays, since a handler may remove any. */
    Tcl_LimitHandlerProc *proc;
    ClientData data;
    Tcl_LimitHandlerDeleteProc *delete_proc;
    bool running;
} LimitHandler;

typedef struct Limit {
    bool active;
    bool exceeded;
    /* Each type of limit uses one of these. */
    int commands;
    Tcl_Time deadline;
    /* It is checked at every so many safe points. */
    int granularity;
    unsigned ticks;
    LimitHandler *handlers;
} Limit;

/* `type` is TCL_LIMIT_COMMANDS or TCL_LIMIT_TIME. */
Limit *limit_of(Interp *interp, int type);

/* A limited interpreter must not get round its limits through a child. */
void limits_inherit(Interp *child, const Interp *parent);

#endif
