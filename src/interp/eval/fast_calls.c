/* The usual cases of a few built-in commands, without the cost of a call. Whatever is unusual, and
 * every error, is left to the command itself. */

#include "slow.h"

#include "dict.h"
#include "list.h"
#include "variable_store.h"

/* The words of the running call that follow the command's name. */
static const Operand *arguments_of(const Machine *machine, const Instruction *pc)
{
    const Site *site = site_of(machine, pc);

    return site->words + site->count - pc->variant;
}

static const Instruction *finish(const Machine *machine, const Instruction *pc, Var datum)
{
    const Operand *arguments = arguments_of(machine, pc);

    for (int index = 0; index < pc->variant; index++) {
        consume(machine, arguments[index]);
    }
    return deliver(machine, pc, datum);
}

const Instruction *vm_try_list(Activation *activation)
{
    enum { MOST_ITEMS = 16 };
    Machine machine = machine_of(activation);
    const Instruction *pc = activation->pc;
    const Operand *arguments = arguments_of(&machine, pc);
    Tcl_Obj *items[MOST_ITEMS];

    for (int index = 0; index < pc->variant; index++) {
        Tcl_Obj *item = index < MOST_ITEMS ? peek_value(&machine, arguments[index]) : NULL;

        if (!item) {
            return NULL;
        }
        items[index] = item;
    }
    return finish(
        &machine, pc,
        datum_value(value_retain(pc->variant ? Tcl_NewListObj(pc->variant, items) : Tcl_NewObj())));
}

static Tcl_Obj *peek_item(const Machine *machine, const Tcl_Obj *value, Operand word)
{
    if (value->typePtr != &list_type) {
        return NULL;
    }
    const List *list = list_inside(value);
    int64_t index;

    if (!peek_integer(machine, word, &index)) {
        int found = -1;

        /* Only a constant is sure not to be the list itself, which this would convert. */
        if (!(word & OPERAND_CONSTANT) ||
            index_from_value(NULL, peek_value(machine, word), list->count - 1, &found) != TCL_OK) {
            return NULL;
        }
        index = found;
    }
    return (uint64_t)index < (uint64_t)list->count ? list->items[index] : NULL;
}

const Instruction *vm_try_list_index(Activation *activation)
{
    Machine machine = machine_of(activation);
    const Instruction *pc = activation->pc;
    const Operand *arguments = arguments_of(&machine, pc);
    Tcl_Obj *value = peek_value(&machine, pc->b);

    for (int index = 1; value && index < pc->variant; index++) {
        value = peek_item(&machine, value, arguments[index]);
    }
    return value ? finish(&machine, pc, datum_value(value_retain(value))) : NULL;
}

/* False if the way is not all dicts. Otherwise `*found` is the value, or NULL. */
static bool peek_entry(const Machine *machine, const Instruction *pc, Tcl_Obj **found)
{
    const Operand *arguments = arguments_of(machine, pc);

    *found = peek_value(machine, pc->b);
    for (int index = 1; index < pc->variant; index++) {
        Tcl_Obj *key = peek_value(machine, arguments[index]);

        if (!key || !*found || (*found)->typePtr != &dict_type) {
            return false;
        }
        *found = dict_find(dict_of(NULL, *found), key);
    }
    return pc->variant > 1;
}

const Instruction *vm_try_dict_get(Activation *activation)
{
    Machine machine = machine_of(activation);
    Tcl_Obj *found;

    if (!peek_entry(&machine, activation->pc, &found) || !found) {
        return NULL;
    }
    return finish(&machine, activation->pc, datum_value(value_retain(found)));
}

const Instruction *vm_try_dict_exists(Activation *activation)
{
    Machine machine = machine_of(activation);
    Tcl_Obj *found;

    if (!peek_entry(&machine, activation->pc, &found)) {
        return NULL;
    }
    return finish(&machine, activation->pc, datum_integer(found != NULL));
}

