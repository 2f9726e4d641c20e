/* try: checking its clauses, and running the handler and the `finally` that apply. */

#include "control.h"

#include "flight.h"
#include "list.h"
#include "variable.h"

enum { FINALLY, ON, TRAP };
static const char *const clause_names[] = {"finally", "on", "trap", NULL};

/* The words of an `on` or `trap` clause. */
enum { CLAUSE_KIND, CLAUSE_CONDITION, CLAUSE_NAMES, CLAUSE_BODY, CLAUSE_SIZE };

static int check_finally(Interp *interp, int words)
{
    if (words > 2) {
        return error_format(interp, "TCL OPERATION TRY FINALLY NONTERMINAL",
                            "finally clause must be last");
    }
    if (words < 2) {
        return error_format(interp, "TCL OPERATION TRY FINALLY ARGUMENT",
                            "wrong # args to finally clause: must be \"... finally script\"");
    }
    return TCL_OK;
}

static int check_handler(Interp *interp, int kind, int words, Tcl_Obj *const clause[])
{
    int status;

    if (words < CLAUSE_SIZE) {
        return error_format(
            interp,
            kind == ON ? "TCL OPERATION TRY ON ARGUMENT" : "TCL OPERATION TRY TRAP ARGUMENT",
            "wrong # args to %s clause: must be \"... %s %s variableList script\"",
            clause_names[kind], clause_names[kind], kind == ON ? "code" : "pattern");
    }
    if (kind == ON && completion_from_value(interp, clause[CLAUSE_CONDITION], &status) != TCL_OK) {
        return TCL_ERROR;
    }
    if (kind == TRAP && !list_of(NULL, clause[CLAUSE_CONDITION])) {
        return error_format(interp, "TCL OPERATION TRY TRAP EXNFORMAT",
                            "bad prefix '%s': must be a list",
                            value_string(clause[CLAUSE_CONDITION]));
    }
    return list_of(interp, clause[CLAUSE_NAMES]) ? TCL_OK : TCL_ERROR;
}

/* `*end` is where the handlers end: at `finally`, or after the last word. */
static int check_clauses(Interp *interp, int objc, Tcl_Obj *const objv[], int *end)
{
    int kind = ON;

    for (*end = 2; *end < objc; *end += CLAUSE_SIZE) {
        if (Tcl_GetIndexFromObj(interp, objv[*end], clause_names, "handler type", 0, &kind) ||
            (kind == FINALLY ? check_finally(interp, objc - *end)
                             : check_handler(interp, kind, objc - *end, objv + *end))) {
            return TCL_ERROR;
        }
        if (kind == FINALLY) {
            break;
        }
    }
    if (*end > 2 && value_is(objv[*end - 1], "-")) {
        return error_format(interp, "TCL OPERATION TRY BADFALLTHROUGH",
                            "last non-finally clause must not have a body of \"-\"");
    }
    return TCL_OK;
}

static bool is_trap(Tcl_Obj *const clause[])
{
    return value_string(clause[CLAUSE_KIND])[0] == 't';
}

static bool clause_takes(Interp *interp, Tcl_Obj *const clause[], int status)
{
    int wanted = TCL_ERROR;

    if (is_trap(clause)) {
        return status == wanted && flight_matches(interp->flight, clause[CLAUSE_CONDITION]);
    }
    completion_from_value(NULL, clause[CLAUSE_CONDITION], &wanted);
    return status == wanted;
}

static Outcome set_aside(Interp *interp, int status)
{
    if (status == TCL_ERROR) {
        flight_publish(interp);
    }
    Tcl_GetObjResult(interp);
    return outcome_take(interp);
}

static bool assign_names(Interp *interp, Tcl_Obj *word, Outcome caught, int status)
{
    Tcl_Obj *snapshot = value_retain(list_snapshot(NULL, word));
    const List *names = list_of(NULL, snapshot);
    bool stored = (names->count < 1 || variable_set(interp, names->items[0], caught.result)) &&
                  (names->count < 2 ||
                   variable_set(interp, names->items[1], outcome_options(caught, status)));

    value_release(snapshot);
    return stored;
}

static int run_handler(Interp *interp, Tcl_Obj *const clause[], int earlier_status)
{
    Outcome earlier = set_aside(interp, earlier_status);
    int status = TCL_ERROR;

    while (value_is(clause[CLAUSE_BODY], "-")) {
        clause += CLAUSE_SIZE;
    }
    if (assign_names(interp, clause[CLAUSE_NAMES], earlier, earlier_status)) {
        status = eval_body(interp, clause[CLAUSE_BODY],
                           is_trap(clause) ? "\"try ... trap\" handler" : "\"try ... on\" handler");
    }
    flight_note_during(interp, status, earlier, earlier_status);
    outcome_discard(earlier);
    return status;
}

static int run_finally(Interp *interp, Tcl_Obj *body, int earlier_status)
{
    Outcome earlier = set_aside(interp, earlier_status);
    int status = eval_body(interp, body, "\"try ... finally\" body");

    if (status == TCL_OK) {
        outcome_restore(interp, earlier);
        return earlier_status;
    }
    flight_note_during(interp, status, earlier, earlier_status);
    outcome_discard(earlier);
    return status;
}

static bool must_stop(const Interp *interp, int status)
{
    return status == TCL_ERROR && interp_is_unwinding(interp);
}

int try_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int end;

    if (check_clauses(interp, objc, objv, &end) != TCL_OK) {
        return TCL_ERROR;
    }
    int status = eval_body(interp, objv[1], "\"try\" body");

    for (int index = 2; index < end && !must_stop(interp, status); index += CLAUSE_SIZE) {
        if (clause_takes(interp, objv + index, status)) {
            status = run_handler(interp, objv + index, status);
            break;
        }
    }
    if (end < objc && !must_stop(interp, status)) {
        status = run_finally(interp, objv[objc - 1], status);
    }
    /* The note names the command well enough. */
    if (status == TCL_ERROR) {
        flight_begin_trail(interp)->logged = true;
    }
    return status;
}
