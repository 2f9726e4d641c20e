/* The strings of lists and dicts.
 *
 * A nested collection that has no string is written straight into the outer one, and is given none
 * of its own: those would take memory by the square of the depth. That is possible because the text
 * of a list always survives braces, and needs them unless it is one unquoted element. */

#include "render.h"

#include "quote.h"

enum {
    /* Once a string is this long, it is worth finding out whether it can be finished at all. */
    SUSPICIOUS_LENGTH = 1 << 22,
    SHALLOW = 16
};

/* A collection that is being walked. */
typedef struct Level {
    Tcl_Obj *collection;
    int next;
    /* For writing, the braces to close after it. For measuring, the length before it. */
    size_t mark;
} Level;

typedef struct Walk {
    Level *levels;
    int depth;
    int capacity;
    Level shallow[SHALLOW];
} Walk;

typedef struct Writer {
    Tcl_Obj *root;
    char *bytes;
    size_t length;
    size_t capacity;
    char small[256];
} Writer;

static bool is_unwritten_collection(const Tcl_Obj *value)
{
    return !value->bytes && (value->typePtr == &list_type || value->typePtr == &dict_type);
}

static void walk_begin(Walk *walk, Tcl_Obj *root)
{
    walk->levels = walk->shallow;
    walk->capacity = SHALLOW;
    walk->depth = 1;
    walk->levels[0] = (Level){root, 0, 0};
}

static void walk_enter(Walk *walk, Tcl_Obj *collection, size_t mark)
{
    if (walk->depth == SHALLOW && walk->levels == walk->shallow) {
        walk->levels =
            memcpy(memory_allocate(sizeof walk->shallow), walk->shallow, sizeof walk->shallow);
    }
    walk->levels = memory_grow(walk->levels, walk->depth, &walk->capacity, sizeof(Level));
    walk->levels[walk->depth++] = (Level){collection, 0, mark};
}

static void walk_end(Walk *walk)
{
    if (walk->levels != walk->shallow) {
        free(walk->levels);
    }
}

/* The next item of a list, or the next key or value of a dict. NULL after the last. */
static Tcl_Obj *next_item(Level *level)
{
    const Dict *dict;

    if (level->collection->typePtr == &list_type) {
        const List *list = list_inside(level->collection);

        return level->next < list->count ? list->items[level->next++] : NULL;
    }
    dict = dict_of(NULL, level->collection);
    while (level->next / 2 < dict->used) {
        const DictEntry *entry = &dict->entries[level->next / 2];
        Tcl_Obj *item = level->next++ % 2 == 0 ? entry->key : entry->value;

        if (item) {
            return item;
        }
    }
    return NULL;
}

/* Whether the items and the spaces between them are already too much. A collection that is held
 * many times is measured once. */
static bool is_hopeless(Tcl_Obj *root)
{
    Tcl_HashTable measured;
    size_t length = 0;
    Walk walk;
    int is_new;

    Tcl_InitHashTable(&measured, TCL_ONE_WORD_KEYS);
    for (walk_begin(&walk, root); walk.depth > 0 && length <= STRING_LONGEST;) {
        Level *level = &walk.levels[walk.depth - 1];
        bool first = level->next == 0;
        Tcl_Obj *item = next_item(level);
        Tcl_HashEntry *known;

        if (!item) {
            if (length - level->mark > 1024) {
                known = Tcl_CreateHashEntry(&measured, level->collection->internalRep.otherValuePtr,
                                            &is_new);
                Tcl_SetHashValue(known, length - level->mark);
            }
            walk.depth--;
            continue;
        }
        length += !first;
        if (!is_unwritten_collection(item)) {
            length += item->bytes ? (size_t)item->length : 0;
        } else if ((known = Tcl_FindHashEntry(&measured, item->internalRep.otherValuePtr))) {
            length += (size_t)Tcl_GetHashValue(known);
        } else {
            walk_enter(&walk, item, length);
        }
    }
    walk_end(&walk);
    Tcl_DeleteHashTable(&measured);
    return length > STRING_LONGEST;
}

