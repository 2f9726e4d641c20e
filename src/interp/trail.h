/* The trail of an error: what it passed on its way out, newest step first.
 *
 * Steps never change, so trails share them. -errorinfo and -errorstack are values that hold a trail
 * and make their text only when it is read, and a post-mortem takes its frames from the same steps.
 */

#ifndef TRAIL_H
#define TRAIL_H

#include "code.h"
#include "flight.h"

typedef enum StepKind {
    /* values[0] is text for the trace. */
    STEP_TEXT,
    /* values[0] is the error stack so far, in place of what earlier steps would give. */
    STEP_STACK,
    /* A command failed. The values are the words of the frame that it ran in. */
    STEP_COMMAND,
    /* A frame ended. The values are its words, and then a keepsake or NULL for each slot of `code`.
     */
    STEP_FRAME
} StepKind;

/* What a step adds to the trace. */
typedef enum Wording {
    SAYS_NOTHING,
    SAYS_EXECUTING,
    SAYS_INVOKED,
    SAYS_PROCEDURE,
    SAYS_LAMBDA
} Wording;

struct Step {
    int references;
    uint8_t kind;
    uint8_t wording;
    Step *earlier;
    /* May be NULL, except for a command. */
    Code *code;
    /* Of a command, its index in `code`; of a frame, the line of the error. */
    int place;
    int level;
    /* Of a command that `uplevel` ran, how far up. */
    int visited_from;
    int word_count;
    int value_count;
    Tcl_Obj *values[];
};

/* The last values of a frame that kept its locals. */
typedef enum FrameExtra {
    /* A list of names and keepsakes for the locals that have no slot, or NULL. */
    EXTRA_OTHER_LOCALS,
    EXTRA_NAMESPACE,
    /* The procedure's name within the namespace, or NULL. */
    EXTRA_PROCEDURE,
    EXTRA_COUNT
} FrameExtra;

/* These two take NULL. */
static inline Step *step_retain(Step *step)
{
    if (step) {
        step->references++;
    }
    return step;
}
void step_release(Step *step);

void trail_add_text(Step **trail, Tcl_Obj *text);
void trail_add_stack(Step **trail, Tcl_Obj *stack);
/* A command of `code` has failed in the current frame. If the trace already tells of it, only its
 * place is kept. */
void trail_add_command(Interp *interp, Code *code, int command);
/* The error in flight leaves `frame`, which has the slots of `code` unless that is NULL. */
void trail_add_frame(Interp *interp, const Frame *frame, Code *code, Wording wording);
/* The same step for a frame that is still running, with its locals. The caller releases it. */
Step *step_of_frame(const Frame *frame, Code *code);

/* Values for -errorinfo and -errorstack, which may be new. The second takes NULL. */
Tcl_Obj *trail_info(Step *trail);
Tcl_Obj *trail_stack(Step *trail);
/* The error stack as a new list, whose words stay the values that they are. */
Tcl_Obj *trail_stack_list(const Step *trail);
/* The trail of such a value, borrowed; NULL for any other. */
Step *trail_behind(const Tcl_Obj *value);

/* The steps from the oldest on. The caller frees the array. */
const Step **trail_in_order(const Step *trail, int *count);

/* Appends `while executing "..."` or `invoked from within "..."`. */
void trail_describe_command(Tcl_Obj *trace, bool is_first, const char *command, int length);
/* Appends at most `limit` bytes, and "..." if there were more. */
void trail_append_clipped(Tcl_Obj *trace, const char *text, int length, int limit);

#endif
