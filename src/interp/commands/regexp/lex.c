/* Cutting a regular expression into tokens. */

#include "lex.h"

#include "text/characters.h"

enum { MOST_REPETITIONS = 255 };

Token lex_fail(Lexer *lexer, RegexpError error)
{
    lexer->error = lexer->error ? lexer->error : error;
    lexer->at = lexer->end;
    return lexer->token = (Token){TOKEN_END, 0};
}

static bool comes_next(const Lexer *lexer, const char *text)
{
    size_t length = strlen(text);

    return (size_t)(lexer->end - lexer->at) >= length && memcmp(lexer->at, text, length) == 0;
}

bool lex_accept(Lexer *lexer, const char *text)
{
    bool found = comes_next(lexer, text);

    lexer->at += found ? strlen(text) : 0;
    return found;
}

static int peek(const Lexer *lexer)
{
    const char *at = lexer->at;

    return at < lexer->end ? utf_take(&at, lexer->end) : 0;
}

static int take(Lexer *lexer)
{
    return utf_take(&lexer->at, lexer->end);
}

static void skip_to(Lexer *lexer, char wanted)
{
    while (lexer->at < lexer->end && *lexer->at != wanted) {
        lexer->at++;
    }
}

/* In the expanded syntax, passes over white space and comments. */
static void skip_layout(Lexer *lexer)
{
    while (lex_has(lexer, TCL_REG_EXPANDED) &&
           (peek(lexer) == '#' || Tcl_UniCharIsSpace(peek(lexer)))) {
        lex_note(lexer, NOTE_NONPOSIX);
        if (take(lexer) == '#') {
            skip_to(lexer, '\n');
        }
    }
}

static Token character(int value)
{
    return (Token){TOKEN_CHARACTER, value};
}

static Token constraint(Constraint which)
{
    return (Token){TOKEN_CONSTRAINT, (int)which};
}

/* Stops short of a digit that would take the number above `limit`. */
static Token read_code(Lexer *lexer, int base, int most_digits, int limit)
{
    int code = 0;
    int count = 0;

    for (; count < most_digits; count++, lexer->at++) {
        int digit = ascii_hex_value(peek(lexer));

        if (digit < 0 || digit >= base || code * base + digit > limit) {
            break;
        }
        code = code * base + digit;
    }
    return count > 0 ? character(code) : lex_fail(lexer, REGEXP_EESCAPE);
}

/* Digits are a back reference if there is only one, or if there is such a group; else octal. */
static Token read_numbered_escape(Lexer *lexer)
{
    const char *after = lexer->at;
    int64_t number = ascii_take_count(&after);

    if (*lexer->at != '0' && (after == lexer->at + 1 || number <= lexer->tree->group_count)) {
        lex_note(lexer, NOTE_BACKREF);
        lexer->at = after;
        return (Token){TOKEN_BACKREF, (int)number};
    }
    lex_note(lexer, NOTE_UNPORT);
    return read_code(lexer, 8, 3, 0xFF);
}

static const struct {
    char letter;
    Token token;
    unsigned notes;
} escapes[] = {
    {'a', {TOKEN_CHARACTER, '\a'}, NOTE_LOCALE},
    {'b', {TOKEN_CHARACTER, '\b'}, 0},
    {'B', {TOKEN_CHARACTER, '\\'}, 0},
    {'e', {TOKEN_CHARACTER, 033}, NOTE_LOCALE | NOTE_UNPORT},
    {'f', {TOKEN_CHARACTER, '\f'}, 0},
    {'n', {TOKEN_CHARACTER, '\n'}, 0},
    {'r', {TOKEN_CHARACTER, '\r'}, 0},
    {'t', {TOKEN_CHARACTER, '\t'}, 0},
    {'v', {TOKEN_CHARACTER, '\v'}, 0},
    {'d', {TOKEN_CLASS, 'd'}, NOTE_LOCALE},
    {'D', {TOKEN_CLASS, 'D'}, NOTE_LOCALE},
    {'s', {TOKEN_CLASS, 's'}, NOTE_LOCALE},
    {'S', {TOKEN_CLASS, 'S'}, NOTE_LOCALE},
    {'w', {TOKEN_CLASS, 'w'}, NOTE_LOCALE},
    {'W', {TOKEN_CLASS, 'W'}, NOTE_LOCALE},
    {'A', {TOKEN_CONSTRAINT, AT_TEXT_START}, 0},
    {'Z', {TOKEN_CONSTRAINT, AT_TEXT_END}, 0},
    {'m', {TOKEN_CONSTRAINT, AT_WORD_START}, 0},
    {'M', {TOKEN_CONSTRAINT, AT_WORD_END}, 0},
    {'y', {TOKEN_CONSTRAINT, AT_WORD_EDGE}, 0},
    {'Y', {TOKEN_CONSTRAINT, AT_NO_WORD_EDGE}, 0},
};

