/* Writing a string as one element of a list, with the very quoting that Tcl chooses. */

#include "quote.h"

#include "list.h"

enum { WANTS_BRACES = 1, WANTS_BACKSLASH = 2, NESTS = 4 };

static const unsigned char byte_needs[256] = {
    ['\t'] = WANTS_BRACES,   ['\n'] = WANTS_BRACES,
    ['\v'] = WANTS_BRACES,   ['\f'] = WANTS_BRACES,
    ['\r'] = WANTS_BRACES,   [' '] = WANTS_BRACES,
    ['$'] = WANTS_BRACES,    [';'] = WANTS_BRACES,
    ['['] = WANTS_BRACES,    ['\\'] = WANTS_BRACES | NESTS,
    [']'] = WANTS_BACKSLASH, ['"'] = WANTS_BACKSLASH,
    ['{'] = NESTS,           ['}'] = NESTS};

static bool survives_braces(Span element)
{
    const char *end = element.start + element.length;
    int depth = 0;

    for (const char *at = element.start; at < end && depth >= 0; at++) {
        if (*at == '\\') {
            if (++at == end || *at == '\n') {
                return false;
            }
        } else {
            depth += (*at == '{') - (*at == '}');
        }
    }
    return depth == 0;
}

Quoting quote_choose(Span element, bool first)
{
    unsigned needs = 0;

    if (element.length == 0) {
        return QUOTE_BRACES;
    }
    for (int i = 0; i < element.length; i++) {
        needs |= byte_needs[(unsigned char)element.start[i]];
    }
    if ((needs & NESTS) && !survives_braces(element)) {
        return QUOTE_BACKSLASHES;
    }
    if ((needs & WANTS_BRACES) || *element.start == '{' || *element.start == '"' ||
        (first && *element.start == '#')) {
        return QUOTE_BRACES;
    }
    return (needs & WANTS_BACKSLASH) ? QUOTE_SPARING_BRACES : QUOTE_NONE;
}

size_t quote_size(Span element, Quoting quoting)
{
    return (size_t)element.length * ((quoting & QUOTE_BACKSLASHES) ? 2 : 1) + 2;
}

static char *write_escaped(char *out, Span element, bool spare_braces)
{
    for (int i = 0; i < element.length; i++) {
        char byte = element.start[i];
        unsigned needs = byte_needs[(unsigned char)byte];

        if (needs && !(needs == NESTS && spare_braces)) {
            *out++ = '\\';
        }
        if (byte >= '\t' && byte <= '\r') {
            byte = "tnvfr"[byte - '\t'];
        }
        *out++ = byte;
    }
    return out;
}

char *quote_write(char *out, Span element, Quoting quoting, bool first)
{
    if (quoting == QUOTE_NONE) {
        return mempcpy(out, element.start, (size_t)element.length);
    }
    if (quoting == QUOTE_BRACES) {
        *out++ = '{';
        out = mempcpy(out, element.start, (size_t)element.length);
        *out++ = '}';
        return out;
    }
    if (first && *element.start == '#') {
        *out++ = '\\';
    }
    return write_escaped(out, element, quoting == QUOTE_SPARING_BRACES);
}

bool list_needs_space(const char *text, int length)
{
    bool escaped = false;

    /* Open braces start sublists. What matters is what stands before them. */
    while (length > 0 && text[length - 1] == '{') {
        length--;
    }
    if (length == 0 || !ascii_is_space(text[length - 1])) {
        return length > 0;
    }
    length--;
    while (length > 0 && text[--length] == '\\') {
        escaped = !escaped;
    }
    return escaped;
}

int Tcl_ScanCountedElement(const char *element, int length, int *flags)
{
    Span span = span_from(element, length);
    size_t size = quote_size(span, QUOTE_BACKSLASHES);

    *flags = (int)quote_choose(span, false);
    if (size > STRING_LONGEST) {
        panic_too_large();
    }
    return (int)size;
}

int Tcl_ScanElement(const char *element, int *flags)
{
    return Tcl_ScanCountedElement(element, -1, flags);
}

int Tcl_ConvertCountedElement(const char *element, int length, char *out, int flags)
{
    Span span = span_from(element, length);
    Quoting quoting = (Quoting)(flags & QUOTE_SPARING_BRACES);
    bool first = !(flags & TCL_DONT_QUOTE_HASH);
    char *end;

    if ((flags & TCL_DONT_USE_BRACES) && quoting != QUOTE_NONE) {
        quoting = QUOTE_BACKSLASHES;
    }
    if (span.length == 0 || (first && *span.start == '#' && quoting != QUOTE_BACKSLASHES)) {
        quoting = QUOTE_BRACES;
    }
    end = quote_write(out, span, quoting, first);
    *end = '\0';
    return (int)(end - out);
}

int Tcl_ConvertElement(const char *element, char *out, int flags)
{
    return Tcl_ConvertCountedElement(element, -1, out, flags);
}

char *Tcl_Merge(int argc, const char *const *argv)
{
    Tcl_DString list;
    char *merged;

    Tcl_DStringInit(&list);
    for (int i = 0; i < argc; i++) {
        Tcl_DStringAppendElement(&list, argv[i]);
    }
    merged = memcpy(memory_allocate((size_t)list.length + 1), list.string, (size_t)list.length + 1);
    Tcl_DStringFree(&list);
    return merged;
}
