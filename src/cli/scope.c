/* Finding the variable that a name stands for in a state, and what it holds. */

#include "scope.h"

#include "state.h"

static const TclSnap_Variable *find_in_namespace(TclSnap_State state, Tcl_Obj *space,
                                                 const char *name)
{
    Tcl_Obj *full = Tcl_ObjPrintf("%s::%s", Tcl_GetString(space), name);
    const TclSnap_Variable *found;

    Tcl_IncrRefCount(full);
    found = TclSnap_FindVariable(state, Tcl_GetString(full));
    Tcl_DecrRefCount(full);
    return found;
}

const TclSnap_Variable *scope_find(TclSnap_State state, const TclSnap_Frame *frame,
                                   const char *name)
{
    const TclSnap_Variable *found = frame != NULL ? TclSnap_FindLocal(frame, name) : NULL;

    if (found == NULL && frame != NULL && frame->namespace_name != NULL) {
        found = find_in_namespace(state, frame->namespace_name, name);
    }
    return found != NULL ? found : TclSnap_FindVariable(state, name);
}

bool scope_resolve(TclSnap_State state, const TclSnap_Variable *variable,
                   TclSnap_Variable *resolved)
{
    const TclSnap_Variable *target = variable;

    if (variable->kind == TCLSNAP_LINK) {
        target = state_find_variable(&state_body(state)->variables, variable->target);
    }
    if (target == NULL) {
        return false;
    }
    *resolved = *target;
    if (variable->kind == TCLSNAP_LINK && variable->target_key != NULL) {
        Tcl_Obj *element = TclSnap_FindElement(target, Tcl_GetString(variable->target_key));

        *resolved = (TclSnap_Variable){.kind = element != NULL ? TCLSNAP_SCALAR : TCLSNAP_DECLARED,
                                       .value = element};
    }
    resolved->name = variable->name;
    return resolved->kind == TCLSNAP_SCALAR || resolved->kind == TCLSNAP_ARRAY;
}
