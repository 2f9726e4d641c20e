/* The commands that write indexes, and what they share. */

#ifndef INDEXER_H
#define INDEXER_H

#include "builtin.h"

BuiltinProc auto_mkindex_cmd;
BuiltinProc pkg_create_cmd;
BuiltinProc pkg_mkindex_cmd;

/* The sorted names of the files in `directory` that match a pattern, or with no patterns one of the
 * list `usual`. The caller owns a reference to a list that no script sees; NULL after an error. */
Tcl_Obj *indexer_find_files(Interp *interp, Tcl_Obj *directory, int count,
                            Tcl_Obj *const patterns[], const char *usual);
int indexer_write(Interp *interp, Tcl_Obj *directory, const char *name, Tcl_Obj *text);

/* Appends the text of a command that makes the script `VERB DIR/FILE`. */
void indexer_append_loader(Tcl_Obj *text, const char *verb, Tcl_Obj *file);
/* A new value: a command's full name as `auto_index` has it, where global ones have no colons. */
Tcl_Obj *indexer_key(const char *full_name);

/* Appends a `package ifneeded` command. Each of the list `entries` is a list of a file, `source` or
 * `load`, and the commands that the file defines; with no commands it is read at once. */
void indexer_append_offer(Tcl_Obj *text, Tcl_Obj *name, Tcl_Obj *version, Tcl_Obj *entries);

#endif
