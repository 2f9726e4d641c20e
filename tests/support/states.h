/* Ways to make states in tests, and to take them to bytes and back. */

#ifndef STATES_H
#define STATES_H

#include "files.h"
#include "interps.h"

#include <stdbool.h>
#include <tclsnap.h>

/* The list `huge` holds itself twice, sixty times over. */
#define DOUBLING "set huge seed; for {set i 0} {$i < 60} {incr i} {set huge [list $huge $huge]};"

/* Defines `fail`, whose frame holds x and y when it throws. */
#define FAIL "proc fail {x} {set y [incr x]; error boom};"

static inline int host_cmd(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_SetObjResult(interp, Tcl_NewStringObj("host", -1));
    return TCL_OK;
}

/* The state in which `script` leaves an interpreter, which is gone. */
static inline TclSnap_State state_after(const char *script)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = TclSnap_Capture(interp, Tcl_EvalEx(interp, script, -1, 0), TCLSNAP_ALL);

    Tcl_DeleteInterp(interp);
    return state;
}

/* Variables, procedures and all else that scripts define, with an empty result. */
static inline TclSnap_State definitions_of(Tcl_Interp *interp)
{
    Tcl_ResetResult(interp);
    return TclSnap_Capture(interp, TCL_OK, TCLSNAP_VARS | TCLSNAP_PROCS);
}

/* What a script that has to succeed defines in an interpreter, which is gone. */
static inline TclSnap_State definitions_after(const char *script)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    assert_runs(interp, script);
    TclSnap_State state = definitions_of(interp);
    Tcl_DeleteInterp(interp);
    return state;
}

/* A watch that must be called only once. */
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

static inline Bytes encode(TclSnap_State state, const TclSnap_Config *config)
{
    Bytes bytes = {0};

    assert_int_equal(TclSnap_Encode(state, config, &bytes.data, &bytes.size, NULL), TCL_OK);
    return bytes;
}

static inline Bytes bytes_after(const char *script)
{
    TclSnap_State state = state_after(script);
    Bytes bytes = encode(state, NULL);

    TclSnap_Release(state);
    return bytes;
}

static inline TclSnap_State decode(Bytes bytes)
{
    TclSnap_Error error;
    TclSnap_State state = TclSnap_Decode(bytes.data, bytes.size, NULL, &error);

    if (state == NULL) {
        fail_msg("%s", error.message);
    }
    assert_int_equal(error.code, TCLSNAP_OK);
    return state;
}

static inline void assert_encodes_as(TclSnap_State state, Bytes expected)
{
    Bytes bytes = encode(state, NULL);

    assert_int_equal(bytes.size, expected.size);
    assert_true(memcmp(bytes.data, expected.data, bytes.size) == 0);
    free(bytes.data);
}

/* Takes over the reference to `state`. */
static inline TclSnap_State through_bytes(TclSnap_State state)
{
    Bytes bytes = encode(state, NULL);

    TclSnap_Release(state);
    state = decode(bytes);
    free(bytes.data);
    return state;
}

#endif
