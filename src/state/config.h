/* The defaults of a configuration. */

#ifndef STATE_CONFIG_H
#define STATE_CONFIG_H

#include "engine.h"

/* Returns `config`, which may be NULL or of an older size, with every default filled in. Its
 * `exclude` is never NULL, and its `threads` is at least 1. */
TclSnap_Config config_resolve(const TclSnap_Config *config);

#endif
