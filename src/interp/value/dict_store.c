/* The entries of a dict, in order, and an open-addressed index into them. */

#include "dict_store.h"

#include "text.h"

enum { LARGEST_UNINDEXED = 8, LARGEST_CAPACITY = 1 << 29, MOST_DIGITS = 18 };

struct DictSlot {
    uint32_t hash;
    /* One more than the position of the entry; 0 in an empty slot. */
    int entry;
};

static uint64_t mix(uint64_t bits)
{
    bits *= 0x9E3779B97F4A7C15U;
    return bits ^ bits >> 32;
}

/* Runs of eight integers stay together, so that counting through keys seldom misses the cache. */
static uint32_t hash_integer(uint64_t integer)
{
    return (uint32_t)(mix(integer >> 3) << 3 | (integer & 7));
}

static uint32_t hash_text(Span text)
{
    uint64_t hash = (uint64_t)text.length;
    uint64_t word = 0;
    int at = 0;

    for (; text.length - at >= 8; at += 8) {
        memcpy(&word, text.start + at, sizeof word);
        hash = mix(hash ^ word);
    }
    for (word = 0; at < text.length; at++) {
        word = word << 8 | (unsigned char)text.start[at];
    }
    return (uint32_t)mix(mix(hash ^ word));
}

/* Digits hash as the number that they spell, so an integer needs no string to be a key. */
static uint32_t hash_key(Tcl_Obj *key)
{
    char digits[TCL_INTEGER_SPACE];
    uint64_t integer = 0;
    Span text;

    if (text_is_bare_integer(key) && (uint64_t)key->internalRep.wideValue < 1000000000000000000U) {
        return hash_integer((uint64_t)key->internalRep.wideValue);
    }
    text = text_peek(key, digits);
    for (int i = 0; i < text.length; i++) {
        if (text.start[i] < '0' || text.start[i] > '9' || i == MOST_DIGITS) {
            return hash_text(text);
        }
        integer = integer * 10 + (uint64_t)(text.start[i] - '0');
    }
    return hash_integer(integer);
}

static inline bool same_key(Tcl_Obj *one, Tcl_Obj *other)
{
    if (one == other) {
        return true;
    }
    if (LIKELY(one->bytes && other->bytes)) {
        return one->length == other->length && *one->bytes == *other->bytes &&
               memcmp(one->bytes, other->bytes, (size_t)one->length) == 0;
    }
    return text_equal(one, other);
}

static uint32_t slot_mask(const Dict *dict)
{
    return 2 * (uint32_t)dict->capacity - 1;
}

/* The slot of the key, or the empty one where it would go. */
static DictSlot *find_slot(const Dict *dict, Tcl_Obj *key, uint32_t hash)
{
    for (uint32_t at = hash;; at++) {
        DictSlot *slot = &dict->slots[at & slot_mask(dict)];

        if (!slot->entry ||
            (slot->hash == hash && same_key(dict->entries[slot->entry - 1].key, key))) {
            return slot;
        }
    }
}

/* The position of the key in a dict without an index, which has no holes either; or -1. */
static int find_in_order(const Dict *dict, Tcl_Obj *key)
{
    for (int at = 0; at < dict->used; at++) {
        if (same_key(dict->entries[at].key, key)) {
            return at;
        }
    }
    return -1;
}

Tcl_Obj *dict_find(const Dict *dict, Tcl_Obj *key)
{
    int at =
        dict->slots ? find_slot(dict, key, hash_key(key))->entry - 1 : find_in_order(dict, key);

    return at < 0 ? NULL : dict->entries[at].value;
}

static size_t store_size(int capacity)
{
    return sizeof(Dict) + (size_t)capacity * sizeof(DictEntry);
}

/* 0 if no dict may hold that many. */
static int capacity_for(int count)
{
    int capacity = 2 * LARGEST_UNINDEXED;

    if (count <= LARGEST_UNINDEXED) {
        return count;
    }
    if (count > LARGEST_CAPACITY) {
        return 0;
    }
    while (capacity < count) {
        capacity *= 2;
    }
    return capacity;
}

/* As realloc, with a new and empty index; the old index is the caller's to free. */
static Dict *resize(Dict *dict, int count)
{
    int capacity = capacity_for(count);
    bool indexed = capacity > LARGEST_UNINDEXED;
    DictSlot *slots = indexed ? memory_try_zeroed(2 * (size_t)capacity * sizeof *slots) : NULL;
    Dict *moved = NULL;

    if (capacity >= count && (slots || !indexed)) {
        moved = memory_try_resize(dict, store_size(capacity));
    }
    if (!moved) {
        free(slots);
        return NULL;
    }
    moved->capacity = capacity;
    moved->slots = slots;
    return moved;
}

Dict *store_create(int count)
{
    Dict *dict = resize(NULL, count);

    if (dict) {
        *dict = (Dict){.references = 1, .capacity = dict->capacity, .slots = dict->slots};
    }
    return dict;
}

