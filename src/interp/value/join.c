/* Putting values end to end, as they are or as `concat` does. */

#include "list.h"

/* Whether there is a byte array among the parts, and nothing else but empty strings. */
static bool joins_as_bytes(int count, Tcl_Obj *const parts[])
{
    bool any = false;

    for (int i = 0; i < count; i++) {
        if (bytes_are_pure(parts[i])) {
            any = true;
        } else if (!parts[i]->bytes || parts[i]->length > 0) {
            return false;
        }
    }
    return any;
}

static Tcl_Obj *join_bytes(int count, Tcl_Obj *const parts[])
{
    Tcl_Obj *joined = Tcl_NewObj();
    size_t total = 0;
    unsigned char *out;

    for (int i = 0; i < count; i++) {
        total += (size_t)text_length(parts[i]);
    }
    out = bytes_try_resize(joined, total);
    if (!out) {
        value_free(joined);
        return NULL;
    }
    for (int i = 0; i < count; i++) {
        if (bytes_are_pure(parts[i])) {
            int length;
            const unsigned char *bytes = Tcl_GetByteArrayFromObj(parts[i], &length);

            out = mempcpy(out, bytes, (size_t)length);
        }
    }
    return joined;
}

static size_t printed_length(int64_t integer)
{
    size_t length = integer < 0 ? 2 : 1;

    while ((integer /= 10) != 0) {
        length++;
    }
    return length;
}

/* How long the strings are together, or SIZE_MAX if one of them is too large to make. */
static size_t total_length(int count, Tcl_Obj *const parts[])
{
    size_t total = 0;

    for (int i = 0; i < count; i++) {
        if (text_is_bare_integer(parts[i])) {
            total += printed_length(parts[i]->internalRep.wideValue);
        } else if (value_try_string(parts[i])) {
            total += (size_t)parts[i]->length;
        } else {
            return SIZE_MAX;
        }
    }
    return total;
}

static char *write_part(char *out, Tcl_Obj *part)
{
    char digits[TCL_INTEGER_SPACE];
    Span span = text_peek(part, digits);

    return mempcpy(out, span.start, (size_t)span.length);
}

Tcl_Obj *text_join_with(int count, Tcl_Obj *const parts[], Span separator)
{
    Tcl_Obj *joined;
    size_t total;
    char *out;

    if (separator.length == 0 && joins_as_bytes(count, parts)) {
        return join_bytes(count, parts);
    }
    total = total_length(count, parts);
    if (count > 1 && total <= STRING_LONGEST) {
        total += (size_t)(count - 1) * (size_t)separator.length;
    }
    joined = text_reserve(total);
    if (!joined) {
        return NULL;
    }
    out = joined->bytes;
    for (int i = 0; i < count; i++) {
        if (i > 0 && separator.length > 0) {
            out = mempcpy(out, separator.start, (size_t)separator.length);
        }
        out = write_part(out, parts[i]);
    }
    return joined;
}

Tcl_Obj *text_join(int count, Tcl_Obj *const parts[])
{
    return text_join_with(count, parts, (Span){"", 0});
}

/* A space that follows a backslash stays, or the backslash would escape the separator. */
static Span trimmed(Span part)
{
    int length;

    while (part.length > 0 && ascii_is_space(*part.start)) {
        part.start++;
        part.length--;
    }
    length = part.length;
    while (length > 0 && ascii_is_space(part.start[length - 1])) {
        length--;
    }
    part.length = length + (length < part.length && part.start[length - 1] == '\\');
    return part;
}

/* Adds a part to the `length` bytes at `out`, and returns the new length. */
static size_t concat_part(char *out, size_t length, Span part)
{
    part = trimmed(part);
    if (part.length > 0 && length > 0) {
        out[length++] = ' ';
    }
    memcpy(out + length, part.start, (size_t)part.length);
    length += (size_t)part.length;
    out[length] = '\0';
    return length;
}

/* The first item of a list is quoted if it starts with `#`, and must stay so in the string. */
static bool starts_with_hash(const List *list)
{
    Tcl_Obj *first = list->count > 0 ? list->items[0] : NULL;

    return first && (first->bytes || bytes_are_pure(first)) && *value_string(first) == '#';
}

int64_t concat_count_items(int count, Tcl_Obj *const parts[])
{
    int64_t total = 0;

    for (int i = 0; i < count; i++) {
        if (list_is_canonical(parts[i]) &&
            (total == 0 || !starts_with_hash(list_inside(parts[i])))) {
            total += list_inside(parts[i])->count;
        } else if (!text_is_empty(parts[i])) {
            return -1;
        }
    }
    return total;
}

void concat_push_items(List *list, int count, Tcl_Obj *const parts[])
{
    for (int i = 0; i < count; i++) {
        if (parts[i]->typePtr == &list_type) {
            list_push_all(list, list_inside(parts[i])->count, list_inside(parts[i])->items);
        }
    }
}

static Tcl_Obj *concat_items(int count, Tcl_Obj *const parts[], int64_t total)
{
    Tcl_Obj *joined = list_reserve(NULL, total);

    if (joined) {
        concat_push_items(list_inside(joined), count, parts);
    }
    return joined;
}

Tcl_Obj *text_concat(int count, Tcl_Obj *const parts[])
{
    int64_t items = concat_count_items(count, parts);
    Tcl_Obj *joined;
    size_t length;

    if (items >= 0) {
        return items == 0 ? Tcl_NewObj() : concat_items(count, parts, items);
    }
    length = total_length(count, parts);
    joined = length <= STRING_LONGEST ? text_reserve(length + (size_t)count) : NULL;
    length = 0;
    for (int i = 0; joined && i < count; i++) {
        char digits[TCL_INTEGER_SPACE];

        length = concat_part(joined->bytes, length, text_peek(parts[i], digits));
        joined->length = (int)length;
    }
    return joined;
}

Tcl_Obj *Tcl_ConcatObj(int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *joined = text_concat(objc, objv);

    if (!joined) {
        value_report_overflow();
    }
    return joined ? joined : Tcl_NewObj();
}

char *Tcl_Concat(int argc, const char *const *argv)
{
    size_t size = 1;
    size_t length = 0;
    char *joined;

    for (int i = 0; i < argc; i++) {
        size += strlen(argv[i]) + 1;
    }
    joined = memory_zeroed(size);
    for (int i = 0; i < argc; i++) {
        length = concat_part(joined, length, (Span){argv[i], (int)strlen(argv[i])});
    }
    return joined;
}
