/* Making an interpreter safe: its scripts reach no file, process, channel or environment. */

#include "command.h"
#include "io/registry.h"
#include "packages/library.h"

int Tcl_IsSafe(Tcl_Interp *interp)
{
    return interp && interp->safe;
}

int Tcl_MakeSafe(Tcl_Interp *interp)
{
    static const char *const revealing[] = {
        "env",
        "tcl_library",
        "tcl_pkgPath",
        "tcl_platform(machine)",
        "tcl_platform(os)",
        "tcl_platform(osVersion)",
        "tcl_platform(user)",
    };

    Tcl_Namespace *safe_base = Tcl_FindNamespace(interp, "::safe", NULL, 0);

    interp->safe = true;
    command_hide_unsafe(interp);
    library_remove(interp);
    if (safe_base) {
        Tcl_DeleteNamespace(safe_base);
    }
    registry_forget_standard(interp);
    for (int i = 0; i < COUNT_OF(revealing); i++) {
        Tcl_UnsetVar(interp, revealing[i], TCL_GLOBAL_ONLY);
    }
    return TCL_OK;
}
