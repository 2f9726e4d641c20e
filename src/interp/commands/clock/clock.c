/* `clock add`, and the arguments of `clock format` and `clock scan`. */

#include "clock.h"

#include "text/characters.h"

#include <time.h>

#define ZONE_USAGE "?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?"

enum { BASE, FORMAT, GMT, LOCALE, TIMEZONE, OPTION_COUNT };

static const char *const option_names[] = {"-base",   "-format",   "-gmt",
                                           "-locale", "-timezone", NULL};

typedef struct Syntax {
    const char *usage;
    /* It takes the options from this one on. */
    int first_option;
    const char *bad_option;
} Syntax;

static int check_words(Interp *interp, const Syntax *syntax, int objc, Tcl_Obj *const objv[])
{
    if (objc % 2 != 0) {
        return error_format(interp, "CLOCK wrongNumArgs", "wrong # args: should be \"clock %s\"",
                            syntax->usage);
    }
    return words_fit(objc - 1, objv + 1) ? TCL_OK : error_too_large(interp);
}

static int read_option(Interp *interp, const Syntax *syntax, Tcl_Obj *const pair[],
                       Tcl_Obj *options[OPTION_COUNT])
{
    int index = 0;

    if (Tcl_GetIndexFromObj(NULL, pair[0], option_names, "option", 0, &index) != TCL_OK ||
        index < syntax->first_option) {
        return error_about(interp, "CLOCK badOption", value_string(pair[0]), "bad option \"%s\"%s",
                           value_string(pair[0]), syntax->bad_option);
    }
    options[index] = pair[1];
    return TCL_OK;
}

