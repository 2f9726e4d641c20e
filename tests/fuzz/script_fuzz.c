/* No script crashes a safe interpreter, or leaks. */

#include "sandbox.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Tcl_Interp *interp = sandbox_create();
    Tcl_Obj *script = sandbox_text(data, size);

    Tcl_EvalObjEx(interp, script, 0);
    Tcl_DeleteInterp(interp);
    Tcl_DecrRefCount(script);
    return 0;
}
