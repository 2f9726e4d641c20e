/* The evaluation functions of the C API: where a call from the host enters the engine. */

#include "eval_internal.h"

#include "activation.h"
#include "flight.h"
#include "frame.h"
#include "preserve.h"
#include "watch.h"

enum { PATH_SHOWN = 150 };

typedef struct Entry {
    bool is_top_level;
    bool is_global;
    Visit visit;
} Entry;

/* False, with the interpreter untouched, if this thread may not use it. */
static inline bool entry_begin(Entry *entry, Interp *interp, int flags, const char *function)
{
    if (!interp_check_thread(interp, function)) {
        return false;
    }
    interp_enter(interp);
    entry->is_top_level = !interp_is_active(interp);
    entry->is_global = flags & TCL_EVAL_GLOBAL;
    if (entry->is_global) {
        entry->visit = frame_visit(interp, &interp->global_frame);
    }
    return true;
}

/* If leaving will free the interpreter, the status is all that can tell the caller. */
static int fail_if_doomed(const Interp *interp, int status)
{
    return UNLIKELY(interp->deleted) && status == TCL_OK && interp->holders == 1 &&
                   !preserve_is_held(interp)
               ? TCL_ERROR
               : status;
}

static int finish_top_level(Interp *interp, int status)
{
    status = fail_if_doomed(interp, status);
    if (UNLIKELY(atomic_load_explicit(&interp->alerts, memory_order_relaxed)) &&
        status == TCL_ERROR) {
        interp_clear_alert(interp, ALERT_UNWIND);
    }
    interp->allows_exceptions = false;
    interp->last_status = status;
    if (interp->watch) {
        watch_note_outcome(interp);
    }
    return status;
}

static inline int end_strain(Interp *interp, int status)
{
    return UNLIKELY(interp->thread->strain != STRAIN_NONE) && stack_is_empty(interp->thread)
               ? interp_end_strain(interp, status)
               : status;
}

static inline int entry_end(const Entry *entry, Interp *interp, int status)
{
    if (entry->is_global) {
        frame_return(interp, entry->visit);
    }
    status = end_strain(interp, status);
    if (status == TCL_ERROR) {
        flight_begin_trail(interp);
        flight_publish(interp);
    }
    if (entry->is_top_level) {
        status = finish_top_level(interp, status);
    }
    interp_leave(interp);
    return status;
}

int Tcl_EvalEx(Tcl_Interp *interp, const char *script, int length, int flags)
{
    Entry entry;

    if (!entry_begin(&entry, interp, flags, "Tcl_Eval")) {
        return TCL_ERROR;
    }
    Code *code =
        compile_source(interp, SOURCE_ONE_SHOT, Tcl_NewStringObj(script, length), (Origin){0});

    return entry_end(&entry, interp, eval_code(interp, code, entry.is_top_level));
}

int Tcl_Eval(Tcl_Interp *interp, const char *script)
{
    return Tcl_EvalEx(interp, script, -1, 0);
}

int Tcl_GlobalEval(Tcl_Interp *interp, const char *script)
{
    return Tcl_EvalEx(interp, script, -1, TCL_EVAL_GLOBAL);
}

int Tcl_VarEvalVA(Tcl_Interp *interp, va_list pieces)
{
    Tcl_DString script;

    Tcl_DStringInit(&script);
    for (const char *piece = va_arg(pieces, char *); piece; piece = va_arg(pieces, char *)) {
        Tcl_DStringAppend(&script, piece, -1);
    }
    int status = Tcl_EvalEx(interp, Tcl_DStringValue(&script), Tcl_DStringLength(&script), 0);

    Tcl_DStringFree(&script);
    return status;
}

int Tcl_VarEval(Tcl_Interp *interp, ...)
{
    va_list pieces;

    va_start(pieces, interp);
    int status = Tcl_VarEvalVA(interp, pieces);
    va_end(pieces);
    return status;
}

int Tcl_EvalObjEx(Tcl_Interp *interp, Tcl_Obj *script, int flags)
{
    Entry entry;

    if (!entry_begin(&entry, interp, flags, "Tcl_EvalObjEx")) {
        value_release(value_retain(script));
        return TCL_ERROR;
    }
    return entry_end(&entry, interp, eval_script_at_level(interp, script, entry.is_top_level));
}

int Tcl_EvalObjv(Tcl_Interp *interp, int objc, Tcl_Obj *const objv[], int flags)
{
    Entry entry;

    if (!entry_begin(&entry, interp, flags, "Tcl_EvalObjv")) {
        return TCL_ERROR;
    }
    int status = eval_words(interp, flags & TCL_EVAL_INVOKE ? interp->global : NULL, objc, objv);

    if (entry.is_top_level) {
        status = status_at_top_level(interp, status);
    }
    if (status == TCL_ERROR && !(flags & (TCL_EVAL_INVOKE | TCL_EVAL_NOERR))) {
        eval_log_words(interp, objc, objv);
    }
    return entry_end(&entry, interp, status);
}

void Tcl_AllowExceptions(Tcl_Interp *interp)
{
    interp->allows_exceptions = !interp_is_active(interp);
}

static void note_file(Interp *interp, Tcl_Obj *path)
{
    char place[32];

    snprintf(place, sizeof place, " line %d", Tcl_GetErrorLine(interp));
    error_note_clipped(interp, "file ", path, PATH_SHOWN, place);
}

static int run_file(Interp *interp, Code *code, Tcl_Obj *path, bool is_top_level)
{
    Tcl_Obj *outer = interp->script_file;

    interp->script_file = value_retain(path);
    value_retain(path);

    int status = eval_code(interp, code, is_top_level);

    if (status == TCL_RETURN) {
        status = flight_finish_return(interp);
    } else if (status == TCL_ERROR) {
        note_file(interp, path);
    }
    value_release(path);
    value_assign(&interp->script_file, NULL);
    interp->script_file = outer;
    return status;
}

int eval_file_text(Interp *interp, Tcl_Obj *text, Tcl_Obj *path, Tcl_Obj *full_path, bool from_c)
{
    Entry entry = {0};

    if (from_c && !entry_begin(&entry, interp, 0, "Tcl_EvalFile")) {
        value_release(value_retain(text));
        return TCL_ERROR;
    }
    Origin origin = origin_in_file(full_path, text, 1);
    Code *code = compile_source(interp, from_c ? SOURCE_ONE_SHOT : SOURCE_SCRIPT, text, origin);

    origin_release(origin);
    code->is_file = true;

    int status = run_file(interp, code, path, entry.is_top_level);

    return from_c ? entry_end(&entry, interp, status) : status;
}

int eval_status_for_host(Interp *interp, int status)
{
    return fail_if_doomed(interp, end_strain(interp, status));
}

int Tcl_ExprObj(Tcl_Interp *interp, Tcl_Obj *expression, Tcl_Obj **result)
{
    if (!interp_check_thread(interp, "Tcl_ExprObj")) {
        return TCL_ERROR;
    }
    interp_enter(interp);

    Outcome before = outcome_take(interp);
    int status = eval_status_for_host(interp, eval_expression(interp, expression));

    if (status == TCL_OK) {
        *result = result_take(interp);
        outcome_restore(interp, before);
    } else {
        outcome_discard(before);
    }
    interp_leave(interp);
    return status;
}
