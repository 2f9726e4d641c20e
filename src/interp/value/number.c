/* Integers, doubles and booleans as values. */

#include "number.h"

#include "text.h"

#include <limits.h>
#include <math.h>

/* How many bytes of a bad number its error message shows. */
enum { SHOWN_BYTES = 50 };

static void integer_update_string(Tcl_Obj *value)
{
    char text[TCL_INTEGER_SPACE];

    value_set_string(value, text, number_print_integer(value->internalRep.wideValue, text));
}

static void double_update_string(Tcl_Obj *value)
{
    char text[TCL_DOUBLE_SPACE];

    value_set_string(value, text, number_print_double(value->internalRep.doubleValue, text));
}

static int integer_from_any(Tcl_Interp *interp, Tcl_Obj *value)
{
    Tcl_WideInt integer;

    return Tcl_GetWideIntFromObj(interp, value, &integer);
}

static int double_from_any(Tcl_Interp *interp, Tcl_Obj *value)
{
    return number_classify(value) ? TCL_OK
                                  : number_error_expected(interp, "floating-point number", value);
}

static int boolean_from_any(Tcl_Interp *interp, Tcl_Obj *value)
{
    int truth;

    return Tcl_GetBooleanFromObj(interp, value, &truth);
}

const Tcl_ObjType integer_type = {"int", NULL, NULL, integer_update_string, integer_from_any};
const Tcl_ObjType double_type = {"double", NULL, NULL, double_update_string, double_from_any};
const Tcl_ObjType boolean_type = {"booleanString", NULL, NULL, NULL, boolean_from_any};

static NumberKind kind_of(const Tcl_Obj *value)
{
    if (value->typePtr == &integer_type) {
        return NUMBER_INTEGER;
    }
    if (value->typePtr == &double_type) {
        return NUMBER_DOUBLE;
    }
    return value->typePtr == &bignum_type ? NUMBER_BIG : NUMBER_NONE;
}

NumberKind number_classify(Tcl_Obj *value)
{
    NumberKind kind = kind_of(value);

    return kind == NUMBER_NONE && number_convert(value, 0) ? kind_of(value) : kind;
}

double number_to_double(Tcl_Obj *number)
{
    if (number->typePtr == &double_type) {
        return number->internalRep.doubleValue;
    }
    return number->typePtr == &integer_type ? (double)number->internalRep.wideValue
                                            : bignum_to_double(bignum_of(number));
}

int64_t number_low_bits(Tcl_Obj *integer)
{
    return integer->typePtr == &integer_type ? integer->internalRep.wideValue
                                             : mp_get_i64(bignum_of(integer));
}

static int shown_length(const char *text)
{
    int length = (int)strnlen(text, SHOWN_BYTES);

    while (length > 0 && utf_is_continuation(text[length])) {
        length--;
    }
    return length;
}

int number_error_expected(Tcl_Interp *interp, const char *kind, Tcl_Obj *value)
{
    if (!interp) {
        return TCL_ERROR;
    }
    bool bad_octal = strcmp(kind, "integer") != 0 && number_starts_as_bad_octal(value);
    const char *text = value_string(value);

    return error_format(interp, "TCL VALUE NUMBER", "expected %s but got \"%.*s\"%s", kind,
                        shown_length(text), text,
                        bad_octal ? " (looks like invalid octal number)" : "");
}

int number_error_overflow(Tcl_Interp *interp)
{
    const char *message = "integer value too large to represent";

    return error_about(interp, "ARITH IOVERFLOW", message, "%s", message);
}

static int error_not_integer(Tcl_Interp *interp, Tcl_Obj *value)
{
    return error_format(interp, "TCL VALUE INTEGER", "expected integer but got \"%s\"",
                        interp ? value_string(value) : "");
}

int number_require_integer(Tcl_Interp *interp, Tcl_Obj *value)
{
    NumberKind kind = kind_of(value);

    if (kind == NUMBER_DOUBLE) {
        return error_not_integer(interp, value);
    }
    if (kind == NUMBER_NONE && !number_convert(value, SYNTAX_INTEGER)) {
        return number_error_expected(interp, "integer", value);
    }
    return TCL_OK;
}

int Tcl_GetWideIntFromObj(Tcl_Interp *interp, Tcl_Obj *value, Tcl_WideInt *integer)
{
    if (UNLIKELY(value->typePtr != &integer_type)) {
        if (number_require_integer(interp, value) != TCL_OK) {
            return TCL_ERROR;
        }
        if (value->typePtr == &bignum_type && mp_count_bits(bignum_of(value)) > 64) {
            return number_error_overflow(interp);
        }
    }
    *integer = number_low_bits(value);
    return TCL_OK;
}

