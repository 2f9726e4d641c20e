/* Return options as a dict: making one from the record in flight, and the record from one. */

#include "dict.h"
#include "flight.h"
#include "list.h"
#include "text.h"
#include "trail.h"

#include <limits.h>

typedef enum Key {
    KEY_CODE,
    KEY_LEVEL,
    KEY_ERRORCODE,
    KEY_ERRORINFO,
    KEY_ERRORLINE,
    KEY_ERRORSTACK,
    KEY_DURING,
    KEY_COUNT
} Key;

static THREAD_LOCAL Tcl_Obj *keys[KEY_COUNT];

static void free_keys(void)
{
    for (int index = 0; index < KEY_COUNT; index++) {
        value_assign(&keys[index], NULL);
    }
}

static Tcl_Obj *key_name(Key key)
{
    static const char *const names[KEY_COUNT] = {
        "-code", "-level", "-errorcode", "-errorinfo", "-errorline", "-errorstack", "-during"};

    if (!keys[0]) {
        for (int index = 0; index < KEY_COUNT; index++) {
            keys[index] = value_retain(Tcl_NewStringObj(names[index], -1));
        }
        thread_at_exit(free_keys);
    }
    return keys[key];
}

static void put(Tcl_Obj *options, Key key, Tcl_Obj *value)
{
    Tcl_DictObjPut(NULL, options, key_name(key), value);
}

static Tcl_Obj *get(Tcl_Obj *options, Key key)
{
    return options ? dict_find(dict_of(NULL, options), key_name(key)) : NULL;
}

static void put_error(Tcl_Obj *options, const Flight *flight, Tcl_Obj *result, bool is_error)
{
    if (is_error) {
        put(options, KEY_ERRORSTACK, trail_stack(flight->trail));
    }
    if (flight->error_code) {
        put(options, KEY_ERRORCODE, flight->error_code);
    } else if (is_error || flight->trail) {
        put(options, KEY_ERRORCODE, Tcl_NewStringObj("NONE", 4));
    }
    if (flight->trail) {
        put(options, KEY_ERRORINFO, trail_info(flight->trail));
    } else if (is_error) {
        put(options, KEY_ERRORINFO, result ? result : Tcl_NewObj());
    }
    if (is_error || flight->trail) {
        put(options, KEY_ERRORLINE, number_new_integer(flight->line));
    }
}

Tcl_Obj *outcome_options(Outcome outcome, int status)
{
    static const Flight nothing = {.code = TCL_OK, .level = 1, .line = 1};
    const Flight *flight = outcome.flight ? outcome.flight : &nothing;
    Tcl_Obj *options = flight->options ? Tcl_DuplicateObj(flight->options) : Tcl_NewDictObj();

    if (flight->code_leads) {
        put(options, KEY_ERRORCODE, flight->error_code);
    }
    put(options, KEY_CODE, number_new_integer(status == TCL_RETURN ? flight->code : status));
    put(options, KEY_LEVEL, number_new_integer(status == TCL_RETURN ? flight->level : 0));
    put_error(options, flight, outcome.result, status == TCL_ERROR);
    return options;
}

Tcl_Obj *outcome_options_unfolded(Outcome outcome, int status)
{
    Tcl_Obj *options = outcome_options(outcome, status);
    Tcl_Obj *stack = get(options, KEY_ERRORSTACK);

    if (stack && trail_behind(stack)) {
        put(options, KEY_ERRORSTACK, trail_stack_list(trail_behind(stack)));
    }
    return options;
}

Tcl_Obj *Tcl_GetReturnOptions(Tcl_Interp *interp, int status)
{
    return outcome_options((Outcome){interp->result, interp->flight}, status);
}

static void read_integer(Tcl_Obj *options, Key key, int *integer)
{
    if (get(options, key)) {
        Tcl_GetIntFromObj(NULL, get(options, key), integer);
    }
}