Dict *store_copy(const Dict *dict)
{
    Dict *copy = store_create(dict->capacity);

    if (!copy) {
        return NULL;
    }
    copy->count = dict->count;
    copy->first = dict->first;
    copy->used = dict->used;
    memcpy(copy->entries, dict->entries, (size_t)dict->used * sizeof(DictEntry));
    if (copy->slots) {
        memcpy(copy->slots, dict->slots, 2 * (size_t)dict->capacity * sizeof(DictSlot));
    }
    for (int at = dict->first; at < dict->used; at++) {
        if (dict->entries[at].key) {
            value_retain(dict->entries[at].key);
            value_retain(dict->entries[at].value);
        }
    }
    return copy;
}

void store_release(Dict *dict)
{
    if (--dict->references > 0) {
        return;
    }
    for (int at = dict->first; at < dict->used; at++) {
        if (dict->entries[at].key) {
            value_release(dict->entries[at].key);
            value_release(dict->entries[at].value);
        }
    }
    free(dict->slots);
    free(dict);
}

/* The key is not in the index yet. */
static void add_slot(Dict *dict, DictSlot slot)
{
    uint32_t at = slot.hash;

    while (dict->slots[at & slot_mask(dict)].entry) {
        at++;
    }
    dict->slots[at & slot_mask(dict)] = slot;
}

static void close_holes(Dict *dict)
{
    int kept = 0;

    for (int at = dict->first; at < dict->used; at++) {
        if (dict->entries[at].key) {
            dict->entries[kept++] = dict->entries[at];
        }
    }
    dict->first = 0;
    dict->used = kept;
}

static void index_entries(Dict *dict)
{
    for (int at = 0; dict->slots && at < dict->used; at++) {
        add_slot(dict, (DictSlot){hash_key(dict->entries[at].key), at + 1});
    }
}

/* Closes the holes, and leaves room to grow. False, with the dict as large as it was, if there is
 * no memory for that. */
static bool rebuild(Dict **dict)
{
    Dict *store = *dict;
    int count = store->count;
    int room = count < 4 ? 4 : count < LARGEST_UNINDEXED ? LARGEST_UNINDEXED : count + count / 2;
    size_t old_size = store->slots ? (size_t)slot_mask(store) + 1 : 0;
    DictSlot *old = store->slots;
    /* While no entry moves, the old index saves hashing the keys again. */
    bool reusable = old && count == store->used;

    close_holes(store);
    store = resize(store, room);
    if (!store) {
        if (old && !reusable) {
            memset(old, 0, old_size * sizeof *old);
            index_entries(*dict);
        }
        return false;
    }
    for (size_t at = 0; reusable && store->slots && at < old_size; at++) {
        if (old[at].entry) {
            add_slot(store, old[at]);
        }
    }
    if (!reusable) {
        index_entries(store);
    }
    free(old);
    *dict = store;
    return true;
}

Tcl_Obj **store_place(Dict **dict, Tcl_Obj *key)
{
    Dict *store = *dict;
    uint32_t hash = store->slots ? hash_key(key) : 0;
    DictSlot *slot = store->slots ? find_slot(store, key, hash) : NULL;
    int at = slot ? slot->entry - 1 : find_in_order(store, key);

    if (at >= 0) {
        return &store->entries[at].value;
    }
    if (store->used == store->capacity) {
        /* A loop that does not stop at the first failure must not pay for a try at each key. */
        bool hopeless = memory_is_short && store->count >= MEMORY_FEW_ITEMS;

        return !hopeless && rebuild(dict) ? store_place(dict, key) : NULL;
    }
    at = store->used++;
    store->count++;
    store->entries[at] = (DictEntry){value_retain(key), NULL};
    if (slot) {
        *slot = (DictSlot){hash, at + 1};
    }
    return &store->entries[at].value;
}

/* Moves later slots back into the gap, so that every search still reaches its key. */
static void vacate_slot(Dict *dict, const DictSlot *slot)
{
    uint32_t mask = slot_mask(dict);
    uint32_t gap = (uint32_t)(slot - dict->slots);

    for (uint32_t at = (gap + 1) & mask; dict->slots[at].entry; at = (at + 1) & mask) {
        if (((at - dict->slots[at].hash) & mask) >= ((at - gap) & mask)) {
            dict->slots[gap] = dict->slots[at];
            gap = at;
        }
    }
    dict->slots[gap].entry = 0;
}

void store_remove(Dict **dict, Tcl_Obj *key)
{
    Dict *store = *dict;
    DictSlot *slot = store->slots ? find_slot(store, key, hash_key(key)) : NULL;
    int at = slot ? slot->entry - 1 : find_in_order(store, key);
    DictEntry removed;

    if (at < 0) {
        return;
    }
    removed = store->entries[at];
    store->entries[at] = (DictEntry){NULL, NULL};
    store->count--;
    if (!slot) {
        close_holes(store);
    } else if (store->count < store->capacity / 8) {
        rebuild(dict);
    } else {
        vacate_slot(store, slot);
        while (!store->entries[store->first].key) {
            store->first++;
        }
    }
    value_release(removed.key);
    value_release(removed.value);
}
