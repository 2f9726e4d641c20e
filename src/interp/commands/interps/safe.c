/* Making an interpreter safe: its scripts reach no file, process, channel or environment. */

#include "command.h"
#include "io/registry.h"
#include "packages/library.h"

enum { LONGEST_NAME = 64 };

/* Stands in for the subcommand that its client data names, such as "exists of file". */
static int refuse_subcommand(ClientData what, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    (void)objv;
    return error_format(interp, "TCL SAFE SUBCOMMAND", "not allowed to invoke subcommand %s",
                        value_string(what));
}

static void release_value(ClientData value)
{
    value_release(value);
}

/* Only a global command can be hidden, so ::tcl::file::exists is hidden as tcl:file:exists. */
static void hide_subcommand(Interp *interp, const Builtin *ensemble, const Builtin *subcommand)
{
    Tcl_Obj *what = value_retain(Tcl_ObjPrintf("%s of %s", subcommand->name, ensemble->name));
    char name[LONGEST_NAME];

    snprintf(name, sizeof name, "::tcl::%s::%s", ensemble->name, subcommand->name);
    if (!Tcl_CreateObjCommand(interp, name, refuse_subcommand, what, release_value)) {
        value_release(what);
    }
    snprintf(name, sizeof name, "tcl:%s:%s", ensemble->name, subcommand->name);
    Tcl_CreateObjCommand(interp, name, builtin_call, (ClientData)subcommand, NULL);
    if (Tcl_HideCommand(interp, name, name) != TCL_OK) {
        Tcl_DeleteCommand(interp, name);
    }
}

static void hide_unsafe(Interp *interp, const Builtin *builtin)
{
    for (const Builtin *subcommand = builtin->subcommands; subcommand && subcommand->name;
         subcommand++) {
        if (subcommand->unsafe) {
            hide_subcommand(interp, builtin, subcommand);
        }
    }
    if (builtin->unsafe && Tcl_HideCommand(interp, builtin->name, builtin->name) != TCL_OK) {
        Tcl_DeleteCommand(interp, builtin->name);
    }
}

static void hide_unsafe_commands(Interp *interp)
{
    Outcome outcome = outcome_take(interp);

    for (const BuiltinFamily *const *group = builtin_groups; *group; group++) {
        for (const BuiltinFamily *family = *group; family->home; family++) {
            for (const Builtin *builtin = family->commands; builtin->name; builtin++) {
                hide_unsafe(interp, builtin);
            }
        }
    }
    outcome_restore(interp, outcome);
}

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
    hide_unsafe_commands(interp);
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
