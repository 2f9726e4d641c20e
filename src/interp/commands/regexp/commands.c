/* The `regexp` and `regsub` commands. */

#include "list.h"
#include "regexp.h"
#include "groups.h"
#include "variable.h"

#define REGEXP_USAGE "?-option ...? exp string ?matchVar? ?subMatchVar ...?"
#define REGSUB_USAGE "?-option ...? exp string subSpec ?varName?"

enum { ALL = 1, ABOUT = 2, INDICES = 4, INLINE = 8, START = 16, LAST_SWITCH = 32 };

typedef struct Switch {
    const char *name;
    int mode;
    int flags;
} Switch;

static const Switch regexp_switches[] = {
    {"-all", ALL, 0},
    {"-about", ABOUT, 0},
    {"-indices", INDICES, 0},
    {"-inline", INLINE, 0},
    {"-expanded", 0, TCL_REG_EXPANDED},
    {"-line", 0, TCL_REG_NEWLINE},
    {"-linestop", 0, TCL_REG_NLSTOP},
    {"-lineanchor", 0, TCL_REG_NLANCH},
    {"-nocase", 0, TCL_REG_NOCASE},
    {"-start", START, 0},
    {"--", LAST_SWITCH, 0},
    {0},
};

static const Switch regsub_switches[] = {
    {"-all", ALL, 0},
    {"-nocase", 0, TCL_REG_NOCASE},
    {"-expanded", 0, TCL_REG_EXPANDED},
    {"-line", 0, TCL_REG_NEWLINE},
    {"-linestop", 0, TCL_REG_NLSTOP},
    {"-lineanchor", 0, TCL_REG_NLANCH},
    {"-start", START, 0},
    {"--", LAST_SWITCH, 0},
    {0},
};

typedef struct Request {
    int mode;
    int flags;
    Tcl_Obj *start;
    /* The words after the switches. */
    Tcl_Obj *const *words;
    int count;
    Regexp *regexp;
    Tcl_Obj *text;
    /* Where the next search begins. */
    int offset;
} Request;

/* As in Tcl, `regexp` may shorten only -nocase, and `regsub` nothing. */
static int read_switch(Interp *interp, Tcl_Obj *word, const Switch *switches, int *index)
{
    bool shortens = switches == regexp_switches && word->bytes[1] == 'n';

    return Tcl_GetIndexFromObjStruct(interp, word, switches, sizeof *switches, "option",
                                     shortens ? 0 : TCL_EXACT, index);
}

static int read_switches(Interp *interp, int objc, Tcl_Obj *const objv[], const Switch *switches,
                         Request *request)
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    int i = 1;

    *request = (Request){.flags = TCL_REG_ADVANCED};
    while (i < objc && !(request->mode & LAST_SWITCH) && value_string(objv[i])[0] == '-') {
        int index = 0;

        if (read_switch(interp, objv[i++], switches, &index) != TCL_OK) {
            return TCL_ERROR;
        }
        request->mode |= switches[index].mode;
        request->flags |= switches[index].flags;
        if (switches[index].mode == START && i < objc) {
            request->start = objv[i++];
            if (index_from_value(interp, request->start, 0, &index) != TCL_OK) {
                return TCL_ERROR;
            }
        }
    }
    request->words = objv + i;
    request->count = objc - i;
    return TCL_OK;
}

/* After TCL_OK the caller releases the pattern. */
static int begin_request(Interp *interp, Request *request)
{
    request->text = request->words[1];
    if (request->start) {
        index_from_value(NULL, request->start, text_length(request->text), &request->offset);
        request->offset = request->offset < 0 ? 0 : request->offset;
    }
    request->regexp = Tcl_GetRegExpFromObj(interp, request->words[0], request->flags);
    if (!request->regexp) {
        return TCL_ERROR;
    }
    regexp_retain(request->regexp);
    return TCL_OK;
}

