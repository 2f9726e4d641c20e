/* Compiling expressions. Whatever is true or false becomes jumps, and the rest arithmetic. */

#include "compiler.h"

#include "expression_parse.h"

#include <math.h>

typedef struct Tree {
    Compiler *compiler;
    Expression expression;
    /* Then a variable must be read in its turn, and not when it is used. */
    bool runs_commands;
} Tree;

typedef struct Function {
    const char *name;
    MathFunction function;
    int arguments;
} Function;

static const Function functions[] = {
    {"abs", MATH_ABS, 1},  {"double", MATH_DOUBLE, 1}, {"int", MATH_INT, 1},
    {"wide", MATH_INT, 1}, {"entier", MATH_INT, 1},    {"round", MATH_ROUND, 1},
    {"min", MATH_MIN, 2},  {"max", MATH_MAX, 2},       {"sqrt", MATH_SQRT, 1},
    {"sin", MATH_SIN, 1},  {"cos", MATH_COS, 1},       {"exp", MATH_EXP, 1},
    {"log", MATH_LOG, 1},  {"floor", MATH_FLOOR, 1},   {"ceil", MATH_CEIL, 1},
};

static void compile_term_to(Tree *tree, const Term *term, Operand destination);
static void compile_test(Tree *tree, const Term *term, bool sense, Label *label);

static const Function *find_function(const char *name)
{
    for (int index = 0; index < COUNT_OF(functions); index++) {
        if (strcmp(functions[index].name, name) == 0) {
            return &functions[index];
        }
    }
    return NULL;
}

bool compile_knows_function(const char *name)
{
    return find_function(name) != NULL;
}

static const Term *term_at(const Tree *tree, int index)
{
    return index == NO_TERM ? NULL : &tree->expression.terms[index];
}

static const Token *term_word(const Tree *tree, const Term *term)
{
    return &tree->expression.parser.tokens[term->token];
}

/* A number does without its string if it would be given the same one again. */
static Operand compile_literal(Compiler *compiler, Tcl_Obj *value)
{
    if (number_classify(value) != NUMBER_INTEGER ||
        (value_string(value)[0] == '0' && value->length > 1)) {
        return constant_value(compiler, value);
    }
    return constant_integer(compiler, value->internalRep.wideValue);
}

static Operand compile_term(Tree *tree, const Term *term)
{
    if (term->kind == TERM_LITERAL) {
        return compile_literal(tree->compiler, term->value);
    }
    if (term->kind == TERM_WORD) {
        return compile_word(tree->compiler, term_word(tree, term));
    }
    Operand temporary = temporary_new(tree->compiler, 1);

    compile_term_to(tree, term, temporary);
    return temporary;
}

static bool is_plain(const Tree *tree, const Term *term)
{
    const Token *word = term->kind == TERM_WORD ? term_word(tree, term) : NULL;

    return term->kind == TERM_LITERAL || (word && !tokens_run_commands(word, word + word->size));
}

/* The last of the operands after `term` that may run a command, or NULL. */
static const Term *last_to_run_commands(const Tree *tree, const Term *term)
{
    const Term *last = NULL;

    while (tree->runs_commands && term && (term = term_at(tree, term->next))) {
        last = is_plain(tree, term) ? last : term;
    }
    return last;
}

/* For an operand that others follow. */
static Operand compile_operand(Tree *tree, const Term *term)
{
    Operand operand = compile_term(tree, term);

    return last_to_run_commands(tree, term) ? operand_settle(tree->compiler, operand) : operand;
}

/* For the operand of arithmetic, whose string nothing can see. */
static Operand compile_number(Tree *tree, const Term *term)
{
    NumberKind kind = term->kind == TERM_LITERAL ? number_classify(term->value) : NUMBER_NONE;

    if (kind == NUMBER_INTEGER) {
        return constant_integer(tree->compiler, term->value->internalRep.wideValue);
    }
    if (kind == NUMBER_DOUBLE && !isnan(term->value->internalRep.doubleValue)) {
        return constant_double(tree->compiler, term->value->internalRep.doubleValue);
    }
    return compile_operand(tree, term);
}

static bool is_comparison(const Term *term)
{
    return term->kind == TERM_BINARY && term->operation >= OPERATOR_LESS;
}

