/* Reading bracket expressions, and the escapes that stand for them. */

#include "text/characters.h"
#include "lex.h"

/* What an item gives when it is not one character, and so cannot bound a range. */
enum { NO_CHARACTER = -1 };

/* Longer than the name of any class or character. */
enum { NAME_SPACE = 32 };

static void add_shorthand(CharSet *set, int letter)
{
    set_add_class(set, letter == 'd' ? "digit" : letter == 's' ? "space" : "\\w");
}

/* Reads up to a closer such as `:]`. A name that is too long comes back empty. */
static void read_name(Lexer *lexer, const char *closer, char name[NAME_SPACE])
{
    const char *found = memmem(lexer->at, (size_t)(lexer->end - lexer->at), closer, 2);

    name[0] = '\0';
    if (!found || found + 2 == lexer->end) {
        lex_fail(lexer, REGEXP_EBRACK);
        return;
    }
    if (found - lexer->at < NAME_SPACE) {
        snprintf(name, NAME_SPACE, "%.*s", (int)(found - lexer->at), lexer->at);
    }
    lexer->at = found + 2;
}

static int read_element(Lexer *lexer, const char *closer)
{
    char name[NAME_SPACE];
    const char *at = name;

    read_name(lexer, closer, name);
    int character = name[0] ? utf_take(&at, name + strlen(name)) : NO_CHARACTER;

    if (*at) {
        lex_note(lexer, NOTE_LOCALE);
        character = character_by_name(name);
    }
    if (character < 0) {
        lex_fail(lexer, REGEXP_ECOLLATE);
    }
    return character;
}

static void read_class(Lexer *lexer, CharSet *set)
{
    char name[NAME_SPACE];

    lex_note(lexer, NOTE_LOCALE);
    read_name(lexer, ":]", name);
    bool widens = lex_has(lexer, TCL_REG_NOCASE) &&
                  (strcmp(name, "lower") == 0 || strcmp(name, "upper") == 0);

    if (name[0] == '\\' || !set_add_class(set, widens ? "alnum" : name)) {
        lex_fail(lexer, REGEXP_ECTYPE);
    }
}

static int read_escape(Lexer *lexer, CharSet *set)
{
    lex_note(lexer, NOTE_BBS);
    if (!lex_has(lexer, TCL_REG_ADVF)) {
        return '\\';
    }
    lex_note(lexer, NOTE_NONPOSIX);
    Token token = lex_escape(lexer);

    if (token.kind == TOKEN_CHARACTER) {
        return token.value;
    }
    if (token.kind == TOKEN_CLASS && token.value >= 'a') {
        add_shorthand(set, token.value);
    } else {
        lex_fail(lexer, REGEXP_EESCAPE);
    }
    return NO_CHARACTER;
}

/* Returns one character, or else adds what it read to the set. */
static int read_item(Lexer *lexer, CharSet *set)
{
    if (lexer->at == lexer->end) {
        lex_fail(lexer, REGEXP_EBRACK);
    } else if (lex_accept(lexer, "[:")) {
        read_class(lexer, set);
    } else if (lex_accept(lexer, "[=")) {
        int character = read_element(lexer, "=]");

        lex_note(lexer, NOTE_LOCALE);
        if (character >= 0) {
            set_add_range(set, character, character, lex_has(lexer, TCL_REG_NOCASE));
        }
    } else if (lex_accept(lexer, "[.")) {
        return read_element(lexer, ".]");
    } else {
        return lex_accept(lexer, "\\") ? read_escape(lexer, set) : utf_take(&lexer->at, lexer->end);
    }
    return NO_CHARACTER;
}

/* A hyphen before the closing bracket is itself. */
static bool accept_range_mark(Lexer *lexer)
{
    return lexer->at < lexer->end && lexer->at[1] != ']' && lex_accept(lexer, "-");
}

static int read_range_end(Lexer *lexer, CharSet *set, int first)
{
    int last = NO_CHARACTER;

    if (first != NO_CHARACTER && !lex_accept(lexer, "[:") && !lex_accept(lexer, "[=")) {
        last = read_item(lexer, set);
    }
    if (last != NO_CHARACTER && lexer->at == lexer->end) {
        lex_fail(lexer, REGEXP_EBRACK);
    } else if (last == NO_CHARACTER || last < first) {
        lex_fail(lexer, REGEXP_ERANGE);
    }
    lex_note(lexer, first == last ? 0 : NOTE_UNPORT);
    return last;
}

static void read_bracket(Lexer *lexer, CharSet *set)
{
    set->negated = lex_accept(lexer, "^");
    for (bool leading = true; !lexer->error && (leading || !lex_accept(lexer, "]"));
         leading = false) {
        if (!leading && accept_range_mark(lexer)) {
            lex_fail(lexer, REGEXP_ERANGE);
        }
        int first = read_item(lexer, set);
        int last = accept_range_mark(lexer) ? read_range_end(lexer, set, first) : first;

        if (first != NO_CHARACTER) {
            set_add_range(set, first, last, lex_has(lexer, TCL_REG_NOCASE));
        }
    }
}

const CharSet *lex_set(Lexer *lexer)
{
    CharSet *set = tree_add_set(lexer->tree);
    int letter = lexer->token.value;

    if (lexer->token.kind == TOKEN_BRACKET) {
        read_bracket(lexer, set);
    } else {
        set->negated = letter < 'a';
        if (letter != '.') {
            add_shorthand(set, character_fold(letter));
        }
    }
    if (set->negated && lex_has(lexer, TCL_REG_NLSTOP)) {
        set_add_range(set, '\n', '\n', false);
    }
    return set;
}