Token lex_escape(Lexer *lexer)
{
    if (lexer->at == lexer->end) {
        return lex_fail(lexer, REGEXP_EESCAPE);
    }
    if (!Tcl_UniCharIsAlnum(peek(lexer))) {
        return character(take(lexer));
    }
    lex_note(lexer, NOTE_NONPOSIX);
    if (ascii_is_digit(peek(lexer))) {
        return read_numbered_escape(lexer);
    }
    int letter = take(lexer);

    for (int i = 0; i < COUNT_OF(escapes); i++) {
        if (escapes[i].letter == letter) {
            lex_note(lexer, escapes[i].notes);
            return escapes[i].token;
        }
    }
    if (letter == 'u' || letter == 'U') {
        return read_code(lexer, 16, letter == 'u' ? 4 : 8, LAST_CHARACTER);
    }
    lex_note(lexer, NOTE_UNPORT);
    if (letter == 'c' && lexer->at < lexer->end) {
        return character(take(lexer) & 037);
    }
    return letter == 'x' ? read_code(lexer, 16, 2, 0xFF) : lex_fail(lexer, REGEXP_EESCAPE);
}

/* In the POSIX syntaxes, a backslash only makes a character ordinary. */
static Token read_quoted(Lexer *lexer)
{
    if (lexer->at == lexer->end) {
        return lex_fail(lexer, REGEXP_EESCAPE);
    }
    lex_note(lexer, Tcl_UniCharIsAlnum(peek(lexer)) ? NOTE_BSALNUM | NOTE_UNSPEC : 0);
    return character(take(lexer));
}

/* The tokens that are the same in the basic and the extended syntax. */
static Token read_common(Lexer *lexer, int first)
{
    if (first != '[') {
        return first == '.' ? (Token){TOKEN_CLASS, '.'} : character(first);
    }
    if (lex_accept(lexer, "[:<:]]") || lex_accept(lexer, "[:>:]]")) {
        lex_note(lexer, NOTE_NONPOSIX);
        return constraint(lexer->at[-4] == '<' ? AT_WORD_START : AT_WORD_END);
    }
    return (Token){TOKEN_BRACKET, 0};
}

static Token read_open(Lexer *lexer)
{
    if (!lex_has(lexer, TCL_REG_ADVF) || !lex_accept(lexer, "?")) {
        return (Token){TOKEN_OPEN, !lex_has(lexer, TCL_REG_NOSUB)};
    }
    lex_note(lexer, NOTE_NONPOSIX);
    if (lex_accept(lexer, "=") || lex_accept(lexer, "!")) {
        lex_note(lexer, NOTE_LOOKAHEAD);
        return (Token){TOKEN_LOOKAHEAD, lexer->at[-1] == '='};
    }
    return lex_accept(lexer, ":") ? (Token){TOKEN_OPEN, false} : lex_fail(lexer, REGEXP_BADRPT);
}

