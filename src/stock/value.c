/* The checks that a program has the right library, and libtcl's values. */

#include "pristine.h"

/* Within 8.6, the structures that the seam reads have been as they are since this release. */
#if TCL_MAJOR_VERSION == 8
#define OLDEST_PATCH_LEVEL 11
#else
#define OLDEST_PATCH_LEVEL 0
#endif

const char TclSnap_LinkWithTclsnapStock = 0;

int engine_start(Tcl_Interp *interp)
{
    int major;
    int minor;
    int patch;

#ifdef USE_TCL_STUBS
    if (Tcl_InitStubs(interp, "8.6-", 0) == NULL) {
        return TCL_ERROR;
    }
#endif
    Tcl_GetVersion(&major, &minor, &patch, NULL);
    if (major == TCL_MAJOR_VERSION && minor == TCL_MINOR_VERSION && patch >= OLDEST_PATCH_LEVEL) {
        return TCL_OK;
    }
    Tcl_SetObjResult(
        interp, Tcl_ObjPrintf("this tclsnap needs Tcl %s.%d or a later %s, not %d.%d.%d: it reads "
                              "Tcl's private structures, so build it for the Tcl that you run",
                              TCL_VERSION, OLDEST_PATCH_LEVEL, TCL_VERSION, major, minor, patch));
    Tcl_SetErrorCode(interp, "TCLSNAP", "VERSION", (char *)NULL);
    return TCL_ERROR;
}

EngineKind engine_value_kind(Tcl_Obj *value)
{
    const Tcl_ObjType *type = value->typePtr;
    const Pristine *types;

    if (type == NULL) {
        return ENGINE_TEXT;
    }
    types = pristine();
    if (type == types->integer_type) {
        return ENGINE_INTEGER;
    }
    if (type == types->double_type) {
        return __builtin_isnan(value->internalRep.doubleValue) ? ENGINE_TEXT : ENGINE_DOUBLE;
    }
    if (type == types->list_type) {
        return ENGINE_LIST;
    }
    if (type == types->dict_type) {
        return ENGINE_DICT;
    }
    return type == types->bytes_type ? ENGINE_BYTES : ENGINE_TEXT;
}

bool engine_uses_surrogates(void)
{
    return TCL_MAJOR_VERSION < 9;
}
