/* A store and a configuration, copied so that they can be used long after the call that gave them.
 */

#include "settings.h"

#include <stdlib.h>
#include <string.h>

#include "failure.h"
#include "store.h"

static char *copy_to(char **next, const char *text)
{
    char *copy = *next;

    *next = stpcpy(copy, text) + 1;
    return copy;
}

static Settings *pack(const char *dir, TclSnap_Config config)
{
    size_t count = 0, text_size = dir != NULL ? strlen(dir) + 1 : 0;

    for (; config.exclude[count] != NULL; count++) {
        text_size += strlen(config.exclude[count]) + 1;
    }
    Settings *settings = malloc(sizeof *settings + (count + 1) * sizeof(char *) + text_size);
    if (settings == NULL) {
        return NULL;
    }
    const char **patterns = (const char **)(settings + 1);
    char *next = (char *)(patterns + count + 1);
    for (size_t i = 0; i < count; i++) {
        patterns[i] = copy_to(&next, config.exclude[i]);
    }
    patterns[count] = NULL;
    config.exclude = patterns;
    *settings = (Settings){dir != NULL ? copy_to(&next, dir) : NULL, config};
    return settings;
}

Settings *settings_new(const char *dir, const TclSnap_Config *config, TclSnap_Error *error)
{
    TclSnap_Error cause;
    char *located = store_locate(dir, &cause);

    /* That there is no default store matters only when something is to be kept in it. */
    if (located == NULL && (dir != NULL || cause.code == TCLSNAP_ERR_MEMORY)) {
        error_set(error, cause.code, "%s", cause.message);
        return NULL;
    }
    Settings *settings = pack(located, config_resolve(config));
    if (settings == NULL) {
        fail_memory(error);
    }
    free(located);
    return settings;
}
