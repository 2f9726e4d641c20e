/* The result of an interpreter, and the return options that travel with it. */

#ifndef RESULT_H
#define RESULT_H

#include "interp.h"
#include "number.h"

/* These three return TCL_OK, so that a command can end with one. */
static inline int result_set(Interp *interp, Tcl_Obj *value)
{
    Tcl_Obj *old = interp->result;

    interp->result = value_retain(value);
    if (old) {
        value_release(old);
    }
    return TCL_OK;
}

static inline int result_set_integer(Interp *interp, int64_t integer)
{
    return result_set(interp, number_new_integer(integer));
}

static inline int result_set_string(Interp *interp, const char *string)
{
    return result_set(interp, Tcl_NewStringObj(string, -1));
}

/* For a value from a function that returns NULL after an error. */
static inline int result_forward(Interp *interp, Tcl_Obj *value)
{
    return value ? result_set(interp, value) : TCL_ERROR;
}

/* Passes on a new value, or sets the error that goes with NULL from text_join and its kin. */
static inline int result_set_text(Interp *interp, Tcl_Obj *text)
{
    return text ? result_set(interp, text) : error_too_large(interp);
}

/* Moves the result out of the interpreter. The caller owns one reference. */
static inline Tcl_Obj *result_take(Interp *interp)
{
    Tcl_Obj *result = interp->result;

    interp->result = NULL;
    return result ? result : value_retain(interp->thread->empty);
}

/* Tcl_ResetResult, with the usual case inline. */
static inline void result_reset(Interp *interp)
{
    if (UNLIKELY(interp->result || interp->flight)) {
        Tcl_ResetResult(interp);
    }
}

/* Adds a line such as `    ("while" body line 2)` to the error trace; the format gives what stands
 * between the parentheses. */
void error_note(Interp *interp, const char *format, ...) TCL_FORMAT_PRINTF(2, 3);
/* Adds `(BEFORE"TEXT"AFTER)` to the error trace, with a long text cut at `limit` bytes. */
void error_note_clipped(Interp *interp, const char *before, Tcl_Obj *text, int limit,
                        const char *after);

/* Brings ::errorInfo and ::errorCode up to date with the error in flight, if there is one. */
void flight_publish(Interp *interp);

/* A TCL_RETURN has reached the end of a procedure or a file. Returns what it turns into. */
int flight_finish_return(Interp *interp);

/* A result with its options, set aside while a callback runs. */
typedef struct Outcome {
    Tcl_Obj *result;
    Flight *flight;
} Outcome;

/* Moves them out, and leaves the interpreter with an empty result and no error. */
Outcome outcome_take(Interp *interp);
/* Each uses the outcome up. */
void outcome_restore(Interp *interp, Outcome outcome);
void outcome_discard(Outcome outcome);

/* Says that a command was reached through an ensemble or an alias, so that `wrong # args` shows
 * what the script wrote. It applies to the call whose objv is `words`. It lives on the C stack:
 * set `interp->rewrite` to it for the call, and back to `outer` afterwards. */
struct Rewrite {
    const Rewrite *outer;
    Tcl_Obj *const *words;
    /* The first `inserted` of `words` stand for the first `removed` of `original`. */
    int inserted;
    int removed;
    Tcl_Obj *const *original;
    /* The subcommand spelled out, in place of the last removed word; or NULL. */
    const char *subcommand;
};

#endif
