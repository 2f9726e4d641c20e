/* The Tcl_Expr functions that give their answer as a C type. */

#include "result.h"

#include <math.h>

typedef int Reader(Interp *interp, Tcl_Obj *value, void *answer);

static int read_long(Interp *interp, Tcl_Obj *value, void *answer)
{
    double real;

    if (number_classify(value) != NUMBER_NONE && value->typePtr != &double_type) {
        return Tcl_GetLongFromObj(interp, value, answer);
    }
    if (value->typePtr != &double_type) {
        return error_format(interp, "TCL VALUE NUMBER", "expected number but got \"%s\"",
                            value_string(value));
    }
    real = value->internalRep.doubleValue;
    if (!(fabs(real) < 0x1p63)) {
        return error_format(interp, "ARITH IOVERFLOW {integer value too large to represent}",
                            "integer value too large to represent");
    }
    *(long *)answer = (long)real;
    return TCL_OK;
}

static int read_double(Interp *interp, Tcl_Obj *value, void *answer)
{
    if (number_classify(value) == NUMBER_NONE) {
        return read_long(interp, value, &(long){0});
    }
    return Tcl_GetDoubleFromObj(interp, value, answer);
}

static int read_boolean(Interp *interp, Tcl_Obj *value, void *answer)
{
    return Tcl_GetBooleanFromObj(interp, value, answer);
}

static int read_result(Interp *interp, Tcl_Obj *value, void *answer)
{
    (void)answer;
    return result_set(interp, value);
}

static int evaluate(Interp *interp, Tcl_Obj *expression, Reader *read, void *answer)
{
    Tcl_Obj *value;
    int status = Tcl_ExprObj(interp, value_retain(expression), &value);

    if (status == TCL_OK) {
        status = read(interp, value, answer);
        value_release(value);
    }
    /* An expression with no references stays the caller's, as in Tcl. */
    expression->refCount--;
    return status;
}

/* As a C string, the empty expression is 0. */
static int evaluate_text(Interp *interp, const char *text, Reader *read, void *answer)
{
    Tcl_Obj *expression = value_retain(Tcl_NewStringObj(*text ? text : "0", -1));
    int status = evaluate(interp, expression, read, answer);

    value_release(expression);
    return status;
}

int Tcl_ExprLongObj(Tcl_Interp *interp, Tcl_Obj *expression, long *result)
{
    return evaluate(interp, expression, read_long, result);
}

int Tcl_ExprDoubleObj(Tcl_Interp *interp, Tcl_Obj *expression, double *result)
{
    return evaluate(interp, expression, read_double, result);
}

int Tcl_ExprBooleanObj(Tcl_Interp *interp, Tcl_Obj *expression, int *result)
{
    return evaluate(interp, expression, read_boolean, result);
}

int Tcl_ExprLong(Tcl_Interp *interp, const char *expression, long *result)
{
    return evaluate_text(interp, expression, read_long, result);
}

int Tcl_ExprDouble(Tcl_Interp *interp, const char *expression, double *result)
{
    return evaluate_text(interp, expression, read_double, result);
}

int Tcl_ExprBoolean(Tcl_Interp *interp, const char *expression, int *result)
{
    return evaluate_text(interp, expression, read_boolean, result);
}

int Tcl_ExprString(Tcl_Interp *interp, const char *expression)
{
    return evaluate_text(interp, expression, read_result, NULL);
}
