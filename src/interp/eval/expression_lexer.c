/* The lexemes of an expression, and the messages about a wrong one. */

#include "expression_lexer.h"

#include "text.h"

/* A quoted piece of this many bytes or more is cut to three fewer, and gets an ellipsis. */
enum { QUOTE_LIMIT = 25, QUOTE_CUT = QUOTE_LIMIT - 3 };

/* The longer spellings stand first. */
static const struct Symbol {
    char text[3];
    LexemeKind kind;
    Precedence precedence;
    Operator operation;
} symbols[] = {
    {"**", LEXEME_BINARY, PRECEDENCE_POWER, OPERATOR_POWER},
    {"<<", LEXEME_BINARY, PRECEDENCE_SHIFT, OPERATOR_SHIFT_LEFT},
    {">>", LEXEME_BINARY, PRECEDENCE_SHIFT, OPERATOR_SHIFT_RIGHT},
    {"<=", LEXEME_BINARY, PRECEDENCE_ORDER, OPERATOR_LESS_OR_EQUAL},
    {">=", LEXEME_BINARY, PRECEDENCE_ORDER, OPERATOR_GREATER_OR_EQUAL},
    {"==", LEXEME_BINARY, PRECEDENCE_EQUALITY, OPERATOR_EQUAL},
    {"!=", LEXEME_BINARY, PRECEDENCE_EQUALITY, OPERATOR_NOT_EQUAL},
    {"eq", LEXEME_BINARY, PRECEDENCE_EQUALITY, OPERATOR_STRING_EQUAL},
    {"ne", LEXEME_BINARY, PRECEDENCE_EQUALITY, OPERATOR_STRING_NOT_EQUAL},
    {"in", LEXEME_BINARY, PRECEDENCE_EQUALITY, OPERATOR_IN},
    {"ni", LEXEME_BINARY, PRECEDENCE_EQUALITY, OPERATOR_NOT_IN},
    {"&&", LEXEME_AND, .precedence = PRECEDENCE_AND},
    {"||", LEXEME_OR, .precedence = PRECEDENCE_OR},
    {"+", LEXEME_BINARY, PRECEDENCE_SUM, OPERATOR_ADD},
    {"-", LEXEME_BINARY, PRECEDENCE_SUM, OPERATOR_SUBTRACT},
    {"*", LEXEME_BINARY, PRECEDENCE_PRODUCT, OPERATOR_MULTIPLY},
    {"/", LEXEME_BINARY, PRECEDENCE_PRODUCT, OPERATOR_DIVIDE},
    {"%", LEXEME_BINARY, PRECEDENCE_PRODUCT, OPERATOR_REMAINDER},
    {"<", LEXEME_BINARY, PRECEDENCE_ORDER, OPERATOR_LESS},
    {">", LEXEME_BINARY, PRECEDENCE_ORDER, OPERATOR_GREATER},
    {"&", LEXEME_BINARY, PRECEDENCE_BIT_AND, OPERATOR_BIT_AND},
    {"^", LEXEME_BINARY, PRECEDENCE_BIT_XOR, OPERATOR_BIT_XOR},
    {"|", LEXEME_BINARY, PRECEDENCE_BIT_OR, OPERATOR_BIT_OR},
    {"~", LEXEME_UNARY, PRECEDENCE_UNARY, OPERATOR_BIT_NOT},
    {"!", LEXEME_UNARY, PRECEDENCE_UNARY, OPERATOR_NOT},
    {"?", LEXEME_QUESTION, .precedence = PRECEDENCE_CHOICE},
    {":", LEXEME_COLON, .precedence = PRECEDENCE_CHOICE},
    {"(", .kind = LEXEME_OPEN},
    {")", .kind = LEXEME_CLOSE},
    {",", .kind = LEXEME_COMMA},
    {"=", .kind = LEXEME_INCOMPLETE},
};

