/* Finding the variable that a name means, and remembering it in the name. */

#include "variable_store.h"

#include "text.h"

/* ---- What a name remembers ---- */

static void free_full_name(Tcl_Obj *name)
{
    variable_unbind(name->internalRep.ptrAndLongRep.ptr);
}

static void free_element_name(Tcl_Obj *name)
{
    value_release(name->internalRep.twoPtrValue.ptr1);
    value_release(name->internalRep.twoPtrValue.ptr2);
}

/* A copy is about to be changed, so it starts as plain text. */
static void copy_as_text(Tcl_Obj *original, Tcl_Obj *copy)
{
    (void)original;
    copy->typePtr = NULL;
}

/* An unqualified name: the number of its slot, or -1, and the id of the Locals that says so. */
static const Tcl_ObjType local_name_type = {.name = "localVarName"};

/* A name that starts with `::`: its Var, and the tree_id at which it was found. */
static const Tcl_ObjType full_name_type = {
    .name = "fullVarName", .freeIntRepProc = free_full_name, .dupIntRepProc = copy_as_text};

/* array(key): the two parts. */
static const Tcl_ObjType element_name_type = {
    .name = "parsedVarName", .freeIntRepProc = free_element_name, .dupIntRepProc = copy_as_text};

/* A name that is also in use as a number, a list or a script stays one. */
static bool name_take_type(Tcl_Obj *name, const Tcl_ObjType *type)
{
    const Tcl_ObjType *old = name->typePtr;

    if (old && old != type && old != &text_type && old != &local_name_type &&
        old != &full_name_type) {
        return false;
    }
    value_clear_type(name);
    name->typePtr = type;
    return true;
}

static const char *element_opening(Tcl_Obj *name)
{
    const char *text = value_string(name);

    if (name->length < 2 || text[name->length - 1] != ')') {
        return NULL;
    }
    return memchr(text, '(', (size_t)name->length);
}

bool name_is_element(Tcl_Obj *name)
{
    return element_opening(name) != NULL;
}

/* Sets the name and the key of `access` to references of its own, if `name` is array(key). */
static bool split_element_name(Tcl_Obj *name, Access *access)
{
    const char *opening;
    int length;

    if (name->typePtr == &element_name_type) {
        access->name = value_retain(name->internalRep.twoPtrValue.ptr1);
        access->key = value_retain(name->internalRep.twoPtrValue.ptr2);
        return true;
    }
    opening = element_opening(name);
    if (!opening) {
        return false;
    }
    length = (int)(opening - name->bytes);
    access->name = value_retain(Tcl_NewStringObj(name->bytes, length));
    access->key = value_retain(Tcl_NewStringObj(opening + 1, name->length - length - 2));
    if (name_take_type(name, &element_name_type)) {
        name->internalRep.twoPtrValue.ptr1 = value_retain(access->name);
        name->internalRep.twoPtrValue.ptr2 = value_retain(access->key);
    }
    return true;
}

/* ---- Variables of namespaces ---- */

/* Makes the built-in variable called `name`, or with NULL all of them. False if there was none. */
static bool make_builtins(Interp *interp, const char *name)
{
    bool made = false;

    for (unsigned i = 0; builtin_variables[i].name; i++) {
        if (!(interp->variables_made & (1U << i)) &&
            (!name || strcmp(name, builtin_variables[i].name) == 0)) {
            interp->variables_made |= 1U << i;
            builtin_variables[i].make(interp);
            made = true;
        }
    }
    return made;
}

void variable_make_builtins(Interp *interp)
{
    make_builtins(interp, NULL);
}

static Var *find_in(Namespace *space, const char *tail, int length)
{
    TableNode *node = space ? table_find(&space->variables, tail, length) : NULL;

    if (!node && space && space == space->interp->global && make_builtins(space->interp, tail)) {
        node = table_find(&space->variables, tail, length);
    }
    return node ? variable_of_node(node) : NULL;
}

