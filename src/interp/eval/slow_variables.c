/* Instructions on variables that are traced, unset or not yet looked up. */

#include "slow.h"

#include "arithmetic.h"

/* A binding is renewed whenever its variable has no value, since the name may have moved on. */
static Var *bind(Interp *interp, Var *binding, Tcl_Obj *name)
{
    if (binding->tag == VAR_LINK) {
        if ((binding->as.link->tag & VAR_KIND_MASK) != VAR_UNSET) {
            return binding->as.link;
        }
        variable_unbind(binding->as.link);
    }
    Var *var = variable_bind(interp, name);

    binding->as.link = var;
    binding->tag = var ? VAR_LINK : VAR_UNBOUND;
    binding->flags = var ? VAR_BINDING : 0;
    return var;
}

static void remember_binding(Var **last, Var *var)
{
    if (var && var != *last && (var->flags & VAR_IN_NAMESPACE)) {
        if (*last) {
            variable_unbind(*last);
        }
        *last = binding_share(var);
    }
}

static Place place_of(Activation *activation, Operand variable, Tcl_Obj *key)
{
    int index = variable / (int)sizeof(Var);
    Place place = {(Var *)(void *)(activation->registers + variable),
                   activation->code->register_names[index], key};

    if (!activation->code->locals.names[index]) {
        place.slot = bind(activation->interp, place.slot, place.name);
        remember_binding(&activation->code->last_bound[index], place.slot);
    }
    return place;
}

Tcl_Obj *vm_read(Activation *activation, Operand variable, Tcl_Obj *key)
{
    Place place = place_of(activation, variable, key);
    Tcl_Obj *value = place_get(activation->interp, &place, TCL_LEAVE_ERR_MSG);

    return value ? value_retain(value) : NULL;
}

int vm_write(Activation *activation, Operand variable, Var datum)
{
    Place place = place_of(activation, variable, NULL);

    if (place.slot && is_plain(follow_links(place.slot))) {
        overwrite(follow_links(place.slot), datum);
        return TCL_OK;
    }
    Tcl_Obj *value = variable_value(&datum);
    bool stored = place_set(activation->interp, &place, value, TCL_LEAVE_ERR_MSG);

    value_release(value);
    return stored ? TCL_OK : TCL_ERROR;
}

const Instruction *vm_move(Activation *activation)
{
    Machine machine = machine_of(activation);
    Tcl_Obj *value = vm_read(activation, activation->pc->b, NULL);

    return value ? deliver(&machine, activation->pc, datum_value(value))
                 : vm_raise(activation, TCL_ERROR);
}

/* Works on the variable that `b` and `c` name. Returns a value, borrowed or new, or NULL. */
typedef Tcl_Obj *Access(Activation *activation, const Place *place, Tcl_Obj *const words[]);

static const Instruction *access_target(Activation *activation, const Site *site, Access *access)
{
    Machine machine = machine_of(activation);
    Thread *thread = activation->interp->thread;
    const Instruction *pc = activation->pc;
    Tcl_Obj *key = pc->c == NO_OPERAND ? NULL : take_value(&machine, pc->c);
    Tcl_Obj **words = stack_push(thread, (size_t)site->count * sizeof *words);
    Tcl_Obj *value = NULL;

    if ((key || pc->c == NO_OPERAND) && vm_gather(activation, site, words)) {
        Place place = place_of(activation, pc->b, key);

        value_assign(&value, access(activation, &place, words));
        values_release(words, site->count);
    }
    stack_pop(thread, words);
    value_assign(&key, NULL);
    return value ? deliver(&machine, pc, datum_value(value)) : vm_raise(activation, TCL_ERROR);
}

static const Instruction *access_with_word(Activation *activation, Access *access)
{
    return access_target(activation, &(Site){.count = 1, .words = &activation->pc->d}, access);
}

static const Site no_words;

static Tcl_Obj *get(Activation *activation, const Place *place, Tcl_Obj *const words[])
{
    (void)words;
    return place_get(activation->interp, place, TCL_LEAVE_ERR_MSG);
}

const Instruction *vm_get_element(Activation *activation)
{
    return access_target(activation, &no_words, get);
}

static Tcl_Obj *set(Activation *activation, const Place *place, Tcl_Obj *const words[])
{
    return place_set(activation->interp, place, words[0], TCL_LEAVE_ERR_MSG);
}

const Instruction *vm_set(Activation *activation)
{
    return access_with_word(activation, set);
}

static Tcl_Obj *increment(Activation *activation, const Place *place, Tcl_Obj *const words[])
{
    static const Update update = {.apply = arithmetic_increment};

    return place_update(activation->interp, place, &update, 1, words);
}

const Instruction *vm_increment(Activation *activation)
{
    return access_with_word(activation, increment);
}

static Tcl_Obj *update(Activation *activation, const Place *place, Tcl_Obj *const words[])
{
    const Site *site = &activation->code->sites[activation->pc->d];
    Var *var = place->slot && !place->key ? follow_links(place->slot) : NULL;

    if (!var || var->tag != VAR_VALUE) {
        Update kind = *site->builtin->update;

        kind.appends |= activation->pc->variant == UPDATE_WITHOUT_READING;
        return place_update(activation->interp, place, &kind, site->count, words);
    }
    Tcl_Obj *value =
        site->builtin->update->apply(activation->interp, var->as.value, site->count, words);

    if (value && value != var->as.value) {
        value_assign(&var->as.value, value);
    }
    return value;
}

const Instruction *vm_update(Activation *activation)
{
    return access_target(activation, &activation->code->sites[activation->pc->d], update);
}

static Tcl_Obj *exists(Activation *activation, const Place *place, Tcl_Obj *const words[])
{
    (void)words;
    return number_new_integer(place_exists(activation->interp, place));
}

const Instruction *vm_exists(Activation *activation)
{
    Machine machine = machine_of(activation);
    const Instruction *pc = activation->pc;
    Var *var = follow_links(register_at(&machine, pc->b));
    Tcl_Obj *key =
        pc->c != NO_OPERAND && var->tag == VAR_ARRAY ? peek_value(&machine, pc->c) : NULL;
    TableNode *node = key ? table_find_value(&var->as.array->elements, key) : NULL;
    bool found = node ? is_plain(&CONTAINER_OF(node, TableVar, node)->var)
                      : pc->c == NO_OPERAND && is_plain(var);

    if (!found && (!key || node)) {
        return access_target(activation, &no_words, exists);
    }
    consume(&machine, pc->c);
    return deliver(&machine, pc, datum_integer(found));
}

static Tcl_Obj *unset(Activation *activation, const Place *place, Tcl_Obj *const words[])
{
    int flags = activation->pc->variant;

    (void)words;
    return place_unset(activation->interp, place, flags) == TCL_OK || !flags ? place->name : NULL;
}

const Instruction *vm_unset(Activation *activation)
{
    return access_target(activation, &no_words, unset);
}

const Instruction *vm_note_item(Activation *activation)
{
    const Instruction *pc = activation->pc;

    if (pc->variant != ITEM_UNNOTED) {
        error_note(activation->interp, "setting %s loop variable \"%s\"",
                   pc->variant == ITEM_OF_LMAP ? "lmap" : "foreach",
                   value_string(activation->code->register_names[pc->a / (int)sizeof(Var)]));
    }
    return &vm_raising;
}
