/* Copying and removing files, and whole directories of them. */

#ifndef TREE_H
#define TREE_H

#include "path.h"

/* These take native names and follow no link. On failure they return false with the cause in
 * errno, and put the file that it concerns in `*culprit`. */
bool tree_copy(Interp *interp, const char *source, const char *target, NativePath *culprit);
bool tree_remove(Interp *interp, const char *path, NativePath *culprit);

#endif
