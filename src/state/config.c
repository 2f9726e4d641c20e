/* The defaults of a configuration. */

#include "config.h"

#include <string.h>
#include <unistd.h>

#define DEFAULT_COMPRESSION_LEVEL 1
#define DEFAULT_MAX_THREADS 8
#define DEFAULT_MAX_SIZE (UINT64_C(2) << 30)
#define DEFAULT_MAX_VALUES UINT64_C(200000000)
#define DEFAULT_MAX_DEPTH UINT64_C(10000000)
#define DEFAULT_STORE_MAX_COUNT 1000
#define DEFAULT_STORE_MAX_SIZE (UINT64_C(1) << 30)

/* A caller who wrote {0} gave no size, and knew at least the fields of the first release. */
#define FIRST_CONFIG_SIZE (offsetof(TclSnap_Config, store_max_size) + sizeof(uint64_t))

static uint64_t or_default(uint64_t given, uint64_t otherwise)
{
    return given != 0 ? given : otherwise;
}

static int default_threads(void)
{
    long processors = sysconf(_SC_NPROCESSORS_ONLN);

    if (processors < 1) {
        return 1;
    }
    return processors > DEFAULT_MAX_THREADS ? DEFAULT_MAX_THREADS : (int)processors;
}

TclSnap_Config config_resolve(const TclSnap_Config *config)
{
    static const char *const nothing[] = {NULL};
    TclSnap_Config full = TCLSNAP_CONFIG_INIT;

    if (config != NULL) {
        size_t known = config->size != 0 ? config->size : FIRST_CONFIG_SIZE;

        memcpy(&full, config, known < sizeof full ? known : sizeof full);
        full.size = sizeof full;
    }
    if (full.compression_level == 0) {
        full.compression_level = DEFAULT_COMPRESSION_LEVEL;
    }
    if (full.threads < 1) {
        full.threads = default_threads();
    }
    if (full.exclude == NULL) {
        full.exclude = nothing;
    }
    full.max_size = or_default(full.max_size, DEFAULT_MAX_SIZE);
    full.max_values = or_default(full.max_values, DEFAULT_MAX_VALUES);
    full.max_depth = or_default(full.max_depth, DEFAULT_MAX_DEPTH);
    full.store_max_count = or_default(full.store_max_count, DEFAULT_STORE_MAX_COUNT);
    full.store_max_size = or_default(full.store_max_size, DEFAULT_STORE_MAX_SIZE);
    return full;
}
