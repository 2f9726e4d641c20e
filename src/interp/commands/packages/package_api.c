/* Packages from C. */

#include "database.h"
#include "version.h"

int Tcl_Init(Tcl_Interp *interp)
{
    (void)interp;
    return TCL_OK;
}

int Tcl_PkgProvideEx(Tcl_Interp *interp, const char *name, const char *version,
                     const void *clientData)
{
    Tcl_Obj *name_value = value_retain(Tcl_NewStringObj(name, -1));
    Tcl_Obj *version_value = value_retain(Tcl_NewStringObj(version, -1));
    int status = package_provide(interp, name_value, version_value, clientData);

    value_release(name_value);
    value_release(version_value);
    return status;
}

int Tcl_PkgProvide(Tcl_Interp *interp, const char *name, const char *version)
{
    return Tcl_PkgProvideEx(interp, name, version, NULL);
}

/* Returns the version of a package that is provided. */
static const char *hand_over(Interp *interp, Tcl_Obj *name, void *client_data)
{
    const Package *package = package_find(interp, name);

    if (client_data) {
        *(const void **)client_data = package->client_data;
    }
    return value_string(package->version);
}

int Tcl_PkgRequireProc(Tcl_Interp *interp, const char *name, int objc, Tcl_Obj *const objv[],
                       void *clientData)
{
    if (requirements_check(interp, objc, objv) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *name_value = value_retain(Tcl_NewStringObj(name, -1));

    interp_enter(interp);
    int status = package_require(interp, name_value, objc, objv);

    if (status == TCL_OK) {
        hand_over(interp, name_value, clientData);
    }
    value_release(name_value);
    interp_leave(interp);
    return status;
}

static const char *obtain(Interp *interp, const char *name, const char *version, int exact,
                          void *client_data, bool may_load)
{
    Tcl_Obj *name_value = value_retain(Tcl_NewStringObj(name, -1));
    Tcl_Obj *wanted = value_retain(Tcl_NewStringObj(version ? version : "0", -1));
    Tcl_Obj *requirement = value_retain(exact ? requirement_exactly(wanted) : wanted);
    int count = version ? 1 : 0;
    int status = exact ? version_check(interp, wanted) : requirements_check(interp, 1, &wanted);
    const char *found = NULL;

    interp_enter(interp);
    if (status == TCL_OK) {
        status = may_load ? package_require(interp, name_value, count, &requirement)
                          : package_present(interp, name_value, version ? wanted : NULL, count,
                                            &requirement);
    }
    if (status == TCL_OK && !interp->deleted) {
        found = hand_over(interp, name_value, client_data);
        Tcl_ResetResult(interp);
    }
    interp_leave(interp);
    value_release(requirement);
    value_release(wanted);
    value_release(name_value);
    return found;
}

const char *Tcl_PkgRequireEx(Tcl_Interp *interp, const char *name, const char *version, int exact,
                             void *clientData)
{
    return obtain(interp, name, version, exact, clientData, true);
}

const char *Tcl_PkgRequire(Tcl_Interp *interp, const char *name, const char *version, int exact)
{
    return obtain(interp, name, version, exact, NULL, true);
}

const char *Tcl_PkgPresentEx(Tcl_Interp *interp, const char *name, const char *version, int exact,
                             void *clientData)
{
    return obtain(interp, name, version, exact, clientData, false);
}

const char *Tcl_PkgPresent(Tcl_Interp *interp, const char *name, const char *version, int exact)
{
    return obtain(interp, name, version, exact, NULL, false);
}

const char *Tcl_PkgInitStubsCheck(Tcl_Interp *interp, const char *version, int exact)
{
    /* Exactly 8.6 means any of its patch levels. */
    return Tcl_PkgPresent(interp, "Tcl", version, exact && strcmp(version, TCL_VERSION) != 0);
}

const char *Tcl_InitStubs(Tcl_Interp *interp, const char *version, int exact)
{
    return Tcl_PkgInitStubsCheck(interp, version, exact);
}
