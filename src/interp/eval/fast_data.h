/* The machine's fast paths for variables, lists and strings. Part of machine.c. */

#ifndef FAST_DATA_H
#define FAST_DATA_H

#include "list.h"
#include "slow.h"
#include "text.h"

ALWAYS_INLINE const Instruction *do_move(Machine *machine, const Instruction *pc)
{
    Var datum = try_take(machine, pc->b);

    return LIKELY(datum.tag != VAR_UNSET) ? deliver(machine, pc, datum)
                                          : slowly(machine, pc, vm_move);
}

ALWAYS_INLINE const Instruction *do_clear(Machine *machine, const Instruction *pc)
{
    for (int index = 0; index < pc->c; index++) {
        consume(machine, operand_after(pc->b, index));
    }
    return pc + 1;
}

/* Ends an instruction whose value is now that of `var`, which `b` and `c` named. */
ALWAYS_INLINE const Instruction *deliver_target(const Machine *machine, const Instruction *pc,
                                                const Var *var)
{
    consume(machine, pc->c);
    return pc->a == NO_OPERAND ? pc + 1 : store(machine, pc, datum_copy(var));
}

ALWAYS_INLINE const Instruction *do_get_element(Machine *machine, const Instruction *pc)
{
    const Var *var = peek_target(machine, pc);

    return var ? deliver_target(machine, pc, var) : slowly(machine, pc, vm_get_element);
}

ALWAYS_INLINE const Instruction *do_set(Machine *machine, const Instruction *pc)
{
    Var *var = peek_target(machine, pc);

    if (!var && pc->c == NO_OPERAND && register_at(machine, pc->b)->tag == VAR_UNSET) {
        var = register_at(machine, pc->b);
    }
    Var datum = var ? try_take(machine, pc->d) : (Var){.tag = VAR_UNSET};

    if (datum.tag == VAR_UNSET) {
        return slowly(machine, pc, vm_set);
    }
    overwrite(var, datum);
    return deliver_target(machine, pc, var);
}

ALWAYS_INLINE const Instruction *do_increment(Machine *machine, const Instruction *pc)
{
    Var *var = register_at(machine, pc->b);
    const Var *step = operand_at(machine, pc->d);
    int64_t amount;
    int64_t sum;

    if (LIKELY(var->tag == VAR_INTEGER && step->tag == VAR_INTEGER && pc->c == NO_OPERAND &&
               !__builtin_add_overflow(var->as.integer, step->as.integer, &sum))) {
        var->as.integer = sum;
        return LIKELY(pc->a == NO_OPERAND) ? pc + 1 : store(machine, pc, datum_integer(sum));
    }
    var = peek_target(machine, pc);

    Var old = var ? peek_number(var) : (Var){.tag = VAR_UNSET};

    if (old.tag != VAR_INTEGER || !peek_integer(machine, pc->d, &amount) ||
        __builtin_add_overflow(old.as.integer, amount, &sum)) {
        return slowly(machine, pc, vm_increment);
    }
    consume(machine, pc->d);
    overwrite(var, datum_integer(sum));
    return deliver_target(machine, pc, var);
}

ALWAYS_INLINE List *peek_list(const Tcl_Obj *value)
{
    return value && value->typePtr == &list_type ? list_inside(value) : NULL;
}

/* The items of a list that can be changed where it is and has no string to forget; else NULL. */
ALWAYS_INLINE List *peek_private_list(const Tcl_Obj *value)
{
    List *list = peek_list(value);

    return list && value->refCount == 1 && list->references == 1 && !value->bytes ? list : NULL;
}

ALWAYS_INLINE const Instruction *do_list_append(Machine *machine, const Instruction *pc)
{
    Operand word = site_of(machine, pc)->words[0];
    Tcl_Obj *item = peek_value(machine, word);
    const Var *var = peek_target(machine, pc);
    List *list = var && var->tag == VAR_VALUE ? peek_private_list(var->as.value) : NULL;

    if (!item || !list || list->count == list->capacity || item == var->as.value) {
        return slowly(machine, pc, vm_update);
    }
    list->items[list->count++] = value_retain(item);
    consume(machine, word);
    return deliver_target(machine, pc, var);
}

/* The item that all but the last word of an lset lead to, if each list on the way is private. */
ALWAYS_INLINE Tcl_Obj **peek_private_item(const Machine *machine, const Site *site, Var *var,
                                          const Tcl_Obj *newcomer)
{
    Tcl_Obj **item = &var->as.value;

    for (int word = 0; word < site->count - 1; word++) {
        List *list = peek_private_list(*item);
        int64_t index;

        if (!list || *item == newcomer || !peek_integer(machine, site->words[word], &index) ||
            (uint64_t)index >= (uint64_t)list->count) {
            return NULL;
        }
        item = &list->items[index];
    }
    return item;
}

