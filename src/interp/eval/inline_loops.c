/* Inlining loops, break and continue.
 *
 * Every loop has its test at the bottom and starts with a jump to it. So a round costs one jump,
 * and no jump goes back to the loop's first instruction, which OP_BY_NAME may be written over. */

#include "compiler.h"

#include "list.h"

enum { MOST_LISTS = 8 };

typedef struct Loop {
    Label body;
    Label next;
    Label test;
    Label end;
} Loop;

/* Compiles a part of a loop in which break works, and continue too if `next` is given. The handler
 * is for those that come from commands that were not inlined; finish_loop gives it its targets. */
static int compile_part(Compiler *compiler, Loop *loop, Label *next, Span script,
                        Operand destination, const char *note)
{
    Scope scope = {compiler->scope, &loop->end, next, compiler->temporaries};
    Handler handler = {.start = emit_position(compiler),
                       .first_temporary = compiler->temporaries,
                       .guard = NO_OPERAND,
                       .continue_target = -1};

    compiler->scope = &scope;
    compile_body(compiler, script, destination, note);
    compiler->scope = scope.outer;
    handler.end = emit_position(compiler);
    emit_handler(compiler, handler);
    return compiler->handlers.count - 1;
}

static void finish_loop(Compiler *compiler, Loop *loop, int body_handler)
{
    Handler *handler = &compiler->handlers.items[body_handler];

    label_place(compiler, &loop->end);
    handler->target = loop->end.placed - 1;
    handler->continue_target = loop->next.placed - 1;
}

static void begin_loop(Compiler *compiler, Loop *loop)
{
    *loop = (Loop){0};
    emit_goto(compiler, &loop->test);
    label_place(compiler, &loop->body);
}

static const char *note_if(bool tcl_would_call, const char *note)
{
    return tcl_would_call ? note : NULL;
}

bool inline_while(Compiler *compiler, const Call *call)
{
    Span test;
    Span body;
    Loop loop;

    if (!word_span(call->words[1], &test) || !word_span(call->words[2], &body)) {
        return false;
    }
    begin_loop(compiler, &loop);

    int handler = compile_part(compiler, &loop, &loop.next, body, NO_OPERAND,
                               note_if(compiler->one_shot, "\"while\" body"));

    label_place(compiler, &loop.next);
    label_place(compiler, &loop.test);
    compile_condition(compiler, test, true, &loop.body);
    finish_loop(compiler, &loop, handler);
    emit_empty(compiler, call->destination);
    return true;
}

bool inline_for(Compiler *compiler, const Call *call)
{
    Span parts[4];
    Loop loop;
    bool noted = compiler->one_shot;

    for (int index = 0; index < COUNT_OF(parts); index++) {
        if (!word_span(call->words[index + 1], &parts[index])) {
            return false;
        }
    }
    compile_body(compiler, parts[0], NO_OPERAND, note_if(noted, "\"for\" initial command"));
    begin_loop(compiler, &loop);

    int body = compile_part(compiler, &loop, &loop.next, parts[3], NO_OPERAND,
                            note_if(noted, "\"for\" body"));

    label_place(compiler, &loop.next);

    int step = compile_part(compiler, &loop, NULL, parts[2], NO_OPERAND,
                            note_if(noted, "\"for\" loop-end command"));

    label_place(compiler, &loop.test);
    compile_condition(compiler, parts[1], true, &loop.body);
    finish_loop(compiler, &loop, body);
    compiler->handlers.items[step].target = loop.end.placed - 1;
    emit_empty(compiler, call->destination);
    return true;
}

/* The lists that one foreach or lmap walks. */
typedef struct Walks {
    int count;
    Tcl_Obj *names[MOST_LISTS];
    Operand first;
} Walks;

static Operand walk_at(const Walks *walks, int index)
{
    return operand_after(walks->first, 2 * index);
}

static bool read_walks(const Call *call, Walks *walks)
{
    if (call->count % 2 || call->count > 2 * MOST_LISTS + 2) {
        return false;
    }
    for (int word = 1; word < call->count - 1; word += 2) {
        Tcl_Obj *names = word_scalar_names(call->words[word]);

        if (!names) {
            return false;
        }
        walks->names[walks->count++] = names;
        if (list_of(NULL, names)->count == 0) {
            return false;
        }
    }
    return true;
}

static void start_walks(Compiler *compiler, const Call *call, Walks *walks)
{
    walks->first = temporary_new(compiler, 2 * walks->count);

    int temporaries = compiler->temporaries;

    for (int index = 0; index < walks->count; index++) {
        emit(compiler, (Instruction){OP_LIST_START, .a = walk_at(walks, index),
                                     .b = compile_word(compiler, call->words[2 + 2 * index])});
        compiler->temporaries = temporaries;
    }
}

