/* `clock scan` without a format. */

#include "free_form.h"

#include "clock.h"

/* What a text may say only once. */
typedef enum Topic { DATE, TIME, ZONE, WEEKDAY, MONTH_AHEAD, TOPIC_COUNT } Topic;

typedef struct Reading {
    int mentions[TOPIC_COUNT];
    int64_t year;
    int64_t month;
    int64_t day;
    int64_t hour;
    int64_t minute;
    int64_t second;
    /* -1 for the clock of 24 hours. */
    int64_t meridian;
    int64_t offset;
    int64_t weekday;
    int64_t weeks_ahead;
    int64_t month_ahead;
    int64_t years_ahead;
    bool is_relative;
    int64_t months;
    int64_t days;
    int64_t seconds;
} Reading;

/* The first phrase that fits is taken. `words` gives the kinds of its words, where `s` is a sign,
 * `u` any unit and `t` the letter T. `roles` has a letter for what each word does:
 *
 *     Y M D   year, month and day       I   all three, as yyyymmdd    E   the epoch
 *     h m s   hour, minute and second   i   all three, as hhmmss      p   am or pm
 *     z       a zone by its name        Z   one as hhmm               +   summer time
 *     *       a sign or a count         2   a count of two            !   ago
 *     u       so many units             w   so many such weekdays     o   so many such months
 *     Q q     a stardate, its tenths    N   a number by itself        -   nothing */
typedef struct Phrase {
    const char *words;
    const char *roles;
} Phrase;

enum { LONGEST_PHRASE = 11 };

static const Phrase phrases[] = {
    {"n-n-ntn:n:n", "Y-M-D-h-m-s"},
    {"n-n-ntn:n", "Y-M-D-h-m"},
    {"ltn:n:n", "I-h-m-s"},
    {"ltl", "I-i"},
    {"ll", "Ii"},
    {"n:n:np", "h-m-sp"},
    {"n:n:n", "h-m-s"},
    {"n:np", "h-mp"},
    {"n:n", "h-m"},
    {"np", "hp"},
    {"n/n/n", "M-D-Y"},
    {"n/n", "M-D"},
    {"n-m-n", "D-M-Y"},
    {"n-n-n", "Y-M-D"},
    {"mn,n", "MD-Y"},
    {"mn", "MD"},
    {"nmn", "DMY"},
    {"nm", "DM"},
    {"l", "I"},
    {"e", "E"},
    {"snua", "**u!"},
    {"snu", "**u"},
    {"nua", "*u!"},
    {"nu", "*u"},
    {"xnua", "-*u!"},
    {"xnu", "-*u"},
    {"xua", "-u!"},
    {"xu", "-u"},
    {"ua", "u!"},
    {"u", "u"},
    {"snw", "**w"},
    {"nw", "*w"},
    {"xw", "2w"},
    {"w,", "w-"},
    {"w", "w"},
    {"xnm", "-*o"},
    {"xm", "-o"},
    {"zd", "z+"},
    {"z", "z"},
    {"sn", "*Z"},
    {"qn.n", "-Q-q"},
    {"n", "N"},
};

static bool fits(char wanted, const Word *word)
{
    switch (wanted) {
    case 's':
        return word->kind == '+' || word->kind == '-';
    case 'u':
        return word->kind == WORD_MONTHS || word->kind == WORD_DAYS || word->kind == WORD_SECONDS;
    case 't':
        return word->kind == WORD_ZONE && (*word->start | 0x20) == 't';
    default:
        return word->kind == wanted;
    }
}

/* If none fits, returns NULL with `*longest` at the first word that no phrase can go on with. */
static const Phrase *find_phrase(const Word words[LONGEST_PHRASE], int *longest)
{
    for (const Phrase *phrase = phrases; phrase < phrases + COUNT_OF(phrases); phrase++) {
        int count = 0;

        while (phrase->words[count] && fits(phrase->words[count], &words[count])) {
            count++;
        }
        if (!phrase->words[count]) {
            return phrase;
        }
        *longest = count > *longest ? count : *longest;
    }
    return NULL;
}

static void set_date(Reading *reading, int64_t year, int64_t month, int64_t day)
{
    reading->mentions[DATE]++;
    reading->year = year;
    reading->month = month;
    reading->day = day;
}

