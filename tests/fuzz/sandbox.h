/* A safe interpreter with limits, in which any script soon ends and touches nothing. */

#ifndef FUZZ_SANDBOX_H
#define FUZZ_SANDBOX_H

#include <tcl.h>

enum { MOST_COMMANDS = 2000, MOST_DEPTH = 100 };

static inline Tcl_Interp *sandbox_create(void)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_Time deadline;

    Tcl_MakeSafe(interp);
    Tcl_DeleteCommand(interp, "after");
    Tcl_SetRecursionLimit(interp, MOST_DEPTH);
    Tcl_LimitSetCommands(interp, MOST_COMMANDS);
    Tcl_LimitTypeSet(interp, TCL_LIMIT_COMMANDS);
    Tcl_GetTime(&deadline);
    deadline.usec += 50000;
    Tcl_LimitSetTime(interp, &deadline);
    Tcl_LimitTypeSet(interp, TCL_LIMIT_TIME);
    return interp;
}

/* The bytes as a script file would give them. The caller owns one reference. */
static inline Tcl_Obj *sandbox_text(const uint8_t *data, size_t size)
{
    Tcl_Encoding utf8 = Tcl_GetEncoding(NULL, "utf-8");
    Tcl_DString decoded;

    Tcl_ExternalToUtfDString(utf8, (const char *)data, (int)size, &decoded);
    Tcl_Obj *text = Tcl_NewStringObj(Tcl_DStringValue(&decoded), Tcl_DStringLength(&decoded));

    Tcl_IncrRefCount(text);
    Tcl_DStringFree(&decoded);
    Tcl_FreeEncoding(utf8);
    return text;
}

#endif
