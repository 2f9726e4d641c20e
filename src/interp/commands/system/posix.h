/* System calls as commands make them: interruptible, and with errors in Tcl's words. */

#ifndef POSIX_H
#define POSIX_H

#include "interp.h"
#include "io/queue.h"

#include <sys/types.h>

/* Sets the error `MESSAGE: REASON` with the POSIX code for errno, and returns TCL_ERROR. After
 * EINTR it keeps the error that stopped the evaluation. `interp` may be NULL. */
int error_posix(Interp *interp, const char *format, ...) TCL_FORMAT_PRINTF(2, 3);

/* A safe point in a long job: false, with EINTR, if the evaluation must stop. `interp` may be NULL.
 * The callback of a limit may run any script. */
bool posix_goes_on(Interp *interp);
/* After a call has failed: whether a signal interrupted it and the evaluation goes on. */
bool posix_retries(Interp *interp);

enum { NANOSECONDS_PER_SECOND = 1000000000 };

int64_t posix_monotonic_nanoseconds(void);

/* The first call opens /dev/null on each of 0, 1 and 2 that the process was started without. A
 * script's own file would otherwise get that number, and with it what is meant for `stdout`. */
void posix_reserve_standard_descriptors(void);

/* As open(2), pipe(2) and mkstemps(3), but no child inherits what they make. */
int posix_open(Interp *interp, const char *native, int flags, mode_t permissions);
bool posix_pipe(int ends[2]);
int posix_create_unique(char *pattern, size_t suffix_size);
/* Where temporary files go, as a new value. */
Tcl_Obj *posix_temporary_directory(void);
/* The descriptor of a new file that has no name, or -1. */
int posix_scratch_file(void);
/* Closes it unless it is -1, and makes it -1. It keeps errno. */
void posix_close(int *descriptor);
/* Closes it, and says whether what was written has been accepted. */
bool posix_close_written(int descriptor);
bool posix_read_all(Interp *interp, int descriptor, Queue *bytes);
bool posix_write_all(Interp *interp, int descriptor, const char *bytes, size_t size);

#endif
