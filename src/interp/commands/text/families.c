/* The table of the commands that work on text. */

#include "groups.h"
#include "text_commands.h"

static const Builtin global_commands[] = {
    {"append", append_cmd, 1, ANY, .usage = "varName ?value ...?", .update = &append_update},
    {"format", format_cmd, 1, ANY, .usage = "formatString ?arg ...?"},
    {"regexp", regexp_cmd, 1, ANY, .usage = REGEXP_USAGE},
    {"regsub", regsub_cmd, 1, ANY, .usage = REGSUB_USAGE},
    {"string", .subcommands = string_subcommands},
    {0},
};

const BuiltinFamily text_families[] = {
    {"::", global_commands},
    {0},
};
