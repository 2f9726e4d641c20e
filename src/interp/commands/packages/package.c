/* The `package` command. */

#include "database.h"
#include "library.h"
#include "version.h"

static const char require_usage[] = "?-exact? package ?requirement ...?";

static int package_forget_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    for (int i = 1; i < objc; i++) {
        package_forget(interp, objv[i]);
    }
    return TCL_OK;
}

static int package_ifneeded_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (version_check(interp, objv[2]) != TCL_OK) {
        return TCL_ERROR;
    }
    if (objc == 4) {
        package_offer(package_find_or_create(interp, objv[1]), objv[2], objv[3]);
        return TCL_OK;
    }
    const Package *package = package_find(interp, objv[1]);
    const Offer *offer = package ? package_find_offer(package, objv[2]) : NULL;

    return offer ? result_set(interp, offer->script) : TCL_OK;
}

static int package_names_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *names = Tcl_NewListObj(0, NULL);

    (void)objc;
    (void)objv;
    TABLE_FOR_EACH(node, &database_of(interp)->packages) {
        const Package *package = CONTAINER_OF(node, Package, node);

        if (package->version || package->offers) {
            Tcl_ListObjAppendElement(NULL, names, node->name);
        }
    }
    return result_set(interp, names);
}

static int package_prefer_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const preferences[] = {"latest", "stable", NULL};
    Database *database = database_of(interp);
    int chosen = 1;

    if (objc == 2 &&
        Tcl_GetIndexFromObj(interp, objv[1], preferences, "preference", 0, &chosen) != TCL_OK) {
        return TCL_ERROR;
    }
    database->prefers_latest |= chosen == 0;
    return result_set_string(interp, preferences[!database->prefers_latest]);
}

static int obtain_exactly(Interp *interp, Tcl_Obj *name, Tcl_Obj *version, bool may_load)
{
    if (version_check(interp, version) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *requirement = value_retain(requirement_exactly(version));
    int status = may_load ? package_require(interp, name, 1, &requirement)
                          : package_present(interp, name, version, 1, &requirement);

    value_release(requirement);
    return status;
}

static int obtain(Interp *interp, int objc, Tcl_Obj *const objv[], bool may_load)
{
    if (value_is(objv[1], "-exact")) {
        return objc == 4 ? obtain_exactly(interp, objv[2], objv[3], may_load)
                         : error_usage(interp, objv, require_usage);
    }
    if (requirements_check(interp, objc - 2, objv + 2) != TCL_OK) {
        return TCL_ERROR;
    }
    if (may_load) {
        return package_require(interp, objv[1], objc - 2, objv + 2);
    }
    Tcl_Obj *shown = objc > 2 && version_check(NULL, objv[2]) == TCL_OK ? objv[2] : NULL;

    return package_present(interp, objv[1], shown, objc - 2, objv + 2);
}

static int package_present_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return obtain(interp, objc, objv, false);
}

static int package_require_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return obtain(interp, objc, objv, true);
}

static int package_provide_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc == 3) {
        return package_provide(interp, objv[1], objv[2], NULL);
    }
    const Package *package = package_find(interp, objv[1]);

    return package && package->version ? result_set(interp, package->version) : TCL_OK;
}

static int package_unknown_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Database *database = database_of(interp);

    if (objc == 2) {
        value_assign(&database->unknown, value_is(objv[1], "") ? NULL : objv[1]);
        return TCL_OK;
    }
    return database->unknown ? result_set(interp, database->unknown) : TCL_OK;
}

static int package_vcompare_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    if (version_check(interp, objv[1]) != TCL_OK || version_check(interp, objv[2]) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, version_compare(objv[1], objv[2]));
}

static int package_versions_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Package *package = package_find(interp, objv[1]);
    Tcl_Obj *versions = Tcl_NewListObj(0, NULL);

    (void)objc;
    for (const Offer *offer = package ? package->offers : NULL; offer; offer = offer->next) {
        Tcl_ListObjAppendElement(NULL, versions, offer->version);
    }
    return result_set(interp, versions);
}

static int package_vsatisfies_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (version_check(interp, objv[1]) != TCL_OK ||
        requirements_check(interp, objc - 2, objv + 2) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, version_satisfies(objv[1], objc - 2, objv + 2));
}

static const Builtin package_subcommands[] = {
    {"forget", package_forget_cmd, 0, .most = ANY},
    {"ifneeded", package_ifneeded_cmd, 2, 3, .usage = "package version ?script?"},
    {"names", package_names_cmd, 0, 0, .usage = ""},
    {"prefer", package_prefer_cmd, 0, 1, .usage = "?latest|stable?"},
    {"present", package_present_cmd, 1, ANY, .usage = require_usage},
    {"provide", package_provide_cmd, 1, 2, .usage = "package ?version?"},
    {"require", package_require_cmd, 1, ANY, .usage = require_usage},
    {"unknown", package_unknown_cmd, 0, 1, .usage = "?command?"},
    {"vcompare", package_vcompare_cmd, 2, 2, .usage = "version1 version2"},
    {"versions", package_versions_cmd, 1, 1, .usage = "package"},
    {"vsatisfies", package_vsatisfies_cmd, 2, ANY, .usage = "version ?requirement ...?"},
    {0},
};

const Builtin package_commands[] = {
    {"package", NULL, 1, ANY, "option ?arg ...?", package_subcommands, .takes_options = true},
    {0},
};
