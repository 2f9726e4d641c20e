/* Counts, sizes and times, as people read them. A bare number is figure_of_count's. */

#ifndef CLI_PHRASE_H
#define CLI_PHRASE_H

#include "failure.h"

/* Short texts by value, so that they can be made in an argument list. */
typedef struct {
    char text[96];
} Phrase;

Phrase phrase_count(uint64_t count, const char *noun); /* 1 frame, 2 frames */
Phrase phrase_size(uint64_t bytes);                    /* 1.5 MiB */
Phrase phrase_time(int64_t microseconds);              /* 2031-05-04 12:30:00, local time */

#endif
