/* Asking for memory before Tcl needs it, because Tcl ends the process when it gets none. */

#ifndef STATE_HEADROOM_H
#define STATE_HEADROOM_H

#include <stdbool.h>
#include <stddef.h>

/* Generous figures, with what the allocator adds. */
enum {
    HEADROOM_VALUE = 96,             /* a value, without its text or items */
    HEADROOM_ENTRY = 128,            /* an entry of a dict or an array, or a variable */
    HEADROOM_COMMAND = 1024,         /* a command or a namespace, without its text */
    HEADROOM_INTERPRETER = 16 * 1024 /* on the built-in engine; one of libtcl takes far more */
};

/* Whether `size` bytes could be had now. */
bool headroom_exists(size_t size);

/* This much is taken on trust, at first and after each time of asking. */
enum { HEADROOM_CREDIT = 512 * 1024 };

/* For work in many small steps, so that it need not ask before each. Starts as {0}. */
typedef struct {
    size_t spent;  /* of the credit */
    size_t margin; /* what has to be left over at any time */
} Headroom;

bool headroom_ask(Headroom *headroom, size_t size);

/* Whether the next step may take `size` bytes. */
static inline bool headroom_spend(Headroom *headroom, size_t size)
{
    if (size > HEADROOM_CREDIT - headroom->spent) {
        return headroom_ask(headroom, size);
    }
    headroom->spent += size;
    return true;
}

/* Something else may have taken up to `size` bytes meanwhile. */
static inline void headroom_doubt(Headroom *headroom, size_t size)
{
    headroom->spent =
        size > HEADROOM_CREDIT - headroom->spent ? HEADROOM_CREDIT : headroom->spent + size;
}

#endif
