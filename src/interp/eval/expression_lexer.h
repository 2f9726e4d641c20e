/* The lexemes of an expression, and the messages about a wrong one. */

#ifndef EXPRESSION_LEXER_H
#define EXPRESSION_LEXER_H

#include "expression_parse.h"

typedef enum LexemeKind {
    LEXEME_INVALID,
    /* Half of an operator. */
    LEXEME_INCOMPLETE,
    LEXEME_BAREWORD,

    /* These start an operand. */
    LEXEME_LITERAL,
    /* The first character of what parse_operand reads. */
    LEXEME_WORD,
    /* The name of a function, which an open parenthesis follows. */
    LEXEME_FUNCTION,
    LEXEME_OPEN,
    LEXEME_UNARY,

    /* These follow an operand, though a plus or a minus may also start one. */
    LEXEME_BINARY,
    LEXEME_AND,
    LEXEME_OR,
    LEXEME_QUESTION,
    LEXEME_COLON,
    LEXEME_COMMA,
    LEXEME_CLOSE,
    LEXEME_END
} LexemeKind;

/* How tightly an operator binds. */
typedef enum Precedence {
    PRECEDENCE_NONE,
    PRECEDENCE_CHOICE,
    PRECEDENCE_OR,
    PRECEDENCE_AND,
    PRECEDENCE_BIT_OR,
    PRECEDENCE_BIT_XOR,
    PRECEDENCE_BIT_AND,
    PRECEDENCE_EQUALITY,
    PRECEDENCE_ORDER,
    PRECEDENCE_SHIFT,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_POWER,
    PRECEDENCE_UNARY
} Precedence;

typedef struct Lexeme {
    LexemeKind kind;
    Precedence precedence;
    Operator operation;
    const char *start;
    int length;
} Lexeme;

/* The lexeme after any white space at `at`. */
Lexeme lexeme_read(const char *at, const char *end);

/* Fills in `error` about `place` in the text. `code` follows TCL PARSE EXPR, or is NULL for none.
 * A complaint that ends in " at" gets a mark before the place. */
void lexeme_complain(SyntaxError *error, const char *text, const char *end, Lexeme place,
                     const char *code, const char *complaint);
/* The same for a lexeme that has no meaning anywhere. */
void lexeme_reject(SyntaxError *error, const char *text, const char *end, Lexeme lexeme);

#endif
