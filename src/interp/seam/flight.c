/* The seam's view of the outcome in flight, and of the end of an interpreter. */

#include "engine.h"

#include "flight.h"
#include "watch.h"

#include <stdlib.h>

static Outcome outcome_of(EngineFlight flight)
{
    return (Outcome){flight.result, flight.record};
}

EngineFlight engine_flight_save(Tcl_Interp *interp, int status)
{
    (void)status;
    return (EngineFlight){value_retain(interp->result ? interp->result : interp->thread->empty),
                          flight_retain(interp->flight)};
}

EngineFlight engine_flight_make(int status, Tcl_Obj *result, Tcl_Obj *options)
{
    return (EngineFlight){value_retain(result), flight_from_options(options, status)};
}

void engine_flight_restore(Tcl_Interp *interp, EngineFlight flight)
{
    Outcome old = {interp->result, interp->flight};

    interp->result = flight.result;
    interp->flight = flight.record;
    if (old.result) {
        value_release(old.result);
    }
    flight_release(old.flight);
    if (UNLIKELY(interp->watch)) {
        watch_note_restore(interp);
    }
}

void engine_flight_retain(EngineFlight flight)
{
    value_retain(flight.result);
    flight_retain(flight.record);
}

void engine_flight_release(EngineFlight flight)
{
    value_release(flight.result);
    flight_release(flight.record);
}

Tcl_Obj *engine_flight_options(EngineFlight flight, int status)
{
    return outcome_options_unfolded(outcome_of(flight), status);
}

typedef struct Listener {
    EngineEndProc *proc;
    void *data;
} Listener;

static void tell_listener(void *data, Interp *interp, const Ending *ending)
{
    Listener listener = *(Listener *)data;
    Tcl_Obj *result = ending->outcome.result ? ending->outcome.result : interp->thread->empty;

    free(data);
    listener.proc(listener.data, interp,
                  &(EngineEnding){.event = ending->exits ? ENGINE_EXITED : ENGINE_DELETED,
                                  .exit_status = ending->exit_status,
                                  .status = ending->status,
                                  .flight = {result, ending->outcome.flight}});
}

void engine_watch(Tcl_Interp *interp, EngineEndProc *proc, void *data)
{
    Listener *listener = memory_allocate(sizeof *listener);

    *listener = (Listener){proc, data};
    watch_start(interp, tell_listener, listener);
}

void engine_keep_error_frames(Tcl_Interp *interp)
{
    interp->keeps_frames = true;
}
