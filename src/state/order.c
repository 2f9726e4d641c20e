/* The canonical order of a state's parts, which makes equal states give equal bytes. */

#include <stdlib.h>

#include "objects.h"
#include "state.h"

/* Below this many items, or past this many equal bytes, comparing whole names is as quick. */
#define RADIX_MIN_COUNT 64
#define RADIX_MAX_OFFSET 256

/* Stands for an item, of any of the structs that begin with their name. */
typedef struct {
    uint64_t digits; /* eight bytes of the name */
    Tcl_Obj *const *item;
} SortKey;

static const char *name_bytes(Tcl_Obj *name)
{
    return name->bytes != NULL ? name->bytes : Tcl_GetString(name);
}

int state_compare_names(Tcl_Obj *first, Tcl_Obj *second)
{
    if (first == second) {
        return 0;
    }
    const char *first_bytes = name_bytes(first);
    const char *second_bytes = name_bytes(second);
    Tcl_Size shared = first->length < second->length ? first->length : second->length;
    int order = memcmp(first_bytes, second_bytes, (size_t)shared);

    return order != 0 ? order : (first->length > shared) - (second->length > shared);
}

int state_compare_fields(Tcl_Obj *const *first, Tcl_Obj *const *second, size_t count)
{
    int order = 0;

    for (size_t i = 0; order == 0 && i < count; i++) {
        if (first[i] == NULL || second[i] == NULL) {
            order = (first[i] != NULL) - (second[i] != NULL);
        } else {
            order = state_compare_names(first[i], second[i]);
        }
    }
    return order;
}

static int compare_items(const void *first, const void *second, void *key_count)
{
    return state_compare_fields(first, second, *(size_t *)key_count);
}

static int compare_keys(const void *first, const void *second, void *key_count)
{
    return compare_items(((const SortKey *)first)->item, ((const SortKey *)second)->item,
                         key_count);
}

static uint64_t digits_at(Tcl_Obj *name, size_t offset)
{
    const unsigned char *bytes = (const unsigned char *)name_bytes(name);
    uint64_t digits = 0;

    for (size_t i = offset; i < offset + 8; i++) {
        digits = digits << 8 | (i < (size_t)name->length ? bytes[i] : 0);
    }
    return digits;
}

static void sort_by_byte(const SortKey *keys, SortKey *sorted, size_t count, unsigned shift)
{
    size_t starts[257] = {0};

    for (size_t i = 0; i < count; i++) {
        starts[(keys[i].digits >> shift & 0xFF) + 1]++;
    }
    for (size_t byte = 1; byte < 256; byte++) {
        starts[byte] += starts[byte - 1];
    }
    for (size_t i = 0; i < count; i++) {
        sorted[starts[keys[i].digits >> shift & 0xFF]++] = keys[i];
    }
}

static void sort_by_digits(SortKey *keys, SortKey *spare, size_t count, size_t offset)
{
    uint64_t varying = 0;

    for (size_t i = 0; i < count; i++) {
        keys[i].digits = digits_at(*keys[i].item, offset);
        varying |= keys[i].digits ^ keys[0].digits;
    }
    for (unsigned shift = 0; shift < 64; shift += 8) {
        if ((varying >> shift & 0xFF) != 0) {
            sort_by_byte(keys, spare, count, shift);
            memcpy(keys, spare, count * sizeof *keys);
        }
    }
}

/* Sorts names that agree before `offset`. A comparison would miss the cache twice for each pair
 * of names; this reads each name once for every eight bytes that it shares with many others. */
static void sort_keys(SortKey *keys, SortKey *spare, size_t count, size_t offset, size_t key_count)
{
    if (count < RADIX_MIN_COUNT || offset > RADIX_MAX_OFFSET) {
        qsort_r(keys, count, sizeof *keys, compare_keys, &key_count);
        return;
    }
    sort_by_digits(keys, spare, count, offset);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && keys[end].digits == keys[start].digits) {
            end++;
        }
        if (end - start > 1) {
            sort_keys(keys + start, spare, end - start, offset + 8, key_count);
        }
    }
}

