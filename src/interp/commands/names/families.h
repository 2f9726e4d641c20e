/* The tables of the commands that deal in names. */

#ifndef NAMES_FAMILIES_H
#define NAMES_FAMILIES_H

#include "builtin.h"

extern const Builtin variable_commands[];

#endif
