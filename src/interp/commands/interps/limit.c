/* Limits on how many commands an interpreter runs, and until when. */

#include "limit.h"

#include "operation.h"

#include <stdlib.h>

typedef enum LimitKind { LIMIT_COMMANDS, LIMIT_TIME, LIMIT_KINDS } LimitKind;

/* Each ancestor may have its own script run when a limit is reached, and may raise it there. */
typedef struct Callback {
    struct Callback *next;
    const Interp *owner;
    /* NULL once it has been removed. */
    Tcl_Obj *script;
    bool running;
} Callback;

typedef struct Limit {
    bool active;
    bool exceeded;
    /* A number of commands, or a time in milliseconds. */
    int64_t value;
    /* It is checked at every so many safe points. */
    int granularity;
    unsigned ticks;
    Callback *callbacks;
} Limit;

static void limits_finish(Interp *interp, void *data)
{
    (void)interp;
    for (Limit *limit = data; limit < (Limit *)data + LIMIT_KINDS; limit++) {
        while (limit->callbacks) {
            Callback *callback = limit->callbacks;

            limit->callbacks = callback->next;
            value_assign(&callback->script, NULL);
            free(callback);
        }
    }
}

static const Attachment limits_attachment = {sizeof(Limit) * LIMIT_KINDS, limits_finish};

static Limit *limits_of(Interp *interp)
{
    Limit *limits = interp_attachment(interp, &limits_attachment);

    if (limits[LIMIT_COMMANDS].granularity == 0) {
        limits[LIMIT_COMMANDS].granularity = 1;
        limits[LIMIT_TIME].granularity = 10;
    }
    return limits;
}

static Callback *find_callback(const Limit *limit, const Interp *owner)
{
    Callback *callback = limit->callbacks;

    while (callback && callback->owner != owner) {
        callback = callback->next;
    }
    return callback;
}

static void run_callback(Callback *callback, Interp *owner)
{
    Outcome outcome = outcome_take(owner);

    callback->running = true;
    int status = Tcl_EvalObjEx(owner, callback->script, TCL_EVAL_GLOBAL);

    if (status != TCL_OK && !owner->deleted) {
        background_report(owner, status);
    }
    callback->running = false;
    outcome_restore(owner, outcome);
}

static void run_callbacks(const Limit *limit, Interp *owner)
{
    if (!owner) {
        return;
    }
    Callback *callback = find_callback(limit, owner);

    interp_enter(owner);
    if (callback && callback->script && !callback->running) {
        run_callback(callback, owner);
    }
    run_callbacks(limit, owner->parent);
    interp_leave(owner);
}

static bool is_past(const Interp *interp, const Limit *limit, LimitKind kind)
{
    Tcl_Time now;

    if (!limit->active || kind == LIMIT_COMMANDS) {
        return limit->active && interp->command_count > (uint64_t)limit->value;
    }
    Tcl_GetTime(&now);
    return now.sec * 1000 + now.usec / 1000 >= limit->value;
}

static bool is_exceeded(Interp *interp, Limit *limit, LimitKind kind)
{
    if (!limit->exceeded && ++limit->ticks % (unsigned)limit->granularity == 0 &&
        is_past(interp, limit, kind)) {
        run_callbacks(limit, interp->parent);
        limit->exceeded = is_past(interp, limit, kind);
    }
    return limit->exceeded;
}

static int check_limits(Interp *interp)
{
    Limit *limits = limits_of(interp);

    if (is_exceeded(interp, &limits[LIMIT_COMMANDS], LIMIT_COMMANDS)) {
        return error_format(interp, "TCL LIMIT COMMANDS", "command count limit exceeded");
    }
    if (is_exceeded(interp, &limits[LIMIT_TIME], LIMIT_TIME)) {
        return error_format(interp, "TCL LIMIT TIME", "time limit exceeded");
    }
    return TCL_OK;
}

static void enforce(Interp *interp)
{
    const Limit *limits = limits_of(interp);

    interp->check_limits = check_limits;
    if (limits[LIMIT_COMMANDS].active || limits[LIMIT_TIME].active) {
        interp_raise_alert(interp, ALERT_LIMITED);
    } else {
        interp_clear_alert(interp, ALERT_LIMITED);
    }
}

/* As in Tcl, the child gets the same deadline, and no commands until it is given some. */
void limits_inherit(Interp *child, const Interp *parent)
{
    const Limit *inherited = interp_find_attachment(parent, &limits_attachment);

    for (int kind = 0; inherited && kind < LIMIT_KINDS; kind++) {
        if (inherited[kind].active) {
            limits_of(child)[kind] =
                (Limit){.active = true,
                        .value = kind == LIMIT_TIME ? inherited[kind].value : 0,
                        .granularity = inherited[kind].granularity};
            enforce(child);
        }
    }
}

/* A limit on commands has no fourth option. */
typedef enum Option { OPTION_COMMAND, OPTION_GRANULARITY, OPTION_SMALL, OPTION_SECONDS } Option;
enum { OPTIONS = OPTION_SECONDS + 1 };

static const char *const option_names[LIMIT_KINDS][OPTIONS + 1] = {
    {"-command", "-granularity", "-value"},
    {"-command", "-granularity", "-milliseconds", "-seconds"},
};

/* What a call gives for each option. */
typedef struct Settings {
    Tcl_Obj *words[OPTIONS];
    int64_t numbers[OPTIONS];
} Settings;

