/* An index of the built-in commands by namespace and name, made once for the whole process. */

#include "catalog.h"

#include <pthread.h>

/* Written under `indexed`, and constant afterwards. The first is the global namespace. */
static CatalogHome homes[CATALOG_HOMES];
static int home_count = 1;
static pthread_once_t indexed = PTHREAD_ONCE_INIT;

const CatalogHome *catalog_child(const CatalogHome *home, const char *name, int length)
{
    for (const CatalogHome *child = home->first_child; child; child = child->sibling) {
        if (child->length == length && memcmp(child->name, name, (size_t)length) == 0) {
            return child;
        }
    }
    return NULL;
}

static CatalogHome *add_child(CatalogHome *parent, const char *name, int length)
{
    const CatalogHome *known = catalog_child(parent, name, length);
    CatalogHome *child = &homes[known ? known->number : home_count];

    if (!known) {
        if (home_count == CATALOG_HOMES) {
            Tcl_Panic("too many built-in namespaces");
        }
        child->name = name;
        child->length = length;
        child->number = home_count++;
        child->parent = parent;
        child->sibling = parent->first_child;
        parent->first_child = child;
    }
    return child;
}

static CatalogHome *add_home(const char *full_name)
{
    CatalogHome *home = homes;

    for (const char *at = full_name; *(at += strspn(at, ":"));) {
        int length = (int)strcspn(at, ":");

        home = add_child(home, at, length);
        at += length;
    }
    return home;
}

static void add_command(CatalogHome *home, const Builtin *builtin)
{
    int position = home->count++;

    if (position == CATALOG_HOME_SIZE) {
        Tcl_Panic("too many built-in commands beside \"%s\"", builtin->name);
    }
    for (; position > 0 && strcmp(home->commands[position - 1]->name, builtin->name) > 0;
         position--) {
        home->commands[position] = home->commands[position - 1];
    }
    home->commands[position] = builtin;
}

static void add_commands(CatalogHome *home, const Builtin *commands)
{
    for (const Builtin *builtin = commands; builtin->name; builtin++) {
        add_command(home, builtin);
        if (builtin->subcommands && !builtin->takes_options) {
            CatalogHome *parent = home == homes ? add_home("::tcl") : home;
            CatalogHome *inner = add_child(parent, builtin->name, (int)strlen(builtin->name));

            inner->ensemble = builtin;
            inner->ensemble_home = home;
            add_commands(inner, builtin->subcommands);
        }
    }
}

static void index_builtins(void)
{
    for (const BuiltinFamily *const *group = builtin_groups; *group; group++) {
        for (const BuiltinFamily *family = *group; family->home; family++) {
            add_commands(add_home(family->home), family->commands);
        }
    }
}

const CatalogHome *catalog_global(void)
{
    pthread_once(&indexed, index_builtins);
    return homes;
}

int catalog_find(const CatalogHome *home, const char *name)
{
    int low = 0;
    int high = home->count;

    while (low < high) {
        int middle = (low + high) / 2;
        int order = strcmp(name, home->commands[middle]->name);

        if (order == 0) {
            return middle;
        }
        if (order < 0) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return -1;
}

const CatalogHome *catalog_of_ensemble(const Builtin *builtin)
{
    for (int i = 0; builtin && builtin->subcommands && i < home_count; i++) {
        if (homes[i].ensemble == builtin) {
            return &homes[i];
        }
    }
    return NULL;
}
