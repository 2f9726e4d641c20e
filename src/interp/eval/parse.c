/* The parser: the twelve rules of the Tcl manual page. */

#include "parse.h"

#include "text.h"

#include <stdlib.h>

const char parse_too_deep[] = "too many nested compilations (infinite loop?)";

enum {
    SPACE = 1,
    COMMAND_END = 2,
    SUBSTITUTION = 4,
    QUOTE = 8,
    CLOSE_PARENTHESIS = 16,
    CLOSE_BRACKET = 32
};

static const uint8_t classes[256] = {
    [' '] = SPACE,        ['\t'] = SPACE,        ['\v'] = SPACE,      ['\f'] = SPACE,
    ['\r'] = SPACE,       ['\n'] = COMMAND_END,  [';'] = COMMAND_END, ['$'] = SUBSTITUTION,
    ['['] = SUBSTITUTION, ['\\'] = SUBSTITUTION, ['"'] = QUOTE,       [')'] = CLOSE_PARENTHESIS,
    [']'] = CLOSE_BRACKET};

static bool parse_parts(Parser *parser, int stops, int substitutions);
static bool parse_words(Parser *parser, int ends, ParsedCommand *command);

void parser_init(Parser *parser, const char *start, const char *end)
{
    parser->at = start;
    parser->end = end;
    parser->tokens = parser->inline_tokens;
    parser->count = 0;
    parser->capacity = PARSER_INLINE_TOKENS;
    parser->depth = 0;
    parser->error = NULL;
    parser->error_at = NULL;
    parser->incomplete = false;
}

void parser_free(Parser *parser)
{
    if (parser->tokens != parser->inline_tokens) {
        free(parser->tokens);
    }
}

static bool fail(Parser *parser, const char *message, const char *at, bool incomplete)
{
    parser->error = message;
    parser->error_at = at;
    parser->incomplete = incomplete;
    return false;
}

static bool at_class(const Parser *parser, int wanted)
{
    return parser->at < parser->end && (classes[(uint8_t)*parser->at] & wanted);
}

static bool at_character(const Parser *parser, char wanted)
{
    return parser->at < parser->end && *parser->at == wanted;
}

static bool is_continuation(const Parser *parser, const char *at)
{
    return parser->end - at >= 2 && at[0] == '\\' && at[1] == '\n';
}

static int add_token(Parser *parser, TokenKind kind, const char *start, const char *end)
{
    if (parser->count == parser->capacity) {
        size_t size = (size_t)parser->count * sizeof(Token);
        Token *tokens = memcpy(memory_allocate(2 * size), parser->tokens, size);

        parser_free(parser);
        parser->tokens = tokens;
        parser->capacity *= 2;
    }
    parser->tokens[parser->count] = (Token){start, (int)(end - start), 1, kind};
    return parser->count++;
}

static void close_word(Parser *parser, int index)
{
    Token *word = &parser->tokens[index];

    word->length = (int)(parser->at - word->start);
    word->size = parser->count - index;
}

static void skip_space(Parser *parser)
{
    for (;;) {
        if (at_class(parser, SPACE)) {
            parser->at++;
        } else if (is_continuation(parser, parser->at)) {
            parser->at += 2;
            parser->incomplete = parser->at == parser->end;
        } else {
            return;
        }
    }
}

static void skip_comment(Parser *parser)
{
    while (parser->at < parser->end && *parser->at != '\n') {
        if (*parser->at == '\\' && parser->end - parser->at >= 2) {
            parser->incomplete = parser->at[1] == '\n' && parser->end - parser->at == 2;
            parser->at++;
        }
        parser->at++;
    }
}

static void skip_to_command(Parser *parser)
{
    for (;;) {
        skip_space(parser);
        if (at_class(parser, COMMAND_END)) {
            parser->at++;
        } else if (at_character(parser, '#')) {
            skip_comment(parser);
        } else {
            return;
        }
    }
}

static bool descend(Parser *parser)
{
    if (++parser->depth > DEEPEST_NESTING || !c_stack_has_room(thread_get())) {
        return fail(parser, parse_too_deep, parser->at, false);
    }
    return true;
}

