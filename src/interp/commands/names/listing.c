/* The subcommands of `info` that list commands and variables. */

#include "listing.h"

#include "command.h"
#include "procedure.h"
#include "variable_store.h"

/* One kind of thing that a namespace holds. */
typedef struct Kind {
    bool is_variable;
    bool (*shows)(TableNode *node);
} Kind;

typedef struct Listing {
    Tcl_Obj *names;
    /* Without its qualifiers; NULL matches everything. */
    const char *pattern;
    bool qualified;
    /* Of the names so far, once a second namespace is listed. */
    Tcl_Obj *seen;
} Listing;

static bool any_command(TableNode *node)
{
    (void)node;
    return true;
}

static bool is_procedure(TableNode *node)
{
    Command *command = command_of_node(node);

    if (command->flags & COMMAND_OLD_NAME) {
        command = command->client_data;
    }
    return command_origin(command)->proc == procedure_call;
}

static bool has_value(TableNode *node)
{
    return variable_kind(variable_of_node(node)) != VAR_UNSET;
}

static bool has_value_or_declaration(TableNode *node)
{
    return has_value(node) || (variable_of_node(node)->flags & VAR_DECLARED);
}

static const Kind commands = {false, any_command};
static const Kind procedures = {false, is_procedure};
static const Kind variables = {true, has_value_or_declaration};
static const Kind set_variables = {true, has_value};

static bool matches(const Listing *listing, Tcl_Obj *name)
{
    return !listing->pattern || Tcl_StringMatch(value_string(name), listing->pattern);
}

static void add_node(Listing *listing, const Namespace *space, const Kind *kind, TableNode *node)
{
    Tcl_Obj *earlier = NULL;

    if (!kind->shows(node)) {
        return;
    }
    if (listing->seen) {
        Tcl_DictObjGet(NULL, listing->seen, node->name, &earlier);
        Tcl_DictObjPut(NULL, listing->seen, node->name, node->name);
    }
    if (!earlier) {
        Tcl_ListObjAppendElement(NULL, listing->names,
                                 listing->qualified ? namespace_qualify(space, node->name)
                                                    : node->name);
    }
}

/* Makes what is built in and might be listed, and no more. */
static void make_candidates(const Listing *listing, Namespace *space, const Kind *kind, bool is_one)
{
    if (kind->is_variable && space == space->interp->global) {
        variable_make_builtins(space->interp);
    } else if (kind == &commands && is_one) {
        command_in(space, listing->pattern, (int)strlen(listing->pattern));
    } else if (kind == &commands) {
        command_make_builtins(space);
    }
}

static void add_namespace(Listing *listing, Namespace *space, const Kind *kind)
{
    const Table *table = kind->is_variable ? &space->variables : &space->commands;
    bool is_one = listing->pattern && pattern_is_literal(listing->pattern);

    make_candidates(listing, space, kind, is_one);
    if (is_one) {
        TableNode *node = table_find(table, listing->pattern, (int)strlen(listing->pattern));

        if (node) {
            add_node(listing, space, kind, node);
        }
        return;
    }
    TABLE_FOR_EACH(node, table) {
        if (matches(listing, node->name)) {
            add_node(listing, space, kind, node);
        }
    }
}

static Listing listing_begin(int objc, Tcl_Obj *const objv[])
{
    return (Listing){.names = Tcl_NewListObj(0, NULL),
                     .pattern = objc > 1 ? value_string(objv[1]) : NULL};
}

/* From now on no name is listed twice. */
static void listing_merge(Listing *listing)
{
    listing->seen = value_retain(Tcl_NewDictObj());
}

static int listing_end(Interp *interp, Listing *listing)
{
    value_assign(&listing->seen, NULL);
    return result_set(interp, listing->names);
}

/* Takes the qualifiers off the pattern, and returns the namespace that they name, or NULL. */
static Namespace *pattern_namespace(Interp *interp, Listing *listing)
{
    const char *whole = listing->pattern;

    if (!whole) {
        return interp->frame->namespace;
    }
    listing->pattern = qualified_tail(whole, (int)strlen(whole));
    listing->qualified = listing->pattern != whole;
    return namespace_descend(interp->frame->namespace, whole, listing->pattern);
}

int info_commands_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Listing listing = listing_begin(objc, objv);
    Namespace *space = pattern_namespace(interp, &listing);
    bool goes_on = !listing.qualified && (space != interp->global || space->path_length > 0);

    if (goes_on) {
        listing_merge(&listing);
    }
    if (space) {
        add_namespace(&listing, space, &commands);
    }
    if (goes_on) {
        for (int i = 0; i < space->path_length; i++) {
            add_namespace(&listing, space->path[i], &commands);
        }
        add_namespace(&listing, interp->global, &commands);
    }
    return listing_end(interp, &listing);
}

int info_procs_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Listing listing = listing_begin(objc, objv);
    Namespace *space = pattern_namespace(interp, &listing);

    if (space) {
        add_namespace(&listing, space, &procedures);
    }
    return listing_end(interp, &listing);
}

int info_functions_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Listing listing = listing_begin(objc, objv);
    Namespace *starts[] = {interp->global, interp->frame->namespace};

    listing_merge(&listing);
    for (int i = 0; i < COUNT_OF(starts); i++) {
        Tcl_Namespace *space = Tcl_FindNamespace(interp, "tcl::mathfunc", &starts[i]->public, 0);

        if (space) {
            add_namespace(&listing, (Namespace *)space, &commands);
        }
    }
    return listing_end(interp, &listing);
}

static void add_local(Listing *listing, const Var *var, Tcl_Obj *name, bool links_too)
{
    int kind = variable_kind(var);

    if (kind != VAR_UNSET && (links_too || kind != VAR_LINK) && matches(listing, name)) {
        Tcl_ListObjAppendElement(NULL, listing->names, name);
    }
}

static void add_locals(Listing *listing, const Frame *frame, bool links_too)
{
    for (int i = 0; i < frame->locals->count; i++) {
        if (frame->locals->names[i]) {
            add_local(listing, &frame->slots[i], frame->locals->names[i], links_too);
        }
    }
    if (frame->others) {
        TABLE_FOR_EACH(node, frame->others) {
            add_local(listing, variable_of_node(node), node->name, links_too);
        }
    }
}

int info_locals_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Listing listing = listing_begin(objc, objv);

    if (interp->frame->locals) {
        add_locals(&listing, interp->frame, false);
    }
    return listing_end(interp, &listing);
}

int info_vars_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Listing listing = listing_begin(objc, objv);
    Namespace *space = pattern_namespace(interp, &listing);

    if (interp->frame->locals && !listing.qualified) {
        add_locals(&listing, interp->frame, true);
    } else if (space != interp->global && !listing.qualified) {
        listing_merge(&listing);
        add_namespace(&listing, space, &variables);
        add_namespace(&listing, interp->global, &variables);
    } else if (space) {
        add_namespace(&listing, space, &variables);
    }
    return listing_end(interp, &listing);
}

int info_globals_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Listing listing = listing_begin(objc, objv);

    if (listing.pattern && name_is_absolute(listing.pattern)) {
        listing.pattern += strspn(listing.pattern, ":");
    }
    add_namespace(&listing, interp->global, &set_variables);
    return listing_end(interp, &listing);
}

int info_exists_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc;
    return result_set_integer(interp, place_exists(interp, &(Place){.name = objv[1]}));
}
