/* The subcommands of `dict` that change a dict in a variable. */

#include "collections.h"

#include "arithmetic.h"
#include "text/text_commands.h"

static Tcl_Obj *begin_update(Interp *interp, Tcl_Obj *old)
{
    return old ? dict_unshare(interp, old) : Tcl_NewDictObj();
}

static Tcl_Obj *set_apply(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[])
{
    Tcl_Obj *dict = begin_update(interp, old);

    if (dict && count == 2) {
        dict_put(dict, words[0], words[1]);
    } else if (dict &&
               Tcl_DictObjPutKeyList(interp, dict, count - 1, words, words[count - 1]) != TCL_OK) {
        return update_abandon(dict, old);
    }
    return dict;
}

static Tcl_Obj *unset_apply(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[])
{
    Tcl_Obj *dict = begin_update(interp, old);

    if (dict && Tcl_DictObjRemoveKeyList(interp, dict, count, words) != TCL_OK) {
        return update_abandon(dict, old);
    }
    return dict;
}

/* Updates the value of the key words[0] as if it were a variable. */
static inline Tcl_Obj *update_entry(Interp *interp, Tcl_Obj *old, UpdateProc *apply, int count,
                                    Tcl_Obj *const words[])
{
    /* The update may fail, and the dict must then still have its string. */
    Tcl_Obj *dict = old && old->bytes ? dict_snapshot(interp, old) : begin_update(interp, old);
    Tcl_Obj **place;
    Tcl_Obj *value;

    if (!dict) {
        return NULL;
    }
    place = dict_place(dict, words[0]);
    if (!place) {
        error_out_of_memory(interp);
        return update_abandon(dict, old);
    }
    value = apply(interp, *place, count - 1, words + 1);
    if (value) {
        value_assign(place, value);
        return dict;
    }
    if (!*place) {
        value_assign(place, Tcl_NewObj());
        dict_remove(dict, words[0]);
    }
    return update_abandon(dict, old);
}

/* A new key gets the increment as it was spelled. */
static Tcl_Obj *increment(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[])
{
    mp_int checked;

    if (old || count == 0) {
        return arithmetic_increment(interp, old, count, words);
    }
    if (words[0]->typePtr != &integer_type) {
        if (Tcl_GetBignumFromObj(interp, words[0], &checked) != TCL_OK) {
            error_note(interp, "reading increment");
            return NULL;
        }
        mp_clear(&checked);
    }
    return words[0];
}

static Tcl_Obj *lappend_words(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[])
{
    return old && count == 0 ? old : lappend_update.apply(interp, old, count, words);
}

static Tcl_Obj *append_apply(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[])
{
    return update_entry(interp, old, append_update.apply, count, words);
}

static Tcl_Obj *incr_apply(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[])
{
    return update_entry(interp, old, increment, count, words);
}

static Tcl_Obj *lappend_apply(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[])
{
    return update_entry(interp, old, lappend_words, count, words);
}

const Update dict_append_update = {.apply = append_apply};
const Update dict_incr_update = {.apply = incr_apply};
const Update dict_lappend_update = {.apply = lappend_apply};
const Update dict_set_update = {.apply = set_apply};
const Update dict_unset_update = {.apply = unset_apply};