static void set_time(Reading *reading, int64_t hour, int64_t minute, int64_t second)
{
    reading->mentions[TIME]++;
    reading->hour = hour;
    reading->minute = minute;
    reading->second = second;
}

/* A number by itself is the year if there are a date and a time already, or else the time. */
static void apply_bare_number(Reading *reading, const Word *word)
{
    if (reading->mentions[DATE] && reading->mentions[TIME] && !reading->is_relative) {
        reading->year = word->value;
    } else if (word->end - word->start <= 2) {
        set_time(reading, word->value, 0, 0);
    } else {
        set_time(reading, word->value / 100, word->value % 100, 0);
    }
}

/* The roles that move the time. */
static void apply_relative(Reading *reading, char role, const Word *word, int64_t factor)
{
    reading->is_relative = true;
    if (role == 'u') {
        *(word->kind == WORD_MONTHS ? &reading->months
          : word->kind == WORD_DAYS ? &reading->days
                                    : &reading->seconds) += factor * word->value;
    } else if (role == '!') {
        reading->months = -reading->months;
        reading->days = -reading->days;
        reading->seconds = -reading->seconds;
    } else if (role == 'Q') {
        set_date(reading, STARDATE_EPOCH + word->value / 1000, 1, 1);
        set_time(reading, 0, 0, 0);
        reading->days += word->value % 1000 * calendar_year_length(reading->year) / 1000;
    } else {
        reading->seconds += word->value * (DAY / 10);
    }
}

/* `factor` is the product of the signs and counts that came before in the phrase. */
static void apply_word(Reading *reading, char role, const Word *word, int64_t *factor)
{
    int64_t value = word->value;

    switch (role) {
    case '*':
        *factor *= word->kind == '-' ? -1 : word->kind == '+' ? 1 : value;
        break;
    case '2':
        *factor = 2;
        break;
    case 'Y':
        reading->year = value;
        break;
    case 'M':
        reading->month = value;
        break;
    case 'D':
        set_date(reading, reading->year, reading->month, value);
        break;
    case 'I':
        set_date(reading, value / 10000, value / 100 % 100, value % 100);
        break;
    case 'E':
        set_date(reading, 1970, 1, 1);
        break;
    case 'h':
        set_time(reading, value, 0, 0);
        break;
    case 'm':
        reading->minute = value;
        break;
    case 's':
        reading->second = value;
        break;
    case 'i':
        set_time(reading, value / 10000, value / 100 % 100, value % 100);
        break;
    case 'p':
        reading->meridian = value;
        break;
    case 'z':
    case 'Z':
        reading->mentions[ZONE]++;
        reading->offset =
            role == 'z' ? value : *factor * (value / 100 * HOUR + value % 100 * MINUTE);
        break;
    case '+':
        reading->offset += HOUR;
        break;
    case 'w':
        reading->mentions[WEEKDAY]++;
        reading->weekday = value;
        reading->weeks_ahead = *factor > 0 ? *factor - 1 : *factor;
        break;
    case 'o':
        reading->mentions[MONTH_AHEAD]++;
        reading->month_ahead = value;
        reading->years_ahead = *factor;
        break;
    case 'N':
        apply_bare_number(reading, word);
        break;
    case '-':
        break;
    default:
        apply_relative(reading, role, word, *factor);
    }
}

static int error_unreadable(Interp *interp, const char *text, const char *reason)
{
    return error_format(interp, NULL, "unable to convert date-time string \"%s\": %s", text,
                        reason);
}

/* The range that Tcl reports begins where the word before ends. */
static int error_syntax(Interp *interp, const char *text, const char *start, const Word *word)
{
    char reason[64];

    snprintf(reason, sizeof reason, "syntax error (characters %d-%d)", (int)(start - text),
             (int)(word->end - text) - (word->kind != WORD_END));
    return error_unreadable(interp, text, reason);
}

static bool is_in_range(const Reading *reading)
{
    return llabs(reading->months) <= INT32_MAX && llabs(reading->days) <= INT32_MAX &&
           llabs(reading->seconds) <= MOST_SECONDS;
}