Flight *flight_from_options(Tcl_Obj *options, int status)
{
    Flight *flight = flight_copy(NULL);

    if (!dict_of(NULL, options)) {
        return flight;
    }
    Tcl_Obj *stack = get(options, KEY_ERRORSTACK);

    value_assign(&flight->options, options);
    value_assign(&flight->error_code, get(options, KEY_ERRORCODE));
    read_integer(options, KEY_ERRORLINE, &flight->line);
    if (status == TCL_RETURN) {
        read_integer(options, KEY_CODE, &flight->code);
        read_integer(options, KEY_LEVEL, &flight->level);
        flight->level = flight->level > 0 ? flight->level : 1;
    }
    if (get(options, KEY_ERRORINFO) && (status == TCL_ERROR || flight->code == TCL_ERROR)) {
        trail_add_text(&flight->trail, get(options, KEY_ERRORINFO));
    }
    if (flight->trail && stack) {
        trail_add_stack(&flight->trail, stack);
    }
    return flight;
}

void flight_note_during(Interp *interp, int status, Outcome earlier, int earlier_status)
{
    if (status != TCL_ERROR) {
        return;
    }
    Flight *flight = flight_edit(interp);
    Tcl_Obj *options = flight->options ? Tcl_DuplicateObj(flight->options) : Tcl_NewDictObj();

    put(options, KEY_DURING, outcome_options(earlier, earlier_status));
    value_assign(&flight->options, options);
}

int completion_from_value(Interp *interp, Tcl_Obj *value, int *status)
{
    static const char *const names[] = {"ok", "error", "return", "break", "continue", NULL};
    bool is_word = value->bytes && value->bytes[0] >= 'a';

    if ((!is_word && Tcl_GetIntFromObj(NULL, value, status) == TCL_OK) ||
        Tcl_GetIndexFromObj(NULL, value, names, "", TCL_EXACT, status) == TCL_OK) {
        return TCL_OK;
    }
    return error_format(interp, "TCL RESULT ILLEGAL_CODE",
                        "bad completion code \"%s\": must be ok, error, return, break, continue, "
                        "or an integer",
                        value_string(value));
}

/* The options of one `return`, as they are collected. */
typedef struct Request {
    Tcl_Obj *code;
    Tcl_Obj *level;
    /* NULL until there is one. */
    Tcl_Obj *others;
} Request;

static void request_option(Request *request, Tcl_Obj *key, Tcl_Obj *value)
{
    if (value_is(key, "-code")) {
        value_assign(&request->code, value);
    } else if (value_is(key, "-level")) {
        value_assign(&request->level, value);
    } else {
        if (!request->others) {
            request->others = value_retain(Tcl_NewDictObj());
        }
        Tcl_DictObjPut(NULL, request->others, key, value);
    }
}

/* The dict may have -options of its own, which override it. */
static int request_dict(Interp *interp, Request *request, Tcl_Obj *options)
{
    for (Tcl_Obj *next = options; next;) {
        const Dict *dict = dict_of(NULL, next);
        Tcl_Obj *key;
        Tcl_Obj *value;

        if (!dict) {
            return error_format(interp, "TCL RESULT ILLEGAL_OPTIONS",
                                "bad -options value: expected dictionary but got \"%s\"",
                                value_string(options));
        }
        next = NULL;
        for (int cursor = 0; dict_next(dict, &cursor, &key, &value);) {
            if (value_is(key, "-options")) {
                next = value;
            } else {
                request_option(request, key, value);
            }
        }
    }
    return TCL_OK;
}

static int check_error_options(Interp *interp, Tcl_Obj *options)
{
    Tcl_Obj *code = get(options, KEY_ERRORCODE);
    Tcl_Obj *stack = get(options, KEY_ERRORSTACK);

    if (code && !list_of(NULL, code)) {
        return error_format(interp, "TCL RESULT ILLEGAL_ERRORCODE",
                            "bad -errorcode value: expected a list but got \"%s\"",
                            value_string(code));
    }
    if (!stack || trail_behind(stack)) {
        return TCL_OK;
    }
    if (!list_of(NULL, stack)) {
        return error_format(interp, "TCL RESULT NONLIST_ERRORSTACK",
                            "bad -errorstack value: expected a list but got \"%s\"",
                            value_string(stack));
    }
    if (list_of(NULL, stack)->count % 2) {
        return error_format(interp, "TCL RESULT ODDSIZEDLIST_ERRORSTACK",
                            "forbidden odd-sized list for -errorstack: \"%s\"",
                            value_string(stack));
    }
    return TCL_OK;
}

