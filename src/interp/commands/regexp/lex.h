/* The tokens of Tcl's four syntaxes of regular expressions. */

#ifndef REGEXP_LEX_H
#define REGEXP_LEX_H

#include "tree.h"

typedef enum TokenKind {
    /* Only before the first token. */
    TOKEN_START,
    /* Also after an error. */
    TOKEN_END,
    TOKEN_BAR,
    TOKEN_CLOSE,
    /* `value` says whether it captures. */
    TOKEN_OPEN,
    /* In these four, `value` is that of the node. */
    TOKEN_LOOKAHEAD,
    TOKEN_CHARACTER,
    TOKEN_CONSTRAINT,
    TOKEN_BACKREF,
    /* `value` is the letter after the backslash, or '.'. */
    TOKEN_CLASS,
    /* The lexer stands after the opening bracket. */
    TOKEN_BRACKET,
    /* `value` is *, + or ?, or a brace whose bounds are still to be read. */
    TOKEN_QUANTIFIER
} TokenKind;

typedef struct Token {
    TokenKind kind;
    int value;
} Token;

typedef struct Lexer {
    Tree *tree;
    const char *at;
    const char *end;
    Token token;
    /* The first error is the one that counts. */
    RegexpError error;
} Lexer;

/* Reads the director and the options that a pattern may begin with, and then the first token. */
void lex_start(Lexer *lexer);
void lex_next(Lexer *lexer);
/* Ends the reading, and returns the token that says so. */
Token lex_fail(Lexer *lexer, RegexpError error);
/* Moves past `text` if that comes next. */
bool lex_accept(Lexer *lexer, const char *text);

/* Reads the rest of a TOKEN_QUANTIFIER into the piece. */
void lex_quantifier(Lexer *lexer, Node *piece);
/* Reads what follows a backslash in an advanced expression. */
Token lex_escape(Lexer *lexer);
/* The set for a TOKEN_CLASS, or for a TOKEN_BRACKET, whose rest it reads. */
const CharSet *lex_set(Lexer *lexer);

static inline bool lex_has(const Lexer *lexer, int flag)
{
    return lexer->tree->flags & flag;
}

static inline void lex_note(Lexer *lexer, unsigned notes)
{
    lexer->tree->notes |= notes;
}

#endif
