/* The variable `tcl_precision`, which all the interpreters of a thread share. */

#include "groups.h"

static void publish_precision(Interp *interp)
{
    Tcl_SetVar2Ex(interp, "tcl_precision", NULL, number_new_integer(number_precision),
                  TCL_GLOBAL_ONLY);
}

static char *precision_traced(ClientData unused, Interp *interp, const char *name, const char *key,
                              int flags)
{
    int precision;

    (void)unused;
    (void)name;
    (void)key;
    if (flags & TCL_TRACE_UNSETS) {
        if (flags & TCL_TRACE_DESTROYED && !Tcl_InterpDeleted(interp)) {
            precision_make_variable(interp);
        }
        return NULL;
    }
    if (flags & TCL_TRACE_READS) {
        publish_precision(interp);
        return NULL;
    }
    if (interp->safe) {
        return "can't modify precision from a safe interpreter";
    }
    Tcl_Obj *value = Tcl_GetVar2Ex(interp, "tcl_precision", NULL, TCL_GLOBAL_ONLY);

    if (!value || Tcl_GetIntFromObj(NULL, value, &precision) != TCL_OK || precision < 0 ||
        precision > TCL_MAX_PREC) {
        return "improper value for precision";
    }
    number_precision = precision;
    return NULL;
}

/* It has no value until it is read, so it is not listed among the globals before that. */
void precision_make_variable(Interp *interp)
{
    Tcl_TraceVar2(interp, "tcl_precision", NULL,
                  TCL_GLOBAL_ONLY | TCL_TRACE_READS | TCL_TRACE_WRITES | TCL_TRACE_UNSETS,
                  precision_traced, NULL);
}
