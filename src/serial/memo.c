/* The values that a writer has numbered, in a hash table with open addressing. */

#include "memo.h"

#include <stdlib.h>

enum { SMALLEST_CAPACITY = 64, PAGE_BITS = 12, ALIGNMENT_BITS = 4 };

/* Pages are scattered, but values within a page stay neighbours: those that were made together
 * are mostly written together, and then their entries are in the cache. */
static size_t hash(const void *value)
{
    uint64_t address = (uintptr_t)value;
    uint64_t page = (address >> PAGE_BITS) * UINT64_C(0x9E3779B97F4A7C15) >> 32;

    return (size_t)(page + (address >> ALIGNMENT_BITS));
}

/* The entry of `value`, or the free one where it belongs. */
static MemoEntry *locate(const Memo *memo, const void *value)
{
    size_t index = hash(value);

    for (size_t stride = 1;; index += stride++) {
        MemoEntry *entry = &memo->entries[index & (memo->capacity - 1)];

        if (entry->value == NULL || entry->value == value) {
            return entry;
        }
    }
}

static bool fits(size_t count, size_t capacity)
{
    return count <= capacity / 4 * 3;
}

bool memo_reserve(Memo *memo, size_t count)
{
    Memo larger = {.count = memo->count, .capacity = SMALLEST_CAPACITY};

    if (fits(count, memo->capacity)) {
        return true;
    }
    while (!fits(count, larger.capacity)) {
        larger.capacity *= 2;
    }
    larger.entries = calloc(larger.capacity, sizeof *larger.entries);
    if (larger.entries == NULL) {
        return false;
    }
    for (size_t i = 0; i < memo->capacity; i++) {
        if (memo->entries[i].value != NULL) {
            *locate(&larger, memo->entries[i].value) = memo->entries[i];
        }
    }
    free(memo->entries);
    *memo = larger;
    return true;
}

const MemoEntry *memo_find(const Memo *memo, const void *value)
{
    const MemoEntry *entry = memo->count > 0 ? locate(memo, value) : NULL;

    return entry != NULL && entry->value != NULL ? entry : NULL;
}

bool memo_add(Memo *memo, MemoEntry entry)
{
    if (!memo_reserve(memo, memo->count + 1)) {
        return false;
    }
    *locate(memo, entry.value) = entry;
    memo->count++;
    return true;
}

void memo_free(Memo *memo)
{
    free(memo->entries);
    *memo = (Memo){0};
}
