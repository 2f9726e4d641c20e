/* Blocks of memory, and giving up when there is no way on. */

#include "value.h"

#include <stdatomic.h>

static _Atomic(Tcl_PanicProc *) panic_proc;

void Tcl_SetPanicProc(Tcl_PanicProc *proc)
{
    panic_proc = proc;
}

void Tcl_PanicVA(const char *format, va_list arguments)
{
    Tcl_PanicProc *proc = panic_proc;
    char message[1024];

    vsnprintf(message, sizeof message, format, arguments);
    if (proc) {
        proc("%s", message);
    } else {
        fprintf(stderr, "%s\n", message);
    }
    abort();
}

void Tcl_Panic(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    Tcl_PanicVA(format, arguments);
}

static void *required(void *block, size_t size)
{
    if (UNLIKELY(!block)) {
        Tcl_Panic("unable to alloc %zu bytes", size);
    }
    return block;
}

/* For a size of zero the C library may return NULL, which would look like a failure. */
static size_t at_least_one(size_t size)
{
    return size ? size : 1;
}

void *memory_allocate(size_t size)
{
    return required(malloc(at_least_one(size)), size);
}

void *memory_zeroed(size_t size)
{
    return required(calloc(1, at_least_one(size)), size);
}

void *memory_resize(void *block, size_t size)
{
    return required(realloc(block, at_least_one(size)), size);
}

void *memory_grow(void *items, int count, int *capacity, size_t item_size)
{
    if (count < *capacity) {
        return items;
    }
    if (count == INT_MAX) {
        Tcl_Panic("unable to grow an array past %d items", count);
    }
    *capacity = count < 4 ? 8 : count > INT_MAX / 2 ? INT_MAX : count * 2;
    return memory_resize(items, (size_t)*capacity * item_size);
}

char *Tcl_Alloc(unsigned size)
{
    return memory_allocate(size);
}

char *Tcl_Realloc(char *block, unsigned size)
{
    return memory_resize(block, size);
}

char *Tcl_AttemptAlloc(unsigned size)
{
    return malloc(at_least_one(size));
}

char *Tcl_AttemptRealloc(char *block, unsigned size)
{
    return realloc(block, at_least_one(size));
}

void Tcl_Free(char *block)
{
    free(block);
}
