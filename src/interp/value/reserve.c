/* Memory that each thread holds back. It is hardly written, so it costs little but addresses. */

#include "reserve.h"

#include "value.h"

enum {
    RESERVE_SIZE = 8 << 20,
    /* A host can go on evaluating, and fail a few more times, before it has freed anything. */
    PART_SIZE = RESERVE_SIZE / 4,
    /* Memory that has been full comes free in pieces. */
    SMALLEST_BLOCK = 64 * 1024,
    SURPLUS_VALUES = 16 * 1024
};

typedef struct Block {
    struct Block *next;
    size_t size;
} Block;

static THREAD_LOCAL Block *blocks;
static THREAD_LOCAL size_t held;

/* Takes up to `wanted` bytes into a chain, and returns how many. */
static size_t take(Block **chain, size_t wanted)
{
    size_t taken = 0;

    for (size_t size = PART_SIZE; size >= SMALLEST_BLOCK && taken < wanted;) {
        Block *block = malloc(size);

        if (block) {
            *block = (Block){*chain, size};
            *chain = block;
            taken += size;
        } else {
            size /= 2;
        }
    }
    return taken;
}

/* Frees blocks of a chain until they make `wanted` bytes, and returns how many they made. */
static size_t give(Block **chain, size_t wanted)
{
    size_t given = 0;

    while (*chain && given < wanted) {
        Block *block = *chain;

        *chain = block->next;
        given += block->size;
        free(block);
    }
    return given;
}

bool reserve_spend(void)
{
    size_t given = give(&blocks, PART_SIZE);

    held -= given;
    return given > 0;
}

void reserve_free(void)
{
    held -= give(&blocks, held);
}

static bool pool_has_surplus(void)
{
    int count = 0;

    for (Tcl_Obj *value = pool_unused; value && count < SURPLUS_VALUES; count++) {
        value = value->internalRep.otherValuePtr;
    }
    return count == SURPLUS_VALUES;
}

bool reserve_fill(void)
{
    /* Held meanwhile, so that the script which cleans up still finds memory to run in. */
    Block *left_over = NULL;

    if (pool_has_surplus()) {
        pool_retire();
    }
    if (take(&left_over, PART_SIZE) >= PART_SIZE && held < RESERVE_SIZE) {
        held += take(&blocks, RESERVE_SIZE - held);
    }
    give(&left_over, SIZE_MAX);
    return held >= RESERVE_SIZE;
}
