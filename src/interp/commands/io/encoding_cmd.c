/* The `encoding` command. */

#include "commands.h"
#include "encoding.h"

#include "list.h"

/* Encodings are not read from files, so the search path is only remembered. */
typedef struct SearchPath {
    Tcl_Obj *directories;
} SearchPath;

static void finish_search_path(Interp *interp, void *data)
{
    (void)interp;
    value_assign(&((SearchPath *)data)->directories, NULL);
}

static const Attachment search_path_kind = {sizeof(SearchPath), finish_search_path};

static const Encoding *named_encoding(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return objc == 3 ? encoding_find(interp, value_string(objv[1])) : encoding_system();
}

static int set_converted(Interp *interp, Tcl_Obj *converted)
{
    return converted ? result_set(interp, converted) : error_too_large(interp);
}

static int encoding_convertfrom_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Encoding *encoding = named_encoding(interp, objc, objv);
    Queue text = {0};
    int size;

    if (!encoding) {
        return TCL_ERROR;
    }
    if (!bytes_can_convert(objv[objc - 1])) {
        return error_too_large(interp);
    }

    const char *bytes = (const char *)Tcl_GetByteArrayFromObj(objv[objc - 1], &size);

    encoding_decode(encoding, bytes, (size_t)size, &text);
    return set_converted(interp, queue_to_text(&text));
}

static int encoding_convertto_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Encoding *encoding = named_encoding(interp, objc, objv);
    const char *text = value_string(objv[objc - 1]);
    Queue bytes = {0};

    if (!encoding) {
        return TCL_ERROR;
    }
    encoding_encode(encoding, text, (size_t)objv[objc - 1]->length, &bytes);
    return set_converted(interp, queue_to_bytes(&bytes));
}

static int encoding_dirs_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    SearchPath *path = interp_attachment(interp, &search_path_kind);

    if (objc == 2 && !list_of(NULL, objv[1])) {
        return error_format(interp, "TCL OPERATION ENCODING BADPATH",
                            "expected directory list but got \"%s\"", value_string(objv[1]));
    }
    if (objc == 2) {
        value_assign(&path->directories, objv[1]);
    }
    return path->directories ? result_set(interp, path->directories) : TCL_OK;
}

static int encoding_names_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)objc, (void)objv;
    return result_set(interp, encoding_names());
}

static int encoding_system_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc == 2 && interp->safe) {
        return error_format(interp, "TCL SAFE SUBCOMMAND",
                            "not allowed to set the system encoding");
    }
    if (objc == 2) {
        return Tcl_SetSystemEncoding(interp, value_string(objv[1]));
    }
    return result_set_string(interp, encoding_system()->name);
}

static const Builtin encoding_subcommands[] = {
    {"convertfrom", encoding_convertfrom_cmd, 1, 2, .usage = "?encoding? data"},
    {"convertto", encoding_convertto_cmd, 1, 2, .usage = "?encoding? data"},
    {"dirs", encoding_dirs_cmd, 0, 1, .usage = "?dirList?", .unsafe = true},
    {"names", encoding_names_cmd, 0, 0, .usage = NULL},
    {"system", encoding_system_cmd, 0, 1, .usage = "?encoding?"},
    {0},
};

const Builtin encoding_commands[] = {
    {"encoding", NULL, 1, ANY, .usage = "subcommand ?arg ...?", .subcommands = encoding_subcommands,
     .unsafe = true},
    {0},
};
