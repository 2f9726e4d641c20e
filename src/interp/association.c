/* Data attached to an interpreter: associated data, deletion callbacks and the engine's own. */

#include "association.h"

#include <stdlib.h>

typedef struct Association {
    /* A deletion callback has no name. */
    char *name;
    Tcl_InterpDeleteProc *proc;
    ClientData data;
} Association;

typedef struct Associations {
    Association *items;
    int count;
    int capacity;
} Associations;

typedef struct Attached {
    struct Attached *next;
    const Attachment *kind;
    _Alignas(max_align_t) char data[];
} Attached;

static Association *add_association(Interp *interp)
{
    if (!interp->associations) {
        interp->associations = memory_zeroed(sizeof *interp->associations);
    }
    Associations *all = interp->associations;

    all->items = memory_grow(all->items, all->count, &all->capacity, sizeof *all->items);
    all->items[all->count] = (Association){0};
    return &all->items[all->count++];
}

static Association remove_association(Associations *all, Association *item)
{
    Association removed = *item;

    all->count--;
    memmove(item, item + 1, (size_t)(all->items + all->count - item) * sizeof *item);
    free(removed.name);
    return removed;
}

static void finish_association(Interp *interp, Association *item)
{
    Association removed = remove_association(interp->associations, item);

    if (removed.proc) {
        removed.proc(removed.data, interp);
    }
}

static Association *find_association(const Interp *interp, const char *name)
{
    const Associations *all = interp->associations;

    for (int index = 0; all && index < all->count; index++) {
        if (all->items[index].name && strcmp(all->items[index].name, name) == 0) {
            return &all->items[index];
        }
    }
    return NULL;
}

void Tcl_CallWhenDeleted(Tcl_Interp *interp, Tcl_InterpDeleteProc *proc, ClientData clientData)
{
    *add_association(interp) = (Association){.proc = proc, .data = clientData};
}

void Tcl_DontCallWhenDeleted(Tcl_Interp *interp, Tcl_InterpDeleteProc *proc, ClientData clientData)
{
    Associations *all = interp->associations;

    for (int index = all ? all->count - 1 : -1; index >= 0; index--) {
        if (all->items[index].proc == proc && all->items[index].data == clientData) {
            remove_association(all, &all->items[index]);
            return;
        }
    }
}

void Tcl_SetAssocData(Tcl_Interp *interp, const char *name, Tcl_InterpDeleteProc *proc,
                      ClientData clientData)
{
    Association *item = find_association(interp, name);

    if (!item) {
        size_t size = strlen(name) + 1;

        item = add_association(interp);
        item->name = memcpy(memory_allocate(size), name, size);
    }
    item->proc = proc;
    item->data = clientData;
}

ClientData Tcl_GetAssocData(Tcl_Interp *interp, const char *name, Tcl_InterpDeleteProc **proc)
{
    const Association *item = find_association(interp, name);

    if (item && proc) {
        *proc = item->proc;
    }
    return item ? item->data : NULL;
}

void Tcl_DeleteAssocData(Tcl_Interp *interp, const char *name)
{
    Association *item = find_association(interp, name);

    if (item) {
        finish_association(interp, item);
    }
}

void associations_finish(Interp *interp)
{
    Associations *all = interp->associations;

    if (!all) {
        return;
    }
    while (all->count > 0) {
        finish_association(interp, &all->items[all->count - 1]);
    }
    free(all->items);
    free(all);
    interp->associations = NULL;
}

void *interp_find_attachment(const Interp *interp, const Attachment *kind)
{
    for (Attached *attached = interp->attached; attached; attached = attached->next) {
        if (attached->kind == kind) {
            return attached->data;
        }
    }
    return NULL;
}

void *interp_attachment(Interp *interp, const Attachment *kind)
{
    void *data = interp_find_attachment(interp, kind);

    if (data) {
        return data;
    }
    Attached *attached = memory_zeroed(sizeof *attached + kind->size);

    attached->kind = kind;
    attached->next = interp->attached;
    interp->attached = attached;
    return attached->data;
}

/* It can still be found while it finishes, and others may be added meanwhile. */
static void finish_attached(Interp *interp, Attached *attached)
{
    Attached **link = &interp->attached;

    if (attached->kind->finish) {
        attached->kind->finish(interp, attached->data);
    }
    while (*link != attached) {
        link = &(*link)->next;
    }
    *link = attached->next;
    free(attached);
}

void attachments_finish(Interp *interp)
{
    while (interp->attached) {
        finish_attached(interp, interp->attached);
    }
}
