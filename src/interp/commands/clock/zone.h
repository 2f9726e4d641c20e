/* Time zones. The C library's are out of reach, because it has one for the whole process. */

#ifndef ZONE_H
#define ZONE_H

#include "calendar.h"
#include "interp.h"

/* How local time is reckoned for a while. */
typedef struct Reckoning {
    /* Seconds east of Greenwich. */
    int offset;
    char name[20];
} Reckoning;

/* When in each year the clocks change. */
typedef struct Change {
    /* 'M': `day` is a weekday of a week of a month, and week 5 is the last. 'J': it counts from 1,
     * without the leap day. Otherwise it counts from 0. */
    char kind;
    int month;
    int week;
    int day;
    /* By the clocks before they change. */
    int seconds;
} Change;

/* What a POSIX time zone string says. */
typedef struct Rule {
    Reckoning standard;
    bool has_summer;
    Reckoning summer;
    Change start;
    Change end;
} Rule;

typedef struct Transition {
    int64_t time;
    Reckoning after;
} Transition;

typedef struct Zone {
    /* In order, and owned. The first also holds for all earlier times. */
    Transition *transitions;
    int count;
    /* Holds from the last transition on. */
    Rule rule;
} Zone;

/* Each returns false if the text is not of its form. An offset is +hh, +hhmm or +hhmmss, with or
 * without colons. */
bool rule_parse(Rule *rule, const char *text);
bool offset_parse(int *offset, const char *text);
const Reckoning *rule_reckoning(const Rule *rule, int64_t time);

/* Reads a file in the format of RFC 8536. */
bool zone_read_file(Zone *zone, const char *path);

/* The zone of that name; or, for NULL or an empty name, that of the system. Borrowed until the next
 * call. NULL after an error. */
const Zone *zone_find(Interp *interp, const char *name);
Zone zone_fixed(int offset, const char *name);
/* For a name in lower case, such as `est`, as a date may hold it. */
bool zone_abbreviation(const char *name, int *offset);

const Reckoning *zone_reckoning(const Zone *zone, int64_t time);
/* For a local time that is skipped or comes twice, it chooses as Tcl does. */
int64_t zone_from_local(const Zone *zone, int64_t local_seconds);

static inline int64_t zone_to_local(const Zone *zone, int64_t time)
{
    return time + zone_reckoning(zone, time)->offset;
}

#endif
