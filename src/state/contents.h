/* Looking into values without converting them, and comparing them. */

#ifndef STATE_CONTENTS_H
#define STATE_CONTENTS_H

#include "engine.h"

/* The elements of a list, or the keys and values of a dict in turn. They are borrowed. */
typedef struct {
    Tcl_Obj **items;
    size_t count;
    bool allocated;
} Contents;

/* Opens a value of any kind; one that is neither a list nor a dict has no items. */
Contents contents_open(Tcl_Obj *value);
void contents_close(Contents *contents);

/* Whether it is a list or a dict at the moment. */
bool contents_has_items(Tcl_Obj *value);

/* Whether it is a list or a dict without a string, which might be too large to build. */
bool contents_is_bare(Tcl_Obj *value);

/* Returns a reference to `value` if it has a string, and otherwise to a copy that has one. */
Tcl_Obj *contents_hold_text(Tcl_Obj *value);

/* Whether a number, list, dict or byte array has a string other than the one that Tcl would make
 * of it, such as 0x10 or {a  b}. It looks only one level down. */
bool contents_has_own_string(Tcl_Obj *value);

/* Whether two values have the same string. It does not build the strings of lists and dicts that
 * have none, and visits a pair of shared parts once. */
bool contents_equal(Tcl_Obj *first, Tcl_Obj *second);

#endif
