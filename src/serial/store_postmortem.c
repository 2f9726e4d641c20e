/* Putting post-mortems in the store, and keeping them under its caps. */

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>
#include <time.h>
#include <unistd.h>

#include "contents.h"
#include "header.h"
#include "store_layout.h"

#define NAME_FORM "########-######-######-########" STORE_SUFFIX

/* A temporary file that nobody has written to for this many seconds has lost its writer. */
enum { ABANDONED_AFTER = 24 * 60 * 60 };

typedef struct {
    char name[sizeof NAME_FORM];
    uint64_t size;
} Kept;

bool store_is_postmortem(const char *name)
{
    return store_name_fits(name, NAME_FORM);
}

/* Names sort by time. Threads, and containers with one host name, differ in the random part. */
static char *new_path(const char *directory, const Header *stamp, TclSnap_Error *error)
{
    time_t seconds = (time_t)(stamp->time / MICROSECONDS);
    struct tm utc = {0};
    uint32_t unique = 0;
    char name[2 * sizeof NAME_FORM];

    if (getrandom(&unique, sizeof unique, GRND_NONBLOCK) != sizeof unique) {
        unique = (uint32_t)gettid();
    }
    gmtime_r(&seconds, &utc);
    size_t used = strftime(name, sizeof name, "%Y%m%d-%H%M%S", &utc);
    snprintf(name + used, sizeof name - used, "-%06d-%08" PRIx32 STORE_SUFFIX,
             (int)(stamp->time % MICROSECONDS), unique);
    return file_join(directory, name, error);
}

static bool collect(void *data, const StoreFile *file, TclSnap_Error *error)
{
    Kept kept = {.size = (uint64_t)file->status.st_size};

    if (file_is_temporary(file->name) &&
        file->status.st_mtime < store_now() / MICROSECONDS - ABANDONED_AFTER) {
        store_remove_file(file->path, NULL);
    }
    if (!S_ISREG(file->status.st_mode) || !store_is_postmortem(file->name)) {
        return true;
    }
    memcpy(kept.name, file->name, sizeof kept.name);
    return buffer_append(data, &kept, sizeof kept) || fail_memory(error);
}

static int newest_first(const void *first, const void *second)
{
    return strcmp(((const Kept *)second)->name, ((const Kept *)first)->name);
}

void store_tidy(const char *directory, const char *spared, const TclSnap_Config *config)
{
    Buffer found = {0};

    if (store_scan(directory, collect, &found, NULL) && found.size > 0) {
        Kept *files = found.data;
        size_t count = found.size / sizeof *files;
        uint64_t size = 0;

        qsort(files, count, sizeof *files, newest_first);
        for (size_t i = 0; i < count; i++) {
            size += files[i].size;
            if (i >= config->store_max_count || size > config->store_max_size) {
                char *path = file_join(directory, files[i].name, NULL);

                if (path != NULL && strcmp(path, spared) != 0) {
                    store_remove_file(path, NULL);
                }
                free(path);
            }
        }
    }
    buffer_free(&found);
}

/* NULL for a list or dict that has no string yet, which might be too large to build. */
static const char *text_at_hand(Tcl_Obj *value)
{
    return value == NULL || contents_is_bare(value) ? NULL : Tcl_GetString(value);
}

static Header stamp_of(TclSnap_State state, const char *script)
{
    Header stamp =
        store_stamp(script != NULL ? script : text_at_hand(TclSnap_GetVar(state, "argv0", NULL)));
    const char *message =
        TclSnap_Status(state) != TCL_OK ? text_at_hand(TclSnap_Result(state)) : NULL;

    if (message != NULL) {
        header_set_text(stamp.message, message, (size_t)TclSnap_Result(state)->length);
    }
    return stamp;
}

char *store_put(const char *dir, TclSnap_State state, const char *script,
                const TclSnap_Config *config, TclSnap_Error *error)
{
    TclSnap_Config resolved = config_resolve(config);
    Header stamp = stamp_of(state, script);
    char *directory = store_locate(dir, error);
    char *path = NULL;

    if (directory != NULL && file_make_directories(directory, error)) {
        path = new_path(directory, &stamp, error);
    }
    if (path != NULL && snapshot_write_file(state, path, &stamp, &resolved, error)) {
        store_tidy(directory, path, &resolved);
    } else {
        free(path);
        path = NULL;
    }
    free(directory);
    return path;
}
