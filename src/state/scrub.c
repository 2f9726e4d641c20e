/* Removes known texts from values, wherever in them they stand. */

#include "scrub.h"

#include <stdlib.h>

#include "contents.h"
#include "objects.h"

void scrub_init(Scrubber *scrubber)
{
    *scrubber = (Scrubber){0};
    Tcl_InitHashTable(&scrubber->results, TCL_ONE_WORD_KEYS);
}

void scrub_free(Scrubber *scrubber)
{
    Tcl_HashSearch search;

    for (Tcl_HashEntry *entry = Tcl_FirstHashEntry(&scrubber->results, &search); entry != NULL;
         entry = Tcl_NextHashEntry(&search)) {
        object_drop(Tcl_GetHashValue(entry));
    }
    Tcl_DeleteHashTable(&scrubber->results);
    for (size_t i = 0; i < scrubber->count; i++) {
        object_drop(scrubber->texts[i]);
    }
    free(scrubber->texts);
}

void scrub_add(Scrubber *scrubber, Tcl_Obj *text)
{
    text = contents_hold_text(text);
    scrubber->texts =
        state_grow(scrubber->texts, scrubber->count, &scrubber->capacity, sizeof text);
    scrubber->texts[scrubber->count++] = text;
    scrubber->begins_with[(unsigned char)text->bytes[0]] = true;
    scrubber->sorted = false;
}

void scrub_replace(Scrubber *scrubber, Tcl_Obj *value, Tcl_Obj *result)
{
    int is_new;
    Tcl_HashEntry *entry = Tcl_CreateHashEntry(&scrubber->results, (char *)value, &is_new);

    object_hold(result);
    object_drop(is_new ? NULL : Tcl_GetHashValue(entry));
    Tcl_SetHashValue(entry, result);
}

static Tcl_Obj *recall(Scrubber *scrubber, Tcl_Obj *value)
{
    Tcl_HashEntry *entry = Tcl_FindHashEntry(&scrubber->results, (char *)value);

    return entry != NULL ? Tcl_GetHashValue(entry) : NULL;
}

/* ---- Text ---- */

static int compare_texts(const void *first, const void *second)
{
    return state_compare_names(*(Tcl_Obj *const *)first, *(Tcl_Obj *const *)second);
}

static size_t shared_size(const Tcl_Obj *known, const char *text, size_t size)
{
    size_t shared = 0;

    while (shared < size && shared < (size_t)known->length &&
           known->bytes[shared] == text[shared]) {
        shared++;
    }
    return shared;
}

/* The last known text that does not come after `text`, or NULL. */
static const Tcl_Obj *find_at_most(const Scrubber *scrubber, const char *text, size_t size)
{
    size_t low = 0;

    for (size_t high = scrubber->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const Tcl_Obj *known = scrubber->texts[middle];
        size_t shared = shared_size(known, text, size);

        if (shared == (size_t)known->length ||
            (shared < size && (unsigned char)known->bytes[shared] < (unsigned char)text[shared])) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? scrubber->texts[low - 1] : NULL;
}

/* The size of the longest known text that `text` begins with, or 0. */
static size_t match_size(const Scrubber *scrubber, const char *text, size_t size)
{
    const Tcl_Obj *known;

    if (!scrubber->begins_with[(unsigned char)*text]) {
        return 0;
    }
    while (size > 0 && (known = find_at_most(scrubber, text, size)) != NULL) {
        size = shared_size(known, text, size);
        if (size == (size_t)known->length) {
            return size;
        }
    }
    return 0;
}

/* Returns a new value, or NULL if there is nothing to remove. */
static Tcl_Obj *scrub_text(const Scrubber *scrubber, const char *text, size_t size)
{
    Tcl_Obj *result = NULL;
    size_t copied = 0;

    for (size_t at = 0; at < size;) {
        size_t matched = match_size(scrubber, text + at, size - at);

        if (matched == 0) {
            at++;
            continue;
        }
        result = result != NULL ? result : Tcl_NewObj();
        Tcl_AppendToObj(result, text + copied, (Tcl_Size)(at - copied));
        Tcl_AppendToObj(result, SCRUB_MARK, -1);
        copied = at += matched;
    }
    if (result != NULL) {
        Tcl_AppendToObj(result, text + copied, (Tcl_Size)(size - copied));
    }
    return result;
}

static Tcl_Obj *scrub_string_of(const Scrubber *scrubber, Tcl_Obj *value)
{
    Tcl_Obj *text;
    Tcl_Obj *result;

    if (scrubber->count == 0 || contents_is_bare(value)) {
        return NULL;
    }
    text = contents_hold_text(value);
    result = scrub_text(scrubber, text->bytes, (size_t)text->length);
    object_drop(text);
    return result;
}

/* ---- Lists and dicts ---- */

typedef struct {
    Tcl_Obj *value;
    Contents contents;
    size_t next;
} Visit;

/* Returns a new value if one of the items, which have all been looked at, has changed. */
static Tcl_Obj *rebuild(Scrubber *scrubber, const Visit *visit)
{
    Tcl_Obj *list = NULL;
    Tcl_Size size;

    for (size_t i = 0; i < visit->contents.count; i++) {
        Tcl_Obj *item = recall(scrubber, visit->contents.items[i]);

        if (item != NULL && item != visit->contents.items[i]) {
            if (list == NULL) {
                list = Tcl_NewListObj((Tcl_Size)visit->contents.count, visit->contents.items);
            }
            Tcl_ListObjReplace(NULL, list, (Tcl_Size)i, 1, 1, &item);
        }
    }
    if (list != NULL && engine_value_kind(visit->value) == ENGINE_DICT) {
        Tcl_DictObjSize(NULL, list, &size);
    }
    return list;
}

static void finish_visit(Scrubber *scrubber, Visit *visit)
{
    Tcl_Obj *result = rebuild(scrubber, visit);

    if (result == NULL) {
        result = scrub_string_of(scrubber, visit->value);
    }
    /* Most values are unchanged and held once; no entry is needed to say so. */
    if (result != NULL || Tcl_IsShared(visit->value)) {
        scrub_replace(scrubber, visit->value, result != NULL ? result : visit->value);
    }
    contents_close(&visit->contents);
}

Tcl_Obj *scrub_value(Scrubber *scrubber, Tcl_Obj *value)
{
    Visit *visits = NULL;
    size_t count = 0;
    size_t capacity = 0;
    Tcl_Obj *next = value;

    if (!scrubber->sorted && scrubber->count > 0) {
        qsort(scrubber->texts, scrubber->count, sizeof *scrubber->texts, compare_texts);
        scrubber->sorted = true;
    }
    do {
        if (recall(scrubber, next) == NULL) {
            visits = state_grow(visits, count, &capacity, sizeof *visits);
            visits[count++] = (Visit){next, contents_open(next), 0};
        }
        while (count > 0 && visits[count - 1].next == visits[count - 1].contents.count) {
            finish_visit(scrubber, &visits[--count]);
        }
        next = count > 0 ? visits[count - 1].contents.items[visits[count - 1].next++] : NULL;
    } while (next != NULL);
    free(visits);
    next = recall(scrubber, value);
    return next != NULL ? next : value;
}
