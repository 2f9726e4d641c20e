/* Writing a time as a format says. */

#include "clock.h"
#include "list.h"
#include "text/format_field.h"

typedef struct Moment {
    const Locale *locale;
    const Reckoning *reckoning;
    int64_t time;
    int second_of_day;
    Date date;
} Moment;

/* Before year 1, years count backwards from 1 BCE. */
static int64_t year_of_era(int64_t year)
{
    return year > 0 ? year : 1 - year;
}

static void write_number(Builder *out, int64_t number, int width, bool zeros)
{
    Field field = {.width = width, .precision = -1, .conversion = 'd', .zeros = zeros};

    field_write_integer(out, &field, number);
}

static void write_item(Builder *out, const Moment *moment, LocaleKey key, int64_t index)
{
    Tcl_Obj *item = locale_item(moment->locale, key, index);

    if (item) {
        builder_add_value(out, item);
    }
}

typedef struct Numeral {
    int64_t value;
    /* 0 if the group is not a number. */
    int width;
} Numeral;

static Numeral numeral_of(const Moment *moment, int letter)
{
    const Date *date = &moment->date;
    int hour = moment->second_of_day / HOUR;

    switch (letter) {
    case 'C':
        return (Numeral){year_of_era(date->year) / 100, 2};
    case 'd':
    case 'e':
        return (Numeral){date->day_of_month, 2};
    case 'g':
        return (Numeral){year_of_era(date->iso_year) % 100, 2};
    case 'G':
        return (Numeral){year_of_era(date->iso_year), 2};
    case 'H':
    case 'k':
        return (Numeral){hour, 2};
    case 'I':
    case 'l':
        return (Numeral){(hour + 11) % 12 + 1, 2};
    case 'j':
        return (Numeral){date->day_of_year, 3};
    case 'J':
        return (Numeral){date->day, 7};
    case 'm':
    case 'N':
        return (Numeral){date->month, 2};
    case 'M':
        return (Numeral){moment->second_of_day / MINUTE % 60, 2};
    case 's':
        return (Numeral){moment->time, 1};
    case 'S':
        return (Numeral){moment->second_of_day % 60, 2};
    case 'u':
        return (Numeral){date->weekday, 1};
    case 'U':
        return (Numeral){(date->day_of_year + 6 - date->weekday % 7) / 7, 2};
    case 'V':
        return (Numeral){date->iso_week, 2};
    case 'w':
        return (Numeral){date->weekday % 7, 1};
    case 'W':
        return (Numeral){(date->day_of_year + 7 - date->weekday) / 7, 2};
    case 'y':
        return (Numeral){year_of_era(date->year) % 100, 2};
    case 'Y':
        return (Numeral){year_of_era(date->year), 4};
    default:
        return (Numeral){0, 0};
    }
}

static void write_offset(Builder *out, int offset)
{
    int seconds = abs(offset);

    builder_add_byte(out, offset < 0 ? '-' : '+');
    write_number(out, seconds / HOUR, 2, true);
    write_number(out, seconds / MINUTE % 60, 2, true);
    if (seconds % 60 != 0) {
        write_number(out, seconds % 60, 2, true);
    }
}

static void write_meridian(Builder *out, const Moment *moment, bool upper_case)
{
    size_t start = out->length;

    builder_add_value(
        out, moment->locale->texts[moment->second_of_day < DAY / 2 ? LOCALE_AM : LOCALE_PM]);
    if (upper_case) {
        out->bytes[out->length] = '\0';
        out->length = start + (size_t)Tcl_UtfToUpper(out->bytes + start);
    }
}

static void write_stardate(Builder *out, const Moment *moment)
{
    const Date *date = &moment->date;

    builder_add_string(out, "Stardate ");
    write_number(out, date->year - STARDATE_EPOCH, 2, true);
    write_number(out, 1000 * (date->day_of_year - 1) / calendar_year_length(date->year), 3, true);
    builder_add_byte(out, '.');
    write_number(out, moment->second_of_day / (DAY / 10), 1, true);
}

