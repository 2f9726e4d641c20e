/* A state as the JSON object of show --json. */

#ifndef CLI_EXPORT_H
#define CLI_EXPORT_H

#include "engine.h"

/* `budget` is for each value; see preview_whole. */
void export_json(TclSnap_State state, uint64_t budget);

#endif
