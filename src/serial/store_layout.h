/* The store as a directory: what the files that implement store.h share.
 *
 *     20260131-235959-123456-0a1b2c3d.tclsnap         a post-mortem: UTC, and a random number
 *     jobs/report.tcl-0123456789abcdef/lock           a job: part of its name, and a hash of all
 *     jobs/report.tcl-0123456789abcdef/step-000001.tclsnap
 *
 * The store removes only files whose names have these forms. */

#ifndef SERIAL_STORE_LAYOUT_H
#define SERIAL_STORE_LAYOUT_H

#include <sys/stat.h>

#include "file.h"
#include "store.h"

#define STORE_SUFFIX ".tclsnap"
#define STORE_JOBS "jobs"

enum { MICROSECONDS = 1000000 };

/* Microseconds since 1970. */
int64_t store_now(void);

/* The time, the host, the process and `script`, which may be NULL. */
Header store_stamp(const char *script);

/* Whether `name` has the form `form`, in which '#' stands for any hexadecimal digit. */
bool store_name_fits(const char *name, const char *form);

bool store_is_postmortem(const char *name);

typedef struct {
    const char *name, *path;
    struct stat status;
} StoreFile;

/* Returns false, and fills `error`, to stop the scan. */
typedef bool StoreVisitor(void *data, const StoreFile *file, TclSnap_Error *error);

/* Visits what a directory holds, without following links. One that does not exist is empty. */
bool store_scan(const char *directory, StoreVisitor *visit, void *data, TclSnap_Error *error);

/* Succeeds also if another process was quicker. */
bool store_remove_file(const char *path, TclSnap_Error *error);

/* Removes the oldest post-mortems over the caps in `config`, though never the one at `spared`, and
 * what killed writers have left. It does what it can, and the next call does the rest. */
void store_tidy(const char *directory, const char *spared, const TclSnap_Config *config);

bool store_is_job(const char *name);

/* Fills in the size, steps, running and owned of the job at entry->path, and gives the path of its
 * last checkpoint, which the caller frees, or NULL if it has none. */
bool store_describe_job(StoreEntry *entry, char **last, TclSnap_Error *error);

/* Fails with TCLSNAP_ERR_BUSY if the job is running. */
bool store_remove_job(const char *path, TclSnap_Error *error);

#endif
