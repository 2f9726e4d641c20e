/* Borrowed pieces of text, and their lines. */

#include "slice.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

Slice slice_of_string(const char *text)
{
    return (Slice){text, strlen(text)};
}

Slice slice_of(Tcl_Obj *value)
{
    Tcl_Size size = 0;
    const char *text = value != NULL ? Tcl_GetStringFromObj(value, &size) : "";

    return (Slice){text, (size_t)size};
}

bool slice_equal(Slice first, Slice second)
{
    return first.size == second.size && memcmp(first.text, second.text, first.size) == 0;
}

bool slice_is(Slice slice, const char *text)
{
    return slice_equal(slice, slice_of_string(text));
}

Slice slice_after(Slice slice, size_t count)
{
    return (Slice){slice.text + count, slice.size - count};
}

Slice slice_trim(Slice slice)
{
    while (slice.size > 0 && isspace((unsigned char)slice.text[0])) {
        slice = slice_after(slice, 1);
    }
    while (slice.size > 0 && isspace((unsigned char)slice.text[slice.size - 1])) {
        slice.size--;
    }
    return slice;
}

bool slice_next_line(Slice *rest, Slice *line)
{
    const char *end;

    if (rest->size == 0) {
        return false;
    }
    end = memchr(rest->text, '\n', rest->size);
    *line = (Slice){rest->text, end != NULL ? (size_t)(end - rest->text) : rest->size};
    *rest = slice_after(*rest, line->size + (end != NULL));
    return true;
}

int slice_next_character(Slice *rest)
{
    const unsigned char *bytes = (const unsigned char *)rest->text;
    utf8proc_int32_t character = bytes[0];
    utf8proc_ssize_t size = 1;

    if (rest->size > 1 && bytes[0] == 0xC0 && bytes[1] == 0x80) {
        /* How Tcl holds NUL. */
        character = 0;
        size = 2;
    } else if (bytes[0] >= 0x80) {
        size = utf8proc_iterate(bytes, (utf8proc_ssize_t)rest->size, &character);
    }
    *rest = slice_after(*rest, size > 0 ? (size_t)size : 1);
    return size > 0 ? character : -bytes[0];
}

Slice slice_short_name(Tcl_Obj *name)
{
    Slice full = slice_of(name);

    return full.size > 2 && strncmp(full.text, "::", 2) == 0 ? slice_after(full, 2) : full;
}
