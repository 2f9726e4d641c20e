/* Where a namespace turns for a command that it lacks: its path and its unknown handler. */

#include "namespace.h"

#include "eval.h"

#include <stdlib.h>

void namespace_share_misses(const Namespace *space)
{
    for (int i = 0; i < space->path_length; i++) {
        for (int word = 0; word < MISS_WORDS; word++) {
            space->path[i]->misses[word] |= space->misses[word];
        }
    }
}

/* Whether `other`, on the path of `space`, may hide a command that code in `space` has inlined. */
static bool may_hide_inlined(const Namespace *space, Namespace *other)
{
    if (other == space->interp->global) {
        return false;
    }
    /* Math functions are found as tcl::mathfunc::NAME. */
    if (table_find(&other->children, "tcl", 3)) {
        return true;
    }
    command_make_builtins(other);
    TABLE_FOR_EACH(node, &other->commands) {
        const char *name = value_string(node->name);

        if (compile_may_inline(name) && command_may_shadow(space, name)) {
            return true;
        }
    }
    return false;
}

void namespace_set_path(Namespace *space, int count, Namespace *const path[])
{
    Namespace **old = space->path;
    int old_count = space->path_length;
    bool hides_inlined = false;

    if (count == 0 && old_count == 0) {
        return;
    }
    space->path = count ? memory_allocate((size_t)count * sizeof *path) : NULL;
    space->path_length = count;
    for (int i = 0; i < count; i++) {
        space->path[i] = namespace_retain(path[i]);
        hides_inlined |= may_hide_inlined(space, path[i]);
    }
    namespace_share_misses(space);
    if (hides_inlined) {
        compile_invalidate(space->interp);
    }
    if (!space->clearing) {
        command_forget_lookups(space->interp);
    }
    for (int i = 0; i < old_count; i++) {
        namespace_release(old[i]);
    }
    free(old);
}

Tcl_Obj *namespace_path_names(const Namespace *space)
{
    Tcl_Obj *names = Tcl_NewListObj(0, NULL);

    for (int i = 0; i < space->path_length; i++) {
        if (!space->path[i]->dead) {
            Tcl_ListObjAppendElement(NULL, names, space->path[i]->full_name);
        }
    }
    return names;
}

Tcl_Obj *namespace_unknown_handler(Namespace *space)
{
    return space->unknown ? space->unknown : space->interp->global->unknown;
}

Tcl_Obj *Tcl_GetNamespaceUnknownHandler(Tcl_Interp *interp, Tcl_Namespace *public)
{
    Namespace *space = namespace_or_current(interp, public);

    if (!space->unknown && space == interp->global) {
        space->unknown = value_retain(Tcl_NewStringObj("::unknown", -1));
    }
    return space->unknown;
}

int Tcl_SetNamespaceUnknownHandler(Tcl_Interp *interp, Tcl_Namespace *public, Tcl_Obj *handler)
{
    int length = 0;

    if (handler && Tcl_ListObjLength(interp, handler, &length) != TCL_OK) {
        return TCL_ERROR;
    }
    value_assign(&namespace_or_current(interp, public)->unknown, length > 0 ? handler : NULL);
    return TCL_OK;
}
