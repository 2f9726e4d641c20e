/* Creating namespaces and finding them by name. */

#include "namespace.h"

#include "text.h"

#include <stdlib.h>

/* ---- Qualified names ---- */

const char *qualified_tail(const char *name, int length)
{
    for (const char *at = name + length; at - name >= 2; at--) {
        if (at[-1] == ':' && at[-2] == ':') {
            return at;
        }
    }
    return name;
}

Tcl_Obj *qualified_tail_value(Tcl_Obj *name)
{
    const char *text = value_string(name);
    const char *tail = qualified_tail(text, name->length);

    return tail == text ? name : Tcl_NewStringObj(tail, name->length - (int)(tail - text));
}

/* NULL if it would be too large. */
static Tcl_Obj *join_names(const Namespace *space, const char *tail, int length)
{
    size_t prefix = space == space->interp->global ? 0 : (size_t)space->full_name->length;
    Tcl_Obj *name = text_reserve(prefix + 2 + (size_t)length);

    if (name) {
        memcpy(name->bytes, space->full_name->bytes, prefix);
        memset(name->bytes + prefix, ':', 2);
        memcpy(name->bytes + prefix + 2, tail, (size_t)length);
    }
    return name;
}

Tcl_Obj *namespace_qualify(const Namespace *space, Tcl_Obj *tail)
{
    const char *text = value_string(tail);
    Tcl_Obj *name = join_names(space, text, tail->length);

    return name ? name : Tcl_DuplicateObj(tail);
}

/* ---- Creating ---- */

static Namespace *namespace_new(Interp *interp, Tcl_Obj *full_name, int name_length)
{
    Namespace *space = memory_allocate(sizeof *space);

    *space = (Namespace){
        .public = {.name = full_name->bytes + full_name->length - name_length,
                   .fullName = full_name->bytes},
        .id = thread_new_id(interp->thread),
        .full_name = value_retain(full_name),
        .interp = interp,
        .references = 1,
    };
    return space;
}

void namespace_release(Namespace *space)
{
    if (--space->references == 0) {
        value_release(space->full_name);
        free(space);
    }
}

void namespace_create_global(Interp *interp)
{
    interp->global = namespace_new(interp, Tcl_NewStringObj("::", 2), 0);
    interp->global->tree_id = interp->global->id;
    interp->global->home = catalog_global();
}

static Namespace *add_child(Namespace *parent, const char *name, int length)
{
    Tcl_Obj *full_name = join_names(parent, name, length);
    Namespace *child;

    if (!full_name) {
        error_too_large(parent->interp);
        return NULL;
    }
    child = namespace_new(parent->interp, full_name, length);
    child->public.parentPtr = &parent->public;
    table_insert(&parent->children, &child->node, Tcl_NewStringObj(name, length));
    return child;
}

static const struct {
    const char *name;
    const char *exports;
} builtin_exports[] = {
    {"::tcl", "prefix"},
    {"::tcl::mathfunc", "*"},
    {"::tcl::mathop", "*"},
    {"::tcl::unsupported", "*"},
};

static Namespace *make_builtin_child(Namespace *parent, const CatalogHome *home)
{
    Namespace *child;

    if (!home || (parent->children_made >> home->number & 1)) {
        return NULL;
    }
    parent->children_made |= UINT64_C(1) << home->number;
    child = add_child(parent, home->name, home->length);
    child->home = home;
    for (int i = 0; i < COUNT_OF(builtin_exports); i++) {
        if (value_is(child->full_name, builtin_exports[i].name)) {
            child->exports = value_retain(Tcl_NewStringObj(builtin_exports[i].exports, -1));
        }
    }
    return child;
}

void namespace_make_children(Namespace *space)
{
    for (const CatalogHome *home = space->home ? space->home->first_child : NULL; home;
         home = home->sibling) {
        make_builtin_child(space, home);
    }
}

/* ---- Finding ---- */

static Namespace *find_child(Namespace *parent, const char *name, int length)
{
    TableNode *node = table_find(&parent->children, name, length);

    if (node) {
        return namespace_of_node(node);
    }
    return parent->home ? make_builtin_child(parent, catalog_child(parent->home, name, length))
                        : NULL;
}

Namespace *namespace_at_home(Interp *interp, const CatalogHome *home)
{
    Namespace *space = home->parent ? namespace_at_home(interp, home->parent) : interp->global;

    if (space && home->parent) {
        space = find_child(space, home->name, home->length);
    }
    return space && space->home == home ? space : NULL;
}

static Namespace *descend(Namespace *space, const char *name, const char *tail, bool create)
{
    if (name_is_absolute(name)) {
        space = space->interp->global;
        name += strspn(name, ":");
    }
    while (space && name < tail) {
        const char *end = name;
        Namespace *child;

        while (end[0] != ':' || end[1] != ':') {
            end++;
        }
        child = find_child(space, name, (int)(end - name));
        space = !child && create ? add_child(space, name, (int)(end - name)) : child;
        for (name = end; *name == ':';) {
            name++;
        }
    }
    return space;
}

