/* Walks an interpreter of libtcl: its namespaces, packages and children, and what it must omit. */

#include "walk.h"

#include <strings.h>

void walk_omit(Walk *walk, Tcl_Obj *name, const char *reason)
{
    walk->visitor->record(walk->visitor, RECORD_OMISSION,
                          &(TclSnap_Omission){name, object_from_text(reason)});
}

/* Returns a reference to the answer, which is empty if the query failed, and its items. */
static Tcl_Obj *ask_for_list(Walk *walk, const char *words, Tcl_Obj *argument, Tcl_Size *count,
                             Tcl_Obj ***items)
{
    Tcl_Obj *answer = stock_ask(walk->interp, words, argument);

    if (answer == NULL) {
        answer = object_hold(Tcl_NewObj());
    }
    *count = 0;
    Tcl_ListObjGetElements(NULL, answer, count, items);
    return answer;
}

void walk_traces(Walk *walk, Tcl_Obj *name, const char *type)
{
    char words[32];
    Tcl_Size count;
    Tcl_Obj **items;
    Tcl_Obj *traces;

    /* The query would convert the name, which the state is to keep as text. */
    (void)snprintf(words, sizeof words, "trace info %s", type);
    traces = ask_for_list(walk, words, object_from_text(Tcl_GetString(name)), &count, &items);
    if (count > 0) {
        walk->visitor->record(walk->visitor, RECORD_TRACE,
                              &(TclSnap_Trace){name, object_from_text(type), traces});
    }
    object_drop(traces);
}

static void report_namespace(Walk *walk, const Namespace *namespace)
{
    TclSnap_Namespace record = {object_from_text(namespace->fullName), Tcl_NewObj(), Tcl_NewObj(),
                                NULL};
    Tcl_Obj *handler = namespace->unknownHandlerPtr;

    for (Tcl_Size i = 0; i < namespace->numExportPatterns; i++) {
        Tcl_ListObjAppendElement(NULL, record.exports,
                                 object_from_text(namespace->exportArrayPtr[i]));
    }
    for (Tcl_Size i = 0; i < namespace->commandPathLength; i++) {
        const Namespace *step = namespace->commandPathArray[i].nsPtr;

        if (step != NULL) {
            Tcl_ListObjAppendElement(NULL, record.path, object_from_text(step->fullName));
        }
    }
    record.unknown = handler != NULL ? Tcl_DuplicateObj(handler) : Tcl_NewObj();

    /* The global namespace writes down its default the first time that it needs it. */
    if (namespace->parentPtr == NULL && object_is(record.unknown, "::unknown")) {
        Tcl_SetStringObj(record.unknown, "", 0);
    }
    walk->visitor->record(walk->visitor, RECORD_NAMESPACE, &record);
}

static void walk_namespace(Walk *walk, Namespace *namespace, bool own)
{
    if (!own) {
        walk_variables(walk, namespace);
    }
    if (walk->parts & TCLSNAP_PROCS) {
        if (!own) {
            report_namespace(walk, namespace);
        }
        walk_commands(walk, namespace, own);
    }
}

static void walk_namespaces(Walk *walk)
{
    Tcl_DString pending; /* a stack of pointers: namespaces nest as deep as a script likes */
    Namespace *namespace = ((Interp *)walk->interp)->globalNsPtr;
    Ownership owner;
    Tcl_Size size;

    Tcl_DStringInit(&pending);
    Tcl_DStringAppend(&pending, (char *)&namespace, sizeof namespace);
    while ((size = Tcl_DStringLength(&pending) - (Tcl_Size)sizeof namespace) >= 0) {
        memcpy(&namespace, Tcl_DStringValue(&pending) + size, sizeof namespace);
        Tcl_DStringSetLength(&pending, size);
        owner = library_owner_of(&walk->library, namespace);
        if (owner == OWNED_BY_TCL) {
            continue;
        }
        walk_namespace(walk, namespace, owner == OWNED_BY_BOTH);
        TABLE_FOR_EACH(entry, &namespace->childTable) {
            Tcl_DStringAppend(&pending, (char *)&entry->clientData, sizeof namespace);
        }
    }
    Tcl_DStringFree(&pending);
}

