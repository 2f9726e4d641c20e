/* Variables: how they are held, found, read and written. */

#ifndef VARIABLE_H
#define VARIABLE_H

#include "builtin.h"

/* The virtual machine compares the whole tag, so a traced variable never takes its fast paths. */
enum {
    VAR_UNSET,
    VAR_INTEGER,
    /* Never a NaN. */
    VAR_DOUBLE,
    /* A register that stands for a variable it has not looked up yet; see variable_bind. */
    VAR_UNBOUND,
    VAR_VALUE,
    VAR_LINK,
    VAR_ARRAY,
    VAR_KIND_MASK = 7,
    VAR_TRACED = 8
};

enum {
    /* This link is a register of the virtual machine, and no script can see it. */
    VAR_BINDING = 1,
    /* It is the `var` of a TableVar. */
    VAR_IN_TABLE = 2,
    /* What kind of table that is or was. With neither, it holds a procedure's other locals. */
    VAR_ELEMENT = 4,
    VAR_IN_NAMESPACE = 8,
    /* The `variable` command named it, so it stays in its namespace without a value. */
    VAR_DECLARED = 16,
    /* Its traces are running, and so do not fire again. */
    VAR_TRACING = 32
};

/* One `array startsearch`. Adding or unsetting an element ends them all. */
typedef struct ArraySearch {
    struct ArraySearch *older;
    TableNode *next;
    int id;
} ArraySearch;

typedef struct Array {
    /* Of TableVar. */
    Table elements;
    /* The variable that it is the value of; NULL while it is being unset. */
    Var *var;
    ArraySearch *searches;
    /* A link or a trace may be keeping an element that has no value. */
    bool may_have_gaps;
} Array;

/* A register, a slot of a procedure, or part of a TableVar. All zeros is a variable with no value.
 * The virtual machine reads and writes any variable tagged VAR_INTEGER, VAR_DOUBLE or VAR_VALUE
 * directly, and stores directly in an untraced slot that is VAR_UNSET. */
struct Var {
    union {
        int64_t integer;
        double real;
        Tcl_Obj *value;
        Var *link;
        Array *array;
    } as;
    uint8_t tag;
    uint8_t flags;
    /* Links that point here and accesses in progress. They keep a TableVar in its table. */
    uint32_t holds;
};

/* A variable of a namespace, an element, or a local without a slot. */
typedef struct TableVar {
    Var var;
    TableNode node;
    /* NULL once it has left the table, after which it never has a value or a name again. */
    Table *table;
    /* Bindings and cached names, which keep only its memory. */
    int references;
} TableVar;

static inline int variable_kind(const Var *var)
{
    return var->tag & VAR_KIND_MASK;
}

static inline bool variable_is_scalar(const Var *var)
{
    return variable_kind(var) != VAR_UNSET && variable_kind(var) <= VAR_VALUE;
}

static inline Var *variable_of_node(TableNode *node)
{
    return &CONTAINER_OF(node, TableVar, node)->var;
}

/* Follows links to the variable that is not one. */
static inline Var *variable_target(Var *var)
{
    while (variable_kind(var) == VAR_LINK) {
        var = var->as.link;
    }
    return var;
}

/* The value of a scalar that has one, borrowed. A number is boxed, and stays so. */
static inline Tcl_Obj *variable_value(Var *var)
{
    int kind = var->tag & VAR_KIND_MASK;

    if (kind != VAR_VALUE) {
        var->as.value = value_retain(kind == VAR_INTEGER ? number_new_integer(var->as.integer)
                                                         : number_new_double(var->as.real));
        var->tag = (uint8_t)(VAR_VALUE | (var->tag & VAR_TRACED));
    }
    return var->as.value;
}

/* Says which variable is meant. */
typedef struct Place {
    /* If NULL, `name` is looked up in the current frame, and may have the form array(key). */
    Var *slot;
    Tcl_Obj *name;
    /* The element, or NULL. */
    Tcl_Obj *key;
} Place;

/* These follow links and fire traces. `flags` are those of Tcl_ObjSetVar2. The value returned is
 * borrowed; NULL means an error. A value with no references is freed if it cannot be stored. */
Tcl_Obj *place_get(Interp *interp, const Place *place, int flags);
Tcl_Obj *place_set(Interp *interp, const Place *place, Tcl_Obj *value, int flags);
int place_unset(Interp *interp, const Place *place, int flags);
bool place_exists(Interp *interp, const Place *place);
Tcl_Obj *place_update(Interp *interp, const Place *place, const Update *update, int count,
                      Tcl_Obj *const words[]);

/* The same for a name in the current frame, leaving a message after an error. */
static inline Tcl_Obj *variable_get(Interp *interp, Tcl_Obj *name)
{
    return place_get(interp, &(Place){.name = name}, TCL_LEAVE_ERR_MSG);
}

static inline Tcl_Obj *variable_set(Interp *interp, Tcl_Obj *name, Tcl_Obj *value)
{
    return place_set(interp, &(Place){.name = name}, value, TCL_LEAVE_ERR_MSG);
}

/* The whole of a command that has an Update: objv[1] names the variable. */
int variable_update(Interp *interp, const Update *update, int objc, Tcl_Obj *const objv[]);

/* What `name` means in the current frame, with its links not followed, and held for the caller. The
 * name goes on meaning it for as long as it is not VAR_UNSET. NULL if there is no such variable, or
 * if creating another could change the meaning. Fires no trace and sets no error. */
Var *variable_bind(Interp *interp, Tcl_Obj *name);
void variable_unbind(Var *var);

/* Ends a slot whose tag is above VAR_VALUE and which is not a binding, once its frame is no longer
 * current. Unset traces fire, and the result and the options stay as they are. */
void variable_end_slot(Interp *interp, Var *slot, Tcl_Obj *name);
/* The same for `Frame.others`, which is freed. */
void variable_end_locals(Interp *interp, Table *others);

/* `upvar`: makes `alias`, in the current frame, stand for what `place` means in `frame`. `flags`
 * apply to the alias. */
int variable_upvar(Interp *interp, Frame *frame, const Place *place, Tcl_Obj *alias, int flags);
/* `namespace upvar` and `global`: the same for a variable that is looked up in `space` alone. */
int variable_upvar_namespace(Interp *interp, Namespace *space, Tcl_Obj *name, Tcl_Obj *alias);
/* `variable`, for one name. `value` may be NULL. */
int variable_declare(Interp *interp, Tcl_Obj *name, Tcl_Obj *value);

/* The full name of a namespace's variable, or of the array that an element is in, as a new value.
 * `*key` is the element's, borrowed, or NULL. NULL for a local, and for what has been deleted. */
Tcl_Obj *variable_full_name(Var *var, Tcl_Obj **key);

/* Makes those of builtin_variables that no script has named yet, before the globals are listed. */
void variable_make_builtins(Interp *interp);

#endif