/* An error that is thrown again goes on with the trail that it had, frames and all. The value
 * knows its trail unless a script has used it as something else; then the text must tell. */
static Step *earlier_trail(Interp *interp, Tcl_Obj *info)
{
    Step *trail = trail_behind(info);

    if (trail || !interp->keeps_frames || !interp->last_error || !interp->last_error->trail) {
        return trail;
    }
    Tcl_Obj *last = value_retain(trail_info(interp->last_error->trail));

    if (text_equal(last, info)) {
        trail = interp->last_error->trail;
    }
    value_release(last);
    return trail;
}

static void adopt_error(Interp *interp, Flight *flight)
{
    Tcl_Obj *info = get(flight->options, KEY_ERRORINFO);
    Tcl_Obj *stack = get(flight->options, KEY_ERRORSTACK);
    Tcl_Obj *line = get(flight->options, KEY_ERRORLINE);
    Tcl_Obj *code = get(flight->options, KEY_ERRORCODE);
    Step *trail = info ? step_retain(earlier_trail(interp, info)) : NULL;

    if (!trail && info && *value_string(info)) {
        trail_add_text(&trail, info);
    }
    if (trail && stack && trail_behind(stack) != trail) {
        trail_add_stack(&trail, stack);
    }
    step_release(flight->trail);
    flight->trail = trail;
    flight->logged = trail != NULL;
    value_assign(&flight->error_code, code ? code : Tcl_NewStringObj("NONE", 4));
    if (line) {
        Tcl_GetIntFromObj(NULL, line, &flight->line);
    }
}

static int apply_request(Interp *interp, const Request *request)
{
    int code = TCL_OK;
    int level = 1;

    if (request->code && completion_from_value(interp, request->code, &code) != TCL_OK) {
        return TCL_ERROR;
    }
    if (request->level && (Tcl_GetIntFromObj(NULL, request->level, &level) || level < 0)) {
        return error_format(interp, "TCL RESULT ILLEGAL_LEVEL",
                            "bad -level value: expected non-negative integer but got \"%s\"",
                            value_string(request->level));
    }
    if (check_error_options(interp, request->others) != TCL_OK) {
        return TCL_ERROR;
    }
    if (code == TCL_RETURN) {
        level += level < INT_MAX;
        code = TCL_OK;
    }
    Flight *flight = flight_edit(interp);

    value_assign(&flight->options, request->others);
    flight->code_leads = false;
    if (code == TCL_ERROR) {
        adopt_error(interp, flight);
    }
    if (level == 0) {
        return code;
    }
    flight->code = code;
    flight->level = level;
    return TCL_RETURN;
}

int flight_apply_options(Interp *interp, int count, Tcl_Obj *const words[])
{
    Request request = {0};
    int status = TCL_OK;

    for (int index = 0; index + 1 < count && status == TCL_OK; index += 2) {
        if (value_is(words[index], "-options")) {
            status = request_dict(interp, &request, words[index + 1]);
        } else {
            request_option(&request, words[index], words[index + 1]);
        }
    }
    if (status == TCL_OK) {
        status = apply_request(interp, &request);
    }
    value_assign(&request.code, NULL);
    value_assign(&request.level, NULL);
    value_assign(&request.others, NULL);
    return status;
}

int Tcl_SetReturnOptions(Tcl_Interp *interp, Tcl_Obj *options)
{
    Tcl_Obj *words[] = {value_retain(Tcl_NewStringObj("-options", -1)), value_retain(options)};
    int status;

    if (dict_of(NULL, options)) {
        status = flight_apply_options(interp, COUNT_OF(words), words);
    } else {
        status = error_format(interp, "TCL RESULT ILLEGAL_OPTIONS", "expected dict but got \"%s\"",
                              value_string(options));
    }
    value_release(words[0]);
    value_release(words[1]);
    return status;
}
