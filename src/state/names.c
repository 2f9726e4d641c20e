/* The parts of a full name, and the names that are not the user's. */

#include "names.h"

#include "objects.h"

static const char *const engine_variables[] = {
    "auto_execs",       "auto_index",        "auto_oldpath",    "auto_path",    "errorCode",
    "errorInfo",        "tclDefaultLibrary", "tcl_interactive", "tcl_libPath",  "tcl_library",
    "tcl_nonwordchars", "tcl_patchLevel",    "tcl_pkgPath",     "tcl_platform", "tcl_precision",
    "tcl_rcFileName",   "tcl_version",       "tcl_wordchars",   "tk_library",   "tk_patchLevel",
    "tk_strictMotif",   "tk_version",
};

bool name_is_full(Tcl_Obj *name)
{
    return strncmp(Tcl_GetString(name), "::", 2) == 0;
}

const char *name_last_part(const char *name)
{
    const char *separator;

    while ((separator = strstr(name, "::")) != NULL) {
        name = separator + 2;
    }
    return name;
}

Tcl_Obj *name_of_element(Tcl_Obj *array, Tcl_Obj *key)
{
    Tcl_Obj *name;

    if (key == NULL) {
        return array;
    }
    name = object_from_text(Tcl_GetString(array));
    Tcl_AppendStringsToObj(name, "(", Tcl_GetString(key), ")", (char *)NULL);
    return name;
}

bool name_is_engines(Tcl_Obj *name)
{
    const char *tail;
    size_t size;

    if (!name_is_full(name)) {
        return false;
    }
    tail = name->bytes + 2;
    if (*tail != 'a' && *tail != 'e' && *tail != 't') {
        return false;
    }
    size = name->bytes[name->length - 1] == ')' ? strcspn(tail, "(") : strlen(tail);
    for (size_t i = 0; i < sizeof engine_variables / sizeof *engine_variables; i++) {
        if (strncmp(engine_variables[i], tail, size) == 0 && engine_variables[i][size] == '\0') {
            return true;
        }
    }
    return false;
}

bool name_is_argument(Tcl_Obj *name)
{
    return object_is(name, "::argv") || object_is(name, "::argv0") || object_is(name, "::argc");
}
