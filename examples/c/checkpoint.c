/* Keeps a result in a file, so that the next run need not compute it again. */

#include <stdio.h>
#include <tclsnap.h>

static const char slow_script[] =
    "set sum 0\n"
    "for {set n 1} {$n <= 1000} {incr n} {incr sum [expr {$n * $n}]}\n"
    "set sum";

static TclSnap_State compute(void)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = TclSnap_Capture(interp, Tcl_Eval(interp, slow_script), TCLSNAP_OUTCOME);

    Tcl_DeleteInterp(interp);
    return state;
}

int main(int argc, char **argv)
{
    const char *path = argc > 1 ? argv[1] : "sum.tclsnap";
    const char *how = "read";
    TclSnap_Error error;

    Tcl_FindExecutable(argv[0]);
    TclSnap_State state = TclSnap_ReadFile(path, NULL, &error);

    if (state == NULL) {
        how = "computed";
        state = compute();
        if (TclSnap_WriteFile(state, path, NULL, &error) != TCL_OK) {
            fprintf(stderr, "%s\n", error.message);
        }
    }
    printf("%s %s\n", how, Tcl_GetString(TclSnap_Result(state)));
    TclSnap_Release(state);
    return 0;
}