Namespace *namespace_descend(Namespace *start, const char *name, const char *tail)
{
    return name == tail ? start : descend(start, name, tail, false);
}

Namespace *namespace_descend_creating(Namespace *start, const char *name, const char *tail)
{
    return descend(start, name, tail, true);
}

static Namespace *search(Namespace *context, const char *name)
{
    int length = (int)strlen(name);
    const char *tail = qualified_tail(name, length);
    Namespace *space = namespace_descend(context, name, tail);

    if (length == 0) {
        return context == context->interp->global ? context : NULL;
    }
    return space && *tail ? find_child(space, tail, length - (int)(tail - name)) : space;
}

static void free_cached_name(Tcl_Obj *name)
{
    namespace_release(name->internalRep.ptrAndLongRep.ptr);
}

static void copy_cached_name(Tcl_Obj *original, Tcl_Obj *copy)
{
    copy->typePtr = original->typePtr;
    copy->internalRep = original->internalRep;
    namespace_retain(copy->internalRep.ptrAndLongRep.ptr);
}

/* A name that starts with `::`: its namespace, and the tree_id at which it was found. */
static const Tcl_ObjType namespace_name_type = {
    .name = "nsName", .freeIntRepProc = free_cached_name, .dupIntRepProc = copy_cached_name};

Namespace *namespace_find(Interp *interp, Tcl_Obj *name)
{
    Namespace *space;

    if (name->typePtr == &namespace_name_type &&
        name->internalRep.ptrAndLongRep.value == interp->global->tree_id) {
        space = name->internalRep.ptrAndLongRep.ptr;
        if (!space->dying) {
            return space;
        }
    }
    space = search(interp->frame->namespace, value_string(name));
    if (!space || space->dying) {
        return NULL;
    }
    if (name_is_absolute(name->bytes)) {
        namespace_retain(space);
        value_clear_type(name);
        name->typePtr = &namespace_name_type;
        name->internalRep.ptrAndLongRep.ptr = space;
        name->internalRep.ptrAndLongRep.value = interp->global->tree_id;
    }
    return space;
}

Namespace *namespace_from_value(Interp *interp, Tcl_Obj *name)
{
    Namespace *space = namespace_find(interp, name);
    const char *text = value_string(name);

    if (!space && name_is_absolute(text)) {
        error_about(interp, "TCL LOOKUP NAMESPACE", text, "namespace \"%s\" not found", text);
    } else if (!space) {
        error_about(interp, "TCL LOOKUP NAMESPACE", text, "namespace \"%s\" not found in \"%s\"",
                    text, interp->frame->namespace->public.fullName);
    }
    return space;
}

Namespace *namespace_for_command(Interp *interp, Tcl_Obj *name, const char **tail)
{
    const char *text = value_string(name);

    *tail = qualified_tail(text, name->length);
    return namespace_descend(interp->frame->namespace, text, *tail);
}

/* ---- The public functions ---- */

static Namespace *create_at(Interp *interp, const char *name, int length)
{
    const char *tail = qualified_tail(name, length);
    int tail_length = length - (int)(tail - name);
    Namespace *parent = namespace_descend_creating(interp->frame->namespace, name, tail);

    if (!parent) {
        return NULL;
    }
    if (length == 0) {
        error_format(interp, "TCL OPERATION NAMESPACE CREATEGLOBAL",
                     "can't create namespace \"\": only global namespace can have empty name");
        return NULL;
    }
    if (tail_length == 0 || find_child(parent, tail, tail_length)) {
        error_format(interp, "TCL OPERATION NAMESPACE CREATEEXISTING",
                     "can't create namespace \"%s\": already exists", name);
        return NULL;
    }
    return add_child(parent, tail, tail_length);
}

Tcl_Namespace *Tcl_CreateNamespace(Tcl_Interp *interp, const char *name, ClientData clientData,
                                   Tcl_NamespaceDeleteProc *deleteProc)
{
    int length = (int)strlen(name);
    Namespace *space;

    if (length > 0 && !*qualified_tail(name, length)) {
        while (length > 0 && name[length - 1] == ':') {
            length--;
        }
    }
    space = create_at(interp, name, length);
    if (!space) {
        return NULL;
    }
    space->public.clientData = clientData;
    space->public.deleteProc = deleteProc;
    return &space->public;
}

Tcl_Namespace *Tcl_FindNamespace(Tcl_Interp *interp, const char *name, Tcl_Namespace *context,
                                 int flags)
{
    Namespace *space = search(
        flags & TCL_GLOBAL_ONLY ? interp->global : namespace_or_current(interp, context), name);

    if (!space && (flags & TCL_LEAVE_ERR_MSG)) {
        error_about(interp, "TCL LOOKUP NAMESPACE", name, "unknown namespace \"%s\"", name);
    }
    return (Tcl_Namespace *)space;
}

Tcl_Namespace *Tcl_GetCurrentNamespace(Tcl_Interp *interp)
{
    return &interp->frame->namespace->public;
}

Tcl_Namespace *Tcl_GetGlobalNamespace(Tcl_Interp *interp)
{
    return &interp->global->public;
}
