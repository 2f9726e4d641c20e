/* Where a namespace turns for a command that it lacks: its path and its unknown handler. */

#include "namespace.h"

#include "eval.h"

#include <stdlib.h>

/* Whether having these on a path can change what a name means that compiled code has inlined. */
static bool may_hide_inlined(int count, Namespace *const path[])
{
    for (int i = 0; i < count; i++) {
        const Namespace *space = path[i];

        if (space == space->interp->global) {
            continue;
        }
        if (space->home || table_find(&space->children, "tcl", 3)) {
            return true;
        }
        TABLE_FOR_EACH(node, &space->commands) {
            if (compile_may_inline(value_string(node->name))) {
                return true;
            }
        }
    }
    return false;
}

void namespace_set_path(Namespace *space, int count, Namespace *const path[])
{
    Namespace **old = space->path;
    int old_count = space->path_length;

    if (count == 0 && old_count == 0) {
        return;
    }
    if (!space->clearing) {
        command_forget_lookups(space->interp);
        if (may_hide_inlined(old_count, old) || may_hide_inlined(count, path)) {
            compile_invalidate(space->interp);
        }
    }
    space->path = count ? memory_allocate((size_t)count * sizeof *path) : NULL;
    space->path_length = count;
    for (int i = 0; i < count; i++) {
        space->path[i] = namespace_retain(path[i]);
        path[i]->on_a_path = true;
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
