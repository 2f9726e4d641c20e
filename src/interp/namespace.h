/* Namespaces. */

#ifndef NAMESPACE_H
#define NAMESPACE_H

#include "interp.h"

struct Namespace {
    Tcl_Namespace public;
    TableNode node;
    /* Unique in the thread. Compiled code remembers this and not the address. */
    uint64_t id;
    Tcl_Obj *full_name;
    Interp *interp;
    /* Of Namespace, Command and TableVar. Built-in ones appear when they are first asked for. */
    Table children;
    Table commands;
    Table variables;
    /* Frames that run in it. Its contents outlive its deletion until the last has ended. */
    int frames;
    /* These keep only its memory. */
    int references;
    bool dying;
};

/* Makes `interp->global`, cheaply: nothing built in is created yet. */
void namespace_create_global(Interp *interp);
/* Deletes every variable, command (hidden ones too) and namespace, and whatever their callbacks
 * create meanwhile. The global namespace stays usable, and this may be called again. */
void namespace_clear_global(Interp *interp);
/* Clears it once more, frees it and sets `interp->global` to NULL. */
void namespace_free_global(Interp *interp);

/* Looks a name up as `namespace inscope` does. NULL, with an error, if there is none. */
Namespace *namespace_from_value(Interp *interp, Tcl_Obj *name);

void namespace_finish_deletion(Namespace *namespace);

static inline void namespace_enter(Namespace *namespace)
{
    namespace->frames++;
}

static inline void namespace_leave(Namespace *namespace)
{
    if (--namespace->frames == 0 && UNLIKELY(namespace->dying)) {
        namespace_finish_deletion(namespace);
    }
}

/* Where a new procedure called `name` belongs, with `*tail` the end of its name. NULL if that
 * namespace does not exist. */
Namespace *namespace_for_command(Interp *interp, Tcl_Obj *name, const char **tail);

/* The words of the handler for unknown commands, borrowed: the namespace's own, else the global
 * namespace's. NULL stands for ::unknown. */
Tcl_Obj *namespace_unknown_handler(Namespace *namespace);

#endif