static bool is_test(const Term *term)
{
    return is_comparison(term) || term->kind == TERM_AND || term->kind == TERM_OR ||
           (term->kind == TERM_UNARY && term->operation == OPERATOR_NOT);
}

/* A chain such as `a + b - c` leans to the left, and may be as long as a list that was joined. So
 * it is compiled in a loop, from the innermost operator outwards. */
static const Term *start_of_chain(const Tree *tree, const Term *term)
{
    for (const Term *left;
         (left = term_at(tree, term->first))->kind == term->kind && !is_comparison(left);) {
        term = left;
    }
    return term;
}

static const Term *right_operand(const Tree *tree, const Term *term)
{
    return term_at(tree, term_at(tree, term->first)->next);
}

static void compile_binary(Tree *tree, const Term *term, Operand destination)
{
    static const Opcode opcodes[] = {
        [OPERATOR_ADD] = OP_ADD,
        [OPERATOR_SUBTRACT] = OP_SUBTRACT,
        [OPERATOR_MULTIPLY] = OP_MULTIPLY,
        [OPERATOR_DIVIDE] = OP_DIVIDE,
        [OPERATOR_REMAINDER] = OP_REMAINDER,
        [OPERATOR_POWER] = OP_BINARY,
        [OPERATOR_SHIFT_LEFT] = OP_SHIFT_LEFT,
        [OPERATOR_SHIFT_RIGHT] = OP_SHIFT_RIGHT,
        [OPERATOR_BIT_AND] = OP_BIT_AND,
        [OPERATOR_BIT_OR] = OP_BIT_OR,
        [OPERATOR_BIT_XOR] = OP_BIT_XOR,
    };
    const Term *link = start_of_chain(tree, term);
    Operand so_far = link == term ? NO_OPERAND : temporary_new(tree->compiler, 1);
    int temporaries = tree->compiler->temporaries;

    for (Operand left = compile_number(tree, term_at(tree, link->first));; left = so_far) {
        emit(tree->compiler,
             (Instruction){(uint16_t)opcodes[link->operation], (uint16_t)link->operation,
                           .a = link == term ? destination : so_far, .b = left,
                           .c = compile_number(tree, right_operand(tree, link))});
        if (link == term) {
            return;
        }
        tree->compiler->temporaries = temporaries;
        link = term_at(tree, link->parent);
    }
}

static void compile_unary(Tree *tree, const Term *term, Operand destination)
{
    emit(tree->compiler, (Instruction){OP_UNARY, (uint16_t)term->operation, .a = destination,
                                       .b = compile_number(tree, term_at(tree, term->first))});
}

/* A new value. */
static Tcl_Obj *function_command(const Term *call)
{
    Tcl_Obj *name = Tcl_NewStringObj("tcl::mathfunc::", -1);

    Tcl_AppendObjToObj(name, call->value);
    return name;
}

/* NULL unless the call is of a function that the machine knows, and that is still the built-in. */
static const Function *resolve_function(Compiler *compiler, const Term *call)
{
    const Function *known = find_function(value_string(call->value));

    if (!known) {
        return NULL;
    }
    Tcl_Obj *name = value_retain(function_command(call));
    const Builtin *builtin = inline_resolve(compiler, name, "::tcl::mathfunc");

    value_release(name);
    return builtin && strcmp(builtin->name, known->name) == 0 ? known : NULL;
}

static void compile_call(Tree *tree, const Term *term, Operand destination)
{
    Compiler *compiler = tree->compiler;
    const Function *known = resolve_function(compiler, term);
    const Term *argument = term_at(tree, term->first);
    const Term *last = last_to_run_commands(tree, argument);
    Instruction call = {OP_INVOKE, .a = destination};
    int pending = compiler->pending.count;

    pending_add(compiler, constant_value(compiler, function_command(term)));
    for (; argument; argument = term_at(tree, argument->next)) {
        last = argument == last ? NULL : last;
        call.c = compile_term(tree, argument);
        call.c = last ? operand_settle(compiler, call.c) : call.c;
        pending_add(compiler, call.c);
    }
    if (known && known->arguments == compiler->pending.count - pending - 1) {
        call.opcode = OP_MATH;
        call.variant = (uint16_t)known->function;
        call.b = compiler->pending.items[pending + 1];
    }
    call.d = site_from_pending(compiler, pending);
    emit(compiler, call);
}

