/* The `glob` command: its options, and the form of its answer. */

#include "commands.h"
#include "path.h"
#include "wildcard.h"

#include "list.h"

#include <unistd.h>

#define COMBINATION_CODE "TCL OPERATION GLOB BADOPTIONCOMBINATION"

static const char *const option_names[] = {"-directory", "-join",  "-nocomplain", "-path",
                                           "-tails",     "-types", "--",          NULL};

enum { DIRECTORY, JOIN, NO_COMPLAIN, PATH, TAILS, TYPES, LAST_OPTION, OPTION_COUNT };

typedef struct Request {
    /* The value of each option that was given, or the option itself if it takes none. */
    Tcl_Obj *options[OPTION_COUNT];
    GlobFilter filter;
    /* Where to look, or NULL; and what each pattern begins with. */
    Tcl_Obj *directory;
    Tcl_Obj *prefix;
} Request;

/* Returns the index of the first pattern, or -1. */
static int read_options(Interp *interp, int objc, Tcl_Obj *const objv[], Request *request)
{
    Tcl_Obj **given = request->options;
    int i = 1;

    for (int option; i < objc && !given[LAST_OPTION] && *value_string(objv[i]) == '-'; i++) {
        if (Tcl_GetIndexFromObj(interp, objv[i], option_names, "option", 0, &option) != TCL_OK) {
            return -1;
        }

        const char *name = option_names[option];
        bool places = option == DIRECTORY || option == PATH;

        if ((places || option == TYPES) && ++i == objc) {
            error_format(interp, "TCL ARGUMENT MISSING", "missing argument to \"%s\"", name);
            return -1;
        }
        if (places && (given[DIRECTORY] || given[PATH])) {
            error_format(interp, COMBINATION_CODE, "\"%s\" %s", name,
                         given[option]    ? "may only be used once"
                         : option == PATH ? "cannot be used with \"-dictionary\""
                                          : "cannot be used with \"-path\"");
            return -1;
        }
        given[option] = objv[i];
    }
    if (given[TAILS] && !given[DIRECTORY] && !given[PATH]) {
        error_format(interp, COMBINATION_CODE,
                     "\"-tails\" must be used with either \"-directory\" or \"-path\"");
        return -1;
    }
    return i;
}

static bool add_type(GlobFilter *filter, const char *word)
{
    static const char kinds[] = "bcdflps";
    static const unsigned modes[] = {S_IFBLK, S_IFCHR, S_IFDIR, S_IFREG,
                                     S_IFLNK, S_IFIFO, S_IFSOCK};
    static const char rights[] = "rwx";
    static const int accesses[] = {R_OK, W_OK, X_OK};
    size_t length = strlen(word);

    if (length == 1 && strchr(kinds, *word)) {
        filter->types |= glob_type_bit(modes[strchr(kinds, *word) - kinds]);
    } else if (length == 1 && strchr(rights, *word)) {
        filter->access |= accesses[strchr(rights, *word) - rights];
    } else if (strcmp(word, "hidden") == 0) {
        filter->hidden = true;
    } else if (strcmp(word, "readonly") == 0) {
        filter->read_only = true;
    } else {
        /* The type and creator codes of a Macintosh file mean nothing here. */
        return length == 4 || strncmp(word, "macintosh ", strlen("macintosh ")) == 0;
    }
    return true;
}

static int read_types(Interp *interp, Tcl_Obj *types, GlobFilter *filter)
{
    const List *words = list_of(interp, types);

    for (int i = 0; words && i < words->count; i++) {
        if (!add_type(filter, value_string(words->items[i]))) {
            return error_format(interp, "TCL ARGUMENT BAD", "bad argument to \"-types\": %s",
                                value_string(words->items[i]));
        }
    }
    return words ? TCL_OK : TCL_ERROR;
}

