/* What the interpreters of one thread share: a stack for their registers, and a supply of ids. */

#ifndef THREAD_H
#define THREAD_H

#include "value.h"

#include <stdatomic.h>

typedef struct StackChunk StackChunk;

/* See strain.c. The last two unwind every evaluation, and count as one alert. */
typedef enum Strain {
    STRAIN_NONE,
    STRAIN_RECOVERING, /* the reserve of memory is not whole */
    STRAIN_OVERFLOW,   /* a value was larger than any may be */
    STRAIN_SHORTAGE    /* memory ran out */
} Strain;

typedef struct Thread {
    char *stack_top;
    char *stack_start;
    char *stack_end;
    StackChunk *chunk;
    /* How many interpreters have an alert raised, so that a safe point reads one word. */
    atomic_int alerts;
    uint64_t last_id;
    /* An empty string for whoever needs one and will not change it. */
    Tcl_Obj *empty;
    /* Below this address the C stack may be nearly used up. */
    uintptr_t c_stack_floor;
    uintptr_t c_stack_bottom;
    bool c_stack_measured;
    Strain strain;
    /* The thread itself and its interpreters, which may outlive it. */
    int references;
    struct Compiler *compiler;
} Thread;

extern THREAD_LOCAL Thread *thread_current;

/* Makes thread_current, if this thread has none yet. */
Thread *thread_get(void);
void thread_release(Thread *thread);

static inline bool thread_is_unwinding(const Thread *thread)
{
    return thread->strain > STRAIN_RECOVERING;
}

/* Never 0, and never the same twice. */
static inline uint64_t thread_new_id(Thread *thread)
{
    return ++thread->last_id;
}

void *stack_push_chunk(Thread *thread, size_t size);
void stack_pop_chunk(Thread *thread);

/* Scratch memory, given back in reverse order. Blocks never move. */
static inline void *stack_push(Thread *thread, size_t size)
{
    char *block = thread->stack_top;

    size = (size + 16) & ~(size_t)15;
    if (UNLIKELY((size_t)(thread->stack_end - block) < size)) {
        return stack_push_chunk(thread, size);
    }
    thread->stack_top = block + size;
    return block;
}

static inline void stack_pop(Thread *thread, void *block)
{
    thread->stack_top = block;
    if (UNLIKELY(block == thread->stack_start)) {
        stack_pop_chunk(thread);
    }
}

/* Whether no script is running in this thread. */
bool stack_is_empty(const Thread *thread);

bool c_stack_measure(Thread *thread);

/* Whatever recurses in C as deep as a script tells it to asks this first. */
static inline bool c_stack_has_room(Thread *thread)
{
    return LIKELY((uintptr_t)__builtin_frame_address(0) > thread->c_stack_floor) ||
           c_stack_measure(thread);
}

#endif
