/* Limits on how many commands an interpreter runs, and until when. */

#ifndef LIMIT_H
#define LIMIT_H

#include "interp.h"

/* A limited interpreter must not get round its limits through a child. */
void limits_inherit(Interp *child, const Interp *parent);

#endif