static void assign_items(Compiler *compiler, const Walks *walks, uint16_t variant)
{
    for (int index = 0; index < walks->count; index++) {
        const List *names = list_of(NULL, walks->names[index]);

        for (int name = 0; name < names->count; name++) {
            emit(compiler, (Instruction){OP_NEXT_ITEM, variant,
                                         .a = register_for(compiler, names->items[name]),
                                         .b = walk_at(walks, index)});
        }
    }
}

/* `results` is the list that lmap collects, or NO_OPERAND. */
static void compile_walks(Compiler *compiler, const Walks *walks, Span body, Operand results)
{
    bool collects = results != NO_OPERAND;
    Operand item = collects ? temporary_new(compiler, 1) : NO_OPERAND;
    const char *note = collects ? "\"lmap\" body" : "\"foreach\" body";
    Loop loop;

    begin_loop(compiler, &loop);
    assign_items(compiler, walks,
                 compiler->is_procedure ? ITEM_UNNOTED
                 : collects             ? ITEM_OF_LMAP
                                        : ITEM_OF_FOREACH);

    int handler = compile_part(compiler, &loop, &loop.next, body, item,
                               note_if(!compiler->is_procedure, note));

    if (collects) {
        emit(compiler, (Instruction){OP_COLLECT, .b = results, .c = item});
    }
    label_place(compiler, &loop.next);
    label_place(compiler, &loop.test);
    for (int index = 0; index < walks->count; index++) {
        emit_jump(compiler, (Instruction){OP_IF_MORE, .b = walk_at(walks, index)}, &loop.body);
    }
    finish_loop(compiler, &loop, handler);
    emit(compiler, (Instruction){OP_CLEAR, .b = walks->first, .c = 2 * walks->count});
}

static bool inline_each(Compiler *compiler, const Call *call, bool collects)
{
    Walks walks = {0};
    Span body;
    bool possible = word_span(call->words[call->count - 1], &body) && read_walks(call, &walks);

    if (possible) {
        Operand results = collects ? temporary_new(compiler, 1) : NO_OPERAND;

        start_walks(compiler, call, &walks);
        emit_empty(compiler, results);
        compile_walks(compiler, &walks, body, results);
        if (collects) {
            emit_move(compiler, call->destination, results);
        } else {
            emit_empty(compiler, call->destination);
        }
    }
    for (int index = 0; index < walks.count; index++) {
        value_release(walks.names[index]);
    }
    return possible;
}

bool inline_foreach(Compiler *compiler, const Call *call)
{
    return inline_each(compiler, call, false);
}

bool inline_lmap(Compiler *compiler, const Call *call)
{
    return inline_each(compiler, call, true);
}

static void compile_dict_for(Compiler *compiler, const Call *call, const List *names, Span body)
{
    Operand walk = temporary_new(compiler, 4);
    Operand key = operand_after(walk, 2);
    Operand value = operand_after(walk, 3);
    int temporaries = compiler->temporaries;
    Loop loop;

    emit(compiler,
         (Instruction){OP_DICT_START, .a = walk, .b = compile_word(compiler, call->words[3])});
    compiler->temporaries = temporaries;
    begin_loop(compiler, &loop);
    emit_move(compiler, register_for(compiler, names->items[0]), key);
    emit_move(compiler, register_for(compiler, names->items[1]), value);

    int handler = compile_part(compiler, &loop, &loop.next, body, NO_OPERAND,
                               note_if(!compiler->is_procedure, "\"dict for\" body"));

    label_place(compiler, &loop.next);
    label_place(compiler, &loop.test);
    emit_jump(compiler, (Instruction){OP_IF_ENTRY, .a = key, .b = walk, .c = value}, &loop.body);
    finish_loop(compiler, &loop, handler);
    emit_move(compiler, NO_OPERAND, walk);
    emit_empty(compiler, call->destination);
}

bool inline_dict_for(Compiler *compiler, const Call *call)
{
    Span body;
    Tcl_Obj *names = word_scalar_names(call->words[2]);
    bool possible = names && list_of(NULL, names)->count == 2 && word_span(call->words[4], &body);

    if (possible) {
        compile_dict_for(compiler, call, list_of(NULL, names), body);
    }
    value_assign(&names, NULL);
    return possible;
}

/* A plain jump will do unless it would skip a guard, or leave values in temporaries. */
static bool inline_leap(Compiler *compiler, Label *label, int status)
{
    if (label && compiler->scope->temporaries == compiler->temporaries) {
        emit_goto(compiler, label);
    } else {
        emit(compiler, (Instruction){OP_SIGNAL, .b = NO_OPERAND, .c = status});
    }
    return true;
}

bool inline_break(Compiler *compiler, const Call *call)
{
    (void)call;
    return inline_leap(compiler, compiler->scope ? compiler->scope->end : NULL, TCL_BREAK);
}

bool inline_continue(Compiler *compiler, const Call *call)
{
    (void)call;
    return inline_leap(compiler, compiler->scope ? compiler->scope->next : NULL, TCL_CONTINUE);
}
