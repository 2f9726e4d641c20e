/* The words and formats that dates have in a locale. */

#ifndef CLOCK_LOCALE_H
#define CLOCK_LOCALE_H

#include "interp.h"

typedef enum LocaleKey {
    /* Lists. The weekdays start with Sunday, and an era is its first second, its name, and the year
     * before its first. */
    LOCALE_SHORT_WEEKDAYS,
    LOCALE_WEEKDAYS,
    LOCALE_SHORT_MONTHS,
    LOCALE_MONTHS,
    LOCALE_NUMERALS,
    LOCALE_ERAS,
    /* Words. */
    LOCALE_AM,
    LOCALE_PM,
    LOCALE_BCE,
    LOCALE_CE,
    LOCALE_CHANGEOVER,
    /* Format groups that stand for others. Each may use those before it. */
    LOCALE_FIRST_FORMAT,
    LOCALE_KEY_COUNT = LOCALE_FIRST_FORMAT + 12
} LocaleKey;

/* The groups that %O writes and reads in LOCALE_NUMERALS. */
#define NUMERAL_GROUPS "deHIklmMSuwy"

/* Borrowed from the interpreter, which never changes or frees one before it is itself freed. */
typedef struct Locale {
    struct Locale *next;
    Tcl_Obj *name;
    Tcl_Obj *texts[LOCALE_KEY_COUNT];
    int64_t changeover;
} Locale;

/* NULL as the name means the root locale, which is built in. The others come from the message
 * catalogs of Tcl's library, through the package msgcat. NULL after an error. */
const Locale *locale_find(Interp *interp, Tcl_Obj *name);

/* An item of one of the lists, or NULL if there is none. */
Tcl_Obj *locale_item(const Locale *locale, LocaleKey key, int64_t index);

/* A new value, in which groups such as %c are written out; or NULL after an error. */
Tcl_Obj *locale_expand(Interp *interp, const Locale *locale, const char *format);

#endif
