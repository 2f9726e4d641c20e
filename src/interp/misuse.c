/* Telling the application about a call that was refused. */

#include "interp.h"

static _Atomic(TclSnap_MisuseProc *) misuse_handler;

TclSnap_MisuseProc *TclSnap_SetMisuseHandler(TclSnap_MisuseProc *handler)
{
    return atomic_exchange(&misuse_handler, handler);
}

void misuse_report(const char *format, ...)
{
    TclSnap_MisuseProc *handler = atomic_load(&misuse_handler);
    char message[256];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (handler) {
        handler(message);
    } else {
        fprintf(stderr, "tclsnap: %s\n", message);
    }
}

bool interp_check_thread(const Interp *interp, const char *function)
{
    if (LIKELY(interp->thread == thread_current)) {
        return true;
    }
    misuse_report("%s refused: the interpreter belongs to another thread", function);
    return false;
}
