/* A safe copy of a state's interpreter, with its stack rebuilt, to evaluate scripts in.
 *
 * The frames are real ones, so that upvar, uplevel and info level work. Each is a stand-in whose
 * only command is ours, which gives it its locals and then calls the next. The state's own
 * commands come last, because they may stand in for the ones that this needs. */

#include "sandbox.h"

#include "contents.h"
#include "error.h"
#include "objects.h"
#include "restore.h"
#include "rewrite.h"

#define SANDBOX_KEY "tclsnap::sandbox"
#define STAND_IN "tclsnap frame"
#define ENTER_COMMAND "::tclsnap::enter"

/* Each rebuilt frame recurses in C. An outer frame of a deeper stack is rebuilt alone, for the
 * time of one script. */
#define MAX_FRAMES 200
#define LEVELS_PER_FRAME 4
#define SPARE_LEVELS 1000

typedef struct {
    TclSnap_State state;
    size_t frame_count; /* that are rebuilt, the global one not counted */
    size_t entered;
    const TclSnap_Frame *entering; /* whose stand-in has just been called */
    Tcl_Obj *script;               /* to evaluate there; NULL while the stack is being rebuilt */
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
        if (restore_assign(interp, local) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static int evaluate(Tcl_Interp *interp, Tcl_Obj *script)
{
    int status = Tcl_EvalObjEx(interp, object_hold(script), 0);

    object_drop(script);
    return status;
}

/* The procedure is called with the words of the original call, whatever its name is. */
static int call_stand_in(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Obj *command)
{
    TclSnap_Proc stand_in = {name, object_hold(object_from_text("args")),
                             object_hold(object_from_text(ENTER_COMMAND)), NULL, NULL};
    int status = engine_define_procedure(interp, &stand_in);
    Tcl_Obj **words;
    Tcl_Size count;
    Tcl_Obj *list = object_split(command, &count, &words);
    Tcl_CmdInfo info;

    if (status == TCL_OK && Tcl_GetCommandInfo(interp, Tcl_GetString(name), &info)) {
        status = info.objProc(info.objClientData, interp, count > 0 ? (int)count : 1,
                              count > 0 ? words : &name);
    }
    object_drop(list);
    object_drop(stand_in.args);
    object_drop(stand_in.body);
    return status;
}

static bool is_namespace_eval(const TclSnap_Frame *frame)
{
    Contents words = contents_open(frame->command);
    bool found = frame->procedure == NULL && frame->local_count == 0 && words.count > 0 &&
                 words.items[0]->bytes != NULL &&
                 strstr(words.items[0]->bytes, "namespace") != NULL;

    contents_close(&words);
    return found;
}

static Tcl_Obj *hold_stand_in_name(const TclSnap_Frame *frame)
{
    const char *where = Tcl_GetString(frame->namespace_name);

    return object_hold(Tcl_ObjPrintf("%s::" STAND_IN, strcmp(where, "::") == 0 ? "" : where));
}

static int call_frame(Sandbox *sandbox, Tcl_Interp *interp, const TclSnap_Frame *frame)
{
    Tcl_Obj *name = hold_stand_in_name(frame);
    int status = restore_namespace_of(interp, name);

    sandbox->entering = frame;
    if (status == TCL_OK && is_namespace_eval(frame)) {
        Tcl_Obj *words[] = {object_from_text("::namespace"), object_from_text("eval"),
                            Tcl_DuplicateObj(frame->namespace_name),
                            object_from_text(ENTER_COMMAND)};

        status = evaluate(interp, Tcl_NewListObj(4, words));
    } else if (status == TCL_OK) {
        status = call_stand_in(interp, name, frame->command);
    }
    sandbox->entering = NULL;
    object_drop(name);
    return status;
}

/* Nothing is to run unasked, as a handler would at the first mistyped command. */
static void disarm(Tcl_Interp *interp, TclSnap_State state)
{
    const TclSnap_Namespace *namespace;

    for (size_t i = 0; (namespace = TclSnap_NamespaceAt(state, i)) != NULL; i++) {
        restore_call(interp, Tcl_GetString(namespace->name), "namespace unknown {}", 0, NULL);
    }
    Tcl_DeleteCommand(interp, "::unknown");
    Tcl_ResetResult(interp);
}

static int go_deeper(Sandbox *sandbox, Tcl_Interp *interp)
{
    Tcl_Obj *missing;

    if (sandbox->entered < sandbox->frame_count) {
        return call_frame(
            sandbox, interp,
            TclSnap_FrameAt(sandbox->state, sandbox->frame_count - ++sandbox->entered));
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
    const TclSnap_Frame *frame = sandbox->entering;
    Tcl_Obj *name;

    (void)objc, (void)objv;
    if (frame == NULL) {
        Tcl_SetObjResult(interp, object_from_text("no frame is being rebuilt"));
        return TCL_ERROR;
    }
    sandbox->entering = NULL;
    name = hold_stand_in_name(frame);
    Tcl_DeleteCommand(interp, Tcl_GetString(name));
    object_drop(name);
    if (!is_namespace_eval(frame)) {
        Tcl_UnsetVar2(interp, "args", NULL, 0);
    }
    if (set_locals(interp, frame) != TCL_OK) {
        return TCL_ERROR;
    }
    return sandbox->script != NULL ? evaluate(interp, sandbox->script) : go_deeper(sandbox, interp);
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

    while (count < MAX_FRAMES && (frame = TclSnap_FrameAt(state, count)) != NULL &&
           frame->level > 0) {
        count++;
    }
    return count;
}

int sandbox_run(TclSnap_State state, SandboxProc *proc, void *data, TclSnap_Error *error)
{
    Rewriter rewriter = {.keeps = keep_unless_environment, .dropped_kinds = 1u << RECORD_TRACE};
    Sandbox sandbox = {rewrite_state(state, &rewriter),
                       count_frames(state),
                       .proc = proc,
                       .data = data,
                       .error = error,
                       .status = TCL_ERROR};
    Tcl_Interp *parent = Tcl_CreateInterp();
    Tcl_Interp *interp = Tcl_CreateChild(parent, "copy", 1);

    error_set(error, TCLSNAP_ERR_RESTORE, "cannot rebuild the stack");
    Tcl_GetCommandInfo(interp, "::uplevel", &sandbox.uplevel);
    Tcl_SetAssocData(interp, SANDBOX_KEY, NULL, &sandbox);
    Tcl_SetRecursionLimit(interp, (int)sandbox.frame_count * LEVELS_PER_FRAME + SPARE_LEVELS);
    Tcl_CreateObjCommand(interp, ENTER_COMMAND, enter_cmd, &sandbox, NULL);
    if (go_deeper(&sandbox, interp) != TCL_OK && sandbox.status != TCL_OK) {
        error_set(error, TCLSNAP_ERR_RESTORE, "cannot rebuild the stack: %s",
                  Tcl_GetStringResult(interp));
    }
    if (sandbox.status == TCL_OK) {
        error_clear(error);
    }
    Tcl_DeleteInterp(parent);
    TclSnap_Release(sandbox.state);
    return sandbox.status;
}

static int evaluate_above(const Sandbox *sandbox, Tcl_Interp *interp, size_t up, Tcl_Obj *script)
{
    Tcl_Obj *words[] = {object_hold(object_from_text("uplevel")),
                        object_hold(Tcl_NewWideIntObj((Tcl_WideInt)up)), script};
    int status = sandbox->uplevel.objProc(sandbox->uplevel.objClientData, interp, 3, words);

    object_drop(words[0]);
    object_drop(words[1]);
    return status;
}

int sandbox_eval(Tcl_Interp *interp, size_t frame_index, Tcl_Obj *script)
{
    Sandbox *sandbox = Tcl_GetAssocData(interp, SANDBOX_KEY, NULL);
    const TclSnap_Frame *frame = TclSnap_FrameAt(sandbox->state, frame_index);
    int status;

    sandbox->script = object_hold(script);
    Tcl_ResetResult(interp);
    if (frame_index < sandbox->frame_count) {
        status = evaluate_above(sandbox, interp, frame_index, script);
    } else if (frame != NULL && frame->level > 0) {
        status = call_frame(sandbox, interp, frame);
    } else {
        status = evaluate_above(sandbox, interp, sandbox->frame_count, script);
    }
    object_drop(script);
    return status;
}
