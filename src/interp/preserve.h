/* What the engine asks of Tcl_Preserve's records. */

#ifndef PRESERVE_H
#define PRESERVE_H

#include <stdbool.h>

bool preserve_is_held(const void *block);

#endif
