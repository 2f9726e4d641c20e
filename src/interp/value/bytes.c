/* Byte arrays: strings whose characters are all below 256, held one to a byte. */

#include "render.h"

typedef struct Bytes {
    int count;
    int capacity;
    unsigned char data[];
} Bytes;

static Bytes *bytes_inside(const Tcl_Obj *value)
{
    return value->internalRep.twoPtrValue.ptr1;
}

static Bytes *bytes_create(const unsigned char *data, int count)
{
    Bytes *bytes;

    count = count < 0 ? 0 : count;
    bytes = memory_allocate(sizeof *bytes + (size_t)count);
    bytes->count = bytes->capacity = count;
    if (data) {
        memcpy(bytes->data, data, (size_t)count);
    }
    return bytes;
}

static void install(Tcl_Obj *value, Bytes *bytes)
{
    value_clear_type(value);
    value->typePtr = &bytes_type;
    value->internalRep.twoPtrValue.ptr1 = bytes;
}

/* Of a character above 255, only the low byte is kept. */
static Bytes *bytes_of(Tcl_Obj *value)
{
    Span text;
    Bytes *bytes;

    if (LIKELY(value->typePtr == &bytes_type)) {
        return bytes_inside(value);
    }
    text = text_span(value);
    bytes = bytes_create(NULL, text.length);
    bytes->count = 0;
    for (const char *at = text.start, *end = at + text.length; at < end;) {
        int character;

        at += utf_decode(at, end, &character);
        bytes->data[bytes->count++] = (unsigned char)character;
    }
    install(value, bytes);
    return bytes;
}

static void free_bytes(Tcl_Obj *value)
{
    free(bytes_inside(value));
}

static void duplicate_bytes(Tcl_Obj *original, Tcl_Obj *copy)
{
    install(copy, bytes_create(bytes_inside(original)->data, bytes_inside(original)->count));
}

static int set_bytes_from_any(Tcl_Interp *interp, Tcl_Obj *value)
{
    (void)interp;
    bytes_of(value);
    return TCL_OK;
}

const Tcl_ObjType bytes_type = {"bytearray", free_bytes, duplicate_bytes, render_or_stand_in,
                                set_bytes_from_any};

bool bytes_try_string(Tcl_Obj *value)
{
    const Bytes *bytes = bytes_inside(value);
    size_t length = (size_t)bytes->count;
    char *out;

    for (int i = 0; i < bytes->count; i++) {
        length += bytes->data[i] == 0 || bytes->data[i] >= 0x80;
    }
    out = length <= STRING_LONGEST ? memory_try(length + UTF_LONGEST) : NULL;
    if (!out) {
        return false;
    }
    value->bytes = out;
    value->length = (int)length;
    for (int i = 0; i < bytes->count; i++) {
        out += utf_encode(bytes->data[i], out);
    }
    *out = '\0';
    return true;
}

static Bytes *with_capacity(Bytes *bytes, size_t capacity)
{
    Bytes *moved = capacity <= INT_MAX ? memory_try_resize(bytes, sizeof *bytes + capacity) : NULL;

    if (moved) {
        moved->capacity = (int)capacity;
    }
    return moved;
}

unsigned char *bytes_try_resize(Tcl_Obj *value, size_t length)
{
    Bytes *bytes = bytes_of(value);

    if (length > (size_t)bytes->capacity) {
        size_t doubled = 2 * (size_t)bytes->capacity;
        Bytes *roomy = doubled > length ? with_capacity(bytes, doubled) : NULL;

        bytes = roomy ? roomy : with_capacity(bytes, length);
        if (!bytes) {
            return NULL;
        }
        value->internalRep.twoPtrValue.ptr1 = bytes;
    }
    bytes->count = (int)length;
    value_clear_string(value);
    return bytes->data;
}

Tcl_Obj *Tcl_NewByteArrayObj(const unsigned char *bytes, int length)
{
    Tcl_Obj *value = value_allocate();

    install(value, bytes_create(bytes, length));
    return value;
}

Tcl_Obj *bytes_copy(const unsigned char *bytes, int length)
{
    if (!memory_can_afford((size_t)length)) {
        value_report_overflow();
        length = 0;
    }
    return Tcl_NewByteArrayObj(bytes, length);
}

bool bytes_can_convert(Tcl_Obj *value)
{
    return value->typePtr == &bytes_type ||
           (value_try_string(value) && memory_can_afford((size_t)value->length));
}

void Tcl_SetByteArrayObj(Tcl_Obj *value, const unsigned char *bytes, int length)
{
    value_require_unshared(value, __func__);
    install(value, bytes_create(bytes, length));
    value_clear_string(value);
}

unsigned char *Tcl_GetByteArrayFromObj(Tcl_Obj *value, int *length)
{
    Bytes *bytes = bytes_of(value);

    if (length) {
        *length = bytes->count;
    }
    return bytes->data;
}

unsigned char *Tcl_SetByteArrayLength(Tcl_Obj *value, int length)
{
    unsigned char *bytes;

    value_require_unshared(value, __func__);
    bytes = bytes_try_resize(value, length < 0 ? 0 : (size_t)length);
    if (!bytes) {
        panic_too_large();
    }
    return bytes;
}