typedef void TermCompiler(Tree *tree, const Term *term, Operand destination);

static void compile_choice(Tree *tree, const Term *term, Operand destination, TermCompiler *branch)
{
    const Term *condition = term_at(tree, term->first);
    const Term *then = term_at(tree, condition->next);
    Label otherwise = {0};
    Label end = {0};

    compile_test(tree, condition, false, &otherwise);
    branch(tree, then, destination);
    emit_goto(tree->compiler, &end);
    label_place(tree->compiler, &otherwise);
    branch(tree, term_at(tree, then->next), destination);
    label_place(tree->compiler, &end);
}

static void compile_truth(Tree *tree, const Term *term, Operand destination)
{
    Label otherwise = {0};

    compile_test(tree, term, false, &otherwise);
    emit_truth(tree->compiler, destination, &otherwise);
}

static void compile_term_to(Tree *tree, const Term *term, Operand destination)
{
    int temporaries = tree->compiler->temporaries;

    if (!compile_has_room(tree->compiler)) {
        return;
    }
    if (term->kind == TERM_UNARY) {
        compile_unary(tree, term, destination);
    } else if (is_test(term)) {
        compile_truth(tree, term, destination);
    } else if (term->kind == TERM_BINARY) {
        compile_binary(tree, term, destination);
    } else if (term->kind == TERM_CALL) {
        compile_call(tree, term, destination);
    } else if (term->kind == TERM_CHOICE) {
        compile_choice(tree, term, destination, compile_term_to);
    } else {
        emit_move(tree->compiler, destination, compile_term(tree, term));
    }
    tree->compiler->temporaries = temporaries;
}

/* The opcode's fast path sees no NaN, so it may test the opposite when `sense` is false. */
static Opcode comparison_opcode(Operator operation, bool sense)
{
    static const Opcode opcodes[][2] = {
        [OPERATOR_LESS] = {OP_IF_GREATER_OR_EQUAL, OP_IF_LESS},
        [OPERATOR_GREATER] = {OP_IF_LESS_OR_EQUAL, OP_IF_GREATER},
        [OPERATOR_LESS_OR_EQUAL] = {OP_IF_GREATER, OP_IF_LESS_OR_EQUAL},
        [OPERATOR_GREATER_OR_EQUAL] = {OP_IF_LESS, OP_IF_GREATER_OR_EQUAL},
        [OPERATOR_EQUAL] = {OP_IF_NOT_EQUAL, OP_IF_EQUAL},
        [OPERATOR_NOT_EQUAL] = {OP_IF_EQUAL, OP_IF_NOT_EQUAL},
        [OPERATOR_STRING_EQUAL] = {OP_IF_SAME_TEXT, OP_IF_SAME_TEXT},
        [OPERATOR_STRING_NOT_EQUAL] = {OP_IF_SAME_TEXT, OP_IF_SAME_TEXT},
        [OPERATOR_IN] = {OP_IF_OPERATOR, OP_IF_OPERATOR},
        [OPERATOR_NOT_IN] = {OP_IF_OPERATOR, OP_IF_OPERATOR},
    };

    return opcodes[operation][sense];
}

static uint16_t jump_variant(Operator operation, bool sense)
{
    return (uint16_t)(operation | (sense ? JUMP_WHEN_TRUE : 0));
}

static void compile_comparison(Tree *tree, const Term *term, bool sense, Label *label)
{
    const Term *left = term_at(tree, term->first);
    bool negates = term->operation == OPERATOR_STRING_NOT_EQUAL;
    Instruction jump = {
        (uint16_t)comparison_opcode(term->operation, sense),
        jump_variant(negates ? OPERATOR_STRING_EQUAL : term->operation, sense != negates),
        .b = compile_operand(tree, left)};

    jump.c = compile_term(tree, term_at(tree, left->next));
    emit_jump(tree->compiler, jump, label);
}

static void compile_logic(Tree *tree, const Term *term, bool sense, Label *label)
{
    const Term *link = start_of_chain(tree, term);
    bool decisive = term->kind == TERM_OR;
    Label past = {0};
    Label *decided = decisive == sense ? label : &past;

    compile_test(tree, term_at(tree, link->first), decisive, decided);
    for (; link != term; link = term_at(tree, link->parent)) {
        compile_test(tree, right_operand(tree, link), decisive, decided);
    }
    compile_test(tree, right_operand(tree, term), sense, label);
    label_place(tree->compiler, &past);
}

