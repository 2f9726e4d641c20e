/* Tcl_DString: a string that starts on the C stack and grows on the heap. */

#include "list.h"
#include "quote.h"

void Tcl_DStringInit(Tcl_DString *string)
{
    string->string = string->staticSpace;
    string->length = 0;
    string->spaceAvl = TCL_DSTRING_STATIC_SIZE;
    string->staticSpace[0] = '\0';
}

void Tcl_DStringFree(Tcl_DString *string)
{
    if (string->string != string->staticSpace) {
        free(string->string);
    }
    Tcl_DStringInit(string);
}

static bool resize(Tcl_DString *string, size_t size)
{
    bool was_static = string->string == string->staticSpace;
    char *bytes =
        size <= INT_MAX ? memory_try_resize(was_static ? NULL : string->string, size) : NULL;

    if (!bytes) {
        return false;
    }
    string->string =
        was_static ? memcpy(bytes, string->staticSpace, TCL_DSTRING_STATIC_SIZE) : bytes;
    string->spaceAvl = (int)size;
    return true;
}

/* Makes room for `length` bytes in all. If `source` is part of the string, it moves with it. */
static bool make_room(Tcl_DString *string, size_t length, Span *source)
{
    uintptr_t offset = (uintptr_t)source->start - (uintptr_t)string->string;
    size_t doubled = string->spaceAvl > INT_MAX / 2 ? INT_MAX : 2 * (size_t)string->spaceAvl;

    if (LIKELY(length < (size_t)string->spaceAvl)) {
        return true;
    }
    if ((doubled <= length || !resize(string, doubled)) && !resize(string, length + 1)) {
        value_report_overflow();
        return false;
    }
    if (offset <= (uintptr_t)string->length) {
        source->start = string->string + offset;
    }
    return true;
}

static char *end_at(Tcl_DString *string, char *end)
{
    *end = '\0';
    string->length = (int)(end - string->string);
    return string->string;
}

char *Tcl_DStringAppend(Tcl_DString *string, const char *bytes, int length)
{
    Span added = span_from(bytes, length);

    if (!make_room(string, (size_t)string->length + (size_t)added.length, &added)) {
        return string->string;
    }
    return end_at(string,
                  mempcpy(string->string + string->length, added.start, (size_t)added.length));
}

/* Whether the next element is the first of the list, or of a sublist. */
static bool is_at_start(const Tcl_DString *string)
{
    int length = string->length;

    while (length > 0 && ascii_is_space(string->string[length - 1])) {
        length--;
    }
    return !list_needs_space(string->string, length);
}

char *Tcl_DStringAppendElement(Tcl_DString *string, const char *element)
{
    Span span = span_from(element, -1);
    bool spaced = list_needs_space(string->string, string->length);
    bool first = !spaced && is_at_start(string);
    Quoting quoting = quote_choose(span, first);
    char *out;

    if (!make_room(string, (size_t)string->length + 1 + quote_size(span, quoting), &span)) {
        return string->string;
    }
    out = string->string + string->length;
    if (spaced) {
        *out++ = ' ';
    }
    return end_at(string, quote_write(out, span, quoting, first));
}

void Tcl_DStringStartSublist(Tcl_DString *string)
{
    Tcl_DStringAppend(string, list_needs_space(string->string, string->length) ? " {" : "{", -1);
}

void Tcl_DStringEndSublist(Tcl_DString *string)
{
    Tcl_DStringAppend(string, "}", 1);
}

void Tcl_DStringSetLength(Tcl_DString *string, int length)
{
    size_t size = length < 0 ? 0 : (size_t)length;

    if (!make_room(string, size, &(Span){0})) {
        panic_too_large();
    }
    end_at(string, string->string + size);
}

Tcl_Obj *text_from_dstring(Tcl_DString *string)
{
    Tcl_Obj *value = value_allocate();

    if (string->string == string->staticSpace) {
        value_set_string(value, string->string, string->length);
    } else {
        value->bytes = string->string;
        value->length = string->length;
    }
    Tcl_DStringInit(string);
    return value;
}

void Tcl_DStringResult(Tcl_Interp *interp, Tcl_DString *string)
{
    Tcl_ResetResult(interp);
    Tcl_SetObjResult(interp, text_from_dstring(string));
}

void Tcl_DStringGetResult(Tcl_Interp *interp, Tcl_DString *string)
{
    Span result = text_span(Tcl_GetObjResult(interp));

    Tcl_DStringFree(string);
    Tcl_DStringAppend(string, result.start, result.length);
    Tcl_ResetResult(interp);
}
