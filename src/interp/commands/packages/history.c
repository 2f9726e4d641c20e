/* `history`: the commands that were last typed at a prompt. */

#include "eval.h"
#include "library.h"
#include "list.h"

enum { DEFAULT_KEEP = 20 };

typedef struct History {
    /* A list that no script sees. Its last item is the current event. */
    Tcl_Obj *events;
    int64_t current;
    int keep;
} History;

static void history_finish(Interp *interp, void *data)
{
    (void)interp;
    value_assign(&((History *)data)->events, NULL);
}

static const Attachment history_attachment = {sizeof(History), history_finish};

static History *history_of(Interp *interp)
{
    History *history = interp_attachment(interp, &history_attachment);

    if (!history->events) {
        history->events = value_retain(Tcl_NewListObj(0, NULL));
        history->keep = DEFAULT_KEEP;
    }
    return history;
}

/* Where the event is held that lies `age` before the current one, or NULL. */
static Tcl_Obj **event_at(const History *history, int64_t age)
{
    List *events = list_of(NULL, history->events);

    return age < events->count ? &events->items[events->count - 1 - age] : NULL;
}

static void forget_old_events(History *history)
{
    int excess = list_of(NULL, history->events)->count - history->keep;

    if (excess > 0) {
        Tcl_ListObjReplace(NULL, history->events, 0, excess, 0, NULL);
    }
}

static int search_events(Interp *interp, const char *text, int64_t *age)
{
    Tcl_Obj *pattern = value_retain(Tcl_ObjPrintf("%s*", text));
    Tcl_Obj **event;

    *age = 1;
    while ((event = event_at(history_of(interp), *age)) &&
           !Tcl_StringMatch(value_string(*event), value_string(pattern))) {
        ++*age;
    }
    value_release(pattern);
    return event ? TCL_OK : error_format(interp, NULL, "no event matches \"%s\"", text);
}

/* Reads a number or the start of a command as an age. With no `name`, `*age` is the default. */
static int find_event(Interp *interp, Tcl_Obj *name, int64_t *age)
{
    const History *history = history_of(interp);
    int number = (int)-*age;

    if (name && Tcl_GetIntFromObj(NULL, name, &number) != TCL_OK) {
        return search_events(interp, value_string(name), age);
    }
    *age = number > 0 ? history->current - number : -(int64_t)number;
    if (*age >= 0 && *age < history->keep) {
        return TCL_OK;
    }
    return error_format(interp, NULL, "event \"%s\" %s",
                        name ? value_string(name) : (number ? "-1" : "0"),
                        *age < 0 ? "hasn't occured yet" : "is too far in the past");
}

static int history_add_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const modes[] = {"exec", NULL};
    History *history = history_of(interp);
    const char *text = value_string(objv[1]);
    int mode;

    if (objc == 3 && Tcl_GetIndexFromObj(NULL, objv[2], modes, "", 0, &mode) != TCL_OK) {
        return error_format(interp, NULL, "bad argument \"%s\": should be \"exec\"",
                            value_string(objv[2]));
    }
    if (!text[strspn(text, " \t\n\v\f\r")]) {
        return TCL_OK;
    }
    Tcl_ListObjAppendElement(NULL, history->events, objv[1]);
    history->current++;
    forget_old_events(history);
    return objc == 3 ? eval_script(interp, objv[1]) : TCL_OK;
}

static int history_change_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int64_t age = 0;

    if (find_event(interp, objc == 3 ? objv[2] : NULL, &age) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj **event = event_at(history_of(interp), age);

    if (event) {
        value_assign(event, objv[1]);
    }
    return result_set(interp, objv[1]);
}

static int history_clear_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    History *history = history_of(interp);

    (void)objc, (void)objv;
    value_assign(&history->events, Tcl_NewListObj(0, NULL));
    history->current = 0;
    return TCL_OK;
}

static int history_event_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int64_t age = 1;

    if (find_event(interp, objc == 2 ? objv[1] : NULL, &age) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj **event = event_at(history_of(interp), age);

    return event ? result_set(interp, *event) : TCL_OK;
}

