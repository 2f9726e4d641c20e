/* The common cases of the operators, on numbers that fit in a machine word. Where the operator is
 * a constant, inlining leaves only its case. */

#ifndef ARITHMETIC_SMALL_H
#define ARITHMETIC_SMALL_H

#include "always_inline.h"
#include "arithmetic.h"

#include <math.h>

/* The divisor is positive. Tcl rounds down, where C rounds towards zero. */
ALWAYS_INLINE int64_t divide_down(int64_t left, int64_t right, bool wants_remainder)
{
    /* Most processors divide 32 bits much faster than 64. */
    if (((uint64_t)left | (uint64_t)right) >> 32 == 0) {
        return wants_remainder ? (uint32_t)left % (uint32_t)right
                               : (uint32_t)left / (uint32_t)right;
    }
    int64_t remainder = left % right;

    if (wants_remainder) {
        return remainder < 0 ? remainder + right : remainder;
    }
    return left / right - (remainder < 0);
}

/* False if the answer does not fit, or is an error or a rare case. */
ALWAYS_INLINE bool compute_integer(Operator operation, int64_t left, int64_t right, int64_t *answer)
{
    switch (operation) {
    case OPERATOR_ADD:
        return !__builtin_add_overflow(left, right, answer);
    case OPERATOR_SUBTRACT:
        return !__builtin_sub_overflow(left, right, answer);
    case OPERATOR_MULTIPLY:
        return !__builtin_mul_overflow(left, right, answer);
    case OPERATOR_DIVIDE:
    case OPERATOR_REMAINDER:
        *answer = right > 0 ? divide_down(left, right, operation == OPERATOR_REMAINDER) : 0;
        return right > 0;
    case OPERATOR_SHIFT_LEFT:
        *answer = (int64_t)((uint64_t)left << (right & 63));
        return (uint64_t)right < 64 && *answer >> right == left;
    case OPERATOR_SHIFT_RIGHT:
        *answer = left >> (right & 63);
        return (uint64_t)right < 64;
    case OPERATOR_BIT_AND:
        *answer = left & right;
        return true;
    case OPERATOR_BIT_OR:
        *answer = left | right;
        return true;
    default:
        *answer = left ^ right;
        return true;
    }
}

/* A NaN if the slow path must decide. */
ALWAYS_INLINE double compute_double(Operator operation, double left, double right)
{
    switch (operation) {
    case OPERATOR_ADD:
        return left + right;
    case OPERATOR_SUBTRACT:
        return left - right;
    case OPERATOR_MULTIPLY:
        return left * right;
    case OPERATOR_DIVIDE:
        return left / right;
    default:
        return NAN;
    }
}

#endif
