/* Restoring: the order of the steps, and how it comes to be all or nothing.
 *
 * A state from a file may make no sense, so it is rehearsed in a throwaway interpreter. What can
 * still fail then is a clash with what the target holds, and that is rolled back. */

#include "restore.h"

#include "capture.h"
#include "error.h"
#include "headroom.h"
#include "objects.h"
#include "token.h"

#define RESTORED_PARTS (TCLSNAP_VARS | TCLSNAP_PROCS | TCLSNAP_ENV)

int restore_call(Tcl_Interp *interp, const char *where, const char *words, int count,
                 Tcl_Obj *const *more)
{
    Tcl_Obj *command = object_hold(object_from_text(words));
    Tcl_Obj **objv;
    Tcl_Size objc;
    int status;

    /* Copies, because the command will convert its arguments and may keep them. */
    for (int i = 0; i < count; i++) {
        Tcl_ListObjAppendElement(NULL, command, object_from_text(Tcl_GetString(more[i])));
    }
    Tcl_ListObjGetElements(NULL, command, &objc, &objv);
    engine_flight_restore(interp, (EngineFlight){object_hold(Tcl_NewObj()), NULL});
    status = engine_call(interp, where, (int)objc, objv);
    object_drop(command);
    return status;
}

bool restore_holds(TclSnap_State state, RecordKind kind, const void *record)
{
    Tcl_Obj *const *held = state_find_record(state, kind, record);

    return held != NULL &&
           state_compare_fields(held, record, record_schemas[kind].field_count) == 0;
}

bool restore_removes(const Restoration *job, unsigned part, Tcl_Obj *name)
{
    Tcl_Obj *omission[] = {name, NULL};
    bool excluded;

    if (!job->exact || (TclSnap_Parts(job->wanted) & part) == 0) {
        return false;
    }
    omission[1] = object_hold(object_from_text(STATE_EXCLUDED));
    excluded = state_find_record(job->wanted, RECORD_OMISSION, omission) != NULL;
    object_drop(omission[1]);
    return !excluded;
}

TclSnap_State restore_capture_present(Tcl_Interp *interp, TclSnap_State wanted, int depth)
{
    EngineFlight flight = engine_flight_save(interp, TCL_OK);
    unsigned parts = (TclSnap_Parts(wanted) & RESTORED_PARTS) | TCLSNAP_PROCS;
    TclSnap_State present = capture_state(interp, TCL_OK, flight, parts, depth);

    engine_flight_release(flight);
    return present;
}

/* Each step may use what those before it made. Traces come last, so that none fires. */
int restore_interpreter(Restoration job)
{
    static int (*const steps[])(const Restoration *) = {
        restore_tree,     restore_create_namespaces,    restore_variables,
        restore_commands, restore_configure_namespaces, restore_packages,
        restore_children,
    };
    TclSnap_State before = job.present;
    int status = TCL_OK;

    restore_remove_traces(&job);
    restore_remove_children(&job);
    restore_remove_variables(&job);
    job.present = restore_make_room(&job)
                      ? restore_capture_present(job.interp, job.wanted, job.depth)
                      : TclSnap_Retain(before);
    restore_remove_namespaces(&job);
    for (size_t i = 0; status == TCL_OK && i < sizeof steps / sizeof *steps; i++) {
        status = steps[i](&job);
    }
    if (status == TCL_OK) {
        status = restore_traces(&job, before);
    }
    TclSnap_Release(job.present);
    return status;
}

static int report_failure(Tcl_Interp *interp, TclSnap_Error *error)
{
    return error_set(error, TCLSNAP_ERR_RESTORE, "cannot restore the state: %s",
                     Tcl_GetStringResult(interp));
}

static int rehearse(TclSnap_State state, TclSnap_Error *error)
{
    Restoration job = {Tcl_CreateInterp(), state, state_new(0), .rehearsal = true,
                       .missing = object_hold(Tcl_NewObj())};
    int status = restore_interpreter(job) == TCL_OK ? TCL_OK : report_failure(job.interp, error);

    Tcl_DeleteInterp(job.interp);
    TclSnap_Release(job.present);
    object_drop(job.missing);
    return status;
}

