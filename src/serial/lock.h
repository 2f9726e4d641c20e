/* The lock on the directory of a job, which dies with its holder. */

#ifndef SERIAL_LOCK_H
#define SERIAL_LOCK_H

#include "failure.h"

#define LOCK_NAME "lock"

/* Makes the directory if need be, and locks it. Returns a descriptor, which holds the lock until it
 * is closed, or -1 and an error: TCLSNAP_ERR_BUSY, naming `job`, if somebody else has it. */
int lock_take(const char *directory, const char *job, TclSnap_Error *error);

/* `path` is that of the lock file. */
bool lock_is_held(const char *path);

#endif
