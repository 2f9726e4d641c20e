/* Inlining the commands that name a variable. */

#include "compiler.h"

#include "list.h"

static Target target_of(Compiler *compiler, const Call *call, int index)
{
    const Token *word = call->words[index];

    return compile_target(compiler, word, tokens_run_commands(word + word->size, call->end));
}

static Instruction on_target(Opcode opcode, Operand destination, Target target)
{
    return (Instruction){(uint16_t)opcode, .a = destination, .b = target.variable, .c = target.key};
}

bool inline_set(Compiler *compiler, const Call *call)
{
    if (!word_is_target(call->words[1])) {
        return false;
    }
    Target target = target_of(compiler, call, 1);
    bool is_scalar = target.key == NO_OPERAND;

    if (call->count == 2) {
        emit(compiler, on_target(is_scalar ? OP_MOVE : OP_GET_ELEMENT, call->destination, target));
    } else if (is_scalar && call->destination == NO_OPERAND) {
        compile_word_to(compiler, call->words[2], target.variable);
    } else {
        Instruction set = on_target(OP_SET, call->destination, target);

        set.d = compile_word(compiler, call->words[2]);
        emit(compiler, set);
    }
    return true;
}

bool inline_incr(Compiler *compiler, const Call *call)
{
    if (!word_is_target(call->words[1])) {
        return false;
    }
    Instruction increment =
        on_target(OP_INCREMENT, call->destination, target_of(compiler, call, 1));

    increment.d =
        call->count == 3 ? compile_word(compiler, call->words[2]) : constant_integer(compiler, 1);
    emit(compiler, increment);
    return true;
}

static Opcode update_opcode(const Call *call)
{
    if (call->name_count == 1 && call->count == 3 && strcmp(call->builtin->name, "lappend") == 0) {
        return OP_LIST_APPEND;
    }
    return call->count > 3 && strcmp(call->builtin->name, "lset") == 0 ? OP_LIST_SET : OP_UPDATE;
}

bool inline_update(Compiler *compiler, const Call *call)
{
    int name = call->name_count;

    if (!call->builtin->update || call->count < name + 2 || !word_is_target(call->words[name])) {
        return false;
    }
    Instruction update =
        on_target(update_opcode(call), call->destination, target_of(compiler, call, name));

    if (update.opcode == OP_LIST_APPEND && compiler->is_procedure) {
        update.variant = UPDATE_WITHOUT_READING;
    }
    update.d = compile_site(compiler, call, name + 1);
    compiler->sites.items[update.d].builtin = call->builtin;
    emit(compiler, update);
    return true;
}

bool inline_unset(Compiler *compiler, const Call *call)
{
    bool is_quiet = call->count == 3 && word_is(call->words[1], "-nocomplain");
    const Token *name = call->words[call->count - 1];

    if (call->count != 2 + is_quiet || !word_is_target(name) || name->size == 1 ||
        name[1].start[0] == '-') {
        return false;
    }
    Instruction unset = on_target(OP_UNSET, NO_OPERAND, compile_target(compiler, name, false));

    unset.variant = is_quiet ? 0 : TCL_LEAVE_ERR_MSG;
    emit(compiler, unset);
    emit_empty(compiler, call->destination);
    return true;
}

bool inline_info_exists(Compiler *compiler, const Call *call)
{
    if (!word_is_target(call->words[2])) {
        return false;
    }
    emit(compiler, on_target(OP_EXISTS, call->destination, target_of(compiler, call, 2)));
    return true;
}

bool inline_lassign(Compiler *compiler, const Call *call)
{
    for (int index = 2; index < call->count; index++) {
        if (!word_is_scalar(call->words[index])) {
            return false;
        }
    }
    if (call->destination != NO_OPERAND) {
        return false;
    }
    Operand walk = temporary_new(compiler, 2);

    emit(compiler,
         (Instruction){OP_LIST_START, .a = walk, .b = compile_word(compiler, call->words[1])});
    for (int index = 2; index < call->count; index++) {
        Target target = compile_target(compiler, call->words[index], false);

        emit(compiler, (Instruction){OP_NEXT_ITEM, .a = target.variable, .b = walk});
    }
    emit_move(compiler, NO_OPERAND, walk);
    return true;
}

Tcl_Obj *word_scalar_names(const Token *word)
{
    Tcl_Obj *names = word_value(word);
    const List *list = names ? list_of(NULL, value_retain(names)) : NULL;

    for (int index = 0; list && index < list->count; index++) {
        const char *name = value_string(list->items[index]);

        if (!text_is_scalar_name(name, list->items[index]->length)) {
            list = NULL;
        }
    }
    if (!list) {
        value_assign(&names, NULL);
    }
    return names;
}

Operand register_for(Compiler *compiler, Tcl_Obj *name)
{
    const char *text = value_string(name);

    return register_named(compiler, text, name->length);
}