static Var *search_namespaces(Namespace *context, Tcl_Obj *name, int flags)
{
    Namespace *global = context->interp->global;
    const char *text = value_string(name);
    const char *tail = qualified_tail(text, name->length);
    int length = name->length - (int)(tail - text);
    Namespace *home = namespace_descend(context, text, tail);
    Var *var = find_in(home, tail, length);

    if (!var && context != global && !(flags & TCL_NAMESPACE_ONLY)) {
        var = find_in(namespace_descend(global, text, tail), tail, length);
    }
    if (!var && home && !home->dead && (flags & CREATE_VARIABLE)) {
        Tcl_Obj *own_name = tail == text ? name : Tcl_NewStringObj(tail, length);

        var = variable_add(&home->variables, own_name, VAR_IN_NAMESPACE);
    }
    return var;
}

Var *variable_lookup_in(Namespace *context, Tcl_Obj *name, int flags)
{
    Namespace *global = context->interp->global;
    Var *var;

    if (name->typePtr == &full_name_type &&
        name->internalRep.ptrAndLongRep.value == global->tree_id) {
        var = name->internalRep.ptrAndLongRep.ptr;
        if (variable_entry(var)->table) {
            return var;
        }
    }
    if (!name_is_absolute(value_string(name))) {
        return search_namespaces(flags & TCL_GLOBAL_ONLY ? global : context, name, flags);
    }
    var = search_namespaces(global, name, flags);
    if (var && name_take_type(name, &full_name_type)) {
        variable_entry(var)->references++;
        name->internalRep.ptrAndLongRep.ptr = var;
        name->internalRep.ptrAndLongRep.value = global->tree_id;
    }
    return var;
}

/* ---- Locals ---- */

enum { NO_SLOT = -1, QUALIFIED = -2 };

static int search_slots(const Locals *locals, Tcl_Obj *name)
{
    for (int i = 0; i < locals->count; i++) {
        Tcl_Obj *local = locals->names[i];

        if (local && value_string(local)[0] == name->bytes[0] && local->length == name->length &&
            memcmp(local->bytes, name->bytes, (size_t)name->length) == 0) {
            return i;
        }
    }
    return NO_SLOT;
}

static int find_slot(const Locals *locals, Tcl_Obj *name)
{
    int slot;

    if (name->typePtr == &local_name_type) {
        if (name->internalRep.ptrAndLongRep.value == locals->id) {
            return (int)(intptr_t)name->internalRep.ptrAndLongRep.ptr;
        }
    } else if (name->typePtr == &full_name_type || strstr(value_string(name), "::")) {
        return QUALIFIED;
    }
    slot = search_slots(locals, name);
    if (name_take_type(name, &local_name_type)) {
        name->internalRep.ptrAndLongRep.ptr = (void *)(intptr_t)slot;
        name->internalRep.ptrAndLongRep.value = locals->id;
    }
    return slot;
}

Var *place_known_slot(const Frame *frame, const Place *place, int flags)
{
    const Tcl_Obj *name = place->name;

    if (place->slot || place->key || (flags & ~TCL_LEAVE_ERR_MSG) || !frame->locals ||
        name->typePtr != &local_name_type ||
        name->internalRep.ptrAndLongRep.value != frame->locals->id) {
        return NULL;
    }
    intptr_t slot = (intptr_t)name->internalRep.ptrAndLongRep.ptr;

    return slot >= 0 && frame->slots[slot].tag <= VAR_VALUE ? &frame->slots[slot] : NULL;
}

static Var *find_other_local(Frame *frame, Tcl_Obj *name, int flags)
{
    TableNode *node = frame->others ? table_find_value(frame->others, name) : NULL;

    if (node) {
        return variable_of_node(node);
    }
    if (!(flags & CREATE_VARIABLE)) {
        return NULL;
    }
    if (!frame->others) {
        frame->others = memory_zeroed(sizeof(Table));
    }
    return variable_add(frame->others, name, 0);
}

Var *variable_lookup(Frame *frame, Tcl_Obj *name, int flags)
{
    if (frame->locals && !(flags & SCOPE_FLAGS)) {
        int slot = find_slot(frame->locals, name);

        if (slot >= 0) {
            return &frame->slots[slot];
        }
        if (slot == NO_SLOT) {
            return find_other_local(frame, name, flags);
        }
    }
    return variable_lookup_in(frame->namespace, name, flags);
}