static int read_options(Interp *interp, const Syntax *syntax, int objc, Tcl_Obj *const objv[],
                        Tcl_Obj *options[OPTION_COUNT])
{
    if (check_words(interp, syntax, objc, objv) != TCL_OK) {
        return TCL_ERROR;
    }
    for (int i = 2; i < objc; i += 2) {
        if (read_option(interp, syntax, objv + i, options) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    if (options[GMT] && options[TIMEZONE]) {
        return error_format(interp, "CLOCK gmtWithTimezone",
                            "cannot use -gmt and -timezone in same call");
    }
    return TCL_OK;
}

/* The zone comes last, because loading a locale runs scripts that may ask for others. */
static int find_setting(Interp *interp, Tcl_Obj *const options[OPTION_COUNT], Setting *setting)
{
    const char *zone = options[TIMEZONE] ? value_string(options[TIMEZONE]) : NULL;
    int gmt = 0;

    if (options[GMT] && Tcl_GetBooleanFromObj(interp, options[GMT], &gmt) != TCL_OK) {
        return TCL_ERROR;
    }
    setting->locale = locale_find(interp, options[LOCALE]);
    setting->zone = setting->locale ? zone_find(interp, gmt ? ":GMT" : zone) : NULL;
    return setting->zone ? TCL_OK : TCL_ERROR;
}

int clock_check_range(Interp *interp, int64_t time)
{
    if (time < -MOST_SECONDS || time > MOST_SECONDS) {
        return error_format(interp, "CLOCK dateTooLarge", "requested date too large to represent");
    }
    return TCL_OK;
}

static int read_time(Interp *interp, Tcl_Obj *value, int64_t *time)
{
    Tcl_WideInt seconds = 0;

    if (Tcl_GetWideIntFromObj(interp, value, &seconds) != TCL_OK) {
        return TCL_ERROR;
    }
    *time = seconds;
    return clock_check_range(interp, value->typePtr == &bignum_type ? INT64_MAX : *time);
}

int clock_format_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const Syntax syntax = {"format clockval ?-format string? " ZONE_USAGE, FORMAT,
                                  ": must be -format, -gmt, -locale, or -timezone"};
    Tcl_Obj *options[OPTION_COUNT] = {0};
    Setting setting = {0};
    int64_t time = 0;

    if (read_options(interp, &syntax, objc, objv, options) != TCL_OK ||
        read_time(interp, objv[1], &time) != TCL_OK ||
        find_setting(interp, options, &setting) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *format =
        locale_expand(interp, setting.locale,
                      options[FORMAT] ? value_string(options[FORMAT]) : "%a %b %d %H:%M:%S %Z %Y");

    if (!format) {
        return TCL_ERROR;
    }
    Tcl_Obj *text = clock_format(interp, &setting, format->bytes, time);

    value_free(format);
    return result_forward(interp, text);
}

static int scan_text(Interp *interp, Setting setting, Tcl_Obj *text, Tcl_Obj *given_format,
                     int64_t *time)
{
    if (!given_format) {
        return clock_scan_free(interp, setting, value_string(text), time);
    }
    Tcl_Obj *format = locale_expand(interp, setting.locale, value_string(given_format));

    if (!format) {
        return TCL_ERROR;
    }
    int status = clock_scan_format(interp, setting, format->bytes, text, time);

    value_free(format);
    return status;
}

int clock_scan_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const Syntax syntax = {"scan string ?-base seconds? ?-format string? " ZONE_USAGE, BASE,
                                  ", must be -base, -format, -gmt, -locale or -timezone"};
    Tcl_Obj *options[OPTION_COUNT] = {0};
    Setting setting = {.base = time(NULL)};
    int64_t scanned = 0;

    if (read_options(interp, &syntax, objc, objv, options) != TCL_OK ||
        (options[BASE] && read_time(interp, options[BASE], &setting.base) != TCL_OK)) {
        return TCL_ERROR;
    }
    if (options[LOCALE] && !options[FORMAT]) {
        return error_format(interp, "CLOCK flagWithLegacyFormat",
                            "legacy [clock scan] does not support -locale");
    }
    if (find_setting(interp, options, &setting) != TCL_OK ||
        scan_text(interp, setting, objv[1], options[FORMAT], &scanned) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, scanned);
}

/* The same time by the local clocks, so many days later. */
static int64_t add_days(const Setting *setting, int64_t time, int64_t days)
{
    return zone_from_local(setting->zone, zone_to_local(setting->zone, time) + days * DAY);
}

int clock_shift(Interp *interp, const Setting *setting, int64_t *time, int64_t months, int64_t days,
                int64_t seconds)
{
    if (months) {
        int64_t day = calendar_day_at(zone_to_local(setting->zone, *time));

        *time = add_days(setting, *time,
                         calendar_add_months(day, months, setting->locale->changeover) - day);
    }
    if (days) {
        *time = add_days(setting, *time, days);
    }
    *time += seconds;
    return clock_check_range(interp, *time);
}

static int add_units(Interp *interp, const Setting *setting, int64_t *time, int64_t count,
                     const char *unit)
{
    static const struct {
        const char *name;
        int months;
        int days;
        int seconds;
    } units[] = {
        {"year", 12, 0, 0},   {"month", 1, 0, 0},       {"week", 0, 7, 0},   {"day", 0, 1, 0},
        {"hour", 0, 0, HOUR}, {"minute", 0, 0, MINUTE}, {"second", 0, 0, 1},
    };
    size_t length = strlen(unit);

    length -= length > 0 && unit[length - 1] == 's';
    for (int i = 0; i < COUNT_OF(units); i++) {
        if (strlen(units[i].name) == length && memcmp(units[i].name, unit, length) == 0) {
            return clock_shift(interp, setting, time, count * units[i].months,
                               count * units[i].days, count * units[i].seconds);
        }
    }
    return error_about(interp, "CLOCK badUnit", unit,
                       "unknown unit \"%s\", must be  years, months, weeks, days, hours, minutes "
                       "or seconds",
                       unit);
}

static bool read_count(Tcl_Obj *value, Tcl_WideInt *count)
{
    int narrow = 0;

    return Tcl_GetIntFromObj(NULL, value, &narrow) == TCL_OK &&
           Tcl_GetWideIntFromObj(NULL, value, count) == TCL_OK;
}

int clock_add_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const Syntax syntax = {"add clockval ?number units?... " ZONE_USAGE, GMT,
                                  ", must be -gmt, -locale or -timezone"};
    Tcl_Obj *options[OPTION_COUNT] = {0};
    Setting setting = {0};
    int64_t time = 0;
    Tcl_WideInt count = 0;

    if (check_words(interp, &syntax, objc, objv) != TCL_OK) {
        return TCL_ERROR;
    }
    for (int i = 2; i < objc; i += 2) {
        if (!read_count(objv[i], &count) &&
            read_option(interp, &syntax, objv + i, options) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    if (number_classify(objv[1]) == NUMBER_NONE) {
        return error_format(interp, NULL, "expected number but got \"%s\"", value_string(objv[1]));
    }
    if (read_time(interp, objv[1], &time) != TCL_OK ||
        find_setting(interp, options, &setting) != TCL_OK) {
        return TCL_ERROR;
    }
    for (int i = 2; i < objc; i += 2) {
        if (read_count(objv[i], &count) &&
            add_units(interp, &setting, &time, count, value_string(objv[i + 1])) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return result_set_integer(interp, time);
}