static bool is_letter(char byte)
{
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static const char *skip_name(const char *at, const char *end)
{
    while (at < end && (is_letter(*at) || is_digit(*at) || *at == '_')) {
        at++;
    }
    return at;
}

static const char *skip_blanks(const char *at, const char *end)
{
    while (at < end && (ascii_is_space(*at) || (*at == '\\' && at + 1 < end && at[1] == '\n'))) {
        at++;
    }
    return at;
}

static const struct Symbol *find_symbol(const char *at, const char *end)
{
    for (int i = 0; i < COUNT_OF(symbols); i++) {
        const char *text = symbols[i].text;

        if (*at == text[0] && (!text[1] || (at + 1 < end && at[1] == text[1])) &&
            !(is_letter(*at) && at + 2 < end && is_letter(at[2]))) {
            return &symbols[i];
        }
    }
    return NULL;
}

/* Where the number at `at` ends; `at` itself if there is none. */
static const char *skip_number(const char *at, const char *end)
{
    const char *stop;
    Tcl_Obj *number = number_read_prefix(at, end, SYNTAX_NO_SPACE, &stop);

    if (!number) {
        return at;
    }
    value_release(number);
    return stop;
}

/* A number that runs on into a name, as in `1x` or `Influence`, is part of that name, unless what
 * follows is an operator such as `eq`. */
static Lexeme read_word(const char *at, const char *end)
{
    const char *name_end = skip_name(at, end);
    const char *number_end = skip_number(at, end);
    int character;
    bool truth;

    if (number_end > at && (number_end >= name_end || find_symbol(number_end, end))) {
        return (Lexeme){LEXEME_LITERAL, .start = at, .length = (int)(number_end - at)};
    }
    if (name_end == at || *at == '_') {
        return (Lexeme){LEXEME_INVALID, .start = at, .length = utf_decode(at, end, &character)};
    }
    Lexeme lexeme = {LEXEME_BAREWORD, .start = at, .length = (int)(name_end - at)};
    const char *next = skip_blanks(name_end, end);

    if (next < end && *next == '(') {
        lexeme.kind = LEXEME_FUNCTION;
    } else if (number_read_boolean(at, lexeme.length, &truth)) {
        lexeme.kind = LEXEME_LITERAL;
    }
    return lexeme;
}

Lexeme lexeme_read(const char *at, const char *end)
{
    at = skip_blanks(at, end);
    if (at == end) {
        return (Lexeme){LEXEME_END, .start = at};
    }
    if (*at == '$' || *at == '[' || *at == '"' || *at == '{') {
        return (Lexeme){LEXEME_WORD, .start = at, .length = 1};
    }
    const struct Symbol *symbol = is_digit(*at) ? NULL : find_symbol(at, end);

    if (!symbol) {
        return read_word(at, end);
    }
    return (Lexeme){symbol->kind, symbol->precedence, symbol->operation, at,
                    symbol->text[1] ? 2 : 1};
}

static void append_head(Tcl_Obj *message, const char *start, const char *end)
{
    bool cut = end - start >= QUOTE_LIMIT;

    for (end = cut ? start + QUOTE_CUT : end; cut && end > start && utf_is_continuation(*end);) {
        end--;
    }
    Tcl_AppendToObj(message, start, (int)(end - start));
    Tcl_AppendToObj(message, cut ? "..." : "", -1);
}

static void append_tail(Tcl_Obj *message, const char *start, const char *end)
{
    if (end - start >= QUOTE_LIMIT) {
        Tcl_AppendToObj(message, "...", -1);
        for (start = end - QUOTE_CUT; start < end && utf_is_continuation(*start);) {
            start++;
        }
    }
    Tcl_AppendToObj(message, start, (int)(end - start));
}

/* Appends `pattern`, with the text from `start` to `end` in place of each @. */
static Tcl_Obj *append_quoting(Tcl_Obj *message, const char *pattern, const char *start,
                               const char *end)
{
    for (const char *mark; (mark = strchr(pattern, '@')); pattern = mark + 1) {
        Tcl_AppendToObj(message, pattern, (int)(mark - pattern));
        append_head(message, start, end);
    }
    Tcl_AppendToObj(message, pattern, -1);
    return message;
}

void lexeme_complain(SyntaxError *error, const char *text, const char *end, Lexeme place,
                     const char *code, const char *complaint)
{
    size_t length = strlen(complaint);
    bool marked = length > 3 && strcmp(complaint + length - 3, " at") == 0;
    const char *after = place.start + (marked ? 0 : place.length);
    Tcl_Obj *message = append_quoting(Tcl_NewObj(), complaint, place.start, after);

    Tcl_AppendToObj(message, marked ? " _@_\nin expression \"" : "\nin expression \"", -1);
    append_tail(message, text, place.start);
    append_head(message, place.start, after);
    Tcl_AppendToObj(message, marked ? "_@_" : "", -1);
    error->message = value_retain(append_quoting(message, "@\"", after, end));
    error->code = value_retain(Tcl_NewStringObj(code ? "TCL PARSE EXPR " : "NONE", -1));
    Tcl_AppendToObj(error->code, code ? code : "", -1);
    error->note =
        value_retain(append_quoting(Tcl_NewObj(), "\n    (parsing expression \"@\")", text, end));
}

/* The base of the number that a bareword may have been meant as, or 0. */
static int intended_base(const char *start, const char *end)
{
    const char *stop = skip_number(start, end);

    if (*start != '0' || !(stop == start + 1 || is_digit(*stop))) {
        return 0;
    }
    if (start[1] == 'b') {
        return 2;
    }
    return start[1] == 'o' || is_digit(start[1]) ? 8 : 0;
}

void lexeme_reject(SyntaxError *error, const char *text, const char *end, Lexeme lexeme)
{
    const char *after = lexeme.start + lexeme.length;

    if (lexeme.kind == LEXEME_INCOMPLETE) {
        lexeme_complain(error, text, end, lexeme, "PARTOP", "incomplete operator \"@\"");
        return;
    }
    if (lexeme.kind != LEXEME_BAREWORD) {
        lexeme_complain(error, text, end, lexeme, "BADCHAR", "invalid character \"@\"");
        return;
    }
    int base = intended_base(lexeme.start, after);
    const char *code = base == 2 ? "BADNUMBER BINARY" : "BADNUMBER OCTAL";

    lexeme_complain(error, text, end, lexeme, base ? code : "BAREWORD", "invalid bareword \"@\"");
    append_quoting(error->message, ";\nshould be \"$@\" or \"{@}\" or \"@(...)\" or ...",
                   lexeme.start, after);
    if (base) {
        Tcl_AppendToObj(error->message,
                        base == 2 ? " (invalid binary number?)" : " (invalid octal number?)", -1);
    }
}
