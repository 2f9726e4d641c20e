/* Growing memory that reports a failure to allocate instead of panicking. */

#include "buffer.h"

#include <stdlib.h>

enum { SMALLEST_CAPACITY = 256 };

bool buffer_grow(Buffer *buffer, size_t extra)
{
    size_t needed = buffer->size + extra;
    size_t capacity = buffer->capacity > 0 ? 2 * buffer->capacity : SMALLEST_CAPACITY;

    capacity = capacity < needed ? needed : capacity;
    void *data = needed < extra ? NULL : realloc(buffer->data, capacity);
    if (data == NULL) {
        buffer->failed = true;
        return false;
    }
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void buffer_free(Buffer *buffer)
{
    free(buffer->data);
    *buffer = (Buffer){0};
}

int buffer_pack(void *buffer, const char *bytes, size_t size)
{
    return buffer_append(buffer, bytes, size) ? 0 : -1;
}
