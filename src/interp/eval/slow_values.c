/* Instructions on values of any kind: operators, strings, and walks of lists and dicts. */

#include "slow.h"

#include "arithmetic.h"
#include "dict.h"
#include "list.h"
#include "text.h"

bool vm_gather(Activation *activation, const Site *site, Tcl_Obj *words[])
{
    Machine machine = machine_of(activation);
    const Operand *operands = site->words;

    for (int index = 0, count = site->count; index < count; index++) {
        Operand operand = operands[index];
        const Var *var = operand_at(&machine, operand);

        if (LIKELY(var->tag == VAR_VALUE && !(operand & OPERAND_CONSUMED))) {
            words[index] = value_retain(var->as.value);
            continue;
        }
        words[index] = take_value(&machine, operand & ~OPERAND_EXPANDED);
        if (UNLIKELY(!words[index])) {
            values_release(words, index);
            return false;
        }
    }
    return true;
}

const Instruction *vm_deliver(Activation *activation, Tcl_Obj *value)
{
    Machine machine = machine_of(activation);

    return value ? deliver(&machine, activation->pc, datum_value(value_retain(value)))
                 : vm_raise(activation, TCL_ERROR);
}

const Instruction *vm_poll(Activation *activation, const Instruction *next)
{
    /* An inlined loop calls no command, and must still run into a limit on commands. */
    activation->interp->command_count++;
    return interp_handle_alerts(activation->interp) == TCL_OK ? next
                                                              : vm_raise(activation, TCL_ERROR);
}

const Instruction *vm_join(Activation *activation)
{
    const Site *site = &activation->code->sites[activation->pc->d];
    Thread *thread = activation->interp->thread;
    Tcl_Obj **parts = stack_push(thread, (size_t)site->count * sizeof *parts);
    Tcl_Obj *whole = NULL;

    if (vm_gather(activation, site, parts)) {
        whole = text_join(site->count, parts);
        if (!whole) {
            error_too_large(activation->interp);
        }
        values_release(parts, site->count);
    }
    stack_pop(thread, parts);
    return vm_deliver(activation, whole);
}

/* A reference to the answer, or NULL. */
static Tcl_Obj *apply_binary(Activation *activation)
{
    const Instruction *pc = activation->pc;
    const Operand operands[] = {pc->b, pc->c};
    Tcl_Obj *values[2];
    Tcl_Obj *answer = NULL;

    if (vm_gather(activation, &(Site){.count = 2, .words = operands}, values)) {
        value_assign(&answer, arithmetic_binary(activation->interp,
                                                (Operator)(pc->variant & JUMP_OPERATOR_MASK),
                                                values[0], values[1]));
        values_release(values, 2);
    }
    return answer;
}

/* Uses up the reference to `answer`. A number that has no string is stored unboxed. */
static const Instruction *store_answer(Activation *activation, Tcl_Obj *answer)
{
    Machine machine = machine_of(activation);

    if (!answer) {
        return vm_raise(activation, TCL_ERROR);
    }
    Var datum = datum_value(answer);
    Var number = answer->bytes ? datum : peek_number(&datum);

    if (number.tag != VAR_VALUE) {
        value_release(answer);
    }
    return store(&machine, activation->pc, number);
}

const Instruction *vm_binary(Activation *activation)
{
    return store_answer(activation, apply_binary(activation));
}

typedef Tcl_Obj *Conversion(Activation *activation, Tcl_Obj *operand);

/* A reference to what `convert` makes of `b`, or NULL. */
static Tcl_Obj *convert_operand(Activation *activation, Conversion *convert)
{
    Machine machine = machine_of(activation);
    Tcl_Obj *operand = take_value(&machine, activation->pc->b);
    Tcl_Obj *answer = NULL;

    if (operand) {
        value_assign(&answer, convert(activation, operand));
        value_release(operand);
    }
    return answer;
}

static Tcl_Obj *apply_unary(Activation *activation, Tcl_Obj *operand)
{
    return arithmetic_unary(activation->interp, (Operator)activation->pc->variant, operand);
}

const Instruction *vm_unary(Activation *activation)
{
    return store_answer(activation, convert_operand(activation, apply_unary));
}

static Tcl_Obj *normalize(Activation *activation, Tcl_Obj *operand)
{
    return arithmetic_normalize(activation->interp, operand);
}

const Instruction *vm_normalize(Activation *activation)
{
    return store_answer(activation, convert_operand(activation, normalize));
}

/* Uses up the reference to `answer`, which is a boolean. */
static const Instruction *jump_on_answer(Activation *activation, Tcl_Obj *answer)
{
    Machine machine = machine_of(activation);
    int holds = 0;

    if (!answer) {
        return vm_raise(activation, TCL_ERROR);
    }
    Tcl_GetBooleanFromObj(NULL, answer, &holds);
    value_release(answer);
    return jump_if(&machine, activation->pc, !holds == !(activation->pc->variant & JUMP_WHEN_TRUE));
}

