/* The table of the commands that work on text. */

#include "groups.h"
#include "text_commands.h"

static const Builtin binary_subcommands[] = {
    {"decode", binary_decode_cmd, 1, ANY, .usage = "subcommand ?arg ...?"},
    {"encode", binary_encode_cmd, 1, ANY, .usage = "subcommand ?arg ...?"},
    {"format", binary_format_cmd, 1, ANY, .usage = "formatString ?arg ...?"},
    {"scan", binary_scan_cmd, 2, ANY, .usage = "value formatString ?varName ...?"},
    {0},
};

static const Builtin tcl_commands[] = {
    {"prefix", .subcommands = prefix_subcommands},
    {0},
};

static const Builtin global_commands[] = {
    {"append", append_cmd, 1, ANY, .usage = "varName ?value ...?", .update = &append_update},
    {"binary", .subcommands = binary_subcommands},
    {"format", format_cmd, 1, ANY, .usage = "formatString ?arg ...?"},
    {"scan", scan_cmd, 2, ANY, .usage = "string format ?varName ...?"},
    {"string", .subcommands = string_subcommands},
    {0},
};

const BuiltinFamily text_families[] = {
    {"::", global_commands},
    {"::tcl", tcl_commands},
    {"::tcl::binary::decode", binary_decoders},
    {"::tcl::binary::encode", binary_encoders},
    {0},
};
