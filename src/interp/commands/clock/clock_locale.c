/* The root locale, and loading the others. */

#include "clock_locale.h"

#include "calendar.h"
#include "list.h"
#include "packages/library.h"
#include "text/builder.h"

#include <strings.h>

#define TEN(tens)                                                                                  \
    tens "0 " tens "1 " tens "2 " tens "3 " tens "4 " tens "5 " tens "6 " tens "7 " tens "8 " tens \
         "9 "

static const struct {
    /* In a message catalog. */
    const char *key;
    const char *root;
    /* For a format: the group that stands for it. */
    const char *group;
} entries[LOCALE_KEY_COUNT] = {
    {"DAYS_OF_WEEK_ABBREV", "Sun Mon Tue Wed Thu Fri Sat", NULL},
    {"DAYS_OF_WEEK_FULL", "Sunday Monday Tuesday Wednesday Thursday Friday Saturday", NULL},
    {"MONTHS_ABBREV", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec", NULL},
    {"MONTHS_FULL",
     "January February March April May June July August September October November December", NULL},
    {"LOCALE_NUMERALS",
     TEN("0") TEN("1") TEN("2") TEN("3") TEN("4") TEN("5") TEN("6") TEN("7") TEN("8") TEN("9"),
     NULL},
    {"LOCALE_ERAS", "", NULL},
    {"AM", "am", NULL},
    {"PM", "pm", NULL},
    {"BCE", "B.C.E.", NULL},
    {"CE", "C.E.", NULL},
    {"GREGORIAN_CHANGE_DATE", "", NULL},
    {NULL, "%m/%d/%Y", "D"},
    {NULL, "%a %b %e %H:%M:%S %Z %Y", "+"},
    {"LOCALE_YEAR_FORMAT", "%EC%Ey", "EY"},
    {"TIME_FORMAT_24_SECS", "%H:%M:%S", "T"},
    {"TIME_FORMAT_24", "%H:%M", "R"},
    {"TIME_FORMAT_12", "%I:%M:%S %P", "r"},
    {"TIME_FORMAT", "%H:%M:%S", "X"},
    {"LOCALE_TIME_FORMAT", "%H:%M:%S", "EX"},
    {"DATE_FORMAT", "%m/%d/%Y", "x"},
    {"LOCALE_DATE_FORMAT", "%m/%d/%Y", "Ex"},
    {"DATE_TIME_FORMAT", "%a %b %e %H:%M:%S %Y", "c"},
    {"LOCALE_DATE_TIME_FORMAT", "%a %b %e %H:%M:%S %Y", "Ec"},
};

static bool is_within(const char *locale, const char *wider)
{
    size_t length = strlen(wider);

    return strncasecmp(locale, wider, length) == 0 && (!locale[length] || locale[length] == '_');
}

/* When each country took up the Gregorian calendar. */
static int64_t changeover_of(const char *locale)
{
    static const struct {
        const char *locale;
        int day;
    } countries[] = {
        {"fr_be", 2299238},
        {"nl_be", 2299238},
        {"fr", 2299227},
        {"da", 2342032},
        {"no", 2342032},
        {"nl", 2342165},
        {"en", BRITISH_CHANGEOVER},
        {"sv", 2361390},
        {"ru", 2421639},
        {"ro", 2422063},
        {"el", 2423480},
    };

    for (int i = 0; i < COUNT_OF(countries); i++) {
        if (is_within(locale, countries[i].locale)) {
            return countries[i].day;
        }
    }
    return PAPAL_CHANGEOVER;
}

static bool is_root(const char *name)
{
    return !*name || is_within(name, "c") || is_within(name, "posix");
}

#define IN_CATALOG "::namespace inscope ::tcl::clock ::msgcat::"

static int open_catalog(Interp *interp, Tcl_Obj *name)
{
    if (library_call(interp, "::package require msgcat", NULL) != TCL_OK ||
        library_call(interp, IN_CATALOG "mcpackagelocale set", name, NULL) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *library = library_global(interp, "tcl_library", NULL);

    return library ? library_call(interp, IN_CATALOG "mcpackageconfig set mcfolder",
                                  library_join(library, "msgs"), NULL)
                   : TCL_OK;
}

/* A copy that no script can reach, so it keeps whatever type it is given. */
static Tcl_Obj *load_text(Interp *interp, int index, bool has_catalog)
{
    const char *key = entries[index].key;
    Tcl_Obj *found = NULL;

    if (key && has_catalog &&
        library_test(interp, IN_CATALOG "mcexists", Tcl_NewStringObj(key, -1), NULL)) {
        found = library_ask(interp, IN_CATALOG "mc", Tcl_NewStringObj(key, -1), NULL);
    }
    Tcl_Obj *text = Tcl_NewStringObj(found ? value_string(found) : entries[index].root, -1);

    value_assign(&found, NULL);
    return value_retain(text);
}

static void free_locales(Interp *interp, void *data)
{
    (void)interp;
    for (Locale **first = data, *locale = NULL; (locale = *first);) {
        *first = locale->next;
        for (int i = 0; i < LOCALE_KEY_COUNT; i++) {
            value_release(locale->texts[i]);
        }
        value_release(locale->name);
        free(locale);
    }
}

static const Locale *find_named(Interp *interp, Tcl_Obj *name)
{
    static const Attachment attachment = {sizeof(Locale *), free_locales};
    Locale **first = interp_attachment(interp, &attachment);
    const char *spelling = name ? value_string(name) : "";

    for (const Locale *locale = *first; locale; locale = locale->next) {
        if (strcasecmp(locale->name->bytes, spelling) == 0) {
            return locale;
        }
    }
    bool has_catalog = !is_root(spelling) && open_catalog(interp, name) == TCL_OK;

    /* Without Tcl's library, the root locale serves for American English. */
    if (!has_catalog && !is_root(spelling) && !is_within("en_us", spelling)) {
        return NULL;
    }
    Locale *locale = memory_zeroed(sizeof *locale);

    for (int i = 0; i < LOCALE_KEY_COUNT; i++) {
        locale->texts[i] = load_text(interp, i, has_catalog);
    }
    int day = 0;
    bool stated = Tcl_GetIntFromObj(NULL, locale->texts[LOCALE_CHANGEOVER], &day) == TCL_OK;

    locale->changeover = stated ? day : changeover_of(spelling);
    locale->name = value_retain(Tcl_NewStringObj(spelling, -1));
    locale->next = *first;
    Tcl_ResetResult(interp);
    return *first = locale;
}

const Locale *locale_find(Interp *interp, Tcl_Obj *name)
{
    if (!name || (strcasecmp(value_string(name), "current") != 0 &&
                  strcasecmp(value_string(name), "system") != 0)) {
        return find_named(interp, name);
    }
    Tcl_Obj *current = library_call(interp, "::package require msgcat", NULL) == TCL_OK
                           ? library_ask(interp, "::msgcat::mclocale", NULL)
                           : NULL;

    Tcl_ResetResult(interp);
    const Locale *locale = find_named(interp, current);

    value_assign(&current, NULL);
    return locale;
}

Tcl_Obj *locale_item(const Locale *locale, LocaleKey key, int64_t index)
{
    const List *list = list_of(NULL, locale->texts[key]);

    return list && index >= 0 && index < list->count ? list->items[index] : NULL;
}

/* Which of the formats before `limit` the text after a percent sign names, or -1. */
static int find_format(const char *group, int limit)
{
    for (int key = LOCALE_FIRST_FORMAT; key < limit; key++) {
        const char *wanted = entries[key].group;

        if (group[0] == wanted[0] && (!wanted[1] || group[1] == wanted[1])) {
            return key;
        }
    }
    return -1;
}

static void expand(Builder *out, const Locale *locale, const char *at, int limit)
{
    while (*at && !out->failed) {
        int key = *at == '%' ? find_format(at + 1, limit) : -1;
        size_t plain = at[0] == '%' && at[1] == '%' ? 2 : 1;

        if (key >= 0) {
            expand(out, locale, locale->texts[key]->bytes, key);
        } else {
            builder_add(out, at, plain);
        }
        at += key >= 0 ? 1 + strlen(entries[key].group) : plain;
    }
}

Tcl_Obj *locale_expand(Interp *interp, const Locale *locale, const char *format)
{
    Builder out;

    builder_start(&out);
    expand(&out, locale, format, LOCALE_KEY_COUNT);
    return builder_to_text(interp, &out);
}
