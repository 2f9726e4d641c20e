/* Following what a script leaves open, line by line.
 *
 * Each step takes the text at `at`, and returns where the next one begins. */

#include "nesting.h"

#include "text.h"

static int innermost(const Nesting *nesting)
{
    const Queue *openers = &nesting->openers;

    return openers->end > 0 ? openers->bytes[openers->end - 1] : 0;
}

static const char *enter(Nesting *nesting, char opener, const char *at)
{
    queue_add_byte(&nesting->openers, opener);
    nesting->place = BEFORE_COMMAND;
    return at + 1;
}

static const char *leave(Nesting *nesting, Place place, const char *at)
{
    nesting->openers.end--;
    nesting->place = place;
    return at + 1;
}

static const char *skip_character(const char *at)
{
    return at + (*at == '\\' ? 2 : 1);
}

static const char *skip_name(const char *at)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

    for (at += strspn(at, letters); at[0] == ':' && at[1] == ':'; at += strspn(at, letters)) {
        at += strspn(at, ":");
    }
    return at;
}

static const char *step_substitution(Nesting *nesting, const char *at)
{
    if (*at == '[') {
        return enter(nesting, '[', at);
    }
    if (*at != '$') {
        return skip_character(at);
    }
    if (at[1] == '{') {
        return enter(nesting, '$', at + 1);
    }
    at = skip_name(at + 1);
    return *at == '(' ? enter(nesting, '(', at) : at;
}

static const char *step_word(Nesting *nesting, const char *at)
{
    Place place = nesting->place;

    if (place == AFTER_WORD) {
        nesting->place = BROKEN;
        return at;
    }
    if (place == BEFORE_COMMAND && *at == '#') {
        nesting->place = IN_COMMENT;
        return at;
    }
    if (place != IN_WORD && place != AFTER_EXPANSION && strncmp(at, "{*}", 3) == 0) {
        nesting->place = AFTER_EXPANSION;
        return at + 3;
    }
    if (place != IN_WORD && (*at == '{' || *at == '"')) {
        return enter(nesting, *at, at);
    }
    nesting->place = IN_WORD;
    return step_substitution(nesting, at);
}

static const char *step_script(Nesting *nesting, const char *at)
{
    if (nesting->place == IN_COMMENT && *at != '\n') {
        return skip_character(at);
    }
    if (*at == '\n' || *at == ';') {
        nesting->place = BEFORE_COMMAND;
        return at + 1;
    }
    if (ascii_is_space(*at) || (at[0] == '\\' && at[1] == '\n')) {
        nesting->place = nesting->place == BEFORE_COMMAND ? BEFORE_COMMAND : BEFORE_WORD;
        return skip_character(at);
    }
    return *at == ']' && innermost(nesting) == '[' ? leave(nesting, IN_WORD, at)
                                                   : step_word(nesting, at);
}

static const char *step(Nesting *nesting, const char *at)
{
    switch (innermost(nesting)) {
    case '{':
        return *at == '{'   ? enter(nesting, '{', at)
               : *at == '}' ? leave(nesting, AFTER_WORD, at)
                            : skip_character(at);
    case '$':
        return *at == '}' ? leave(nesting, IN_WORD, at) : at + 1;
    case '"':
        return *at == '"' ? leave(nesting, AFTER_WORD, at) : step_substitution(nesting, at);
    case '(':
        return *at == ')' ? leave(nesting, IN_WORD, at) : step_substitution(nesting, at);
    default:
        return step_script(nesting, at);
    }
}

bool nesting_may_end(Nesting *nesting, const char *line)
{
    const char *last = line;

    for (const char *at = line; *at && nesting->place != BROKEN; at = step(nesting, at)) {
        last = at;
    }
    /* The last step began at a backslash if that continues the line. */
    return nesting->place == BROKEN || nesting->openers.overflowed ||
           (!innermost(nesting) && *last == '\n');
}

void nesting_free(Nesting *nesting)
{
    queue_free(&nesting->openers);
}
