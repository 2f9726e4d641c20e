/* Asking for memory before Tcl needs it. */

#include "headroom.h"

#include <stdlib.h>

/* The allocators take memory from the system in steps of up to a megabyte. */
enum { SLACK = 2 << 20 };

bool headroom_exists(size_t size)
{
    /* Volatile, or the compiler would leave out both calls and assume success. */
    void *volatile block = malloc(size);
    bool exists = block != NULL;

    free(block);
    return exists;
}

bool headroom_ask(Headroom *headroom, size_t size)
{
    bool exists = headroom_exists(size + headroom->margin + HEADROOM_CREDIT + SLACK);

    headroom->spent = exists ? 0 : HEADROOM_CREDIT;
    return exists;
}
