/* Tcl_Preserve, Tcl_Release and Tcl_EventuallyFree: counts of holders, found by address. */

#include "preserve.h"

#include "interp.h"

#include <pthread.h>
#include <stdlib.h>

enum { SHARD_BITS = 4, INLINE_HOLDS = 8 };

typedef struct Hold {
    const void *block;
    Tcl_FreeProc *free_proc;
    /* 0 marks a free entry. */
    unsigned count;
    bool doomed;
} Hold;

/* An open-addressed table. There are several so that threads seldom wait for one another. */
typedef struct Shard {
    _Alignas(64) pthread_mutex_t lock;
    Hold *holds;
    size_t capacity;
    size_t used;
    Hold inline_holds[INLINE_HOLDS];
} Shard;

#define SHARD                             \
    {                                     \
        .lock = PTHREAD_MUTEX_INITIALIZER \
    }
static Shard shards[1 << SHARD_BITS] = {SHARD, SHARD, SHARD, SHARD, SHARD, SHARD, SHARD, SHARD,
                                        SHARD, SHARD, SHARD, SHARD, SHARD, SHARD, SHARD, SHARD};

static uint64_t hash_address(const void *block)
{
    return (uint64_t)(uintptr_t)block * UINT64_C(0x9E3779B97F4A7C15);
}

static size_t home_of(const Shard *shard, const void *block)
{
    return (size_t)(hash_address(block) >> 28) & (shard->capacity - 1);
}

static Shard *lock_shard(const void *block)
{
    Shard *shard = &shards[hash_address(block) >> (64 - SHARD_BITS)];

    pthread_mutex_lock(&shard->lock);
    if (!shard->holds) {
        shard->holds = shard->inline_holds;
        shard->capacity = INLINE_HOLDS;
    }
    return shard;
}

/* The entry of `block`, or the free one where it would go. */
static Hold *find_hold(const Shard *shard, const void *block)
{
    size_t index = home_of(shard, block);

    while (shard->holds[index].count && shard->holds[index].block != block) {
        index = (index + 1) & (shard->capacity - 1);
    }
    return &shard->holds[index];
}

static void grow(Shard *shard)
{
    Hold *old = shard->holds;
    size_t old_capacity = shard->capacity;

    shard->capacity *= 2;
    shard->holds = memory_zeroed(shard->capacity * sizeof *old);
    for (size_t index = 0; index < old_capacity; index++) {
        if (old[index].count) {
            *find_hold(shard, old[index].block) = old[index];
            old[index].count = 0;
        }
    }
    if (old != shard->inline_holds) {
        free(old);
    }
}

/* Later entries move back into the gap, so that no search stops short of them. */
static void remove_hold(Shard *shard, Hold *hold)
{
    size_t mask = shard->capacity - 1;
    size_t gap = (size_t)(hold - shard->holds);

    for (size_t next = (gap + 1) & mask; shard->holds[next].count; next = (next + 1) & mask) {
        size_t distance = (next - home_of(shard, shard->holds[next].block)) & mask;

        if (distance >= ((next - gap) & mask)) {
            shard->holds[gap] = shard->holds[next];
            gap = next;
        }
    }
    shard->holds[gap].count = 0;
    if (--shard->used == 0 && shard->holds != shard->inline_holds) {
        free(shard->holds);
        shard->holds = NULL;
    }
}

static void dispose(void *block, Tcl_FreeProc *free_proc)
{
    if (free_proc == TCL_DYNAMIC) {
        free(block);
    } else if (free_proc != TCL_STATIC && free_proc != TCL_VOLATILE) {
        free_proc(block);
    }
}

void Tcl_Preserve(ClientData block)
{
    Shard *shard = lock_shard(block);
    Hold *hold = find_hold(shard, block);

    if (hold->count) {
        hold->count++;
    } else {
        *hold = (Hold){.block = block, .count = 1};
        if (++shard->used * 2 > shard->capacity) {
            grow(shard);
        }
    }
    pthread_mutex_unlock(&shard->lock);
}

void Tcl_Release(ClientData block)
{
    Shard *shard = lock_shard(block);
    Hold *hold = find_hold(shard, block);
    Hold before = *hold;

    if (before.count == 1) {
        remove_hold(shard, hold);
    } else if (before.count > 1) {
        hold->count--;
    }
    pthread_mutex_unlock(&shard->lock);

    if (before.count == 0) {
        misuse_report("Tcl_Release refused: %p was not preserved", block);
    } else if (before.count == 1 && before.doomed) {
        dispose(block, before.free_proc);
    }
}

void Tcl_EventuallyFree(ClientData block, Tcl_FreeProc *freeProc)
{
    Shard *shard = lock_shard(block);
    Hold *hold = find_hold(shard, block);
    Hold before = *hold;

    if (before.count && !before.doomed) {
        hold->doomed = true;
        hold->free_proc = freeProc;
    }
    pthread_mutex_unlock(&shard->lock);

    if (before.count == 0) {
        dispose(block, freeProc);
    } else if (before.doomed) {
        misuse_report("Tcl_EventuallyFree refused: it was already called for %p", block);
    }
}

bool preserve_is_held(const void *block)
{
    Shard *shard = lock_shard(block);
    bool held = find_hold(shard, block)->count > 0;

    pthread_mutex_unlock(&shard->lock);
    return held;
}
