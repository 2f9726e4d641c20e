/* What eval.c shares with the C API and the machine, but not with commands. */

#ifndef EVAL_INTERNAL_H
#define EVAL_INTERNAL_H

#include "compile.h"
#include "eval.h"

/* The caller's reference to the code is used up. A top-level run does not count towards the depth,
 * and turns what nothing takes into an error. */
int eval_code(Interp *interp, Code *code, bool is_top_level);
int eval_script_at_level(Interp *interp, Tcl_Obj *script, bool is_top_level);

/* False, with an error, if a call with so many words would run out of memory. */
bool eval_has_room_for(Interp *interp, int64_t word_count);

/* Adds a command that has no source to the error trace. */
void eval_log_words(Interp *interp, int objc, Tcl_Obj *const objv[]);

#endif
