/* Joins and splits full names. */

#include "stock.h"

Tcl_Obj *stock_full_name(const Namespace *namespace, const char *tail)
{
    Tcl_DString name;
    Tcl_Obj *value;

    Tcl_DStringInit(&name);
    Tcl_DStringAppend(&name, namespace->fullName, -1);
    if (strcmp(namespace->fullName, "::") != 0) {
        Tcl_DStringAppend(&name, "::", 2);
    }
    Tcl_DStringAppend(&name, tail, -1);
    value = Tcl_NewStringObj(Tcl_DStringValue(&name), Tcl_DStringLength(&name));
    Tcl_DStringFree(&name);
    return value;
}

/* Tcl takes any run of colons for one separator, and so cannot spell the global variable ":x".
 * Here a separator is exactly two. */
Namespace *stock_split_name(Tcl_Interp *interp, Tcl_Obj *name, const char **tail)
{
    Namespace *namespace = ((Interp *)interp)->globalNsPtr;
    const char *at = Tcl_GetString(name);
    const char *separator;
    Tcl_DString part;

    if (strncmp(at, "::", 2) != 0) {
        return NULL;
    }
    Tcl_DStringInit(&part);
    for (at += 2; namespace != NULL && (separator = strstr(at, "::")) != NULL; at = separator + 2) {
        Tcl_HashEntry *entry;

        Tcl_DStringSetLength(&part, 0);
        entry = Tcl_FindHashEntry(&namespace->childTable,
                                  Tcl_DStringAppend(&part, at, (Tcl_Size)(separator - at)));
        namespace = entry != NULL ? Tcl_GetHashValue(entry) : NULL;
    }
    Tcl_DStringFree(&part);
    *tail = at;
    return namespace;
}
