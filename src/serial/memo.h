/* The values that a writer has numbered, found by their address. */

#ifndef SERIAL_MEMO_H
#define SERIAL_MEMO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    const void *value;
    uint32_t number;
    uint32_t depth;
} MemoEntry;

/* Starts as {0}. */
typedef struct {
    MemoEntry *entries;
    size_t count, capacity;
} Memo;

/* NULL if `value` is not there. The entry lasts until the next addition. */
const MemoEntry *memo_find(const Memo *memo, const void *value);

/* Makes room for `count` values in all. Returns false if memory runs out. */
bool memo_reserve(Memo *memo, size_t count);

/* Adds a value that is not there yet. Returns false if memory runs out. */
bool memo_add(Memo *memo, MemoEntry entry);

void memo_free(Memo *memo);

#endif
