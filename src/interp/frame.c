/* Levels. */

#include "frame.h"

#include "list.h"
#include "namespace.h"
#include "trail.h"
#include "variable.h"

void frame_push(Interp *interp, Frame *frame, Namespace *namespace, int objc, Tcl_Obj *const objv[])
{
    *frame = (Frame){.caller = interp->frame,
                     .namespace = namespace,
                     .level = interp->frame->level + 1,
                     .word_count = objc,
                     .words = objv};
    namespace_enter(namespace);
    interp->frame = frame;
}

void frame_pop(Interp *interp, Frame *frame)
{
    if (interp->keeps_frames && interp->flight && interp->flight->trail) {
        trail_add_frame(interp, frame, NULL, SAYS_NOTHING);
    }
    interp->frame = frame->caller;
    namespace_leave(frame->namespace);
}

Visit frame_visit(Interp *interp, Frame *frame)
{
    Visit visit = {interp->frame, frame->visited_from};

    frame->visited_from = visit.from->level + visit.from->visited_from - frame->level;
    interp->frame = frame;
    return visit;
}

void frame_return(Interp *interp, Visit visit)
{
    interp->frame->visited_from = visit.earlier_distance;
    interp->frame = visit.from;
}

/* The level that `word` names, which is negative if it is malformed. */
static int read_level(Tcl_Obj *word, int current, bool *was_level)
{
    int number;

    *was_level = true;
    if (word->typePtr != &integer_type) {
        const char *text = value_string(word);

        if (text[0] == '#') {
            return Tcl_GetInt(NULL, text + 1, &number) == TCL_OK ? number : -1;
        }
        if (text[0] > '9' || text[0] == '$') {
            *was_level = false;
            return current - 1;
        }
    }
    if (Tcl_GetIntFromObj(NULL, word, &number) == TCL_OK && number >= 0) {
        return current - number;
    }
    *was_level = value_string(word)[0] >= '0';
    return *was_level ? -1 : current - 1;
}

Frame *frame_from_level(Interp *interp, Tcl_Obj *word, bool *was_level)
{
    Frame *frame = interp->frame;
    int level = frame->level - 1;

    *was_level = false;
    /* A script that is a pure list must not be given a string only to be looked at. */
    if (word && (word->bytes || word->typePtr != &list_type || list_of(NULL, word)->count == 1)) {
        level = read_level(word, frame->level, was_level);
    }
    if (level == 0) {
        return &interp->global_frame;
    }
    while (frame && frame->level != level) {
        frame = frame->caller;
    }
    if (!frame) {
        const char *name = *was_level ? value_string(word) : "1";

        error_about(interp, "TCL LOOKUP LEVEL", name, "bad level \"%s\"", name);
    }
    return frame;
}

Tcl_Obj *frame_word(const Frame *frame, int index)
{
    return frame->words ? frame->words[index] : variable_value(&frame->unboxed_words[index]);
}

Tcl_Obj *frame_command(const Frame *frame)
{
    Tcl_Obj *command = Tcl_NewListObj(0, NULL);

    for (int index = 0; index < frame->word_count; index++) {
        Tcl_ListObjAppendElement(NULL, command, frame_word(frame, index));
    }
    return command;
}
