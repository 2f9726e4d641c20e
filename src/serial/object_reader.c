/* Reading the top-level MessagePack objects of a snapshot, one at a time.
 *
 * msgpack-c allocates for the count that an array claims before it has seen one item, and reports
 * deep nesting as a lack of memory. So each object is measured first, and the library is given
 * only one that is whole, bounded and shallow. */

#include "object_reader.h"

/* What follows the first byte of an object. */
typedef struct {
    uint8_t length_size; /* bytes of a length */
    uint8_t fixed_size;  /* further bytes, whatever the length */
    uint8_t items;       /* objects for each unit of the length; 0 if it counts bytes */
} Layout;

enum { FIRST_LAYOUT = 0xC0, FIRST_NEGATIVE = 0xE0 };

// clang-format off
static const Layout layouts[FIRST_NEGATIVE - FIRST_LAYOUT] = {
    {0, 0, 0}, {0, 0, 0}, {0, 0, 0}, {0, 0, 0},             /* nil, unused, false, true */
    {1, 0, 0}, {2, 0, 0}, {4, 0, 0},                        /* bin */
    {1, 1, 0}, {2, 1, 0}, {4, 1, 0},                        /* ext */
    {0, 4, 0}, {0, 8, 0},                                   /* float */
    {0, 1, 0}, {0, 2, 0}, {0, 4, 0}, {0, 8, 0},             /* uint */
    {0, 1, 0}, {0, 2, 0}, {0, 4, 0}, {0, 8, 0},             /* int */
    {0, 2, 0}, {0, 3, 0}, {0, 5, 0}, {0, 9, 0}, {0, 17, 0}, /* fixext */
    {1, 0, 0}, {2, 0, 0}, {4, 0, 0},                        /* str */
    {2, 0, 1}, {4, 0, 1},                                   /* array */
    {2, 0, 2}, {4, 0, 2},                                   /* map */
};
// clang-format on

/* Returns the size of the object at `bytes` without the objects inside it, and counts those. */
static uint64_t measure_head(const uint8_t *bytes, size_t available, uint64_t *items)
{
    uint8_t first = bytes[0];

    *items = 0;
    if (first < 0x80 || first >= FIRST_NEGATIVE) {
        return 1;
    }
    if (first < 0xA0) {
        *items = (first & 0x0FU) * (first < 0x90 ? 2 : 1);
        return 1;
    }
    if (first < FIRST_LAYOUT) {
        return 1 + (first & 0x1FU);
    }
    Layout layout = layouts[first - FIRST_LAYOUT];
    uint64_t length = 0;
    for (size_t i = 1; i <= layout.length_size && layout.length_size < available; i++) {
        length = length << 8 | bytes[i];
    }
    *items = length * layout.items;
    return 1U + layout.length_size + layout.fixed_size + (layout.items == 0 ? length : 0);
}

/* Returns the size of the object at `bytes`. If that is more than `available`, the object is
 * incomplete and has at least that size. Returns UINT64_MAX if it nests too deeply. */
static uint64_t measure(const uint8_t *bytes, size_t available)
{
    uint64_t outer[FORMAT_MAX_NESTING]; /* items still to come in each enclosing object */
    size_t depth = 0;
    uint64_t size = 0, remaining = 1;

    while (size < available) {
        uint64_t items;

        size += measure_head(bytes + size, available - (size_t)size, &items);
        remaining--;
        if (items > 0) {
            if (depth == FORMAT_MAX_NESTING) {
                return UINT64_MAX;
            }
            outer[depth++] = remaining;
            remaining = items;
        }
        while (remaining == 0) {
            if (depth == 0) {
                return size;
            }
            remaining = outer[--depth];
        }
    }
    return size + remaining;
}

void object_reader_init(ObjectReader *reader, const Source *source, const TclSnap_Config *config,
                        const GzipSurvey *survey)
{
    *reader = (ObjectReader){0};
    gzip_reader_init(&reader->gzip, source, config, survey);
    msgpack_unpacked_init(&reader->unpacked);
}

void object_reader_free(ObjectReader *reader)
{
    msgpack_unpacked_destroy(&reader->unpacked);
    buffer_free(&reader->window);
    gzip_reader_free(&reader->gzip);
}

static size_t available(const ObjectReader *reader)
{
    return reader->window.size - reader->position;
}

static const uint8_t *next_bytes(const ObjectReader *reader)
{
    return (const uint8_t *)reader->window.data + reader->position;
}

/* Unpacks until `wanted` bytes are available or the content ends. */
static bool fill(ObjectReader *reader, uint64_t wanted, TclSnap_Error *error)
{
    if (available(reader) < wanted && reader->position > 0) {
        memmove(reader->window.data, next_bytes(reader), available(reader));
        reader->window.size -= reader->position;
        reader->position = 0;
    }
    for (size_t before = SIZE_MAX; available(reader) < wanted && available(reader) != before;) {
        before = available(reader);
        if (!gzip_read(&reader->gzip, &reader->window, error)) {
            return false;
        }
    }
    return true;
}

bool object_peek(ObjectReader *reader, int *byte, TclSnap_Error *error)
{
    if (!fill(reader, 1, error)) {
        return false;
    }
    *byte = available(reader) > 0 ? *next_bytes(reader) : -1;
    return true;
}

/* Brings all of the next object into the window, and gives its size. */
static bool gather(ObjectReader *reader, size_t *size, TclSnap_Error *error)
{
    uint64_t needed = 1, wanted = 1;

    do {
        if (!fill(reader, wanted, error)) {
            return false;
        }
        if (available(reader) < needed) {
            return fail_truncated(error, reader->gzip.source->size);
        }
        needed = measure(next_bytes(reader), available(reader));
        if (needed > FORMAT_MAX_OBJECT_SIZE) {
            return fail_damaged(error, "an object in it is too large or nested too deeply");
        }
        /* Doubling keeps the measuring linear, however small the members are. */
        wanted = needed > 2 * available(reader) ? needed : 2 * available(reader);
    } while (needed > available(reader));
    *size = (size_t)needed;
    return true;
}

const msgpack_object *object_read(ObjectReader *reader, TclSnap_Error *error)
{
    size_t size = 0, used = 0;

    if (!gather(reader, &size, error)) {
        return NULL;
    }
    msgpack_unpack_return status =
        msgpack_unpack_next(&reader->unpacked, (const char *)next_bytes(reader), size, &used);
    if (status == MSGPACK_UNPACK_NOMEM_ERROR) {
        fail_memory(error);
        return NULL;
    }
    if (status != MSGPACK_UNPACK_SUCCESS) {
        fail_damaged(error, "part of it is not MessagePack");
        return NULL;
    }
    reader->position += size;
    reader->count++;
    return &reader->unpacked.data;
}

bool object_begins_map(int byte)
{
    return (byte >= 0x80 && byte <= 0x8F) || byte == 0xDE || byte == 0xDF;
}

bool object_is_string(const msgpack_object *object, const char *text)
{
    return object->type == MSGPACK_OBJECT_STR && object->via.str.size == strlen(text) &&
           memcmp(object->via.str.ptr, text, object->via.str.size) == 0;
}

bool object_to_integer(const msgpack_object *object, int64_t *integer)
{
    *integer = object->via.i64;
    return object->type == MSGPACK_OBJECT_NEGATIVE_INTEGER ||
           (object->type == MSGPACK_OBJECT_POSITIVE_INTEGER && *integer >= 0);
}
