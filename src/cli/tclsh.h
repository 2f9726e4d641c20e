/* The command's second name, tclsnap-tclsh, under which it is a plain tclsh.
 *
 * Scripts start other scripts with exec [info nameofexecutable] FILE, which has no subcommand. */

#ifndef CLI_TCLSH_H
#define CLI_TCLSH_H

#include "engine.h"

/* If the program was called by that name, acts as tclsh and does not return. */
void tclsh_run_if_named(int argc, char **argv);

/* Makes it the name of the executable, provided that it stands beside the command. */
void tclsh_name_as_executable(void);

/* Gives an interpreter Tcl's library and the tclsnap:: commands. */
int tclsh_init(Tcl_Interp *interp);

#endif
