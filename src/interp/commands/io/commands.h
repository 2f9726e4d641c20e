/* The commands of this folder, where a table in another file names them. */

#ifndef IO_COMMANDS_H
#define IO_COMMANDS_H

#include "builtin.h"

extern const Builtin channel_commands[];
extern const Builtin encoding_commands[];
extern const Builtin source_commands[];
extern const Builtin zlib_commands[];

BuiltinProc chan_create_cmd, chan_names_cmd, chan_postevent_cmd, chan_push_cmd;
BuiltinProc fcopy_cmd, open_cmd;
BuiltinProc zlib_push_cmd, zlib_stream_cmd;

#define COPY_USAGE "input output ?-size size? ?-command callback?"
#define ZLIB_STREAM_USAGE "mode ?-option value...?"

#endif