static bool writer_grow(Writer *writer, size_t needed)
{
    size_t capacity = needed + needed / 2;
    bool was_small = writer->bytes == writer->small;
    char *bytes;

    if (writer->length > STRING_LONGEST ||
        (writer->capacity < SUSPICIOUS_LENGTH && capacity >= SUSPICIOUS_LENGTH &&
         is_hopeless(writer->root))) {
        return false;
    }
    bytes = memory_try_resize(was_small ? NULL : writer->bytes, capacity);
    if (!bytes) {
        return false;
    }
    writer->bytes = was_small ? memcpy(bytes, writer->small, writer->length) : bytes;
    writer->capacity = capacity;
    return true;
}

/* Leaves room for a final zero byte as well. */
static inline bool writer_reserve(Writer *writer, size_t extra)
{
    return LIKELY(writer->length + extra < writer->capacity) ||
           writer_grow(writer, writer->length + extra + 1);
}

static inline bool write_repeated(Writer *writer, char byte, size_t count)
{
    if (!writer_reserve(writer, count)) {
        return false;
    }
    for (; count > 0; count--) {
        writer->bytes[writer->length++] = byte;
    }
    return true;
}

/* Writes an item that is the only one of `wrappers` nested lists. */
static bool write_leaf(Writer *writer, Tcl_Obj *item, bool first, size_t wrappers)
{
    Quoting quoting;
    Span span;

    if (text_is_bare_integer(item)) {
        if (!writer_reserve(writer, TCL_INTEGER_SPACE)) {
            return false;
        }
        writer->length += (size_t)text_peek(item, writer->bytes + writer->length).length;
        return true;
    }
    if (!value_try_string(item)) {
        return false;
    }
    span = text_span(item);
    first = first || wrappers > 0;
    quoting = quote_choose(span, first);
    wrappers = quoting == QUOTE_NONE ? 0 : wrappers;
    if (!write_repeated(writer, '{', wrappers) ||
        !writer_reserve(writer, quote_size(span, quoting))) {
        return false;
    }
    writer->length =
        (size_t)(quote_write(writer->bytes + writer->length, span, quoting, first) - writer->bytes);
    return write_repeated(writer, '}', wrappers);
}

/* Writes the next item of the innermost collection, or its end. */
static bool write_step(Writer *writer, Walk *walk)
{
    Level *level = &walk->levels[walk->depth - 1];
    bool first = level->next == 0;
    Tcl_Obj *item = next_item(level);
    size_t wrappers = 0;

    if (!item) {
        walk->depth--;
        return write_repeated(writer, '}', level->mark);
    }
    if (!first && !write_repeated(writer, ' ', 1)) {
        return false;
    }
    for (; !item->bytes && item->typePtr == &list_type && list_inside(item)->count == 1;
         wrappers++) {
        item = list_inside(item)->items[0];
    }
    if (!is_unwritten_collection(item)) {
        return write_leaf(writer, item, first, wrappers);
    }
    walk_enter(walk, item, wrappers + 1);
    return write_repeated(writer, '{', wrappers + 1);
}

static void hand_over(Writer *writer, Tcl_Obj *value)
{
    if (writer->bytes == writer->small) {
        value_set_string(value, writer->small, (int)writer->length);
    } else {
        writer->bytes[writer->length] = '\0';
        value->bytes = memory_resize(writer->bytes, writer->length + 1);
        value->length = (int)writer->length;
    }
    /* Another value that shares the items may have a string that was typed by hand. */
    if (value->typePtr == &list_type && list_inside(value)->references == 1) {
        list_inside(value)->canonical = true;
    }
}

bool render_collection(Tcl_Obj *value)
{
    bool written = true;
    Writer writer;
    Walk walk;

    writer.root = value;
    writer.bytes = writer.small;
    writer.length = 0;
    writer.capacity = sizeof writer.small;
    for (walk_begin(&walk, value); written && walk.depth > 0;) {
        written = write_step(&writer, &walk);
    }
    walk_end(&walk);
    if (written && writer.length <= STRING_LONGEST) {
        hand_over(&writer, value);
        return true;
    }
    if (writer.bytes != writer.small) {
        free(writer.bytes);
    }
    return false;
}
