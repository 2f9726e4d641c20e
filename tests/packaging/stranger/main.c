/* Somebody else's program, in C that is also C++: it leaves a post-mortem in the default store. */

#include <tclsnap.h>

/* The library has a function of this name inside, which must not get in the way. */
int state_new(void)
{
    return 42;
}

int main(int argc, char **argv)
{
    Tcl_Interp *interp;
    int status;

    (void)argc;
    Tcl_FindExecutable(argv[0]);
    interp = Tcl_CreateInterp();
    if (TclSnap_WatchDir(interp, NULL, NULL, NULL) != TCL_OK) {
        return 1;
    }
    Tcl_SetVar2Ex(interp, "answer", NULL, Tcl_NewIntObj(state_new()), 0);
    status = Tcl_Eval(interp, "proc check {n} {error \"not $n\"}; check $answer");
    Tcl_DeleteInterp(interp);
    return status == TCL_ERROR ? 0 : 1;
}
