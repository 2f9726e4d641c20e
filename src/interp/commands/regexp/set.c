/* Sets of characters, and the names of characters and classes. */

#include "text/characters.h"
#include "tree.h"

/* No character above this has another case. */
enum { LAST_CASED = 0x1E943 };

static int is_blank(int character)
{
    return character == ' ' || character == '\t';
}

static int is_printable(int character)
{
    return Tcl_UniCharIsGraph(character) || (character >= ' ' && Tcl_UniCharIsSpace(character));
}

#define GRAPHIC "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}"
#define SPACES "\\p{Z}\\x{180e}\\x{200b}\\x{2060}\\x{feff}"

const CharClass char_classes[] = {
    {"alnum", Tcl_UniCharIsAlnum, "\\p{L}\\p{Nd}"},
    {"alpha", Tcl_UniCharIsAlpha, "\\p{L}"},
    {"ascii", character_is_ascii, NULL},
    {"blank", is_blank, NULL},
    {"cntrl", Tcl_UniCharIsControl, "\\p{Cf}\\p{Co}"},
    {"digit", Tcl_UniCharIsDigit, "\\p{Nd}"},
    {"graph", Tcl_UniCharIsGraph, GRAPHIC},
    {"lower", Tcl_UniCharIsLower, "\\p{Ll}"},
    {"print", is_printable, GRAPHIC SPACES},
    {"punct", Tcl_UniCharIsPunct, "\\p{P}"},
    {"space", Tcl_UniCharIsSpace, SPACES},
    {"upper", Tcl_UniCharIsUpper, "\\p{Lu}"},
    {"xdigit", character_is_hex_digit, NULL},
    {"\\w", Tcl_UniCharIsWordChar, "\\p{L}\\p{Nd}\\p{Pc}"},
    {0},
};

static void add_exactly(CharSet *set, int first, int last)
{
    for (; first <= last && first < LOW_CHARACTERS; first++) {
        set->low[first / 64] |= (uint64_t)1 << (first % 64);
    }
    if (first > last) {
        return;
    }
    if (set->range_count > 0 && set->ranges[set->range_count - 1].last + 1 == first) {
        set->ranges[set->range_count - 1].last = last;
        return;
    }
    set->ranges =
        memory_grow(set->ranges, set->range_count, &set->range_capacity, sizeof *set->ranges);
    set->ranges[set->range_count++] = (CharRange){first, last};
}

void set_add_range(CharSet *set, int first, int last, bool any_case)
{
    add_exactly(set, first, last);
    for (int character = first; any_case && character <= last && character <= LAST_CASED;
         character++) {
        int cases[] = {Tcl_UniCharToLower(character), Tcl_UniCharToUpper(character),
                       Tcl_UniCharToTitle(character)};

        for (int i = 0; i < COUNT_OF(cases); i++) {
            if ((cases[i] < first || cases[i] > last) && (i == 0 || cases[i] != cases[i - 1])) {
                add_exactly(set, cases[i], cases[i]);
            }
        }
    }
}

bool set_add_class(CharSet *set, const char *name)
{
    const CharClass *row = char_classes;

    while (row->name && strcmp(row->name, name) != 0) {
        row++;
    }
    if (!row->name) {
        return false;
    }
    for (int character = 0; character < LOW_CHARACTERS; character++) {
        set->low[character / 64] |= (uint64_t)(row->has(character) != 0) << (character % 64);
    }
    set->classes |= row->high ? 1U << (row - char_classes) : 0;
    return true;
}

/* Each row names consecutive characters; a slash joins two names for one. */
static const struct {
    int first;
    const char *names;
} character_names[] = {
    {0, "NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab "
        "FF/form-feed CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC "
        "IS4/FS IS3/GS IS2/RS IS1/US"},
    {' ', "space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand "
          "apostrophe left-parenthesis right-parenthesis asterisk plus-sign comma "
          "hyphen/hyphen-minus period/full-stop slash/solidus"},
    {'0', "zero one two three four five six seven eight nine colon semicolon less-than-sign "
          "equals-sign greater-than-sign question-mark commercial-at"},
    {'[', "left-square-bracket backslash/reverse-solidus right-square-bracket "
          "circumflex/circumflex-accent underscore/low-line grave-accent"},
    {'{', "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL"},
};

int character_by_name(const char *name)
{
    for (int row = 0; row < COUNT_OF(character_names); row++) {
        int character = character_names[row].first;

        for (const char *at = character_names[row].names; *at;) {
            size_t length = strcspn(at, " /");

            if (length == strlen(name) && memcmp(at, name, length) == 0) {
                return character;
            }
            character += at[length] == ' ';
            at += length + (at[length] != '\0');
        }
    }
    return -1;
}
