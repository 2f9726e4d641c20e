/* The commands of ::tcl::mathop. */

#include "families.h"

#include "arithmetic.h"

/* Combines `first` with each of `count` operands in turn, from the left. A power goes from the
 * right. */
static int fold(Interp *interp, Operator operation, Tcl_Obj *first, int count,
                Tcl_Obj *const operands[])
{
    result_set(interp, first);
    for (int i = 0; i < count; i++) {
        Tcl_Obj *so_far = result_take(interp);
        int status = result_forward(
            interp, operation == OPERATOR_POWER
                        ? arithmetic_binary(interp, operation, operands[count - 1 - i], so_far)
                        : arithmetic_binary(interp, operation, so_far, operands[i]));

        value_release(so_far);
        if (status != TCL_OK) {
            return status;
        }
    }
    return TCL_OK;
}

static int binary(Interp *interp, Operator operation, int objc, Tcl_Obj *const objv[])
{
    return fold(interp, operation, objv[1], objc - 2, objv + 2);
}

static int unary(Interp *interp, Operator operation, int objc, Tcl_Obj *const objv[])
{
    return result_forward(interp, arithmetic_unary(interp, operation, objv[objc - 1]));
}

/* Fewer than two operands are made up with the operator's identity. */
static int variadic(Interp *interp, Operator operation, int objc, Tcl_Obj *const objv[])
{
    static const int identities[OPERATOR_BIT_XOR + 1] = {
        [OPERATOR_MULTIPLY] = 1, [OPERATOR_POWER] = 1, [OPERATOR_BIT_AND] = -1};

    if (objc <= 2) {
        return fold(interp, operation, number_new_integer(identities[operation]), objc - 1,
                    objv + 1);
    }
    return operation == OPERATOR_POWER ? fold(interp, operation, objv[objc - 1], objc - 2, objv + 1)
                                       : binary(interp, operation, objc, objv);
}

/* One operand is negated, or inverted. */
static int inverse(Interp *interp, Operator operation, int objc, Tcl_Obj *const objv[])
{
    if (objc > 2) {
        return binary(interp, operation, objc, objv);
    }
    return operation == OPERATOR_SUBTRACT
               ? unary(interp, OPERATOR_NEGATE, objc, objv)
               : fold(interp, operation, number_new_double(1), 1, objv + 1);
}

/* Whether the relation holds between each operand and the next. */
static int chain(Interp *interp, Operator operation, int objc, Tcl_Obj *const objv[])
{
    result_set_integer(interp, 1);
    for (int i = 2; i < objc && interp->result->internalRep.wideValue; i++) {
        result_set(interp, arithmetic_binary(interp, operation, objv[i - 1], objv[i]));
    }
    return TCL_OK;
}

#define OPERATOR_COMMAND(name, shape, operation)                     \
    static int name(Interp *interp, int objc, Tcl_Obj *const objv[]) \
    {                                                                \
        return shape(interp, operation, objc, objv);                 \
    }

OPERATOR_COMMAND(add_cmd, variadic, OPERATOR_ADD)
OPERATOR_COMMAND(multiply_cmd, variadic, OPERATOR_MULTIPLY)
OPERATOR_COMMAND(power_cmd, variadic, OPERATOR_POWER)
OPERATOR_COMMAND(bit_and_cmd, variadic, OPERATOR_BIT_AND)
OPERATOR_COMMAND(bit_or_cmd, variadic, OPERATOR_BIT_OR)
OPERATOR_COMMAND(bit_xor_cmd, variadic, OPERATOR_BIT_XOR)
OPERATOR_COMMAND(subtract_cmd, inverse, OPERATOR_SUBTRACT)
OPERATOR_COMMAND(divide_cmd, inverse, OPERATOR_DIVIDE)
OPERATOR_COMMAND(remainder_cmd, binary, OPERATOR_REMAINDER)
OPERATOR_COMMAND(shift_left_cmd, binary, OPERATOR_SHIFT_LEFT)
OPERATOR_COMMAND(shift_right_cmd, binary, OPERATOR_SHIFT_RIGHT)
OPERATOR_COMMAND(not_equal_cmd, binary, OPERATOR_NOT_EQUAL)
OPERATOR_COMMAND(string_not_equal_cmd, binary, OPERATOR_STRING_NOT_EQUAL)
OPERATOR_COMMAND(in_cmd, binary, OPERATOR_IN)
OPERATOR_COMMAND(not_in_cmd, binary, OPERATOR_NOT_IN)
OPERATOR_COMMAND(less_cmd, chain, OPERATOR_LESS)
OPERATOR_COMMAND(less_or_equal_cmd, chain, OPERATOR_LESS_OR_EQUAL)
OPERATOR_COMMAND(greater_cmd, chain, OPERATOR_GREATER)
OPERATOR_COMMAND(greater_or_equal_cmd, chain, OPERATOR_GREATER_OR_EQUAL)
OPERATOR_COMMAND(equal_cmd, chain, OPERATOR_EQUAL)
OPERATOR_COMMAND(string_equal_cmd, chain, OPERATOR_STRING_EQUAL)
OPERATOR_COMMAND(not_cmd, unary, OPERATOR_NOT)
OPERATOR_COMMAND(bit_not_cmd, unary, OPERATOR_BIT_NOT)

const Builtin math_operators[] = {
    {"!", not_cmd, 1, 1, .usage = "boolean"},
    {"!=", not_equal_cmd, 2, 2, .usage = "value value"},
    {"%", remainder_cmd, 2, 2, .usage = "integer integer"},
    {"&", bit_and_cmd, 0, .most = ANY},
    {"*", multiply_cmd, 0, .most = ANY},
    {"**", power_cmd, 0, .most = ANY},
    {"+", add_cmd, 0, .most = ANY},
    {"-", subtract_cmd, 1, ANY, .usage = "value ?value ...?"},
    {"/", divide_cmd, 1, ANY, .usage = "value ?value ...?"},
    {"<", less_cmd, 0, .most = ANY},
    {"<<", shift_left_cmd, 2, 2, .usage = "integer shift"},
    {"<=", less_or_equal_cmd, 0, .most = ANY},
    {"==", equal_cmd, 0, .most = ANY},
    {">", greater_cmd, 0, .most = ANY},
    {">=", greater_or_equal_cmd, 0, .most = ANY},
    {">>", shift_right_cmd, 2, 2, .usage = "integer shift"},
    {"^", bit_xor_cmd, 0, .most = ANY},
    {"eq", string_equal_cmd, 0, .most = ANY},
    {"in", in_cmd, 2, 2, .usage = "value list"},
    {"ne", string_not_equal_cmd, 2, 2, .usage = "value value"},
    {"ni", not_in_cmd, 2, 2, .usage = "value list"},
    {"|", bit_or_cmd, 0, .most = ANY},
    {"~", bit_not_cmd, 1, 1, .usage = "integer"},
    {0},
};
