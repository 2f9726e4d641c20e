/* The operators of `expr`, on any values. The virtual machine does the common cases itself. */

#ifndef ARITHMETIC_H
#define ARITHMETIC_H

#include "result.h"

typedef enum Operator {
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_POWER,
    OPERATOR_SHIFT_LEFT,
    OPERATOR_SHIFT_RIGHT,
    OPERATOR_BIT_AND,
    OPERATOR_BIT_OR,
    OPERATOR_BIT_XOR,
    OPERATOR_LESS,
    OPERATOR_GREATER,
    OPERATOR_LESS_OR_EQUAL,
    OPERATOR_GREATER_OR_EQUAL,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_STRING_EQUAL,
    OPERATOR_STRING_NOT_EQUAL,
    OPERATOR_IN,
    OPERATOR_NOT_IN,
    OPERATOR_NEGATE,
    OPERATOR_PLUS,
    OPERATOR_BIT_NOT,
    OPERATOR_NOT
} Operator;

/* The caller holds the operands, which keep their strings. Each returns a new value or an operand,
 * and NULL after an error. */
Tcl_Obj *arithmetic_binary(Interp *interp, Operator operation, Tcl_Obj *left, Tcl_Obj *right);
Tcl_Obj *arithmetic_unary(Interp *interp, Operator operation, Tcl_Obj *operand);
/* The value of an expression that is one operand: `0x10` gives 16, a NaN an error, and what is no
 * number itself. */
Tcl_Obj *arithmetic_normalize(Interp *interp, Tcl_Obj *operand);

/* What `incr` does; it takes no word or one. */
Tcl_Obj *arithmetic_increment(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[]);

/* -1, 0 or 1, exactly, for two values that have numeric types and are not NaN. */
int arithmetic_compare(Tcl_Obj *left, Tcl_Obj *right);
/* An operator up to OPERATOR_BIT_XOR, on two values that have integer types. */
Tcl_Obj *arithmetic_on_integers(Interp *interp, Operator operation, Tcl_Obj *left, Tcl_Obj *right);

/* The errors for a NaN as a result, and for a negative power of zero. Each returns TCL_ERROR. */
int arithmetic_error_domain(Interp *interp);
int arithmetic_error_zero_power(Interp *interp);

#endif
