/* Tcl_HashTable: the hash tables of the public API, with their several kinds of key. */

#include "chains.h"

static Tcl_HashEntry *allocate_with_key(const void *key, size_t size)
{
    Tcl_HashEntry *entry = memory_zeroed(sizeof *entry + size);

    memcpy((char *)entry + offsetof(Tcl_HashEntry, key), key, size);
    return entry;
}

static const void *key_bytes(const Tcl_HashEntry *entry)
{
    return (const char *)entry + offsetof(Tcl_HashEntry, key);
}

static unsigned hash_string(Tcl_HashTable *table, void *key)
{
    (void)table;
    return chains_hash((Span){key, (int)strlen(key)});
}

static int same_string(void *key, Tcl_HashEntry *entry)
{
    return strcmp(key, key_bytes(entry)) == 0;
}

static Tcl_HashEntry *allocate_string(Tcl_HashTable *table, void *key)
{
    (void)table;
    return allocate_with_key(key, strlen(key) + 1);
}

static unsigned hash_array(Tcl_HashTable *table, void *key)
{
    const unsigned *words = key;
    unsigned hash = 0;

    for (int i = 0; i < table->keyType; i++) {
        hash += words[i];
    }
    return hash;
}

static int same_array(void *key, Tcl_HashEntry *entry)
{
    return memcmp(key, key_bytes(entry), (size_t)entry->tablePtr->keyType * sizeof(int)) == 0;
}

static Tcl_HashEntry *allocate_array(Tcl_HashTable *table, void *key)
{
    return allocate_with_key(key, (size_t)table->keyType * sizeof(int));
}

static unsigned hash_value(Tcl_HashTable *table, void *key)
{
    (void)table;
    return chains_hash(text_span(key));
}

static int same_value(void *key, Tcl_HashEntry *entry)
{
    return text_equal(key, entry->key.objPtr);
}

static Tcl_HashEntry *allocate_value(Tcl_HashTable *table, void *key)
{
    (void)table;
    value_retain(key);
    return allocate_with_key(&key, sizeof key);
}

static void free_value(Tcl_HashEntry *entry)
{
    value_release(entry->key.objPtr);
    free(entry);
}

static const Tcl_HashKeyType word_keys = {.version = TCL_HASH_KEY_TYPE_VERSION};
static const Tcl_HashKeyType string_keys = {
    TCL_HASH_KEY_TYPE_VERSION, 0, hash_string, same_string, allocate_string, NULL};
static const Tcl_HashKeyType array_keys = {TCL_HASH_KEY_TYPE_VERSION,
                                           TCL_HASH_KEY_RANDOMIZE_HASH,
                                           hash_array,
                                           same_array,
                                           allocate_array,
                                           NULL};
static const Tcl_HashKeyType value_keys = {
    TCL_HASH_KEY_TYPE_VERSION, 0, hash_value, same_value, allocate_value, free_value};

void Tcl_InitCustomHashTable(Tcl_HashTable *table, int keyType, const Tcl_HashKeyType *type)
{
    *table = (Tcl_HashTable){
        .buckets = table->staticBuckets, .numBuckets = TCL_SMALL_HASH_TABLE, .keyType = keyType};
    if (keyType == TCL_STRING_KEYS) {
        table->typePtr = &string_keys;
    } else if (keyType > TCL_ONE_WORD_KEYS) {
        table->typePtr = &array_keys;
    } else {
        table->typePtr = keyType < 0 && type ? type : &word_keys;
    }
}

void Tcl_InitHashTable(Tcl_HashTable *table, int keyType)
{
    Tcl_InitCustomHashTable(table, keyType, NULL);
}

void Tcl_InitObjHashTable(Tcl_HashTable *table)
{
    Tcl_InitCustomHashTable(table, TCL_CUSTOM_PTR_KEYS, &value_keys);
}

static unsigned hash_of(Tcl_HashTable *table, const void *key)
{
    Tcl_HashKeyProc *hash = table->typePtr->hashKeyProc;

    return hash ? hash(table, (void *)key) : (unsigned)(uintptr_t)key;
}

static Tcl_HashEntry **bucket_of(const Tcl_HashTable *table, unsigned hash)
{
    unsigned count = (unsigned)table->numBuckets;

    /* The low bits of a pointer say little, so the high bits of a product take their place. */
    if (!table->typePtr->hashKeyProc || (table->typePtr->flags & TCL_HASH_KEY_RANDOMIZE_HASH)) {
        hash = hash * 1103515245U >> (30 - __builtin_ctz(count));
    }
    return &table->buckets[hash & (count - 1)];
}

