/* The format strings of `scan`. */

#ifndef SCAN_FORMAT_H
#define SCAN_FORMAT_H

#include "characters.h"
#include "text_commands.h"

typedef struct Conversion {
    /* Counted from 1 if it is written as `%n$`; else -1. */
    int64_t position;
    int width;
    bool has_width;
    bool suppressed;
    /* How many letters l there are; L counts as one. */
    int longs;
    int letter;
    /* For `[`: what stands between the brackets. `set_end` is NULL if they are not closed. */
    const char *set;
    const char *set_end;
} Conversion;

/* `*at` is after the percent sign, and is moved past the conversion. */
Conversion scan_read_conversion(const char **at, const char *end);

/* What a format assigns to. */
typedef struct Plan {
    Span format;
    int variables;
    int slots;
    bool numbered;
} Plan;

/* Given the format and the number of variables, checks them and fills in the rest. */
int scan_make_plan(Interp *interp, Plan *plan);

#endif
