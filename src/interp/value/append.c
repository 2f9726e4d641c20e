/* Strings that grow. */

#include "text_form.h"

enum { LEAST_CAPACITY = 23 };

static bool set_capacity(Tcl_Obj *value, Text *text, size_t capacity)
{
    char *bytes;

    if (capacity > STRING_LONGEST) {
        return false;
    }
    bytes =
        memory_try_resize(value->bytes == value_empty_string ? NULL : value->bytes, capacity + 1);
    if (!bytes) {
        return false;
    }
    value->bytes = bytes;
    text->capacity = (int)capacity;
    return true;
}

/* Asks for less and less spare room as memory or the longest length comes near. */
static bool grow(Tcl_Obj *value, Text *text, size_t needed)
{
    size_t spare = needed < LEAST_CAPACITY / 2 ? LEAST_CAPACITY - needed : needed;

    while (!set_capacity(value, text, needed + spare)) {
        if (spare == 0) {
            return false;
        }
        spare /= 8;
    }
    return true;
}

static bool append_span(Tcl_Obj *value, Span more)
{
    Text *text = text_of(value);
    char *out;

    if (UNLIKELY(more.length > text->capacity - value->length)) {
        /* The bytes may be part of the string that is about to move. */
        uintptr_t offset = (uintptr_t)more.start - (uintptr_t)value->bytes;

        if (!grow(value, text, (size_t)value->length + (size_t)more.length)) {
            return false;
        }
        if (offset < (uintptr_t)value->length) {
            more.start = value->bytes + offset;
        }
    }
    out = value->bytes + value->length;
    memcpy(out, more.start, (size_t)more.length);
    out[more.length] = '\0';
    value->length += more.length;
    if (UNLIKELY(utf_is_continuation(*out))) {
        /* It may complete a character that was cut short. */
        text_forget_characters(text);
    } else if (text->count != UNCOUNTED) {
        text->count += Tcl_NumUtfChars(out, more.length);
    }
    return true;
}

bool text_append(Tcl_Obj *text, const char *bytes, int length)
{
    Tcl_Obj old_form;
    bool appended;

    if (length < 0) {
        length = bytes ? (int)strlen(bytes) : 0;
    }
    if (length == 0) {
        return true;
    }
    if (LIKELY(text->typePtr == &text_type)) {
        return append_span(text, (Span){bytes, length});
    }
    if (!value_try_string(text)) {
        return false;
    }
    /* The bytes may belong to the typed form, as an item of a list does, so that is freed last. */
    old_form = *text;
    text->typePtr = NULL;
    appended = append_span(text, (Span){bytes, length});
    old_form.bytes = text->bytes;
    value_clear_type(&old_form);
    return appended;
}

static bool append_bytes(Tcl_Obj *text, Tcl_Obj *more)
{
    int length = text_length(text);
    int added = text_length(more);
    unsigned char *bytes;

    bytes = bytes_try_resize(text, (size_t)length + (size_t)added);
    if (bytes) {
        memcpy(bytes + length, Tcl_GetByteArrayFromObj(more, NULL), (size_t)added);
    }
    return bytes != NULL;
}

bool text_append_value(Tcl_Obj *text, Tcl_Obj *more)
{
    char digits[TCL_INTEGER_SPACE];
    Span span;

    if (UNLIKELY(!more->bytes && more->typePtr != &integer_type)) {
        if (bytes_are_pure(more) && (bytes_are_pure(text) || text_is_empty(text))) {
            return append_bytes(text, more);
        }
        if (!value_try_string(more)) {
            return false;
        }
    }
    span = text_peek(more, digits);
    return text_append(text, span.start, span.length);
}

Tcl_Obj *text_reserve(size_t length)
{
    Tcl_Obj *value;
    char *bytes;

    if (length == 0) {
        return Tcl_NewObj();
    }
    bytes = length <= STRING_LONGEST ? memory_try(length + 1) : NULL;
    if (!bytes) {
        return NULL;
    }
    bytes[length] = '\0';
    value = value_allocate();
    value->bytes = bytes;
    value->length = (int)length;
    return value;
}

Tcl_Obj *text_copy(const char *bytes, int length)
{
    Tcl_Obj *copy = text_reserve((size_t)length);

    if (UNLIKELY(!copy)) {
        value_report_overflow();
        return Tcl_NewObj();
    }
    memcpy(copy->bytes, bytes, (size_t)length);
    return copy;
}

