/* Listing the store from headers, and pruning it by that list. */

#include <stdlib.h>
#include <unistd.h>

#include "header.h"
#include "store_layout.h"

static void free_entry(StoreEntry *entry)
{
    free(entry->path);
    free(entry->problem);
}

void store_listing_free(StoreListing *listing)
{
    for (size_t i = 0; i < listing->count; i++) {
        free_entry(&listing->entries[i]);
    }
    free(listing->entries);
    *listing = (StoreListing){0};
}

static bool begin_entry(StoreEntry *entry, StoreKind kind, const StoreFile *file,
                        TclSnap_Error *error)
{
    *entry = (StoreEntry){.kind = kind,
                          .path = strdup(file->path),
                          .time = (int64_t)file->status.st_mtim.tv_sec * MICROSECONDS +
                                  file->status.st_mtim.tv_nsec / 1000};
    return entry->path != NULL || fail_memory(error);
}

/* A file that cannot be read is listed all the same, with its problem. */
static bool add_header(StoreEntry *entry, const char *path, TclSnap_Error *error)
{
    TclSnap_Error problem;

    if (snapshot_read_header(path, &entry->header, &problem)) {
        entry->time = entry->header.time != 0 ? entry->header.time : entry->time;
        return true;
    }
    entry->header = (Header){0};
    entry->problem = strdup(problem.message);
    return (entry->problem != NULL && problem.code != TCLSNAP_ERR_MEMORY) || fail_memory(error);
}

/* Takes over `entry`. One that has vanished meanwhile is another process's doing, and no problem.
 */
static bool end_entry(Buffer *entries, StoreEntry *entry, bool ok, bool wanted,
                      TclSnap_Error *error)
{
    wanted = ok && wanted && (entry->problem == NULL || access(entry->path, F_OK) == 0);
    if (wanted && buffer_append(entries, entry, sizeof *entry)) {
        return true;
    }
    free_entry(entry);
    return ok && (!wanted || fail_memory(error));
}

static bool list_postmortem(void *entries, const StoreFile *file, TclSnap_Error *error)
{
    const char *suffix = strrchr(file->name, '.');
    StoreEntry entry;

    if (!S_ISREG(file->status.st_mode) || suffix == NULL || strcmp(suffix, STORE_SUFFIX) != 0) {
        return true;
    }
    bool ok =
        begin_entry(&entry, STORE_POSTMORTEM, file, error) && add_header(&entry, file->path, error);
    entry.size = (uint64_t)file->status.st_size;
    entry.owned = store_is_postmortem(file->name);
    return end_entry(entries, &entry, ok, true, error);
}

static bool list_job(void *entries, const StoreFile *file, TclSnap_Error *error)
{
    StoreEntry entry;
    char *last = NULL;

    if (!S_ISDIR(file->status.st_mode) || !store_is_job(file->name)) {
        return true;
    }
    bool ok = begin_entry(&entry, STORE_JOB, file, error) &&
              store_describe_job(&entry, &last, error) &&
              (last == NULL || add_header(&entry, last, error));
    if (entry.header.job[0] == '\0') {
        header_set_text(entry.header.job, file->name, strlen(file->name));
    }
    free(last);
    return end_entry(entries, &entry, ok, entry.owned, error);
}

static int newest_first(const void *first, const void *second)
{
    const StoreEntry *a = first, *b = second;

    if (a->time != b->time) {
        return a->time > b->time ? -1 : 1;
    }
    return strcmp(b->path, a->path);
}

static bool list_directory(const char *store, bool with_jobs, StoreListing *listing,
                           TclSnap_Error *error)
{
    Buffer entries = {0};
    char *jobs = store != NULL ? file_join(store, STORE_JOBS, error) : NULL;
    bool ok = jobs != NULL && store_scan(store, list_postmortem, &entries, error) &&
              (!with_jobs || store_scan(jobs, list_job, &entries, error));

    *listing = (StoreListing){entries.data, entries.size / sizeof(StoreEntry)};
    if (listing->count > 1) {
        qsort(listing->entries, listing->count, sizeof(StoreEntry), newest_first);
    }
    free(jobs);
    return ok;
}

bool store_list(const char *dir, StoreListing *listing, TclSnap_Error *error)
{
    char *store = store_locate(dir, error);
    bool ok = list_directory(store, true, listing, error);

    free(store);
    return ok;
}

char *store_newest(const char *dir, TclSnap_Error *error)
{
    char *store = store_locate(dir, error);
    char *path = NULL;
    StoreListing listing;

    if (list_directory(store, false, &listing, error)) {
        for (size_t i = 0; i < listing.count && path == NULL; i++) {
            if (listing.entries[i].owned || listing.entries[i].header.time != 0) {
                path = listing.entries[i].path;
                listing.entries[i].path = NULL;
            }
        }
        if (path == NULL) {
            error_set(error, TCLSNAP_ERR_SYSTEM,
                      "the store holds no post-mortem; name a file, or another store");
            fail_in(error, store);
        }
    }
    store_listing_free(&listing);
    free(store);
    return path;
}

/* `newer` counts the entries of its kind that the store owns and that came after it. */
static bool is_due(const StoreEntry *entry, int64_t newer, const StorePruning *rules, int64_t now)
{
    bool too_old = rules->older_than >= 0 && rules->older_than <= now / MICROSECONDS &&
                   entry->time <= now - rules->older_than * MICROSECONDS;

    return !entry->running && (too_old || (rules->keep >= 0 && newer >= rules->keep));
}

/* Clears *ok if it fails for another reason than that the job has started meanwhile. */
static bool remove_entry(const StoreEntry *entry, bool *ok, TclSnap_Error *error)
{
    TclSnap_Error cause;

    if ((entry->kind == STORE_JOB ? store_remove_job : store_remove_file)(entry->path, &cause)) {
        return true;
    }
    if (cause.code != TCLSNAP_ERR_BUSY) {
        *ok = fail_with(error, cause.code, "%s", cause.message);
    }
    return false;
}

bool store_prune(const char *dir, const StorePruning *rules, StoreListing *removed,
                 TclSnap_Error *error)
{
    static const TclSnap_Config no_caps = {.store_max_count = TCLSNAP_UNLIMITED,
                                           .store_max_size = TCLSNAP_UNLIMITED};
    char *store = store_locate(dir, error);
    bool listed = list_directory(store, true, removed, error), ok = listed;
    int64_t now = store_now(), seen[] = {[STORE_POSTMORTEM] = 0, [STORE_JOB] = 0};
    size_t count = 0;

    for (size_t i = 0; i < removed->count; i++) {
        StoreEntry *entry = &removed->entries[i];

        if (listed && entry->owned && is_due(entry, seen[entry->kind]++, rules, now) &&
            (rules->dry_run || remove_entry(entry, &ok, error))) {
            memmove(&removed->entries[count++], entry, sizeof *entry);
        } else {
            free_entry(entry);
        }
    }
    removed->count = count;
    if (listed && !rules->dry_run) {
        store_tidy(store, "", &no_caps);
    }
    free(store);
    return ok;
}
