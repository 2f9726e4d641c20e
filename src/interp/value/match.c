/* Glob matching, in time at most the product of the two lengths. */

#include "text.h"

typedef struct Reader {
    const char *at;
    const char *end;
    bool ignore_case;
} Reader;

static bool reader_is_at(const Reader *reader, char byte)
{
    return reader->at < reader->end && *reader->at == byte;
}

static inline int read_character(Reader *reader)
{
    int character;

    reader->at += utf_decode(reader->at, reader->end, &character);
    return reader->ignore_case ? Tcl_UniCharToLower(character) : character;
}

/* The pattern is just after a `[`. A range may run either way, and the `]` may be missing. */
static bool match_set(Reader *pattern, int character)
{
    const char *close;
    int low;
    int high;

    do {
        if (pattern->at == pattern->end || *pattern->at == ']') {
            return false;
        }
        low = high = read_character(pattern);
        if (reader_is_at(pattern, '-')) {
            if (++pattern->at == pattern->end) {
                return false;
            }
            high = read_character(pattern);
        }
    } while ((character < low && character < high) || (character > low && character > high));
    close = memchr(pattern->at, ']', (size_t)(pattern->end - pattern->at));
    pattern->at = close ? close + 1 : pattern->end;
    return true;
}

/* Matches the next part of the pattern, which is not a star. */
static bool match_character(Reader *pattern, int character)
{
    if (pattern->at == pattern->end) {
        return false;
    }
    switch (*pattern->at) {
    case '?':
        pattern->at++;
        return true;
    case '[':
        pattern->at++;
        return match_set(pattern, character);
    case '\\':
        return ++pattern->at < pattern->end && read_character(pattern) == character;
    default:
        return read_character(pattern) == character;
    }
}

/* Lets a star take all the text that the plain character after it rules out. */
static void skip_to_candidate(Reader *text, char next)
{
    if (!text->ignore_case && (next & 0x80) == 0 && next != '?' && next != '[' && next != '\\') {
        const char *found = memchr(text->at, next, (size_t)(text->end - text->at));

        text->at = found ? found : text->end;
    }
}

bool text_matches(const char *text, int length, const char *pattern, int pattern_length,
                  bool ignore_case)
{
    Reader subject = {text, text + length, ignore_case};
    Reader glob = {pattern, pattern + pattern_length, ignore_case};
    /* Only the last star ever needs to take more than it first did. */
    const char *after_star = NULL;
    Reader retry = subject;

    for (;;) {
        if (reader_is_at(&glob, '*')) {
            while (reader_is_at(&glob, '*')) {
                glob.at++;
            }
            if (glob.at == glob.end) {
                return true;
            }
            after_star = glob.at;
            retry = subject;
        } else if (subject.at == subject.end) {
            return glob.at == glob.end;
        } else if (match_character(&glob, read_character(&subject))) {
            continue;
        } else if (after_star) {
            read_character(&retry);
        } else {
            return false;
        }
        skip_to_candidate(&retry, *after_star);
        subject = retry;
        glob.at = after_star;
    }
}

int Tcl_StringCaseMatch(const char *text, const char *pattern, int ignoreCase)
{
    return text_matches(text, (int)strlen(text), pattern, (int)strlen(pattern), ignoreCase);
}

int Tcl_StringMatch(const char *text, const char *pattern)
{
    return Tcl_StringCaseMatch(text, pattern, false);
}

int Tcl_UniCharCaseMatch(const Tcl_UniChar *text, const Tcl_UniChar *pattern, int ignoreCase)
{
    Tcl_Obj *subject = Tcl_NewUnicodeObj(text, -1);
    Tcl_Obj *glob = Tcl_NewUnicodeObj(pattern, -1);
    bool matches = Tcl_StringCaseMatch(subject->bytes, glob->bytes, ignoreCase);

    value_free(subject);
    value_free(glob);
    return matches;
}
