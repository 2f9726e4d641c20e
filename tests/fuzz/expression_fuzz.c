/* No expression crashes, and a double that one gives reads back from its string. */

#include "require.h"
#include "sandbox.h"

static void check_reads_back(Tcl_Obj *result)
{
    double real;
    double again;

    if (result->typePtr == Tcl_GetObjType("double") &&
        Tcl_GetDoubleFromObj(NULL, result, &real) == TCL_OK) {
        require(Tcl_GetDouble(NULL, Tcl_GetString(result), &again) == TCL_OK && again == real);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Tcl_Interp *interp = sandbox_create();
    Tcl_Obj *expression = sandbox_text(data, size);
    Tcl_Obj *result;

    Tcl_Eval(interp, "set a 7; set b 0.5; set c 0x10000000000000000; set d(1) text");
    if (Tcl_ExprObj(interp, expression, &result) == TCL_OK) {
        check_reads_back(result);
        Tcl_DecrRefCount(result);
    }
    Tcl_DeleteInterp(interp);
    Tcl_DecrRefCount(expression);
    return 0;
}
