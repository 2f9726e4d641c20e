/* Tells what Tcl and Tk load for themselves from what the user's scripts define. */

#include "pristine.h"
#include "walk.h"

/* The first are the namespaces of TclOO's objects. */
static const char *const tcl_namespaces[] = {
    "::oo::Obj[0-9]*", "::auto_mkindex_parser", "::tclsnap", "::tcl::Pkg", "::tcl::clock",
    "::tcl::tm",       "::tcl::zipfs",
};

static const char *const tk_namespaces[] = {"::tk", "::ttk"};

static const char *const own_packages[] = {
    "Tcl", "tcl",     "TclOO", "tcl::oo", "tcl::tommath", "zlib", "tcl::zlib",
    "opt", "tclsnap", "Tk",    "tk",      "Ttk",          "ttk",  "tile",
};

static const char *const library_procedures[] = {
    "unknown", "auto_*",  "tcl[A-Z]*", "tcl_findLibrary", "tcl_*Word*", "tcl_word*",
    "pkg_*",   "history", "parray",    "clock",           "tk*",        "bgerror",
};

static bool is_among(const char *name, const char *const *patterns, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (Tcl_StringCaseMatch(name, patterns[i], 0)) {
            return true;
        }
    }
    return false;
}

static void find_folder(Tcl_Interp *interp, const char *variable, char **folders)
{
    Tcl_Obj *folder = stock_peek(interp, variable);

    if (folder != NULL && folder->bytes != NULL && folder->length > 0) {
        folders[0] = strdup(folder->bytes);
        folders[1] = realpath(folder->bytes, NULL);
    }
}

/* msgcat keeps its messages in a dict by namespace. */
static bool has_user_messages(Tcl_Interp *interp)
{
    Tcl_Obj *messages = stock_peek(interp, "::msgcat::Msgs");
    Tcl_DictSearch search;
    Tcl_Obj *key;
    int done;

    if (messages == NULL || engine_value_kind(messages) != ENGINE_DICT) {
        return false;
    }
    Tcl_DictObjFirst(NULL, messages, &search, &key, NULL, &done);
    for (; !done; Tcl_DictObjNext(&search, &key, NULL, &done)) {
        const char *namespace = Tcl_GetString(key);

        if (strncmp(namespace, "::tcl::", 7) != 0 && strncmp(namespace, "::tk", 4) != 0) {
            Tcl_DictObjDone(&search);
            return true;
        }
    }
    return false;
}

Library library_open(Tcl_Interp *interp)
{
    Library library = {0};

    find_folder(interp, "::tcl_library", &library.folders[0]);
    find_folder(interp, "::tk_library", &library.folders[2]);
    library.has_tk = library.folders[2] != NULL;
    library.owns_msgcat = (library.has_tk || stock_peek(interp, "::tcl::clock::MINWIDE") != NULL) &&
                          !has_user_messages(interp);
    return library;
}

void library_close(Library *library)
{
    for (size_t i = 0; i < COUNT_OF(library->folders); i++) {
        free(library->folders[i]);
    }
}

static bool has_command(Namespace *namespace, const char *name)
{
    return Tcl_FindHashEntry(&namespace->cmdTable, name) != NULL;
}

static bool holds_only(Namespace *namespace, const char *command)
{
    return namespace->cmdTable.numEntries == 1 && has_command(namespace, command) &&
           namespace->varTable.table.numEntries == 0 && namespace->childTable.numEntries == 0;
}

/* These names are plain enough for a script to choose them too, so the content decides. */
static bool is_as_tcl_made_it(Namespace *namespace)
{
    const char *name = namespace->fullName;

    return (strcmp(name, "::pkg") == 0 && holds_only(namespace, "create")) ||
           (strcmp(name, "::zlib") == 0 && holds_only(namespace, "pkgconfig")) ||
           (strcmp(name, "::safe") == 0 && has_command(namespace, "interpCreate"));
}

Ownership library_owner_of(const Library *library, Namespace *namespace)
{
    const char *name = namespace->fullName;

    if (is_among(name, tcl_namespaces, COUNT_OF(tcl_namespaces)) || is_as_tcl_made_it(namespace) ||
        (library->has_tk && is_among(name, tk_namespaces, COUNT_OF(tk_namespaces))) ||
        (library->owns_msgcat && strcmp(name, "::msgcat") == 0)) {
        return OWNED_BY_TCL;
    }
    return pristine_has_namespace(name) ? OWNED_BY_BOTH : OWNED_BY_USER;
}

bool library_owns_file(const Library *library, Tcl_Obj *path)
{
    const char *file = Tcl_GetString(path);

    for (size_t i = 0; i < COUNT_OF(library->folders); i++) {
        const char *folder = library->folders[i];

        if (folder != NULL && strncmp(file, folder, strlen(folder)) == 0 &&
            file[strlen(folder)] == '/') {
            return true;
        }
    }
    return false;
}

bool library_owns_package(const Library *library, const char *name)
{
    return is_among(name, own_packages, COUNT_OF(own_packages)) ||
           (library->has_tk && strncmp(name, "ttk::theme::", 12) == 0) ||
           (library->owns_msgcat && strcmp(name, "msgcat") == 0);
}

bool library_defines(const char *name)
{
    return is_among(name, library_procedures, COUNT_OF(library_procedures));
}
