/* Capturing: what the engine's walk finds becomes a state. */

#include "capture.h"

#include "frugal.h"
#include "names.h"
#include "objects.h"
#include "token.h"

typedef struct {
    EngineVisitor visitor;
    Tcl_Interp *interp;
    TclSnap_State state;
    int depth;
    Variables *variables;    /* where the next variable goes */
    TclSnap_Variable *array; /* where the next element goes; NULL if its array was passed over */
    bool is_frugal;
    size_t spent; /* if it is */
} Capture;

/* Frees those of the values that the walk made for us alone. */
static void pass_over(Tcl_Obj *const *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        object_hold(values[i]);
    }
    for (size_t i = 0; i < count; i++) {
        object_drop(values[i]);
    }
}

/* "global env" would bring the environment in through a frame. */
static bool is_unwanted_environment(const Capture *capture, const TclSnap_Variable *variable)
{
    const StateBody *body = capture->state->body;

    return variable->kind == TCLSNAP_ARRAY && capture->variables != &body->variables &&
           (body->parts & TCLSNAP_ENV) == 0 && object_is(variable->name, "env");
}

static void visit_variable(EngineVisitor *visitor, const TclSnap_Variable *variable)
{
    Capture *capture = (Capture *)visitor;

    if (name_is_engines(variable->name) || is_unwanted_environment(capture, variable) ||
        (capture->is_frugal && !frugal_keeps_variable(capture->state, variable, &capture->spent))) {
        pass_over(
            (Tcl_Obj *[]){variable->name, variable->value, variable->target, variable->target_key},
            4);
        capture->array = NULL;
        return;
    }
    capture->array = state_add_variable(capture->variables, variable);
}

static void visit_element(EngineVisitor *visitor, Tcl_Obj *key, Tcl_Obj *value)
{
    Capture *capture = (Capture *)visitor;

    if (capture->array == NULL ||
        (capture->is_frugal && !frugal_keeps_element(capture->state, capture->array->name, key,
                                                     value, &capture->spent))) {
        pass_over((Tcl_Obj *[]){key, value}, 2);
        return;
    }
    state_add_element(capture->array, key, value);
}

static void visit_record(EngineVisitor *visitor, RecordKind kind, const void *record)
{
    TclSnap_State state = ((Capture *)visitor)->state;
    const TclSnap_Command *command = record;
    const TclSnap_Trace *trace = record;

    if (kind == RECORD_TRACE && object_is(trace->type, "variable") &&
        name_is_engines(trace->name)) {
        pass_over(record, record_schemas[kind].field_count);
        return;
    }
    state_add_record(state, kind, record);
    if (kind == RECORD_COMMAND && command->builtin == NULL) {
        state_add_omission(state, command->name, "a command written in C");
    }
}

static bool descends_from(Tcl_Interp *interp, Tcl_Interp *ancestor)
{
    while (interp != NULL && interp != ancestor) {
        interp = Tcl_GetParent(interp);
    }
    return interp != NULL;
}

/* Tcl gives the path only as the result of `ancestor`, which must not notice. */
static Tcl_Obj *hold_path(Tcl_Interp *ancestor, Tcl_Interp *interp)
{
    EngineFlight flight;
    Tcl_Obj *path;

    if (interp == ancestor) {
        return object_hold(Tcl_NewObj());
    }
    flight = engine_flight_save(ancestor, TCL_OK);
    Tcl_GetInterpPath(ancestor, interp);
    path = object_hold(Tcl_GetObjResult(ancestor));
    engine_flight_restore(ancestor, flight);
    return path;
}

static void visit_alias(EngineVisitor *visitor, Tcl_Obj *name, Tcl_Obj *token, Tcl_Interp *target,
                        Tcl_Obj *words)
{
    Capture *capture = (Capture *)visitor;
    Tcl_Interp *ancestor = capture->interp;

    for (int up = 0; up <= capture->depth; up++) {
        if (descends_from(target, ancestor)) {
            Tcl_Obj *path = hold_path(ancestor, target);

            state_add_record(capture->state, RECORD_ALIAS,
                             &(TclSnap_Alias){name, Tcl_NewWideIntObj(up), path, words, token});
            object_drop(path);
            return;
        }
        ancestor = Tcl_GetParent(ancestor);
    }
    state_add_record(capture->state, RECORD_COMMAND, &(TclSnap_Command){name, NULL});
    state_add_omission(capture->state, name, "an alias into another interpreter");
    pass_over((Tcl_Obj *[]){token, words}, 2);
}

static void visit_child(EngineVisitor *visitor, Tcl_Obj *name, Tcl_Interp *child)
{
    Capture *capture = (Capture *)visitor;
    unsigned parts = capture->state->body->parts & (TCLSNAP_VARS | TCLSNAP_PROCS);
    EngineFlight no_outcome;

    if (capture->depth >= STATE_MAX_CHILD_DEPTH) {
        state_add_omission(capture->state, name, "an interpreter that is nested too deep");
        return;
    }
    no_outcome = (EngineFlight){object_hold(Tcl_NewObj()), NULL};
    state_add_child(capture->state, name, Tcl_IsSafe(child),
                    capture_state(child, TCL_OK, no_outcome, parts, capture->depth + 1));
    engine_flight_release(no_outcome);
}

static void visit_frame(EngineVisitor *visitor, const TclSnap_Frame *frame)
{
    Capture *capture = (Capture *)visitor;

    capture->variables = &state_add_frame(capture->state, frame)->locals;
}

TclSnap_State capture_state(Tcl_Interp *interp, int status, EngineFlight flight, unsigned parts,
                            int depth)
{
    TclSnap_State state =
        state_new_from_flight(parts & (TCLSNAP_ALL | TCLSNAP_ENV), status, flight);
    unsigned walked = parts & (TCLSNAP_VARS | TCLSNAP_PROCS | TCLSNAP_ENV);
    Capture capture = {
        .visitor = {visit_variable, visit_element, visit_record, visit_alias, visit_child,
                    visit_frame},
        .interp = interp,
        .state = state,
        .depth = depth,
        .variables = &state->body->variables,
        .is_frugal = (parts & STATE_FRUGAL) != 0,
    };

    if (walked != 0) {
        engine_walk(interp, walked, &capture.visitor);
    }
    if (parts & STATE_LOCALS) {
        engine_walk_locals(interp, &capture.visitor);
    }
    if (parts & TCLSNAP_STACK) {
        /* The locals matter most, so they are not made to share with the other variables. */
        capture.spent = 0;
        engine_walk_frames(interp, status, flight, &capture.visitor);
        capture_source_lines(state->body);
    }
    state_finish(state);
    return state;
}

TclSnap_State TclSnap_Capture(Tcl_Interp *interp, int status, unsigned parts)
{
    EngineFlight flight = engine_flight_save(interp, status);
    TclSnap_State state;

    if ((parts & ~TCLSNAP_OUTCOME) == 0) {
        return token_new(status, flight);
    }
    state = capture_state(interp, status, flight, parts, 0);
    engine_flight_release(flight);
    return state;
}
