/* An application that embeds libtcl, and gains post-mortems by one call.
 *
 *     cc libtcl_host.c $(pkg-config --cflags --libs tclsnap-stock) && ./a.out script.tcl
 */

#include <stdio.h>
#include <tclsnap.h>

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: %s SCRIPT\n", argv[0]);
        return 2;
    }
    Tcl_FindExecutable(argv[0]);
    Tcl_Interp *interp = Tcl_CreateInterp();

    TclSnap_WatchDir(interp, NULL, NULL, NULL);

    int failed = Tcl_Init(interp) != TCL_OK || Tcl_EvalFile(interp, argv[1]) != TCL_OK;

    if (failed) {
        fprintf(stderr, "%s\n", Tcl_GetStringResult(interp));
    }
    Tcl_DeleteInterp(interp);
    Tcl_Finalize();
    return failed;
}
