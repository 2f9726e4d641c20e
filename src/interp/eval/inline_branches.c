/* Inlining the commands that test and branch: if, expr, string equal and return. */

#include "compiler.h"

#include "arithmetic.h"

bool inline_expr(Compiler *compiler, const Call *call)
{
    Span text;

    if (call->count != 2 || !word_span(call->words[1], &text)) {
        return false;
    }
    compile_expression(compiler, text, call->destination);
    return true;
}

bool inline_string_equal(Compiler *compiler, const Call *call)
{
    Label differ = {0};

    if (call->count != 4) {
        return false;
    }
    Instruction test = {OP_IF_SAME_TEXT, OPERATOR_STRING_EQUAL,
                        .b = compile_word(compiler, call->words[2])};

    if (tokens_run_commands(call->words[3], call->end)) {
        test.b = operand_settle(compiler, test.b);
    }
    test.c = compile_word(compiler, call->words[3]);
    emit_jump(compiler, test, &differ);
    emit_truth(compiler, call->destination, &differ);
    return true;
}

static bool is_guarded(const Compiler *compiler)
{
    const Scope *scope = compiler->scope;

    while (scope && scope->end) {
        scope = scope->outer;
    }
    return scope != NULL;
}

bool inline_return(Compiler *compiler, const Call *call)
{
    if (call->count > 2) {
        return false;
    }
    /* The first temporary is for the result of the whole body, and is still empty. */
    bool clears = compiler->temporaries > 1;
    Operand result = call->count == 2 ? compile_word(compiler, call->words[1])
                                      : constant_value(compiler, Tcl_NewObj());

    if (compiler->is_procedure && !is_guarded(compiler)) {
        emit(compiler,
             (Instruction){OP_RETURN, clears ? RETURN_CLEARING : RETURN_PLAIN, .b = result});
    } else {
        emit(compiler, (Instruction){OP_SIGNAL, .b = result, .c = TCL_RETURN});
    }
    return true;
}

/* The index of the body that goes with the condition at `index`. */
static int if_body(const Call *call, int index)
{
    return index + 1 < call->count && word_is(call->words[index + 1], "then") ? index + 2
                                                                              : index + 1;
}

static bool if_is_plain(const Call *call)
{
    Span span;
    int index = 0;

    for (int word = 1; word < call->count; word++) {
        if (!word_span(call->words[word], &span)) {
            return false;
        }
    }
    do {
        index = if_body(call, index + 1) + 1;
    } while (index < call->count && word_is(call->words[index], "elseif"));
    if (index < call->count && word_is(call->words[index], "else")) {
        return index + 2 == call->count;
    }
    return index == call->count || index + 1 == call->count;
}

static Span span_of(const Call *call, int index)
{
    Span span;

    word_span(call->words[index], &span);
    return span;
}

bool inline_if(Compiler *compiler, const Call *call)
{
    Label end = {0};
    int index = 0;

    if (!if_is_plain(call)) {
        return false;
    }
    do {
        Label otherwise = {0};
        int body = if_body(call, index + 1);

        compile_condition(compiler, span_of(call, index + 1), false, &otherwise);
        compile_body(compiler, span_of(call, body), call->destination, NULL);
        index = body + 1;
        if (index < call->count || call->destination != NO_OPERAND) {
            emit_goto(compiler, &end);
        }
        label_place(compiler, &otherwise);
    } while (index < call->count && word_is(call->words[index], "elseif"));

    if (index < call->count) {
        compile_body(compiler, span_of(call, call->count - 1), call->destination, NULL);
    } else {
        emit_empty(compiler, call->destination);
    }
    label_place(compiler, &end);
    return true;
}
