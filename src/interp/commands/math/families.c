/* The functions and operators of `expr`, as commands. */

#include "families.h"

#include "groups.h"

const BuiltinFamily math_families[] = {
    {"::tcl::mathfunc", math_functions},
    {"::tcl::mathop", math_operators},
    {0},
};
