/* Recording the steps of an error. */

#include "trail.h"

#include "frame.h"
#include "keepsake.h"
#include "procedure.h"

#include <stdlib.h>

void step_release(Step *step)
{
    while (step && --step->references == 0) {
        Step *earlier = step->earlier;

        for (int index = 0; index < step->value_count; index++) {
            if (step->values[index]) {
                value_release(step->values[index]);
            }
        }
        if (step->code) {
            code_release(step->code);
        }
        free(step);
        step = earlier;
    }
}

static Step *add_step(Step **trail, StepKind kind, Code *code, int room)
{
    Step *step = memory_allocate(sizeof *step + (size_t)room * sizeof(Tcl_Obj *));

    *step = (Step){.references = 1,
                   .kind = (uint8_t)kind,
                   .earlier = *trail,
                   .code = code ? code_retain(code) : NULL};
    *trail = step;
    return step;
}

static void add_value(Step *step, Tcl_Obj *value)
{
    step->values[step->value_count++] = value ? value_retain(value) : NULL;
}

static void add_words(Step *step, const Frame *frame, int count)
{
    for (int index = 0; index < count; index++) {
        add_value(step, frame_word(frame, index));
    }
    step->word_count = count;
}

void trail_add_text(Step **trail, Tcl_Obj *text)
{
    add_value(add_step(trail, STEP_TEXT, NULL, 1), text);
}

void trail_add_stack(Step **trail, Tcl_Obj *stack)
{
    add_value(add_step(trail, STEP_STACK, NULL, 1), stack);
}

void trail_add_command(Interp *interp, Code *code, int command)
{
    const Frame *frame = interp->frame;
    bool is_first = !interp->flight || !interp->flight->trail;
    Flight *flight = flight_begin_trail(interp);
    int word_count = flight->logged || frame->visited_from ? 0 : frame->word_count;
    Step *step = add_step(&flight->trail, STEP_COMMAND, code, word_count);

    step->place = command;
    step->level = frame->level;
    step->visited_from = frame->visited_from;
    add_words(step, frame, word_count);
    if (!flight->logged) {
        step->wording = is_first ? SAYS_EXECUTING : SAYS_INVOKED;
        flight->line = code_command_line(code, command);
    }
    flight->logged = false;
}

static Step *add_whole_frame(Step **trail, const Frame *frame, Code *code)
{
    int slot_count = code ? code->locals.count : 0;
    Step *step = add_step(trail, STEP_FRAME, code, frame->word_count + slot_count + EXTRA_COUNT);
    const Command *command = frame->procedure ? frame->procedure->command : NULL;

    step->level = frame->level;
    add_words(step, frame, frame->word_count);
    for (int index = 0; index < slot_count; index++) {
        add_value(step,
                  code->locals.names[index] ? keepsake_of(frame, &frame->slots[index]) : NULL);
    }
    add_value(step, frame->others ? keepsakes_of(frame, frame->others) : NULL);
    add_value(step, frame->namespace->full_name);
    add_value(step, command ? command->node.name : NULL);
    return step;
}

Step *step_of_frame(const Frame *frame, Code *code)
{
    Step *step = NULL;

    return add_whole_frame(&step, frame, code);
}

void trail_add_frame(Interp *interp, const Frame *frame, Code *code, Wording wording)
{
    Flight *flight = flight_begin_trail(interp);
    Step *step;

    if (interp->keeps_frames) {
        step = add_whole_frame(&flight->trail, frame, code);
    } else {
        step = add_step(&flight->trail, STEP_FRAME, NULL, 2);
        step->level = frame->level;
        add_words(step, frame, wording == SAYS_LAMBDA ? 2 : 1);
    }
    step->wording = (uint8_t)wording;
    step->place = flight->line;
}

const Step **trail_in_order(const Step *trail, int *count)
{
    *count = 0;
    for (const Step *step = trail; step; step = step->earlier) {
        ++*count;
    }
    const Step **steps = memory_allocate((size_t)(*count + 1) * sizeof *steps);

    for (int index = *count; trail; trail = trail->earlier) {
        steps[--index] = trail;
    }
    return steps;
}
