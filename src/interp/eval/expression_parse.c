/* From lexemes to a tree, by operator precedence. Unfinished terms wait on a stack of their own, so
 * nesting costs no C stack. */

#include "expression_lexer.h"

#include <stdlib.h>

/* What has been begun and waits for an operand. */
typedef struct Pending {
    /* The lexeme that it took last. LEXEME_END stands for the whole expression. */
    LexemeKind kind;
    Precedence precedence;
    /* NO_TERM for a parenthesis, the whole, and a colon that follows no question mark. */
    int term;
    int last_operand;
} Pending;

typedef struct Builder {
    Expression *expression;
    SyntaxError *error;
    const char *text;
    const char *end;
    Lexeme lexeme;
    /* The term that has just been completed, or NO_TERM where an operand must come. */
    int operand;
    /* The operand holds a colon that follows no question mark. */
    bool stray_colon;
    Pending *pending;
    int depth;
    int capacity;
} Builder;

static bool complain(Builder *builder, const char *code, const char *complaint)
{
    lexeme_complain(builder->error, builder->text, builder->end, builder->lexeme, code, complaint);
    return false;
}

static bool reject(Builder *builder)
{
    lexeme_reject(builder->error, builder->text, builder->end, builder->lexeme);
    return false;
}

static int add_term(Builder *builder, TermKind kind)
{
    Expression *expression = builder->expression;
    Lexeme lexeme = builder->lexeme;
    Term term = {kind, lexeme.operation, NO_TERM, NO_TERM, NO_TERM, expression->parser.count, NULL};

    if (kind == TERM_LITERAL || kind == TERM_CALL) {
        term.value = value_retain(Tcl_NewStringObj(lexeme.start, lexeme.length));
    }
    if (kind == TERM_LITERAL) {
        number_classify(term.value);
    }
    expression->terms =
        memory_grow(expression->terms, expression->count, &expression->capacity, sizeof term);
    expression->terms[expression->count] = term;
    return expression->count++;
}

static Pending *innermost(const Builder *builder)
{
    return &builder->pending[builder->depth - 1];
}

/* Hands the completed operand, if there is one, to the innermost pending term. */
static void attach_operand(Builder *builder)
{
    Pending *pending = innermost(builder);
    Term *terms = builder->expression->terms;

    if (pending->term != NO_TERM && builder->operand != NO_TERM) {
        *(pending->last_operand == NO_TERM ? &terms[pending->term].first
                                           : &terms[pending->last_operand].next) = builder->operand;
        pending->last_operand = builder->operand;
        terms[builder->operand].parent = pending->term;
    }
    builder->operand = NO_TERM;
}

static bool begin(Builder *builder, int term)
{
    builder->pending =
        memory_grow(builder->pending, builder->depth, &builder->capacity, sizeof(Pending));
    builder->pending[builder->depth++] =
        (Pending){builder->lexeme.kind, builder->lexeme.precedence, term, NO_TERM};
    attach_operand(builder);
    return true;
}

static bool finish(Builder *builder)
{
    int term = innermost(builder)->term;

    if (term != NO_TERM) {
        attach_operand(builder);
        builder->operand = term;
    }
    builder->depth--;
    return true;
}

/* Goes on with the innermost term after a colon or a comma. */
static bool separate(Builder *builder)
{
    attach_operand(builder);
    innermost(builder)->kind = builder->lexeme.kind;
    return true;
}

static bool read_word(Builder *builder)
{
    Parser *parser = &builder->expression->parser;
    Lexeme *lexeme = &builder->lexeme;
    int word = parser->count;

    builder->operand = add_term(builder, TERM_WORD);
    parser->at = lexeme->start;
    if (!parse_operand(parser)) {
        lexeme->start = parser->error_at;
        lexeme->length = parser->incomplete && parser->error_at < builder->end;
        return complain(builder, parser->incomplete ? "UNBALANCED" : NULL, parser->error);
    }
    if (*lexeme->start == '$' && parser->tokens[word + 1].kind == TOKEN_TEXT) {
        return reject(builder);
    }
    lexeme->length = (int)(parser->at - lexeme->start);
    return true;
}

static bool begin_call(Builder *builder)
{
    Lexeme name = builder->lexeme;

    begin(builder, add_term(builder, TERM_CALL));
    builder->lexeme = lexeme_read(name.start + name.length, builder->end);
    return true;
}

static bool is_bracket(LexemeKind kind)
{
    return kind == LEXEME_OPEN || kind == LEXEME_FUNCTION || kind == LEXEME_COMMA;
}

static bool complain_of_no_operand(Builder *builder)
{
    static const struct {
        LexemeKind before;
        LexemeKind found;
        const char *code;
        const char *complaint;
    } cases[] = {
        {LEXEME_END, LEXEME_END, "EMPTY", "empty expression"},
        {LEXEME_END, LEXEME_CLOSE, "UNBALANCED", "unbalanced close paren"},
        {LEXEME_OPEN, LEXEME_CLOSE, "EMPTY", "empty subexpression at"},
        {LEXEME_OPEN, LEXEME_END, "UNBALANCED", "unbalanced open paren"},
        {LEXEME_FUNCTION, LEXEME_END, "UNBALANCED", "unbalanced open paren"},
        {LEXEME_FUNCTION, LEXEME_COMMA, "UNBALANCED", "missing function argument at"},
        {LEXEME_COMMA, LEXEME_CLOSE, "MISSING", "missing function argument at"},
        {LEXEME_COMMA, LEXEME_END, "MISSING", "missing function argument at"},
    };

    for (int i = 0; i < COUNT_OF(cases); i++) {
        if (cases[i].before == innermost(builder)->kind && cases[i].found == builder->lexeme.kind) {
            return complain(builder, cases[i].code, cases[i].complaint);
        }
    }
    return complain(builder, "MISSING", "missing operand at");
}

