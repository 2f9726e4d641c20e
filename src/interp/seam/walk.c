/* The seam: walks an interpreter's namespaces, packages, children and channels. */

#include "walk.h"

#include "interps/children.h"
#include "io/registry.h"
#include "list.h"
#include "packages/database.h"

void walk_omit(EngineVisitor *visitor, Tcl_Obj *name, const char *reason)
{
    visitor->record(visitor, RECORD_OMISSION,
                    &(TclSnap_Omission){name, Tcl_NewStringObj(reason, -1)});
}

void walk_traces(EngineVisitor *visitor, Tcl_Obj *name, const Trace *chain, TraceType type)
{
    static const char *const type_names[] = {[TRACE_ON_EXECUTION] = "execution",
                                             [TRACE_ON_COMMAND] = "command",
                                             [TRACE_ON_VARIABLE] = "variable"};
    Tcl_Obj *traces = value_retain(trace_describe(chain, type));

    if (list_of(NULL, traces)->count > 0) {
        visitor->record(visitor, RECORD_TRACE,
                        &(TclSnap_Trace){name, Tcl_NewStringObj(type_names[type], -1), traces});
    }
    value_release(traces);
}

static void report_namespace(EngineVisitor *visitor, const Namespace *space)
{
    bool has_handler =
        space->unknown && (namespace_parent(space) || !value_is(space->unknown, "::unknown"));

    visitor->record(visitor, RECORD_NAMESPACE,
                    &(TclSnap_Namespace){
                        .name = space->full_name,
                        .exports = space->exports ? Tcl_DuplicateObj(space->exports) : Tcl_NewObj(),
                        .path = namespace_path_names(space),
                        .unknown = has_handler ? Tcl_DuplicateObj(space->unknown) : Tcl_NewObj(),
                    });
}

/* A built-in namespace is not the user's, but what a script has put in it is. */
static void walk_namespace(EngineVisitor *visitor, Namespace *space, unsigned parts)
{
    walk_variables(visitor, space, parts);
    if (parts & TCLSNAP_PROCS) {
        if (!space->home || !namespace_parent(space)) {
            report_namespace(visitor, space);
        }
        walk_commands(visitor, &space->commands);
    }
}

/* Parents come before their children. Namespaces nest too deep to recurse. */
static Namespace *next_namespace(Namespace *space, bool descends)
{
    TableNode *next = descends ? table_first(&space->children) : NULL;

    for (; !next && namespace_parent(space); space = namespace_parent(space)) {
        next = table_next(&namespace_parent(space)->children, &space->node);
    }
    return next ? namespace_of_node(next) : NULL;
}

static void walk_packages(EngineVisitor *visitor, Interp *interp)
{
    Tcl_Obj *provided = value_retain(package_list_provided(interp));
    const List *pairs = list_of(NULL, provided);

    for (int i = 0; i < pairs->count; i += 2) {
        if (!value_is(pairs->items[i], "tclsnap")) {
            visitor->record(visitor, RECORD_PACKAGE,
                            &(TclSnap_Package){pairs->items[i], pairs->items[i + 1]});
        }
    }
    value_release(provided);
}

static void walk_children(EngineVisitor *visitor, const Table *children)
{
    TABLE_FOR_EACH(node, children) {
        visitor->child(visitor, node->name, CONTAINER_OF(node, Child, node)->interp);
    }
}

static void omit_channels(EngineVisitor *visitor, Interp *interp)
{
    Tcl_Obj *names = value_retain(registry_open_names(interp));
    const List *list = list_of(NULL, names);

    for (int i = 0; i < list->count; i++) {
        walk_omit(visitor, list->items[i], "an open channel");
    }
    value_release(names);
}

void engine_walk(Tcl_Interp *interp, unsigned parts, EngineVisitor *visitor)
{
    if (parts & TCLSNAP_ENV) {
        variable_make_builtins(interp);
    }
    for (Namespace *space = interp->global; space;) {
        bool is_ours = value_is(space->full_name, "::tclsnap");

        if (!is_ours) {
            walk_namespace(visitor, space, parts);
        }
        space = next_namespace(space, !is_ours);
    }
    if (parts & TCLSNAP_PROCS) {
        if (command_hidden_table(interp)) {
            walk_commands(visitor, command_hidden_table(interp));
        }
        if (children_of(interp)) {
            walk_children(visitor, children_of(interp));
        }
        walk_packages(visitor, interp);
    }
    if (parts & (TCLSNAP_VARS | TCLSNAP_PROCS)) {
        omit_channels(visitor, interp);
    }
}
