/* Matching text against a format of `clock scan`.
 *
 * Each group takes as much as it can, and gives some back if the rest does not match. */

#include "clock_match.h"

#include "list.h"
#include "text/characters.h"
#include "zone.h"

/* A format such as %d%d%d... has exponentially many ways to fail. */
enum { MOST_STEPS = 1000000, LONGEST_NAME = 64, LONGEST_NUMBER = 400 };

typedef struct Matcher {
    Thread *thread;
    const Locale *locale;
    const char *format;
    const char *end;
    Statement *statement;
    int steps;
} Matcher;

typedef struct Group Group;

/* Whether the whole of `word` is something that the group can stand for, and if so which. */
typedef bool ReadProc(const Matcher *matcher, const Group *group, Span word, int64_t *value);

struct Group {
    const char *letters;
    ReadProc *read;
    Part part;
    /* In bytes. */
    int least;
    int most;
    /* For a year of four digits: the part that gets the first two. */
    Part century;
};

static bool read_digits(const Matcher *matcher, const Group *group, Span word, int64_t *value)
{
    (void)matcher, (void)group;
    *value = 0;
    for (int i = 0; i < word.length; i++) {
        if (!ascii_is_digit(word.start[i])) {
            return false;
        }
        bool fits = !__builtin_mul_overflow(*value, 10, value) &&
                    !__builtin_add_overflow(*value, word.start[i] - '0', value);

        *value = fits ? *value : INT64_MAX;
    }
    return word.length > 0;
}

static bool read_signed(const Matcher *matcher, const Group *group, Span word, int64_t *value)
{
    bool has_sign = word.start[0] == '-' || word.start[0] == '+';
    bool valid =
        read_digits(matcher, group, (Span){word.start + has_sign, word.length - has_sign}, value);

    *value = word.start[0] == '-' && *value < INT64_MAX ? -*value : *value;
    return valid;
}

static bool read_stardate(const Matcher *matcher, const Group *group, Span word, int64_t *value)
{
    static const Span title = {"stardate", 8};
    const char *point = word.start + word.length - 2;
    const char *number = word.start + title.length;

    while (number < point && ascii_is_space(*number)) {
        number++;
    }
    if (span_compare_nocase((Span){word.start, title.length}, title) != 0 || point - number < 4 ||
        point[0] != '.' || !ascii_is_digit(point[1]) ||
        !read_signed(matcher, group, (Span){number, (int)(point - number)}, value)) {
        return false;
    }
    *value = llabs(*value) < INT32_MAX ? calendar_from_stardate(*value, point[1] - '0') : INT64_MAX;
    return true;
}

static bool read_zone(const Matcher *matcher, const Group *group, Span word, int64_t *value)
{
    char name[16];
    int offset = 0;
    int letters = 0;

    (void)matcher, (void)group;
    snprintf(name, sizeof name, "%.*s", word.length, word.start);
    while (name[letters] > 0 && Tcl_UniCharIsAlnum(name[letters])) {
        letters++;
    }
    *value = 0;
    return offset_parse(&offset, name) || (letters == word.length && letters <= 4);
}

/* A search for the one meaning that a word, or the beginning of one, can have. */
typedef struct Lookup {
    Span word;
    int meanings;
    bool exact;
    int64_t value;
} Lookup;

static void consider(Lookup *lookup, Span name, int64_t value)
{
    Span start = {name.start, lookup->word.length};

    if (lookup->exact || name.length < start.length ||
        (name.length > start.length && utf_is_continuation(name.start[start.length])) ||
        span_compare_nocase(start, lookup->word) != 0) {
        return;
    }
    lookup->exact = name.length == start.length;
    lookup->meanings += lookup->meanings == 0 || lookup->value != value;
    lookup->value = value;
}

static void consider_list(Lookup *lookup, const Locale *locale, LocaleKey key, int first_value)
{
    Tcl_Obj *item = NULL;

    for (int i = 0; (item = locale_item(locale, key, i)); i++) {
        consider(lookup, text_span(item), first_value + i);
    }
}

