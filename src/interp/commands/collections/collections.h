/* What the files of list and dict commands share. */

#ifndef COLLECTIONS_H
#define COLLECTIONS_H

#include "dict.h"
#include "list.h"
#include "variable.h"

extern const Builtin list_commands[];
extern const Builtin list_update_commands[];
extern const Builtin split_commands[];
extern const Builtin sort_commands[];
extern const Builtin search_commands[];
extern const Builtin dict_commands[];

extern const Update lappend_update;

/* For an update that fails: frees the `value` that it began, unless that is NULL or the old one. */
static inline Tcl_Obj *update_abandon(Tcl_Obj *value, const Tcl_Obj *old)
{
    if (value && value != old) {
        value_free(value);
    }
    return NULL;
}

/* Reads an index into a list, and returns the list, for reading the index may have changed its
 * type. The caller holds both. NULL after an error. */
static inline List *list_at_index(Interp *interp, Tcl_Obj *list, Tcl_Obj *index, int *position)
{
    const List *items = list_of(interp, list);

    if (!items || index_from_value(interp, index, items->count - 1, position) != TCL_OK) {
        return NULL;
    }
    return list_of(interp, list);
}

/* One word where indices are expected is a list of them, unless it is an index itself. Returns a
 * snapshot of that list, or NULL if the word is to be taken as it is. */
Tcl_Obj *list_of_indices(Tcl_Obj *word);

/* The subcommands of `dict` that change a variable. */
extern const Update dict_append_update;
extern const Update dict_incr_update;
extern const Update dict_lappend_update;
extern const Update dict_set_update;
extern const Update dict_unset_update;

/* Those that run a script. */
BuiltinProc dict_for_cmd;
BuiltinProc dict_map_cmd;
BuiltinProc dict_update_cmd;
BuiltinProc dict_with_cmd;
BuiltinProc dict_filter_script;
extern const char dict_update_usage[];

/* `value` if it is an unshared dict, or else a new copy. NULL, with an error, if it is no dict. */
static inline Tcl_Obj *dict_unshare(Interp *interp, Tcl_Obj *value)
{
    if (Tcl_IsShared(value)) {
        return dict_snapshot(interp, value);
    }
    return dict_of(interp, value) ? value : NULL;
}

#endif
