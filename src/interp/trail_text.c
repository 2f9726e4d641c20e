/* -errorinfo and -errorstack: values that spell a trail out when they are read. */

#include "list.h"
#include "text.h"
#include "trail.h"

#include <stdlib.h>

enum { COMMAND_SHOWN = 150, NAME_SHOWN = 60, DEEPEST_NESTING = 500 };

void trail_append_clipped(Tcl_Obj *trace, const char *text, int length, int limit)
{
    if (length <= limit) {
        text_append(trace, text, length);
        return;
    }
    while (limit > 0 && utf_is_continuation(text[limit])) {
        limit--;
    }
    text_append(trace, text, limit);
    text_append(trace, "...", 3);
}

void trail_describe_command(Tcl_Obj *trace, bool is_first, const char *command, int length)
{
    text_append(trace, is_first ? "\n    while executing\n\"" : "\n    invoked from within\n\"",
                -1);
    trail_append_clipped(trace, command, length, COMMAND_SHOWN);
    text_append(trace, "\"", 1);
}

static void describe_frame(Tcl_Obj *trace, const Step *step)
{
    bool is_lambda = step->wording == SAYS_LAMBDA;
    Tcl_Obj *name = step->values[is_lambda];
    const char *text = value_string(name);
    char ending[32];

    text_append(trace, is_lambda ? "\n    (lambda term \"" : "\n    (procedure \"", -1);
    trail_append_clipped(trace, text, name->length, NAME_SHOWN);
    text_append(trace, ending, snprintf(ending, sizeof ending, "\" line %d)", step->place));
}

static void describe_step(Tcl_Obj *trace, const Step *step)
{
    if (step->kind == STEP_TEXT) {
        const char *text = value_string(step->values[0]);

        text_append(trace, text, step->values[0]->length);
    } else if (step->kind == STEP_COMMAND && step->wording != SAYS_NOTHING) {
        trail_describe_command(trace, step->wording == SAYS_EXECUTING,
                               code_command_text(step->code, step->place),
                               step->code->commands[step->place].length);
    } else if (step->kind == STEP_FRAME && step->wording != SAYS_NOTHING) {
        describe_frame(trace, step);
    }
}

static void add_entry(Tcl_Obj *stack, const char *token, Tcl_Obj *parameter)
{
    Tcl_ListObjAppendElement(NULL, stack, Tcl_NewStringObj(token, -1));
    Tcl_ListObjAppendElement(NULL, stack, parameter);
}

static void stack_step(Tcl_Obj *stack, const Step *step)
{
    const List *given = step->kind == STEP_STACK ? list_of(NULL, step->values[0]) : NULL;

    if (given) {
        Tcl_SetListObj(stack, given->count, given->items);
    }
    if (step->kind != STEP_COMMAND || step->wording == SAYS_NOTHING) {
        return;
    }
    if (list_of(NULL, stack)->count == 0) {
        add_entry(stack, "INNER",
                  Tcl_NewStringObj(code_command_text(step->code, step->place),
                                   step->code->commands[step->place].length));
    }
    if (step->visited_from) {
        add_entry(stack, "UP", number_new_integer(step->visited_from));
    } else if (step->word_count) {
        add_entry(stack, "CALL", Tcl_NewListObj(step->word_count, step->values));
    }
}

static Step *trail_of(const Tcl_Obj *value)
{
    return value->internalRep.twoPtrValue.ptr1;
}

static Tcl_Obj *build(const Step *trail, void (*add)(Tcl_Obj *, const Step *))
{
    Tcl_Obj *whole = Tcl_NewObj();
    int count;
    const Step **steps = trail_in_order(trail, &count);

    for (int index = 0; index < count; index++) {
        add(whole, steps[index]);
    }
    free(steps);
    return whole;
}

Tcl_Obj *trail_stack_list(const Step *trail)
{
    return build(trail, stack_step);
}

/* A call's argument may hold the stack of an earlier error, and so on without end. */
static void spell_out(Tcl_Obj *value, void (*add)(Tcl_Obj *, const Step *))
{
    static THREAD_LOCAL int nesting;

    if (nesting >= DEEPEST_NESTING || (nesting > 0 && !c_stack_has_room(thread_get()))) {
        value_set_string(value, "", 0);
        value_report_overflow();
        return;
    }
    nesting++;

    Tcl_Obj *whole = value_retain(build(trail_of(value), add));

    /* The string is moved, since it may be too long for there to be two. */
    value->bytes = Tcl_GetStringFromObj(whole, &value->length);
    whole->bytes = value_empty_string;
    value_release(whole);
    nesting--;
}

static void spell_info(Tcl_Obj *value)
{
    spell_out(value, describe_step);
}

static void spell_stack(Tcl_Obj *value)
{
    spell_out(value, stack_step);
}

static void free_trail(Tcl_Obj *value)
{
    step_release(trail_of(value));
}

static void share_trail(Tcl_Obj *original, Tcl_Obj *copy)
{
    copy->typePtr = original->typePtr;
    copy->internalRep.twoPtrValue.ptr1 = step_retain(trail_of(original));
}

static const Tcl_ObjType info_type = {"errorinfo", free_trail, share_trail, spell_info, NULL};
static const Tcl_ObjType stack_type = {"errorstack", free_trail, share_trail, spell_stack, NULL};

static Tcl_Obj *wrap(const Tcl_ObjType *type, Step *trail)
{
    Tcl_Obj *value = value_allocate();

    value->typePtr = type;
    value->internalRep.twoPtrValue.ptr1 = step_retain(trail);
    return value;
}

Tcl_Obj *trail_info(Step *trail)
{
    return wrap(&info_type, trail);
}

Tcl_Obj *trail_stack(Step *trail)
{
    if (trail && trail->kind == STEP_STACK) {
        return trail->values[0];
    }
    return trail ? wrap(&stack_type, trail) : Tcl_NewObj();
}

Step *trail_behind(const Tcl_Obj *value)
{
    return value->typePtr == &info_type || value->typePtr == &stack_type ? trail_of(value) : NULL;
}