static Token read_extended(Lexer *lexer)
{
    int first = take(lexer);

    switch (first) {
    case '|':
        return (Token){TOKEN_BAR, 0};
    case '(':
        return read_open(lexer);
    case ')':
        return (Token){TOKEN_CLOSE, 0};
    case '^':
        return constraint(AT_LINE_START);
    case '$':
        return constraint(AT_LINE_END);
    case '*':
    case '+':
    case '?':
        return (Token){TOKEN_QUANTIFIER, first};
    case '{':
        skip_layout(lexer);
        if (Tcl_UniCharIsDigit(peek(lexer))) {
            return (Token){TOKEN_QUANTIFIER, first};
        }
        lex_note(lexer, NOTE_BRACES | NOTE_UNSPEC);
        return character(first);
    case '\\':
        return lex_has(lexer, TCL_REG_ADVF) ? lex_escape(lexer) : read_quoted(lexer);
    default:
        return read_common(lexer, first);
    }
}

static Token read_basic_escape(Lexer *lexer)
{
    int next = peek(lexer);

    if (next >= '1' && next <= '9') {
        lex_note(lexer, NOTE_BACKREF);
        return (Token){TOKEN_BACKREF, take(lexer) - '0'};
    }
    if (lex_accept(lexer, "<") || lex_accept(lexer, ">")) {
        lex_note(lexer, NOTE_NONPOSIX);
        return constraint(next == '<' ? AT_WORD_START : AT_WORD_END);
    }
    if (lex_accept(lexer, "(") || lex_accept(lexer, ")")) {
        return (Token){next == '(' ? TOKEN_OPEN : TOKEN_CLOSE, true};
    }
    return lex_accept(lexer, "{") ? (Token){TOKEN_QUANTIFIER, '{'} : read_quoted(lexer);
}

/* Here *, ^ and $ are special only in some places. */
static Token read_basic(Lexer *lexer)
{
    Token last = lexer->token;
    bool begins = last.kind == TOKEN_START || last.kind == TOKEN_OPEN;
    bool anchored = last.kind == TOKEN_CONSTRAINT && last.value == AT_LINE_START;
    int first = take(lexer);

    if (first == '*' && !begins && !anchored) {
        return (Token){TOKEN_QUANTIFIER, first};
    }
    if (first == '^' && begins) {
        lex_note(lexer, last.kind == TOKEN_OPEN ? NOTE_UNSPEC : 0);
        return constraint(AT_LINE_START);
    }
    if (first == '$') {
        skip_layout(lexer);
        if (lexer->at == lexer->end || comes_next(lexer, "\\)")) {
            lex_note(lexer, lexer->at < lexer->end ? NOTE_UNSPEC : 0);
            return constraint(AT_LINE_END);
        }
    }
    return first == '\\' ? read_basic_escape(lexer) : read_common(lexer, first);
}

void lex_next(Lexer *lexer)
{
    skip_layout(lexer);
    while (lex_has(lexer, TCL_REG_ADVF) && lex_accept(lexer, "(?#")) {
        lex_note(lexer, NOTE_NONPOSIX);
        skip_to(lexer, ')');
        lex_accept(lexer, ")");
        skip_layout(lexer);
    }
    if (lexer->at == lexer->end) {
        lexer->token = (Token){TOKEN_END, 0};
    } else if (lex_has(lexer, TCL_REG_QUOTE)) {
        lexer->token = character(take(lexer));
    } else {
        lexer->token = lex_has(lexer, TCL_REG_EXTENDED) ? read_extended(lexer) : read_basic(lexer);
    }
}

/* `absent` if there are no digits. */
static int read_count(Lexer *lexer, int absent)
{
    int count = 0;

    skip_layout(lexer);
    if (!ascii_is_digit(peek(lexer))) {
        return absent;
    }
    for (; ascii_is_digit(peek(lexer)); skip_layout(lexer)) {
        count = count * 10 + take(lexer) - '0';
        if (count > MOST_REPETITIONS) {
            lex_fail(lexer, REGEXP_BADBR);
        }
    }
    return count;
}

