/* Reading and writing operands, for the machine's fast paths and its slow ones alike.
 *
 * A function that carries out an instruction returns the next one. After a failure that is
 * `vm_raising`, with the status in the activation. */

#ifndef REGISTERS_H
#define REGISTERS_H

#include "activation.h"
#include "always_inline.h"

#include <math.h>

/* What the fast paths keep in the processor's registers. Its address is never taken outside code
 * that is inlined. */
typedef struct Machine {
    Activation *activation;
    char *registers;
    char *constants;
    const atomic_int *alerts;
} Machine;

/* Carries out the instruction at `activation->pc`. */
typedef const Instruction *SlowPath(Activation *activation);

extern const Instruction vm_raising;
extern const Instruction vm_stopping;

ALWAYS_INLINE Machine machine_of(Activation *activation)
{
    return (Machine){activation, activation->registers, (char *)activation->code->constants,
                     &activation->interp->thread->alerts};
}

ALWAYS_INLINE const Instruction *vm_raise(Activation *activation, int status)
{
    activation->status = status;
    return &vm_raising;
}

ALWAYS_INLINE const Instruction *slowly(const Machine *machine, const Instruction *pc,
                                        SlowPath *path)
{
    machine->activation->pc = pc;
    return path(machine->activation);
}

/* For an operand that is not a constant. */
ALWAYS_INLINE Var *register_at(const Machine *machine, Operand operand)
{
    return (Var *)(void *)(machine->registers + (operand & ~OPERAND_FLAGS));
}

ALWAYS_INLINE Var *operand_at(const Machine *machine, Operand operand)
{
    char *base = operand & OPERAND_CONSTANT ? machine->constants : machine->registers;

    return (Var *)(void *)(base + (operand & ~OPERAND_FLAGS));
}

ALWAYS_INLINE Var *follow_links(Var *var)
{
    while (var->tag == VAR_LINK) {
        var = var->as.link;
    }
    return var;
}

/* Whether it has a value and no trace, and so can be used directly. */
ALWAYS_INLINE bool is_plain(const Var *var)
{
    return var->tag == VAR_VALUE || var->tag == VAR_INTEGER || var->tag == VAR_DOUBLE;
}

/* A Var passed by value is a datum: a number, or one reference to a value. VAR_UNSET is none. */

ALWAYS_INLINE Var datum_integer(int64_t integer)
{
    return (Var){.as.integer = integer, .tag = VAR_INTEGER};
}

ALWAYS_INLINE Var datum_double(double real)
{
    return (Var){.as.real = real, .tag = VAR_DOUBLE};
}

/* Takes over a reference. */
ALWAYS_INLINE Var datum_value(Tcl_Obj *value)
{
    return (Var){.as.value = value, .tag = VAR_VALUE};
}

ALWAYS_INLINE Var datum_copy(const Var *var)
{
    if (var->tag == VAR_VALUE) {
        value_retain(var->as.value);
    }
    return (Var){.as = var->as, .tag = var->tag};
}

ALWAYS_INLINE void datum_release(Var datum)
{
    if (datum.tag == VAR_VALUE) {
        value_release(datum.as.value);
    }
}

/* The peek functions consume nothing, so that a fast path can still give way to a slow one. */

/* Borrowed, or NULL. */
ALWAYS_INLINE Tcl_Obj *peek_value(const Machine *machine, Operand operand)
{
    Var *var = operand_at(machine, operand);

    if (LIKELY(var->tag == VAR_VALUE)) {
        return var->as.value;
    }
    var = follow_links(var);
    return is_plain(var) ? variable_value(var) : NULL;
}

/* The tag of the answer is neither VAR_INTEGER nor VAR_DOUBLE unless it is known to be a number. */
ALWAYS_INLINE Var peek_number(Var *var)
{
    var = follow_links(var);
    if (var->tag == VAR_VALUE) {
        const Tcl_Obj *value = var->as.value;

        if (value->typePtr == &integer_type) {
            return datum_integer(value->internalRep.wideValue);
        }
        if (value->typePtr == &double_type && !isnan(value->internalRep.doubleValue)) {
            return datum_double(value->internalRep.doubleValue);
        }
    }
    return (Var){.as = var->as, .tag = var->tag};
}

ALWAYS_INLINE bool peek_integer(const Machine *machine, Operand operand, int64_t *integer)
{
    Var *var = operand_at(machine, operand);

    if (LIKELY(var->tag == VAR_INTEGER)) {
        *integer = var->as.integer;
        return true;
    }
    Var number = peek_number(var);

    *integer = number.as.integer;
    return number.tag == VAR_INTEGER;
}

