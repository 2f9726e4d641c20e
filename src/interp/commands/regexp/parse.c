/* Parsing a regular expression into a tree. */

#include "lex.h"
#include "thread.h"

#include <stdlib.h>

/* PCRE2 reports 65,535 ranges at most, of which the whole match takes one. */
enum { MOST_NESTING = 250, MOST_NODES = 1 << 19, MOST_GROUPS = 65534 };

typedef struct Parser {
    Lexer lexer;
    Tree *tree;
    /* By number from 1: the groups that a back reference may name, and NULL for the others. */
    Node **groups;
    int group_capacity;
    int nesting;
} Parser;

static void parse_branches(Parser *parser, Node *group);

static void measure(Parser *parser, Node *node)
{
    if (!parser->lexer.error && (!tree_measure(node) || parser->tree->node_count > MOST_NODES)) {
        lex_fail(&parser->lexer, REGEXP_ESPACE);
    }
}

static Node *make_set(Parser *parser, const CharSet *set)
{
    Node *node = tree_add_node(parser->tree, NODE_SET, 0);

    node->set = set;
    return node;
}

static Node *make_character(Parser *parser, int character)
{
    if (!lex_has(&parser->lexer, TCL_REG_NOCASE) ||
        Tcl_UniCharToLower(character) == Tcl_UniCharToUpper(character)) {
        return tree_add_node(parser->tree, NODE_CHARACTER, character);
    }
    CharSet *set = tree_add_set(parser->tree);

    set_add_range(set, character, character, true);
    return make_set(parser, set);
}

static Node *make_constraint(Parser *parser, int constraint)
{
    if (constraint >= AT_WORD_START && !parser->tree->word_set) {
        CharSet *set = tree_add_set(parser->tree);

        set_add_class(set, "\\w");
        parser->tree->word_set = set;
        lex_note(&parser->lexer, NOTE_LOCALE);
    }
    return tree_add_node(parser->tree, NODE_CONSTRAINT, constraint);
}

static Node *make_backref(Parser *parser, int number, const Node *parent)
{
    Node *node = tree_add_node(parser->tree, NODE_BACKREF, number);

    node->first = number <= parser->tree->group_count ? parser->groups[number - 1] : NULL;
    if (!node->first || parent->kind == NODE_LOOKAHEAD) {
        lex_fail(&parser->lexer, REGEXP_ESUBREG);
    }
    return node;
}

static int number_group(Parser *parser)
{
    int count = parser->tree->group_count;

    if (count == MOST_GROUPS) {
        lex_fail(&parser->lexer, REGEXP_ESPACE);
    }
    parser->groups =
        memory_grow(parser->groups, count, &parser->group_capacity, sizeof *parser->groups);
    parser->groups[count] = NULL;
    return ++parser->tree->group_count;
}

/* Leaves the closing parenthesis as the current token. */
static Node *parse_group(Parser *parser, NodeKind kind, int value)
{
    Node *group = tree_add_node(parser->tree, kind, value);

    if (++parser->nesting > MOST_NESTING || !c_stack_has_room(thread_get())) {
        lex_fail(&parser->lexer, REGEXP_ESPACE);
    }
    lex_next(&parser->lexer);
    parse_branches(parser, group);
    if (parser->lexer.token.kind != TOKEN_CLOSE) {
        lex_fail(&parser->lexer, REGEXP_EPAREN);
    }
    parser->nesting--;
    return group;
}

/* Leaves its last token as the current one. NULL if there is no atom here. */
static Node *parse_atom(Parser *parser, const Node *parent)
{
    Lexer *lexer = &parser->lexer;
    Token token = lexer->token;

    switch (token.kind) {
    case TOKEN_CHARACTER:
        return make_character(parser, token.value);
    case TOKEN_CLASS:
    case TOKEN_BRACKET:
        return make_set(parser, lex_set(lexer));
    case TOKEN_CONSTRAINT:
        return make_constraint(parser, token.value);
    case TOKEN_BACKREF:
        return make_backref(parser, token.value, parent);
    case TOKEN_LOOKAHEAD:
        return parse_group(parser, NODE_LOOKAHEAD, token.value);
    case TOKEN_OPEN:
        return parse_group(parser, NODE_GROUP,
                           token.value && parent->kind == NODE_GROUP ? number_group(parser) : 0);
    case TOKEN_CLOSE:
        /* POSIX lets an extended expression close a parenthesis that it never opened. */
        if (lex_has(lexer, TCL_REG_EXTENDED) && !lex_has(lexer, TCL_REG_ADVF)) {
            lex_note(lexer, NOTE_PBOTCH);
            return make_character(parser, ')');
        }
        lex_fail(lexer, REGEXP_EPAREN);
        return NULL;
    default:
        lex_fail(lexer, REGEXP_BADRPT);
        return NULL;
    }
}

static void parse_piece(Parser *parser, Node *branch, const Node *parent)
{
    Lexer *lexer = &parser->lexer;
    Node *piece = parse_atom(parser, parent);

    if (!piece) {
        return;
    }
    lex_next(lexer);
    if (lexer->token.kind == TOKEN_QUANTIFIER && piece->kind != NODE_CONSTRAINT &&
        piece->kind != NODE_LOOKAHEAD) {
        lex_quantifier(lexer, piece);
        lex_next(lexer);
    }
    measure(parser, piece);
    if (piece->most == 0) {
        return;
    }
    if (piece->kind == NODE_GROUP && piece->value) {
        parser->groups[piece->value - 1] = piece;
    }
    tree_adopt(branch, piece);
}

static bool branch_ends(const Parser *parser)
{
    TokenKind kind = parser->lexer.token.kind;

    return kind == TOKEN_END || kind == TOKEN_BAR || (kind == TOKEN_CLOSE && parser->nesting > 0);
}

static void parse_branches(Parser *parser, Node *group)
{
    for (;; lex_next(&parser->lexer)) {
        Node *branch = tree_add_node(parser->tree, NODE_BRANCH, 0);

        lex_note(&parser->lexer, branch_ends(parser) ? NOTE_UNSPEC : 0);
        while (!branch_ends(parser)) {
            parse_piece(parser, branch, group);
        }
        measure(parser, branch);
        tree_adopt(group, branch);
        if (parser->lexer.token.kind != TOKEN_BAR) {
            return;
        }
    }
}

static bool flags_agree(int flags)
{
    if (flags & TCL_REG_QUOTE) {
        return !(flags & (TCL_REG_ADVANCED | TCL_REG_EXPANDED | TCL_REG_NEWLINE));
    }
    return (flags & TCL_REG_ADVANCED) != TCL_REG_ADVF;
}

RegexpError tree_parse(Tree *tree, const char *pattern, int length, int flags)
{
    Parser parser = {.lexer = {.tree = tree, .at = pattern, .end = pattern + length}, .tree = tree};

    *tree = (Tree){.flags = flags};
    if (!flags_agree(flags)) {
        return REGEXP_INVARG;
    }
    tree->root = tree_add_node(tree, NODE_GROUP, 0);
    lex_start(&parser.lexer);
    parse_branches(&parser, tree->root);
    measure(&parser, tree->root);
    if (tree->root->extent.least == 0 && !(tree->notes & NOTE_LOOKAHEAD)) {
        tree->notes |= NOTE_EMPTYMATCH;
    }
    tree->notes |= tree->root->traits & PREFERS_SHORTER ? NOTE_SHORTEST : 0;
    free(parser.groups);
    return parser.lexer.error;
}
