/* Matching text against a format of `clock scan`, to find the parts of a date that it states. */

#ifndef CLOCK_MATCH_H
#define CLOCK_MATCH_H

#include "clock_locale.h"
#include "text.h"

typedef enum Part {
    PART_SECONDS,
    PART_JULIAN_DAY,
    /* 1 before the common era. */
    PART_BCE,
    PART_CENTURY,
    PART_YEAR,
    PART_ISO_CENTURY,
    PART_ISO_YEAR,
    PART_ISO_WEEK,
    PART_MONTH,
    PART_DAY_OF_MONTH,
    PART_DAY_OF_YEAR,
    PART_WEEKDAY,
    PART_HOUR,
    PART_HOUR_OF_TWELVE,
    PART_PM,
    PART_MINUTE,
    PART_SECOND,
    PART_ZONE,
    PART_IGNORED,
    PART_COUNT
} Part;

typedef struct Statement {
    /* A number that is too large for 64 bits is INT64_MAX. */
    int64_t values[PART_COUNT];
    /* Where the group of each part stands in the format, from 1; 0 if it has none. */
    int places[PART_COUNT];
    /* Within the text. */
    Span zone;
} Statement;

bool clock_match(Interp *interp, const Locale *locale, const char *format, Span text,
                 Statement *statement);

#endif
