/* Ending a match that is canceled, out of time or over its budget. */

#include "meter.h"

#include "interps/limit.h"
#include "result.h"

enum { WORK_BETWEEN_POLLS = 64 };

/* A callback may yet extend the limit, but cannot be asked until the match is over. */
enum { SECONDS_OF_GRACE = 1 };

static bool is_overdue(Interp *interp)
{
    Tcl_Time limit;
    Tcl_Time now;

    if (!Tcl_LimitTypeEnabled(interp, TCL_LIMIT_TIME)) {
        return false;
    }
    Tcl_LimitGetTime(interp, &limit);
    Tcl_GetTime(&now);
    now.sec -= SECONDS_OF_GRACE;
    return now.sec != limit.sec ? now.sec > limit.sec : now.usec > limit.usec;
}

static bool has_limit_callback(Interp *interp)
{
    return atomic_load(&interp->alerts) & ALERT_LIMITED &&
           (limit_of(interp, TCL_LIMIT_TIME)->handlers ||
            limit_of(interp, TCL_LIMIT_COMMANDS)->handlers);
}

static int poll_without_scripts(Interp *interp)
{
    if (!has_limit_callback(interp)) {
        return interp_poll(interp);
    }
    return is_overdue(interp) ? error_format(interp, "TCL LIMIT TIME", "time limit exceeded")
                              : Tcl_Canceled(interp, TCL_LEAVE_ERR_MSG);
}

bool meter_charge(Meter *meter, int64_t work)
{
    meter->spent += work;
    if (meter->spent >= meter->next_poll && !meter->trouble) {
        meter->next_poll = meter->spent + WORK_BETWEEN_POLLS;
        if (meter->spent > meter->budget) {
            meter->trouble = TROUBLE_TOO_LONG;
        } else if (meter->interp && poll_without_scripts(meter->interp) != TCL_OK) {
            meter->trouble = TROUBLE_STOPPED;
        }
    }
    return !meter->trouble;
}
