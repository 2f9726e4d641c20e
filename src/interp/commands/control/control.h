/* What the commands of this folder share. Compiled code inlines most of them; these versions serve
 * the calls that it cannot, and say the same. */

#ifndef CONTROL_H
#define CONTROL_H

#include "eval.h"

extern const Builtin branch_commands[];
extern const Builtin error_commands[];
extern const Builtin evaluation_commands[];
extern const Builtin info_commands[];
extern const Builtin loop_commands[];
extern const Builtin procedure_commands[];
extern const Builtin representation_commands[];

BuiltinProc info_frame_cmd, subst_cmd, switch_cmd, try_cmd;

/* Evaluates a body. An error gets a line such as `("while" body line 2)`, where `what` is all that
 * comes before the word "line". */
int eval_body(Interp *interp, Tcl_Obj *body, const char *what);

#endif
