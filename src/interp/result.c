/* The result of an interpreter. */

#include "flight.h"

#include <stdlib.h>

Tcl_Obj *Tcl_GetObjResult(Tcl_Interp *interp)
{
    /* Older code writes into the result that it is given, and counts on an empty one being new. */
    if (!interp->result || interp->result == interp->thread->empty) {
        result_set(interp, Tcl_NewObj());
    }
    return interp->result;
}

const char *Tcl_GetStringResult(Tcl_Interp *interp)
{
    return interp->result ? value_string(interp->result) : "";
}

void Tcl_SetObjResult(Tcl_Interp *interp, Tcl_Obj *result)
{
    result_set(interp, result);
}

void Tcl_SetResult(Tcl_Interp *interp, char *result, Tcl_FreeProc *freeProc)
{
    value_assign(&interp->result, result ? Tcl_NewStringObj(result, -1) : NULL);
    if (!result || freeProc == TCL_STATIC || freeProc == TCL_VOLATILE) {
        return;
    }
    if (freeProc == TCL_DYNAMIC) {
        free(result);
    } else {
        freeProc(result);
    }
}

static Tcl_Obj *unshared_result(Interp *interp)
{
    if (Tcl_IsShared(Tcl_GetObjResult(interp))) {
        result_set(interp, Tcl_DuplicateObj(interp->result));
    }
    return interp->result;
}

void Tcl_AppendResultVA(Tcl_Interp *interp, va_list pieces)
{
    Tcl_DString text;

    /* Joined first, because a piece may point into the result. */
    Tcl_DStringInit(&text);
    for (const char *piece = va_arg(pieces, char *); piece; piece = va_arg(pieces, char *)) {
        Tcl_DStringAppend(&text, piece, -1);
    }
    Tcl_AppendToObj(unshared_result(interp), Tcl_DStringValue(&text), Tcl_DStringLength(&text));
    Tcl_DStringFree(&text);
}

void Tcl_AppendResult(Tcl_Interp *interp, ...)
{
    va_list pieces;

    va_start(pieces, interp);
    Tcl_AppendResultVA(interp, pieces);
    va_end(pieces);
}

/* Whether an element needs a space before it depends on no more than the end of the text: any open
 * braces, the character before them, and the backslashes before that. */
static int deciding_length(const char *text, int length)
{
    int start = length;

    while (start > 0 && text[start - 1] == '{') {
        start--;
    }
    start -= start > 0;
    while (start > 0 && text[start - 1] == '\\') {
        start--;
    }
    start -= start > 0;
    return length - start;
}

void Tcl_AppendElement(Tcl_Interp *interp, const char *element)
{
    int length;
    const char *text = Tcl_GetStringFromObj(Tcl_GetObjResult(interp), &length);
    int kept = deciding_length(text, length);
    Tcl_DString end;

    Tcl_DStringInit(&end);
    Tcl_DStringAppend(&end, text + length - kept, kept);
    Tcl_DStringAppendElement(&end, element);
    Tcl_AppendToObj(unshared_result(interp), Tcl_DStringValue(&end) + kept,
                    Tcl_DStringLength(&end) - kept);
    Tcl_DStringFree(&end);
}

void Tcl_FreeResult(Tcl_Interp *interp)
{
    value_assign(&interp->result, NULL);
}

void Tcl_ResetResult(Tcl_Interp *interp)
{
    if (interp->flight) {
        flight_end(interp);
    }
    value_assign(&interp->result, NULL);
}

void Tcl_TransferResult(Tcl_Interp *source, int status, Tcl_Interp *target)
{
    if (source == target) {
        return;
    }
    if (status == TCL_ERROR) {
        flight_begin_trail(source);
        flight_publish(source);
    }
    outcome_restore(target, outcome_take(source));
    if (target->flight) {
        flight_edit(target)->logged = false;
    }
}

Outcome outcome_take(Interp *interp)
{
    Outcome outcome = {interp->result, interp->flight};

    interp->result = NULL;
    interp->flight = NULL;
    return outcome;
}

void outcome_restore(Interp *interp, Outcome outcome)
{
    Outcome old = {interp->result, interp->flight};

    interp->result = outcome.result;
    interp->flight = outcome.flight;
    outcome_discard(old);
}

void outcome_discard(Outcome outcome)
{
    if (outcome.result) {
        value_release(outcome.result);
    }
    flight_release(outcome.flight);
}
