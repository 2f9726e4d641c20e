/* Finding the files whose names match a pattern. */

#include "wildcard.h"

#include "path.h"
#include "posix.h"

#include "io/encoding.h"
#include "list.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

/* One name of a pattern, and where its matches go. */
typedef struct Step {
    Interp *interp;
    const char *pattern;
    GlobFilter filter;
    Tcl_Obj *found;
} Step;

static bool passes(const char *path, const GlobFilter *filter)
{
    NativePath native;
    struct stat status;

    if (path_to_native(NULL, path, &native) != TCL_OK || lstat(native.text, &status) != 0) {
        return false;
    }

    unsigned types = glob_type_bit(status.st_mode);

    if (S_ISLNK(status.st_mode) && stat(native.text, &status) == 0) {
        types |= glob_type_bit(status.st_mode);
    }
    return (!filter->types || filter->types & types) &&
           (!filter->access || access(native.text, filter->access) == 0) &&
           (!filter->read_only || !(status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)));
}

/* A new value: the name in the directory, which is "" for the working one. */
static Tcl_Obj *name_in(Tcl_Obj *directory, const char *name)
{
    Tcl_Obj *path = Tcl_DuplicateObj(directory);
    bool bare = value_is(path, "");

    if (bare ? *name == '~' : path->bytes[path->length - 1] != '/') {
        Tcl_AppendToObj(path, bare ? "./" : "/", -1);
    }
    Tcl_AppendToObj(path, name, -1);
    return path;
}

/* `type` is what a directory listing said, and saves asking for each file. */
static void offer(const Step *step, Tcl_Obj *directory, const char *name, unsigned char type)
{
    const GlobFilter *filter = &step->filter;
    bool known = type != DT_UNKNOWN && type != DT_LNK && !filter->access && !filter->read_only;
    Tcl_Obj *path = name_in(directory, name);

    if ((!filter->hidden || *name == '.') &&
        (known ? !filter->types || filter->types & glob_type_bit(DTTOIF((mode_t)type))
               : passes(value_string(path), filter))) {
        Tcl_ListObjAppendElement(NULL, step->found, path);
    } else {
        value_free(path);
    }
}

static int match_in(const Step *step, Tcl_Obj *directory)
{
    bool with_dots = step->filter.hidden || step->pattern[*step->pattern == '\\'] == '.';
    const char *path = value_string(directory);
    NativePath native;

    if (path_to_native(step->interp, *path ? path : ".", &native) != TCL_OK) {
        return TCL_ERROR;
    }

    DIR *listing = opendir(native.text);

    if (!listing) {
        return errno == ENOENT || errno == ENOTDIR || errno == ENAMETOOLONG
                   ? TCL_OK
                   : error_posix(step->interp, "couldn't read directory \"%s/\"", path);
    }
    for (const struct dirent *entry; (entry = readdir(listing));) {
        if ((entry->d_name[0] == '.') == with_dots) {
            Tcl_Obj *name = text_from_system(entry->d_name);

            if (Tcl_StringMatch(value_string(name), step->pattern)) {
                offer(step, directory, value_string(name), entry->d_type);
            }
            value_free(name);
        }
    }
    closedir(listing);
    return interp_poll(step->interp);
}

/* Replaces each directory in `*paths` with its matches for one name of the pattern. */
static int take_step(Step *step, Tcl_Obj **paths)
{
    const List *directories = list_of(NULL, *paths);
    bool literal = !strpbrk(step->pattern, "*?[\\");
    int status = TCL_OK;

    step->found = Tcl_NewListObj(0, NULL);
    for (int i = 0; i < directories->count && status == TCL_OK; i++) {
        if (literal) {
            offer(step, directories->items[i], step->pattern, DT_UNKNOWN);
        } else {
            status = match_in(step, directories->items[i]);
        }
    }
    value_assign(paths, step->found);
    return status;
}

/* A backslash before a slash changes nothing. */
static const char *skip_separators(const char *at)
{
    while (*at == '/' || (*at == '\\' && at[1] == '/')) {
        at += *at == '/' ? 1 : 2;
    }
    return at;
}

static const char *end_of_name(const char *at)
{
    while (*at && skip_separators(at) == at) {
        at += *at == '\\' && at[1] ? 2 : 1;
    }
    return at;
}

static void keep_matches(Tcl_Obj *paths, bool from_here, bool with_slash, Tcl_Obj *found)
{
    const List *matches = list_of(NULL, paths);

    for (int i = 0; i < matches->count; i++) {
        Tcl_Obj *path = matches->items[i];

        /* Tcl gives a name that begins with a tilde as it is. */
        if (from_here && strncmp(value_string(path), "./~", 3) == 0) {
            path = Tcl_NewStringObj(path->bytes + 2, -1);
        }
        Tcl_ListObjAppendElement(NULL, found, with_slash ? name_in(path, "") : path);
        value_discard(path);
    }
}

