/* The end of what hosts and the engine's parts have attached to an interpreter. */

#ifndef ASSOCIATION_H
#define ASSOCIATION_H

#include "interp.h"

/* Each calls every callback once, those that the callbacks add too. */
void associations_finish(Interp *interp);
void attachments_finish(Interp *interp);

#endif
