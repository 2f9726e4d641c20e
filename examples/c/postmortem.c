/* Finds out why an interpreter failed, after it has been deleted. */

#include <stdio.h>
#include <tclsnap.h>

static void keep(void *kept, TclSnap_State state)
{
    *(TclSnap_State *)kept = TclSnap_Retain(state);
}

static void print_frame(const TclSnap_Frame *frame)
{
    const TclSnap_Variable *local;

    printf("in %s\n", frame->level > 0 ? Tcl_GetString(frame->command) : "the script");
    for (size_t i = 0; (local = TclSnap_LocalAt(frame, i)) != NULL; i++) {
        printf("    %s = %s\n", Tcl_GetString(local->name),
               local->kind == TCLSNAP_SCALAR ? Tcl_GetString(local->value) : "(an array)");
    }
}

int main(int argc, char **argv)
{
    TclSnap_State state = NULL;
    const TclSnap_Frame *frame;

    (void)argc;
    Tcl_FindExecutable(argv[0]);
    Tcl_Interp *interp = Tcl_CreateInterp();

    TclSnap_Watch(interp, TCLSNAP_ALL, keep, &state);
    Tcl_Eval(interp, "proc mean {sum n} {expr {$sum / $n}}; mean 40 0");
    Tcl_DeleteInterp(interp);

    printf("%s\n", Tcl_GetString(TclSnap_Result(state)));
    for (size_t i = 0; (frame = TclSnap_FrameAt(state, i)) != NULL; i++) {
        print_frame(frame);
    }
    TclSnap_Release(state);
    return 0;
}