static void consider_eras(Lookup *lookup, const Locale *locale)
{
    Tcl_Obj *row = NULL;

    for (int i = 0; (row = locale_item(locale, LOCALE_ERAS, i)); i++) {
        const List *era = list_of(NULL, row);

        if (era && era->count == 3) {
            consider(lookup, text_span(era->items[1]), i);
        }
    }
}

static bool read_name(const Matcher *matcher, const Group *group, Span word, int64_t *value)
{
    static const char *const eras[] = {"c.e.", "b.c.e.", "a.d.", "b.c."};
    const Locale *locale = matcher->locale;
    Lookup lookup = {.word = word};

    if (group->part == PART_MONTH) {
        consider_list(&lookup, locale, LOCALE_SHORT_MONTHS, 1);
        consider_list(&lookup, locale, LOCALE_MONTHS, 1);
    } else if (group->part == PART_WEEKDAY) {
        consider_list(&lookup, locale, LOCALE_SHORT_WEEKDAYS, 0);
        consider_list(&lookup, locale, LOCALE_WEEKDAYS, 0);
    } else if (group->part == PART_PM) {
        consider(&lookup, text_span(locale->texts[LOCALE_AM]), false);
        consider(&lookup, text_span(locale->texts[LOCALE_PM]), true);
    } else if (group->part == PART_BCE) {
        consider(&lookup, text_span(locale->texts[LOCALE_CE]), false);
        consider(&lookup, text_span(locale->texts[LOCALE_BCE]), true);
        for (int i = 0; i < COUNT_OF(eras); i++) {
            consider(&lookup, (Span){eras[i], (int)strlen(eras[i])}, i % 2);
        }
    } else {
        consider_eras(&lookup, locale);
    }
    *value = lookup.value;
    return lookup.exact || lookup.meanings == 1;
}

static bool read_numeral(const Matcher *matcher, const Group *group, Span word, int64_t *value)
{
    Lookup lookup = {.word = word};

    (void)group;
    consider_list(&lookup, matcher->locale, LOCALE_NUMERALS, 0);
    *value = lookup.value;
    return lookup.exact;
}

static const Group plain_groups[] = {
    {"Y", read_digits, PART_YEAR, 4, 4, PART_CENTURY},
    {"mN", read_digits, PART_MONTH, 1, 2, 0},
    {"de", read_digits, PART_DAY_OF_MONTH, 1, 2, 0},
    {"Hk", read_digits, PART_HOUR, 1, 2, 0},
    {"Il", read_digits, PART_HOUR_OF_TWELVE, 1, 2, 0},
    {"M", read_digits, PART_MINUTE, 1, 2, 0},
    {"S", read_digits, PART_SECOND, 1, 2, 0},
    {"C", read_digits, PART_CENTURY, 1, 2, 0},
    {"y", read_digits, PART_YEAR, 1, 2, 0},
    {"G", read_digits, PART_ISO_YEAR, 4, 4, PART_ISO_CENTURY},
    {"g", read_digits, PART_ISO_YEAR, 2, 2, 0},
    {"V", read_digits, PART_ISO_WEEK, 1, 2, 0},
    {"UW", read_digits, PART_IGNORED, 1, 2, 0},
    {"j", read_digits, PART_DAY_OF_YEAR, 1, 3, 0},
    {"uw", read_digits, PART_WEEKDAY, 1, 1, 0},
    {"J", read_digits, PART_JULIAN_DAY, 1, LONGEST_NUMBER, 0},
    {"s", read_signed, PART_SECONDS, 1, LONGEST_NUMBER, 0},
    {"Q", read_stardate, PART_SECONDS, 15, LONGEST_NAME, 0},
    {"aA", read_name, PART_WEEKDAY, 1, LONGEST_NAME, 0},
    {"bBh", read_name, PART_MONTH, 1, LONGEST_NAME, 0},
    {"pP", read_name, PART_PM, 1, LONGEST_NAME, 0},
    {"zZ", read_zone, PART_ZONE, 1, 9, 0},
    {0},
};

