/* `timerate`: how often a script runs in a given time. */

#include "eval.h"
#include "groups.h"
#include "system/posix.h"

#include <math.h>

enum { DEFAULT_MILLISECONDS = 1000, THOUSAND = 1000, MILLION = 1000000 };

static const char usage[] = "?-direct? ?-calibrate? ?-overhead double? command ?time ?max-count??";

/* The microseconds of each round that `-calibrate` found not to be the script's. */
static const Attachment overhead_attachment = {sizeof(double), NULL};

typedef struct Trial {
    Tcl_Obj *script;
    bool direct;
    bool calibrates;
    double overhead;
    Tcl_WideInt milliseconds;
    Tcl_WideInt most_rounds;
    /* What was measured. */
    int64_t rounds;
    double microseconds;
} Trial;

static double seconds_now(void)
{
    return (double)posix_monotonic_nanoseconds() / NANOSECONDS_PER_SECOND;
}

static int read_trial(Interp *interp, int objc, Tcl_Obj *const objv[], Trial *trial)
{
    int at = 1;

    for (bool more = true; more && at < objc - 1; at++) {
        if (value_is(objv[at], "-direct")) {
            trial->direct = true;
        } else if (value_is(objv[at], "-calibrate")) {
            trial->calibrates = true;
        } else if (value_is(objv[at], "--")) {
            more = false;
        } else if (!value_is(objv[at], "-overhead")) {
            break;
        } else if (++at < objc - 1 &&
                   Tcl_GetDoubleFromObj(interp, objv[at], &trial->overhead) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    if (at >= objc || objc - at > 3) {
        return error_usage(interp, objv, usage);
    }
    trial->script = objv[at];
    if (at + 1 < objc && Tcl_GetWideIntFromObj(interp, objv[at + 1], &trial->milliseconds)) {
        return TCL_ERROR;
    }
    return at + 2 < objc ? Tcl_GetWideIntFromObj(interp, objv[at + 2], &trial->most_rounds)
                         : TCL_OK;
}

static int run_round(Interp *interp, Trial *trial)
{
    /* A copy of the text has no compiled form. */
    int status = eval_script(
        interp, trial->direct ? Tcl_NewStringObj(value_string(trial->script), -1) : trial->script);

    trial->rounds++;
    return status == TCL_OK || status == TCL_CONTINUE ? interp_poll(interp) : status;
}

/* Reading the clock can take longer than the script, so quick rounds run in batches. A batch is
 * short enough that the script may become several times slower without overrunning. */
static int measure(Interp *interp, Trial *trial, double seconds)
{
    enum { CAUTION = 8, LONGEST_BATCH = 1000 };
    double start = seconds_now();
    double elapsed = 0;
    int status = TCL_OK;
    int batch = 1;

    while (trial->rounds < trial->most_rounds && status == TCL_OK && batch > 0) {
        status = run_round(interp, trial);
        if (--batch == 0 && (elapsed = seconds_now() - start) < seconds) {
            double rounds = (double)trial->rounds;
            double fit = (seconds - elapsed) / elapsed * rounds;

            batch = 1 + (int)fmin(fmin(fit, rounds) / CAUTION, LONGEST_BATCH);
        }
    }
    trial->microseconds = (seconds_now() - start) * MILLION;
    return status == TCL_BREAK ? TCL_OK : status;
}

/* Larger figures get fewer decimals. Each table ends with infinity. */
typedef struct Precision {
    double below;
    int decimals;
} Precision;

static const Precision time_precisions[] = {{1e1, 6}, {1e2, 4}, {1e3, 3},
                                            {1e4, 2}, {1e6, 1}, {INFINITY, 0}};
static const Precision rate_precisions[] = {{1e2, 3}, {1e3, 2}, {1e5, 1}, {INFINITY, 0}};

static void append_figure(Tcl_Obj *report, double figure, const Precision *precision)
{
    while (precision->decimals > 0 && figure >= precision->below) {
        precision++;
    }
    Tcl_AppendPrintfToObj(report, "%.*f", precision->decimals, figure);
}

static void append_rates(Tcl_Obj *report, const Trial *trial)
{
    double rounds = (double)trial->rounds;

    append_figure(report, trial->microseconds / rounds, time_precisions);
    Tcl_AppendPrintfToObj(report, " µs/# %ld # ", (long)trial->rounds);
    append_figure(report, rounds * MILLION / fmax(trial->microseconds, 1), rate_precisions);
    Tcl_AppendToObj(report, " #/sec", -1);
}

/* A negative time may only lower the overhead, and no time at all forgets it. */
static int calibrate(Interp *interp, Trial *trial, double *overhead)
{
    if (trial->milliseconds == 0 || trial->most_rounds <= 0) {
        *overhead = 0;
        return result_set_integer(interp, 0);
    }
    int status = measure(interp, trial, fabs((double)trial->milliseconds) / THOUSAND);

    if (status != TCL_OK) {
        return status;
    }
    double each = trial->microseconds / (double)trial->rounds;

    *overhead = trial->milliseconds < 0 ? fmin(*overhead, each) : each;
    Tcl_Obj *report = number_new_double(*overhead);

    Tcl_AppendToObj(report, " µs/#-overhead ", -1);
    append_rates(report, trial);
    Tcl_ResetResult(interp);
    return result_set(interp, report);
}

static int timerate_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    double *overhead = interp_attachment(interp, &overhead_attachment);
    Trial trial = {
        .overhead = *overhead, .milliseconds = DEFAULT_MILLISECONDS, .most_rounds = INT64_MAX};

    if (read_trial(interp, objc, objv, &trial) != TCL_OK) {
        return TCL_ERROR;
    }
    if (trial.calibrates) {
        return calibrate(interp, &trial, overhead);
    }
    if (trial.most_rounds <= 0) {
        return result_set_string(interp, "0 µs/# 0 # 0 #/sec 0 net-ms");
    }
    int status = measure(interp, &trial, (double)trial.milliseconds / THOUSAND);

    if (status != TCL_OK) {
        return status;
    }
    Tcl_Obj *report = Tcl_NewObj();

    trial.microseconds =
        fmax(trial.microseconds - fmax(trial.overhead, 0) * (double)trial.rounds, 0);
    append_rates(report, &trial);
    Tcl_AppendPrintfToObj(report, " %.3f net-ms", fmax(trial.microseconds, 1) / THOUSAND);
    Tcl_ResetResult(interp);
    return result_set(interp, report);
}

static const Builtin timerate_commands[] = {
    {"timerate", timerate_cmd, 1, ANY, .usage = usage},
    {0},
};

const BuiltinFamily host_families[] = {
    {"::", timerate_commands},
    {"::tcl::unsupported", timerate_commands},
    {0},
};
