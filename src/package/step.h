/* The commands tclsnap::job and tclsnap::step. */

#ifndef PACKAGE_STEP_H
#define PACKAGE_STEP_H

#include "engine.h"

void step_commands_create(Tcl_Interp *interp);

#endif
