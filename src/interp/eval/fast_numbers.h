/* The machine's fast paths for arithmetic and comparison. Part of machine.c. */

#ifndef FAST_NUMBERS_H
#define FAST_NUMBERS_H

#include "arithmetic_small.h"
#include "slow.h"
#include "text.h"

/* A NaN unless it is a number that a double holds exactly. */
ALWAYS_INLINE double exact_double(Var number)
{
    const int64_t exact = INT64_C(1) << 53;

    if (number.tag == VAR_DOUBLE) {
        return number.as.real;
    }
    return number.tag == VAR_INTEGER && number.as.integer < exact && number.as.integer > -exact
               ? (double)number.as.integer
               : NAN;
}

ALWAYS_INLINE void consume_both(const Machine *machine, const Instruction *pc)
{
    consume(machine, pc->b);
    consume(machine, pc->c);
}

ALWAYS_INLINE const Instruction *arithmetic(const Machine *machine, const Instruction *pc,
                                            Operator operation)
{
    Var *b = operand_at(machine, pc->b);
    Var *c = operand_at(machine, pc->c);
    int64_t integer;

    if (LIKELY(b->tag == VAR_INTEGER && c->tag == VAR_INTEGER &&
               compute_integer(operation, b->as.integer, c->as.integer, &integer))) {
        return store(machine, pc, datum_integer(integer));
    }
    Var left = peek_number(b);
    Var right = peek_number(c);

    if (left.tag == VAR_INTEGER && right.tag == VAR_INTEGER) {
        if (compute_integer(operation, left.as.integer, right.as.integer, &integer)) {
            consume_both(machine, pc);
            return store(machine, pc, datum_integer(integer));
        }
    } else {
        double real = compute_double(operation, exact_double(left), exact_double(right));

        if (!isnan(real)) {
            consume_both(machine, pc);
            return store(machine, pc, datum_double(real));
        }
    }
    return slowly(machine, pc, vm_binary);
}

#define COMPARE(operation, left, right)                             \
    ((operation) == OPERATOR_LESS               ? (left) < (right)  \
     : (operation) == OPERATOR_LESS_OR_EQUAL    ? (left) <= (right) \
     : (operation) == OPERATOR_GREATER          ? (left) > (right)  \
     : (operation) == OPERATOR_GREATER_OR_EQUAL ? (left) >= (right) \
     : (operation) == OPERATOR_EQUAL            ? (left) == (right) \
                                                : (left) != (right))

ALWAYS_INLINE const Instruction *comparison(const Machine *machine, const Instruction *pc,
                                            Operator operation)
{
    Var *b = operand_at(machine, pc->b);
    Var *c = operand_at(machine, pc->c);

    if (LIKELY(b->tag == VAR_INTEGER && c->tag == VAR_INTEGER)) {
        return jump_if(machine, pc, COMPARE(operation, b->as.integer, c->as.integer));
    }
    Var left = peek_number(b);
    Var right = peek_number(c);
    bool holds;

    if (left.tag == VAR_INTEGER && right.tag == VAR_INTEGER) {
        holds = COMPARE(operation, left.as.integer, right.as.integer);
    } else if (!isunordered(exact_double(left), exact_double(right))) {
        holds = COMPARE(operation, exact_double(left), exact_double(right));
    } else {
        return slowly(machine, pc, vm_if_operator);
    }
    consume_both(machine, pc);
    return jump_if(machine, pc, holds);
}

#define OPERATOR_INSTRUCTION(name, family, operation)                                   \
    ALWAYS_INLINE const Instruction *do_##name(Machine *machine, const Instruction *pc) \
    {                                                                                   \
        return family(machine, pc, operation);                                          \
    }

