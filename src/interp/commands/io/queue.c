/* A queue of bytes: added at the end, taken from the start. */

#include "queue.h"

#include "text.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>

enum { SMALLEST_CAPACITY = 64 };

static char *overflow(Queue *queue)
{
    queue->overflowed = true;
    errno = ENOMEM;
    return NULL;
}

char *queue_grow(Queue *queue, size_t size)
{
    size_t held = queue_size(queue);

    if (queue->overflowed || size >= (size_t)INT_MAX - held) {
        return overflow(queue);
    }
    /* Sliding only when that frees as much as it moves keeps the cost of a byte constant. */
    if (queue->start > 0 && queue->start >= held) {
        memmove(queue->bytes, queue->bytes + queue->start, held);
        queue->start = 0;
        queue->end = held;
    }
    if (queue->capacity - queue->end <= size) {
        size_t capacity = queue->end * 2 + size + SMALLEST_CAPACITY;
        char *bytes = memory_try_resize(queue->bytes, capacity);

        if (!bytes) {
            return overflow(queue);
        }
        queue->bytes = bytes;
        queue->capacity = capacity;
    }
    return queue->bytes + queue->end;
}

void queue_add_character(Queue *queue, int character)
{
    char *room = queue_reserve(queue, UTF_LONGEST);

    if (room) {
        queue->end += (size_t)utf_encode(character, room);
    }
}

size_t queue_take(Queue *queue, char *out, size_t size)
{
    size_t taken = size < queue_size(queue) ? size : queue_size(queue);

    if (taken > 0) {
        memcpy(out, queue_front(queue), taken);
        queue_drop(queue, taken);
    }
    return taken;
}

void queue_free(Queue *queue)
{
    int error = errno;

    free(queue->bytes);
    *queue = (Queue){0};
    errno = error;
}

/* A large string keeps the queue's block, which always has room for the zero byte. */
static Tcl_Obj *adopt_block(Queue *queue)
{
    Tcl_Obj *value = value_allocate();

    queue->bytes[queue->end] = '\0';
    value->bytes = memory_resize(queue->bytes, queue->end + 1);
    value->length = (int)queue->end;
    queue->bytes = NULL;
    return value;
}

Tcl_Obj *queue_to_text(Queue *queue)
{
    Tcl_Obj *value = NULL;

    if (queue->overflowed) {
        errno = ENOMEM;
    } else if (queue->start == 0 && queue->end > BUFSIZ) {
        value = adopt_block(queue);
    } else {
        value = Tcl_NewStringObj(queue->bytes ? queue_front(queue) : "", (int)queue_size(queue));
    }
    queue_free(queue);
    return value;
}

Tcl_Obj *queue_to_bytes(Queue *queue)
{
    Tcl_Obj *value = Tcl_NewByteArrayObj(NULL, 0);
    unsigned char *bytes = queue->overflowed ? NULL : bytes_try_resize(value, queue_size(queue));

    if (bytes) {
        queue_take(queue, (char *)bytes, queue_size(queue));
    } else {
        value_free(value);
        value = NULL;
        errno = ENOMEM;
    }
    queue_free(queue);
    return value;
}