static bool parse_script(Parser *parser)
{
    const char *open = parser->at++;
    int count = parser->count;
    ParsedCommand command;

    if (!descend(parser)) {
        return false;
    }
    while (!at_character(parser, ']')) {
        if (parser->at == parser->end) {
            return fail(parser, "missing close-bracket", open, true);
        }
        if (!parse_words(parser, COMMAND_END | CLOSE_BRACKET, &command)) {
            return false;
        }
        parser->count = count;
    }
    parser->depth--;
    add_token(parser, TOKEN_SCRIPT, open + 1, parser->at++);
    return true;
}

static const char *end_of_name(const char *at, const char *end)
{
    while (at < end) {
        char letter = (char)(*at | ' ');

        if ((letter >= 'a' && letter <= 'z') || (*at >= '0' && *at <= '9') || *at == '_') {
            at++;
        } else if (*at == ':' && end - at >= 2 && at[1] == ':') {
            while (at < end && *at == ':') {
                at++;
            }
        } else {
            break;
        }
    }
    return at;
}

static bool parse_element(Parser *parser, const char *name)
{
    const char *open = parser->at++;
    int index = add_token(parser, TOKEN_ELEMENT, name, open);

    if (!descend(parser) || !parse_parts(parser, CLOSE_PARENTHESIS, TCL_SUBST_ALL)) {
        return false;
    }
    if (parser->at == parser->end) {
        return fail(parser, "missing )", open, true);
    }
    parser->depth--;
    parser->at++;
    parser->tokens[index].size = parser->count - index;
    return true;
}

static bool parse_variable(Parser *parser)
{
    const char *name = ++parser->at;

    if (at_character(parser, '{')) {
        const char *close = memchr(name, '}', (size_t)(parser->end - name));

        if (!close) {
            return fail(parser, "missing close-brace for variable name", name, true);
        }
        add_token(parser, TOKEN_VARIABLE, name + 1, close);
        parser->at = close + 1;
        return true;
    }
    parser->at = end_of_name(name, parser->end);
    if (at_character(parser, '(')) {
        return parse_element(parser, name);
    }
    if (parser->at == name) {
        add_token(parser, TOKEN_TEXT, name - 1, name);
    } else {
        add_token(parser, TOKEN_VARIABLE, name, parser->at);
    }
    return true;
}

static void parse_backslash(Parser *parser)
{
    char decoded[UTF_LONGEST];
    int length = 1;

    if (parser->end - parser->at > 1) {
        utf_backslash(parser->at, parser->end, &length, decoded);
    }
    add_token(parser, length > 1 ? TOKEN_BACKSLASH : TOKEN_TEXT, parser->at, parser->at + length);
    parser->at += length;
}

static void parse_text(Parser *parser, int stops)
{
    const char *start = parser->at;
    const char *at = start + 1;

    while (at < parser->end && !(classes[(uint8_t)*at] & (stops | SUBSTITUTION))) {
        at++;
    }
    add_token(parser, TOKEN_TEXT, start, at);
    parser->at = at;
}

static bool parse_part(Parser *parser, int stops, int substitutions)
{
    if (*parser->at == '$' && (substitutions & TCL_SUBST_VARIABLES)) {
        return parse_variable(parser);
    }
    if (*parser->at == '[' && (substitutions & TCL_SUBST_COMMANDS)) {
        return parse_script(parser);
    }
    if (*parser->at == '\\' && (substitutions & TCL_SUBST_BACKSLASHES)) {
        parse_backslash(parser);
    } else {
        parse_text(parser, stops);
    }
    return true;
}

/* After a failure, only the parts that were whole remain. */
static bool parse_parts(Parser *parser, int stops, int substitutions)
{
    while (parser->at < parser->end && !at_class(parser, stops)) {
        int count = parser->count;

        if ((stops & SPACE) && is_continuation(parser, parser->at)) {
            break;
        }
        if (!parse_part(parser, stops, substitutions)) {
            parser->count = count;
            return false;
        }
    }
    return true;
}

