/* Commands that only stock Tcl can carry out. */

#ifndef UNSUPPORTED_H
#define UNSUPPORTED_H

#include "builtin.h"

BuiltinProc fileevent_cmd;

#endif