/* Returns whether the quantifier has a preference of its own, which {m} does not. */
static bool read_bounds(Lexer *lexer, Node *piece)
{
    lex_note(lexer, NOTE_BOUNDS);
    piece->least = piece->most = read_count(lexer, 0);
    bool has_two = lex_accept(lexer, ",");

    if (has_two) {
        piece->most = read_count(lexer, UNBOUNDED);
    }
    if (lexer->at == lexer->end) {
        lex_fail(lexer, REGEXP_EBRACE);
    } else if (piece->least > piece->most ||
               !lex_accept(lexer, lex_has(lexer, TCL_REG_EXTENDED) ? "}" : "\\}")) {
        lex_fail(lexer, REGEXP_BADBR);
    }
    return has_two;
}

void lex_quantifier(Lexer *lexer, Node *piece)
{
    int symbol = lexer->token.value;

    piece->least = symbol == '+';
    piece->most = symbol == '?' ? 1 : UNBOUNDED;
    bool has_preference = symbol != '{' || read_bounds(lexer, piece);
    bool lazy = lex_has(lexer, TCL_REG_ADVF) && lex_accept(lexer, "?");

    lex_note(lexer, lazy ? NOTE_NONPOSIX : 0);
    piece->greed = !has_preference ? 0 : lazy ? PREFERS_SHORTER : PREFERS_LONGER;
}

static bool apply_option(Tree *tree, int letter)
{
    static const struct {
        char letter;
        int clears;
        int sets;
    } options[] = {
        {'b', TCL_REG_ADVANCED | TCL_REG_QUOTE, 0},
        {'c', TCL_REG_NOCASE, 0},
        {'e', TCL_REG_ADVF | TCL_REG_QUOTE, TCL_REG_EXTENDED},
        {'i', 0, TCL_REG_NOCASE},
        {'m', 0, TCL_REG_NEWLINE},
        {'n', 0, TCL_REG_NEWLINE},
        {'p', TCL_REG_NLANCH, TCL_REG_NLSTOP},
        {'q', TCL_REG_ADVANCED, TCL_REG_QUOTE},
        {'s', TCL_REG_NEWLINE, 0},
        {'t', TCL_REG_EXPANDED, 0},
        {'w', TCL_REG_NLSTOP, TCL_REG_NLANCH},
        {'x', 0, TCL_REG_EXPANDED},
    };

    for (int i = 0; i < COUNT_OF(options); i++) {
        if (options[i].letter == letter) {
            tree->flags = (tree->flags & ~options[i].clears) | options[i].sets;
            return true;
        }
    }
    return false;
}

static void read_options(Lexer *lexer)
{
    if (!lex_has(lexer, TCL_REG_ADVF) || !lex_accept(lexer, "(?")) {
        return;
    }
    if (!Tcl_UniCharIsAlpha(peek(lexer))) {
        lexer->at -= 2;
        return;
    }
    lex_note(lexer, NOTE_NONPOSIX);
    while (!lex_accept(lexer, ")") && !lexer->error) {
        if (lexer->at == lexer->end || !apply_option(lexer->tree, take(lexer))) {
            lex_fail(lexer, REGEXP_BADOPT);
        }
    }
}

void lex_start(Lexer *lexer)
{
    if (!lex_has(lexer, TCL_REG_QUOTE) && lexer->end - lexer->at > 3 && lex_accept(lexer, "***")) {
        int director = take(lexer);

        lex_note(lexer, NOTE_NONPOSIX);
        if (director == ':') {
            lexer->tree->flags |= TCL_REG_ADVANCED;
        } else if (director == '=') {
            apply_option(lexer->tree, 'q');
        } else {
            lex_fail(lexer, director == '?' ? REGEXP_BADPAT : REGEXP_BADRPT);
        }
    }
    read_options(lexer);
    if (lex_has(lexer, TCL_REG_QUOTE)) {
        lexer->tree->flags &= ~(TCL_REG_EXPANDED | TCL_REG_NEWLINE);
    }
    lex_next(lexer);
}
