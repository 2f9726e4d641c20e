/* The families of commands that deal in names. */

#include "families.h"

#include "groups.h"

const BuiltinFamily name_families[] = {
    {"::", array_commands},
    {"::", namespace_commands},
    {"::", trace_commands},
    {"::", variable_commands},
    {0},
};