static bool expect_operand(Builder *builder)
{
    Lexeme *lexeme = &builder->lexeme;

    if (lexeme->precedence == PRECEDENCE_SUM) {
        lexeme->kind = LEXEME_UNARY;
        lexeme->precedence = PRECEDENCE_UNARY;
        lexeme->operation = lexeme->operation == OPERATOR_ADD ? OPERATOR_PLUS : OPERATOR_NEGATE;
    }
    switch (lexeme->kind) {
    case LEXEME_LITERAL:
        builder->operand = add_term(builder, TERM_LITERAL);
        return true;
    case LEXEME_WORD:
        return read_word(builder);
    case LEXEME_FUNCTION:
        return begin_call(builder);
    case LEXEME_OPEN:
        return begin(builder, NO_TERM);
    case LEXEME_UNARY:
        return begin(builder, add_term(builder, TERM_UNARY));
    default:
        return lexeme->kind == LEXEME_CLOSE && innermost(builder)->kind == LEXEME_FUNCTION
                   ? finish(builder)
                   : complain_of_no_operand(builder);
    }
}

/* Whether the operand between a pending term and the lexeme belongs to the former. */
static bool binds_first(const Pending *pending, const Lexeme *lexeme)
{
    if (pending->precedence != lexeme->precedence) {
        return pending->precedence > lexeme->precedence;
    }
    if (pending->precedence == PRECEDENCE_CHOICE) {
        return pending->kind == LEXEME_COLON && lexeme->kind == LEXEME_COLON;
    }
    return pending->precedence != PRECEDENCE_POWER && pending->precedence != PRECEDENCE_NONE;
}

static bool finish_tighter_terms(Builder *builder)
{
    while (!builder->stray_colon && binds_first(innermost(builder), &builder->lexeme)) {
        const Pending *pending = innermost(builder);

        if (pending->kind == LEXEME_QUESTION) {
            return complain(builder, "MISSING", "missing operator \":\" at");
        }
        builder->stray_colon = pending->term == NO_TERM;
        finish(builder);
    }
    return true;
}

static bool check_context(Builder *builder)
{
    LexemeKind around = innermost(builder)->kind;
    LexemeKind found = builder->lexeme.kind;

    if (found == LEXEME_END && is_bracket(around) &&
        !(around == LEXEME_COMMA && builder->stray_colon)) {
        return complain(builder, "UNBALANCED", "unbalanced open paren");
    }
    if (found == LEXEME_CLOSE && around == LEXEME_END) {
        return complain(builder, "UNBALANCED", "unbalanced close paren");
    }
    if (found == LEXEME_COMMA && (around == LEXEME_END || around == LEXEME_OPEN)) {
        return complain(builder, "SURPRISE", "unexpected \",\" outside function argument list");
    }
    if (builder->stray_colon) {
        return complain(builder, "SURPRISE", "unexpected operator \":\" without preceding \"?\"");
    }
    return true;
}

static bool expect_operator(Builder *builder)
{
    if (builder->lexeme.kind < LEXEME_BINARY) {
        return complain(builder, "MISSING", "missing operator at");
    }
    if (!finish_tighter_terms(builder) || !check_context(builder)) {
        return false;
    }
    switch (builder->lexeme.kind) {
    case LEXEME_BINARY:
        return begin(builder, add_term(builder, TERM_BINARY));
    case LEXEME_AND:
        return begin(builder, add_term(builder, TERM_AND));
    case LEXEME_OR:
        return begin(builder, add_term(builder, TERM_OR));
    case LEXEME_QUESTION:
        return begin(builder, add_term(builder, TERM_CHOICE));
    case LEXEME_COLON:
        return innermost(builder)->kind == LEXEME_QUESTION ? separate(builder)
                                                           : begin(builder, NO_TERM);
    case LEXEME_COMMA:
        return separate(builder);
    default:
        return finish(builder);
    }
}

static bool take_lexeme(Builder *builder)
{
    builder->lexeme = lexeme_read(builder->lexeme.start + builder->lexeme.length, builder->end);
    if (builder->lexeme.kind < LEXEME_LITERAL) {
        return reject(builder);
    }
    return builder->operand == NO_TERM ? expect_operand(builder) : expect_operator(builder);
}

bool expression_parse(Expression *expression, const char *start, int length, SyntaxError *error)
{
    Builder builder = {
        expression, error, start, start + length, {LEXEME_END, .start = start}, .operand = NO_TERM};
    bool valid = true;

    parser_init(&expression->parser, builder.text, builder.end);
    expression->terms = NULL;
    expression->count = expression->capacity = 0;
    begin(&builder, NO_TERM);
    while (valid && builder.depth > 0) {
        valid = take_lexeme(&builder);
    }
    expression->root = builder.operand;
    free(builder.pending);
    return valid;
}

void expression_free(Expression *expression)
{
    for (int i = 0; i < expression->count; i++) {
        value_assign(&expression->terms[i].value, NULL);
    }
    free(expression->terms);
    parser_free(&expression->parser);
}
