/* Restores namespaces. */

#include "names.h"
#include "objects.h"
#include "restore.h"

static bool exists(Tcl_Interp *interp, const char *name)
{
    return Tcl_FindNamespace(interp, name, NULL, TCL_GLOBAL_ONLY) != NULL;
}

static int create(Tcl_Interp *interp, const char *name)
{
    if (strncmp(name, "::", 2) != 0) {
        Tcl_SetObjResult(interp, Tcl_ObjPrintf("\"%s\" is not a full name", name));
        return TCL_ERROR;
    }
    return exists(interp, name) || Tcl_CreateNamespace(interp, name, NULL, NULL) != NULL
               ? TCL_OK
               : TCL_ERROR;
}

/* Returns a reference. A name that is not a full one stands for itself. */
static Tcl_Obj *hold_namespace_of(Tcl_Obj *name)
{
    const char *text = Tcl_GetString(name);
    Tcl_Size size = (Tcl_Size)(name_last_part(text) - text);

    return object_hold(size == 0 ? name : Tcl_NewStringObj(text, size > 2 ? size - 2 : size));
}

Tcl_Namespace *restore_find_namespace_of(Tcl_Interp *interp, Tcl_Obj *name)
{
    Tcl_Obj *namespace_name = hold_namespace_of(name);
    Tcl_Namespace *namespace =
        Tcl_FindNamespace(interp, Tcl_GetString(namespace_name), NULL, TCL_GLOBAL_ONLY);

    object_drop(namespace_name);
    return name_is_full(name) ? namespace : NULL;
}

int restore_namespace_of(Tcl_Interp *interp, Tcl_Obj *name)
{
    Tcl_Obj *namespace_name = hold_namespace_of(name);
    int status = create(interp, Tcl_GetString(namespace_name));

    object_drop(namespace_name);
    return status;
}

/* Adds the namespaces around `name` to a set. */
static void mark_ancestors(Tcl_HashTable *kept, Tcl_Obj *name)
{
    int is_new = name_is_full(name);

    for (object_hold(name); is_new;) {
        Tcl_Obj *parent = hold_namespace_of(name);

        Tcl_CreateHashEntry(kept, Tcl_GetString(parent), &is_new);
        object_drop(name);
        name = parent;
    }
    object_drop(name);
}

/* A namespace stays as long as it holds a C command, an object or something excluded. */
void restore_remove_namespaces(const Restoration *job)
{
    const TclSnap_Namespace *namespace;
    const TclSnap_Omission *omission;
    Tcl_HashTable kept;

    if (!job->exact) {
        return;
    }
    Tcl_InitHashTable(&kept, TCL_STRING_KEYS);
    for (size_t i = 0; (omission = TclSnap_OmissionAt(job->present, i)) != NULL; i++) {
        mark_ancestors(&kept, omission->name);
    }
    for (size_t i = 0; (omission = TclSnap_OmissionAt(job->wanted, i)) != NULL; i++) {
        if (object_is(omission->reason, STATE_EXCLUDED)) {
            mark_ancestors(&kept, omission->name);
        }
    }
    for (size_t i = 0; (namespace = TclSnap_NamespaceAt(job->present, i)) != NULL; i++) {
        if (state_find_record(job->wanted, RECORD_NAMESPACE, &namespace->name) == NULL &&
            restore_removes(job, TCLSNAP_PROCS, namespace->name) &&
            !object_is(namespace->name, "::") &&
            Tcl_FindHashEntry(&kept, Tcl_GetString(namespace->name)) == NULL) {
            restore_call(job->interp, "::", "namespace delete", 1, &namespace->name);
        }
    }
    Tcl_DeleteHashTable(&kept);
}

int restore_create_namespaces(const Restoration *job)
{
    const TclSnap_Namespace *namespace;

    for (size_t i = 0; (namespace = TclSnap_NamespaceAt(job->wanted, i)) != NULL; i++) {
        if (create(job->interp, Tcl_GetString(namespace->name)) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static int not_a_list(Tcl_Interp *interp, const char *what, const char *name)
{
    Tcl_SetObjResult(interp, Tcl_ObjPrintf("the %s of \"%s\" is not a list", what, name));
    return TCL_ERROR;
}

static int set_exports(Tcl_Interp *interp, const char *where, Tcl_Obj *exports)
{
    Tcl_Size count;
    Tcl_Obj **patterns;
    Tcl_Obj *list = object_split(exports, &count, &patterns);
    int status = list != NULL
                     ? restore_call(interp, where, "namespace export -clear", (int)count, patterns)
                     : not_a_list(interp, "export list", where);

    object_drop(list);
    return status;
}

/* A namespace of the other engine's own, such as ::oo, is passed over. */
static int set_path(Tcl_Interp *interp, const char *where, Tcl_Obj *path)
{
    Tcl_Size count;
    Tcl_Obj **names;
    Tcl_Obj *list = object_split(path, &count, &names);
    Tcl_Obj *existing = object_hold(Tcl_NewObj());
    int status;

    for (Tcl_Size i = 0; i < count; i++) {
        if (exists(interp, Tcl_GetString(names[i]))) {
            Tcl_ListObjAppendElement(NULL, existing, names[i]);
        }
    }
    status = list != NULL ? restore_call(interp, where, "namespace path", 1, &existing)
                          : not_a_list(interp, "path", where);
    object_drop(existing);
    object_drop(list);
    return status;
}

int restore_configure_namespaces(const Restoration *job)
{
    const TclSnap_Namespace *namespace;

    for (size_t i = 0; (namespace = TclSnap_NamespaceAt(job->wanted, i)) != NULL; i++) {
        const char *where = Tcl_GetString(namespace->name);

        if (!restore_holds(job->present, RECORD_NAMESPACE, namespace) &&
            (set_exports(job->interp, where, namespace->exports) != TCL_OK ||
             set_path(job->interp, where, namespace->path) != TCL_OK ||
             restore_call(job->interp, where, "namespace unknown", 1, &namespace->unknown) !=
                 TCL_OK)) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}
