/* Deleting namespaces, however deep they are nested and whatever their callbacks do. */

#include "namespace.h"

#include "ensemble.h"
#include "eval.h"
#include "variable_store.h"

#include <stdlib.h>

static void unlink_from_parent(Namespace *space)
{
    Namespace *parent = namespace_parent(space);

    if (parent) {
        table_remove(&parent->children, &space->node);
        value_assign(&space->node.name, NULL);
        space->public.parentPtr = NULL;
    }
}

static void delete_commands(Table *commands)
{
    unsigned cursor = 0;

    for (TableNode *node; commands && (node = table_any(commands, &cursor));) {
        command_delete(command_of_node(node));
    }
}

static void clear_own_contents(Namespace *space)
{
    Interp *interp = space->interp;

    variable_end_namespace(space);
    /* What has not been made by now never will be. */
    memset(space->commands_made, 0xFF, sizeof space->commands_made);
    if (space == interp->global) {
        interp->variables_made = ~0U;
    }
    delete_commands(&space->commands);
    if (space == interp->global && space->final) {
        delete_commands(command_hidden_table(interp));
    }
    space->children_made = UINT64_MAX;
}

static bool is_empty(const Namespace *space)
{
    return space->variables.count + space->commands.count + space->children.count == 0 &&
           !space->ensembles;
}

/* Marks it as deleted. Returns whether to clear it now, or to leave that to whoever uses it. */
static bool begin_deletion(Namespace *space)
{
    Interp *interp = space->interp;

    if (!interp->global->final && space->home) {
        namespace_make_children(space);
        ensemble_detach_builtin(space);
    }
    ensemble_delete_all(space);
    value_assign(&space->unknown, NULL);
    if (space->clearing) {
        return false;
    }
    space->dying = true;
    if (space->frames > 0 && !interp->global->final) {
        /* What it holds lives on, where no name reaches it. */
        unlink_from_parent(space);
        interp->global->tree_id = thread_new_id(interp->thread);
        command_forget_lookups(interp);
        return false;
    }
    space->clearing = true;
    if (space == interp->global && !space->final) {
        compile_invalidate(interp);
    }
    clear_own_contents(space);
    unlink_from_parent(space);
    if (space->children.count > 0 && !interp->global->final) {
        interp->global->tree_id = thread_new_id(interp->thread);
    }
    return true;
}

static void release_settings(Namespace *space)
{
    namespace_set_path(space, 0, NULL);
    value_assign(&space->exports, NULL);
    value_assign(&space->unknown, NULL);
    if (space->moved_ensemble) {
        command_release(space->moved_ensemble);
        space->moved_ensemble = NULL;
    }
}

static void bury(Namespace *space)
{
    table_free(&space->children);
    table_free(&space->commands);
    table_free(&space->variables);
    space->dying = space->clearing = space->dead = true;
    /* Its name may cache the namespace, and the two would keep each other. */
    value_clear_type(space->full_name);
    namespace_release(space);
}

/* Takes one step for a namespace that has no children left. True when it is done with. */
static bool finish_step(Namespace *space)
{
    void (*delete_proc)(ClientData) = space->public.deleteProc;

    if (!is_empty(space)) {
        ensemble_delete_all(space);
        clear_own_contents(space);
        return false;
    }
    if (delete_proc) {
        space->public.deleteProc = NULL;
        delete_proc(space->public.clientData);
        return false;
    }
    release_settings(space);
    if (space == space->interp->global) {
        space->dying = space->clearing = false;
    } else {
        bury(space);
    }
    return true;
}

typedef struct Pending {
    Namespace *space;
    unsigned cursor;
} Pending;

/* Deletes the descendants of a namespace whose own contents are gone, and then finishes it. */
static void delete_tree(Namespace *root)
{
    Pending top = {root, 0};
    Pending *stack = NULL;
    int capacity = 0;
    int depth = 0;

    for (;;) {
        TableNode *node = table_any(&top.space->children, &top.cursor);

        if (node) {
            Namespace *child = namespace_retain(namespace_of_node(node));

            if (begin_deletion(child)) {
                stack = memory_grow(stack, depth, &capacity, sizeof *stack);
                stack[depth++] = top;
                top = (Pending){child, 0};
            }
            unlink_from_parent(child);
            namespace_release(child);
        } else if (finish_step(top.space)) {
            if (depth == 0) {
                break;
            }
            top = stack[--depth];
        }
    }
    free(stack);
}

void Tcl_DeleteNamespace(Tcl_Namespace *public)
{
    Namespace *space = namespace_retain((Namespace *)public);
    Interp *interp = space->interp;

    /* A callback may delete the interpreter. */
    interp_enter(interp);
    if (begin_deletion(space)) {
        delete_tree(space);
    }
    namespace_release(space);
    interp_leave(interp);
}

void namespace_finish_deletion(Namespace *space)
{
    if (!space->clearing) {
        Interp *interp = space->interp;
        Outcome outcome = outcome_take(interp);

        Tcl_DeleteNamespace(&space->public);
        outcome_restore(interp, outcome);
    }
}

void namespace_clear_global(Interp *interp)
{
    interp->global->final = true;
    interp->variables_made = ~0U;
    Tcl_DeleteNamespace(&interp->global->public);
}

void namespace_free_global(Interp *interp)
{
    namespace_clear_global(interp);
    bury(interp->global);
    interp->global = NULL;
}
