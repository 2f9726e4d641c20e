/* Ways to make states in tests, and to say in one string what they hold. */

#ifndef STATES_H
#define STATES_H

#include "interps.h"

#include <stdlib.h>
#include <tclsnap.h>

/* It holds itself twice, sixty times over. */
#define DOUBLING "set huge seed; for {set i 0} {$i < 60} {incr i} {set huge [list $huge $huge]};"

static inline int evaluate(Tcl_Interp *interp, const char *script)
{
    return Tcl_EvalEx(interp, script, -1, TCL_EVAL_GLOBAL);
}

#define assert_runs(interp, script)                      \
    do {                                                 \
        if (evaluate(interp, script) != TCL_OK) {        \
            fail_msg("%s", Tcl_GetStringResult(interp)); \
        }                                                \
    } while (0)

#define assert_gives(interp, script, expected) \
    do {                                       \
        assert_runs(interp, script);           \
        assert_result(interp, expected);       \
    } while (0)

#define assert_text(value, expected)                                                \
    do {                                                                            \
        Tcl_Obj *checked = (value);                                                 \
        assert_string_equal(checked ? Tcl_GetString(checked) : "(none)", expected); \
    } while (0)

/* The state in which a script leaves a new interpreter, which is deleted. */
static inline TclSnap_State state_after(const char *script)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state;

    assert_runs(interp, script);
    Tcl_ResetResult(interp);
    state = TclSnap_Capture(interp, TCL_OK, TCLSNAP_VARS | TCLSNAP_PROCS);
    Tcl_DeleteInterp(interp);
    return state;
}

/* Takes over the reference to `state`. */
static inline TclSnap_State through_bytes(TclSnap_State state)
{
    unsigned char *bytes;
    size_t size;
    TclSnap_Error error;

    assert_int_equal(TclSnap_Encode(state, NULL, &bytes, &size, &error), TCL_OK);
    TclSnap_Release(state);
    state = TclSnap_Decode(bytes, size, NULL, &error);
    free(bytes);
    if (state == NULL) {
        fail_msg("%s", error.message);
    }
    return state;
}

/* Takes over the reference to `state`. */
static inline void restore_and_release(Tcl_Interp *interp, TclSnap_State state, unsigned flags)
{
    TclSnap_Error error;

    if (TclSnap_Restore(interp, state, flags, &error) != TCL_OK) {
        fail_msg("%s", error.message);
    }
    TclSnap_Release(state);
}

static inline void keep_state(void *kept, TclSnap_State state)
{
    assert_null(*(TclSnap_State *)kept);
    *(TclSnap_State *)kept = TclSnap_Retain(state);
}

/* What a watch is given when the interpreter is deleted after the script. */
static inline TclSnap_State postmortem_of(const char *script)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = NULL;

    TclSnap_Watch(interp, TCLSNAP_ALL, keep_state, &state);
    evaluate(interp, script);
    Tcl_DeleteInterp(interp);
    assert_non_null(state);
    return state;
}

/* Lasts until the next summary. */
static inline Tcl_DString *new_summary(void)
{
    static Tcl_DString summary;

    if (Tcl_DStringValue(&summary) != NULL) {
        Tcl_DStringFree(&summary);
    }
    Tcl_DStringInit(&summary);
    return &summary;
}

static inline void add_text(Tcl_DString *summary, const char *before, Tcl_Obj *text)
{
    Tcl_DStringAppend(summary, before, -1);
    Tcl_DStringAppend(summary, Tcl_GetString(text), -1);
}

static inline void add_variable(Tcl_DString *summary, const TclSnap_Variable *variable)
{
    add_text(summary, Tcl_DStringLength(summary) > 0 ? " " : "", variable->name);
    if (variable->kind == TCLSNAP_SCALAR) {
        add_text(summary, "=", variable->value);
    } else if (variable->kind == TCLSNAP_LINK) {
        add_text(summary, "->", variable->target);
    } else if (variable->kind == TCLSNAP_ARRAY) {
        Tcl_DStringAppend(summary, "(", 1);
        for (size_t i = 0; i < variable->element_count; i++) {
            add_text(summary, i > 0 ? " " : "", variable->elements[i].key);
            add_text(summary, "=", variable->elements[i].value);
        }
        Tcl_DStringAppend(summary, ")", 1);
    }
}

static inline const char *variables_of(TclSnap_State state)
{
    Tcl_DString *summary = new_summary();

    for (size_t i = 0; TclSnap_VariableAt(state, i) != NULL; i++) {
        add_variable(summary, TclSnap_VariableAt(state, i));
    }
    return Tcl_DStringValue(summary);
}

/* Each frame as its command in brackets, and then its locals. */
static inline const char *stack_of(TclSnap_State state)
{
    Tcl_DString *summary = new_summary();
    const TclSnap_Frame *frame;

    for (size_t i = 0; (frame = TclSnap_FrameAt(state, i)) != NULL; i++) {
        add_text(summary, i > 0 ? " [" : "[", frame->command);
        Tcl_DStringAppend(summary, "]", 1);
        for (size_t j = 0; j < frame->local_count; j++) {
            add_variable(summary, TclSnap_LocalAt(frame, j));
        }
    }
    return Tcl_DStringValue(summary);
}

static inline const char *omissions_of(TclSnap_State state)
{
    Tcl_DString *summary = new_summary();
    const TclSnap_Omission *omission;

    for (size_t i = 0; (omission = TclSnap_OmissionAt(state, i)) != NULL; i++) {
        add_text(summary, i > 0 ? ", " : "", omission->name);
        add_text(summary, ": ", omission->reason);
    }
    return Tcl_DStringValue(summary);
}

static inline int host_cmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)unused, (void)objc, (void)objv;
    Tcl_SetObjResult(interp, Tcl_NewStringObj("host", -1));
    return TCL_OK;
}

#endif