Tcl_Obj *text_unshare(Tcl_Obj *text)
{
    if (!Tcl_IsShared(text)) {
        return text;
    }
    size_t size = bytes_are_pure(text) ? (size_t)text_length(text)
                  : text->bytes        ? (size_t)text->length
                                       : 0;

    return memory_can_afford(size) ? Tcl_DuplicateObj(text) : NULL;
}

int Tcl_AttemptSetObjLength(Tcl_Obj *value, int length)
{
    Text *text;

    value_require_unshared(value, __func__);
    if (length < 0 || !value_try_string(value)) {
        return false;
    }
    text = text_of(value);
    if (length > text->capacity && !set_capacity(value, text, (size_t)length)) {
        return false;
    }
    text_forget_characters(text);
    value->length = length;
    if (value->bytes != value_empty_string) {
        value->bytes[length] = '\0';
    }
    return true;
}

void Tcl_SetObjLength(Tcl_Obj *value, int length)
{
    if (!Tcl_AttemptSetObjLength(value, length)) {
        Tcl_Panic("unable to set the length of a string to %d bytes", length);
    }
}

void Tcl_AppendToObj(Tcl_Obj *value, const char *bytes, int length)
{
    value_require_unshared(value, __func__);
    if (!text_append(value, bytes, length)) {
        value_report_overflow();
    }
}

void Tcl_AppendObjToObj(Tcl_Obj *value, Tcl_Obj *more)
{
    value_require_unshared(value, __func__);
    if (!text_append_value(value, more)) {
        value_report_overflow();
    }
}

void Tcl_AppendStringsToObjVA(Tcl_Obj *value, va_list strings)
{
    for (const char *string; (string = va_arg(strings, const char *));) {
        Tcl_AppendToObj(value, string, -1);
    }
}

void Tcl_AppendStringsToObj(Tcl_Obj *value, ...)
{
    va_list strings;

    va_start(strings, value);
    Tcl_AppendStringsToObjVA(value, strings);
    va_end(strings);
}

/* The length of the whole characters among the first `limit` bytes of a longer string. */
static int whole_characters(const char *bytes, int limit)
{
    return (int)(Tcl_UtfPrev(bytes + limit + 1, bytes) - bytes);
}

void Tcl_AppendLimitedToObj(Tcl_Obj *value, const char *bytes, int length, int limit,
                            const char *ellipsis)
{
    int ellipsis_length;

    if (limit <= 0 || !bytes) {
        return;
    }
    if ((length < 0 ? strnlen(bytes, (size_t)limit + 1) : (size_t)length) <= (size_t)limit) {
        Tcl_AppendToObj(value, bytes, length);
        return;
    }
    ellipsis = ellipsis ? ellipsis : "...";
    ellipsis_length = (int)strlen(ellipsis);
    if (ellipsis_length > limit) {
        ellipsis_length = whole_characters(ellipsis, limit);
    }
    Tcl_AppendToObj(value, bytes, whole_characters(bytes, limit - ellipsis_length));
    Tcl_AppendToObj(value, ellipsis, ellipsis_length);
}

/* The characters may be the value's own, so they are all read before it changes. */
static void write_unicode(Tcl_Obj *value, const Tcl_UniChar *characters, int length,
                          void (*write)(Tcl_Obj *, const char *, int))
{
    Tcl_DString encoded;

    Tcl_DStringInit(&encoded);
    Tcl_UniCharToUtfDString(characters, characters ? length : 0, &encoded);
    write(value, encoded.string, encoded.length);
    Tcl_DStringFree(&encoded);
}

void Tcl_AppendUnicodeToObj(Tcl_Obj *value, const Tcl_UniChar *characters, int length)
{
    write_unicode(value, characters, length, Tcl_AppendToObj);
}

void Tcl_SetUnicodeObj(Tcl_Obj *value, const Tcl_UniChar *characters, int length)
{
    write_unicode(value, characters, length, Tcl_SetStringObj);
}

Tcl_Obj *Tcl_NewUnicodeObj(const Tcl_UniChar *characters, int length)
{
    Tcl_Obj *value = Tcl_NewObj();

    Tcl_SetUnicodeObj(value, characters, length);
    return value;
}
