/* The subcommands of `info` that list names. All but `exists` take an optional pattern. */

#ifndef NAMES_LISTING_H
#define NAMES_LISTING_H

#include "builtin.h"

BuiltinProc info_commands_cmd;
BuiltinProc info_exists_cmd;
BuiltinProc info_functions_cmd;
BuiltinProc info_globals_cmd;
BuiltinProc info_locals_cmd;
BuiltinProc info_procs_cmd;
BuiltinProc info_vars_cmd;

#endif
