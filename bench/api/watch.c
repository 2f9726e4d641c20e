/* What a watch costs a script that throws and catches all the time. */

#include "harness.h"

#include <tclsnap.h>

static void ignore(void *unused, TclSnap_State state)
{
    (void)unused, (void)state;
}

static long run_script(long count, int watches)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    if (watches) {
        TclSnap_Watch(interp, TCLSNAP_ALL, ignore, NULL);
    }
    /* With no rounds, the script only defines its procedures. */
    Tcl_SetVar(interp, "argv", "0", 0);
    Tcl_SetVar2Ex(interp, "count", NULL, Tcl_NewLongObj(count), 0);
    if (Tcl_EvalFile(interp, ERRORS_SCRIPT) != TCL_OK ||
        Tcl_Eval(interp, "tcl::mathop::+ {*}[main $count]") != TCL_OK) {
        fprintf(stderr, "%s\n", Tcl_GetStringResult(interp));
        exit(1);
    }
    long answer = strtol(Tcl_GetStringResult(interp), NULL, 10);

    Tcl_DeleteInterp(interp);
    return answer;
}

static long watched(long count)
{
    return run_script(count, 1);
}

static long unwatched(long count)
{
    return run_script(count, 0);
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"watched", watched, nanoseconds},
        {"unwatched", unwatched, nanoseconds},
        {0},
    };

    Tcl_FindExecutable(argv[0]);
    return run_case(cases, argc, argv);
}
