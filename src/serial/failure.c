/* The wording of failures. */

#include "failure.h"

#include <errno.h>
#include <string.h>

/* A longer path loses its beginning, so that the cause still fits in the message. */
enum { MAX_PREFIX = 300 };

bool fail_system(TclSnap_Error *error, const char *path, const char *action)
{
    error_set(error, TCLSNAP_ERR_SYSTEM, "cannot %s: %s", action, strerror(errno));
    return path != NULL && fail_in(error, path);
}

bool fail_memory(TclSnap_Error *error)
{
    return fail_with(error, TCLSNAP_ERR_MEMORY, "out of memory");
}

bool fail_damaged(TclSnap_Error *error, const char *what)
{
    return fail_with(error, TCLSNAP_ERR_DAMAGED, "the file is damaged: %s", what);
}

bool fail_truncated(TclSnap_Error *error, uint64_t size)
{
    return fail_with(error, TCLSNAP_ERR_TRUNCATED,
                     "the file ends after %s byte%s, before the snapshot does; "
                     "it was probably cut short in copying",
                     figure_of_count(size).text, size == 1 ? "" : "s");
}

bool fail_in(TclSnap_Error *error, const char *prefix)
{
    if (error != NULL && error->code != TCLSNAP_OK) {
        TclSnap_Error cause = *error;
        size_t size = strlen(prefix);
        size_t skipped = size > MAX_PREFIX ? size - MAX_PREFIX : 0;

        error_set(error, cause.code, "%s%s: %s", skipped > 0 ? "..." : "", prefix + skipped,
                  cause.message);
    }
    return false;
}
