/* The return options in flight. They are one record, shared until someone changes it, so saving
 * and restoring them moves one pointer. */

#ifndef FLIGHT_H
#define FLIGHT_H

#include "result.h"

typedef struct Step Step;

struct Flight {
    int references;
    /* What a TCL_RETURN turns into, and after how many levels. */
    int code;
    int level;
    int line;
    /* The trail already tells of the command that failed. */
    bool logged;
    /* -errorcode was given as an option, and so comes first among them. */
    bool code_leads;
    /* Each of these may be NULL. */
    Tcl_Obj *error_code;
    Step *trail;
    /* What `return` was given besides -code and -level. */
    Tcl_Obj *options;
};

/* A copy that the caller owns; with NULL, of the options when there is nothing to say. */
Flight *flight_copy(const Flight *original);
void flight_free(Flight *flight);

/* These two take NULL. */
static inline Flight *flight_retain(Flight *flight)
{
    if (flight) {
        flight->references++;
    }
    return flight;
}

static inline void flight_release(Flight *flight)
{
    if (flight && --flight->references == 0) {
        flight_free(flight);
    }
}

/* Shares the result and the options, and leaves them in place. */
static inline Outcome outcome_copy(Interp *interp)
{
    if (interp->result) {
        value_retain(interp->result);
    }
    return (Outcome){interp->result, flight_retain(interp->flight)};
}

/* The interpreter's options, ready to be changed. */
Flight *flight_edit(Interp *interp);
/* The same, with a trail: a new one begins with the result as its message. */
Flight *flight_begin_trail(Interp *interp);
/* The options have served: an error goes to ::errorInfo and ::errorCode, and the record is gone. */
void flight_end(Interp *interp);

/* What Tcl_GetReturnOptions gives, as a new dict. */
Tcl_Obj *outcome_options(Outcome outcome, int status);
/* The same, for a reader that must not make the string of an argument in -errorstack. */
Tcl_Obj *outcome_options_unfolded(Outcome outcome, int status);
/* The other way: a record for which outcome_options gives these options again, in their order. What
 * makes no sense in them is passed over. The caller owns the reference. */
Flight *flight_from_options(Tcl_Obj *options, int status);
/* Adds -during, if `status` is an error, to tell of the outcome that it replaces. */
void flight_note_during(Interp *interp, int status, Outcome earlier, int earlier_status);

/* Does what `return` does with these option and value pairs, and returns its status. */
int flight_apply_options(Interp *interp, int count, Tcl_Obj *const words[]);
/* Reads ok, error, return, break, continue or an integer. */
int completion_from_value(Interp *interp, Tcl_Obj *value, int *status);
/* Whether the error code begins with the elements of `pattern`, which is a list. */
bool flight_matches(const Flight *flight, Tcl_Obj *pattern);

#endif
