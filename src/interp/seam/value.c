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

void engine_value_set_string(Tcl_Obj *value, const char *text, size_t size)
{
    value_clear_string(value);
    value_set_string(value, text, (int)size);
    if (value->typePtr == &list_type) {
        list_inside(value)->canonical = false;
    }
}

bool engine_uses_surrogates(void)
{
    return false;
}
