/* The defaults of a configuration, and the filling of errors. */

#ifndef STATE_CONFIG_H
#define STATE_CONFIG_H

#include "engine.h"

/* Returns `config`, which may be NULL or of an older size, with every default filled in. Its
 * `exclude` is never NULL, and its `threads` is at least 1. */
TclSnap_Config config_resolve(const TclSnap_Config *config);

/* Fills `error`, if it is not NULL, and returns TCL_ERROR. */
__attribute__((format(printf, 3, 4))) int error_set(TclSnap_Error *error, TclSnap_Code code,
                                                    const char *format, ...);

void error_clear(TclSnap_Error *error);

#endif
