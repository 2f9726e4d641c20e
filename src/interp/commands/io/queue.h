/* A queue of bytes: added at the end, taken from the start. */

#ifndef QUEUE_H
#define QUEUE_H

#include "value.h"

/* All zeros is an empty queue. It never holds more than a value can. */
typedef struct Queue {
    char *bytes;
    size_t start;
    size_t end;
    size_t capacity;
    /* Something could not be added for lack of memory, so the contents are incomplete. */
    bool overflowed;
} Queue;

static inline size_t queue_size(const Queue *queue)
{
    return queue->end - queue->start;
}

static inline char *queue_front(const Queue *queue)
{
    return queue->bytes ? queue->bytes + queue->start : NULL;
}

char *queue_grow(Queue *queue, size_t size);

/* Room for `size` more bytes, which count once they are added to `end`. NULL, with ENOMEM, if it
 * overflows. It may move what the queue holds. */
static inline char *queue_reserve(Queue *queue, size_t size)
{
    return LIKELY(queue->capacity - queue->end > size) ? queue->bytes + queue->end
                                                       : queue_grow(queue, size);
}

static inline void queue_add(Queue *queue, const void *bytes, size_t size)
{
    char *room = size ? queue_reserve(queue, size) : NULL;

    if (room) {
        memcpy(room, bytes, size);
        queue->end += size;
    }
}

static inline void queue_add_byte(Queue *queue, int byte)
{
    queue_add(queue, &(char){(char)byte}, 1);
}

static inline void queue_drop(Queue *queue, size_t size)
{
    queue->start += size;
    if (queue->start == queue->end) {
        queue->start = queue->end = 0;
    }
}

/* Adds the character as a string holds it. */
void queue_add_character(Queue *queue, int character);
/* Moves up to `size` bytes to `out`, and returns how many. */
size_t queue_take(Queue *queue, char *out, size_t size);
/* Leaves it empty and usable. */
void queue_free(Queue *queue);

/* Each empties the queue into a new value. NULL, with ENOMEM, if it has overflowed. */
Tcl_Obj *queue_to_text(Queue *queue);
Tcl_Obj *queue_to_bytes(Queue *queue);

#endif