Var *variable_bind(Interp *interp, Tcl_Obj *name)
{
    Frame *frame = interp->frame;
    Var *var;

    if (name_is_element(name)) {
        return NULL;
    }
    /* What is found only from the global namespace could be hidden by a nearer variable. */
    if (frame->locals && find_slot(frame->locals, name) != QUALIFIED) {
        var = variable_lookup(frame, name, 0);
    } else {
        var = variable_lookup_in(frame->namespace, name, TCL_NAMESPACE_ONLY);
    }
    if (var && (var->flags & VAR_IN_TABLE)) {
        variable_entry(var)->references++;
    }
    return var;
}

/* ---- Accesses ---- */

void access_error(Interp *interp, const Access *access, int flags, const char *verb,
                  const char *reason, const char *code)
{
    const char *name = value_string(access->name);

    if (!(flags & TCL_LEAVE_ERR_MSG)) {
        return;
    }
    if (access->key) {
        error_format(interp, code, "can't %s \"%s(%s)\": %s", verb, name, value_string(access->key),
                     reason);
    } else {
        error_format(interp, code, "can't %s \"%s\": %s", verb, name, reason);
    }
}

static bool lookup_failed(Interp *interp, Access *access, int flags, const char *verb,
                          const char *reason, const char *kind, Tcl_Obj *subject)
{
    if (flags & TCL_LEAVE_ERR_MSG) {
        access_error(interp, access, flags, verb, reason, NULL);
        Tcl_SetErrorCode(interp, "TCL", "LOOKUP", kind, subject ? value_string(subject) : NULL,
                         NULL);
    }
    value_assign(&access->name, NULL);
    value_assign(&access->key, NULL);
    return false;
}

static bool access_element(Interp *interp, Var *array, int flags, const char *verb, Access *access)
{
    const char *reason = NULL;
    Var *element;

    if (variable_kind(array) == VAR_UNSET && !(array->flags & VAR_ELEMENT)) {
        if (!(flags & CREATE_VARIABLE)) {
            reason = "no such variable";
        } else if (variable_is_dead(array)) {
            reason = "upvar refers to variable in deleted namespace";
        } else {
            array_create(array);
        }
    } else if (variable_kind(array) != VAR_ARRAY) {
        reason = "variable isn't array";
    }
    if (reason) {
        /* Tcl's error code leaves out the name of a local. */
        return lookup_failed(interp, access, flags, verb, reason, "VARNAME",
                             array->flags & VAR_IN_NAMESPACE ? access->name : NULL);
    }
    element = array_element(array->as.array, access->key, flags & CREATE_ELEMENT);
    if (!element) {
        return lookup_failed(interp, access, flags, verb, "no such element in array", "ELEMENT",
                             access->key);
    }
    access->array = variable_hold(array);
    access->var = variable_hold(element);
    return true;
}

bool access_begin(Interp *interp, Frame *frame, const Place *place, int flags, const char *verb,
                  Access *access)
{
    Var *var = place->slot;

    if (var || place->key || !split_element_name(place->name, access)) {
        access->name = value_retain(place->name);
        access->key = place->key ? value_retain(place->key) : NULL;
    }
    if (!var) {
        if (place->key && name_is_element(place->name)) {
            return lookup_failed(interp, access, flags, verb, "variable isn't array", "VARNAME",
                                 NULL);
        }
        var = variable_lookup(frame, access->name, flags);
    }
    if (!var) {
        const char *reason =
            flags & CREATE_VARIABLE ? "parent namespace doesn't exist" : "no such variable";

        return lookup_failed(interp, access, flags, verb, reason, "VARNAME", access->name);
    }
    var = variable_target(var);
    if (access->key) {
        return access_element(interp, var, flags, verb, access);
    }
    access->array = NULL;
    access->var = variable_hold(var);
    return true;
}

void access_end(Access *access)
{
    variable_drop(access->var);
    value_release(access->name);
    if (access->array) {
        variable_drop(access->array);
        value_release(access->key);
    }
}
