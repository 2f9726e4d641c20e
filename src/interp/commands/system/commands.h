/* The commands of this folder, where a table in another file names them. */

#ifndef SYSTEM_COMMANDS_H
#define SYSTEM_COMMANDS_H

#include "builtin.h"

#include <sys/stat.h>

extern const Builtin after_commands[];
extern const Builtin exec_commands[];
extern const Builtin exit_commands[];
extern const Builtin file_commands[];
extern const Builtin glob_commands[];
extern const Builtin unsupported_commands[];
extern const Builtin unsupported_object_commands[];
extern const Builtin unsupported_definition_commands[];

/* As stat(2), or as lstat(2) unless it `follows` links. `interp` may be NULL. */
int file_status(Interp *interp, Tcl_Obj *path, bool follows, struct stat *status);

BuiltinProc file_atime_cmd, file_executable_cmd, file_exists_cmd, file_isdirectory_cmd,
    file_isfile_cmd, file_lstat_cmd, file_mtime_cmd, file_owned_cmd, file_readable_cmd,
    file_readlink_cmd, file_size_cmd, file_stat_cmd, file_type_cmd, file_writable_cmd;
BuiltinProc file_attributes_cmd;
BuiltinProc file_link_cmd, file_mkdir_cmd, file_tempfile_cmd;
BuiltinProc file_copy_cmd, file_delete_cmd, file_rename_cmd;

#endif