static void compile_value_test(Tree *tree, const Term *term, bool sense, Label *label)
{
    if (term->kind == TERM_LITERAL && number_classify(term->value) == NUMBER_INTEGER) {
        if ((term->value->internalRep.wideValue != 0) == sense) {
            emit_goto(tree->compiler, label);
        }
        return;
    }
    emit_jump(tree->compiler,
              (Instruction){OP_IF_TRUE, sense ? JUMP_WHEN_TRUE : 0, .b = compile_term(tree, term)},
              label);
}

/* Tcl drops a `!` before a jump only in a script, and the error for a non-boolean shows it. */
static bool keeps_negation(const Tree *tree, const Term *term)
{
    return term->kind == TERM_UNARY && tree->compiler->command < 0 &&
           !is_test(term_at(tree, term->first));
}

static void compile_test(Tree *tree, const Term *term, bool sense, Label *label)
{
    int temporaries = tree->compiler->temporaries;

    if (!compile_has_room(tree->compiler)) {
        return;
    }
    if (!is_test(term) || keeps_negation(tree, term)) {
        compile_value_test(tree, term, sense, label);
    } else if (is_comparison(term)) {
        compile_comparison(tree, term, sense, label);
    } else if (term->kind != TERM_UNARY) {
        compile_logic(tree, term, sense, label);
    } else {
        compile_test(tree, term_at(tree, term->first), !sense, label);
    }
    tree->compiler->temporaries = temporaries;
}

/* The value of a whole expression is a number in its usual form, if it is a number at all. */
static void compile_root(Tree *tree, const Term *term, Operand destination)
{
    int temporaries = tree->compiler->temporaries;

    if (term->kind == TERM_CHOICE) {
        if (compile_has_room(tree->compiler)) {
            compile_choice(tree, term, destination, compile_root);
        }
    } else if (term->kind == TERM_LITERAL || term->kind == TERM_WORD || term->kind == TERM_CALL) {
        emit(tree->compiler,
             (Instruction){OP_NORMALIZE, .a = destination, .b = compile_term(tree, term)});
    } else {
        compile_term_to(tree, term, destination);
    }
    tree->compiler->temporaries = temporaries;
}

/* NULL, having emitted the error, if the text is no expression. */
static const Term *tree_parse(Tree *tree, Compiler *compiler, Span text)
{
    SyntaxError error = {0};
    const Parser *parser = &tree->expression.parser;

    tree->compiler = compiler;
    if (!expression_parse(&tree->expression, text.start, text.length, &error)) {
        if (parser->error == parse_too_deep) {
            emit_too_deep(compiler);
        } else {
            emit_failure(compiler, error.message, error.code, error.note);
        }
        value_assign(&error.message, NULL);
        value_assign(&error.code, NULL);
        value_assign(&error.note, NULL);
        return NULL;
    }
    tree->runs_commands = tokens_run_commands(parser->tokens, parser->tokens + parser->count);
    for (int index = 0; index < tree->expression.count && !tree->runs_commands; index++) {
        const Term *term = term_at(tree, index);

        tree->runs_commands = term->kind == TERM_CALL && !resolve_function(compiler, term);
    }
    return term_at(tree, tree->expression.root);
}

void compile_expression(Compiler *compiler, Span text, Operand destination)
{
    Tree tree;
    const Term *root = tree_parse(&tree, compiler, text);

    if (root && destination == NO_OPERAND) {
        Operand unwanted = temporary_new(compiler, 1);

        compile_root(&tree, root, unwanted);
        emit_move(compiler, NO_OPERAND, unwanted);
    } else if (root) {
        compile_root(&tree, root, destination);
    }
    expression_free(&tree.expression);
}

void compile_condition(Compiler *compiler, Span text, bool sense, Label *label)
{
    Tree tree;
    const Term *root = tree_parse(&tree, compiler, text);
    bool one_shot = compiler->one_shot;

    compiler->one_shot = false;
    if (root) {
        compile_test(&tree, root, sense, label);
    }
    compiler->one_shot = one_shot;
    expression_free(&tree.expression);
}