/* Returns a reference to the list of the prefixes of the loaded extensions. */
static Tcl_Obj *omit_extensions(Walk *walk)
{
    Tcl_Size count;
    Tcl_Obj **pairs;
    Tcl_Obj *loaded = ask_for_list(walk, "info loaded {}", NULL, &count, &pairs);
    Tcl_Obj *prefixes = object_hold(Tcl_NewObj());

    for (Tcl_Size i = 0; i < count; i++) {
        Tcl_Obj *prefix = NULL;

        Tcl_ListObjIndex(NULL, pairs[i], 1, &prefix);
        if (prefix != NULL && strcasecmp(Tcl_GetString(prefix), "tclsnap") != 0) {
            Tcl_ListObjAppendElement(NULL, prefixes, prefix);
            walk_omit(walk, prefix, "a loaded C extension");
        }
    }
    object_drop(loaded);
    return prefixes;
}

/* Were an extension's package restored as provided, package require would not load it. */
static bool is_extension(const char *package, Tcl_Obj *prefixes)
{
    Tcl_Size count;
    Tcl_Obj **items;

    Tcl_ListObjGetElements(NULL, prefixes, &count, &items);
    for (Tcl_Size i = 0; i < count; i++) {
        if (strcasecmp(package, Tcl_GetString(items[i])) == 0) {
            return true;
        }
    }
    return false;
}

static void walk_packages(Walk *walk, Tcl_Obj *extensions)
{
    Tcl_HashTable *packages = &((Interp *)walk->interp)->packageTable;

    TABLE_FOR_EACH(entry, packages) {
        const char *name = Tcl_GetHashKey(packages, entry);
        /* Tcl's record of a package begins with the version provided, or NULL. */
        void *const *provided = Tcl_GetHashValue(entry);
        Tcl_Obj *version;

        if (*provided == NULL || library_owns_package(&walk->library, name) ||
            is_extension(name, extensions)) {
            continue;
        }
        version = stock_ask(walk->interp, "package provide", object_from_text(name));
        walk->visitor->record(walk->visitor, RECORD_PACKAGE,
                              &(TclSnap_Package){object_from_text(name), version});
        object_drop(version);
    }
}

static void walk_children(Walk *walk)
{
    Tcl_Size count;
    Tcl_Obj **names;
    Tcl_Obj *list = ask_for_list(walk, "interp slaves", NULL, &count, &names);

    for (Tcl_Size i = 0; i < count; i++) {
        Tcl_Obj *path = object_hold(Tcl_NewListObj(1, &names[i]));

        walk->visitor->child(walk->visitor, names[i],
                             Tcl_GetChild(walk->interp, Tcl_GetString(path)));
        object_drop(path);
    }
    object_drop(list);
}

static bool is_standard_channel(const char *name)
{
    return Tcl_StringCaseMatch(name, "file[012]", 0) || strncmp(name, "std", 3) == 0;
}

static void omit_channels(Walk *walk)
{
    Tcl_HashTable *channels = Tcl_GetAssocData(walk->interp, "tclIO", NULL);

    if (channels == NULL) {
        return;
    }
    TABLE_FOR_EACH(entry, channels) {
        const char *name = Tcl_GetHashKey(channels, entry);

        if (!is_standard_channel(name)) {
            walk_omit(walk, object_from_text(name), "an open channel");
        }
    }
}

static void omit_events(Walk *walk)
{
    Tcl_Size count;
    Tcl_Obj **events;
    Tcl_Obj *list;

    if (Tcl_GetAssocData(walk->interp, "tclAfter", NULL) == NULL) {
        return;
    }
    list = ask_for_list(walk, "after info", NULL, &count, &events);
    for (Tcl_Size i = 0; i < count; i++) {
        walk_omit(walk, events[i], "a pending after event");
    }
    object_drop(list);
}

void engine_walk(Tcl_Interp *interp, unsigned parts, EngineVisitor *visitor)
{
    Walk walk = {
        .interp = interp, .parts = parts, .visitor = visitor, .library = library_open(interp)};

    Tcl_InitHashTable(&walk.arrays, TCL_ONE_WORD_KEYS);
    Tcl_InitHashTable(&walk.links, TCL_ONE_WORD_KEYS);
    walk_namespaces(&walk);
    walk_element_links(&walk);
    if (parts & TCLSNAP_PROCS) {
        Tcl_Obj *extensions = omit_extensions(&walk);

        walk_hidden_commands(&walk);
        walk_packages(&walk, extensions);
        walk_children(&walk);
        object_drop(extensions);
    }
    if (parts & (TCLSNAP_VARS | TCLSNAP_PROCS)) {
        omit_channels(&walk);
        omit_events(&walk);
    }
    Tcl_DeleteHashTable(&walk.arrays);
    Tcl_DeleteHashTable(&walk.links);
    library_close(&walk.library);
}
