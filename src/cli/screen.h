/* Printing for people: colour, width, and control characters shown as text. */

#ifndef CLI_SCREEN_H
#define CLI_SCREEN_H

#include <stdio.h>

#include "phrase.h"
#include "slice.h"

typedef enum {
    STYLE_PLAIN,
    STYLE_STRONG,
    STYLE_FAINT,
    STYLE_BAD,
    STYLE_GOOD,
    STYLE_NAME,
    STYLE_PLACE,
    STYLE_NOTABLE
} Style;

enum { SCREEN_UNCUT = INT_MAX };

/* Finds out how wide standard output is, and whether it takes colour. */
void screen_open(void);

/* Returns 0, or the errno of the first failure to write to standard output. */
int screen_flush(void);

/* These print on standard output, and keep track of the column. */

/* For the program's own words, which are ASCII and on one line. */
__attribute__((format(printf, 2, 3))) void screen_say(Style style, const char *format, ...);

/* For text from a snapshot. It stays on the line, and is cut with "..." to fit `columns`. */
void screen_text(Style style, Slice text, int columns);

void screen_pad_to(int column);
void screen_end_line(void);

int screen_column(void);
int screen_width(void);

/* What is left of the line, though never so little that nothing could be made out in it. */
int screen_room(void);

/* The columns that `text` would take, or some number above `limit` if it takes more. */
int screen_measure(Slice text, int limit);

/* Prints all of `text`, with its newlines and tabs as they are. */
void screen_block(FILE *out, Slice text);

#endif
