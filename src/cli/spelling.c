/* The string of a value, measured or begun without being built. */

#include "spelling.h"

#include <string.h>

#include "contents.h"

enum {
    NUMBER_SIZE = 20, /* a guess at the string of a number that has none */
    FRAMING_SIZE = 3, /* the braces around an element, and the space after it */
    LONGEST_QUOTED = 64 * 1024,
    MOST_UNWRAPPED = 1 << 20
};

/* Whether its string would have to be put together from those of its elements. */
static bool is_unwritten(Tcl_Obj *value)
{
    EngineKind kind = engine_value_kind(value);

    return value->bytes == NULL && (kind == ENGINE_LIST || kind == ENGINE_DICT);
}

static size_t leaf_size(Tcl_Obj *value)
{
    EngineKind kind = engine_value_kind(value);

    if (value->bytes == NULL && (kind == ENGINE_INTEGER || kind == ENGINE_DOUBLE)) {
        return NUMBER_SIZE;
    }
    return slice_of(value).size;
}

/* A list or dict whose elements are being added up. */
typedef struct {
    Tcl_Obj *value;
    Contents contents;
    size_t next;
    uint64_t size_before;
} Opened;

typedef struct {
    Opened *stack;
    size_t depth, capacity;
    Tcl_HashTable sizes; /* of the shared lists and dicts that are done */
    uint64_t size;
} Measuring;

static void measure_enter(Measuring *walk, Tcl_Obj *value)
{
    Tcl_HashEntry *known;

    walk->size += FRAMING_SIZE;
    if (!is_unwritten(value)) {
        walk->size += leaf_size(value);
    } else if ((known = Tcl_FindHashEntry(&walk->sizes, (char *)value)) != NULL) {
        walk->size += (uintptr_t)Tcl_GetHashValue(known);
    } else {
        if (walk->depth == walk->capacity) {
            walk->capacity = 2 * walk->capacity + 16;
            walk->stack = (Opened *)Tcl_Realloc((char *)walk->stack,
                                                (unsigned)(walk->capacity * sizeof(Opened)));
        }
        walk->stack[walk->depth++] = (Opened){value, contents_open(value), 0, walk->size};
    }
}

static void measure_leave(Measuring *walk)
{
    Opened *done = &walk->stack[--walk->depth];
    int unused;

    if (Tcl_IsShared(done->value)) {
        Tcl_SetHashValue(Tcl_CreateHashEntry(&walk->sizes, (char *)done->value, &unused),
                         (void *)(uintptr_t)(walk->size - done->size_before));
    }
    contents_close(&done->contents);
}

bool spelling_fits(Tcl_Obj *value, uint64_t budget)
{
    Measuring walk = {0};

    if (!is_unwritten(value)) {
        return true;
    }
    Tcl_InitHashTable(&walk.sizes, TCL_ONE_WORD_KEYS);
    measure_enter(&walk, value);
    while (walk.depth > 0) {
        Opened *top = &walk.stack[walk.depth - 1];

        if (top->next < top->contents.count && walk.size <= budget) {
            measure_enter(&walk, top->contents.items[top->next++]);
        } else {
            measure_leave(&walk);
        }
    }
    Tcl_DeleteHashTable(&walk.sizes);
    Tcl_Free((char *)walk.stack);
    return walk.size <= budget;
}

typedef struct {
    Tcl_DString *out;
    int wanted;
    size_t unwrapped; /* lists of one element, which take time and may add nothing to `out` */
} Beginning;

/* This and the functions below return false when there is enough. */
static bool has_room(const Beginning *beginning)
{
    return Tcl_DStringLength(beginning->out) < beginning->wanted;
}

static bool append_text(Beginning *beginning, Slice text)
{
    size_t wanted = (size_t)beginning->wanted;

    Tcl_DStringAppend(beginning->out, text.text, (int)(text.size < wanted ? text.size : wanted));
    return has_room(beginning);
}

static bool append_braces(Beginning *beginning, size_t count, void (*append)(Tcl_DString *))
{
    for (; count > 0 && has_room(beginning); count--) {
        append(beginning->out);
    }
    return has_room(beginning);
}

/* Goes down through lists of one element. Returns how many there were. */
static size_t unwrap(Beginning *beginning, Tcl_Obj **value)
{
    size_t before = beginning->unwrapped;
    Tcl_Size count;

    while (is_unwritten(*value) && engine_value_kind(*value) == ENGINE_LIST &&
           Tcl_ListObjLength(NULL, *value, &count) == TCL_OK && count == 1 &&
           ++beginning->unwrapped < MOST_UNWRAPPED) {
        Tcl_ListObjIndex(NULL, *value, 0, value);
    }
    return beginning->unwrapped - before;
}

/* A word that needs no quoting is its own list, however often it is wrapped in one. */
static bool is_bare(Slice word)
{
    Tcl_DString quoted;
    bool bare;

    if (word.size > LONGEST_QUOTED) {
        return strpbrk(word.text, " \t\n\r{}[]$;\"\\") == NULL;
    }
    Tcl_DStringInit(&quoted);
    bare = slice_is(word, Tcl_DStringAppendElement(&quoted, word.text));
    Tcl_DStringFree(&quoted);
    return bare;
}

/* One that is too long to quote is taken to fit in braces. */
static bool append_word(Beginning *beginning, Slice word)
{
    if (word.size <= LONGEST_QUOTED) {
        Tcl_DStringAppendElement(beginning->out, word.text);
        return has_room(beginning);
    }
    Tcl_DStringStartSublist(beginning->out);
    if (is_bare(word)) {
        Tcl_DStringSetLength(beginning->out, Tcl_DStringLength(beginning->out) - 1);
    }
    return append_text(beginning, word);
}

static bool append_items(Beginning *beginning, Tcl_Obj *list);

/* Each level of this recursion writes a brace, so it goes no deeper than what is wanted. */
static bool append_element(Beginning *beginning, Tcl_Obj *value)
{
    size_t braces = unwrap(beginning, &value);
    bool nested = is_unwritten(value);

    if (beginning->unwrapped >= MOST_UNWRAPPED) {
        Tcl_DStringAppendElement(beginning->out, "...");
        return false;
    }
    if (nested) {
        braces++;
    } else if (braces > 0 && is_bare(slice_of(value))) {
        braces = 0;
    }
    return append_braces(beginning, braces, Tcl_DStringStartSublist) &&
           (nested ? append_items(beginning, value) : append_word(beginning, slice_of(value))) &&
           append_braces(beginning, braces, Tcl_DStringEndSublist);
}

static bool append_items(Beginning *beginning, Tcl_Obj *list)
{
    Contents contents = contents_open(list);
    bool more = true;

    for (size_t i = 0; more && i < contents.count; i++) {
        more = append_element(beginning, contents.items[i]);
    }
    contents_close(&contents);
    return more;
}

bool spelling_begin(Tcl_DString *out, Tcl_Obj *value, int wanted)
{
    Beginning beginning = {out, wanted, 0};

    return is_unwritten(value) ? append_items(&beginning, value)
                               : append_text(&beginning, slice_of(value));
}

bool spelling_begin_word(Tcl_DString *out, Tcl_Obj *value, int wanted)
{
    return append_element(&(Beginning){out, wanted, 0}, value);
}
