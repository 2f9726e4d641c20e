/* The families of commands for channels and encodings. */

#include "commands.h"
#include "groups.h"

const BuiltinFamily io_families[] = {
    {"::", channel_commands},
    {"::", encoding_commands},
    {"::", source_commands},
    {"::", zlib_commands},
    {0},
};
