/* File names as scripts give them. */

#ifndef PACKAGE_PATH_H
#define PACKAGE_PATH_H

#include "engine.h"

/* Returns `word` as the system spells it, in `buffer`, which the caller has initialised and frees.
 * Returns NULL, with the reason as the result, if it can name no file. */
const char *path_from_word(Tcl_Interp *interp, Tcl_Obj *word, Tcl_DString *buffer);

#endif
