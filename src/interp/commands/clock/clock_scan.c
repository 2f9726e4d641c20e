/* `clock scan -format`: working out a time from the parts that a text states. */

#include "clock.h"
#include "clock_match.h"

#define HAS(part) (1U << PART_##part)

/* A set of parts that is enough to go on. */
typedef struct Way {
    /* The lowest wins and then, of two alike, the one whose groups stand further right. */
    int rank;
    unsigned parts;
} Way;

static const Way ways_to_date[] = {
    {1, HAS(JULIAN_DAY)},
    {2, HAS(BCE) | HAS(CENTURY) | HAS(YEAR) | HAS(MONTH) | HAS(DAY_OF_MONTH)},
    {2, HAS(BCE) | HAS(CENTURY) | HAS(YEAR) | HAS(DAY_OF_YEAR)},
    {3, HAS(CENTURY) | HAS(YEAR) | HAS(MONTH) | HAS(DAY_OF_MONTH)},
    {3, HAS(CENTURY) | HAS(YEAR) | HAS(DAY_OF_YEAR)},
    {3, HAS(ISO_CENTURY) | HAS(ISO_YEAR) | HAS(ISO_WEEK) | HAS(WEEKDAY)},
    {4, HAS(YEAR) | HAS(MONTH) | HAS(DAY_OF_MONTH)},
    {4, HAS(YEAR) | HAS(DAY_OF_YEAR)},
    {4, HAS(ISO_YEAR) | HAS(ISO_WEEK) | HAS(WEEKDAY)},
    {5, HAS(MONTH) | HAS(DAY_OF_MONTH)},
    {5, HAS(DAY_OF_YEAR)},
    {5, HAS(ISO_WEEK) | HAS(WEEKDAY)},
    {6, HAS(DAY_OF_MONTH)},
    {7, HAS(WEEKDAY)},
    {8, 0},
};

static const Way ways_to_hour[] = {
    {1, HAS(HOUR_OF_TWELVE) | HAS(PM)},
    {1, HAS(HOUR)},
    {2, 0},
};

/* The place of the rightmost group among the parts, or 0. */
static int last_place(const Statement *statement, unsigned parts)
{
    int last = 0;

    for (int part = 0; part < PART_COUNT; part++) {
        if (parts >> part & 1 && statement->places[part] > last) {
            last = statement->places[part];
        }
    }
    return last;
}

/* The last way needs no parts. */
static unsigned choose_way(const Statement *statement, const Way *ways, int count)
{
    const Way *best = &ways[count - 1];
    unsigned stated = 0;

    for (int part = 0; part < PART_COUNT; part++) {
        stated |= statement->places[part] ? 1U << part : 0;
    }
    for (const Way *way = ways; way < ways + count && way->rank <= best->rank; way++) {
        if ((way->parts & ~stated) == 0 &&
            (way->rank < best->rank || last_place(statement, way->parts & ~best->parts) >
                                           last_place(statement, best->parts & ~way->parts))) {
            best = way;
        }
    }
    return best->parts;
}

/* A year of two digits lies between 1938 and 2037. */
static int64_t find_year(const int64_t values[], unsigned parts, Part century, Part year,
                         int64_t otherwise)
{
    if (!(parts >> year & 1)) {
        return otherwise;
    }
    int64_t hundreds = parts >> century & 1 ? values[century] : values[year] < 38 ? 20 : 19;
    int64_t whole = 100 * hundreds + values[year];

    return parts & HAS(BCE) && values[PART_BCE] ? 1 - whole : whole;
}

static int64_t find_day(const Setting *setting, const Statement *statement)
{
    const int64_t *values = statement->values;
    unsigned parts = choose_way(statement, ways_to_date, COUNT_OF(ways_to_date));
    int64_t changeover = setting->locale->changeover;
    Date base = clock_date(setting, setting->base);
    int64_t year = find_year(values, parts, PART_CENTURY, PART_YEAR, base.year);

    if (parts & HAS(WEEKDAY)) {
        return calendar_iso_day(
            find_year(values, parts, PART_ISO_CENTURY, PART_ISO_YEAR, base.iso_year),
            parts & HAS(ISO_WEEK) ? (int)values[PART_ISO_WEEK] : base.iso_week,
            values[PART_WEEKDAY] ? (int)values[PART_WEEKDAY] : 7, changeover);
    }
    if (parts & HAS(DAY_OF_MONTH)) {
        return calendar_day(year, parts & HAS(MONTH) ? values[PART_MONTH] : base.month,
                            values[PART_DAY_OF_MONTH], changeover);
    }
    if (parts & HAS(DAY_OF_YEAR)) {
        return calendar_day(year, 1, values[PART_DAY_OF_YEAR], changeover);
    }
    return parts ? values[PART_JULIAN_DAY] : base.day;
}

static int64_t find_second_of_day(const Statement *statement)
{
    const int64_t *values = statement->values;
    unsigned parts = choose_way(statement, ways_to_hour, COUNT_OF(ways_to_hour));
    int64_t twelve = values[PART_HOUR_OF_TWELVE];
    int64_t hour =
        parts == HAS(HOUR) ? values[PART_HOUR] : (twelve == 12 ? 0 : twelve) + 12 * values[PART_PM];
    int64_t second = statement->places[PART_MINUTE] ? values[PART_SECOND] : 0;

    return parts ? hour * HOUR + values[PART_MINUTE] * MINUTE + second : 0;
}

static int read_zone(Interp *interp, Span word, Zone *zone)
{
    char name[16];
    int offset = 0;

    snprintf(name, sizeof name, "%.*s", word.length, word.start);
    Tcl_UtfToLower(name);
    if (!offset_parse(&offset, name) && !zone_abbreviation(name, &offset)) {
        return error_about(interp, "CLOCK badTZName", name, "time zone \"%s\" not found", name);
    }
    *zone = zone_fixed(offset, name);
    return TCL_OK;
}

static int check_values(Interp *interp, const int64_t values[])
{
    if (values[PART_SECONDS] == INT64_MAX || values[PART_JULIAN_DAY] == INT64_MAX) {
        return error_format(interp, "CLOCK integervalueTooLarge",
                            "integer value too large to represent");
    }
    if (values[PART_WEEKDAY] > 7) {
        return error_format(interp, "CLOCK badDayOfWeek", "day of week is greater than 7");
    }
    return TCL_OK;
}

int clock_scan_format(Interp *interp, Setting setting, const char *format, Tcl_Obj *text,
                      int64_t *time)
{
    /* 31 December 9999. */
    enum { LAST_DAY = 5373484 };
    Statement statement;
    Zone stated_zone;

    if (!clock_match(interp, setting.locale, format, text_span(text), &statement)) {
        return error_format(interp, "CLOCK badInputString",
                            "input string does not match supplied format");
    }
    if (check_values(interp, statement.values) != TCL_OK) {
        return TCL_ERROR;
    }
    if (statement.places[PART_ZONE]) {
        if (read_zone(interp, statement.zone, &stated_zone) != TCL_OK) {
            return TCL_ERROR;
        }
        setting.zone = &stated_zone;
    }
    if (statement.places[PART_SECONDS]) {
        *time = statement.values[PART_SECONDS];
        return TCL_OK;
    }
    int64_t day = find_day(&setting, &statement);

    if (day > LAST_DAY) {
        return clock_check_range(interp, INT64_MAX);
    }
    *time = zone_from_local(setting.zone, calendar_midnight(day) + find_second_of_day(&statement));
    return TCL_OK;
}