/* The text before the offset is out of sight, except that ^ matches after a newline. */
static int match_next(Interp *interp, const Request *request, Characters text, int wanted)
{
    int offset = request->offset;
    bool at_line =
        offset == 0 || (offset <= text.length && characters_at(&text, offset - 1) == '\n');
    Subject subject = {request->text,
                       characters_from(text, offset < text.length ? offset : text.length),
                       at_line ? 0 : TCL_REG_NOTBOL};
    int available = request->regexp->tree.group_count + 1;

    return regexp_match(interp, request->regexp, &subject, wanted < available ? wanted : available);
}

static Tcl_RegExpIndices group_range(const Regexp *regexp, int group)
{
    return group <= regexp->tree.group_count ? regexp->ranges[group] : (Tcl_RegExpIndices){-1, -1};
}

static Tcl_Obj *group_value(const Request *request, int group)
{
    Tcl_RegExpIndices range = group_range(request->regexp, group);
    long first = request->offset + range.start;
    long count = range.end - range.start;

    if (request->mode & INDICES) {
        Tcl_Obj *pair[] = {number_new_integer(range.start < 0 ? -1 : first),
                           number_new_integer(range.start < 0 ? -1 : first + count - 1)};

        return Tcl_NewListObj(2, pair);
    }
    return count > 0 ? text_range(request->text, (int)first, (int)count) : Tcl_NewObj();
}

/* All the values are made first, because a trace may use the same pattern. */
static int set_variables(Interp *interp, const Request *request)
{
    int count = request->count - 2;
    Tcl_Obj **values = stack_push(interp->thread, (size_t)count * sizeof *values);
    int status = TCL_OK;

    for (int i = 0; i < count; i++) {
        values[i] = value_retain(group_value(request, i));
    }
    for (int i = 0; i < count; i++) {
        if (status == TCL_OK && !variable_set(interp, request->words[2 + i], values[i])) {
            status = TCL_ERROR;
        }
        value_release(values[i]);
    }
    stack_pop(interp->thread, values);
    return status;
}

