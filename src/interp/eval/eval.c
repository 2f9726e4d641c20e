/* Evaluating scripts and expressions, whose compiled code stays in their values. */

#include "eval_internal.h"

#include "activation.h"
#include "flight.h"
#include "list.h"

/* A body is seldom passed through more commands than this before it is evaluated. */
enum { ORIGIN_SEARCH_DEPTH = 16 };

static void free_code(Tcl_Obj *value)
{
    code_release(value->internalRep.twoPtrValue.ptr1);
}

static void share_code(Tcl_Obj *original, Tcl_Obj *copy)
{
    copy->typePtr = original->typePtr;
    copy->internalRep.twoPtrValue.ptr1 = code_retain(original->internalRep.twoPtrValue.ptr1);
}

static const Tcl_ObjType script_type = {"bytecode", free_code, share_code, NULL, NULL};
static const Tcl_ObjType expression_type = {"exprcode", free_code, share_code, NULL, NULL};

Origin eval_origin_of(const Interp *interp, const Tcl_Obj *value)
{
    const Activation *running = interp->activation;
    Origin origin = {0};

    for (int left = ORIGIN_SEARCH_DEPTH; running && left > 0 && !origin.file; left--) {
        origin = code_origin_of_word(running->code, running->pc, value);
        running = running->parent;
    }
    return origin;
}

Origin eval_origin_of_element(const Interp *interp, Tcl_Obj *list, int index)
{
    Origin origin = eval_origin_of(interp, list);
    const char *at = origin.file ? value_string(list) : NULL;
    ListElement element = {0};

    while (at && index-- >= 0) {
        list_scan(NULL, &at, list->bytes + list->length, &element);
    }
    return element.start && element.literal ? origin_at(origin, (int)(element.start - list->bytes))
                                            : (Origin){0};
}

/* The code has a copy of the text, because it cannot hold the value that holds it. */
static Code *compile_value(Interp *interp, Tcl_Obj *value, const Tcl_ObjType *type, Origin origin)
{
    const Code *old = value->typePtr == type ? value->internalRep.twoPtrValue.ptr1 : NULL;
    SourceKind kind = type == &script_type ? SOURCE_SCRIPT : SOURCE_EXPRESSION;
    Span text = text_span(value);
    Code *code = old ? compile_source(interp, kind, old->text, old->origin)
                     : compile_source(interp, kind, Tcl_NewStringObj(text.start, text.length),
                                      origin.file ? origin : eval_origin_of(interp, value));

    value_clear_type(value);
    value->typePtr = type;
    value->internalRep.twoPtrValue.ptr1 = code;
    return code;
}

/* The caller owns the reference. */
static inline Code *code_of(Interp *interp, Tcl_Obj *value, const Tcl_ObjType *type, Origin origin)
{
    Code *code = value->typePtr == type ? value->internalRep.twoPtrValue.ptr1 : NULL;

    if (UNLIKELY(!code || !code_is_current(code, interp, interp->frame->namespace))) {
        code = compile_value(interp, value, type, origin);
    }
    return code_retain(code);
}

static inline int check_ready(Interp *interp)
{
    result_reset(interp);
    if (UNLIKELY(interp->deleted)) {
        return error_deleted(interp);
    }
    if (UNLIKELY(interp->depth >= interp->depth_limit || !c_stack_has_room(interp->thread))) {
        return error_too_deep(interp);
    }
    return interp_poll(interp);
}

int eval_code(Interp *interp, Code *code, bool is_top_level)
{
    int status = check_ready(interp);

    if (status == TCL_OK) {
        Activation *activation = activation_push(interp, code);

        activation->is_top_level = is_top_level;
        interp->depth += !is_top_level;
        status = machine_run(activation);
        interp->depth -= !is_top_level;
        activation_pop(activation);
    }
    code_release(code);
    return status;
}

void eval_log_words(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *command = value_retain(Tcl_NewListObj(objc, objv));
    const char *text = value_string(command);

    Tcl_LogCommandInfo(interp, text, text, command->length);
    flight_edit(interp)->logged = false;
    value_release(command);
}

/* Commands take their words to be few, and copy them with allocations that cannot fail. So where a
 * list says how many there are, the memory for some copies is tried first. */
bool eval_has_room_for(Interp *interp, int64_t word_count)
{
    enum { COPIES = 4, MOST_WORDS = INT_MAX / sizeof(Var) };

    if (word_count > MOST_WORDS ||
        !memory_can_afford((size_t)word_count * COPIES * sizeof(Tcl_Obj *))) {
        error_too_large(interp);
        return false;
    }
    return true;
}

