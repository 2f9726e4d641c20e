/* An index of the built-in commands by namespace and name, made once for the whole process. */

#ifndef CATALOG_H
#define CATALOG_H

#include "builtin.h"

/* A namespace marks what it has made of these in bitmaps. */
enum { CATALOG_HOMES = 64, CATALOG_HOME_SIZE = 128 };

/* A built-in namespace. */
typedef struct CatalogHome {
    /* Its own name, without qualifiers; not terminated. */
    const char *name;
    int length;
    int number;
    struct CatalogHome *parent;
    struct CatalogHome *first_child;
    struct CatalogHome *sibling;
    /* The built-in ensemble whose subcommands are its commands, and where that lives; or NULL. */
    const Builtin *ensemble;
    const struct CatalogHome *ensemble_home;
    /* Sorted by name. */
    const Builtin *commands[CATALOG_HOME_SIZE];
    int count;
} CatalogHome;

const CatalogHome *catalog_global(void);

/* NULL if there is no such child. */
const CatalogHome *catalog_child(const CatalogHome *home, const char *name, int length);

/* The index in `commands`, or -1. */
int catalog_find(const CatalogHome *home, const char *name);

/* Where the subcommands of a built-in command are commands too; NULL unless it is an ensemble. */
const CatalogHome *catalog_of_ensemble(const Builtin *builtin);

#endif