static Var *find_link_target(Interp *interp, LinkKind kind, Tcl_Obj *name)
{
    Frame *frame = interp->frame;

    if (kind == LINK_GLOBAL || kind == LINK_DECLARED) {
        return variable_lookup_in(kind == LINK_GLOBAL ? interp->global : frame->namespace, name,
                                  TCL_NAMESPACE_ONLY);
    }
    if (kind != LINK_HERE) {
        frame = kind == LINK_CALLER ? frame->caller : &interp->global_frame;
    }
    return variable_lookup(frame, name, 0);
}

const Instruction *vm_try_link(Activation *activation)
{
    Machine machine = machine_of(activation);
    const Instruction *pc = activation->pc;
    Var *slot = register_at(&machine, pc->b);
    Tcl_Obj *name = slot->tag == VAR_UNSET ? peek_value(&machine, pc->c) : NULL;
    Var *target = name ? find_link_target(activation->interp, (LinkKind)pc->variant, name) : NULL;

    target = target ? follow_links(target) : slot;
    if (target == slot || (pc->variant == LINK_DECLARED && !(target->flags & VAR_DECLARED))) {
        return NULL;
    }
    slot->as.link = variable_hold(target);
    slot->tag = VAR_LINK;
    consume(&machine, pc->c);
    return pc + 1;
}

static const Var undecided = {.tag = VAR_UNSET};

static Var math_on_double(MathFunction function, double real)
{
    static double (*const functions[])(double) = {
        [MATH_ABS] = fabs, [MATH_SQRT] = sqrt,   [MATH_SIN] = sin,   [MATH_COS] = cos,
        [MATH_EXP] = exp,  [MATH_FLOOR] = floor, [MATH_CEIL] = ceil, [MATH_LOG] = log};

    if (function == MATH_INT || function == MATH_ROUND) {
        return fabs(real) < 0x1p62
                   ? datum_integer((int64_t)(function == MATH_INT ? real : round(real)))
                   : undecided;
    }
    real = function == MATH_DOUBLE ? real : functions[function](real);
    return isfinite(real) ? datum_double(real) : undecided;
}

static Var math_on_integer(MathFunction function, int64_t integer)
{
    const int64_t exact = INT64_C(1) << 53;

    if (function == MATH_INT || function == MATH_ROUND) {
        return datum_integer(integer);
    }
    if (integer >= exact || integer <= -exact) {
        return undecided;
    }
    return function == MATH_ABS ? datum_integer(integer < 0 ? -integer : integer)
                                : math_on_double(function, (double)integer);
}

static Var math_on_pair(MathFunction function, Var left, Var right)
{
    if (left.tag != right.tag) {
        return undecided;
    }
    Var low = function == MATH_MIN ? right : left;
    Var high = function == MATH_MIN ? left : right;
    bool right_wins =
        left.tag == VAR_INTEGER ? low.as.integer < high.as.integer : low.as.real < high.as.real;

    return right_wins ? right : left;
}

const Instruction *vm_try_math(Activation *activation)
{
    Machine machine = machine_of(activation);
    const Instruction *pc = activation->pc;
    MathFunction function = (MathFunction)pc->variant;
    Var number = peek_number(operand_at(&machine, pc->b));

    /* A function is no command of the source, so OP_BY_NAME is never written over it. */
    if ((number.tag != VAR_INTEGER && number.tag != VAR_DOUBLE) || activation->code->outdated) {
        return NULL;
    }
    if (function == MATH_MIN || function == MATH_MAX) {
        number = math_on_pair(function, number, peek_number(operand_at(&machine, pc->c)));
    } else if (number.tag == VAR_INTEGER) {
        number = math_on_integer(function, number.as.integer);
    } else {
        number = math_on_double(function, number.as.real);
    }
    if (number.tag == VAR_UNSET) {
        return NULL;
    }
    consume(&machine, pc->b);
    consume(&machine, pc->c);
    return store(&machine, pc, number);
}