/* Its later lines are indented. */
static void describe_event(Tcl_Obj *report, int64_t number, Tcl_Obj *event)
{
    const char *text = value_string(event);
    const char *end = text + event->length;

    while (end > text && (end[-1] == ' ' || end[-1] == '\n')) {
        end--;
    }
    Tcl_AppendPrintfToObj(report, "%s%6ld  ", value_is(report, "") ? "" : "\n", (long)number);
    for (const char *stop; (stop = memchr(text, '\n', (size_t)(end - text))); text = stop + 1) {
        Tcl_AppendToObj(report, text, (int)(stop - text));
        Tcl_AppendToObj(report, "\n\t", 2);
    }
    Tcl_AppendToObj(report, text, (int)(end - text));
}

static int history_info_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const History *history = history_of(interp);
    int held = list_of(NULL, history->events)->count;
    int count = held;

    if (objc == 2 && Tcl_GetIntFromObj(NULL, objv[1], &count) != TCL_OK) {
        return error_format(interp, NULL, "bad integer \"%s\"", value_string(objv[1]));
    }
    Tcl_Obj *report = Tcl_NewObj();

    for (int left = count < held ? count : held; left > 0; left--) {
        describe_event(report, history->current - left + 1, *event_at(history, left - 1));
    }
    return result_set(interp, report);
}

static int history_keep_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    History *history = history_of(interp);
    int keep = history->keep;

    if (objc == 2 && (Tcl_GetIntFromObj(NULL, objv[1], &keep) != TCL_OK || keep < 0)) {
        return error_format(interp, NULL, "illegal keep count \"%s\"", value_string(objv[1]));
    }
    history->keep = keep;
    forget_old_events(history);
    return result_set_integer(interp, keep);
}

static int history_nextid_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_set_integer(interp, history_of(interp)->current + 1);
}

static int history_redo_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int64_t age = 1;

    if (find_event(interp, objc == 2 ? objv[1] : NULL, &age) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj **event = event_at(history_of(interp), age);

    if (age == 0 || !event) {
        return error_format(interp, NULL, "%s",
                            age ? "no such event to redo" : "cannot redo the current event");
    }
    value_assign(event_at(history_of(interp), 0), *event);
    return eval_script(interp, *event);
}

static const Builtin history_subcommands[] = {
    {"add", history_add_cmd, 1, 2, .usage = "event ?exec?"},
    {"change", history_change_cmd, 1, 2, .usage = "newValue ?event?"},
    {"clear", history_clear_cmd, 0, 0, .usage = ""},
    {"event", history_event_cmd, 0, 1, .usage = "?event?"},
    {"info", history_info_cmd, 0, 1, .usage = "?count?"},
    {"keep", history_keep_cmd, 0, 1, .usage = "?count?"},
    {"nextid", history_nextid_cmd, 0, 0, .usage = ""},
    {"redo", history_redo_cmd, 0, 1, .usage = "?event?"},
    {0},
};

int history_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const Builtin ensemble = {"history", .subcommands = history_subcommands};

    return objc == 1 ? history_info_cmd(interp, objc, objv)
                     : builtin_call((ClientData)&ensemble, interp, objc, objv);
}

int Tcl_RecordAndEvalObj(Tcl_Interp *interp, Tcl_Obj *script, int flags)
{
    int status = TCL_ERROR;

    if (!interp_check_thread(interp, "Tcl_RecordAndEvalObj")) {
        return TCL_ERROR;
    }
    interp_enter(interp);
    value_retain(script);
    /* By name, so that a script may keep a history of its own. */
    library_call(interp, "::history add", script, NULL);
    if (!Tcl_LimitExceeded(interp)) {
        outcome_discard(outcome_take(interp));
        status =
            flags & TCL_NO_EVAL ? TCL_OK : Tcl_EvalObjEx(interp, script, flags & TCL_EVAL_GLOBAL);
    }
    value_release(script);
    interp_leave(interp);
    return status;
}

int Tcl_RecordAndEval(Tcl_Interp *interp, const char *script, int flags)
{
    Tcl_Obj *value = value_retain(Tcl_NewStringObj(script, -1));
    int status = Tcl_RecordAndEvalObj(interp, value, flags);

    value_release(value);
    return status;
}
