/* Output of a size that a script chooses. Running out of room is remembered and reported once. */

#ifndef BUILDER_H
#define BUILDER_H

#include "text.h"

/* It points into itself, so it must not be copied. */
typedef struct Builder {
    char *bytes;
    size_t length;
    /* There is always room for one byte more. */
    size_t capacity;
    bool failed;
    char small[256];
} Builder;

static inline void builder_start(Builder *builder)
{
    builder->bytes = builder->small;
    builder->length = 0;
    builder->capacity = sizeof builder->small - 1;
    builder->failed = false;
}

bool builder_grow(Builder *builder, size_t extra);

/* Adds `count` bytes for the caller to fill in. NULL if there is no room. */
static inline char *builder_extend(Builder *builder, size_t count)
{
    if (UNLIKELY(count > builder->capacity - builder->length) && !builder_grow(builder, count)) {
        return NULL;
    }
    builder->length += count;
    return builder->bytes + builder->length - count;
}

static inline void builder_add(Builder *builder, const void *bytes, size_t count)
{
    char *room = builder_extend(builder, count);

    if (room) {
        memcpy(room, bytes, count);
    }
}

static inline void builder_add_byte(Builder *builder, int byte)
{
    char *room = builder_extend(builder, 1);

    if (room) {
        *room = (char)byte;
    }
}

static inline void builder_add_span(Builder *builder, const char *start, const char *end)
{
    builder_add(builder, start, (size_t)(end - start));
}

static inline void builder_add_string(Builder *builder, const char *string)
{
    builder_add(builder, string, strlen(string));
}

static inline void builder_add_value(Builder *builder, Tcl_Obj *value)
{
    const char *string = value_string(value);

    builder_add(builder, string, (size_t)value->length);
}

/* A count below one adds nothing. */
void builder_fill(Builder *builder, int byte, int64_t count);

/* Each ends the builder. The first two return a new value, or NULL and an error if room ran out. */
Tcl_Obj *builder_to_text(Tcl_Interp *interp, Builder *builder);
Tcl_Obj *builder_to_bytes(Tcl_Interp *interp, Builder *builder);
void builder_discard(Builder *builder);

#endif