/* An array of structs that begin with `key_count` names. */
typedef struct {
    char *items;
    size_t count, item_size, key_count;
} Sortable;

static Tcl_Obj *const *item_at(const Sortable *array, size_t index)
{
    return (Tcl_Obj *const *)(void *)(array->items + index * array->item_size);
}

/* The first item that does not come after the one before it, or NULL. */
static Tcl_Obj *const *first_out_of_order(const Sortable *array)
{
    for (size_t i = 1; i < array->count; i++) {
        if (state_compare_fields(item_at(array, i - 1), item_at(array, i), array->key_count) >= 0) {
            return item_at(array, i);
        }
    }
    return NULL;
}

static void sort_items(const Sortable *array)
{
    size_t count = array->count, key_count = array->key_count;
    SortKey *keys = reallocarray(NULL, count, 2 * sizeof *keys + array->item_size);
    char *sorted;

    if (keys == NULL) {
        /* Slower, but it can do without more memory. */
        qsort_r(array->items, count, array->item_size, compare_items, &key_count);
        return;
    }
    sorted = (char *)(keys + 2 * count);
    for (size_t i = 0; i < count; i++) {
        keys[i].item = item_at(array, i);
    }
    sort_keys(keys, keys + count, count, 0, key_count);
    for (size_t i = 0; i < count; i++) {
        memcpy(sorted + i * array->item_size, keys[i].item, array->item_size);
    }
    memcpy(array->items, sorted, count * array->item_size);
    free(keys);
}

/* A name that occurs twice goes to *repeated, unless that is NULL because none can. */
static void put_in_order(Sortable array, Tcl_Obj **repeated)
{
    Tcl_Obj *const *item;

    if (first_out_of_order(&array) == NULL) {
        return;
    }
    sort_items(&array);
    if (repeated != NULL && (item = first_out_of_order(&array)) != NULL) {
        *repeated = *item;
    }
}

static void order_variables(Variables *variables, Tcl_Obj **repeated)
{
    put_in_order(
        (Sortable){(char *)variables->items, variables->count, sizeof *variables->items, 1},
        repeated);
    for (size_t i = 0; i < variables->count; i++) {
        TclSnap_Variable *array = &variables->items[i];

        put_in_order(
            (Sortable){(char *)array->elements, array->element_count, sizeof *array->elements, 1},
            repeated);
    }
}

/* The same thing can be found wanting in several places, such as a secret in each frame. */
static void merge_omissions(Records *omissions)
{
    Tcl_Obj **fields = omissions->fields;
    size_t kept = 0;

    for (size_t i = 0; i < omissions->count; i++) {
        if (kept > 0 && state_compare_fields(&fields[2 * kept - 2], &fields[2 * i], 2) == 0) {
            object_drop(fields[2 * i]);
            object_drop(fields[2 * i + 1]);
        } else {
            memmove(&fields[2 * kept++], &fields[2 * i], 2 * sizeof *fields);
        }
    }
    omissions->count = kept;
}

Tcl_Obj *state_finish(TclSnap_State state)
{
    StateBody *body = state->body;
    Tcl_Obj *name = NULL;
    Tcl_Obj **repeated = body->captured ? NULL : &name;

    order_variables(&body->variables, repeated);
    for (RecordKind kind = 0; kind < RECORD_KINDS; kind++) {
        const RecordSchema *schema = &record_schemas[kind];
        Records *records = &body->records[kind];

        put_in_order((Sortable){(char *)records->fields, records->count,
                                schema->field_count * sizeof(Tcl_Obj *), schema->key_count},
                     kind == RECORD_OMISSION ? NULL : repeated);
    }
    merge_omissions(&body->records[RECORD_OMISSION]);
    for (size_t i = 0; i < body->frame_count; i++) {
        order_variables(&body->frames[i].locals, repeated);
        body->frames[i].frame.local_count = body->frames[i].locals.count;
    }
    put_in_order((Sortable){(char *)body->children, body->child_count, sizeof *body->children, 1},
                 repeated);
    return name;
}
