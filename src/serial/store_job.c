/* Jobs in the store: a directory of numbered checkpoints for each. */

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "header.h"
#include "lock.h"
#include "store_layout.h"

#define CHECKPOINT_PREFIX "step-"
#define HASH_FORM "-################"

enum { MAX_LABEL = 40, MAX_NAME = 80 };

struct StoreJob {
    char *path;
    int lock;
    size_t last;
    char name[HEADER_TEXT_SIZE];
};

/* ---- Names ---- */

bool store_is_job(const char *name)
{
    size_t length = strlen(name);

    return length >= strlen(HASH_FORM) &&
           store_name_fits(name + length - strlen(HASH_FORM), HASH_FORM);
}

static bool is_portable(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

/* The label is for people who look into the store. The hash, FNV-1a, tells jobs apart. */
static char *job_path(const char *store, const char *name, TclSnap_Error *error)
{
    const char *slash = memrchr(name, '/', strcspn(name, " "));
    const char *rest = slash != NULL ? slash + 1 : name;
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    char label[MAX_LABEL + 1] = "", relative[MAX_NAME];

    for (const char *next = name; *next != '\0'; next++) {
        hash = (hash ^ (unsigned char)*next) * UINT64_C(0x100000001B3);
    }
    for (size_t i = 0; i < MAX_LABEL && rest[i] != '\0'; i++) {
        bool inner_mark = i > 0 && (rest[i] == '.' || rest[i] == '-');

        label[i] = (char)(is_portable(rest[i]) || inner_mark ? rest[i] : '_');
    }
    snprintf(relative, sizeof relative, STORE_JOBS "/%s-%016" PRIx64, label[0] ? label : "_", hash);
    return file_join(store, relative, error);
}

static void checkpoint_name(char name[MAX_NAME], size_t number)
{
    snprintf(name, MAX_NAME, CHECKPOINT_PREFIX "%06zu" STORE_SUFFIX, number);
}

static char *checkpoint_path(const char *directory, size_t number, TclSnap_Error *error)
{
    char name[MAX_NAME];

    checkpoint_name(name, number);
    return file_join(directory, name, error);
}

/* 0 if it is not the name of a checkpoint. */
static size_t checkpoint_number(const char *name)
{
    char expected[MAX_NAME];

    if (strncmp(name, CHECKPOINT_PREFIX, strlen(CHECKPOINT_PREFIX)) != 0) {
        return 0;
    }
    size_t number = strtoul(name + strlen(CHECKPOINT_PREFIX), NULL, 10);
    checkpoint_name(expected, number);
    return strcmp(name, expected) == 0 ? number : 0;
}

/* ---- Opening and closing ---- */

/* With the lock held, a temporary file can only be what a killed writer left. */
static bool take_stock(void *data, const StoreFile *file, TclSnap_Error *error)
{
    StoreJob *job = data;
    size_t number = checkpoint_number(file->name);

    job->last = number > job->last ? number : job->last;
    return !file_is_temporary(file->name) || store_remove_file(file->path, error);
}

/* Takes over `path`, which is NULL after a failure. */
static StoreJob *open_at(char *path, const char *name, TclSnap_Error *error)
{
    StoreJob *job = path != NULL ? malloc(sizeof *job) : NULL;

    if (job == NULL) {
        if (path != NULL) {
            fail_memory(error);
        }
        free(path);
        return NULL;
    }
    *job = (StoreJob){.path = path};
    header_set_text(job->name, name, strlen(name));
    job->lock = lock_take(path, job->name, error);
    if (job->lock < 0 || !store_scan(path, take_stock, job, error)) {
        store_close_job(job);
        return NULL;
    }
    return job;
}

StoreJob *store_open_job(const char *dir, const char *name, TclSnap_Error *error)
{
    char *store = store_locate(dir, error);
    StoreJob *job = store != NULL ? open_at(job_path(store, name, error), name, error) : NULL;

    free(store);
    return job;
}

void store_close_job(StoreJob *job)
{
    if (job != NULL) {
        if (job->lock >= 0) {
            close(job->lock);
        }
        free(job->path);
        free(job);
    }
}

/* ---- Checkpoints ---- */

size_t store_last_checkpoint(const StoreJob *job)
{
    return job->last;
}

TclSnap_State store_get_checkpoint(const StoreJob *job, size_t number, const TclSnap_Config *config,
                                   Header *header, TclSnap_Error *error)
{
    char *path = checkpoint_path(job->path, number, error);
    TclSnap_State state = path != NULL ? snapshot_read_file(path, config, header, error) : NULL;

    if (path != NULL && state == NULL && access(path, F_OK) != 0 && errno == ENOENT) {
        error_set(error, TCLSNAP_ERR_DAMAGED, "the file is missing");
        fail_in(error, path);
    }
    free(path);
    return state;
}

static bool drop_later(void *first, const StoreFile *file, TclSnap_Error *error)
{
    return checkpoint_number(file->name) < *(size_t *)first || store_remove_file(file->path, error);
}

bool store_drop_checkpoints(StoreJob *job, size_t first, TclSnap_Error *error)
{
    if (first > job->last) {
        return true;
    }
    /* The first goes first: after a crash half-way, the gap keeps the others from being used. */
    char *path = checkpoint_path(job->path, first, error);
    bool ok = path != NULL && store_remove_file(path, error) &&
              store_scan(job->path, drop_later, &first, error) &&
              file_sync_directory(job->path, error);

    job->last = ok ? first - 1 : job->last;
    free(path);
    return ok;
}

bool store_put_checkpoint(StoreJob *job, size_t number, TclSnap_State state, const char *step,
                          const char *script, const TclSnap_Config *config, TclSnap_Error *error)
{
    Header stamp = store_stamp(script);

    memcpy(stamp.job, job->name, sizeof stamp.job);
    header_set_text(stamp.step, step, strlen(step));
    if (!store_drop_checkpoints(job, number, error)) {
        return false;
    }
    char *path = checkpoint_path(job->path, number, error);
    bool ok = path != NULL && snapshot_write_file(state, path, &stamp, config, error);
    if (path != NULL && !ok) {
        /* It is there already if only the flush of the directory failed. */
        store_remove_file(path, NULL);
    }
    job->last = ok ? number : job->last;
    free(path);
    return ok;
}

/* ---- For listing and pruning ---- */

typedef struct {
    StoreEntry *entry;
    size_t last;
} Tally;

static bool tally_file(void *data, const StoreFile *file, TclSnap_Error *error)
{
    Tally *tally = data;
    size_t number = checkpoint_number(file->name);

    (void)error;
    if (number > 0) {
        tally->entry->steps++;
        tally->entry->size += (uint64_t)file->status.st_size;
        tally->last = number > tally->last ? number : tally->last;
    } else if (strcmp(file->name, LOCK_NAME) == 0) {
        tally->entry->running = lock_is_held(file->path);
        tally->entry->owned = true;
    }
    return true;
}

bool store_describe_job(StoreEntry *entry, char **last, TclSnap_Error *error)
{
    Tally tally = {.entry = entry};

    *last = NULL;
    if (!store_scan(entry->path, tally_file, &tally, error)) {
        return false;
    }
    entry->owned = entry->owned || tally.last > 0;
    return tally.last == 0 || (*last = checkpoint_path(entry->path, tally.last, error)) != NULL;
}

bool store_remove_job(const char *path, TclSnap_Error *error)
{
    StoreJob *job = open_at(file_join("/", path + 1, error), path, error);
    char *lock = job != NULL ? file_join(path, LOCK_NAME, error) : NULL;
    bool ok =
        lock != NULL && store_drop_checkpoints(job, 1, error) && store_remove_file(lock, error);

    free(lock);
    store_close_job(job);
    /* The directory stays if somebody has put a file of their own in it. */
    return ok && (rmdir(path) == 0 || errno == ENOTEMPTY || errno == EEXIST || errno == ENOENT ||
                  fail_system(error, path, "remove it"));
}
