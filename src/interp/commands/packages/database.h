/* What an interpreter knows of packages: which are provided, and how others can be loaded. */

#ifndef DATABASE_H
#define DATABASE_H

#include "result.h"

#define DEFAULT_PACKAGE_HANDLER "::tcl::tm::UnknownHandler ::tclPkgUnknown"

/* What `package ifneeded` records. */
typedef struct Offer {
    struct Offer *next;
    Tcl_Obj *version;
    Tcl_Obj *script;
} Offer;

typedef struct Package {
    TableNode node;
    /* NULL until it is provided. */
    Tcl_Obj *version;
    const void *client_data;
    /* Oldest first. */
    Offer *offers;
    /* The version whose script is running, or NULL. */
    Tcl_Obj *loading;
    /* The engine itself provides it. */
    bool built_in;
} Package;

typedef struct Database {
    /* Of Package. */
    Table packages;
    /* The handler of `package unknown`, or NULL. */
    Tcl_Obj *unknown;
    bool prefers_latest;
} Database;

Database *database_of(Interp *interp);

/* A package lives until it is forgotten, which any script may do. */
Package *package_find(Interp *interp, Tcl_Obj *name);
Package *package_find_or_create(Interp *interp, Tcl_Obj *name);
void package_forget(Interp *interp, Tcl_Obj *name);

int package_provide(Interp *interp, Tcl_Obj *name, Tcl_Obj *version, const void *client_data);

/* The version is valid, here and below. The offer for it, or NULL. */
Offer *package_find_offer(const Package *package, Tcl_Obj *version);
void package_offer(Package *package, Tcl_Obj *version, Tcl_Obj *script);

/* A new list of the name and the version of each package that a script or the host has provided.
 * It creates and changes nothing else. */
Tcl_Obj *package_list_provided(const Interp *interp);

/* `package require` and `package present`, for valid requirements. `shown` is the version that the
 * error for an absent package mentions, or NULL. */
int package_require(Interp *interp, Tcl_Obj *name, int count, Tcl_Obj *const requirements[]);
int package_present(Interp *interp, Tcl_Obj *name, Tcl_Obj *shown, int count,
                    Tcl_Obj *const requirements[]);

#endif
