/* `interp limit`. */

#include "limit.h"
#include "operation.h"

#include <stdlib.h>

/* Each ancestor may have a script of its own run when a limit is reached. */
typedef struct Callback {
    const Interp *owner;
    Tcl_Obj *script;
} Callback;

static void callback_run(ClientData data, Interp *limited)
{
    const Callback *callback = data;
    Interp *owner = limited->parent;

    /* If it is no longer an ancestor, it may have been freed. */
    while (owner && owner != callback->owner) {
        owner = owner->parent;
    }
    if (!owner) {
        return;
    }
    interp_enter(owner);
    Outcome outcome = outcome_take(owner);
    int status = Tcl_EvalObjEx(owner, callback->script, TCL_EVAL_GLOBAL);

    if (status != TCL_OK && !owner->deleted) {
        Tcl_BackgroundException(owner, status);
    }
    outcome_restore(owner, outcome);
    interp_leave(owner);
}

static void callback_free(ClientData data)
{
    value_release(((Callback *)data)->script);
    free(data);
}

static Callback *find_callback(const Call *call, int type)
{
    for (const LimitHandler *handler = limit_of(call->subject, type)->handlers; handler;
         handler = handler->next) {
        if (handler->proc == callback_run && ((Callback *)handler->data)->owner == call->interp) {
            return handler->data;
        }
    }
    return NULL;
}

/* A limit on commands has no fourth option. */
typedef enum Option { OPTION_COMMAND, OPTION_GRANULARITY, OPTION_SMALL, OPTION_SECONDS } Option;
enum { OPTIONS = OPTION_SECONDS + 1 };

static const char *const option_names[][OPTIONS + 1] = {
    [TCL_LIMIT_COMMANDS] = {"-command", "-granularity", "-value"},
    [TCL_LIMIT_TIME] = {"-command", "-granularity", "-milliseconds", "-seconds"},
};

/* What a call gives for each option. */
typedef struct Settings {
    Tcl_Obj *words[OPTIONS];
    int64_t numbers[OPTIONS];
} Settings;

static int64_t get_number(const Call *call, int type, int option)
{
    Tcl_Time deadline;

    if (option == OPTION_GRANULARITY) {
        return Tcl_LimitGetGranularity(call->subject, type);
    }
    if (type == TCL_LIMIT_COMMANDS) {
        return Tcl_LimitGetCommands(call->subject);
    }
    Tcl_LimitGetTime(call->subject, &deadline);
    return option == OPTION_SECONDS ? deadline.sec : deadline.usec / 1000;
}

static Tcl_Obj *get_option(const Call *call, int type, int option)
{
    const Callback *callback = find_callback(call, type);

    if (option == OPTION_COMMAND) {
        return callback ? callback->script : Tcl_NewObj();
    }
    return option == OPTION_GRANULARITY || Tcl_LimitTypeEnabled(call->subject, type)
               ? number_new_integer(get_number(call, type, option))
               : Tcl_NewObj();
}

static int list_options(const Call *call, int type)
{
    Tcl_Obj *options = Tcl_NewListObj(0, NULL);

    for (int i = 0; option_names[type][i]; i++) {
        Tcl_ListObjAppendElement(NULL, options, Tcl_NewStringObj(option_names[type][i], -1));
        Tcl_ListObjAppendElement(NULL, options, get_option(call, type, i));
    }
    return result_set(call->interp, options);
}

static int read_setting(Interp *interp, int type, Tcl_Obj *const pair[], Settings *settings)
{
    int option;
    int number;

    if (Tcl_GetIndexFromObj(interp, pair[0], option_names[type], "option", 0, &option) != TCL_OK) {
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
                            type == TCL_LIMIT_COMMANDS && !least ? "command limit value"
                                                                 : option_names[type][option] + 1,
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

static void set_callback(const Call *call, int type, Tcl_Obj *script)
{
    Callback *callback = find_callback(call, type);

    if (callback && is_reset(script)) {
        Tcl_LimitRemoveHandler(call->subject, type, callback_run, callback);
    } else if (callback) {
        value_assign(&callback->script, script);
    } else if (!is_reset(script)) {
        callback = memory_allocate(sizeof *callback);
        *callback = (Callback){call->interp, value_retain(script)};
        Tcl_LimitAddHandler(call->subject, type, callback_run, callback, callback_free);
    }
}

static void set_bound(Interp *subject, int type, const Settings *settings)
{
    if (is_reset(settings->words[OPTION_SMALL]) || is_reset(settings->words[OPTION_SECONDS])) {
        Tcl_LimitTypeReset(subject, type);
        return;
    }
    if (type == TCL_LIMIT_COMMANDS) {
        Tcl_LimitSetCommands(subject, (int)settings->numbers[OPTION_SMALL]);
    } else {
        Tcl_LimitSetTime(subject, &(Tcl_Time){settings->numbers[OPTION_SECONDS],
                                              settings->numbers[OPTION_SMALL] * 1000});
    }
    Tcl_LimitTypeSet(subject, type);
}

static int set_options(const Call *call, int type)
{
    Settings settings = {0};

    for (int option = OPTION_GRANULARITY; option < OPTIONS; option++) {
        settings.numbers[option] = get_number(call, type, option);
    }
    for (int i = 1; i < call->count; i += 2) {
        if (read_setting(call->interp, type, call->arguments + i, &settings) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    if (type == TCL_LIMIT_TIME && check_time_settings(call->interp, &settings) != TCL_OK) {
        return TCL_ERROR;
    }
    if (settings.words[OPTION_COMMAND]) {
        set_callback(call, type, settings.words[OPTION_COMMAND]);
    }
    if (settings.words[OPTION_SMALL] || settings.words[OPTION_SECONDS]) {
        set_bound(call->subject, type, &settings);
    }
    Tcl_LimitSetGranularity(call->subject, type, (int)settings.numbers[OPTION_GRANULARITY]);
    return TCL_OK;
}

int operation_limit(const Call *call)
{
    static const char *const types[] = {"commands", "time", NULL};
    Interp *interp = call->interp;
    int index;

    if (Tcl_GetIndexFromObj(interp, call->arguments[0], types, "limit type", 0, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    if (interp == call->subject) {
        return operation_refuse(interp, "SELF", "limits on current interpreter inaccessible");
    }
    int type = index == 0 ? TCL_LIMIT_COMMANDS : TCL_LIMIT_TIME;

    if (call->count == 1) {
        return list_options(call, type);
    }
    if (call->count == 2) {
        return Tcl_GetIndexFromObj(interp, call->arguments[1], option_names[type], "option", 0,
                                   &index) == TCL_OK
                   ? result_set(interp, get_option(call, type, index))
                   : TCL_ERROR;
    }
    if (call->count % 2 == 0) {
        Tcl_WrongNumArgs(interp, (int)(call->arguments - call->objv) + 1, call->objv,
                         "?-option value ...?");
        return TCL_ERROR;
    }
    return set_options(call, type);
}
