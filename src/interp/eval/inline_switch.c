/* Inlining switch, when it matches exactly or by glob and its arms are plain words. */

#include "compiler.h"

#include "dict.h"
#include "list.h"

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
