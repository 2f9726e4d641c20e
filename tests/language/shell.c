/* A tclsh on the built-in engine alone, so that a failing test leaves no post-mortem behind. */

#include <tcl.h>

static void set_arguments(Tcl_Interp *interp, int argc, char **argv)
{
    Tcl_Obj *arguments = Tcl_NewListObj(0, NULL);

    for (int index = 2; index < argc; index++) {
        Tcl_ListObjAppendElement(NULL, arguments, Tcl_NewStringObj(argv[index], -1));
    }
    Tcl_SetVar2Ex(interp, "argv", NULL, arguments, 0);
    Tcl_SetVar2Ex(interp, "argc", NULL, Tcl_NewIntObj(argc - 2), 0);
    Tcl_SetVar2(interp, "argv0", NULL, argv[1], 0);
    Tcl_SetVar2(interp, "tcl_interactive", NULL, "0", 0);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fprintf(stderr, "usage: %s SCRIPT [ARG...]\n", argv[0]);
        return 2;
    }
    Tcl_FindExecutable(argv[0]);

    Tcl_Interp *interp = Tcl_CreateInterp();

    set_arguments(interp, argc, argv);

    int failed = Tcl_Init(interp) != TCL_OK || Tcl_EvalFile(interp, argv[1]) != TCL_OK;

    if (failed) {
        fprintf(stderr, "%s\n", Tcl_GetVar2(interp, "errorInfo", NULL, TCL_GLOBAL_ONLY));
    }
    Tcl_DeleteInterp(interp);
    Tcl_Finalize();
    return failed;
}