/* Each of these three returns false, having written nothing, if there is no such group. */
static bool write_plain_group(Builder *out, const Moment *moment, int letter)
{
    Numeral numeral = numeral_of(moment, letter);

    if (numeral.width) {
        write_number(out, numeral.value, numeral.width, !strchr("eklN", letter));
    } else if (letter == 'a' || letter == 'A') {
        write_item(out, moment, letter == 'a' ? LOCALE_SHORT_WEEKDAYS : LOCALE_WEEKDAYS,
                   moment->date.weekday % 7);
    } else if (letter == 'b' || letter == 'h' || letter == 'B') {
        write_item(out, moment, letter == 'B' ? LOCALE_MONTHS : LOCALE_SHORT_MONTHS,
                   moment->date.month - 1);
    } else if (letter == 'p' || letter == 'P') {
        write_meridian(out, moment, letter == 'p');
    } else if (letter == 'Q') {
        write_stardate(out, moment);
    } else if (letter == 'z') {
        write_offset(out, moment->reckoning->offset);
    } else if (letter == 'Z') {
        builder_add_string(out, moment->reckoning->name);
    } else if (letter == 'n' || letter == 't' || letter == '%') {
        builder_add_byte(out, letter == 'n' ? '\n' : letter == 't' ? '\t' : '%');
    } else {
        return false;
    }
    return true;
}

static bool write_numeral_group(Builder *out, const Moment *moment, int letter)
{
    if (!strchr(NUMERAL_GROUPS, letter)) {
        return false;
    }
    write_item(out, moment, LOCALE_NUMERALS, numeral_of(moment, letter).value);
    return true;
}

/* The name of the locale's era, with `*year` counted from its start; or NULL if it has none. */
static Tcl_Obj *find_era(const Moment *moment, int64_t *year)
{
    Tcl_Obj *name = NULL;
    Tcl_Obj *row = NULL;

    for (int i = 0; (row = locale_item(moment->locale, LOCALE_ERAS, i)); i++) {
        const List *era = list_of(NULL, row);
        Tcl_WideInt start = 0;
        int year_before = 0;

        if (era && era->count == 3 &&
            Tcl_GetWideIntFromObj(NULL, era->items[0], &start) == TCL_OK &&
            Tcl_GetIntFromObj(NULL, era->items[2], &year_before) == TCL_OK &&
            start <= moment->time + moment->reckoning->offset) {
            name = era->items[1];
            *year = year_of_era(moment->date.year) - year_before;
        }
    }
    return name;
}

static bool write_era_group(Builder *out, const Moment *moment, int letter)
{
    int64_t year = numeral_of(moment, 'y').value;
    Tcl_Obj *era = find_era(moment, &year);

    if (letter == 'E') {
        builder_add_value(out,
                          moment->locale->texts[moment->date.year > 0 ? LOCALE_CE : LOCALE_BCE]);
    } else if (letter == 'C' && era) {
        builder_add_value(out, era);
    } else if (letter == 'C') {
        write_plain_group(out, moment, letter);
    } else if (letter == 'y' && year >= 0 && year < 100) {
        write_item(out, moment, LOCALE_NUMERALS, year);
    } else if (letter == 'y') {
        write_number(out, year, 1, false);
    } else {
        return false;
    }
    return true;
}

/* `at` is after the percent sign. Returns where the format goes on. */
static const char *write_group(Builder *out, const Moment *moment, const char *at)
{
    bool modified = *at == 'E' || *at == 'O';
    int letter = (unsigned char)at[modified];

    if (modified && !letter) {
        return at + 1;
    }
    if (*at == 'E'   ? write_era_group(out, moment, letter)
        : *at == 'O' ? write_numeral_group(out, moment, letter)
                     : write_plain_group(out, moment, letter)) {
        return at + modified + 1;
    }
    builder_add_byte(out, '%');
    return at;
}

Tcl_Obj *clock_format(Interp *interp, const Setting *setting, const char *format, int64_t time)
{
    Moment moment = {setting->locale, zone_reckoning(setting->zone, time), time, 0,
                     clock_date(setting, time)};
    Builder out;

    moment.second_of_day = (int)floor_modulo(time + moment.reckoning->offset, DAY);
    builder_start(&out);
    while (*format) {
        if (*format == '%') {
            format = write_group(&out, &moment, format + 1);
        } else {
            builder_add_byte(&out, *format++);
        }
    }
    return builder_to_text(interp, &out);
}