static Tcl_Obj *check_boolean(Activation *activation, Tcl_Obj *operand)
{
    return Tcl_GetBooleanFromObj(activation->interp, operand, &(int){0}) == TCL_OK ? operand : NULL;
}

const Instruction *vm_if_true(Activation *activation)
{
    return jump_on_answer(activation, convert_operand(activation, check_boolean));
}

/* Whether one look shows that the value is no number, so that `==` compares strings. */
static bool is_surely_text(const Tcl_Obj *value)
{
    if (!value || !value->bytes) {
        return false;
    }
    char first = (char)(value->bytes[0] | ' ');

    return value->length == 0 || (first >= 'a' && first != 'i' && first != 'n');
}

const Instruction *vm_if_operator(Activation *activation)
{
    Machine machine = machine_of(activation);
    const Instruction *pc = activation->pc;
    Tcl_Obj *left = peek_value(&machine, pc->b);
    Tcl_Obj *right = peek_value(&machine, pc->c);
    Operator operation = (Operator)(pc->variant & JUMP_OPERATOR_MASK);

    if ((operation != OPERATOR_EQUAL && operation != OPERATOR_NOT_EQUAL) || !left || !right ||
        !(is_surely_text(left) || is_surely_text(right))) {
        return jump_on_answer(activation, apply_binary(activation));
    }
    bool holds = text_equal(left, right) == (operation == OPERATOR_EQUAL);

    consume(&machine, pc->b);
    consume(&machine, pc->c);
    return jump_if(&machine, pc, holds == ((pc->variant & JUMP_WHEN_TRUE) != 0));
}

/* The subject is a constant or a temporary, and is consumed only by the match. */
const Instruction *vm_if_matches(Activation *activation)
{
    Machine machine = machine_of(activation);
    const Instruction *pc = activation->pc;
    Tcl_Obj *subject = peek_value(&machine, pc->b);
    Tcl_Obj *pattern = peek_value(&machine, pc->c);
    const char *subject_text = value_string(subject);
    const char *pattern_text = value_string(pattern);

    if (!text_matches(subject_text, subject->length, pattern_text, pattern->length, false)) {
        return pc + 1;
    }
    consume(&machine, pc->b);
    return pc + pc->d;
}

const Instruction *vm_switch(Activation *activation)
{
    Machine machine = machine_of(activation);
    const Instruction *pc = activation->pc;
    Tcl_Obj *subject = take_value(&machine, pc->b);

    if (!subject) {
        return vm_raise(activation, TCL_ERROR);
    }
    const Tcl_Obj *distance = dict_find(dict_of(NULL, peek_value(&machine, pc->c)), subject);

    value_release(subject);
    return pc + (distance ? distance->internalRep.wideValue : pc->d);
}

static const Instruction *start_walk(Activation *activation, Conversion *snapshot)
{
    Machine machine = machine_of(activation);
    Var *walk = register_at(&machine, activation->pc->a);
    Tcl_Obj *collection = convert_operand(activation, snapshot);

    if (!collection) {
        return vm_raise(activation, TCL_ERROR);
    }
    put(walk, datum_value(collection));
    put(walk - 1, datum_integer(0));
    return activation->pc + 1;
}

static Tcl_Obj *snapshot_list(Activation *activation, Tcl_Obj *operand)
{
    return list_snapshot(activation->interp, operand);
}

const Instruction *vm_list_start(Activation *activation)
{
    return start_walk(activation, snapshot_list);
}

static Tcl_Obj *snapshot_dict(Activation *activation, Tcl_Obj *operand)
{
    return dict_snapshot(activation->interp, operand);
}

const Instruction *vm_dict_start(Activation *activation)
{
    return start_walk(activation, snapshot_dict);
}

const Instruction *vm_if_entry(Activation *activation)
{
    Machine machine = machine_of(activation);
    const Instruction *pc = activation->pc;
    Var *walk = register_at(&machine, pc->b);
    int cursor = (int)walk[-1].as.integer;
    Tcl_Obj *key;
    Tcl_Obj *value;
    bool found = dict_next(dict_of(NULL, walk->as.value), &cursor, &key, &value);

    if (found) {
        walk[-1].as.integer = cursor;
        put(register_at(&machine, pc->a), datum_value(value_retain(key)));
        put(register_at(&machine, pc->c), datum_value(value_retain(value)));
    }
    return jump_if(&machine, pc, found);
}

const Instruction *vm_collect(Activation *activation)
{
    Machine machine = machine_of(activation);
    Var *results = register_at(&machine, activation->pc->b);
    Tcl_Obj *item = take_value(&machine, activation->pc->c);

    if (Tcl_IsShared(results->as.value)) {
        value_assign(&results->as.value, Tcl_NewListObj(0, NULL));
    }
    int status = Tcl_ListObjAppendElement(activation->interp, results->as.value, item);

    value_release(item);
    return status == TCL_OK ? activation->pc + 1 : vm_raise(activation, status);
}