/* Without definitions a state can only fail in a way that is rolled back in full. */
static bool needs_rehearsal(TclSnap_State state)
{
    const StateBody *body = state_body(state);
    size_t definitions = body->child_count;

    for (RecordKind kind = 0; kind < RECORD_OMISSION; kind++) {
        definitions += body->records[kind].count;
    }
    return !body->captured && definitions > 0;
}

/* What the interpreter will need beside the values, which it shares with the state. */
static size_t memory_needed(TclSnap_State state)
{
    const StateBody *body = state_body(state);
    size_t size = body->variables.count * 2 * HEADROOM_ENTRY;

    for (size_t i = 0; i < body->variables.count; i++) {
        size += body->variables.items[i].element_count * HEADROOM_ENTRY;
    }
    for (RecordKind kind = 0; kind < RECORD_OMISSION; kind++) {
        size += body->records[kind].count * HEADROOM_COMMAND;
    }
    for (size_t i = 0; i < body->child_count; i++) {
        size += HEADROOM_INTERPRETER + memory_needed(body->children[i].state);
    }
    return size;
}

static void roll_back(Tcl_Interp *interp, TclSnap_State before)
{
    Restoration job = {interp, before, restore_capture_present(interp, before, 0), .exact = true,
                       .missing = object_hold(Tcl_NewObj())};

    restore_interpreter(job);
    TclSnap_Release(job.present);
    object_drop(job.missing);
}

int restore_parts(Tcl_Interp *interp, TclSnap_State state, unsigned flags, Tcl_Obj *missing,
                  TclSnap_Error *error)
{
    Restoration job = {interp, state, .exact = (flags & TCLSNAP_EXACT) != 0, .missing = missing};
    EngineFlight flight;
    int status;

    if ((TclSnap_Parts(state) & RESTORED_PARTS) == 0) {
        return TCL_OK;
    }
    if (Tcl_InterpDeleted(interp)) {
        return error_set(error, TCLSNAP_ERR_RESTORE,
                         "cannot restore the state: the interpreter is deleted");
    }
    if (!headroom_spend(&(Headroom){0}, memory_needed(state))) {
        return error_set(error, TCLSNAP_ERR_MEMORY, "cannot restore the state: out of memory");
    }
    if (needs_rehearsal(state) && rehearse(state, error) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Preserve(interp);
    flight = engine_flight_save(interp, TCL_OK);
    job.present = restore_capture_present(interp, state, 0);
    status = restore_interpreter(job);
    if (status != TCL_OK) {
        report_failure(interp, error);
        roll_back(interp, job.present);
    }
    TclSnap_Release(job.present);
    engine_flight_restore(interp, flight);
    Tcl_Release(interp);
    return status;
}

int TclSnap_Restore(Tcl_Interp *interp, TclSnap_State state, unsigned flags, TclSnap_Error *error)
{
    if (state == NULL) {
        return error_set(error, TCLSNAP_ERR_ARGUMENT, "there is no state to restore");
    }
    if ((flags & ~TCLSNAP_EXACT) != 0) {
        return error_set(error, TCLSNAP_ERR_ARGUMENT, "unknown flags 0x%x for a restore", flags);
    }
    error_clear(error);

    Tcl_Obj *missing = object_hold(Tcl_NewObj());
    int status = restore_parts(interp, state, flags, missing, error);
    Tcl_Size count;

    if (status == TCL_OK) {
        token_restore_outcome(interp, state);
        if (Tcl_ListObjLength(NULL, missing, &count) == TCL_OK && count > 0) {
            error_set(error, TCLSNAP_MISSING_COMMANDS,
                      "restored, but the interpreter lacks these commands: %s",
                      Tcl_GetString(missing));
        }
    }
    object_drop(missing);
    return status;
}