static int match_names(Interp *interp, Tcl_Obj *start, const char *at, const GlobFilter *filter,
                       Tcl_Obj *found)
{
    Tcl_Obj *paths = value_retain(Tcl_NewListObj(1, &start));
    bool from_here = value_is(start, "") && *at != '.';
    bool with_slash = false;
    int status = TCL_OK;

    while (*at && status == TCL_OK) {
        const char *end = end_of_name(at);
        Tcl_Obj *name = Tcl_NewStringObj(at, (int)(end - at));
        Step step = {interp, value_string(name), .filter.types = glob_type_bit(S_IFDIR)};

        at = skip_separators(end);
        with_slash = at != end;
        if (!*at && (!with_slash || (filter->types && !(filter->types & step.filter.types)))) {
            step.filter = *filter;
            step.filter.types = with_slash ? glob_type_bit(0) : filter->types;
        }
        status = take_step(&step, &paths);
        value_free(name);
    }
    if (status == TCL_OK) {
        keep_matches(paths, from_here, with_slash, found);
    }
    value_release(paths);
    return status;
}

/* Where a pattern begins, as a new value or NULL. It moves `*pattern` past that. */
static Tcl_Obj *find_start(Interp *interp, const char **pattern)
{
    if (**pattern != '~') {
        return Tcl_NewStringObj("/", skip_separators(*pattern) != *pattern);
    }

    const char *end = end_of_name(*pattern);
    Tcl_Obj *tilde = Tcl_NewStringObj(*pattern, (int)(end - *pattern));
    Tcl_Obj *home = path_expand_tilde(interp, value_string(tilde));

    if (!home && tilde->length > 1) {
        Tcl_SetErrorCode(interp, "TCL", "LOOKUP", "USER", tilde->bytes + 1, NULL);
    }
    value_free(tilde);
    *pattern = end;
    return home;
}

static int match_plain(Interp *interp, Tcl_Obj *directory, const char *pattern,
                       const GlobFilter *filter, Tcl_Obj *found)
{
    Tcl_Obj *start = directory ? directory : find_start(interp, &pattern);
    const char *names = skip_separators(pattern);
    int status = TCL_OK;

    if (!start) {
        return TCL_ERROR;
    }
    value_retain(start);
    if (*names) {
        status = match_names(interp, start, names, filter, found);
    } else if (value_is(start, "")) {
        Tcl_ListObjAppendElement(NULL, found, Tcl_NewStringObj(".", 1));
    } else if (passes(start->bytes, filter)) {
        Tcl_ListObjAppendElement(NULL, found, *pattern ? name_in(start, "") : start);
    }
    value_release(start);
    return status;
}

/* The first of the `stops` that is not quoted or inside further braces, or the end. */
static const char *find_unquoted(const char *at, const char *stops)
{
    for (int depth = 0; *at && (depth > 0 || !strchr(stops, *at)); at++) {
        depth += (*at == '{') - (*at == '}');
        at += *at == '\\' && at[1];
    }
    return at;
}

/* Puts the alternatives of the braces at `open` on the stack, with the first on top. */
static int push_alternatives(Interp *interp, const char *pattern, const char *open, Tcl_Obj *stack)
{
    const char *close = *open == '{' ? find_unquoted(open + 1, "}") : NULL;
    int bottom = list_of(NULL, stack)->count;

    if (!close || !*close) {
        return error_format(interp, "TCL OPERATION GLOB BALANCE", "unmatched %s-brace in file name",
                            close ? "open" : "close");
    }
    for (const char *at = open; at < close;) {
        const char *end = find_unquoted(++at, ",}");
        Tcl_Obj *choice = Tcl_NewStringObj(pattern, (int)(open - pattern));

        Tcl_AppendToObj(choice, at, (int)(end - at));
        Tcl_AppendToObj(choice, close + 1, -1);
        Tcl_ListObjReplace(NULL, stack, bottom, 0, 1, &choice);
        at = end;
    }
    return interp_poll(interp);
}

int glob_match(Interp *interp, Tcl_Obj *directory, const char *pattern, const GlobFilter *filter,
               Tcl_Obj *found)
{
    Tcl_Obj *stack = Tcl_NewListObj(1, (Tcl_Obj *[]){Tcl_NewStringObj(pattern, -1)});
    int status = TCL_OK;

    for (int count; status == TCL_OK && (count = list_of(NULL, stack)->count) > 0;) {
        Tcl_Obj *top = value_retain(list_of(NULL, stack)->items[count - 1]);
        const char *brace = find_unquoted(value_string(top), "{}");

        Tcl_ListObjReplace(NULL, stack, count - 1, 1, 0, NULL);
        status = *brace ? push_alternatives(interp, top->bytes, brace, stack)
                        : match_plain(interp, directory, top->bytes, filter, found);
        value_release(top);
    }
    value_free(stack);
    return status;
}
