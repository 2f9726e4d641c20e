/* A store and a configuration, copied so that they can be used long after the call that gave them.
 */

#ifndef SERIAL_SETTINGS_H
#define SERIAL_SETTINGS_H

#include "config.h"

typedef struct {
    char *dir;             /* absolute; NULL if there is no default store */
    TclSnap_Config config; /* resolved */
} Settings;

/* `dir` is located now, before the script changes its directory or environment. Returns one block,
 * which the caller frees with free(), or NULL and an error. */
Settings *settings_new(const char *dir, const TclSnap_Config *config, TclSnap_Error *error);

#endif
