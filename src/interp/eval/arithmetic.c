/* The operators of `expr`: checking their operands, comparing, and computing with doubles. */

#include "arithmetic_small.h"

#include "list.h"
#include "text.h"

#include <math.h>

static const char *const spellings[] = {"+",  "-",  "*",  "/", "%",  "**", "<<", ">>", "&",
                                        "|",  "^",  "<",  ">", "<=", ">=", "==", "!=", "eq",
                                        "ne", "in", "ni", "-", "+",  "~",  "!"};

static bool is_nan(const Tcl_Obj *value)
{
    return value->typePtr == &double_type && isnan(value->internalRep.doubleValue);
}

static const char *describe_operand(Tcl_Obj *operand)
{
    if (number_classify(operand)) {
        return is_nan(operand) ? "non-numeric floating-point value" : "floating-point value";
    }
    if (operand->length == 0) {
        return "empty string";
    }
    return number_is_bad_octal(operand) ? "invalid octal number" : "non-numeric string";
}

static Tcl_Obj *refuse_operand(Interp *interp, Operator operation, Tcl_Obj *operand)
{
    const char *description = describe_operand(operand);

    error_about(interp, "ARITH DOMAIN", description, "can't use %s as operand of \"%s\"",
                description, spellings[operation]);
    return NULL;
}

int arithmetic_error_domain(Interp *interp)
{
    const char *message = "domain error: argument not in valid range";

    return error_about(interp, "ARITH DOMAIN", message, "%s", message);
}

int arithmetic_error_zero_power(Interp *interp)
{
    const char *message = "exponentiation of zero by negative power";

    return error_about(interp, "ARITH DOMAIN", message, "%s", message);
}

static bool takes_doubles(Operator operation)
{
    return operation <= OPERATOR_DIVIDE || operation == OPERATOR_POWER ||
           operation == OPERATOR_NEGATE || operation == OPERATOR_PLUS;
}

/* Gives the operand its numeric type, or sets the error. */
static bool accept_operand(Interp *interp, Operator operation, Tcl_Obj *operand)
{
    NumberKind kind = number_classify(operand);

    if (kind == NUMBER_NONE ||
        (kind == NUMBER_DOUBLE && (is_nan(operand) || !takes_doubles(operation)))) {
        refuse_operand(interp, operation, operand);
        return false;
    }
    return true;
}

static Tcl_Obj *on_doubles(Interp *interp, Operator operation, double left, double right)
{
    double result =
        operation == OPERATOR_POWER ? pow(left, right) : compute_double(operation, left, right);

    if (operation == OPERATOR_POWER && left == 0 && right < 0) {
        arithmetic_error_zero_power(interp);
        return NULL;
    }
    if (isnan(result)) {
        arithmetic_error_domain(interp);
        return NULL;
    }
    return number_new_double(result);
}

/* Exact, where converting the integer to a double would round it. */
static int compare_integer_with_double(Tcl_Obj *integer, double real)
{
    double rounded = number_to_double(integer);
    BignumView view;
    mp_int whole;

    if (isinf(real)) {
        return real > 0 ? -1 : 1;
    }
    if (rounded != real || fabs(real) < 0x1p53) {
        return (rounded > real) - (rounded < real);
    }
    bignum_init_from_double(&whole, real);
    int order = mp_cmp(bignum_view(integer, &view), &whole);

    mp_clear(&whole);
    return order;
}

int arithmetic_compare(Tcl_Obj *left, Tcl_Obj *right)
{
    BignumView left_view;
    BignumView right_view;

    if (left->typePtr == &integer_type && right->typePtr == &integer_type) {
        return (left->internalRep.wideValue > right->internalRep.wideValue) -
               (left->internalRep.wideValue < right->internalRep.wideValue);
    }
    if (left->typePtr == &double_type && right->typePtr == &double_type) {
        return (left->internalRep.doubleValue > right->internalRep.doubleValue) -
               (left->internalRep.doubleValue < right->internalRep.doubleValue);
    }
    if (left->typePtr == &double_type) {
        return -compare_integer_with_double(right, left->internalRep.doubleValue);
    }
    if (right->typePtr == &double_type) {
        return compare_integer_with_double(left, right->internalRep.doubleValue);
    }
    return mp_cmp(bignum_view(left, &left_view), bignum_view(right, &right_view));
}

static bool relation_holds(Operator operation, Tcl_Obj *left, Tcl_Obj *right)
{
    bool numeric = number_classify(left) && number_classify(right);

    if (numeric && (is_nan(left) || is_nan(right))) {
        return operation == OPERATOR_NOT_EQUAL;
    }
    if (operation == OPERATOR_EQUAL || operation == OPERATOR_NOT_EQUAL) {
        bool equal = numeric ? arithmetic_compare(left, right) == 0 : text_equal(left, right);

        return equal == (operation == OPERATOR_EQUAL);
    }
    int order = numeric ? arithmetic_compare(left, right) : text_compare(left, right);

    if (order == 0) {
        return operation == OPERATOR_LESS_OR_EQUAL || operation == OPERATOR_GREATER_OR_EQUAL;
    }
    return (order < 0) == (operation == OPERATOR_LESS || operation == OPERATOR_LESS_OR_EQUAL);
}

