/* The lock on the directory of a job.
 *
 * It belongs to the open file, not to the process, so it also keeps two threads apart. */

#include "lock.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "store_layout.h"
#include "stream.h"

/* A prune may remove the directory at any time, and so spoil an attempt. */
enum { ATTEMPTS = 10 };

typedef enum { LOCK_TAKEN, LOCK_GONE, LOCK_FAILED } LockOutcome;

static void fail_busy(int lock, const char *job, TclSnap_Error *error)
{
    char holder[HEADER_TEXT_SIZE] = "";
    ssize_t size = pread(lock, holder, sizeof holder - 1, 0);

    holder[strcspn(holder, "\n")] = '\0';
    error_set(error, TCLSNAP_ERR_BUSY,
              "the job \"%.120s\" is already running, in %.120s; wait for that to end, or give "
              "this job another name",
              job, size > 0 ? holder : "another process");
}

/* The signature is only for the message above, so a full disk is no reason to stop. */
static void sign(int lock)
{
    Header stamp = store_stamp(NULL);
    Sink sink = {.descriptor = lock};
    char line[2 * HEADER_TEXT_SIZE];

    snprintf(line, sizeof line, "process %" PRId64 " on %s\n", stamp.pid, stamp.host);
    if (ftruncate(lock, 0) == 0 && sink_write(&sink, line, strlen(line), NULL)) {
        sink_flush(&sink, NULL);
    }
    buffer_free(&sink.pending);
}

static LockOutcome lock_open_file(int lock, const char *path, const char *job, TclSnap_Error *error)
{
    struct flock whole = {.l_type = F_WRLCK};
    struct stat status;

    if (fcntl(lock, F_OFD_SETLK, &whole) != 0 || fstat(lock, &status) != 0) {
        if (errno == EAGAIN || errno == EACCES) {
            fail_busy(lock, job, error);
        } else {
            fail_system(error, path, "lock it");
        }
        return LOCK_FAILED;
    }
    if (status.st_nlink == 0) {
        fail_busy(lock, job, error);
        return LOCK_GONE;
    }
    sign(lock);
    return LOCK_TAKEN;
}

/* Leaves *lock at -1 unless it is taken. */
static LockOutcome attempt(const char *path, const char *job, int *lock, TclSnap_Error *error)
{
    *lock = file_open(path, O_RDWR | O_CREAT | O_NOFOLLOW);
    if (*lock < 0) {
        bool gone = errno == ENOENT;

        fail_system(error, path, "open it");
        return gone ? LOCK_GONE : LOCK_FAILED;
    }
    LockOutcome outcome = lock_open_file(*lock, path, job, error);
    if (outcome != LOCK_TAKEN) {
        close(*lock);
        *lock = -1;
    }
    return outcome;
}

int lock_take(const char *directory, const char *job, TclSnap_Error *error)
{
    char *path = file_join(directory, LOCK_NAME, error);
    LockOutcome outcome = path != NULL ? LOCK_GONE : LOCK_FAILED;
    int lock = -1;

    for (int count = 0; outcome == LOCK_GONE && count < ATTEMPTS; count++) {
        outcome = file_make_directories(directory, error) ? attempt(path, job, &lock, error)
                                                          : LOCK_FAILED;
    }
    free(path);
    return lock;
}

bool lock_is_held(const char *path)
{
    struct flock whole = {.l_type = F_WRLCK};
    int lock = file_open(path, O_RDONLY | O_NONBLOCK);
    bool held = lock >= 0 && fcntl(lock, F_OFD_GETLK, &whole) == 0 && whole.l_type != F_UNLCK;

    if (lock >= 0) {
        close(lock);
    }
    return held;
}
