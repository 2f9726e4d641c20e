/* Time passing: `after` and `update`, as they are where no event is ever pending. */

#include "commands.h"
#include "posix.h"

#include <time.h>

enum {
    NANOSECONDS_PER_MILLISECOND = 1000000,
    /* A cancel from another thread sends no signal, so a sleeper looks for one this often. */
    NAP_NANOSECONDS = 20 * NANOSECONDS_PER_MILLISECOND
};

void Tcl_GetTime(Tcl_Time *now)
{
    struct timespec time;

    clock_gettime(CLOCK_REALTIME, &time);
    *now = (Tcl_Time){time.tv_sec, time.tv_nsec / 1000};
}

static int sleep_for(Interp *interp, int64_t milliseconds)
{
    const int64_t longest = INT64_MAX / NANOSECONDS_PER_MILLISECOND;
    int64_t start = posix_monotonic_nanoseconds();

    milliseconds = milliseconds < 0 ? 0 : milliseconds < longest ? milliseconds : longest;
    for (;;) {
        int64_t left =
            milliseconds * NANOSECONDS_PER_MILLISECOND - (posix_monotonic_nanoseconds() - start);

        if (!posix_goes_on(interp)) {
            return TCL_ERROR;
        }
        if (left <= 0) {
            return TCL_OK;
        }
        nanosleep(&(struct timespec){0, left < NAP_NANOSECONDS ? left : NAP_NANOSECONDS}, NULL);
    }
}

void Tcl_Sleep(int milliseconds)
{
    sleep_for(NULL, milliseconds);
}

static int after_info(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc > 3) {
        Tcl_WrongNumArgs(interp, 2, objv, "?id?");
        return TCL_ERROR;
    }
    if (objc == 2) {
        return TCL_OK;
    }

    const char *id = value_string(objv[2]);

    return error_about(interp, "TCL LOOKUP EVENT", id, "event \"%s\" doesn't exist", id);
}

static int after_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const forms[] = {"cancel", "idle", "info", NULL};
    enum { CANCEL, IDLE, INFO };
    Tcl_WideInt milliseconds;
    int form;

    if (Tcl_GetWideIntFromObj(NULL, objv[1], &milliseconds) == TCL_OK) {
        return objc == 2 ? sleep_for(interp, milliseconds)
                         : error_unsupported(interp, "the event loop");
    }
    if (Tcl_GetIndexFromObj(NULL, objv[1], forms, "", 0, &form) != TCL_OK) {
        const char *word = value_string(objv[1]);

        return error_about(interp, "TCL LOOKUP INDEX argument", word,
                           "bad argument \"%s\": must be cancel, idle, info, or an integer", word);
    }
    if (form == INFO) {
        return after_info(interp, objc, objv);
    }
    if (objc == 2) {
        Tcl_WrongNumArgs(interp, 2, objv, form == CANCEL ? "id|command" : "script ?script ...?");
        return TCL_ERROR;
    }
    return form == CANCEL ? TCL_OK : error_unsupported(interp, "the event loop");
}

static int update_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"idletasks", NULL};
    int index;

    if (objc == 2 && Tcl_GetIndexFromObj(interp, objv[1], options, "option", 0, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    return interp_poll(interp);
}

const Builtin after_commands[] = {
    {"after", after_cmd, 1, ANY, .usage = "option ?arg ...?"},
    {"update", update_cmd, 0, 1, .usage = "?idletasks?"},
    {0},
};
