/* The families of commands for files and processes. */

#include "commands.h"
#include "groups.h"

const BuiltinFamily system_families[] = {
    {"::", after_commands},
    {"::", exec_commands},
    {"::", exit_commands},
    {"::", file_commands},
    {"::", glob_commands},
    {"::", unsupported_commands},
    {"::oo", unsupported_object_commands},
    {"::oo::define", unsupported_definition_commands},
    {0},
};