static int read_phrases(Interp *interp, const char *text, Reading *reading)
{
    for (const char *at = text; free_form_word(at).kind != WORD_END;) {
        Word words[LONGEST_PHRASE];
        int64_t factor = 1;
        int longest = 0;

        for (int i = 0; i < LONGEST_PHRASE; i++) {
            words[i] = free_form_word(i > 0 ? words[i - 1].end : at);
        }
        const Phrase *phrase = find_phrase(words, &longest);

        if (!phrase) {
            return error_syntax(interp, text, longest ? words[longest - 1].end : at,
                                &words[longest]);
        }
        for (int i = 0; phrase->roles[i]; i++) {
            if (words[i].value > INT32_MAX) {
                return clock_check_range(interp, INT64_MAX);
            }
            apply_word(reading, phrase->roles[i], &words[i], &factor);
            at = words[i].end;
        }
        if (!is_in_range(reading)) {
            return clock_check_range(interp, INT64_MAX);
        }
    }
    return TCL_OK;
}

static int check_mentions(Interp *interp, const char *text, const Reading *reading)
{
    static const char *const complaints[TOPIC_COUNT] = {
        "more than one date in string",          "more than one time of day in string",
        "more than one time zone in string",     "more than one weekday in string",
        "more than one ordinal month in string",
    };

    for (int topic = 0; topic < TOPIC_COUNT; topic++) {
        if (reading->mentions[topic] > 1) {
            return error_unreadable(interp, text, complaints[topic]);
        }
    }
    return TCL_OK;
}

/* As in Tcl, a time that does not exist is the second before midnight. */
static int64_t stated_second_of_day(const Reading *reading)
{
    bool of_twelve = reading->meridian >= 0;
    int64_t hour = of_twelve ? reading->hour % 12 + reading->meridian : reading->hour;

    if (reading->hour < of_twelve || reading->hour > (of_twelve ? 12 : 23) || reading->minute < 0 ||
        reading->minute > 59 || reading->second < 0 || reading->second > 59) {
        return -1;
    }
    return hour * HOUR + reading->minute * MINUTE + reading->second;
}

/* The date and the time of day, before anything relative. What is not stated comes from the base,
 * except that a text that speaks of days means midnight. */
static int64_t local_start(const Reading *reading, int64_t local_base)
{
    const int *mentions = reading->mentions;
    int64_t century = reading->year >= 100 ? 0 : reading->year < 39 ? 2000 : 1900;
    int64_t day = mentions[DATE] ? calendar_day(century + reading->year, reading->month,
                                                reading->day, BRITISH_CHANGEOVER)
                                 : calendar_day_at(local_base);

    if (mentions[TIME]) {
        return calendar_midnight(day) + stated_second_of_day(reading);
    }
    if (mentions[DATE] || mentions[WEEKDAY] || mentions[MONTH_AHEAD] || reading->months ||
        reading->days) {
        return calendar_midnight(day);
    }
    return local_base;
}

static int move_to_named_day(Interp *interp, const Setting *setting, const Reading *reading,
                             int64_t *time)
{
    Date date = clock_date(setting, *time);
    int64_t days = 0;
    int64_t months = 0;

    if (reading->mentions[WEEKDAY] && !reading->mentions[DATE]) {
        days = calendar_weekday_on_or_before((int)reading->weekday, date.day + 6) - date.day +
               7 * reading->weeks_ahead;
    }
    if (reading->mentions[MONTH_AHEAD]) {
        months = floor_modulo(reading->month_ahead - date.month - 1, 12) + 1 +
                 12 * (reading->years_ahead - 1);
    }
    if (clock_shift(interp, setting, time, 0, days, 0) != TCL_OK) {
        return TCL_ERROR;
    }
    return clock_shift(interp, setting, time, months, 0, 0);
}

int clock_scan_free(Interp *interp, Setting setting, const char *text, int64_t *time)
{
    int64_t local_base = zone_to_local(setting.zone, setting.base);
    Reading reading = {.year = clock_date(&setting, setting.base).year, .meridian = -1};

    if (read_phrases(interp, text, &reading) != TCL_OK ||
        check_mentions(interp, text, &reading) != TCL_OK) {
        return TCL_ERROR;
    }
    Zone stated_zone = zone_fixed((int)reading.offset, "");

    setting.zone = reading.mentions[ZONE] ? &stated_zone : setting.zone;
    *time = zone_from_local(setting.zone, local_start(&reading, local_base));
    if (clock_shift(interp, &setting, time, reading.months, reading.days, reading.seconds) !=
        TCL_OK) {
        return TCL_ERROR;
    }
    return move_to_named_day(interp, &setting, &reading, time);
}
