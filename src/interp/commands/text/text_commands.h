/* The commands that the tables of this folder name. */

#ifndef TEXT_COMMANDS_H
#define TEXT_COMMANDS_H

#include "builtin.h"

#define STRING_COMPARE_USAGE "?-nocase? ?-length int? string1 string2"

extern const Builtin string_subcommands[], prefix_subcommands[];
extern const Builtin binary_decoders[], binary_encoders[];
extern const Update append_update;

BuiltinProc append_cmd, format_cmd, scan_cmd;
BuiltinProc binary_decode_cmd, binary_encode_cmd, binary_format_cmd, binary_scan_cmd;

BuiltinProc string_compare_cmd, string_equal_cmd, string_first_cmd, string_last_cmd;
BuiltinProc string_match_cmd, string_map_cmd, string_is_cmd;
BuiltinProc string_wordend_cmd, string_wordstart_cmd;

/* Accepts -nocase, and leaves an error for any other word. */
int string_expect_nocase(Interp *interp, Tcl_Obj *word);

/* The errors about `%n$` that `format` and `scan` share. Each returns TCL_ERROR. */
int format_error_position(Interp *interp);
int format_error_mixed(Interp *interp);

/* A new value, which is a bignum from 2**63 up. */
Tcl_Obj *unsigned_to_value(uint64_t integer);

#endif
