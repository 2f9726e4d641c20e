/* Finding the files whose names match a pattern. */

#ifndef WILDCARD_H
#define WILDCARD_H

#include "interp.h"

/* What a file must be besides. All zeros lets every file through. */
typedef struct GlobFilter {
    /* It must be of one of these, each a bit given by glob_type_bit. */
    unsigned types;
    /* It must allow all of R_OK, W_OK and X_OK that are here. */
    int access;
    bool hidden;
    bool read_only;
} GlobFilter;

/* For the type in a file's mode. */
static inline unsigned glob_type_bit(unsigned mode)
{
    return 1U << (mode >> 12 & 0xF);
}

/* Appends the matches to the unshared list `found`. If `directory` is not NULL, the pattern is
 * taken from there, and each match begins with it. */
int glob_match(Interp *interp, Tcl_Obj *directory, const char *pattern, const GlobFilter *filter,
               Tcl_Obj *found);

#endif