static bool parse_quoted(Parser *parser)
{
    const char *open = parser->at++;

    if (!parse_parts(parser, QUOTE, TCL_SUBST_ALL)) {
        return false;
    }
    if (parser->at == parser->end) {
        return fail(parser, "missing \"", open, true);
    }
    parser->at++;
    return true;
}

/* Whether some line has an open brace after what looks like the start of a comment. */
static bool has_brace_in_comment(const char *at, const char *end)
{
    bool in_comment = false;

    for (at++; at < end; at++) {
        if (*at == '{' && in_comment) {
            return true;
        }
        if (*at == '\n') {
            in_comment = false;
        } else if (*at == '#' && (at[-1] == '\n' || (classes[(uint8_t)at[-1]] & SPACE))) {
            in_comment = true;
        }
    }
    return false;
}

static bool parse_braced(Parser *parser)
{
    const char *open = parser->at;
    int depth = 1;

    for (const char *at = open + 1; at < parser->end; at++) {
        if (*at == '{') {
            depth++;
        } else if (*at == '\\') {
            at += parser->end - at > 1;
        } else if (*at == '}' && --depth == 0) {
            add_token(parser, TOKEN_BRACED, open + 1, at);
            parser->at = at + 1;
            return true;
        }
    }
    return fail(parser,
                has_brace_in_comment(open, parser->end)
                    ? "missing close-brace: possible unbalanced brace in comment"
                    : "missing close-brace",
                open, true);
}

static bool ends_word(const Parser *parser, const char *at, int ends)
{
    return at == parser->end || (classes[(uint8_t)*at] & (ends | SPACE)) ||
           is_continuation(parser, at);
}

static bool parse_word(Parser *parser, int ends)
{
    int index = add_token(parser, TOKEN_WORD, parser->at, parser->at);

    if (parser->end - parser->at > 3 && memcmp(parser->at, "{*}", 3) == 0 &&
        !ends_word(parser, parser->at + 3, ends)) {
        parser->tokens[index].kind = TOKEN_EXPANDED_WORD;
        parser->at += 3;
    }
    char first = *parser->at;
    bool parsed = first == '{'   ? parse_braced(parser)
                  : first == '"' ? parse_quoted(parser)
                                 : parse_parts(parser, ends | SPACE, TCL_SUBST_ALL);

    if (parsed && !ends_word(parser, parser->at, ends)) {
        return fail(parser,
                    first == '{' ? "extra characters after close-brace"
                                 : "extra characters after close-quote",
                    parser->at, false);
    }
    close_word(parser, index);
    return parsed;
}

static bool parse_words(Parser *parser, int ends, ParsedCommand *command)
{
    skip_to_command(parser);
    *command = (ParsedCommand){.start = parser->at};
    while (parser->at < parser->end && !at_class(parser, ends)) {
        if (!parse_word(parser, ends)) {
            return false;
        }
        command->word_count++;
        skip_space(parser);
    }
    command->length = (int)(parser->at - command->start);
    return true;
}

bool parse_finds_command(Parser *parser)
{
    skip_to_command(parser);
    return parser->at < parser->end;
}

bool parse_command(Parser *parser, ParsedCommand *command)
{
    parser->count = 0;
    return parse_words(parser, COMMAND_END, command);
}

bool parse_operand(Parser *parser)
{
    int index = add_token(parser, TOKEN_WORD, parser->at, parser->at);
    char first = *parser->at;
    bool parsed = first == '{'   ? parse_braced(parser)
                  : first == '"' ? parse_quoted(parser)
                                 : parse_part(parser, 0, TCL_SUBST_ALL);

    close_word(parser, index);
    return parsed;
}

bool parse_template(Parser *parser, int flags)
{
    int index = add_token(parser, TOKEN_WORD, parser->at, parser->at);
    bool parsed = parse_parts(parser, 0, flags);

    close_word(parser, index);
    return parsed;
}

bool parse_is_complete(const char *start, const char *end)
{
    Parser parser;
    ParsedCommand command;

    parser_init(&parser, start, end);
    while (parse_command(&parser, &command) && command.word_count > 0) {
    }
    parser_free(&parser);
    return !parser.incomplete;
}

int Tcl_CommandComplete(const char *script)
{
    return parse_is_complete(script, script + strlen(script));
}