ALWAYS_INLINE void consume(const Machine *machine, Operand operand)
{
    Var *var = register_at(machine, operand);

    if ((operand & OPERAND_CONSUMED) && var->tag == VAR_VALUE) {
        var->tag = VAR_UNSET;
        value_release(var->as.value);
    }
}

/* Reads a variable whatever it is. A reference, or NULL after an error. */
Tcl_Obj *vm_read(Activation *activation, Operand variable, Tcl_Obj *key);

/* Consumes the operand and gives its datum, or VAR_UNSET if only vm_read can. */
ALWAYS_INLINE Var try_take(const Machine *machine, Operand operand)
{
    Var *var = operand_at(machine, operand);

    if (operand & OPERAND_CONSUMED) {
        Var datum = {.as = var->as, .tag = var->tag};

        var->tag = VAR_UNSET;
        return datum;
    }
    var = follow_links(var);
    return LIKELY(is_plain(var)) ? datum_copy(var) : (Var){.tag = VAR_UNSET};
}

/* These two need `activation->pc` up to date. They give VAR_UNSET or NULL after an error. */
ALWAYS_INLINE Var take_datum(const Machine *machine, Operand operand)
{
    Var datum = try_take(machine, operand);

    if (UNLIKELY(datum.tag == VAR_UNSET)) {
        datum.as.value = vm_read(machine->activation, operand, NULL);
        datum.tag = datum.as.value ? VAR_VALUE : VAR_UNSET;
    }
    return datum;
}

ALWAYS_INLINE Tcl_Obj *take_value(const Machine *machine, Operand operand)
{
    Tcl_Obj *value = peek_value(machine, operand);

    if (UNLIKELY(!value)) {
        return vm_read(machine->activation, operand, NULL);
    }
    if (operand & OPERAND_CONSUMED) {
        register_at(machine, operand)->tag = VAR_UNSET;
        return value;
    }
    return value_retain(value);
}

ALWAYS_INLINE void put(Var *var, Var datum)
{
    var->as = datum.as;
    var->tag = datum.tag;
}

/* `var` is plain. */
ALWAYS_INLINE void overwrite(Var *var, Var datum)
{
    Var old = {.as = var->as, .tag = var->tag};

    put(var, datum);
    datum_release(old);
}

/* Writes a variable whatever it is, using the datum up. */
int vm_write(Activation *activation, Operand variable, Var datum);

/* Uses the datum up, and returns `next` if it could be stored. */
ALWAYS_INLINE const Instruction *store_in(const Machine *machine, const Instruction *pc,
                                          Operand destination, Var datum, const Instruction *next)
{
    Var *var = register_at(machine, destination);

    if (LIKELY(var->tag <= VAR_DOUBLE)) {
        put(var, datum);
        return next;
    }
    var = follow_links(var);
    if (LIKELY(is_plain(var))) {
        overwrite(var, datum);
        return next;
    }
    machine->activation->pc = pc;
    return vm_write(machine->activation, destination, datum) == TCL_OK
               ? next
               : vm_raise(machine->activation, TCL_ERROR);
}

/* Ends an instruction that always has a destination. */
ALWAYS_INLINE const Instruction *store(const Machine *machine, const Instruction *pc, Var datum)
{
    return store_in(machine, pc, pc->a, datum, pc + 1);
}

/* Ends one whose value may not be wanted. */
ALWAYS_INLINE const Instruction *deliver(const Machine *machine, const Instruction *pc, Var datum)
{
    if (pc->a == NO_OPERAND) {
        datum_release(datum);
        return pc + 1;
    }
    return store(machine, pc, datum);
}

const Instruction *vm_poll(Activation *activation, const Instruction *next);

/* Every loop passes through here, which makes it the safe point. */
ALWAYS_INLINE const Instruction *jump_if(const Machine *machine, const Instruction *pc, bool jumps)
{
    if (!jumps) {
        return pc + 1;
    }
    if (UNLIKELY(atomic_load_explicit(machine->alerts, memory_order_relaxed))) {
        machine->activation->pc = pc;
        return vm_poll(machine->activation, pc + pc->d);
    }
    return pc + pc->d;
}

ALWAYS_INLINE Site *site_of(const Machine *machine, const Instruction *pc)
{
    return &machine->activation->code->sites[pc->d];
}

#endif
