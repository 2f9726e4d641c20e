/* The Safe Base, ::safe: safe interpreters that may load scripts from chosen directories.
 *
 * Such a child knows each directory only by a token such as $p(:3:). Its `source`, `glob`, `file`
 * and `encoding` are aliases to commands of the parent, which check and translate each request. */

#ifndef SAFE_BASE_H
#define SAFE_BASE_H

#include "builtin.h"

typedef struct Sandbox {
    /* A list of the directories that the child may read; a token is a position in it. */
    Tcl_Obj *directories;
    Tcl_Obj *delete_hook;
    /* These concern `load`, and so are only remembered. */
    int allows_statics;
    int allows_nested;
} Sandbox;

extern const Builtin safe_base_commands[];
extern const Builtin safe_access_commands[];

/* The sandbox of the child at `path`, or NULL with an error. `child` may be NULL. */
Sandbox *sandbox_find(Interp *interp, Tcl_Obj *path, Interp **child);

/* Tells the command that ::safe::setLogCmd has set. The message is freed if it has no references.
 */
void sandbox_log(Interp *interp, Tcl_Obj *path, const char *kind, Tcl_Obj *message);

#endif
