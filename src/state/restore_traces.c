/* Takes script traces off before a restore, so that none fires, and puts them on after it. */

#include "objects.h"
#include "restore.h"

/* A trace on a whole variable cannot fire during a restore, and may stay where it is. */
static bool is_harmless(const TclSnap_Trace *trace)
{
    const char *name = Tcl_GetString(trace->name);

    return object_is(trace->type, "variable") && strchr(name, '(') == NULL &&
           strcmp(name, "::env") != 0;
}

/* Whether a trace that the interpreter had is to be there afterwards. */
static bool survives(const Restoration *job, const TclSnap_Trace *trace)
{
    if (state_find_record(job->wanted, RECORD_TRACE, &trace->name) != NULL) {
        return restore_holds(job->wanted, RECORD_TRACE, trace);
    }
    return !restore_removes(job, TCLSNAP_PROCS, trace->name);
}

static bool stays(const Restoration *job, const TclSnap_Trace *trace)
{
    return is_harmless(trace) && survives(job, trace);
}

static int call_with_pair(Tcl_Interp *interp, const char *words, const TclSnap_Trace *trace,
                          Tcl_Obj *pair)
{
    Tcl_Size count;
    Tcl_Obj **items;
    Tcl_Obj *list = object_split(pair, &count, &items);
    int status = TCL_ERROR;

    if (count == 2) {
        status = restore_call(interp, "::", words, 4,
                              (Tcl_Obj *[]){trace->type, trace->name, items[0], items[1]});
    } else {
        Tcl_SetObjResult(interp, Tcl_ObjPrintf("a trace on \"%s\" is not operations and a command",
                                               Tcl_GetString(trace->name)));
    }
    object_drop(list);
    return status;
}

/* From the oldest to the newest. */
static int call_with_each(Tcl_Interp *interp, const char *words, const TclSnap_Trace *trace)
{
    Tcl_Size count;
    Tcl_Obj **pairs;
    Tcl_Obj *list = object_split(trace->traces, &count, &pairs);
    int status = list != NULL ? TCL_OK : call_with_pair(interp, words, trace, trace->traces);

    while (status == TCL_OK && count > 0) {
        status = call_with_pair(interp, words, trace, pairs[--count]);
    }
    object_drop(list);
    return status;
}

void restore_remove_traces(const Restoration *job)
{
    const TclSnap_Trace *trace;

    for (size_t i = 0; (trace = TclSnap_TraceAt(job->present, i)) != NULL; i++) {
        if (!stays(job, trace)) {
            call_with_each(job->interp, "trace remove", trace);
        }
    }
}

static int add_traces(const Restoration *job, const TclSnap_Trace *trace)
{
    Tcl_CmdInfo info;

    /* A command of the host's that is missing has been reported. */
    if (!object_is(trace->type, "variable") &&
        !Tcl_GetCommandInfo(job->interp, Tcl_GetString(trace->name), &info)) {
        return TCL_OK;
    }
    return call_with_each(job->interp, "trace add", trace);
}

int restore_traces(const Restoration *job, TclSnap_State before)
{
    const TclSnap_Trace *trace;

    for (size_t i = 0; (trace = TclSnap_TraceAt(job->wanted, i)) != NULL; i++) {
        if (!(is_harmless(trace) && restore_holds(before, RECORD_TRACE, trace)) &&
            add_traces(job, trace) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    /* What one of these was on may be gone, which is no failure. */
    for (size_t i = 0; (trace = TclSnap_TraceAt(before, i)) != NULL; i++) {
        if (!is_harmless(trace) && survives(job, trace) &&
            !restore_holds(job->wanted, RECORD_TRACE, trace)) {
            add_traces(job, trace);
        }
    }
    return TCL_OK;
}
