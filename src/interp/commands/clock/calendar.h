/* Days, weeks, months and years, in the Julian calendar and then the Gregorian. */

#ifndef CALENDAR_H
#define CALENDAR_H

#include <stdbool.h>
#include <stdint.h>

/* A day is given by its Julian Day Number. Year 0 is 1 BCE. A `changeover` is the first day of the
 * Gregorian calendar. */
enum { MINUTE = 60, HOUR = 3600, DAY = 86400, EPOCH_DAY = 2440588 };
enum { PAPAL_CHANGEOVER = 2299161, BRITISH_CHANGEOVER = 2361222 };
#define ALWAYS_GREGORIAN INT64_MIN

/* About a billion years: no arithmetic on times within this overflows. */
#define MOST_SECONDS ((int64_t)1 << 55)

typedef struct Date {
    int64_t day;
    int64_t year;
    int month;
    int day_of_month;
    int day_of_year;
    /* From 1 for Monday to 7. */
    int weekday;
    int64_t iso_year;
    int iso_week;
} Date;

static inline int64_t floor_divide(int64_t dividend, int64_t divisor)
{
    return dividend / divisor - (dividend % divisor < 0);
}

static inline int64_t floor_modulo(int64_t dividend, int64_t divisor)
{
    return dividend - floor_divide(dividend, divisor) * divisor;
}

static inline int64_t calendar_day_at(int64_t local_seconds)
{
    return floor_divide(local_seconds, DAY) + EPOCH_DAY;
}

static inline int64_t calendar_midnight(int64_t day)
{
    return (day - EPOCH_DAY) * DAY;
}

Date calendar_date(int64_t day, int64_t changeover);

/* A month, week or day that is out of range counts on from those that are in it. */
int64_t calendar_day(int64_t year, int64_t month, int64_t day_of_month, int64_t changeover);
int64_t calendar_iso_day(int64_t iso_year, int week, int weekday, int64_t changeover);

/* Sunday is 0 or 7. */
int64_t calendar_weekday_on_or_before(int weekday, int64_t day);
/* Stops at the end of a shorter month. */
int64_t calendar_add_months(int64_t day, int64_t months, int64_t changeover);
int calendar_year_length(int64_t gregorian_year);

enum { STARDATE_EPOCH = 1946 };

/* The time of a stardate: thousandths of a year since its epoch, and tenths of a day. */
int64_t calendar_from_stardate(int64_t thousandths, int64_t tenths);

#endif
