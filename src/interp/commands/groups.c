/* The tables of everything that is built in. */

#include "groups.h"

const BuiltinFamily *const builtin_groups[] = {
    name_families,
    control_families,
    collection_families,
    text_families,
    regexp_families,
    io_families,
    system_families,
    package_families,
    math_families,
    interp_families,
    clock_families,
    host_families,
    NULL,
};

static void make_version(Interp *interp)
{
    Tcl_SetVar2(interp, "tcl_version", NULL, TCL_VERSION, TCL_GLOBAL_ONLY);
}

static void make_patch_level(Interp *interp)
{
    Tcl_SetVar2(interp, "tcl_patchLevel", NULL, TCL_PATCH_LEVEL, TCL_GLOBAL_ONLY);
}

const BuiltinVariable builtin_variables[] = {
    {"auto_path", package_make_auto_path},
    {"env", environment_make_variable},
    {"tcl_library", package_make_library},
    {"tcl_patchLevel", make_patch_level},
    {"tcl_pkgPath", package_make_pkg_path},
    {"tcl_platform", platform_make_variable},
    {"tcl_precision", precision_make_variable},
    {"tcl_version", make_version},
    {0},
};
