/* Copies a state, leaving out or replacing some of what it holds. */

#ifndef STATE_REWRITE_H
#define STATE_REWRITE_H

#include "state.h"

/* Where a value is. */
typedef struct {
    TclSnap_State original, copy;
    const TclSnap_Frame *frame; /* of a local; otherwise NULL */
    Tcl_Obj *name;              /* of a variable, a local or a command; NULL for other text */
    Tcl_Obj *key;               /* of an element; otherwise NULL */
} Place;

typedef struct Rewriter Rewriter;
struct Rewriter {
    /* Whether a variable, an element or a command is copied. NULL keeps all. */
    bool (*keeps)(Rewriter *self, const Place *place);
    /* What stands for `value` in the copy, which takes a reference to it. NULL changes none. */
    Tcl_Obj *(*replace)(Rewriter *self, const Place *place, Tcl_Obj *value);
    unsigned dropped_kinds; /* a bit for each RecordKind that is left out altogether */
};

/* Children are rewritten too. The caller owns the returned reference. */
TclSnap_State rewrite_state(TclSnap_State state, Rewriter *rewriter);

/* Lists the thing at `place` among the copy's omissions. */
void rewrite_omit(const Place *place, const char *reason);

#endif
