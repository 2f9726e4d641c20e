/* The error in flight: its code, its line and its trace, and the two variables that show it. */

#include "flight.h"

#include "list.h"
#include "text.h"
#include "trail.h"
#include "variable.h"

#include <stdlib.h>

void flight_free(Flight *flight)
{
    value_assign(&flight->error_code, NULL);
    value_assign(&flight->options, NULL);
    step_release(flight->trail);
    free(flight);
}

Flight *flight_copy(const Flight *original)
{
    Flight *flight = memory_allocate(sizeof *flight);

    *flight = original ? *original : (Flight){.code = TCL_OK, .level = 1, .line = 1};
    flight->references = 1;
    if (flight->error_code) {
        value_retain(flight->error_code);
    }
    if (flight->options) {
        value_retain(flight->options);
    }
    step_retain(flight->trail);
    return flight;
}

Flight *flight_edit(Interp *interp)
{
    Flight *old = interp->flight;

    if (!old || old->references > 1) {
        interp->flight = flight_copy(old);
        flight_release(old);
    }
    return interp->flight;
}

Flight *flight_begin_trail(Interp *interp)
{
    Flight *flight = flight_edit(interp);

    if (!flight->trail) {
        trail_add_text(&flight->trail, Tcl_GetObjResult(interp));
    }
    return flight;
}

/* The names are kept because they cache the variables. */
typedef struct ErrorNames {
    Tcl_Obj *info;
    Tcl_Obj *code;
} ErrorNames;

static void free_error_names(Interp *interp, void *data)
{
    ErrorNames *names = data;

    (void)interp;
    value_release(names->info);
    value_release(names->code);
}

static const ErrorNames *error_names(Interp *interp)
{
    static const Attachment kind = {sizeof(ErrorNames), free_error_names};
    ErrorNames *names = interp_attachment(interp, &kind);

    if (!names->info) {
        names->info = value_retain(Tcl_NewStringObj("::errorInfo", -1));
        names->code = value_retain(Tcl_NewStringObj("::errorCode", -1));
    }
    return names;
}

/* `last_error` shares the record, so any change to the error in flight makes a new one. */
void flight_publish(Interp *interp)
{
    Flight *flight = interp->flight;

    if (!flight || flight == interp->last_error || !(flight->trail || flight->error_code) ||
        !interp->global) {
        return;
    }
    flight_release(interp->last_error);
    interp->last_error = flight_retain(flight);

    const ErrorNames *names = error_names(interp);
    Outcome outcome = outcome_take(interp);

    place_set(interp, &(Place){.name = names->code},
              flight->error_code ? flight->error_code : Tcl_NewStringObj("NONE", 4), 0);
    if (flight->trail) {
        place_set(interp, &(Place){.name = names->info}, trail_info(flight->trail), 0);
    }
    outcome_restore(interp, outcome);
}

void flight_end(Interp *interp)
{
    if (interp->flight->trail) {
        flight_publish(interp);
    }
    flight_release(interp->flight);
    interp->flight = NULL;
}

int flight_finish_return(Interp *interp)
{
    if (!interp->flight) {
        return TCL_OK;
    }
    Flight *flight = flight_edit(interp);
    int status = flight->code;

    flight->logged = false;
    if (--flight->level > 0) {
        return TCL_RETURN;
    }
    flight->code = TCL_OK;
    flight->level = 1;
    return status;
}

bool flight_matches(const Flight *flight, Tcl_Obj *pattern)
{
    const List *wanted = list_of(NULL, pattern);

    if (!flight || !flight->error_code) {
        return wanted->count == 0 || (wanted->count == 1 && value_is(wanted->items[0], "NONE"));
    }
    const List *code = list_of(NULL, flight->error_code);

    if (!code || code->count < wanted->count) {
        return false;
    }
    for (int index = 0; index < wanted->count; index++) {
        if (!text_equal(code->items[index], wanted->items[index])) {
            return false;
        }
    }
    return true;
}

void Tcl_AppendObjToErrorInfo(Tcl_Interp *interp, Tcl_Obj *message)
{
    trail_add_text(&flight_begin_trail(interp)->trail, message);
}

void Tcl_AddObjErrorInfo(Tcl_Interp *interp, const char *message, int length)
{
    Tcl_AppendObjToErrorInfo(interp, Tcl_NewStringObj(message, length));
}

void Tcl_AddErrorInfo(Tcl_Interp *interp, const char *message)
{
    Tcl_AddObjErrorInfo(interp, message, -1);
}

void error_note(Interp *interp, const char *format, ...)
{
    va_list arguments;
    char *note = NULL;

    va_start(arguments, format);
    int length = vasprintf(&note, format, arguments);
    va_end(arguments);

    if (length >= 0) {
        Tcl_Obj *line = Tcl_NewStringObj("\n    (", -1);

        text_append(line, note, length);
        text_append(line, ")", 1);
        Tcl_AppendObjToErrorInfo(interp, line);
        free(note);
    }
}

void error_note_clipped(Interp *interp, const char *before, Tcl_Obj *text, int limit,
                        const char *after)
{
    Tcl_Obj *shown = value_retain(Tcl_NewObj());
    const char *bytes = value_string(text);

    trail_append_clipped(shown, bytes, text->length, limit);
    error_note(interp, "%s\"%s\"%s", before, value_string(shown), after);
    value_release(shown);
}

void Tcl_LogCommandInfo(Tcl_Interp *interp, const char *script, const char *command, int length)
{
    if (interp->flight && interp->flight->logged) {
        return;
    }
    Tcl_Obj *text = Tcl_NewObj();

    trail_describe_command(text, !interp->flight || !interp->flight->trail, command,
                           length < 0 ? (int)strlen(command) : length);
    Tcl_AppendObjToErrorInfo(interp, text);
    interp->flight->line = 1 + count_newlines(script, command);
}

void Tcl_SetObjErrorCode(Tcl_Interp *interp, Tcl_Obj *code)
{
    value_assign(&flight_edit(interp)->error_code, code);
}

void Tcl_SetErrorCodeVA(Tcl_Interp *interp, va_list words)
{
    Tcl_Obj *code = Tcl_NewListObj(0, NULL);

    for (const char *word = va_arg(words, char *); word; word = va_arg(words, char *)) {
        Tcl_ListObjAppendElement(NULL, code, Tcl_NewStringObj(word, -1));
    }
    Tcl_SetObjErrorCode(interp, code);
}

void Tcl_SetErrorCode(Tcl_Interp *interp, ...)
{
    va_list words;

    va_start(words, interp);
    Tcl_SetErrorCodeVA(interp, words);
    va_end(words);
}

int Tcl_GetErrorLine(Tcl_Interp *interp)
{
    const Flight *flight = interp->flight ? interp->flight : interp->last_error;

    return flight ? flight->line : 1;
}

void Tcl_SetErrorLine(Tcl_Interp *interp, int line)
{
    flight_edit(interp)->line = line;
}