static Tcl_HashEntry *find_entry(const Tcl_HashTable *table, const void *key, unsigned hash)
{
    Tcl_CompareHashKeysProc *same = table->typePtr->compareKeysProc;

    for (Tcl_HashEntry *entry = *bucket_of(table, hash); entry; entry = entry->nextPtr) {
        if (entry->hash == hash &&
            (same ? same((void *)key, entry) : key == entry->key.oneWordValue)) {
            return entry;
        }
    }
    return NULL;
}

Tcl_HashEntry *Tcl_FindHashEntry(Tcl_HashTable *table, const void *key)
{
    return find_entry(table, key, hash_of(table, key));
}

static void link_entry(Tcl_HashTable *table, Tcl_HashEntry *entry)
{
    Tcl_HashEntry **bucket = bucket_of(table, entry->hash);

    entry->nextPtr = *bucket;
    *bucket = entry;
}

/* Without the memory for more buckets, the chains only grow longer. */
static void add_buckets(Tcl_HashTable *table)
{
    Tcl_HashEntry **old = table->buckets;
    int old_count = table->numBuckets;
    Tcl_HashEntry **buckets = memory_try_zeroed(CHAINS_GROWTH * (size_t)old_count * sizeof *old);

    if (!buckets) {
        return;
    }
    table->numBuckets *= CHAINS_GROWTH;
    table->buckets = buckets;
    for (int i = 0; i < old_count; i++) {
        while (old[i]) {
            Tcl_HashEntry *entry = old[i];

            old[i] = entry->nextPtr;
            link_entry(table, entry);
        }
    }
    if (old != table->staticBuckets) {
        free(old);
    }
}

Tcl_HashEntry *Tcl_CreateHashEntry(Tcl_HashTable *table, const void *key, int *isNew)
{
    Tcl_AllocHashEntryProc *allocate = table->typePtr->allocEntryProc;
    unsigned hash = hash_of(table, key);
    Tcl_HashEntry *entry = find_entry(table, key, hash);

    if (isNew) {
        *isNew = !entry;
    }
    if (entry) {
        return entry;
    }
    entry = allocate ? allocate(table, (void *)key) : allocate_with_key(&key, sizeof key);
    entry->tablePtr = table;
    entry->hash = hash;
    link_entry(table, entry);
    if (++table->numEntries / CHAINS_LOAD >= table->numBuckets) {
        add_buckets(table);
    }
    return entry;
}

void Tcl_DeleteHashEntry(Tcl_HashEntry *entry)
{
    Tcl_HashTable *table = entry->tablePtr;
    Tcl_HashEntry **link = bucket_of(table, entry->hash);

    while (*link != entry) {
        link = &(*link)->nextPtr;
    }
    *link = entry->nextPtr;
    table->numEntries--;
    if (table->typePtr->freeEntryProc) {
        table->typePtr->freeEntryProc(entry);
    } else {
        free(entry);
    }
}

void Tcl_DeleteHashTable(Tcl_HashTable *table)
{
    Tcl_HashSearch search;

    for (Tcl_HashEntry *entry = Tcl_FirstHashEntry(table, &search); entry;
         entry = Tcl_NextHashEntry(&search)) {
        Tcl_DeleteHashEntry(entry);
    }
    if (table->buckets != table->staticBuckets) {
        free(table->buckets);
    }
    Tcl_InitCustomHashTable(table, table->keyType, table->typePtr);
}

Tcl_HashEntry *Tcl_FirstHashEntry(Tcl_HashTable *table, Tcl_HashSearch *search)
{
    *search = (Tcl_HashSearch){.tablePtr = table};
    return Tcl_NextHashEntry(search);
}

Tcl_HashEntry *Tcl_NextHashEntry(Tcl_HashSearch *search)
{
    Tcl_HashEntry *entry = search->nextEntryPtr;

    while (!entry && search->nextIndex < search->tablePtr->numBuckets) {
        entry = search->tablePtr->buckets[search->nextIndex++];
    }
    search->nextEntryPtr = entry ? entry->nextPtr : NULL;
    return entry;
}

char *Tcl_HashStats(Tcl_HashTable *table)
{
    ChainTally tally = {0};

    for (int i = 0; i < table->numBuckets; i++) {
        int length = 0;

        for (const Tcl_HashEntry *entry = table->buckets[i]; entry; entry = entry->nextPtr) {
            length++;
        }
        chains_tally(&tally, length);
    }
    return chains_describe(&tally);
}
