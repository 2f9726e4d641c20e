/* Watching a match for cancellation, limits, its budget and its pace. */

#include "meter.h"

#include "interps/limit.h"
#include "result.h"

enum {
    WORK_BETWEEN_POLLS = 64,
    /* A limit's callback may yet extend it, but cannot be asked until the match is over. */
    SECONDS_OF_GRACE = 1,
    MICROSECONDS_OF_PATIENCE = 10000,
    PLACES_PER_MICROSECOND = 8
};

static bool is_overdue(const Tcl_Time *deadline)
{
    Tcl_Time now;

    Tcl_GetTime(&now);
    now.sec -= SECONDS_OF_GRACE;
    return now.sec == deadline->sec ? now.usec > deadline->usec : now.sec > deadline->sec;
}

static int poll_without_scripts(const Meter *meter)
{
    Interp *interp = meter->interp;
    const Limit *time = meter_has_limit(meter) ? limit_of(interp, TCL_LIMIT_TIME) : NULL;

    if (!time || !(time->handlers || limit_of(interp, TCL_LIMIT_COMMANDS)->handlers)) {
        return interp_poll(interp);
    }
    if (time->active && is_overdue(&time->deadline)) {
        return error_format(interp, "TCL LIMIT TIME", "time limit exceeded");
    }
    return Tcl_Canceled(interp, TCL_LEAVE_ERR_MSG);
}

bool meter_poll(Meter *meter)
{
    if (!meter->trouble && meter->interp && poll_without_scripts(meter) != TCL_OK) {
        meter->trouble = TROUBLE_STOPPED;
    }
    return !meter->trouble;
}

bool meter_charge(Meter *meter, int64_t work)
{
    meter->spent += work;
    if (meter->spent >= meter->next_poll) {
        meter->next_poll = meter->spent + WORK_BETWEEN_POLLS;
        if (meter_poll(meter) && meter->spent > meter->budget) {
            meter->trouble = TROUBLE_TOO_LONG;
        }
    }
    return !meter->trouble;
}

bool meter_keeps_pace(Meter *meter, int places)
{
    Tcl_Time time;

    Tcl_GetTime(&time);
    int64_t now = (int64_t)time.sec * 1000000 + time.usec;

    meter->due = (meter->due ? meter->due : now + MICROSECONDS_OF_PATIENCE) +
                 places / PLACES_PER_MICROSECOND;
    return now <= meter->due;
}