static Tcl_Obj *get_option(const Interp *asker, const Limit *limit, LimitKind kind, int option)
{
    const Callback *callback = find_callback(limit, asker);

    if (option == OPTION_COMMAND) {
        return callback && callback->script ? callback->script : Tcl_NewObj();
    }
    if (option == OPTION_GRANULARITY) {
        return number_new_integer(limit->granularity);
    }
    if (!limit->active) {
        return Tcl_NewObj();
    }
    if (kind == LIMIT_COMMANDS) {
        return number_new_integer(limit->value);
    }
    return number_new_integer(option == OPTION_SECONDS ? limit->value / 1000 : limit->value % 1000);
}

static int list_options(Interp *interp, const Limit *limit, LimitKind kind)
{
    Tcl_Obj *options = Tcl_NewListObj(0, NULL);

    for (int i = 0; option_names[kind][i]; i++) {
        Tcl_ListObjAppendElement(NULL, options, Tcl_NewStringObj(option_names[kind][i], -1));
        Tcl_ListObjAppendElement(NULL, options, get_option(interp, limit, kind, i));
    }
    return result_set(interp, options);
}

static int read_setting(Interp *interp, LimitKind kind, Tcl_Obj *const pair[], Settings *settings)
{
    int option;
    int number;

    if (Tcl_GetIndexFromObj(interp, pair[0], option_names[kind], "option", 0, &option) != TCL_OK) {
        return TCL_ERROR;
    }
    int least = option == OPTION_GRANULARITY;

    settings->words[option] = pair[1];
    if (option == OPTION_COMMAND || (!least && value_is(pair[1], ""))) {
        return TCL_OK;
    }
    if (Tcl_GetIntFromObj(interp, pair[1], &number) != TCL_OK) {
        return TCL_ERROR;
    }
    if (number < least) {
        return error_format(interp, "TCL OPERATION INTERP BADVALUE", "%s must be at least %d",
                            kind == LIMIT_COMMANDS && !least ? "command limit value"
                                                             : option_names[kind][option] + 1,
                            least);
    }
    settings->numbers[option] = number;
    return TCL_OK;
}

static bool is_reset(Tcl_Obj *word)
{
    return word && value_is(word, "");
}

static int check_time_settings(Interp *interp, const Settings *settings)
{
    Tcl_Obj *milliseconds = settings->words[OPTION_SMALL];

    if (!milliseconds || is_reset(milliseconds) == is_reset(settings->words[OPTION_SECONDS])) {
        return TCL_OK;
    }
    return operation_refuse(interp, "BADUSAGE",
                            is_reset(milliseconds)
                                ? "may only reset -milliseconds if -seconds is also being reset"
                                : "may only set -milliseconds if -seconds is not also being reset");
}

static void set_callback(Limit *limit, const Interp *owner, Tcl_Obj *script)
{
    Callback *callback = find_callback(limit, owner);

    if (!callback) {
        callback = memory_allocate(sizeof *callback);
        *callback = (Callback){.next = limit->callbacks, .owner = owner};
        limit->callbacks = callback;
    }
    value_assign(&callback->script, is_reset(script) ? NULL : script);
}

static int set_options(const Call *call, Limit *limit, LimitKind kind)
{
    Settings settings = {
        .numbers = {[OPTION_GRANULARITY] = limit->granularity,
                    [OPTION_SMALL] = limit->value % 1000,
                    [OPTION_SECONDS] = kind == LIMIT_TIME ? limit->value / 1000 : 0}};

    for (int i = 1; i < call->count; i += 2) {
        if (read_setting(call->interp, kind, call->arguments + i, &settings) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    if (kind == LIMIT_TIME && check_time_settings(call->interp, &settings) != TCL_OK) {
        return TCL_ERROR;
    }
    if (settings.words[OPTION_COMMAND]) {
        set_callback(limit, call->interp, settings.words[OPTION_COMMAND]);
    }
    if (settings.words[OPTION_SMALL] || settings.words[OPTION_SECONDS]) {
        limit->active =
            !is_reset(settings.words[OPTION_SMALL]) && !is_reset(settings.words[OPTION_SECONDS]);
        limit->value = settings.numbers[OPTION_SECONDS] * 1000 + settings.numbers[OPTION_SMALL];
        limit->exceeded = false;
    }
    limit->granularity = (int)settings.numbers[OPTION_GRANULARITY];
    enforce(call->subject);
    return TCL_OK;
}

int operation_limit(const Call *call)
{
    static const char *const kinds[] = {"commands", "time", NULL};
    Interp *interp = call->interp;
    int kind;
    int option;

    if (Tcl_GetIndexFromObj(interp, call->arguments[0], kinds, "limit type", 0, &kind) != TCL_OK) {
        return TCL_ERROR;
    }
    if (interp == call->subject) {
        return operation_refuse(interp, "SELF", "limits on current interpreter inaccessible");
    }
    Limit *limit = &limits_of(call->subject)[kind];

    if (call->count == 1) {
        return list_options(interp, limit, (LimitKind)kind);
    }
    if (call->count == 2) {
        return Tcl_GetIndexFromObj(interp, call->arguments[1], option_names[kind], "option", 0,
                                   &option) == TCL_OK
                   ? result_set(interp, get_option(interp, limit, (LimitKind)kind, option))
                   : TCL_ERROR;
    }
    if (call->count % 2 == 0) {
        Tcl_WrongNumArgs(interp, (int)(call->arguments - call->objv) + 1, call->objv,
                         "?-option value ...?");
        return TCL_ERROR;
    }
    return set_options(call, limit, (LimitKind)kind);
}
