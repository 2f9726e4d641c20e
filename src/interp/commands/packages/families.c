/* The commands that find and load packages and procedures. */

#include "command.h"
#include "database.h"
#include "groups.h"
#include "library.h"

const BuiltinFamily package_families[] = {
    {"::", package_commands},
    {"::tcl", configuration_commands},
    /* The rest are the library. */
    {"::", autoload_commands},
    {"::", index_commands},
    {"::", utility_commands},
    {"::", word_commands},
    {"::tcl::tm", module_commands},
    {"::tcl::tm", module_path_commands},
    {0},
};

enum { FIRST_LIBRARY_FAMILY = 2 };

void library_remove(Interp *interp)
{
    for (const BuiltinFamily *family = package_families + FIRST_LIBRARY_FAMILY; family->home;
         family++) {
        Tcl_Namespace *home = Tcl_FindNamespace(interp, family->home, NULL, 0);

        for (const Builtin *builtin = family->commands; home && builtin->name; builtin++) {
            Command *command = Tcl_FindCommand(interp, builtin->name, home, TCL_NAMESPACE_ONLY);

            if (command && (command_builtin(command) == builtin || builtin->subcommands)) {
                Tcl_DeleteCommandFromToken(interp, command);
            }
        }
    }
    value_assign(&database_of(interp)->unknown, NULL);
}

void library_restore(Interp *interp)
{
    for (const BuiltinFamily *family = package_families + FIRST_LIBRARY_FAMILY; family->home;
         family++) {
        for (const Builtin *builtin = family->commands; builtin->name; builtin++) {
            Tcl_Obj *name = Tcl_ObjPrintf("%s::%s", family->home, builtin->name);

            Tcl_CreateObjCommand(interp, value_string(name), builtin_call, (ClientData)builtin,
                                 NULL);
            value_release(name);
        }
    }
    value_assign(&database_of(interp)->unknown, Tcl_NewStringObj(DEFAULT_PACKAGE_HANDLER, -1));
}
