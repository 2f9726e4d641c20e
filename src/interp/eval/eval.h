/* Evaluation as commands use it: in the current frame, with every completion code passed on. */

#ifndef EVAL_H
#define EVAL_H

#include "command.h"
#include "origin.h"

/* Each of these holds its value while it runs, and so frees one that has no references. */
int eval_script(Interp *interp, Tcl_Obj *script);
/* For a script whose place in a file the caller knows. */
int eval_script_from(Interp *interp, Tcl_Obj *script, Origin origin);
/* Leaves the value as the result. */
int eval_expression(Interp *interp, Tcl_Obj *expression);
int eval_condition(Interp *interp, Tcl_Obj *expression, bool *holds);

/* Where `value` stands, if it is a plain word of a command that is running. Borrowed. */
Origin eval_origin_of(const Interp *interp, const Tcl_Obj *value);
/* The same for an element of such a word. */
Origin eval_origin_of_element(const Interp *interp, Tcl_Obj *list, int index);

/* Evaluates the text of the file `path` as `source` does: it sets `info script`, ends at a
 * `return`, adds `(file "..." line N)` to an error, and lets procedures know their lines.
 * `full_path` is the normalised name. `from_c` makes it a top-level evaluation, as Tcl_EvalFile. */
int eval_file_text(Interp *interp, Tcl_Obj *text, Tcl_Obj *path, Tcl_Obj *full_path, bool from_c);

/* What a function of the C API must make of the status of an evaluation above, before its
 * interp_leave. TCL_OK says that the interpreter will still be there afterwards. */
int eval_status_for_host(Interp *interp, int status);

/* Looks objv[0] up from `context` (NULL: the current namespace), and calls it or the handler for
 * unknown commands. It adds nothing to an error trace. The caller holds the words, and the
 * command cannot change them. */
int eval_words(Interp *interp, Namespace *context, int objc, Tcl_Obj *const objv[]);
/* The same for a command that has been found: it counts the depth and honours traces. */
int eval_command(Interp *interp, Command *command, int objc, Tcl_Obj *const objv[]);

/* Whether compiled code may have inlined a built-in command with this unqualified name. */
bool compile_may_inline(const char *name);
/* To be called when such a command is renamed, deleted, hidden, traced, changed or shadowed, when a
 * namespace path changes, and when `step_traces` leaves or reaches 0. Running code falls back to
 * calling its commands by name. */
void compile_invalidate(Interp *interp);

#endif
