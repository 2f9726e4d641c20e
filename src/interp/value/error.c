/* Error messages with their codes, in one call. */

#include "value.h"

/* If what it quotes is too long for the memory, or for any value, its beginning has to do. */
static TCL_FORMAT_PRINTF(1, 0) Tcl_Obj *format_message(const char *format, va_list arguments)
{
    Tcl_Obj *message = value_allocate();
    va_list again;

    va_copy(again, arguments);
    message->length = vasprintf(&message->bytes, format, arguments);
    if (message->length < 0) {
        char beginning[256] = "";

        vsnprintf(beginning, sizeof beginning, format, again);
        value_set_string(message, beginning, (int)strnlen(beginning, sizeof beginning - 1));
    }
    va_end(again);
    return message;
}

/* Both values are made before either is set: what they quote may belong to the old result. */
static TCL_FORMAT_PRINTF(4, 0) void report(Tcl_Interp *interp, const char *code,
                                           const char *subject, const char *format,
                                           va_list arguments)
{
    Tcl_Obj *words = code ? Tcl_NewStringObj(code, -1) : NULL;
    Tcl_Obj *message = format_message(format, arguments);

    if (words && subject) {
        Tcl_ListObjAppendElement(NULL, words, Tcl_NewStringObj(subject, -1));
    }
    Tcl_SetObjResult(interp, message);
    if (words) {
        Tcl_SetObjErrorCode(interp, words);
    }
}

int error_format(Tcl_Interp *interp, const char *code, const char *format, ...)
{
    va_list arguments;

    if (interp) {
        va_start(arguments, format);
        report(interp, code, NULL, format, arguments);
        va_end(arguments);
    }
    return TCL_ERROR;
}

int error_about(Tcl_Interp *interp, const char *code, const char *subject, const char *format, ...)
{
    va_list arguments;

    if (interp) {
        va_start(arguments, format);
        report(interp, code, subject, format, arguments);
        va_end(arguments);
    }
    return TCL_ERROR;
}

int error_out_of_memory(Tcl_Interp *interp)
{
    return error_format(interp, "TCL MEMORY", "out of memory");
}

int error_too_large(Tcl_Interp *interp)
{
    if (memory_was_refused()) {
        return error_out_of_memory(interp);
    }
    return error_format(interp, "TCL MEMORY", "result exceeds max size for a Tcl value (%d bytes)",
                        INT_MAX);
}

void panic_too_large(void)
{
    Tcl_Panic("max size for a Tcl value (%d bytes) exceeded", INT_MAX);
}