static const Group era_groups[] = {
    {"C", read_name, PART_IGNORED, 1, LONGEST_NAME, 0},
    {"E", read_name, PART_BCE, 1, LONGEST_NAME, 0},
    {"y", read_numeral, PART_IGNORED, 1, LONGEST_NAME, 0},
    {0},
};

/* Finds the group whose letters are at `*at`, and moves past them. False if there is none. */
static bool take_group(const char **at, Group *found)
{
    bool numeral = **at == 'O';
    const char *letter = *at + (numeral || **at == 'E');

    if (!*letter || (numeral && !strchr(NUMERAL_GROUPS, *letter))) {
        return false;
    }
    for (const Group *group = **at == 'E' ? era_groups : plain_groups; group->letters; group++) {
        if (strchr(group->letters, *letter)) {
            *found =
                numeral ? (Group){NULL, read_numeral, group->part, 1, LONGEST_NAME, 0} : *group;
            *at = letter + 1;
            return true;
        }
    }
    return false;
}

/* Of two groups for one part, the later counts, and it is recorded first. */
static void record(const Matcher *matcher, Part part, int64_t value, const char *format)
{
    if (!matcher->statement->places[part]) {
        matcher->statement->places[part] = (int)(format - matcher->format);
        matcher->statement->values[part] = value;
    }
}

static bool match_from(Matcher *matcher, const char *format, const char *at);

static bool match_group(Matcher *matcher, const Group *group, const char *rest, const char *at)
{
    if (group->read == read_digits || group->read == read_signed) {
        at = utf_skip_space(at, matcher->end);
    }
    Span word = {at, matcher->end - at < group->most ? (int)(matcher->end - at) : group->most};

    for (int64_t value = 0; word.length >= group->least && --matcher->steps > 0; word.length--) {
        if (!group->read(matcher, group, word, &value) ||
            !match_from(matcher, rest, at + word.length)) {
            continue;
        }
        if (group->part == PART_ZONE && !matcher->statement->places[PART_ZONE]) {
            matcher->statement->zone = word;
        }
        if (group->century) {
            record(matcher, group->century, value / 100, rest - 1);
        }
        record(matcher, group->part, group->century ? value % 100 : value, rest);
        return true;
    }
    return false;
}

/* Reads a character of the format that is not a group. */
static int take_literal(const char **format, const char *end)
{
    int character = utf_take(format, end);

    if (character != '%' || !**format || !strchr("%nt", **format)) {
        return character_fold(character);
    }
    character = (unsigned char)*(*format)++;
    return character == 'n' ? '\n' : character == 't' ? '\t' : '%';
}

static bool match_from(Matcher *matcher, const char *format, const char *at)
{
    const char *format_end = format + strlen(format);

    while (*format) {
        const char *after = utf_skip_space(format, format_end);
        Group group;

        if (after > format) {
            const char *next = utf_skip_space(at, matcher->end);

            if (next == at) {
                return false;
            }
            format = after;
            at = next;
        } else if (*after++ == '%' && take_group(&after, &group)) {
            return c_stack_has_room(matcher->thread) && match_group(matcher, &group, after, at);
        } else if (at == matcher->end || take_literal(&format, format_end) !=
                                             character_fold(utf_take(&at, matcher->end))) {
            return false;
        }
    }
    return utf_skip_space(at, matcher->end) == matcher->end;
}

bool clock_match(Interp *interp, const Locale *locale, const char *format, Span text,
                 Statement *statement)
{
    Matcher matcher = {interp->thread,           locale,    format,
                       text.start + text.length, statement, MOST_STEPS};
    const char *trimmed = utf_skip_space(text.start, matcher.end);

    *statement = (Statement){0};
    return match_from(&matcher, format, trimmed) ||
           (trimmed > text.start && match_from(&matcher, format, text.start));
}
