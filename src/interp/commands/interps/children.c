/* The tree of interpreters: creating, finding and deleting children. */

#include "children.h"

#include "limit.h"
#include "list.h"

/* Deleting an interpreter recurses through its descendants. */
enum { MOST_GENERATIONS = 200 };

typedef struct Relations {
    Child self;
    Table children;
} Relations;

static void child_detach(Child *child);

/* The children have gone with their commands by now. */
static void relations_finish(Interp *interp, void *data)
{
    Relations *relations = data;

    if (relations->self.command) {
        Command *command = relations->self.command;
        Interp *parent = interp->parent;

        child_detach(&relations->self);
        command->delete_proc = NULL;
        Tcl_DeleteCommandFromToken(parent, command);
    }
    table_free(&relations->children);
}

static const Attachment relations_attachment = {sizeof(Relations), relations_finish};

static Relations *relations_of(Interp *interp)
{
    return interp_attachment(interp, &relations_attachment);
}

static void child_detach(Child *child)
{
    table_remove(&relations_of(child->interp->parent)->children, &child->node);
    value_release(child->node.name);
    child->command = NULL;
    child->interp->parent = NULL;
}

static void command_deleted(ClientData data)
{
    Interp *interp = data;

    child_detach(&relations_of(interp)->self);
    Tcl_DeleteInterp(interp);
}

const Table *children_of(const Interp *interp)
{
    const Relations *relations = interp_find_attachment(interp, &relations_attachment);

    return relations ? &relations->children : NULL;
}

static Interp *find_named(const Interp *parent, Tcl_Obj *name)
{
    const Table *children = children_of(parent);
    TableNode *node = children ? table_find_value(children, name) : NULL;

    return node ? CONTAINER_OF(node, Child, node)->interp : NULL;
}

Interp *child_find(Interp *interp, Tcl_Obj *path)
{
    const List *names = list_of(interp, path);
    Interp *found = names ? interp : NULL;

    for (int i = 0; found && i < names->count; i++) {
        found = find_named(found, names->items[i]);
    }
    if (names && !found) {
        error_about(interp, "TCL LOOKUP INTERP", value_string(path),
                    "could not find interpreter \"%s\"", value_string(path));
    }
    return found;
}

static int count_generations(const Interp *interp)
{
    int count = 0;

    for (; interp; interp = interp->parent) {
        count++;
    }
    return count;
}

static int check_room(Interp *interp, const Interp *parent, Tcl_Obj *name)
{
    if (find_named(parent, name)) {
        return error_format(interp, NULL, "interpreter named \"%s\" already exists, cannot create",
                            value_string(name));
    }
    if (count_generations(parent) > MOST_GENERATIONS) {
        return error_format(interp, "TCL LIMIT STACK", "interpreters may be nested only %d deep",
                            MOST_GENERATIONS);
    }
    return TCL_OK;
}

static Interp *create_named(Interp *interp, Interp *parent, Tcl_Obj *name, bool safe)
{
    /* Deleting a command may run scripts, so that is done before anything is checked or linked. */
    if (!find_named(parent, name)) {
        Tcl_DeleteCommandFromToken(
            parent, Tcl_CreateObjCommand(parent, value_string(name), child_call, parent, NULL));
    }
    if (check_room(interp, parent, name) != TCL_OK) {
        return NULL;
    }
    Interp *created = Tcl_CreateInterp();
    Command *command =
        Tcl_CreateObjCommand(parent, value_string(name), child_call, created, command_deleted);

    if (!command) {
        Tcl_DeleteInterp(created);
        error_format(interp, NULL, "cannot create interpreter \"%s\": its parent is being deleted",
                     value_string(name));
        return NULL;
    }
    Child *child = &relations_of(created)->self;

    *child = (Child){.interp = created, .command = command};
    table_insert(&relations_of(parent)->children, &child->node, name);
    created->parent = parent;
    created->depth_limit = parent->depth_limit;
    created->inlining = parent->inlining;
    if (safe || parent->safe) {
        Tcl_MakeSafe(created);
    }
    Tcl_SetVar2(created, "tcl_interactive", NULL, "0", TCL_GLOBAL_ONLY);
    limits_inherit(created, parent);
    return created;
}

Interp *child_create(Interp *interp, Tcl_Obj *path, bool safe)
{
    const List *names = list_of(interp, path);

    if (!names) {
        return NULL;
    }
    Tcl_Obj *name = value_retain(names->count > 1 ? names->items[names->count - 1] : path);
    Tcl_Obj *above = Tcl_NewListObj(names->count > 1 ? names->count - 1 : 0, names->items);
    Interp *parent = child_find(interp, value_retain(above));
    Interp *created = NULL;

    if (parent) {
        interp_enter(parent);
        created = create_named(interp, parent, name, safe || interp->safe);
        created = interp_leave_with(parent, created);
    }
    value_release(above);
    value_release(name);
    return created;
}

void child_delete(Interp *child)
{
    Tcl_DeleteCommandFromToken(child->parent, relations_of(child)->self.command);
}

Tcl_Interp *Tcl_CreateChild(Tcl_Interp *interp, const char *path, int safe)
{
    Tcl_Obj *names = value_retain(Tcl_NewStringObj(path, -1));
    Interp *created = child_create(interp, names, safe);

    value_release(names);
    return created;
}

Tcl_Interp *Tcl_GetChild(Tcl_Interp *interp, const char *path)
{
    Tcl_Obj *names = value_retain(Tcl_NewStringObj(path, -1));
    Interp *found = child_find(interp, names);

    value_release(names);
    return found;
}

Tcl_Interp *Tcl_GetParent(Tcl_Interp *interp)
{
    return interp ? interp->parent : NULL;
}

int Tcl_GetInterpPath(Tcl_Interp *interp, Tcl_Interp *descendant)
{
    Tcl_Obj *path = value_retain(Tcl_NewListObj(0, NULL));

    for (; descendant && descendant != interp && descendant->parent;
         descendant = descendant->parent) {
        Tcl_ListObjReplace(NULL, path, 0, 0, 1, &relations_of(descendant)->self.node.name);
    }
    int status = descendant == interp ? result_set(interp, path) : TCL_ERROR;

    value_release(path);
    return status;
}
