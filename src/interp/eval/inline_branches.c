/* Inlining if, switch, expr and return. */

#include "compiler.h"

#include "dict.h"
#include "list.h"

#include <stdlib.h>

bool inline_expr(Compiler *compiler, const Call *call)
{
    Span text;

    if (call->count != 2 || !word_span(call->words[1], &text)) {
        return false;
    }
    compile_expression(compiler, text, call->destination);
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

typedef struct Arm {
    Tcl_Obj *pattern;
    Span body;
    Label label;
} Arm;

typedef struct Switch {
    bool globs;
    /* The index of the word that is matched. */
    int subject;
    VECTOR(Arm) arms;
} Switch;

static bool falls_through(const Arm *arm)
{
    return arm->body.length == 1 && arm->body.start[0] == '-';
}

static void add_arm(Switch *choice, Tcl_Obj *pattern, Span body)
{
    choice->arms.items =
        memory_grow(choice->arms.items, choice->arms.count, &choice->arms.capacity, sizeof(Arm));
    choice->arms.items[choice->arms.count++] = (Arm){value_retain(pattern), .body = body};
}

/* The patterns come from the list's value, and the bodies from where they stand in its text. */
static bool read_listed_arms(Switch *choice, const List *items, Span text)
{
    const char *at = text.start;
    const char *end = at + text.length;
    ListElement pattern;
    ListElement body;

    for (int index = 0; index + 1 < items->count; index += 2) {
        if (list_scan(NULL, &at, end, &pattern) != TCL_OK ||
            list_scan(NULL, &at, end, &body) != TCL_OK || !body.start || !body.literal) {
            return false;
        }
        add_arm(choice, items->items[index], (Span){body.start, body.length});
    }
    /* A backslash-newline between elements is one more in the text than in the value. */
    return items->count % 2 == 0 && list_scan(NULL, &at, end, &pattern) == TCL_OK && !pattern.start;
}

static bool read_list_word(Switch *choice, const Token *word)
{
    Span text;

    if (!word_span(word, &text)) {
        return false;
    }
    Tcl_Obj *list = value_retain(word_value(word));
    bool possible = list_of(NULL, list) && read_listed_arms(choice, list_of(NULL, list), text);

    value_release(list);
    return possible;
}

static bool read_arms(Switch *choice, const Call *call)
{
    Span body;

    if (choice->subject + 2 == call->count) {
        return read_list_word(choice, call->words[call->count - 1]);
    }
    for (int index = choice->subject + 1; index < call->count; index += 2) {
        Tcl_Obj *pattern = index + 1 < call->count && word_span(call->words[index + 1], &body)
                               ? word_value(call->words[index])
                               : NULL;

        if (!pattern) {
            return false;
        }
        add_arm(choice, pattern, body);
    }
    return true;
}

/* Without `--`, only a word that is last but one is sure not to be an option. */
static bool read_switch(Switch *choice, const Call *call)
{
    int index = 1;

    if (index + 2 < call->count &&
        (word_is(call->words[index], "-exact") || word_is(call->words[index], "-glob"))) {
        choice->globs = word_is(call->words[index++], "-glob");
    }
    if (index + 2 < call->count && !word_is(call->words[index++], "--")) {
        return false;
    }
    choice->subject = index;
    if (index + 2 > call->count || !read_arms(choice, call) || choice->arms.count == 0) {
        return false;
    }
    return !falls_through(&choice->arms.items[choice->arms.count - 1]);
}

static void compile_arms(Compiler *compiler, Switch *choice, Operand destination, Label *end)
{
    for (Arm *arm = choice->arms.items; arm < choice->arms.items + choice->arms.count; arm++) {
        label_place(compiler, &arm->label);
        if (!falls_through(arm)) {
            compile_body(compiler, arm->body, destination, NULL);
            emit_goto(compiler, end);
        }
    }
}

/* The table maps each pattern to its distance from the instruction at `position`. */
static void fill_table(Tcl_Obj *table, const Switch *choice, int count, int position)
{
    for (int index = count - 1; index >= 0; index--) {
        const Arm *arm = &choice->arms.items[index];

        Tcl_DictObjPut(NULL, table, arm->pattern,
                       number_new_integer(arm->label.placed - 1 - position));
    }
}

static void emit_matches(Compiler *compiler, Switch *choice, int count, Operand subject)
{
    for (Arm *arm = choice->arms.items; arm < choice->arms.items + count; arm++) {
        Operand pattern = constant_value(compiler, arm->pattern);

        emit_jump(compiler, (Instruction){OP_IF_MATCHES, .b = subject, .c = pattern}, &arm->label);
    }
    emit_move(compiler, NO_OPERAND, subject);
}

static void compile_switch(Compiler *compiler, const Call *call, Switch *choice)
{
    Arm *last = &choice->arms.items[choice->arms.count - 1];
    bool has_default = value_is(last->pattern, "default");
    int count = choice->arms.count - has_default;
    int temporaries = compiler->temporaries;
    Operand subject = compile_word(compiler, call->words[choice->subject]);
    Tcl_Obj *table = choice->globs ? NULL : Tcl_NewDictObj();
    Instruction jump = {.opcode = OP_JUMP};
    Label unmatched = {0};
    Label end = {0};

    if (table) {
        jump = (Instruction){OP_SWITCH, .b = subject, .c = constant_value(compiler, table)};
    } else {
        emit_matches(compiler, choice, count, operand_settle(compiler, subject));
    }
    int position = emit_position(compiler);

    emit_jump(compiler, jump, has_default ? &last->label : &unmatched);
    compiler->temporaries = temporaries;
    compile_arms(compiler, choice, call->destination, &end);
    label_place(compiler, &unmatched);
    emit_empty(compiler, call->destination);
    label_place(compiler, &end);
    if (table) {
        fill_table(table, choice, count, position);
    }
}

bool inline_switch(Compiler *compiler, const Call *call)
{
    Switch choice = {0};
    bool possible = read_switch(&choice, call);

    if (possible) {
        compile_switch(compiler, call, &choice);
    }
    for (int index = 0; index < choice.arms.count; index++) {
        value_release(choice.arms.items[index].pattern);
    }
    free(choice.arms.items);
    return possible;
}
