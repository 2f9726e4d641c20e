/* System calls as commands make them: interruptible, and with errors in Tcl's words. */

#ifndef POSIX_H
#define POSIX_H

#include "interp.h"
#include "io/queue.h"

#include <sys/types.h>

/* Sets the error `MESSAGE: REASON` with the POSIX code for errno, and returns TCL_ERROR. After
 * EINTR it keeps the error that stopped the evaluation. `interp` may be NULL. */
int error_posix(Interp *interp, const char *format, ...) TCL_FORMAT_PRINTF(2, 3);

/* After a call has failed: whether a signal interrupted it and the evaluation goes on. */
bool posix_retries(Interp *interp);

/* A descriptor that no child inherits, or -1. */
int posix_open(Interp *interp, const char *native, int flags, mode_t permissions);
/* Where temporary files go, as a new value. */
Tcl_Obj *posix_temporary_directory(void);
/* The descriptor of a new file that has no name, or -1. */
int posix_scratch_file(void);
/* Closes it unless it is -1, and makes it -1. It keeps errno. */
void posix_close(int *descriptor);
bool posix_read_all(Interp *interp, int descriptor, Queue *bytes);
bool posix_write_all(Interp *interp, int descriptor, const char *bytes, size_t size);

/* Entries of the user and group databases, by name or, if that is NULL, by number. */
typedef struct Account {
    unsigned id;
    /* The caller frees both with account_free. A group has no home. */
    Tcl_Obj *name;
    Tcl_Obj *home;
} Account;

bool account_find_user(const char *name, unsigned id, Account *account);
bool account_find_group(const char *name, unsigned id, Account *account);
void account_free(Account *account);

#endif
