/* Functions for `expr` that the host writes on C numbers. */

#include "families.h"

#include "arithmetic.h"
#include "command.h"
#include "packages/library.h"

#include <math.h>

typedef struct HostFunction {
    Tcl_MathProc *proc;
    ClientData data;
    int count;
    Tcl_ValueType types[];
} HostFunction;

/* As `wide` does. */
static int truncate_to_integer(Interp *interp, Tcl_Obj *number, Tcl_WideInt *integer)
{
    mp_int whole;

    if (number_classify(number) != NUMBER_DOUBLE) {
        *integer = number_low_bits(number);
        return TCL_OK;
    }
    if (Tcl_InitBignumFromDouble(interp, number_to_double(number), &whole) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *value = bignum_to_value(&whole);

    *integer = number_low_bits(value);
    value_discard(value);
    return TCL_OK;
}

static int convert_argument(Interp *interp, Tcl_Obj *number, Tcl_ValueType type, Tcl_Value *value)
{
    NumberKind kind = number_classify(number);

    if (kind == NUMBER_NONE) {
        return error_format(
            interp, "TCL VALUE NUMBER", "argument to math function didn't have numeric value%s",
            number_is_bad_octal(number) ? " (looks like invalid octal number)" : "");
    }
    if (type == TCL_EITHER) {
        type = kind == NUMBER_INTEGER ? TCL_INT : TCL_DOUBLE;
    }
    *value = (Tcl_Value){.type = type, .doubleValue = number_to_double(number)};
    if (type != TCL_DOUBLE && truncate_to_integer(interp, number, &value->wideValue) != TCL_OK) {
        return TCL_ERROR;
    }
    value->intValue = value->wideValue;
    return TCL_OK;
}

static int set_result(Interp *interp, const Tcl_Value *value)
{
    if (value->type == TCL_INT || value->type == TCL_WIDE_INT) {
        return result_set_integer(interp,
                                  value->type == TCL_INT ? value->intValue : value->wideValue);
    }
    return isnan(value->doubleValue) ? arithmetic_error_domain(interp)
                                     : result_set(interp, number_new_double(value->doubleValue));
}

static int call_function(ClientData data, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const HostFunction *function = data;
    Tcl_Value result = {TCL_INT, 0, 0, 0};
    int status = TCL_OK;

    if (!math_has_arguments(interp, objc, objv, function->count)) {
        return TCL_ERROR;
    }
    Tcl_Value *arguments = memory_allocate((size_t)objc * sizeof *arguments);

    for (int i = 0; i < function->count && status == TCL_OK; i++) {
        status = convert_argument(interp, objv[i + 1], function->types[i], &arguments[i]);
    }
    if (status == TCL_OK) {
        status = function->proc(function->data, interp, arguments, &result);
    }
    free(arguments);
    return status == TCL_OK ? set_result(interp, &result) : status;
}

/* The caller owns one reference. */
static Tcl_Obj *command_name(const char *function)
{
    return value_retain(Tcl_ObjPrintf("::tcl::mathfunc::%s", function));
}

void Tcl_CreateMathFunc(Tcl_Interp *interp, const char *name, int count, Tcl_ValueType *types,
                        Tcl_MathProc *proc, ClientData clientData)
{
    HostFunction *function = memory_allocate(sizeof *function + (size_t)count * sizeof *types);
    Tcl_Obj *full_name = command_name(name);

    *function = (HostFunction){proc, clientData, count};
    for (int i = 0; i < count; i++) {
        function->types[i] = types[i];
    }
    if (!Tcl_CreateObjCommand(interp, value_string(full_name), call_function, function, free)) {
        free(function);
    }
    value_release(full_name);
}

int Tcl_GetMathFuncInfo(Tcl_Interp *interp, const char *name, int *count, Tcl_ValueType **types,
                        Tcl_MathProc **proc, ClientData *clientData)
{
    Tcl_Obj *full_name = command_name(name);
    const Command *command = command_find(interp, full_name, interp->global);

    value_release(full_name);
    *count = -1;
    *types = NULL;
    *proc = NULL;
    *clientData = NULL;
    if (!command) {
        return error_about(interp, "TCL LOOKUP MATHFUNC", name, "unknown math function \"%s\"",
                           name);
    }
    if (command->proc == call_function) {
        const HostFunction *function = command->client_data;
        size_t size = (size_t)function->count * sizeof **types;

        *count = function->count;
        *types = memcpy(memory_allocate(size + 1), function->types, size);
        *proc = function->proc;
        *clientData = function->data;
    }
    return TCL_OK;
}

Tcl_Obj *Tcl_ListMathFuncs(Tcl_Interp *interp, const char *pattern)
{
    Outcome outcome = outcome_take(interp);
    Tcl_Obj *names = library_ask(interp, "::info functions",
                                 Tcl_NewStringObj(pattern ? pattern : "*", -1), NULL);
    Tcl_Obj *copy = names ? Tcl_DuplicateObj(names) : Tcl_NewObj();

    value_assign(&names, NULL);
    outcome_restore(interp, outcome);
    return copy;
}
