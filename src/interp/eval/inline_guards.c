/* Inlining catch and try.
 *
 * A guard is three temporaries that receive the result, the status and the options of a body,
 * however it ends. It costs nothing to enter. */

#include "compiler.h"

#include "flight.h"
#include "list.h"

enum { MOST_HANDLERS = 16 };

static Operand compile_guarded(Compiler *compiler, Span body)
{
    Handler handler = {.start = emit_position(compiler),
                       .first_temporary = compiler->temporaries,
                       .guard = temporary_new(compiler, GUARD_SIZE)};
    Scope scope = {.outer = compiler->scope};

    compiler->scope = &scope;
    compile_body(compiler, body, handler.guard, NULL);
    compiler->scope = scope.outer;
    handler.end = emit_position(compiler);
    emit(compiler, (Instruction){OP_SETTLE, .b = handler.guard});
    handler.target = emit_position(compiler);
    emit_handler(compiler, handler);
    return handler.guard;
}

bool inline_catch(Compiler *compiler, const Call *call)
{
    Span body;

    if (!word_span(call->words[1], &body) || (call->count > 2 && !word_is_scalar(call->words[2])) ||
        (call->count > 3 && !word_is_scalar(call->words[3]))) {
        return false;
    }
    Operand guard = compile_guarded(compiler, body);

    if (call->count > 2) {
        emit_move(compiler, compile_target(compiler, call->words[2], false).variable,
                  operand_kept(guard));
    }
    if (call->count > 3) {
        emit(compiler, (Instruction){OP_OPTIONS,
                                     .a = compile_target(compiler, call->words[3], false).variable,
                                     .b = guard});
    }
    /* The status is an integer, which this leaves in place. */
    emit(compiler, (Instruction){OP_CLEAR, .b = guard, .c = GUARD_SIZE});
    if (call->destination != NO_OPERAND) {
        emit_move(compiler, call->destination, operand_after(guard, GUARD_STATUS));
    }
    return true;
}

typedef struct Clause {
    int status;
    /* NULL unless it is a trap. */
    Tcl_Obj *pattern;
    Tcl_Obj *names;
    Span body;
} Clause;

typedef struct Try {
    Span body;
    Clause clauses[MOST_HANDLERS];
    int count;
    bool has_finally;
    Span finally;
} Try;

static bool read_clause(Clause *clause, const Token *const words[])
{
    bool is_trap = word_is(words[0], "trap");

    *clause = (Clause){.status = TCL_ERROR, .names = word_scalar_names(words[2])};
    value_assign(&clause->pattern, word_value(words[1]));
    if (!clause->pattern || !clause->names || !word_span(words[3], &clause->body) ||
        word_is(words[3], "-") || list_of(NULL, clause->names)->count > 2) {
        return false;
    }
    if (is_trap) {
        return list_of(NULL, clause->pattern) != NULL;
    }
    bool is_valid = word_is(words[0], "on") &&
                    completion_from_value(NULL, clause->pattern, &clause->status) == TCL_OK;

    value_assign(&clause->pattern, NULL);
    return is_valid;
}

static bool read_try(Try *try, const Call *call)
{
    int index = 2;

    for (; index + 4 <= call->count && try->count < MOST_HANDLERS; index += 4) {
        if (!read_clause(&try->clauses[try->count++], call->words + index)) {
            return false;
        }
    }
    if (index + 2 == call->count && word_is(call->words[index], "finally")) {
        try->has_finally = word_span(call->words[index + 1], &try->finally);
        index += 2 * try->has_finally;
    }
    return index == call->count && word_span(call->words[1], &try->body);
}

static void compile_successor(Compiler *compiler, Operand guard, Span body, uint16_t variant)
{
    int temporaries = compiler->temporaries;

    emit(compiler,
         (Instruction){OP_SUPERSEDE, variant, .b = guard, .c = compile_guarded(compiler, body)});
    compiler->temporaries = temporaries;
}

static void compile_clause(Compiler *compiler, const Clause *clause, Operand guard, Label *handled)
{
    const List *names = list_of(NULL, clause->names);
    Operand pattern = clause->pattern ? constant_value(compiler, clause->pattern) : NO_OPERAND;
    Label next = {0};

    emit_jump(compiler,
              (Instruction){OP_UNLESS_CAUGHT, .a = clause->status, .b = guard, .c = pattern},
              &next);

    /* Setting a variable may fail, and `finally` must still run. */
    Handler handler = {.start = emit_position(compiler),
                       .first_temporary = compiler->temporaries - GUARD_SIZE,
                       .guard = guard};

    if (names->count > 0) {
        emit_move(compiler, register_for(compiler, names->items[0]), operand_kept(guard));
    }
    if (names->count > 1) {
        emit(compiler,
             (Instruction){OP_OPTIONS, .a = register_for(compiler, names->items[1]), .b = guard});
    }
    handler.end = emit_position(compiler);
    compile_successor(compiler, guard, clause->body, SUPERSEDE_ALWAYS);
    handler.target = emit_position(compiler);
    emit_handler(compiler, handler);
    emit_goto(compiler, handled);
    label_place(compiler, &next);
}

static void compile_try(Compiler *compiler, const Try *try, Operand destination)
{
    if (try->count == 0 && !try->has_finally) {
        compile_body(compiler, try->body, destination, NULL);
        return;
    }
    Operand guard = compile_guarded(compiler, try->body);
    Label handled = {0};

    for (int index = 0; index < try->count; index++) {
        compile_clause(compiler, &try->clauses[index], guard, &handled);
    }
    label_place(compiler, &handled);
    if (try->has_finally) {
        compile_successor(compiler, guard, try->finally, SUPERSEDE_UNLESS_OK);
    }
    emit(compiler, (Instruction){OP_RESUME, .a = destination, .b = guard});
}

bool inline_try(Compiler *compiler, const Call *call)
{
    Try try = {.count = 0};
    /* Outside a procedure Tcl calls a try that has handlers, and its error trace shows that. */
    bool possible = read_try(&try, call) && (compiler->is_procedure || try.count == 0);

    if (possible) {
        compile_try(compiler, &try, call->destination);
    }
    for (int index = 0; index < try.count; index++) {
        value_assign(&try.clauses[index].pattern, NULL);
        value_assign(&try.clauses[index].names, NULL);
    }
    return possible;
}