ALWAYS_INLINE const Instruction *do_list_set(Machine *machine, const Instruction *pc)
{
    const Site *site = site_of(machine, pc);
    Tcl_Obj *value = peek_value(machine, site->words[site->count - 1]);
    Var *var = peek_target(machine, pc);
    Tcl_Obj **item =
        value && var && var->tag == VAR_VALUE ? peek_private_item(machine, site, var, value) : NULL;

    if (!item) {
        return slowly(machine, pc, vm_update);
    }
    value_assign(item, value);
    for (int word = 0; word < site->count; word++) {
        consume(machine, site->words[word]);
    }
    return deliver_target(machine, pc, var);
}

/* A walk is two temporaries: a list that nothing else can change, and a position in it. */

ALWAYS_INLINE const Instruction *do_if_more(Machine *machine, const Instruction *pc)
{
    const Var *walk = register_at(machine, pc->b);
    const List *list = list_inside(walk->as.value);

    return jump_if(machine, pc, walk[-1].as.integer < list->count);
}

ALWAYS_INLINE const Instruction *do_next_item(Machine *machine, const Instruction *pc)
{
    Var *walk = register_at(machine, pc->b);
    const List *list = list_inside(walk->as.value);
    int64_t index = walk[-1].as.integer++;
    Tcl_Obj *item = index < list->count ? list->items[index] : Tcl_NewObj();
    const Instruction *next = store(machine, pc, datum_value(value_retain(item)));

    return UNLIKELY(next == &vm_raising) ? slowly(machine, pc, vm_note_item) : next;
}

/* After a call, another activation may be the current one. */
ALWAYS_INLINE const Instruction *transfer(Machine *machine, const Instruction *pc, SlowPath *path)
{
    Interp *interp = machine->activation->interp;

    pc = slowly(machine, pc, path);
    machine->activation = interp->activation;
    machine->registers = machine->activation->registers;
    machine->constants = (char *)machine->activation->code->constants;
    return pc;
}

ALWAYS_INLINE const Instruction *try_or_invoke(Machine *machine, const Instruction *pc,
                                               SlowPath *attempt)
{
    const Instruction *next = slowly(machine, pc, attempt);

    return next ? next : transfer(machine, pc, vm_invoke);
}

ALWAYS_INLINE const Instruction *do_list_index(Machine *machine, const Instruction *pc)
{
    const List *list = pc->variant == 2 ? peek_list(peek_value(machine, pc->b)) : NULL;
    int64_t index;

    if (!list || !peek_integer(machine, pc->c, &index) ||
        (uint64_t)index >= (uint64_t)list->count) {
        return try_or_invoke(machine, pc, vm_try_list_index);
    }
    Var item = datum_value(value_retain(list->items[index]));

    consume(machine, pc->b);
    consume(machine, pc->c);
    return deliver(machine, pc, item);
}

ALWAYS_INLINE const Instruction *do_list_length(Machine *machine, const Instruction *pc)
{
    const List *list = peek_list(peek_value(machine, pc->b));

    if (!list) {
        return transfer(machine, pc, vm_invoke);
    }
    Var length = datum_integer(list->count);

    consume(machine, pc->b);
    return deliver(machine, pc, length);
}

ALWAYS_INLINE const Instruction *do_string_length(Machine *machine, const Instruction *pc)
{
    Tcl_Obj *text = peek_value(machine, pc->b);

    if (!text || (!text->bytes && text->typePtr != &bytes_type)) {
        return transfer(machine, pc, vm_invoke);
    }
    Var length = datum_integer(text_length(text));

    consume(machine, pc->b);
    return deliver(machine, pc, length);
}

ALWAYS_INLINE const Instruction *do_string_index(Machine *machine, const Instruction *pc)
{
    Tcl_Obj *text = peek_value(machine, pc->b);
    int64_t index;

    if (!text || (!text->bytes && text->typePtr != &bytes_type) ||
        !peek_integer(machine, pc->c, &index) || (uint64_t)index >= (uint64_t)text_length(text)) {
        return transfer(machine, pc, vm_invoke);
    }
    Var character = datum_value(value_retain(text_range(text, (int)index, 1)));

    consume(machine, pc->b);
    consume(machine, pc->c);
    return deliver(machine, pc, character);
}

#endif
