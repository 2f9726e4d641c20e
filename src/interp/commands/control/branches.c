/* if, and the obsolete case. */

#include "control.h"

#include "list.h"

enum { PATTERN_SHOWN = 50 };

static int error_missing(Interp *interp, const char *what, Tcl_Obj *last)
{
    return error_format(interp, "TCL WRONGARGS", "wrong # args: no %s \"%s\" argument", what,
                        value_string(last));
}

/* The clauses after the chosen one are not evaluated, but they must be well formed. */
static int if_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *chosen = NULL;
    int index = 0;

    do {
        bool holds = false;

        if (++index == objc) {
            return error_missing(interp, "expression after", objv[index - 1]);
        }
        int status = chosen ? TCL_OK : eval_condition(interp, objv[index], &holds);

        if (status != TCL_OK) {
            return status;
        }
        index += index + 1 < objc && value_is(objv[index + 1], "then") ? 2 : 1;
        if (index == objc) {
            return error_missing(interp, "script following", objv[index - 1]);
        }
        chosen = holds ? objv[index] : chosen;
    } while (++index < objc && value_is(objv[index], "elseif"));

    if (index < objc && value_is(objv[index], "else") && ++index == objc) {
        return error_missing(interp, "script following", objv[index - 1]);
    }
    if (index + 1 < objc) {
        return error_format(interp, "TCL WRONGARGS",
                            "wrong # args: extra words after \"else\" clause in \"if\" command");
    }
    chosen = chosen || index == objc ? chosen : objv[index];
    return chosen ? eval_script(interp, chosen) : TCL_OK;
}

/* 1 if one of the patterns matches, 0 if none does, and -1 after an error. */
static int case_matches(Interp *interp, Tcl_Obj *subject, Tcl_Obj *patterns)
{
    const char *text = value_string(patterns);

    if (!strpbrk(text, " \t\n\v\f\r\\")) {
        return Tcl_StringMatch(value_string(subject), text);
    }
    const List *list = list_of(interp, patterns);

    for (int index = 0; list && index < list->count; index++) {
        if (Tcl_StringMatch(value_string(subject), value_string(list->items[index]))) {
            return 1;
        }
    }
    return list ? 0 : -1;
}

/* Unlike `switch`, this cuts a long pattern short without an ellipsis. */
static void note_arm(Interp *interp, Tcl_Obj *pattern)
{
    Span shown = text_span(pattern);

    while (shown.length > PATTERN_SHOWN ||
           (shown.length > 0 && utf_is_continuation(shown.start[shown.length]))) {
        shown.length--;
    }
    error_note(interp, "\"%.*s\" arm line %d", shown.length, shown.start, Tcl_GetErrorLine(interp));
}

static int run_case(Interp *interp, Tcl_Obj *subject, const List *arms)
{
    int chosen = -1;

    for (int index = 0, matches = 0; index < arms->count && !matches; index += 2) {
        if (index + 1 == arms->count) {
            return error_format(interp, NULL, "extra case pattern with no body");
        }
        matches = case_matches(interp, subject, arms->items[index]);
        if (matches < 0) {
            return TCL_ERROR;
        }
        chosen = matches || value_is(arms->items[index], "default") ? index : chosen;
    }
    int status = chosen < 0 ? TCL_OK : eval_script(interp, arms->items[chosen + 1]);

    if (status == TCL_ERROR) {
        note_arm(interp, arms->items[chosen]);
    }
    return status;
}

static int case_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int first = value_is(objv[2], "in") ? 3 : 2;
    Tcl_Obj *arms = first + 1 == objc ? list_snapshot(interp, objv[first])
                                      : Tcl_NewListObj(objc - first, objv + first);

    if (!arms) {
        return TCL_ERROR;
    }
    int status = run_case(interp, objv[1], list_of(NULL, value_retain(arms)));

    value_release(arms);
    return status;
}

const Builtin branch_commands[] = {
    {"case", case_cmd, 2, ANY, .usage = "string ?in? ?pattern body ...? ?default body?"},
    {"if", if_cmd, 0, ANY, .usage = ""},
    {"switch", switch_cmd, 2, ANY,
     .usage = "?-option ...? string ?pattern body ...? ?default body?"},
    {0},
};
