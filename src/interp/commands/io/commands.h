/* The commands of this folder, where a table in another file names them. */

#ifndef IO_COMMANDS_H
#define IO_COMMANDS_H

#include "builtin.h"

extern const Builtin channel_commands[];
extern const Builtin encoding_commands[];
extern const Builtin source_commands[];

BuiltinProc open_cmd;
BuiltinProc chan_names_cmd;
BuiltinProc fcopy_cmd;

#endif
