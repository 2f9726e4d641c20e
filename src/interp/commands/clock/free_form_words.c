/* Cutting a date in free form into words. */

#include "free_form.h"

#include "text/characters.h"
#include "zone.h"

static const struct {
    const char *name;
    char kind;
    int value;
} vocabulary[] = {
    {"january", WORD_MONTH, 1},     {"february", WORD_MONTH, 2},   {"march", WORD_MONTH, 3},
    {"april", WORD_MONTH, 4},       {"may", WORD_MONTH, 5},        {"june", WORD_MONTH, 6},
    {"july", WORD_MONTH, 7},        {"august", WORD_MONTH, 8},     {"september", WORD_MONTH, 9},
    {"sept", WORD_MONTH, 9},        {"october", WORD_MONTH, 10},   {"november", WORD_MONTH, 11},
    {"december", WORD_MONTH, 12},   {"sunday", WORD_WEEKDAY, 0},   {"monday", WORD_WEEKDAY, 1},
    {"tuesday", WORD_WEEKDAY, 2},   {"tues", WORD_WEEKDAY, 2},     {"wednesday", WORD_WEEKDAY, 3},
    {"wednes", WORD_WEEKDAY, 3},    {"thursday", WORD_WEEKDAY, 4}, {"thur", WORD_WEEKDAY, 4},
    {"thurs", WORD_WEEKDAY, 4},     {"friday", WORD_WEEKDAY, 5},   {"saturday", WORD_WEEKDAY, 6},
    {"am", WORD_MERIDIAN, 0},       {"pm", WORD_MERIDIAN, 12},     {"year", WORD_MONTHS, 12},
    {"month", WORD_MONTHS, 1},      {"fortnight", WORD_DAYS, 14},  {"week", WORD_DAYS, 7},
    {"day", WORD_DAYS, 1},          {"tomorrow", WORD_DAYS, 1},    {"yesterday", WORD_DAYS, -1},
    {"today", WORD_DAYS, 0},        {"hour", WORD_SECONDS, HOUR},  {"minute", WORD_SECONDS, MINUTE},
    {"min", WORD_SECONDS, MINUTE},  {"second", WORD_SECONDS, 1},   {"sec", WORD_SECONDS, 1},
    {"now", WORD_SECONDS, 0},       {"last", WORD_NUMBER, -1},     {"next", WORD_NEXT, 1},
    {"ago", WORD_AGO, 0},           {"epoch", WORD_EPOCH, 0},      {"dst", WORD_DST, 0},
    {"stardate", WORD_STARDATE, 0},
};

/* Months and weekdays may be cut to three letters, and units may be plural. */
static bool spells(const char *word, const char *name, char kind)
{
    size_t length = strlen(name);

    if (kind == WORD_MONTH || kind == WORD_WEEKDAY) {
        length = strlen(word) == 3 ? 3 : length;
    }
    bool is_unit = kind == WORD_MONTHS || kind == WORD_DAYS || kind == WORD_SECONDS;

    return strncmp(word, name, length) == 0 &&
           (!word[length] || (is_unit && strcmp(word + length, "s") == 0));
}

/* Full stops are dropped, as in `a.m.` and `Jan.`. */
static void read_letters(Word *word)
{
    char name[16] = "";
    int length = 0;
    int offset = 0;

    for (; ascii_is_letter(*word->end) || *word->end == '.'; word->end++) {
        if (*word->end != '.' && length < (int)sizeof name - 1) {
            name[length++] = (char)character_fold(*word->end);
        }
    }
    for (int i = 0; i < COUNT_OF(vocabulary); i++) {
        if (spells(name, vocabulary[i].name, vocabulary[i].kind)) {
            word->kind = vocabulary[i].kind;
            word->value = vocabulary[i].value;
            return;
        }
    }
    word->kind = zone_abbreviation(name, &offset) ? WORD_ZONE : WORD_UNKNOWN;
    word->value = offset;
}

static const char *skip_remarks(const char *at)
{
    for (int depth = 0; *at && (depth > 0 || *at == '(' || ascii_is_space(*at)); at++) {
        depth += (*at == '(') - (*at == ')');
    }
    return at;
}

Word free_form_word(const char *at)
{
    Word word = {.start = skip_remarks(at)};

    word.end = word.start;
    if (ascii_is_digit(*word.start)) {
        word.value = ascii_take_count(&word.end);
        word.kind = word.end - word.start >= 6 ? WORD_LONG_NUMBER : WORD_NUMBER;
    } else if (ascii_is_letter(*word.start)) {
        read_letters(&word);
    } else if (*word.start) {
        word.kind = (char)(strchr(":/,.+-", *word.start) ? *word.start : WORD_UNKNOWN);
        word.end++;
    }
    return word;
}
