/* The wording of failures. Each fail function fills `error`, unless NULL, and returns false. */

#ifndef SERIAL_FAILURE_H
#define SERIAL_FAILURE_H

#include "error.h"
#include "figure.h"

#define fail_with(error, code, ...) (error_set(error, code, __VA_ARGS__), false)

/* "PATH: cannot ACTION: " and what errno says. `path` may be NULL. */
bool fail_system(TclSnap_Error *error, const char *path, const char *action);

bool fail_memory(TclSnap_Error *error);
bool fail_damaged(TclSnap_Error *error, const char *what);

/* `size` is how many bytes there were. */
bool fail_truncated(TclSnap_Error *error, uint64_t size);

/* Puts "PREFIX: " before the message that `error` holds, if it holds one. */
bool fail_in(TclSnap_Error *error, const char *prefix);

#endif