static int append_groups(Interp *interp, const Request *request, Tcl_Obj *list)
{
    if (memory_is_short) {
        return error_out_of_memory(interp);
    }
    for (int i = 0; i <= request->regexp->tree.group_count; i++) {
        Tcl_Obj *value = group_value(request, i);

        if (Tcl_ListObjAppendElement(interp, list, value) != TCL_OK) {
            value_free(value);
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

/* Returns how many matches there were, or -1. `list` is NULL unless they go into one. */
static int find_matches(Interp *interp, Request *request, Tcl_Obj *list)
{
    bool all = request->mode & ALL;
    int wanted = list ? INT32_MAX : request->count > 2 ? request->count - 2 : all;

    for (int count = 0;; count++) {
        Characters text = characters_of(request->text);
        int found = match_next(interp, request, text, wanted);
        Tcl_RegExpIndices whole = request->regexp->ranges[0];

        if (found <= 0) {
            return found < 0 ? -1 : count;
        }
        if ((list && append_groups(interp, request, list) != TCL_OK) ||
            (request->count > 2 && set_variables(interp, request) != TCL_OK)) {
            return -1;
        }
        long next = request->offset + whole.end + (whole.end == whole.start);

        if (!all || next >= text.length) {
            return count + 1;
        }
        request->offset = (int)next;
    }
}

static int regexp_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Request request;

    if (read_switches(interp, objc, objv, regexp_switches, &request) != TCL_OK) {
        return TCL_ERROR;
    }
    if (request.count < (request.mode & ABOUT ? 1 : 2)) {
        return error_usage(interp, objv, REGEXP_USAGE);
    }
    if (request.mode & INLINE && request.count != 2) {
        return error_format(interp, "TCL OPERATION REGEXP MIX_VAR_INLINE",
                            "regexp match variables not allowed when using -inline");
    }
    if (request.mode & ABOUT) {
        const Regexp *regexp = Tcl_GetRegExpFromObj(interp, request.words[0], request.flags);

        return regexp ? result_set(interp, regexp_describe(regexp)) : TCL_ERROR;
    }
    if (begin_request(interp, &request) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *list = request.mode & INLINE ? value_retain(Tcl_NewObj()) : NULL;
    int count = find_matches(interp, &request, list);

    if (count >= 0) {
        result_set(interp, list ? list : number_new_integer(count));
    }
    value_assign(&list, NULL);
    regexp_release(request.regexp);
    return count < 0 ? TCL_ERROR : TCL_OK;
}

/* The group that a replacement names at `*at`, moving past the name; or -1, moving to a byte that
 * stands for itself. */
static int take_group(const char **at)
{
    const char *here = *at;

    if (here[0] == '&' || (here[0] == '\\' && ascii_is_digit(here[1]))) {
        *at += here[0] == '&' ? 1 : 2;
        return here[0] == '&' ? 0 : here[1] - '0';
    }
    *at += here[0] == '\\' && (here[1] == '\\' || here[1] == '&');
    return -1;
}

static int last_group_named(const char *replacement)
{
    int last = 0;

    while (*replacement) {
        int group = take_group(&replacement);

        replacement += group < 0;
        last = group > last ? group : last;
    }
    return last;
}

static void copy_characters(Builder *out, const Request *request, bool wide, long first, long after)
{
    Tcl_Obj *text = request->text;

    if (first < after) {
        builder_add_span(out, text->bytes + (wide ? text_offset(text, (int)first) : first),
                         text->bytes + (wide ? text_offset(text, (int)after) : after));
    }
}

static void write_replacement(Builder *out, const Request *request, bool wide, const char *at)
{
    while (*at) {
        int group = take_group(&at);

        if (group < 0) {
            size_t plain = 1 + strcspn(at + 1, "&\\");

            builder_add(out, at, plain);
            at += plain;
        } else {
            Tcl_RegExpIndices range = group_range(request->regexp, group);

            copy_characters(out, request, wide, request->offset + range.start,
                            request->offset + range.end);
        }
    }
}

/* Returns how many matches were replaced, or -1. If there were none, it writes nothing. */
static int replace_matches(Interp *interp, Request *request, Builder *out)
{
    const char *replacement = value_string(request->words[2]);
    int wanted = last_group_named(replacement) + 1;
    bool all = request->mode & ALL;
    long copied = 0;
    int count = 0;

    value_string(request->text);
    Characters text = characters_of(request->text);
    /* Tcl takes a short cut here, on which the empty pattern does not match at the end. */
    bool stops_short =
        all && request->regexp->length == 0 && request->offset == 0 && !strpbrk(replacement, "&\\");

    while (request->offset <= text.length - stops_short && (all || count == 0) && !out->failed) {
        int found = match_next(interp, request, text, wanted);
        Tcl_RegExpIndices whole = request->regexp->ranges[0];

        if (found < 0) {
            return -1;
        }
        if (!found) {
            break;
        }
        copy_characters(out, request, text.wide, copied, request->offset + whole.start);
        write_replacement(out, request, text.wide, replacement);
        copied = request->offset + whole.end;
        request->offset = (int)copied + (whole.end == whole.start);
        count++;
    }
    copy_characters(out, request, text.wide, copied, count > 0 ? text.length : 0);
    return count;
}

static int regsub_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Request request;
    Builder out;

    if (read_switches(interp, objc, objv, regsub_switches, &request) != TCL_OK) {
        return TCL_ERROR;
    }
    if (request.count < 3 || request.count > 4) {
        return error_usage(interp, objv, REGSUB_USAGE);
    }
    if (begin_request(interp, &request) != TCL_OK) {
        return TCL_ERROR;
    }
    builder_start(&out);
    int count = replace_matches(interp, &request, &out);

    regexp_release(request.regexp);
    if (count < 0) {
        builder_discard(&out);
        return TCL_ERROR;
    }
    Tcl_Obj *replaced = count > 0 ? builder_to_text(interp, &out) : request.text;

    if (!replaced || request.count == 3) {
        return result_forward(interp, replaced);
    }
    return variable_set(interp, request.words[3], replaced) ? result_set_integer(interp, count)
                                                            : TCL_ERROR;
}

static const Builtin global_commands[] = {
    {"regexp", regexp_cmd, 1, ANY, .usage = REGEXP_USAGE},
    {"regsub", regsub_cmd, 1, ANY, .usage = REGSUB_USAGE},
    {0},
};

const BuiltinFamily regexp_families[] = {
    {"::", global_commands},
    {0},
};
