/* Filling a caller's TclSnap_Error, which may be NULL. */

#include "error.h"

#include <stdarg.h>
#include <stdio.h>

int error_set(TclSnap_Error *error, TclSnap_Code code, const char *format, ...)
{
    va_list arguments;

    if (error != NULL) {
        error->code = code;
        va_start(arguments, format);
        (void)vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
    }
    return TCL_ERROR;
}

void error_clear(TclSnap_Error *error)
{
    if (error != NULL) {
        error->code = TCLSNAP_OK;
        error->message[0] = '\0';
    }
}
