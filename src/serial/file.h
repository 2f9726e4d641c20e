/* Files and directories that survive a crash. */

#ifndef SERIAL_FILE_H
#define SERIAL_FILE_H

#include "stream.h"

/* A file that is being written under a temporary name, to take the place of another. */
typedef struct {
    Sink sink;
    char *path;      /* with symbolic links followed */
    char *temporary; /* NULL when writing straight to a device or a pipe */
    int directory;   /* -1 if it cannot be synchronised */
} Replacement;

/* Whatever this returns, end with file_end. */
bool file_begin(Replacement *file, const char *path, TclSnap_Error *error);

/* Makes what was flushed to the sink durable under the path. */
bool file_commit(Replacement *file, TclSnap_Error *error);

/* Unless it was committed, what was written is removed. */
void file_end(Replacement *file);

/* Whether `name` is that of a temporary file, which a writer that was killed leaves behind. */
bool file_is_temporary(const char *name);

/* Makes a directory and those above it, durably and for the user alone. */
bool file_make_directories(const char *path, TclSnap_Error *error);

bool file_sync_directory(const char *path, TclSnap_Error *error);

/* Returns "directory/name", which the caller frees, or NULL and an error. */
char *file_join(const char *directory, const char *name, TclSnap_Error *error);

/* open(2) with O_CLOEXEC and mode 0600, through interruptions. */
int file_open(const char *path, int flags);

#endif
