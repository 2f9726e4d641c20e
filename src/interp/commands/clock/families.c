/* The table of `clock`, and the subcommands that read the system's clocks. */

#include "clock.h"
#include "groups.h"

#include <time.h>

enum { MILLI = 1000, MICRO = 1000000, NANO = 1000000000 };

static int result_set_time(Interp *interp, int64_t per_second)
{
    struct timespec now;

    clock_gettime(CLOCK_REALTIME, &now);
    return result_set_integer(interp, now.tv_sec * per_second + now.tv_nsec / (NANO / per_second));
}

static int clock_clicks_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"-milliseconds", "-microseconds", NULL};
    int option = 1;

    if (objc == 2 &&
        Tcl_GetIndexFromObj(interp, objv[1], options, "option", 0, &option) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_time(interp, option == 0 ? MILLI : MICRO);
}

static int clock_microseconds_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_set_time(interp, MICRO);
}

static int clock_milliseconds_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_set_time(interp, MILLI);
}

static int clock_seconds_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_set_time(interp, 1);
}

static const Builtin clock_subcommands[] = {
    {"add", clock_add_cmd, 1, ANY, .usage = "clockval ?arg ...?"},
    {"clicks", clock_clicks_cmd, 0, 1, .usage = "?-switch?"},
    {"format", clock_format_cmd, 0, ANY, .usage = ""},
    {"microseconds", clock_microseconds_cmd, 0, 0, .usage = ""},
    {"milliseconds", clock_milliseconds_cmd, 0, 0, .usage = ""},
    {"scan", clock_scan_cmd, 0, ANY, .usage = ""},
    {"seconds", clock_seconds_cmd, 0, 0, .usage = ""},
    {0},
};

static const Builtin global_commands[] = {
    {"clock", .subcommands = clock_subcommands},
    {0},
};

const BuiltinFamily clock_families[] = {
    {"::", global_commands},
    {0},
};
