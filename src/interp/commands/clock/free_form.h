/* The words of a date in free form, such as `next monday 10am`. */

#ifndef FREE_FORM_H
#define FREE_FORM_H

#include <stdbool.h>
#include <stdint.h>

/* A kind is a letter, so that a phrase can be written as a string. Punctuation is its own kind. */
enum {
    WORD_END = 0,
    WORD_NUMBER = 'n',
    /* Six digits or more. */
    WORD_LONG_NUMBER = 'l',
    WORD_MONTH = 'm',
    WORD_WEEKDAY = 'w',
    /* Its value is 0 for am and 12 for pm. */
    WORD_MERIDIAN = 'p',
    /* Its value is the offset in seconds. */
    WORD_ZONE = 'z',
    WORD_DST = 'd',
    WORD_NEXT = 'x',
    WORD_AGO = 'a',
    WORD_EPOCH = 'e',
    WORD_STARDATE = 'q',
    /* Units, whose value is how many months, days or seconds they are. */
    WORD_MONTHS = 'M',
    WORD_DAYS = 'D',
    WORD_SECONDS = 'S',
    WORD_UNKNOWN = '?'
};

typedef struct Word {
    char kind;
    /* A number stops growing a little above INT32_MAX. */
    int64_t value;
    const char *start;
    const char *end;
} Word;

/* The first word from `at` on, passing over white space and remarks in parentheses. */
Word free_form_word(const char *at);

#endif