static Tcl_Obj *test_membership(Interp *interp, Tcl_Obj *item, Tcl_Obj *items, bool wanted)
{
    const char *text = value_string(item);
    const List *list = list_of(interp, items);

    if (!list) {
        return NULL;
    }
    for (int i = 0; i < list->count; i++) {
        const char *other = value_string(list->items[i]);

        if (list->items[i]->length == item->length &&
            memcmp(text, other, (size_t)item->length) == 0) {
            return number_new_integer(wanted);
        }
    }
    return number_new_integer(!wanted);
}

Tcl_Obj *arithmetic_binary(Interp *interp, Operator operation, Tcl_Obj *left, Tcl_Obj *right)
{
    if (operation >= OPERATOR_IN) {
        return test_membership(interp, left, right, operation == OPERATOR_IN);
    }
    if (operation >= OPERATOR_STRING_EQUAL) {
        return number_new_integer(text_equal(left, right) == (operation == OPERATOR_STRING_EQUAL));
    }
    if (operation >= OPERATOR_LESS) {
        return number_new_integer(relation_holds(operation, left, right));
    }
    if (!accept_operand(interp, operation, left) || !accept_operand(interp, operation, right)) {
        return NULL;
    }
    if (left->typePtr == &double_type || right->typePtr == &double_type) {
        return on_doubles(interp, operation, number_to_double(left), number_to_double(right));
    }
    return arithmetic_on_integers(interp, operation, left, right);
}

Tcl_Obj *arithmetic_unary(Interp *interp, Operator operation, Tcl_Obj *operand)
{
    /* Negating subtracts from 0, and complementing from -1. */
    Tcl_Obj minuend = {.typePtr = &integer_type,
                       .internalRep.wideValue = operation == OPERATOR_BIT_NOT ? -1 : 0};
    int truth;

    if (operation == OPERATOR_NOT) {
        return Tcl_GetBooleanFromObj(NULL, operand, &truth) == TCL_OK
                   ? number_new_integer(!truth)
                   : refuse_operand(interp, operation, operand);
    }
    if (!accept_operand(interp, operation, operand)) {
        return NULL;
    }
    if (operation == OPERATOR_PLUS) {
        return arithmetic_normalize(interp, operand);
    }
    if (operand->typePtr == &double_type) {
        return number_new_double(-operand->internalRep.doubleValue);
    }
    return arithmetic_on_integers(interp, OPERATOR_SUBTRACT, &minuend, operand);
}

Tcl_Obj *arithmetic_normalize(Interp *interp, Tcl_Obj *operand)
{
    NumberKind kind = number_classify(operand);
    mp_int big;

    if (is_nan(operand)) {
        arithmetic_error_domain(interp);
        return NULL;
    }
    if (kind == NUMBER_NONE || !operand->bytes) {
        return operand;
    }
    if (kind == NUMBER_BIG) {
        bignum_init_from(&big, operand);
        return bignum_to_value(&big);
    }
    return kind == NUMBER_INTEGER ? number_new_integer(operand->internalRep.wideValue)
                                  : number_new_double(operand->internalRep.doubleValue);
}

/* Tcl complains of what is no number before it complains of a double. */
static Tcl_Obj *find_bad_summand(Tcl_Obj *old, Tcl_Obj *amount)
{
    NumberKind old_kind = number_classify(old);
    NumberKind amount_kind = number_classify(amount);

    if (old_kind == NUMBER_NONE || (old_kind == NUMBER_DOUBLE && amount_kind != NUMBER_NONE)) {
        return old;
    }
    return amount_kind == NUMBER_NONE || amount_kind == NUMBER_DOUBLE ? amount : NULL;
}

Tcl_Obj *arithmetic_increment(Interp *interp, Tcl_Obj *old, int count, Tcl_Obj *const words[])
{
    Tcl_Obj zero = {.typePtr = &integer_type};
    Tcl_Obj one = {.typePtr = &integer_type, .internalRep.wideValue = 1};
    Tcl_Obj *start = old ? old : &zero;
    Tcl_Obj *amount = count ? words[0] : &one;
    Tcl_Obj *bad = find_bad_summand(start, amount);
    int unused;

    if (!bad) {
        return arithmetic_on_integers(interp, OPERATOR_ADD, start, amount);
    }
    Tcl_GetIntFromObj(interp, bad, &unused);
    if (bad != start) {
        error_note(interp, "reading increment");
    }
    return NULL;
}
