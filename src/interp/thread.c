/* The state that the interpreters of one thread share. */

#include "thread.h"

#include "compile.h"
#include "reserve.h"

#include <pthread.h>
#include <stdlib.h>

enum {
    CHUNK_SIZE = 32 * 1024,
    /* Any thread has this much C stack, so shallow scripts never pay for asking how much. */
    C_STACK_ASSUMED = 32 * 1024,
    /* Left for commands and libraries that do not check. */
    C_STACK_RESERVE = 256 * 1024,
    ID_BITS = 44
};

struct StackChunk {
    StackChunk *below;
    /* Kept after use, so that calls across a boundary do not allocate each time. */
    StackChunk *above;
    char *top;
    char *end;
    _Alignas(16) char bytes[];
};

THREAD_LOCAL Thread *thread_current;

static void free_chunks_from(StackChunk *chunk)
{
    while (chunk) {
        StackChunk *above = chunk->above;

        free(chunk);
        chunk = above;
    }
}

bool stack_is_empty(const Thread *thread)
{
    return !thread->chunk || (!thread->chunk->below && thread->stack_top == thread->chunk->bytes);
}

static void thread_finish(void)
{
    Thread *thread = thread_current;

    reserve_free();
    /* A script that calls exit is still running on this stack, and exit handlers may look at it. */
    if (!stack_is_empty(thread)) {
        return;
    }
    free_chunks_from(thread->chunk);
    thread->chunk = NULL;
    thread->stack_top = thread->stack_start = thread->stack_end = NULL;
    compiler_free(thread->compiler);
    thread->compiler = NULL;
    /* Interpreters that are left may still be used by a later exit handler. */
    if (thread->references == 1) {
        thread_current = NULL;
    }
    thread_release(thread);
}

Thread *thread_get(void)
{
    static atomic_uint threads_seen;

    if (!thread_current) {
        Thread *thread = memory_zeroed(sizeof *thread);

        thread->references = 1;
        thread->empty = value_retain(Tcl_NewObj());
        thread->last_id = (uint64_t)atomic_fetch_add(&threads_seen, 1) << ID_BITS;
        thread->c_stack_floor = (uintptr_t)__builtin_frame_address(0) - C_STACK_ASSUMED;
        thread->strain = reserve_fill() ? STRAIN_NONE : STRAIN_RECOVERING;
        thread_current = thread;
        thread_at_exit(thread_finish);
    }
    return thread_current;
}

void thread_release(Thread *thread)
{
    if (--thread->references > 0) {
        return;
    }
    if (thread_current == thread) {
        thread_current = NULL;
    }
    free_chunks_from(thread->chunk);
    compiler_free(thread->compiler);
    value_release(thread->empty);
    free(thread);
}

static void use_chunk(Thread *thread, StackChunk *chunk)
{
    thread->chunk = chunk;
    thread->stack_top = chunk->top;
    thread->stack_end = chunk->end;
    /* The lowest chunk is never left, so no block is its start. */
    thread->stack_start = chunk->below ? chunk->bytes : NULL;
}

void *stack_push_chunk(Thread *thread, size_t size)
{
    StackChunk *below = thread->chunk;
    StackChunk *chunk = below ? below->above : NULL;

    if (!chunk || (size_t)(chunk->end - chunk->bytes) < size) {
        size_t room = size > CHUNK_SIZE ? size : CHUNK_SIZE;

        free_chunks_from(chunk);
        chunk = memory_allocate(sizeof *chunk + room);
        *chunk = (StackChunk){.below = below, .end = chunk->bytes + room};
    }
    if (below) {
        below->above = chunk;
        below->top = thread->stack_top;
    }
    chunk->top = chunk->bytes + size;
    use_chunk(thread, chunk);
    return chunk->bytes;
}

void stack_pop_chunk(Thread *thread)
{
    StackChunk *chunk = thread->chunk;

    free_chunks_from(chunk->above);
    chunk->above = NULL;
    use_chunk(thread, chunk->below);
}

static void find_c_stack(Thread *thread)
{
    pthread_attr_t attributes;
    void *bottom = NULL;
    size_t size = 0;

    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &bottom, &size);
        pthread_attr_destroy(&attributes);
    }
    thread->c_stack_bottom = (uintptr_t)bottom;
    thread->c_stack_floor =
        (uintptr_t)bottom + (size / 2 < C_STACK_RESERVE ? size / 2 : C_STACK_RESERVE);
    thread->c_stack_measured = true;
}

bool c_stack_measure(Thread *thread)
{
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);

    if (!thread->c_stack_measured) {
        find_c_stack(thread);
    }
    /* Below the bottom is a stack of the host's own making, of which nothing is known. */
    return here > thread->c_stack_floor || here < thread->c_stack_bottom;
}
