/* The tables of this folder's commands. */

#ifndef MATH_FAMILIES_H
#define MATH_FAMILIES_H

#include "builtin.h"

extern const Builtin math_functions[];
extern const Builtin math_operators[];

#endif
