/* The tables of the commands that deal in names, and the subcommands that have their own files. */

#ifndef NAMES_FAMILIES_H
#define NAMES_FAMILIES_H

#include "builtin.h"

extern const Builtin array_commands[];
extern const Builtin namespace_commands[];
extern const Builtin trace_commands[];
extern const Builtin variable_commands[];

BuiltinProc namespace_ensemble_cmd;

#endif
