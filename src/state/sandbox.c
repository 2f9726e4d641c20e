/* A safe copy of a state's interpreter, with its stack rebuilt, to evaluate scripts in.
 *
 * The frames are real ones, so that upvar, uplevel and info level work. Each is a lambda whose
 * only command is ours, which gives it its locals and then calls the next. The state's own
 * commands come last, because they may stand in for the ones that this needs. */

#include "sandbox.h"

#include "config.h"
#include "objects.h"
#include "restore.h"
#include "rewrite.h"

#define SANDBOX_KEY "tclsnap::sandbox"
#define ENTER_COMMAND "::tclsnap::enter"

/* Each rebuilt frame nests a few evaluations and recurses in C. The outer ones of a deeper stack
 * are not rebuilt. */
#define MAX_FRAMES 2000
#define LEVELS_PER_FRAME 4
#define SPARE_LEVELS 1000

typedef struct {
    TclSnap_State state;
    size_t frame_count; /* that are rebuilt, the global one not counted */
    size_t entered;
    Tcl_CmdInfo uplevel;
    SandboxProc *proc;
    void *data;
    TclSnap_Error *error;
    int status;
} Sandbox;

static int set_locals(Tcl_Interp *interp, const TclSnap_Frame *frame)
{
    const TclSnap_Variable *local;

    for (size_t i = 0; (local = TclSnap_LocalAt(frame, i)) != NULL; i++) {
        const TclSnap_Element *element = local->elements;
        int status = TCL_OK;

        if (local->kind == TCLSNAP_SCALAR) {
            status = engine_assign(interp, local->name, NULL, local->value);
        } else if (local->kind == TCLSNAP_ARRAY) {
            /* An array stays one when its only element goes. */
            status = engine_assign(interp, local->name, local->name, local->name);
            engine_assign(interp, local->name, local->name, NULL);
        }
        for (size_t j = 0; status == TCL_OK && j < local->element_count; j++) {
            status = engine_assign(interp, local->name, element[j].key, element[j].value);
        }
        if (status != TCL_OK) {
            return status;
        }
    }
    return TCL_OK;
}

static int call_next_frame(Sandbox *sandbox, Tcl_Interp *interp)
{
    const TclSnap_Frame *frame =
        TclSnap_FrameAt(sandbox->state, sandbox->frame_count - ++sandbox->entered);
    const char *where = Tcl_GetString(frame->namespace_name);
    Tcl_Obj *lambda[] = {Tcl_NewObj(), object_from_text(ENTER_COMMAND), NULL};
    Tcl_Obj *words[2];
    int status;

    if (strncmp(where, "::", 2) != 0 || (Tcl_FindNamespace(interp, where, NULL, 0) == NULL &&
        Tcl_CreateNamespace(interp, where, NULL, NULL) == NULL)) {
        where = "::";
    }
    lambda[2] = object_from_text(where);
    words[0] = object_hold(object_from_text("::apply"));
    words[1] = object_hold(Tcl_NewListObj(3, lambda));
    status = Tcl_EvalObjv(interp, 2, words, 0);
    object_drop(words[0]);
    object_drop(words[1]);
    return status;
}

/* Nothing is to run unasked, as a handler would at the first mistyped command. */
static void disarm(Tcl_Interp *interp, TclSnap_State state)
{
    const TclSnap_Namespace *namespace;

    for (size_t i = 0; (namespace = TclSnap_NamespaceAt(state, i)) != NULL; i++) {
        restore_call(interp, Tcl_GetString(namespace->name), "namespace unknown {}", 0, NULL);
    }
    if (TclSnap_FindProc(state, "unknown") != NULL) {
        Tcl_DeleteCommand(interp, "::unknown");
    }
    Tcl_DeleteCommand(interp, ENTER_COMMAND);
    Tcl_ResetResult(interp);
}

static int go_deeper(Sandbox *sandbox, Tcl_Interp *interp)
{
    Tcl_Obj *missing;

    if (sandbox->entered < sandbox->frame_count) {
        return call_next_frame(sandbox, interp);
    }
    missing = object_hold(Tcl_NewObj());
    sandbox->status = restore_parts(interp, sandbox->state, 0, missing, sandbox->error);
    object_drop(missing);
    if (sandbox->status == TCL_OK) {
        disarm(interp, sandbox->state);
        sandbox->proc(sandbox->data, interp);
    }
    return TCL_OK;
}

static int enter_cmd(void *data, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Sandbox *sandbox = data;
    size_t index = sandbox->frame_count - sandbox->entered;

    (void)objc, (void)objv;
    if (set_locals(interp, TclSnap_FrameAt(sandbox->state, index)) != TCL_OK) {
        return TCL_ERROR;
    }
    return go_deeper(sandbox, interp);
}

static bool keep_unless_environment(Rewriter *rewriter, const Place *place)
{
    (void)rewriter;
    return place->key != NULL || !object_is(place->name, "::env");
}

static size_t count_frames(TclSnap_State state)
{
    const TclSnap_Frame *frame;
    size_t count = 0;

    while (count < MAX_FRAMES && (frame = TclSnap_FrameAt(state, count)) != NULL && frame->level > 0) {
        count++;
    }
    return count;
}

int sandbox_run(TclSnap_State state, SandboxProc *proc, void *data, TclSnap_Error *error)
{
    Rewriter rewriter = {.keeps = keep_unless_environment, .dropped_kinds = 1u << RECORD_TRACE};
    Sandbox sandbox = {rewrite_state(state, &rewriter), count_frames(state), .proc = proc,
                       .data = data, .error = error, .status = TCL_ERROR};
    Tcl_Interp *parent = Tcl_CreateInterp();
    Tcl_Interp *interp = Tcl_CreateChild(parent, "copy", 1);

    error_set(error, TCLSNAP_ERR_RESTORE, "cannot rebuild the stack");
    Tcl_GetCommandInfo(interp, "::uplevel", &sandbox.uplevel);
    Tcl_SetAssocData(interp, SANDBOX_KEY, NULL, &sandbox);
    Tcl_SetRecursionLimit(interp, (int)sandbox.frame_count * LEVELS_PER_FRAME + SPARE_LEVELS);
    Tcl_CreateObjCommand(interp, ENTER_COMMAND, enter_cmd, &sandbox, NULL);
    if (go_deeper(&sandbox, interp) != TCL_OK && sandbox.status != TCL_OK) {
        error_set(error, TCLSNAP_ERR_RESTORE, "cannot rebuild the stack: %s", Tcl_GetStringResult(interp));
    }
    if (sandbox.status == TCL_OK) {
        error_clear(error);
    }
    Tcl_DeleteInterp(parent);
    TclSnap_Release(sandbox.state);
    return sandbox.status;
}

int sandbox_eval(Tcl_Interp *interp, size_t frame_index, Tcl_Obj *script)
{
    const Sandbox *sandbox = Tcl_GetAssocData(interp, SANDBOX_KEY, NULL);
    size_t up = frame_index < sandbox->frame_count ? frame_index : sandbox->frame_count;
    Tcl_Obj *words[] = {object_from_text("uplevel"), Tcl_NewWideIntObj((Tcl_WideInt)up), script};
    int status;

    for (int i = 0; i < 3; i++) {
        object_hold(words[i]);
    }
    Tcl_ResetResult(interp);
    status = sandbox->uplevel.objProc(sandbox->uplevel.objClientData, interp, 3, words);
    for (int i = 0; i < 3; i++) {
        object_drop(words[i]);
    }
    return status;
}
