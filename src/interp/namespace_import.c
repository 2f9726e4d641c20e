/* Exporting commands from a namespace, importing them into another, and forgetting them. */

#include "eval.h"
#include "list.h"
#include "trace.h"

/* ---- Imports as commands ---- */

static int import_call(ClientData data, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Command *next = ((Command *)data)->imported;

    if (!next) {
        return error_no_command(interp, objv[0]);
    }
    /* Only traces can tell that the imports in between were passed over. */
    if (!(next->flags & COMMAND_TRACED) && !interp->step_traces) {
        next = command_origin(next);
    }
    return eval_command(interp, next, objc, objv);
}

Command *command_origin(Command *command)
{
    while (command->imported) {
        command = command->imported;
    }
    return command;
}

void command_set_origin(Command *import, Command *origin)
{
    if (import->imported) {
        *import->import_link = import->next_import;
        if (import->next_import) {
            import->next_import->import_link = import->import_link;
        }
    }
    import->imported = origin;
    if (origin) {
        import->next_import = origin->imports;
        import->import_link = &origin->imports;
        if (origin->imports) {
            origin->imports->import_link = &import->next_import;
        }
        origin->imports = import;
        trace_update_marks(import);
    }
}

Command *command_import(Namespace *space, const char *tail, Command *origin)
{
    Command *import;

    command_retain(origin);
    import = command_create(space->interp, space, tail, import_call, NULL, NULL);
    if (import) {
        import->client_data = import;
        /* A delete trace on what it replaced may have deleted the origin, or led it back here. */
        if ((origin->flags & COMMAND_DELETED) || command_origin(origin) == import) {
            command_delete(import);
            import = NULL;
        } else {
            command_set_origin(import, origin);
        }
    }
    command_release(origin);
    return import;
}

/* ---- Exporting ---- */

bool namespace_exports(const Namespace *space, Tcl_Obj *tail)
{
    const List *patterns = space->exports ? list_of(NULL, space->exports) : NULL;

    for (int i = 0; patterns && i < patterns->count; i++) {
        if (Tcl_StringMatch(value_string(tail), value_string(patterns->items[i]))) {
            return true;
        }
    }
    return false;
}

int Tcl_Export(Tcl_Interp *interp, Tcl_Namespace *public, const char *pattern, int resetFirst)
{
    Namespace *space = namespace_or_current(interp, public);
    const List *patterns;

    space->revision++;
    if (resetFirst) {
        value_assign(&space->exports, NULL);
    }
    if (strstr(pattern, "::")) {
        return error_format(interp, "TCL EXPORT INVALID",
                            "invalid export pattern \"%s\": pattern can't specify a namespace",
                            pattern);
    }
    if (!space->exports || Tcl_IsShared(space->exports)) {
        value_assign(&space->exports,
                     space->exports ? Tcl_DuplicateObj(space->exports) : Tcl_NewObj());
    }
    patterns = list_of(NULL, space->exports);
    for (int i = 0; i < patterns->count; i++) {
        if (value_is(patterns->items[i], pattern)) {
            return TCL_OK;
        }
    }
    return Tcl_ListObjAppendElement(interp, space->exports, Tcl_NewStringObj(pattern, -1));
}

int Tcl_AppendExportList(Tcl_Interp *interp, Tcl_Namespace *public, Tcl_Obj *list)
{
    Namespace *space = namespace_or_current(interp, public);

    return space->exports ? Tcl_ListObjAppendList(interp, list, space->exports) : TCL_OK;
}

/* ---- Importing and forgetting ---- */

/* The names are taken first, because delete traces may change the table. The caller releases it. */
static Tcl_Obj *matching_names(Namespace *space, const char *pattern)
{
    Tcl_Obj *names = value_retain(Tcl_NewListObj(0, NULL));

    if (pattern_is_literal(pattern)) {
        Tcl_ListObjAppendElement(NULL, names, Tcl_NewStringObj(pattern, -1));
        return names;
    }
    command_make_builtins(space);
    TABLE_FOR_EACH(node, &space->commands) {
        if (Tcl_StringMatch(value_string(node->name), pattern)) {
            Tcl_ListObjAppendElement(NULL, names, node->name);
        }
    }
    return names;
}

static Command *command_named(Namespace *space, Tcl_Obj *tail)
{
    const char *text = value_string(tail);

    return command_in(space, text, tail->length);
}

