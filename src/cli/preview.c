/* Printing values whose strings may be too large to build. */

#include "preview.h"

#include <string.h>

#include "contents.h"
#include "objects.h"

enum {
    NUMBER_SIZE = 20, /* a guess at the string of a number that has none */
    FRAMING_SIZE = 3, /* the braces around an element, and the space after it */
    SMALL_SIZE = 64 * 1024,
    BEGINNING_SIZE = 200,
    MOST_BYTES_A_COLUMN = 4
};

#define DEFAULT_BUDGET (UINT64_C(256) << 20)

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

bool preview_fits(Tcl_Obj *value, uint64_t budget)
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

static bool is_small(Tcl_Obj *value)
{
    return preview_fits(value, SMALL_SIZE) && slice_of(value).size <= SMALL_SIZE;
}

/* Appends small elements until there are `wanted` bytes. Returns a large one that it met first. */
static Tcl_Obj *append_small_elements(Tcl_DString *out, Tcl_Obj *list, int wanted)
{
    Contents contents = contents_open(list);
    Tcl_Obj *large = NULL;

    for (size_t i = 0; i < contents.count && Tcl_DStringLength(out) < wanted && !large; i++) {
        if (is_small(contents.items[i])) {
            Tcl_DStringAppendElement(out, Tcl_GetString(contents.items[i]));
        } else {
            large = contents.items[i];
            Tcl_DStringStartSublist(out);
        }
    }
    contents_close(&contents);
    return large;
}

/* A large element fills what is wanted by itself, so the walk never has to come back up. */
static void append_beginning(Tcl_DString *out, Tcl_Obj *value, int wanted)
{
    while (value != NULL && is_unwritten(value)) {
        value = append_small_elements(out, value, wanted);
    }
    if (value != NULL) {
        Slice text = slice_of(value);

        Tcl_DStringAppend(out, text.text, text.size < (size_t)wanted ? (int)text.size : wanted);
    }
}

static Phrase describe_size(Tcl_Obj *value)
{
    Tcl_Size count;

    switch (engine_value_kind(value)) {
    case ENGINE_LIST:
        Tcl_ListObjLength(NULL, value, &count);
        return phrase_count((uint64_t)count, "element");
    case ENGINE_DICT:
        Tcl_DictObjSize(NULL, value, &count);
        return phrase_count((uint64_t)count, "key");
    case ENGINE_BYTES:
        Tcl_GetByteArrayFromObj(value, &count);
        return phrase_count((uint64_t)count, "byte");
    default:
        count = Tcl_NumUtfChars(Tcl_GetString(value), (Tcl_Size)slice_of(value).size);
        return phrase_count((uint64_t)count, "character");
    }
}

static void print_cut(Tcl_Obj *value, int columns)
{
    enum { LEAST_SHOWN = 8 };
    Phrase size = describe_size(value);
    int shown = columns - (int)strlen(size.text) - (int)strlen(" ()");
    Tcl_DString beginning;

    shown = shown < LEAST_SHOWN ? LEAST_SHOWN : shown;
    Tcl_DStringInit(&beginning);
    append_beginning(&beginning, value, MOST_BYTES_A_COLUMN * (shown + 1));
    screen_text(STYLE_PLAIN, slice_of_string(Tcl_DStringValue(&beginning)), shown);
    screen_say(STYLE_FAINT, " (%s)", size.text);
    Tcl_DStringFree(&beginning);
}

void preview_print(Tcl_Obj *value, int columns)
{
    if (is_small(value)) {
        Slice text = slice_of(value);
        /* Without quotes, nobody could see these. */
        const char *quote =
            text.size == 0 || text.text[0] == ' ' || text.text[text.size - 1] == ' ' ? "\"" : "";

        if (screen_measure(text, columns) + 2 * (int)strlen(quote) <= columns) {
            screen_text(STYLE_FAINT, slice_of_string(quote), 1);
            screen_text(STYLE_PLAIN, text, columns);
            screen_text(STYLE_FAINT, slice_of_string(quote), 1);
            return;
        }
    }
    print_cut(value, columns);
}

/* Initialises `out` with enough of the word to fill more than `columns`. */
static Slice begin_word(Tcl_DString *out, Tcl_Obj *value, int columns)
{
    Tcl_Obj *alone = object_hold(Tcl_NewListObj(1, &value));

    Tcl_DStringInit(out);
    append_beginning(out, alone, MOST_BYTES_A_COLUMN * (columns + 1));
    object_drop(alone);
    return slice_of_string(Tcl_DStringValue(out));
}

void preview_print_word(Style style, Tcl_Obj *value, int columns)
{
    Tcl_DString beginning;

    screen_text(style, begin_word(&beginning, value, columns), columns);
    Tcl_DStringFree(&beginning);
}

int preview_measure_word(Tcl_Obj *value, int limit)
{
    Tcl_DString beginning;
    int width = screen_measure(begin_word(&beginning, value, limit), limit);

    Tcl_DStringFree(&beginning);
    return width;
}

uint64_t preview_budget(const Invocation *call)
{
    /* No string of Tcl's is longer than INT_MAX, and the measure leaves out backslashes. */
    const uint64_t most = INT_MAX / 2;
    uint64_t asked = call->config.max_size;

    return asked <= DEFAULT_BUDGET ? DEFAULT_BUDGET : asked < most ? asked : most;
}

Tcl_Obj *preview_whole(Tcl_Obj *value, uint64_t budget)
{
    Tcl_DString beginning;

    if (!preview_fits(value, budget)) {
        cli_complain("a value of more than %s was cut", phrase_size(budget).text);
        Tcl_DStringInit(&beginning);
        append_beginning(&beginning, value, BEGINNING_SIZE);
        value = Tcl_ObjPrintf("%.*s... (%s, too large to print)", BEGINNING_SIZE,
                              Tcl_DStringValue(&beginning), describe_size(value).text);
        Tcl_DStringFree(&beginning);
    }
    Tcl_IncrRefCount(value);
    return value;
}

void preview_print_whole(Tcl_Obj *value, uint64_t budget)
{
    Tcl_Obj *whole = preview_whole(value, budget);

    screen_block(stdout, slice_of(whole));
    screen_end_line();
    Tcl_DecrRefCount(whole);
}