static void find_place(Request *request)
{
    request->prefix = Tcl_NewObj();
    if (request->options[DIRECTORY] && !value_is(request->options[DIRECTORY], "")) {
        request->directory = value_retain(path_join(1, &request->options[DIRECTORY]));
    }
    if (!request->options[PATH]) {
        return;
    }

    const char *path = value_string(request->options[PATH]);
    const char *slash = strrchr(path, '/');

    if (slash) {
        request->directory = value_retain(Tcl_NewStringObj(path, (int)(slash - path) + 1));
    }
    for (const char *at = slash ? slash + 1 : path; *at; at++) {
        Tcl_AppendToObj(request->prefix, "\\", strchr("\\[]*?{}", *at) != NULL);
        Tcl_AppendToObj(request->prefix, at, 1);
    }
}

static int match_pattern(Interp *interp, const Request *request, Tcl_Obj *pattern, Tcl_Obj *found)
{
    Tcl_Obj *whole = Tcl_DuplicateObj(request->prefix);

    Tcl_AppendToObj(whole, value_string(pattern), -1);

    int status =
        glob_match(interp, request->directory, value_string(whole), &request->filter, found);

    value_free(whole);
    return status;
}

static Tcl_Obj *tails_of(Tcl_Obj *found, Tcl_Obj *directory)
{
    const List *paths = list_of(NULL, found);
    Tcl_Obj *tails = Tcl_NewListObj(0, NULL);
    size_t skipped = strlen(value_string(directory));

    for (int i = 0; i < paths->count; i++) {
        const char *tail = value_string(paths->items[i]) + skipped;

        tail += *tail == '/' && tail[1];
        Tcl_ListObjAppendElement(NULL, tails, Tcl_NewStringObj(*tail ? tail : ".", -1));
    }
    return tails;
}

static int error_no_match(Interp *interp, int count, Tcl_Obj *const patterns[])
{
    error_format(interp, "TCL OPERATION GLOB NOMATCH", "no files matched glob pattern%s \"",
                 count == 1 ? "" : "s");
    for (int i = 0; i < count; i++) {
        Tcl_AppendResult(interp, i ? " " : "", value_string(patterns[i]), NULL);
    }
    Tcl_AppendResult(interp, "\"", NULL);
    return TCL_ERROR;
}

static int match_patterns(Interp *interp, const Request *request, int count,
                          Tcl_Obj *const patterns[])
{
    Tcl_Obj *found = value_retain(Tcl_NewListObj(0, NULL));
    int status = TCL_OK;

    for (int i = 0; i < count && status == TCL_OK; i++) {
        status = match_pattern(interp, request, patterns[i], found);
    }
    if (status == TCL_OK && list_of(NULL, found)->count == 0 && !request->options[NO_COMPLAIN]) {
        status = error_no_match(interp, count, patterns);
    } else if (status == TCL_OK) {
        bool cuts = request->options[TAILS] && request->directory;

        result_set(interp, cuts ? tails_of(found, request->directory) : found);
    }
    value_release(found);
    return status;
}

static int glob_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Request request = {0};
    int first = read_options(interp, objc, objv, &request);

    if (first < 0 || (request.options[TYPES] &&
                      read_types(interp, request.options[TYPES], &request.filter) != TCL_OK)) {
        return TCL_ERROR;
    }
    find_place(&request);

    Tcl_Obj *joined = Tcl_NewObj();

    for (int i = first; i < objc && request.options[JOIN]; i++) {
        Tcl_AppendStringsToObj(joined, i > first ? "/" : "", value_string(objv[i]), NULL);
    }

    int status = request.options[JOIN]
                     ? match_patterns(interp, &request, 1, &joined)
                     : match_patterns(interp, &request, objc - first, objv + first);

    value_free(joined);
    value_free(request.prefix);
    value_assign(&request.directory, NULL);
    return status;
}

const Builtin glob_commands[] = {
    {"glob", glob_cmd, 0, ANY, .unsafe = true},
    {0},
};