/* A list is one command whose words are ready, so it needs no compiling. */
static int eval_list(Interp *interp, Tcl_Obj *script)
{
    if (!eval_has_room_for(interp, list_inside(script)->count)) {
        return TCL_ERROR;
    }
    Tcl_Obj *command = value_retain(list_snapshot(NULL, script));
    const List *words = list_inside(command);
    ListCall call = {interp->list_call, interp->activation, interp->frame, command};

    interp->list_call = &call;
    int status = eval_words(interp, NULL, words->count, words->items);
    interp->list_call = call.outer;

    if (status == TCL_ERROR) {
        eval_log_words(interp, words->count, words->items);
    }
    value_release(command);
    return status;
}

static inline int eval_value(Interp *interp, Tcl_Obj *script, Origin origin, bool is_top_level)
{
    int status;

    value_retain(script);
    if (list_is_canonical(script)) {
        status = eval_list(interp, script);
        status = is_top_level ? status_at_top_level(interp, status) : status;
    } else {
        status = eval_code(interp, code_of(interp, script, &script_type, origin), is_top_level);
    }
    value_release(script);
    return status;
}

int eval_script(Interp *interp, Tcl_Obj *script)
{
    return eval_value(interp, script, (Origin){0}, false);
}

int eval_script_from(Interp *interp, Tcl_Obj *script, Origin origin)
{
    return eval_value(interp, script, origin, false);
}

int eval_script_at_level(Interp *interp, Tcl_Obj *script, bool is_top_level)
{
    return eval_value(interp, script, (Origin){0}, is_top_level);
}

int eval_expression(Interp *interp, Tcl_Obj *expression)
{
    Code *code = code_of(interp, value_retain(expression), &expression_type, (Origin){0});
    int status = eval_code(interp, code, false);

    value_release(expression);
    return status;
}

int eval_condition(Interp *interp, Tcl_Obj *expression, bool *holds)
{
    int status = eval_expression(interp, expression);
    int truth = 0;

    if (status == TCL_OK) {
        Tcl_Obj *value = result_take(interp);

        status = Tcl_GetBooleanFromObj(interp, value, &truth);
        value_release(value);
    }
    *holds = truth;
    return status;
}

int eval_command(Interp *interp, Command *command, int objc, Tcl_Obj *const objv[])
{
    int status = check_ready(interp);

    if (status != TCL_OK) {
        return status;
    }
    command_retain(command);
    interp->depth++;
    interp->command_count++;
    if (UNLIKELY((command->flags & COMMAND_TRACED) || interp->step_traces)) {
        status = trace_execute(interp, command, objc, objv);
    } else {
        status = command->proc(command->client_data, interp, objc, objv);
    }
    interp->depth--;
    command_release(command);
    return status;
}

static int eval_unknown(Interp *interp, Namespace *context, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *handler = namespace_unknown_handler(interp->frame->namespace);
    Tcl_Obj *command =
        value_retain(handler ? Tcl_DuplicateObj(handler) : Tcl_NewStringObj("::unknown", -1));
    int status;

    Tcl_ListObjReplace(NULL, command, list_of(NULL, command)->count, 0, objc, objv);

    const List *words = list_of(NULL, command);
    Command *found = command_find(interp, words->items[0], context);

    if (found) {
        status = eval_command(interp, found, words->count, words->items);
    } else {
        Tcl_ResetResult(interp);
        status = error_no_command(interp, objv[0]);
    }
    value_release(command);
    return status;
}

/* Frees nothing, because a host may pass words that have no references. */
static void count_references(Tcl_Obj *const words[], int count, int change)
{
    for (int index = 0; index < count; index++) {
        words[index]->refCount += change;
    }
}

int eval_words(Interp *interp, Namespace *context, int objc, Tcl_Obj *const objv[])
{
    if (objc == 0 || interp->deleted) {
        return check_ready(interp);
    }
    context = context ? context : interp->frame->namespace;

    Command *command = command_find(interp, objv[0], context);

    /* A command may change a word that has one reference, and that one may be a list's. */
    count_references(objv, objc, 1);
    int status = command ? eval_command(interp, command, objc, objv)
                         : eval_unknown(interp, context, objc, objv);
    count_references(objv, objc, -1);
    return status;
}
