/* From the text of an expression to a tree. */

#ifndef EXPRESSION_PARSE_H
#define EXPRESSION_PARSE_H

#include "arithmetic.h"
#include "parse.h"

typedef enum TermKind {
    /* A number or a boolean word; `value` has the string as it was typed. */
    TERM_LITERAL,
    /* What parse_operand read; `token` is the index of its TOKEN_WORD. */
    TERM_WORD,
    TERM_UNARY,
    TERM_BINARY,
    TERM_AND,
    TERM_OR,
    /* condition ? then : otherwise */
    TERM_CHOICE,
    /* `value` is the name of the function. */
    TERM_CALL
} TermKind;

enum { NO_TERM = -1 };

typedef struct Term {
    TermKind kind;
    Operator operation;
    /* Indices of the term's parent, of its first operand or argument, and of the parent's next. */
    int parent;
    int first;
    int next;
    int token;
    Tcl_Obj *value;
} Term;

typedef struct Expression {
    Parser parser;
    Term *terms;
    int count;
    int capacity;
    int root;
} Expression;

/* What Tcl reports for a wrong expression. The owner releases the three values. */
typedef struct SyntaxError {
    Tcl_Obj *message;
    Tcl_Obj *code;
    /* What follows the message in the error trace, from its newline on. */
    Tcl_Obj *note;
} SyntaxError;

/* The tree points into the text. Call expression_free afterwards, whatever this returns. */
bool expression_parse(Expression *expression, const char *start, int length, SyntaxError *error);
void expression_free(Expression *expression);

#endif
