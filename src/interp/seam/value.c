/* The seam: what kind a value is. */

#include "engine.h"

#include "dict.h"
#include "list.h"
#include "number.h"
#include "text.h"

#include <math.h>

int engine_start(Tcl_Interp *interp)
{
    (void)interp;
    return TCL_OK;
}

EngineKind engine_value_kind(Tcl_Obj *value)
{
    const Tcl_ObjType *type = value->typePtr;

    if (type == &integer_type) {
        return ENGINE_INTEGER;
    }
    if (type == &double_type) {
        return isnan(value->internalRep.doubleValue) ? ENGINE_TEXT : ENGINE_DOUBLE;
    }
    if (type == &list_type) {
        return ENGINE_LIST;
    }
    if (type == &dict_type) {
        return ENGINE_DICT;
    }
    return type == &bytes_type ? ENGINE_BYTES : ENGINE_TEXT;
}

bool engine_uses_surrogates(void)
{
    return false;
}
