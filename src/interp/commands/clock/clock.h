/* What the subcommands of `clock` share. */

#ifndef CLOCK_H
#define CLOCK_H

#include "builtin.h"
#include "clock_locale.h"
#include "zone.h"

/* Where and when a date is read or written. Both pointers are borrowed. */
typedef struct Setting {
    const Zone *zone;
    const Locale *locale;
    int64_t base;
} Setting;

BuiltinProc clock_add_cmd, clock_format_cmd, clock_scan_cmd;

/* The formats have been through locale_expand. A new value, or NULL after an error. */
Tcl_Obj *clock_format(Interp *interp, const Setting *setting, const char *format, int64_t time);
int clock_scan_format(Interp *interp, Setting setting, const char *format, Tcl_Obj *text,
                      int64_t *time);
int clock_scan_free(Interp *interp, Setting setting, const char *text, int64_t *time);

/* Moves `*time` by months and then days on the calendar, and then by seconds. */
int clock_shift(Interp *interp, const Setting *setting, int64_t *time, int64_t months, int64_t days,
                int64_t seconds);

/* The error for a time beyond MOST_SECONDS, if it is. */
int clock_check_range(Interp *interp, int64_t time);

static inline Date clock_date(const Setting *setting, int64_t time)
{
    return calendar_date(calendar_day_at(zone_to_local(setting->zone, time)),
                         setting->locale->changeover);
}

#endif
