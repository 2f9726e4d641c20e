/* Restores child interpreters. */

#include "objects.h"
#include "restore.h"

static Tcl_Interp *find_child(Tcl_Interp *interp, Tcl_Obj *name)
{
    Tcl_Obj *path = object_hold(Tcl_NewListObj(1, &name));
    Tcl_Interp *child = Tcl_GetChild(interp, Tcl_GetString(path));

    object_drop(path);
    return child;
}

static int call_on_child(Tcl_Interp *interp, const char *words, Tcl_Obj *name)
{
    Tcl_Obj *path = object_hold(Tcl_NewListObj(1, &name));
    int status = restore_call(interp, "::", words, 1, &path);

    object_drop(path);
    return status;
}

void restore_remove_children(const Restoration *job)
{
    const TclSnap_Child *child;

    for (size_t i = 0; (child = TclSnap_ChildAt(job->present, i)) != NULL; i++) {
        const TclSnap_Child *wanted = state_find_child(job->wanted, child->name);

        if ((wanted == NULL || (wanted->safe && !child->safe)) &&
            restore_removes(job, TCLSNAP_PROCS, child->name)) {
            call_on_child(job->interp, "interp delete", child->name);
        }
    }
}

/* The whole tree comes first, because an alias may point to any interpreter in it. */
static int create_children(Tcl_Interp *interp, TclSnap_State wanted, bool rehearsal)
{
    const TclSnap_Child *child;

    for (size_t i = 0; (child = TclSnap_ChildAt(wanted, i)) != NULL; i++) {
        const char *words =
            child->safe || rehearsal ? "interp create -safe --" : "interp create --";
        Tcl_Interp *found = find_child(interp, child->name);

        if (found == NULL && call_on_child(interp, words, child->name) != TCL_OK) {
            return TCL_ERROR;
        }
        found = find_child(interp, child->name);
        if (child->safe && !Tcl_IsSafe(found)) {
            Tcl_SetObjResult(interp, Tcl_ObjPrintf("the interpreter \"%s\" is safe in the state, "
                                                   "and not here",
                                                   Tcl_GetString(child->name)));
            return TCL_ERROR;
        }
        if (create_children(found, child->state, rehearsal) != TCL_OK) {
            Tcl_SetObjResult(interp, Tcl_GetObjResult(found));
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static int apply_to_child(const Restoration *parent, const TclSnap_Child *child)
{
    Restoration job = *parent;
    Tcl_Obj *missing = object_hold(Tcl_NewObj());
    EngineFlight flight;
    Tcl_Obj **names;
    Tcl_Size count;
    int status;

    job.interp = find_child(parent->interp, child->name);
    if (job.interp == NULL) {
        /* A command of the state has taken the name of the child's, and so deleted it. */
        object_drop(missing);
        return TCL_ERROR;
    }
    flight = engine_flight_save(job.interp, TCL_OK);
    job.wanted = child->state;
    job.present = restore_capture_present(job.interp, job.wanted, ++job.depth);
    job.missing = missing;
    status = restore_interpreter(job);
    if (status != TCL_OK) {
        Tcl_SetObjResult(parent->interp, Tcl_GetObjResult(job.interp));
    }
    Tcl_ListObjGetElements(NULL, missing, &count, &names);
    for (Tcl_Size i = 0; i < count; i++) {
        Tcl_Obj *path = Tcl_NewListObj(1, &child->name);

        Tcl_ListObjAppendList(NULL, path, names[i]);
        Tcl_ListObjAppendElement(NULL, parent->missing, path);
    }
    engine_flight_restore(job.interp, flight);
    TclSnap_Release(job.present);
    object_drop(missing);
    return status;
}

int restore_children(const Restoration *job)
{
    const TclSnap_Child *child;

    for (size_t i = 0; (child = TclSnap_ChildAt(job->wanted, i)) != NULL; i++) {
        if (apply_to_child(job, child) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

int restore_tree(const Restoration *job)
{
    return create_children(job->interp, job->wanted, job->rehearsal);
}
