/* Runs a clean-up script without losing the error that is in flight. */

#include <stdio.h>
#include <tcl.h>

static int evaluate_then_clean_up(Tcl_Interp *interp, const char *script, const char *clean_up)
{
    Tcl_InterpState outcome = Tcl_SaveInterpState(interp, Tcl_Eval(interp, script));

    if (Tcl_Eval(interp, clean_up) != TCL_OK) {
        printf("the clean-up failed: %s\n", Tcl_GetStringResult(interp));
    }
    return Tcl_RestoreInterpState(interp, outcome);
}

int main(int argc, char **argv)
{
    (void)argc;
    Tcl_FindExecutable(argv[0]);
    Tcl_Interp *interp = Tcl_CreateInterp();

    if (evaluate_then_clean_up(interp, "expr {40 / 0}", "close $log") == TCL_ERROR) {
        printf("the script failed: %s\n", Tcl_GetStringResult(interp));
    }
    Tcl_DeleteInterp(interp);
    return 0;
}
