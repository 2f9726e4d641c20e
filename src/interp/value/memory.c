/* Blocks of memory, and giving up when there is no way on. */

#include "reserve.h"
#include "value.h"

#include <stdatomic.h>

/* Up to this size, a block that is refused means that memory is full, not that it is too large. */
enum { SMALL_BLOCK = 64 * 1024 };

THREAD_LOCAL bool memory_is_short;
static THREAD_LOCAL bool refused;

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

void memory_make_room(size_t size)
{
    if (pool_retire()) {
        return;
    }
    if (!reserve_spend()) {
        Tcl_Panic("unable to alloc %zu bytes", size);
    }
    value_report_reserve_spent();
}

/* For a size of zero the C library may return NULL, which would look like a failure. */
static size_t at_least_one(size_t size)
{
    return size ? size : 1;
}

void *memory_allocate(size_t size)
{
    void *block;

    while (UNLIKELY(!(block = malloc(at_least_one(size))))) {
        memory_make_room(size);
    }
    return block;
}

void *memory_zeroed(size_t size)
{
    void *block;

    while (UNLIKELY(!(block = calloc(1, at_least_one(size))))) {
        memory_make_room(size);
    }
    return block;
}

void *memory_resize(void *block, size_t size)
{
    void *moved;

    while (UNLIKELY(!(moved = realloc(block, at_least_one(size))))) {
        memory_make_room(size);
    }
    return moved;
}

void *memory_try_resize(void *block, size_t size)
{
    void *moved = LIKELY(size <= SMALL_BLOCK)
                      ? (block ? memory_resize(block, size) : memory_allocate(size))
                      : realloc(block, size);

    refused = !moved;
    return moved;
}

void *memory_try_zeroed(size_t size)
{
    void *block = size <= SMALL_BLOCK ? memory_zeroed(size) : calloc(1, size);

    refused = !block;
    return block;
}

bool memory_can_afford(size_t size)
{
    if (LIKELY(size <= SMALL_BLOCK)) {
        return true;
    }
    /* Volatile, or the compiler would leave out both calls and assume success. */
    void *volatile block = malloc(size);

    refused = !block;
    free(block);
    return !refused;
}

bool memory_was_refused(void)
{
    bool was_refused = refused;

    refused = false;
    return was_refused;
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
