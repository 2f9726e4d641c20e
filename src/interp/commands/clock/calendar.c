/* Converting between day numbers and dates.
 *
 * The arithmetic counts years from March, which puts the leap day last. */

#include "calendar.h"

/* The day before 1 March of year 0, in each calendar. */
enum { JULIAN_ORIGIN = 1721117, GREGORIAN_ORIGIN = 1721119 };
enum { FOUR_YEARS = 1461, FOUR_CENTURIES = 146097 };

static int64_t day_in(bool gregorian, int64_t year, int64_t month, int64_t day_of_month)
{
    int64_t years = year + floor_divide(month - 3, 12);
    int64_t days =
        floor_divide(years * FOUR_YEARS, 4) + (153 * floor_modulo(month - 3, 12) + 2) / 5;

    if (gregorian) {
        return GREGORIAN_ORIGIN + days + day_of_month - floor_divide(years, 100) +
               floor_divide(years, 400);
    }
    return JULIAN_ORIGIN + days + day_of_month;
}

int64_t calendar_day(int64_t year, int64_t month, int64_t day_of_month, int64_t changeover)
{
    int64_t day = day_in(true, year, month, day_of_month);

    return day >= changeover ? day : day_in(false, year, month, day_of_month);
}

int64_t calendar_weekday_on_or_before(int weekday, int64_t day)
{
    return day - floor_modulo(day - (weekday + 6) % 7, 7);
}

int64_t calendar_iso_day(int64_t iso_year, int week, int weekday, int64_t changeover)
{
    int64_t monday = calendar_weekday_on_or_before(1, calendar_day(iso_year, 1, 4, changeover));

    return monday + 7 * (week - 1) + weekday - 1;
}

Date calendar_date(int64_t day, int64_t changeover)
{
    bool gregorian = day >= changeover;
    int64_t days = day - (gregorian ? GREGORIAN_ORIGIN : JULIAN_ORIGIN) - 1;
    int64_t centuries = gregorian ? floor_divide(4 * days + 3, FOUR_CENTURIES) : 0;

    days -= floor_divide(centuries * FOUR_CENTURIES, 4);
    int64_t years = floor_divide(4 * days + 3, FOUR_YEARS);
    int since_march = (int)(days - floor_divide(years * FOUR_YEARS, 4));
    int months = (5 * since_march + 2) / 153;
    Date date = {.day = day,
                 .year = 100 * centuries + years + (months >= 10),
                 .month = (months + 2) % 12 + 1,
                 .day_of_month = since_march - (153 * months + 2) / 5 + 1,
                 .weekday = (int)floor_modulo(day, 7) + 1};

    date.day_of_year = (int)(day - day_in(gregorian, date.year, 1, 0));
    date.iso_year = date.year + 1;
    while (calendar_iso_day(date.iso_year, 1, 1, changeover) > day) {
        date.iso_year--;
    }
    date.iso_week = (int)((day - calendar_iso_day(date.iso_year, 1, 1, changeover)) / 7 + 1);
    return date;
}

int64_t calendar_add_months(int64_t day, int64_t months, int64_t changeover)
{
    Date date = calendar_date(day, changeover);
    bool gregorian = day >= changeover;
    int64_t month = date.month + months;
    int64_t length =
        day_in(gregorian, date.year, month + 1, 0) - day_in(gregorian, date.year, month, 0);

    return calendar_day(date.year, month, date.day_of_month < length ? date.day_of_month : length,
                        changeover);
}

int calendar_year_length(int64_t gregorian_year)
{
    return (int)(day_in(true, gregorian_year + 1, 1, 0) - day_in(true, gregorian_year, 1, 0));
}

int64_t calendar_from_stardate(int64_t thousandths, int64_t tenths)
{
    int64_t year = STARDATE_EPOCH + thousandths / 1000;
    int64_t day_of_year =
        (thousandths < 0 ? -thousandths : thousandths) % 1000 * calendar_year_length(year) / 1000 +
        1;

    return calendar_midnight(day_in(true, year, 1, day_of_year)) + tenths * (DAY / 10);
}
