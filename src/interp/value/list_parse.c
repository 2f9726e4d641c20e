/* Reading the text of a list. */

#include "render.h"

enum { JUNK_SHOWN = 20 };

/* How errors speak of the text. */
typedef struct Subject {
    const char *noun;
    const char *code;
} Subject;

static const Subject a_list = {"list", "TCL VALUE LIST"};
static const Subject a_dict = {"dict", "TCL VALUE DICTIONARY"};

static const char *skip_backslash(const char *at, const char *end)
{
    char ignored[UTF_LONGEST];
    int consumed;

    utf_backslash(at, end, &consumed, ignored);
    return at + consumed;
}

/* Each of these three returns where the element stops, which is `end` if it is not closed. */
static const char *find_close_brace(const char *at, const char *end)
{
    for (int depth = 1; at < end; at++) {
        if (*at == '\\' && at + 1 < end) {
            at++;
        } else if (*at == '{') {
            depth++;
        } else if (*at == '}' && --depth == 0) {
            break;
        }
    }
    return at;
}

static const char *find_close_quote(const char *at, const char *end, bool *literal)
{
    while (at < end && *at != '"') {
        *literal = *literal && *at != '\\';
        at = *at == '\\' ? skip_backslash(at, end) : at + 1;
    }
    return at;
}

static const char *find_space(const char *at, const char *end, bool *literal)
{
    while (at < end && !ascii_is_space(*at)) {
        if (UNLIKELY(*at == '\\')) {
            *literal = false;
            at = skip_backslash(at, end);
        } else {
            at++;
        }
    }
    return at;
}

/* `stop` is where the closing brace or quote should be. */
static int check_closed(Tcl_Interp *interp, const Subject *subject, bool braced, const char *stop,
                        const char *end)
{
    int junk = 0;

    if (stop == end) {
        return error_about(interp, subject->code, braced ? "BRACE" : "QUOTE",
                           "unmatched open %s in %s", braced ? "brace" : "quote", subject->noun);
    }
    stop++;
    while (stop + junk < end && !ascii_is_space(stop[junk]) && junk < JUNK_SHOWN) {
        junk++;
    }
    if (junk == 0) {
        return TCL_OK;
    }
    while (junk > 0 && stop + junk < end && utf_is_continuation(stop[junk])) {
        junk--;
    }
    return error_about(interp, subject->code, "JUNK",
                       "%s element in %s followed by \"%.*s\" instead of space", subject->noun,
                       braced ? "braces" : "quotes", junk, stop);
}

static int scan_element(Tcl_Interp *interp, const Subject *subject, const char **at,
                        const char *end, ListElement *element)
{
    const char *start = ascii_skip_space(*at, end);
    bool enclosed = start < end && (*start == '{' || *start == '"');
    const char *stop;

    *element = (ListElement){start < end ? start + enclosed : NULL, 0, true};
    if (!enclosed) {
        stop = find_space(start, end, &element->literal);
    } else {
        stop = *start == '{' ? find_close_brace(start + 1, end)
                             : find_close_quote(start + 1, end, &element->literal);
        if (check_closed(interp, subject, *start == '{', stop, end) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    element->length = (int)(stop - start) - enclosed;
    *at = ascii_skip_space(stop + enclosed, end);
    return TCL_OK;
}

int list_scan(Tcl_Interp *interp, const char **at, const char *end, ListElement *element)
{
    return scan_element(interp, &a_list, at, end, element);
}

/* Writes the element and a zero byte, and returns its length. No sequence decodes to more bytes
 * than it has. */
static int decode_element(const ListElement *element, char *out)
{
    const char *end = element->start + element->length;
    int length = 0;

    for (const char *at = element->start; at < end;) {
        int consumed = 1;

        if (*at == '\\' && !element->literal) {
            length += utf_backslash(at, end, &consumed, out + length);
        } else {
            out[length++] = *at;
        }
        at += consumed;
    }
    out[length] = '\0';
    return length;
}

static bool push_element(Tcl_Interp *interp, List *list, const ListElement *element)
{
    Tcl_Obj *value = text_reserve((size_t)element->length);

    if (!value) {
        error_too_large(interp);
        return false;
    }
    if (element->literal) {
        memcpy(value->bytes, element->start, (size_t)element->length);
    } else {
        value->length = decode_element(element, value->bytes);
    }
    list_push(list, value);
    return true;
}

Tcl_Obj *list_parse(Tcl_Interp *interp, Tcl_Obj *value, bool for_dict)
{
    if (!value_try_string(value)) {
        error_too_large(interp);
        return NULL;
    }
    Span text = text_span(value);
    const char *end = text.start + text.length;
    Tcl_Obj *parsed = list_reserve(interp, text.length < 8 ? (text.length + 1) / 2 : 4);

    while (parsed) {
        ListElement element;
        List *list = NULL;

        if (scan_element(interp, for_dict ? &a_dict : &a_list, &text.start, end, &element) ==
            TCL_OK) {
            if (!element.start) {
                return parsed;
            }
            list = list_extend(interp, parsed);
        }
        if (!list || !push_element(interp, list, &element)) {
            value_free(parsed);
            break;
        }
    }
    return NULL;
}

int Tcl_SplitList(Tcl_Interp *interp, const char *list, int *argc, const char ***argv)
{
    const char *end = list + strlen(list);
    const char *at = list;
    ListElement element;
    size_t pointers = 0;
    char *out;

    do {
        if (list_scan(interp, &at, end, &element) != TCL_OK) {
            return TCL_ERROR;
        }
        pointers++;
    } while (element.start);
    *argc = (int)pointers - 1;
    *argv = memory_allocate(pointers * sizeof **argv + (size_t)(end - list) + 1);
    out = (char *)(*argv + pointers);
    for (int i = 0; i < *argc; i++) {
        list_scan(NULL, &list, end, &element);
        (*argv)[i] = out;
        out += decode_element(&element, out) + 1;
    }
    (*argv)[*argc] = NULL;
    return TCL_OK;
}
