/* Control flow, procedures, errors and introspection. */

#include "control.h"

#include "groups.h"

const BuiltinFamily control_families[] = {
    {"::", branch_commands},
    {"::", loop_commands},
    {"::", procedure_commands},
    {"::", error_commands},
    {"::", evaluation_commands},
    {"::", info_commands},
    {"::tcl::unsupported", representation_commands},
    {0},
};
