/* The command's second name, tclsnap-tclsh, under which it is a plain tclsh. */

#include "tclsh.h"

#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define TCLSH_NAME "tclsnap-tclsh"

int tclsh_init(Tcl_Interp *interp)
{
    /* As in tclsh, writing to a closed pipe is an error that the script can catch. */
    signal(SIGPIPE, SIG_IGN);
    return Tcl_Init(interp) == TCL_OK ? Tclsnap_Init(interp) : TCL_ERROR;
}

void tclsh_run_if_named(int argc, char **argv)
{
    const char *slash = strrchr(argv[0], '/');

    if (strcmp(slash != NULL ? slash + 1 : argv[0], TCLSH_NAME) == 0) {
        Tcl_Main(argc, argv, tclsh_init);
    }
}

void tclsh_name_as_executable(void)
{
    char *command = realpath("/proc/self/exe", NULL);
    char *beside;

    if (command != NULL && asprintf(&beside, "%s/" TCLSH_NAME, dirname(command)) >= 0) {
        if (access(beside, X_OK) == 0) {
            Tcl_FindExecutable(beside);
        }
        free(beside);
    }
    free(command);
}
