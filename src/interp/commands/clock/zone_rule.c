/* POSIX time zone strings, such as CET-1CEST,M3.5.0,M10.5.0/3, and plain offsets. */

#include "text/characters.h"
#include "zone.h"

static bool accept(const char **at, char wanted)
{
    bool found = (**at | (wanted >= 'a' ? 0x20 : 0)) == wanted;

    *at += found;
    return found;
}

static bool read_number(const char **at, int least, int most, int *number)
{
    const char *start = *at;
    int64_t count = ascii_take_count(at);

    *number = (int)count;
    return *at > start && count >= least && count <= most;
}

static bool is_in_name(char byte, bool quoted)
{
    return ascii_is_letter(byte) ||
           (quoted && (ascii_is_digit(byte) || byte == '+' || byte == '-'));
}

static bool read_name(const char **at, Reckoning *reckoning)
{
    bool quoted = accept(at, '<');
    size_t length = 0;

    while (is_in_name((*at)[length], quoted)) {
        length++;
    }
    snprintf(reckoning->name, sizeof reckoning->name, "%.*s", (int)length, *at);
    *at += length;
    return length > 0 && (!quoted || accept(at, '>'));
}

/* Reads ?sign?hours?:minutes?:seconds??. */
static bool read_duration(const char **at, int *seconds)
{
    enum { HOURS_IN_A_WEEK = 168 };
    int sign = accept(at, '-') ? -1 : 1;
    int part = 0;

    *at += sign > 0 && **at == '+';
    if (!read_number(at, 0, HOURS_IN_A_WEEK, &part)) {
        return false;
    }
    *seconds = sign * part * HOUR;
    for (int unit = MINUTE; unit > 0 && accept(at, ':'); unit /= MINUTE) {
        if (!read_number(at, 0, 99, &part)) {
            return false;
        }
        *seconds += sign * part * unit;
    }
    return true;
}

/* POSIX counts westwards. */
static bool read_offset(const char **at, Reckoning *reckoning)
{
    int west = 0;
    bool valid = read_duration(at, &west);

    reckoning->offset = -west;
    return valid;
}

static bool read_change(const char **at, Change *change)
{
    bool valid = false;

    *change = (Change){.seconds = 2 * HOUR};
    if (accept(at, 'm')) {
        change->kind = 'M';
        valid = read_number(at, 1, 12, &change->month) && accept(at, '.') &&
                read_number(at, 1, 5, &change->week) && accept(at, '.') &&
                read_number(at, 0, 7, &change->day);
    } else {
        change->kind = accept(at, 'j') ? 'J' : 0;
        valid = read_number(at, 0, 365, &change->day);
    }
    return valid && (!accept(at, '/') || read_duration(at, &change->seconds));
}

/* Europe's and Russia's rules up to twelve hours east, and elsewhere those of the United States. */
static void assume_changes(Rule *rule)
{
    int offset = rule->standard.offset;
    int start = offset > 2 * HOUR ? 2 * HOUR : offset + HOUR;

    if (offset >= 0 && offset <= 12 * HOUR) {
        rule->start = (Change){'M', 3, 5, 0, start};
        rule->end = (Change){'M', 10, 5, 0, start + HOUR};
    } else {
        rule->start = (Change){'M', 3, 2, 0, 2 * HOUR};
        rule->end = (Change){'M', 11, 1, 0, 2 * HOUR};
    }
}

bool rule_parse(Rule *rule, const char *text)
{
    const char **at = &text;

    *rule = (Rule){0};
    if (!read_name(at, &rule->standard) || !read_offset(at, &rule->standard)) {
        return false;
    }
    if (!*text) {
        return true;
    }
    rule->has_summer = true;
    rule->summer.offset = rule->standard.offset + HOUR;
    assume_changes(rule);
    if (!read_name(at, &rule->summer) ||
        (*text && *text != ',' && !read_offset(at, &rule->summer))) {
        return false;
    }
    return !*text || (accept(at, ',') && read_change(at, &rule->start) && accept(at, ',') &&
                      read_change(at, &rule->end) && !*text);
}

bool offset_parse(int *offset, const char *text)
{
    int sign = *text == '-' ? -1 : 1;

    if (!accept(&text, '+') && !accept(&text, '-')) {
        return false;
    }
    *offset = 0;
    for (int unit = HOUR; unit > 0 && (*text || unit == HOUR); unit /= MINUTE, text += 2) {
        text += unit < HOUR && *text == ':';
        if (!ascii_is_digit(text[0]) || !ascii_is_digit(text[1])) {
            return false;
        }
        *offset += sign * unit * ((text[0] - '0') * 10 + text[1] - '0');
    }
    return !*text;
}

/* In local seconds. */
static int64_t change_in(const Change *change, int64_t year)
{
    int64_t day = calendar_day(year, 1, change->day + 1, ALWAYS_GREGORIAN);

    if (change->kind == 'M') {
        int64_t latest =
            change->week == 5
                ? calendar_day(year, change->month + 1, 0, ALWAYS_GREGORIAN)
                : calendar_day(year, change->month, 7 * change->week, ALWAYS_GREGORIAN);

        day = calendar_weekday_on_or_before(change->day, latest);
    } else if (change->kind == 'J') {
        day -= change->day < 31 + 29 || calendar_year_length(year) == 365;
    }
    return calendar_midnight(day) + change->seconds;
}

const Reckoning *rule_reckoning(const Rule *rule, int64_t time)
{
    if (!rule->has_summer) {
        return &rule->standard;
    }
    int64_t year =
        calendar_date(calendar_day_at(time + rule->standard.offset), ALWAYS_GREGORIAN).year;
    int64_t start = change_in(&rule->start, year) - rule->standard.offset;
    int64_t end = change_in(&rule->end, year) - rule->summer.offset;
    bool summer = start < end ? time >= start && time < end : time >= start || time < end;

    return summer ? &rule->summer : &rule->standard;
}
