/* What the seam's two files that change an interpreter share. */

#ifndef SEAM_CHANGE_H
#define SEAM_CHANGE_H

#include "engine.h"

#include "namespace.h"

/* The namespace of a full name, or NULL. `*tail` then points into the name. */
Namespace *change_split_name(Interp *interp, Tcl_Obj *name, const char **tail);

#endif