OPERATOR_INSTRUCTION(add, arithmetic, OPERATOR_ADD)
OPERATOR_INSTRUCTION(subtract, arithmetic, OPERATOR_SUBTRACT)
OPERATOR_INSTRUCTION(multiply, arithmetic, OPERATOR_MULTIPLY)
OPERATOR_INSTRUCTION(divide, arithmetic, OPERATOR_DIVIDE)
OPERATOR_INSTRUCTION(remainder, arithmetic, OPERATOR_REMAINDER)
OPERATOR_INSTRUCTION(shift_left, arithmetic, OPERATOR_SHIFT_LEFT)
OPERATOR_INSTRUCTION(shift_right, arithmetic, OPERATOR_SHIFT_RIGHT)
OPERATOR_INSTRUCTION(bit_and, arithmetic, OPERATOR_BIT_AND)
OPERATOR_INSTRUCTION(bit_or, arithmetic, OPERATOR_BIT_OR)
OPERATOR_INSTRUCTION(bit_xor, arithmetic, OPERATOR_BIT_XOR)
OPERATOR_INSTRUCTION(if_less, comparison, OPERATOR_LESS)
OPERATOR_INSTRUCTION(if_less_or_equal, comparison, OPERATOR_LESS_OR_EQUAL)
OPERATOR_INSTRUCTION(if_greater, comparison, OPERATOR_GREATER)
OPERATOR_INSTRUCTION(if_greater_or_equal, comparison, OPERATOR_GREATER_OR_EQUAL)
OPERATOR_INSTRUCTION(if_equal, comparison, OPERATOR_EQUAL)
OPERATOR_INSTRUCTION(if_not_equal, comparison, OPERATOR_NOT_EQUAL)

ALWAYS_INLINE const Instruction *do_unary(Machine *machine, const Instruction *pc)
{
    Var number = peek_number(operand_at(machine, pc->b));

    if (number.tag == VAR_INTEGER && pc->variant == OPERATOR_BIT_NOT) {
        number.as.integer = ~number.as.integer;
    } else if (number.tag == VAR_INTEGER && pc->variant == OPERATOR_NOT) {
        number.as.integer = !number.as.integer;
    } else if (number.tag == VAR_INTEGER && pc->variant == OPERATOR_NEGATE &&
               number.as.integer != INT64_MIN) {
        number.as.integer = -number.as.integer;
    } else if (number.tag == VAR_DOUBLE && pc->variant == OPERATOR_NEGATE) {
        number.as.real = -number.as.real;
    } else {
        return slowly(machine, pc, vm_unary);
    }
    consume(machine, pc->b);
    return store(machine, pc, number);
}

ALWAYS_INLINE const Instruction *do_normalize(Machine *machine, const Instruction *pc)
{
    Var number = peek_number(operand_at(machine, pc->b));

    if (number.tag != VAR_INTEGER && number.tag != VAR_DOUBLE) {
        return slowly(machine, pc, vm_normalize);
    }
    consume(machine, pc->b);
    return store(machine, pc, number);
}

ALWAYS_INLINE const Instruction *jump_as_told(const Machine *machine, const Instruction *pc,
                                              bool holds)
{
    return jump_if(machine, pc, holds == ((pc->variant & JUMP_WHEN_TRUE) != 0));
}

ALWAYS_INLINE const Instruction *do_if_true(Machine *machine, const Instruction *pc)
{
    int64_t integer;

    if (!peek_integer(machine, pc->b, &integer)) {
        return slowly(machine, pc, vm_if_true);
    }
    consume(machine, pc->b);
    return jump_as_told(machine, pc, integer != 0);
}

ALWAYS_INLINE const Instruction *do_if_same_text(Machine *machine, const Instruction *pc)
{
    Tcl_Obj *left = peek_value(machine, pc->b);
    Tcl_Obj *right = peek_value(machine, pc->c);

    if (UNLIKELY(!left || !right)) {
        return slowly(machine, pc, vm_if_operator);
    }
    bool differ = left->bytes && right->bytes &&
                  (left->length != right->length || left->bytes[0] != right->bytes[0]);
    bool same = !differ && text_equal(left, right);

    consume_both(machine, pc);
    return jump_as_told(machine, pc, same);
}

#endif
