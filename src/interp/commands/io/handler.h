/* The command prefix that implements a channel or a transformation in Tcl. */

#ifndef HANDLER_H
#define HANDLER_H

#include "channel.h"

typedef struct Handler {
    /* NULL once it is gone. */
    Interp *interp;
    Tcl_Obj *prefix;
    Tcl_Obj *handle;
    /* The names of the methods, ending with NULL, and a bit for each that it has. */
    const char *const *names;
    unsigned methods;
} Handler;

static inline bool handler_has(const Handler *handler, int method)
{
    return handler->methods & 1U << method;
}

/* Calls `initialize`, and reads which of `names` the handler has. The handle is `kind` and a
 * number. Whether or not it fails, the handler must stay where it is until handler_free. */
int handler_start(Handler *handler, Interp *interp, Tcl_Obj *prefix, const char *const *names,
                  const char *kind, int mode);
void handler_free(Handler *handler);

/* Calls a method with up to two new values, and leaves its interpreter as it was. The caller owns
 * one reference to the answer. After an error it is NULL, and the channel has failed. */
Tcl_Obj *handler_call(Handler *handler, Channel *channel, int method, Tcl_Obj *first,
                      Tcl_Obj *second);
/* The same where the answer does not matter. */
bool handler_tell(Handler *handler, Channel *channel, int method, Tcl_Obj *first, Tcl_Obj *second);
/* The same where it is an integer. */
bool handler_ask_integer(Handler *handler, Channel *channel, int method, Tcl_Obj *first,
                         Tcl_Obj *second, Tcl_WideInt *answer);

static inline bool handler_is_alive(const Handler *handler)
{
    return handler->interp && !handler->interp->deleted;
}

/* Says what is wrong with the handler's methods. Returns TCL_ERROR. */
int handler_error(const Handler *handler, const char *fault);
/* An error if it has `method` without `needed`. */
int handler_require_with(const Handler *handler, int method, int needed);

#endif
