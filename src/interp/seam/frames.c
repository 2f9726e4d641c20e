/* The stack of a post-mortem: the frames that an error left, and then those still running. */

#include "engine.h"

#include "activation.h"
#include "keepsake.h"
#include "list.h"
#include "trail.h"
#include "walk.h"

#include <stdlib.h>

/* A command that was running at some level. A level has several when it is in `eval`, or when a
 * procedure that it called came back with `uplevel`. */
typedef struct Mark {
    Code *code;
    int command;
    int level;
} Mark;

typedef struct Walk {
    EngineVisitor *visitor;
    /* Innermost first, until their frame takes them. */
    Mark *marks;
    int count;
    int capacity;
} Walk;

static void add_mark(Walk *walk, Code *code, int command, int level)
{
    if (command >= 0) {
        walk->marks = memory_grow(walk->marks, walk->count, &walk->capacity, sizeof(Mark));
        walk->marks[walk->count++] = (Mark){code, command, level};
    }
}

static Origin place_of(const Mark *mark)
{
    return origin_at(mark->code->origin, mark->code->commands[mark->command].offset);
}

/* A body is part of the script that it stands in. A script made at run time, or written in the
 * procedure that passed it to `uplevel`, is not, and would only mislead. */
static bool is_more_exact(const Mark *inner, const Mark *outer)
{
    Origin around = outer->code->origin;

    if (!inner->code->origin.file) {
        return inner->code == outer->code;
    }
    if (!around.file || inner->code->is_file) {
        return true;
    }
    int offset = origin_file_offset(place_of(inner));

    return inner->code->origin.file == around.file && offset >= origin_file_offset(around) &&
           offset < origin_file_offset(origin_at(around, outer->code->text->length));
}

/* Removes the marks of a level, and those above it, and returns the one that says most. */
static Mark take_marks(Walk *walk, int level)
{
    Mark best = {0};
    int kept = 0;

    for (int index = walk->count - 1; index >= 0; index--) {
        const Mark *mark = &walk->marks[index];

        if (mark->level == level && (!best.code || is_more_exact(mark, &best))) {
            best = *mark;
        }
    }
    for (int index = 0; index < walk->count; index++) {
        if (walk->marks[index].level < level) {
            walk->marks[kept++] = walk->marks[index];
        }
    }
    walk->count = kept;
    return best;
}

static void report_frame(Walk *walk, TclSnap_Frame frame)
{
    Mark mark = take_marks(walk, frame.level);

    if (mark.code && mark.code->origin.file) {
        frame.file = mark.code->origin.file->path;
        frame.line = origin_line(place_of(&mark));
        frame.source = origin_source_line(place_of(&mark));
    } else if (mark.code) {
        frame.line = code_command_line(mark.code, mark.command);
        frame.source = line_around(mark.code->text, mark.code->commands[mark.command].offset);
    }
    walk->visitor->frame(walk->visitor, &frame);
}

static void report_array(EngineVisitor *visitor, Tcl_Obj *name, const List *pairs)
{
    visitor->variable(visitor, &(TclSnap_Variable){.name = name,
                                                   .kind = TCLSNAP_ARRAY,
                                                   .element_count = (size_t)pairs->count / 2});
    for (int index = 0; index < pairs->count; index += 2) {
        visitor->element(visitor, pairs->items[index], pairs->items[index + 1]);
    }
}

static void report_local(EngineVisitor *visitor, Tcl_Obj *name, Tcl_Obj *keepsake)
{
    Kept kept = keepsake_open(keepsake);
    char reason[sizeof "an array of  elements, " ENGINE_NO_MEMORY + TCL_INTEGER_SPACE];

    if (kept.value) {
        visitor->variable(visitor, &(TclSnap_Variable){
                                       .name = name, .kind = TCLSNAP_SCALAR, .value = kept.value});
        value_release(kept.value);
    } else if (kept.pairs) {
        report_array(visitor, name, list_of(NULL, kept.pairs));
        value_release(kept.pairs);
    } else if (kept.lost_elements) {
        snprintf(reason, sizeof reason, "an array of %ld elements, " ENGINE_NO_MEMORY,
                 kept.lost_elements);
        walk_omit(visitor, name, reason);
    }
}

static Tcl_Obj *qualify(Tcl_Obj *namespace_name, Tcl_Obj *tail)
{
    return Tcl_ObjPrintf("%s::%s", value_is(namespace_name, "::") ? "" : namespace_name->bytes,
                         value_string(tail));
}

static void report_step(Walk *walk, const Step *step)
{
    Tcl_Obj *const *slots = step->values + step->word_count;
    Tcl_Obj *const *extras = step->values + step->value_count - EXTRA_COUNT;
    const List *others =
        extras[EXTRA_OTHER_LOCALS] ? list_of(NULL, extras[EXTRA_OTHER_LOCALS]) : NULL;

    report_frame(walk, (TclSnap_Frame){.level = step->level,
                                       .command = Tcl_NewListObj(step->word_count, step->values),
                                       .procedure = extras[EXTRA_PROCEDURE]
                                                        ? qualify(extras[EXTRA_NAMESPACE],
                                                                  extras[EXTRA_PROCEDURE])
                                                        : NULL,
                                       .namespace_name = extras[EXTRA_NAMESPACE]});
    for (int index = 0; slots + index < extras; index++) {
        if (slots[index]) {
            report_local(walk->visitor, step->code->locals.names[index], slots[index]);
        }
    }
    for (int index = 0; others && index < others->count; index += 2) {
        report_local(walk->visitor, others->items[index], others->items[index + 1]);
    }
}

static void walk_trail(Walk *walk, const Step *trail)
{
    int count;
    const Step **steps = trail_in_order(trail, &count);

    for (int index = 0; index < count; index++) {
        const Step *step = steps[index];

        if (step->kind == STEP_COMMAND) {
            add_mark(walk, step->code, step->place, step->level);
        } else if (step->kind == STEP_FRAME && step->value_count > step->word_count) {
            report_step(walk, step);
        } else if (step->kind == STEP_FRAME) {
            take_marks(walk, step->level);
        }
    }
    free(steps);
}

static void walk_running(Walk *walk, const Activation *activation)
{
    for (; activation; activation = activation->parent) {
        Code *code = activation->code;

        add_mark(walk, code, code_command_at(code, activation->pc), activation->scope->level);
        if (activation_opened_frame(activation)) {
            Step *step =
                step_of_frame(activation->scope, activation_is_call(activation) ? code : NULL);

            report_step(walk, step);
            step_release(step);
        }
    }
}

void engine_walk_frames(Tcl_Interp *interp, int status, EngineFlight flight, EngineVisitor *visitor)
{
    const Flight *record = flight.record;
    Walk walk = {.visitor = visitor};

    if (status == TCL_ERROR && record) {
        walk_trail(&walk, record->trail);
    }
    walk_running(&walk, interp->activation);
    report_frame(&walk, (TclSnap_Frame){.command = Tcl_NewObj(),
                                        .namespace_name = Tcl_NewStringObj("::", 2)});
    free(walk.marks);
}