int Tcl_GetLongFromObj(Tcl_Interp *interp, Tcl_Obj *value, long *integer)
{
    Tcl_WideInt wide = 0;

    if (Tcl_GetWideIntFromObj(interp, value, &wide) != TCL_OK) {
        return TCL_ERROR;
    }
    *integer = (long)wide;
    return TCL_OK;
}

int Tcl_GetIntFromObj(Tcl_Interp *interp, Tcl_Obj *value, int *integer)
{
    NumberKind kind = number_classify(value);

    if (kind == NUMBER_NONE || (kind == NUMBER_DOUBLE && !isnan(value->internalRep.doubleValue))) {
        return error_not_integer(interp, value);
    }
    if (kind != NUMBER_INTEGER || value->internalRep.wideValue > UINT_MAX ||
        value->internalRep.wideValue < -(int64_t)UINT_MAX) {
        return number_error_overflow(interp);
    }
    *integer = (int)value->internalRep.wideValue;
    return TCL_OK;
}

int Tcl_GetDoubleFromObj(Tcl_Interp *interp, Tcl_Obj *value, double *real)
{
    if (double_from_any(interp, value) != TCL_OK) {
        return TCL_ERROR;
    }
    double converted = number_to_double(value);

    if (isnan(converted)) {
        return error_format(interp, "TCL VALUE DOUBLE NAN", "floating point value is Not a Number");
    }
    *real = converted;
    return TCL_OK;
}

int Tcl_GetBooleanFromObj(Tcl_Interp *interp, Tcl_Obj *value, int *truth)
{
    double real = 0;
    bool word;

    if (value->typePtr == &integer_type || value->typePtr == &boolean_type) {
        *truth = value->internalRep.wideValue != 0;
        return TCL_OK;
    }
    if (number_classify(value)) {
        if (Tcl_GetDoubleFromObj(interp, value, &real) != TCL_OK) {
            return TCL_ERROR;
        }
        *truth = real != 0;
        return TCL_OK;
    }
    if (!number_read_boolean(value->bytes, value->length, &word)) {
        return number_error_expected(interp, "boolean value", value);
    }
    value_clear_type(value);
    value->typePtr = &boolean_type;
    value->internalRep.wideValue = *truth = word;
    return TCL_OK;
}

int Tcl_GetInt(Tcl_Interp *interp, const char *text, int *integer)
{
    Tcl_Obj *value = value_retain(Tcl_NewStringObj(text, -1));
    int status = Tcl_GetIntFromObj(interp, value, integer);

    value_release(value);
    return status;
}

int Tcl_GetDouble(Tcl_Interp *interp, const char *text, double *real)
{
    Tcl_Obj *value = value_retain(Tcl_NewStringObj(text, -1));
    int status = Tcl_GetDoubleFromObj(interp, value, real);

    value_release(value);
    return status;
}

int Tcl_GetBoolean(Tcl_Interp *interp, const char *text, int *truth)
{
    bool word;

    if (!number_read_boolean(text, (int)strnlen(text, SHOWN_BYTES), &word)) {
        return error_format(interp, "TCL VALUE BOOLEAN", "expected boolean value but got \"%.*s\"",
                            shown_length(text), text);
    }
    *truth = word;
    return TCL_OK;
}

Tcl_Obj *Tcl_NewIntObj(int integer)
{
    return number_new_integer(integer);
}

Tcl_Obj *Tcl_NewLongObj(long integer)
{
    return number_new_integer(integer);
}

Tcl_Obj *Tcl_NewWideIntObj(Tcl_WideInt integer)
{
    return number_new_integer(integer);
}

Tcl_Obj *Tcl_NewDoubleObj(double real)
{
    return number_new_double(real);
}

Tcl_Obj *Tcl_NewBooleanObj(int truth)
{
    return number_new_integer(truth != 0);
}

void number_prepare_to_set(Tcl_Obj *value, const char *caller)
{
    value_require_unshared(value, caller);
    value_clear_type(value);
    value_clear_string(value);
}

void Tcl_SetWideIntObj(Tcl_Obj *value, Tcl_WideInt integer)
{
    number_prepare_to_set(value, "Tcl_SetWideIntObj");
    value->typePtr = &integer_type;
    value->internalRep.wideValue = integer;
}

void Tcl_SetIntObj(Tcl_Obj *value, int integer)
{
    Tcl_SetWideIntObj(value, integer);
}

void Tcl_SetLongObj(Tcl_Obj *value, long integer)
{
    Tcl_SetWideIntObj(value, integer);
}

void Tcl_SetBooleanObj(Tcl_Obj *value, int truth)
{
    Tcl_SetWideIntObj(value, truth != 0);
}

void Tcl_SetDoubleObj(Tcl_Obj *value, double real)
{
    number_prepare_to_set(value, "Tcl_SetDoubleObj");
    value->typePtr = &double_type;
    value->internalRep.doubleValue = real;
}
