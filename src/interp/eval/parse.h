/* The parser: from the text of a script to words and the substitutions in them. */

#ifndef PARSE_H
#define PARSE_H

#include "interp.h"

typedef enum TokenKind {
    /* A word, followed by its parts. */
    TOKEN_WORD,
    /* The same after {*}. */
    TOKEN_EXPANDED_WORD,
    TOKEN_TEXT,
    /* What stands between braces, in which only backslash-newline is special. */
    TOKEN_BRACED,
    TOKEN_BACKSLASH,
    /* What stands between brackets. */
    TOKEN_SCRIPT,
    /* The name after a dollar sign. */
    TOKEN_VARIABLE,
    /* The name of an array, followed by the parts of the key. */
    TOKEN_ELEMENT
} TokenKind;

typedef struct Token {
    const char *start;
    int length;
    /* This token and those that belong to it. */
    int size;
    TokenKind kind;
} Token;

enum { PARSER_INLINE_TOKENS = 16 };

/* The compiler reads the text of a nested script again for each level, so their depth is bounded.
 */
enum { DEEPEST_NESTING = 2000 };

/* The `error` past that depth, or when the C stack runs low. So it may not come again, and must not
 * be remembered with the text. */
extern const char parse_too_deep[];

typedef struct Parser {
    const char *at;
    const char *end;
    Token *tokens;
    int count;
    int capacity;
    int depth;
    /* After a failure: Tcl's message, and the character that it is about. */
    const char *error;
    const char *error_at;
    /* More text could have mended the failure. */
    bool incomplete;
    Token inline_tokens[PARSER_INLINE_TOKENS];
} Parser;

void parser_init(Parser *parser, const char *start, const char *end);
void parser_free(Parser *parser);

typedef struct ParsedCommand {
    const char *start;
    int length;
    int word_count;
} ParsedCommand;

/* Skips space and comments, and says whether anything is left. */
bool parse_finds_command(Parser *parser);

/* Replaces the tokens with those of the next command, which has no words at the end of the text. */
bool parse_command(Parser *parser, ParsedCommand *command);

/* Adds one TOKEN_WORD for the $variable, [script], "string" or {string} at `parser->at`, whatever
 * follows it. A dollar sign that starts no variable gives a word whose one part is TOKEN_TEXT. */
bool parse_operand(Parser *parser);

/* Adds one TOKEN_WORD for all the text, with the substitutions that the TCL_SUBST flags allow.
 * After a failure the word holds the parts that came before it. */
bool parse_template(Parser *parser, int flags);

/* What `info complete` says. */
bool parse_is_complete(const char *start, const char *end);

#endif
