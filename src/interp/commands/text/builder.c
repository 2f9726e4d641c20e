/* Output of a size that a script chooses. */

#include "builder.h"

static bool resize(Builder *builder, size_t capacity)
{
    bool on_heap = builder->bytes != builder->small;
    char *bytes = memory_try_resize(on_heap ? builder->bytes : NULL, capacity + 1);

    if (!bytes) {
        return false;
    }
    if (!on_heap) {
        memcpy(bytes, builder->small, builder->length);
    }
    builder->bytes = bytes;
    builder->capacity = capacity;
    return true;
}

bool builder_grow(Builder *builder, size_t extra)
{
    if (!builder->failed && extra <= STRING_LONGEST - builder->length) {
        size_t needed = builder->length + extra;

        /* It doubles while memory allows, and then keeps ever less to spare. */
        for (size_t spare = builder->length; spare > 0; spare /= 8) {
            if (resize(builder,
                       spare < STRING_LONGEST - needed ? needed + spare : STRING_LONGEST)) {
                return true;
            }
        }
        if (resize(builder, needed)) {
            return true;
        }
    }
    builder->failed = true;
    return false;
}

void builder_fill(Builder *builder, int byte, int64_t count)
{
    char *room = count > 0 ? builder_extend(builder, (size_t)count) : NULL;

    if (room) {
        memset(room, byte, (size_t)count);
    }
}

void builder_discard(Builder *builder)
{
    if (builder->bytes != builder->small) {
        free(builder->bytes);
    }
}

static Tcl_Obj *fail(Tcl_Interp *interp, Builder *builder)
{
    builder_discard(builder);
    error_too_large(interp);
    return NULL;
}

Tcl_Obj *builder_to_text(Tcl_Interp *interp, Builder *builder)
{
    if (builder->failed) {
        return fail(interp, builder);
    }
    if (builder->bytes == builder->small) {
        return Tcl_NewStringObj(builder->bytes, (int)builder->length);
    }
    Tcl_Obj *text = value_allocate();

    /* If the block cannot shrink, it serves as it is. */
    resize(builder, builder->length);
    builder->bytes[builder->length] = '\0';
    text->bytes = builder->bytes;
    text->length = (int)builder->length;
    return text;
}

Tcl_Obj *builder_to_bytes(Tcl_Interp *interp, Builder *builder)
{
    if (builder->failed) {
        return fail(interp, builder);
    }
    Tcl_Obj *bytes = bytes_copy((unsigned char *)builder->bytes, (int)builder->length);

    builder_discard(builder);
    return bytes;
}
