/* Following what a script leaves open, line by line, so that a long command is not parsed again
 * from its start for each of its lines. */

#ifndef NESTING_H
#define NESTING_H

#include "io/queue.h"

/* Where the innermost script has got to. */
typedef enum Place {
    BEFORE_COMMAND,
    BEFORE_WORD,
    AFTER_EXPANSION,
    IN_WORD,
    IN_COMMENT,
    /* After the brace or quote that closes a word. */
    AFTER_WORD,
    /* A syntax error, which no further line can mend. */
    BROKEN
} Place;

/* All zeros is the start of a script. */
typedef struct Nesting {
    /* The character that opened each of the things that are open, with the innermost last. */
    Queue openers;
    Place place;
} Nesting;

/* Takes the next line, which ends with a newline. False if the script needs another. */
bool nesting_may_end(Nesting *nesting, const char *line);
void nesting_free(Nesting *nesting);

#endif
