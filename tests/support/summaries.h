/* What a state holds, said in one string that lasts until the next summary. */

#ifndef SUMMARIES_H
#define SUMMARIES_H

#include <tclsnap.h>

static inline Tcl_DString *new_summary(void)
{
    static Tcl_DString summary;

    if (Tcl_DStringValue(&summary) != NULL) {
        Tcl_DStringFree(&summary);
    }
    Tcl_DStringInit(&summary);
    return &summary;
}

static inline void add_text(Tcl_DString *summary, const char *before, Tcl_Obj *text)
{
    Tcl_DStringAppend(summary, before, -1);
    Tcl_DStringAppend(summary, Tcl_GetString(text), -1);
}

static inline void add_variable(Tcl_DString *summary, const TclSnap_Variable *variable)
{
    add_text(summary, Tcl_DStringLength(summary) > 0 ? " " : "", variable->name);
    if (variable->kind == TCLSNAP_SCALAR) {
        add_text(summary, "=", variable->value);
    } else if (variable->kind == TCLSNAP_LINK) {
        add_text(summary, "->", variable->target);
    } else if (variable->kind == TCLSNAP_ARRAY) {
        Tcl_DStringAppend(summary, "(", 1);
        for (size_t i = 0; i < variable->element_count; i++) {
            add_text(summary, i > 0 ? " " : "", variable->elements[i].key);
            add_text(summary, "=", variable->elements[i].value);
        }
        Tcl_DStringAppend(summary, ")", 1);
    }
}

static inline const char *variables_of(TclSnap_State state)
{
    Tcl_DString *summary = new_summary();

    for (size_t i = 0; TclSnap_VariableAt(state, i) != NULL; i++) {
        add_variable(summary, TclSnap_VariableAt(state, i));
    }
    return Tcl_DStringValue(summary);
}

/* Each frame as its command in brackets, and then its locals. */
static inline const char *stack_of(TclSnap_State state)
{
    Tcl_DString *summary = new_summary();
    const TclSnap_Frame *frame;

    for (size_t i = 0; (frame = TclSnap_FrameAt(state, i)) != NULL; i++) {
        add_text(summary, i > 0 ? " [" : "[", frame->command);
        Tcl_DStringAppend(summary, "]", 1);
        for (size_t j = 0; j < frame->local_count; j++) {
            add_variable(summary, TclSnap_LocalAt(frame, j));
        }
    }
    return Tcl_DStringValue(summary);
}

static inline const char *omissions_of(TclSnap_State state)
{
    Tcl_DString *summary = new_summary();
    const TclSnap_Omission *omission;

    for (size_t i = 0; (omission = TclSnap_OmissionAt(state, i)) != NULL; i++) {
        add_text(summary, i > 0 ? ", " : "", omission->name);
        add_text(summary, ": ", omission->reason);
    }
    return Tcl_DStringValue(summary);
}

#endif
