/* A log for callbacks, so that a test can assert which ran and in what order. */

#ifndef NOTES_H
#define NOTES_H

#include "testing.h"

#include <stdio.h>
#include <string.h>

static char notes[2048];

__attribute__((format(printf, 1, 2))) static inline void note(const char *format, ...)
{
    size_t used = strlen(notes);
    va_list arguments;

    if (used > 0 && used + 1 < sizeof notes) {
        notes[used++] = ';';
    }
    va_start(arguments, format);
    vsnprintf(notes + used, sizeof notes - used, format, arguments);
    va_end(arguments);
}

/* A delete procedure whose client data is what it notes. */
static inline void note_deletion(void *text)
{
    note("%s", (const char *)text);
}

/* Compares what has been noted, separated by semicolons, and starts afresh. */
#define assert_notes(expected)                \
    do {                                      \
        char taken[sizeof notes];             \
        memcpy(taken, notes, sizeof notes);   \
        notes[0] = '\0';                      \
        assert_string_equal(taken, expected); \
    } while (0)

#endif
