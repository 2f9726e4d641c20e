/* The tables of this folder's commands, and what they share. */

#ifndef MATH_FAMILIES_H
#define MATH_FAMILIES_H

#include "builtin.h"

extern const Builtin math_functions[];
extern const Builtin math_operators[];

/* Sets the error if a function was not given `wanted` arguments. */
bool math_has_arguments(Interp *interp, int objc, Tcl_Obj *const objv[], int wanted);

#endif