static int import_one(Namespace *space, Command *origin, const char *pattern, bool overwrite)
{
    Interp *interp = space->interp;
    Tcl_Obj *tail = origin->node.name;
    Command *present = command_named(space, tail);

    if (present && !overwrite) {
        if (present->imported == origin) {
            return TCL_OK;
        }
        return error_format(interp, "TCL IMPORT OVERWRITE",
                            "can't import command \"%s\": already exists", value_string(tail));
    }
    for (Command *link = origin->imported; present && link; link = link->imported) {
        if (link == present) {
            Tcl_Obj *name = command_full_name(present);

            error_format(interp, "TCL IMPORT LOOP",
                         "import pattern \"%s\" would create a loop containing command \"%s\"",
                         pattern, value_string(name));
            value_release(name);
            return TCL_ERROR;
        }
    }
    command_import(space, value_string(tail), origin);
    return TCL_OK;
}

/* Lets the auto_import command, if there is one, load what the pattern may match. */
static int load_for_import(Interp *interp, const char *pattern)
{
    Tcl_Obj *words[] = {Tcl_NewStringObj("auto_import", -1), Tcl_NewStringObj(pattern, -1)};
    int status = TCL_OK;

    value_retain(words[0]);
    value_retain(words[1]);
    if (!interp->deleted && command_find(interp, words[0], interp->global)) {
        status = Tcl_EvalObjv(interp, 2, words, 0);
    }
    value_release(words[0]);
    value_release(words[1]);
    if (status != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_ResetResult(interp);
    return TCL_OK;
}

static Namespace *import_source(Namespace *space, const char *pattern, const char *tail)
{
    Interp *interp = space->interp;
    Namespace *source = namespace_descend(space, pattern, tail);

    if (!*pattern) {
        error_format(interp, "TCL IMPORT EMPTY", "empty import pattern");
    } else if (!source) {
        error_about(interp, "TCL LOOKUP NAMESPACE", pattern,
                    "unknown namespace in import pattern \"%s\"", pattern);
    } else if (tail == pattern) {
        error_format(interp, "TCL IMPORT ORIGIN", "no namespace specified in import pattern \"%s\"",
                     pattern);
    } else if (source == space) {
        error_format(interp, "TCL IMPORT SELF",
                     "import pattern \"%s\" tries to import from namespace \"%s\" into itself",
                     pattern, source->public.name);
    } else {
        return source;
    }
    return NULL;
}

static int import_matches(Namespace *space, const char *pattern, bool overwrite)
{
    const char *tail = qualified_tail(pattern, (int)strlen(pattern));
    Namespace *source = import_source(space, pattern, tail);
    int status = TCL_OK;
    const List *list;
    Tcl_Obj *names;

    if (!source) {
        return TCL_ERROR;
    }
    names = matching_names(namespace_retain(source), tail);
    list = list_of(NULL, names);
    for (int i = 0; i < list->count && status == TCL_OK; i++) {
        Command *origin = command_named(source, list->items[i]);

        if (origin && namespace_exports(source, list->items[i])) {
            status = import_one(space, origin, pattern, overwrite);
        }
    }
    value_release(names);
    namespace_release(source);
    return status;
}

int Tcl_Import(Tcl_Interp *interp, Tcl_Namespace *public, const char *pattern, int overwrite)
{
    Namespace *space = namespace_retain(namespace_or_current(interp, public));
    int status;

    interp_enter(interp);
    status = load_for_import(interp, pattern);
    if (status == TCL_OK) {
        status = import_matches(space, pattern, overwrite);
    }
    namespace_release(space);
    interp_leave(interp);
    return status;
}

/* Whether an import comes, in one step or in the end, from a matching command of `source`. */
static bool comes_from(Command *import, const Namespace *source, const char *pattern)
{
    Command *origin = command_origin(import);

    if (origin->namespace != source) {
        origin = import->imported;
    }
    return origin->namespace == source && origin->node.name &&
           Tcl_StringMatch(value_string(origin->node.name), pattern);
}

int Tcl_ForgetImport(Tcl_Interp *interp, Tcl_Namespace *public, const char *pattern)
{
    Namespace *space = namespace_or_current(interp, public);
    const char *tail = qualified_tail(pattern, (int)strlen(pattern));
    Namespace *source = namespace_descend(space, pattern, tail);
    const List *list;
    Tcl_Obj *names;

    if (!source) {
        return error_about(interp, "TCL LOOKUP NAMESPACE", pattern,
                           "unknown namespace in namespace forget pattern \"%s\"", pattern);
    }
    interp_enter(interp);
    namespace_retain(source);
    names = matching_names(namespace_retain(space), tail == pattern ? pattern : "*");
    list = list_of(NULL, names);
    for (int i = 0; i < list->count; i++) {
        Command *command = command_named(space, list->items[i]);

        if (command && command->imported &&
            (tail == pattern || comes_from(command, source, tail))) {
            command_delete(command);
        }
    }
    value_release(names);
    namespace_release(space);
    namespace_release(source);
    interp_leave(interp);
    return TCL_OK;
}
