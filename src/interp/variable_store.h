/* What the files that implement variables share: their storage, and finding them by name. */

#ifndef VARIABLE_STORE_H
#define VARIABLE_STORE_H

#include "namespace.h"
#include "variable.h"

/* ---- Storage ---- */

static inline TableVar *variable_entry(Var *var)
{
    return CONTAINER_OF(var, TableVar, var);
}

/* Its array or its namespace has gone, and only a link still reaches it. */
static inline bool variable_is_dead(Var *var)
{
    return (var->flags & VAR_IN_TABLE) && !variable_entry(var)->table;
}

/* Changes the kind and keeps the mark of traces. */
static inline void variable_set_kind(Var *var, int kind)
{
    var->tag = (uint8_t)(kind | (var->tag & VAR_TRACED));
}

/* Gives a value to a variable that is a scalar or has none. Fires no trace. */
static inline void variable_store(Var *var, Tcl_Obj *value)
{
    value_retain(value);
    if (variable_kind(var) == VAR_VALUE) {
        value_release(var->as.value);
    }
    var->as.value = value;
    variable_set_kind(var, VAR_VALUE);
}

/* Adds a variable with no value. `place` is VAR_ELEMENT, VAR_IN_NAMESPACE or 0. */
Var *variable_add(Table *table, Tcl_Obj *name, int place);

/* Takes it out of its table, and frees it unless something still points to it. */
void variable_detach(Var *var);

/* Removes a variable of a table that has no value, unless it has a reason to stay. */
void variable_tidy(Var *var);

static inline Var *variable_hold(Var *var)
{
    var->holds++;
    return var;
}

static inline void variable_drop(Var *var)
{
    var->holds--;
    if (variable_kind(var) == VAR_UNSET && (var->flags & VAR_IN_TABLE)) {
        variable_tidy(var);
    }
}

/* Makes an empty array of a variable that has no value. */
void array_create(Var *var);
/* The element, added without a value if `create` says so; or NULL. */
Var *array_element(Array *array, Tcl_Obj *key, bool create);
void array_end_searches(Array *array);
/* How many elements have a value. */
int array_size(Array *array);

/* ---- Finding ---- */

/* A variable that has been found, after its links. All four are held until access_end. */
typedef struct Access {
    Var *var;
    /* These two are NULL unless it was named as an element. */
    Var *array;
    Tcl_Obj *key;
    Tcl_Obj *name;
} Access;

enum { SCOPE_FLAGS = TCL_GLOBAL_ONLY | TCL_NAMESPACE_ONLY };

/* Beside the flags of Tcl_ObjSetVar2. */
enum { CREATE_VARIABLE = 1 << 24, CREATE_ELEMENT = 1 << 25, CREATE_BOTH = 3 << 24 };

/* The array of a place that has a slot and a key, if it has no traces; otherwise NULL. */
static inline Array *place_plain_array(const Place *place)
{
    const Var *var = place->slot && place->key ? variable_target(place->slot) : NULL;

    return var && var->tag == VAR_ARRAY ? var->as.array : NULL;
}

/* A place that owns copies of a name and of a key, which may be NULL. */
Place place_from_strings(const char *name, const char *key);
void place_release(Place *place);

/* Whether a name has the form array(key). */
bool name_is_element(Tcl_Obj *name);

/* The variable that the whole of `name` means in `frame`, with its links not followed; or NULL. */
Var *variable_lookup(Frame *frame, Tcl_Obj *name, int flags);
/* The same among the variables of namespaces, starting from `context`. */
Var *variable_lookup_in(Namespace *context, Tcl_Obj *name, int flags);

/* The untraced slot that `place` is already known to name, if it is a scalar or has no value. */
Var *place_known_slot(const Frame *frame, const Place *place, int flags);

/* False if there is no such variable, with "can't VERB ..." if `flags` ask for a message. */
bool access_begin(Interp *interp, Frame *frame, const Place *place, int flags, const char *verb,
                  Access *access);
void access_end(Access *access);

/* Leaves "can't VERB "name(key)": REASON" and `code`, if `flags` ask for a message. */
void access_error(Interp *interp, const Access *access, int flags, const char *verb,
                  const char *reason, const char *code);

/* Fires traces, and returns what place_set does. */
Tcl_Obj *access_write(Interp *interp, const Access *access, Tcl_Obj *value, int flags);

/* ---- Unsetting ---- */

/* Takes away the value or the link, fires the unset traces and removes them. */
void access_unset(Interp *interp, const Access *access, int flags);

/* Unsets and removes every variable of a namespace, and those that its traces create. */
void variable_end_namespace(Namespace *space);

#endif
