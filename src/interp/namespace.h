/* Namespaces. */

#ifndef NAMESPACE_H
#define NAMESPACE_H

#include "catalog.h"

typedef struct Ensemble Ensemble;

enum { MISS_WORDS = 4 };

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
    /* It has been deleted; its contents are being or have been removed; it is empty for good. */
    bool dying;
    bool clearing;
    bool dead;
    /* Of the global namespace: the interpreter is being torn down, and takes no new commands. */
    bool final;
    /* While this is positive a command is being replaced, and its callbacks cannot add others. */
    int refuses_commands;

    /* Lists, or NULL for none. */
    Tcl_Obj *exports;
    Tcl_Obj *unknown;
    /* These are referenced, and may have died since. */
    Namespace **path;
    int path_length;
    /* Counts the changes to its commands and exports, for the ensembles that are made of them. */
    unsigned revision;
    Ensemble *ensembles;

    /* Stands for this namespace at `stamp_epoch` in the names that cache a command. */
    uint64_t stamp;
    uint64_t stamp_epoch;
    /* A Bloom filter of the command names that were sought here and then found elsewhere. Only a
     * new command with such a name can change what a cache or compiled code knows. */
    uint64_t misses[MISS_WORDS];
    /* Of the global namespace: changes when a full name stops reaching a living variable. */
    uint64_t tree_id;

    /* What it has built in, or NULL; and which of those have been made, so that one which was
     * deleted stays deleted. */
    const CatalogHome *home;
    uint64_t commands_made[CATALOG_HOME_SIZE / 64];
    uint64_t children_made;
    /* The built-in ensemble whose subcommands these are, if it has been renamed or hidden. */
    Command *moved_ensemble;
};

static inline Namespace *namespace_of_node(TableNode *node)
{
    return CONTAINER_OF(node, Namespace, node);
}

static inline Namespace *namespace_parent(const Namespace *space)
{
    return (Namespace *)space->public.parentPtr;
}

/* For the public functions, to which NULL is the current namespace. */
static inline Namespace *namespace_or_current(Interp *interp, Tcl_Namespace *space)
{
    return space ? (Namespace *)space : interp->frame->namespace;
}

static inline Namespace *namespace_retain(Namespace *space)
{
    space->references++;
    return space;
}

void namespace_release(Namespace *space);

static inline bool name_is_absolute(const char *name)
{
    return name[0] == ':' && name[1] == ':';
}

/* Whether a glob pattern matches only itself, and so can be looked up. */
static inline bool pattern_is_literal(const char *pattern)
{
    return !strpbrk(pattern, "*?[\\");
}

/* What follows the last `::`; `name` itself if it has no qualifiers. */
const char *qualified_tail(const char *name, int length);
/* The same as a value: `name` itself, or a new one. */
Tcl_Obj *qualified_tail_value(Tcl_Obj *name);

/* The full name of `tail` in a namespace, as a new value. */
Tcl_Obj *namespace_qualify(const Namespace *space, Tcl_Obj *tail);

/* Follows the qualifiers of `name`, which end at `tail`, from `start`. NULL if one is missing. */
Namespace *namespace_descend(Namespace *start, const char *name, const char *tail);
/* The same, creating those that are missing. NULL, with an error, if it cannot. */
Namespace *namespace_descend_creating(Namespace *start, const char *name, const char *tail);

/* As namespace_from_value, with no error. */
Namespace *namespace_find(Interp *interp, Tcl_Obj *name);

/* The built-in namespace at `home`, made if need be; NULL if it has been deleted. */
Namespace *namespace_at_home(Interp *interp, const CatalogHome *home);

/* Makes the built-in children, before they are listed. */
void namespace_make_children(Namespace *space);

void namespace_set_path(Namespace *space, int count, Namespace *const path[]);
/* What a namespace has missed, those on its path may have missed too. */
void namespace_share_misses(const Namespace *space);
/* The full names of the living namespaces on its path, as a new list. */
Tcl_Obj *namespace_path_names(const Namespace *space);

/* Whether an export pattern matches this name of a command. */
bool namespace_exports(const Namespace *space, Tcl_Obj *tail);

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
