/* Restores which packages are provided. */

#include "objects.h"
#include "restore.h"

/* Only package forget takes a version back, and it forgets how to load the package as well. */
static void withdraw_package(Tcl_Interp *interp, Tcl_Obj *name)
{
    Tcl_Obj *scripts = object_hold(Tcl_NewObj());
    Tcl_Obj **versions;
    Tcl_Obj *list;
    Tcl_Size count;

    restore_call(interp, "::", "package versions", 1, &name);
    list = object_split(Tcl_GetObjResult(interp), &count, &versions);
    for (Tcl_Size i = 0; i < count; i++) {
        restore_call(interp, "::", "package ifneeded", 2, (Tcl_Obj *[]){name, versions[i]});
        Tcl_ListObjAppendElement(NULL, scripts, Tcl_GetObjResult(interp));
    }
    restore_call(interp, "::", "package forget", 1, &name);
    for (Tcl_Size i = 0; i < count; i++) {
        Tcl_Obj *words[] = {name, versions[i], NULL};

        Tcl_ListObjIndex(NULL, scripts, i, &words[2]);
        restore_call(interp, "::", "package ifneeded", 3, words);
    }
    object_drop(list);
    object_drop(scripts);
}

int restore_packages(const Restoration *job)
{
    const TclSnap_Package *package;

    for (size_t i = 0; (package = TclSnap_PackageAt(job->present, i)) != NULL; i++) {
        if (state_find_record(job->wanted, RECORD_PACKAGE, &package->name) != NULL
                ? !restore_holds(job->wanted, RECORD_PACKAGE, package)
                : restore_removes(job, TCLSNAP_PROCS, package->name)) {
            withdraw_package(job->interp, package->name);
        }
    }
    for (size_t i = 0; (package = TclSnap_PackageAt(job->wanted, i)) != NULL; i++) {
        if (restore_call(job->interp, "::", "package provide", 2,
                         (Tcl_Obj *[]){package->name, package->version}) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}
