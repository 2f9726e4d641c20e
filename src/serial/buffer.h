/* Growing memory that reports a failure to allocate instead of panicking. */

#ifndef SERIAL_BUFFER_H
#define SERIAL_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* Starts as {0}. It holds bytes, or items of one type one after another. */
typedef struct {
    void *data;
    size_t size, capacity;
    bool failed; /* stays set, so that a series of appends needs one check */
} Buffer;

bool buffer_grow(Buffer *buffer, size_t extra);
void buffer_free(Buffer *buffer);

/* Makes room for `extra` more bytes. */
static inline bool buffer_reserve(Buffer *buffer, size_t extra)
{
    return extra <= buffer->capacity - buffer->size || buffer_grow(buffer, extra);
}

static inline void *buffer_end(const Buffer *buffer)
{
    return (char *)buffer->data + buffer->size;
}

static inline bool buffer_append(Buffer *buffer, const void *bytes, size_t size)
{
    if (size == 0) {
        return true;
    }
    if (!buffer_reserve(buffer, size)) {
        return false;
    }
    memcpy(buffer_end(buffer), bytes, size);
    buffer->size += size;
    return true;
}

/* buffer_append as the callback of a msgpack_packer. */
int buffer_pack(void *buffer, const char *bytes, size_t size);

#endif
