/* Filling a caller's TclSnap_Error, which may be NULL. */

#ifndef STATE_ERROR_H
#define STATE_ERROR_H

#include "engine.h"

/* Returns TCL_ERROR. */
__attribute__((format(printf, 3, 4))) int error_set(TclSnap_Error *error, TclSnap_Code code,
                                                    const char *format, ...);

void error_clear(TclSnap_Error *error);

#endif
