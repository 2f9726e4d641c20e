/* The store: where post-mortems and the checkpoints of jobs are kept. */

#ifndef SERIAL_STORE_H
#define SERIAL_STORE_H

#include "settings.h"
#include "snapshot.h"

/* Every function takes the store as `dir`, where NULL means the default. Those that return bool
 * explain a failure in *error, which may be NULL. */

/* `dir`, else $TCLSNAP_DIR, else $XDG_STATE_HOME/tclsnap, else ~/.local/state/tclsnap, as an
 * absolute path. It need not exist. The caller frees it. */
char *store_locate(const char *dir, TclSnap_Error *error);

/* Writes a post-mortem, stamped with the time, the host, the process and `script` (NULL: its
 * argv0), and removes the oldest ones that are over the caps. The caller frees the returned path.
 */
char *store_put(const char *dir, TclSnap_State state, const char *script,
                const TclSnap_Config *config, TclSnap_Error *error);

/* For a host that writes the post-mortem itself: silences the interpreter's TclSnap_WatchDir and
 * returns its settings, which the caller frees. NULL if it has no such watch. */
Settings *store_take_over_watch(Tcl_Interp *interp);

/* The path of the newest post-mortem, which the caller frees; NULL and an error if none. */
char *store_newest(const char *dir, TclSnap_Error *error);

typedef enum { STORE_POSTMORTEM, STORE_JOB } StoreKind;

typedef struct {
    StoreKind kind;
    char *path;    /* a post-mortem's file, a job's directory */
    int64_t time;  /* microseconds since 1970: when it was written, or its last step was */
    uint64_t size; /* bytes on disk; for a job, of all its checkpoints */
    size_t steps;  /* of a job: how many are done */
    bool running;  /* of a job: a live process holds it */
    bool owned;    /* the store made it and may remove it; false for a file put there by hand */
    Header header; /* for a job, that of its last checkpoint; empty if there is a problem */
    char *problem; /* why the header cannot be read, or NULL */
} StoreEntry;

typedef struct {
    StoreEntry *entries; /* newest first */
    size_t count;
} StoreListing;

/* Lists post-mortems and jobs from their headers. A store that does not exist is empty.
 * Free the listing with store_listing_free, also after a failure. */
bool store_list(const char *dir, StoreListing *listing, TclSnap_Error *error);
void store_listing_free(StoreListing *listing);

/* An entry goes if either rule says so. */
typedef struct {
    int64_t older_than; /* seconds; negative for no such rule */
    int64_t keep;       /* this many of the newest stay, of each kind; negative for all */
    bool dry_run;
} StorePruning;

/* Removes entries that the store owns, though never a running job, and lists what went, or would
 * go, in `removed`. Free that with store_listing_free, also after a failure. */
bool store_prune(const char *dir, const StorePruning *rules, StoreListing *removed,
                 TclSnap_Error *error);

/* ---- Checkpoints, which are numbered from 1 ---- */

typedef struct StoreJob StoreJob;

/* Takes the job `name` for this process until store_close_job, or until the process ends.
 * Returns NULL and TCLSNAP_ERR_BUSY if it is taken. */
StoreJob *store_open_job(const char *dir, const char *name, TclSnap_Error *error);
void store_close_job(StoreJob *job);

/* The number of the last checkpoint; 0 if there is none. */
size_t store_last_checkpoint(const StoreJob *job);

/* The caller owns the returned reference. One that is missing counts as damaged. */
TclSnap_State store_get_checkpoint(const StoreJob *job, size_t number, const TclSnap_Config *config,
                                   Header *header, TclSnap_Error *error);

/* Makes a checkpoint durable, in place of those from `number` on. `step` and `script`, which may
 * be NULL, are for listings. */
bool store_put_checkpoint(StoreJob *job, size_t number, TclSnap_State state, const char *step,
                          const char *script, const TclSnap_Config *config, TclSnap_Error *error);

/* Removes the checkpoints from `first` on. */
bool store_drop_checkpoints(StoreJob *job, size_t first, TclSnap_Error *error);

#endif
