/* Tcl's two ways to set an outcome aside, on the built-in engine: libtcl has its own. */

#include "token.h"

Tcl_InterpState Tcl_SaveInterpState(Tcl_Interp *interp, int status)
{
    return token_new(status, engine_flight_save(interp, status));
}

int Tcl_RestoreInterpState(Tcl_Interp *interp, Tcl_InterpState state)
{
    int status = state->status;

    if (token_is_bare(state)) {
        EngineFlight flight = state->flight;

        token_free(state);
        engine_flight_restore(interp, flight);
        return status;
    }
    token_restore_outcome(interp, state);
    TclSnap_Release(state);
    return status;
}

void Tcl_DiscardInterpState(Tcl_InterpState state)
{
    if (token_is_bare(state)) {
        EngineFlight flight = state->flight;

        token_free(state);
        engine_flight_release(flight);
        return;
    }
    TclSnap_Release(state);
}

void Tcl_SaveResult(Tcl_Interp *interp, Tcl_SavedResult *saved)
{
    saved->result = Tcl_GetObjResult(interp);
    Tcl_IncrRefCount(saved->result);
    Tcl_FreeResult(interp);
}

void Tcl_RestoreResult(Tcl_Interp *interp, Tcl_SavedResult *saved)
{
    Tcl_ResetResult(interp);
    Tcl_SetObjResult(interp, saved->result);
    Tcl_DecrRefCount(saved->result);
}

void Tcl_DiscardResult(Tcl_SavedResult *saved)
{
    Tcl_DecrRefCount(saved->result);
}
