/* What an interpreter knows of packages: which are provided, and how others can be loaded. */

#include "database.h"

#include "version.h"

#include <stdlib.h>

static void package_free(Database *database, Package *package)
{
    table_remove(&database->packages, &package->node);
    while (package->offers) {
        Offer *offer = package->offers;

        package->offers = offer->next;
        value_release(offer->version);
        value_release(offer->script);
        free(offer);
    }
    value_release(package->node.name);
    value_assign(&package->version, NULL);
    value_assign(&package->loading, NULL);
    free(package);
}

static void database_finish(Interp *interp, void *data)
{
    Database *database = data;
    unsigned cursor = 0;

    (void)interp;
    for (TableNode *node; (node = table_any(&database->packages, &cursor));) {
        package_free(database, CONTAINER_OF(node, Package, node));
    }
    table_free(&database->packages);
    value_assign(&database->unknown, NULL);
}

static const Attachment database_attachment = {sizeof(Database), database_finish};

static Package *package_create(Database *database, Tcl_Obj *name)
{
    Package *package = memory_zeroed(sizeof *package);

    table_insert(&database->packages, &package->node, name);
    return package;
}

static void provide_built_in(Database *database, const char *name, const char *version)
{
    Package *package = package_create(database, Tcl_NewStringObj(name, -1));

    package->version = value_retain(Tcl_NewStringObj(version, -1));
    package->built_in = true;
}

Database *database_of(Interp *interp)
{
    Database *database = interp_find_attachment(interp, &database_attachment);

    if (database) {
        return database;
    }
    database = interp_attachment(interp, &database_attachment);
    provide_built_in(database, "Tcl", TCL_PATCH_LEVEL);
    provide_built_in(database, "zlib", "2.0.1");
    database->prefers_latest = getenv("TCL_PKG_PREFER_LATEST") != NULL;
    if (!interp->safe) {
        database->unknown = value_retain(Tcl_NewStringObj(DEFAULT_PACKAGE_HANDLER, -1));
    }
    return database;
}

Package *package_find(Interp *interp, Tcl_Obj *name)
{
    TableNode *node = table_find_value(&database_of(interp)->packages, name);

    return node ? CONTAINER_OF(node, Package, node) : NULL;
}

Package *package_find_or_create(Interp *interp, Tcl_Obj *name)
{
    Package *package = package_find(interp, name);

    return package ? package : package_create(database_of(interp), name);
}

void package_forget(Interp *interp, Tcl_Obj *name)
{
    Package *package = package_find(interp, name);

    if (package) {
        package_free(database_of(interp), package);
    }
}

int package_provide(Interp *interp, Tcl_Obj *name, Tcl_Obj *version, const void *client_data)
{
    if (version_check(interp, version) != TCL_OK) {
        return TCL_ERROR;
    }
    Package *package = package_find_or_create(interp, name);

    if (!package->version) {
        package->version = value_retain(version);
        package->client_data = NULL;
    } else if (version_compare(package->version, version) != 0) {
        return error_format(interp, "TCL PACKAGE VERSIONCONFLICT",
                            "conflicting versions provided for package \"%s\": %s, then %s",
                            value_string(name), value_string(package->version),
                            value_string(version));
    }
    if (client_data) {
        package->client_data = client_data;
    }
    return TCL_OK;
}

Offer *package_find_offer(const Package *package, Tcl_Obj *version)
{
    Offer *offer = package->offers;

    while (offer && version_compare(offer->version, version) != 0) {
        offer = offer->next;
    }
    return offer;
}

void package_offer(Package *package, Tcl_Obj *version, Tcl_Obj *script)
{
    Offer **link = &package->offers;

    while (*link && version_compare((*link)->version, version) != 0) {
        link = &(*link)->next;
    }
    if (!*link) {
        *link = memory_zeroed(sizeof(Offer));
        (*link)->version = value_retain(version);
    }
    value_assign(&(*link)->script, script);
}

Tcl_Obj *package_list_provided(const Interp *interp)
{
    const Database *database = interp_find_attachment(interp, &database_attachment);
    Tcl_Obj *provided = Tcl_NewListObj(0, NULL);

    if (!database) {
        return provided;
    }
    TABLE_FOR_EACH(node, &database->packages) {
        const Package *package = CONTAINER_OF(node, Package, node);

        if (package->version && !package->built_in) {
            Tcl_ListObjAppendElement(NULL, provided, node->name);
            Tcl_ListObjAppendElement(NULL, provided, package->version);
        }
    }
    return provided;
}
