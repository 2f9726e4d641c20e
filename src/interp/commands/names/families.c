/* The families of commands that deal in names. */

#include "families.h"

#include "groups.h"

const BuiltinFamily name_families[] = {
    {"::", variable_commands},
    {0},
};
