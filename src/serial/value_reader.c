/* Turning tokens into Tcl values on a stack.
 *
 * A value is given either its string or its parts, never both, so no file can make the two
 * disagree. Nothing here builds the string of a list or dict, which could be of any size. */

#include "value_reader.h"

#include "utf8.h"
#include "objects.h"

/* The buffer for pieces is kept for the next value unless it has grown to this size. */
enum { LARGE_VALUE = 1 << 20 };

typedef struct {
    Tcl_Obj *value;
    uint32_t depth;
} Numbered;

static bool damaged(const ValueReader *reader, const char *what)
{
    return fail_damaged(reader->error, what);
}

static size_t stack_size(const ValueReader *reader)
{
    return reader->stack.size / sizeof(Tcl_Obj *);
}

static bool count_values(ValueReader *reader, size_t count)
{
    reader->extent.values += count;
    return reader->extent.values <= reader->config->max_values ||
           format_check_extent(&reader->extent, reader->config, reader->error);
}

bool value_reader_afford(ValueReader *reader, size_t size)
{
    return headroom_spend(&reader->headroom, size) || fail_memory(reader->error);
}

/* For the text or the items of one value. */
static bool fits_in_tcl(const ValueReader *reader, size_t size)
{
    return size <= TCL_SIZE_MAX ||
           fail_with(reader->error, TCLSNAP_ERR_LIMIT, "holds a value that is too large for Tcl");
}

static inline bool append(ValueReader *reader, Buffer *buffer, const void *bytes, size_t size)
{
    if (size > buffer->capacity - buffer->size) {
        headroom_doubt(&reader->headroom, buffer->capacity + size);
    }
    return buffer_append(buffer, bytes, size) || fail_memory(reader->error);
}

/* `value` is NULL or has another owner. */
static bool push(ValueReader *reader, Tcl_Obj *value, uint32_t depth)
{
    if (!append(reader, &reader->depths, &depth, sizeof depth) ||
        !append(reader, &reader->stack, &value, sizeof value)) {
        return false;
    }
    object_hold(value);
    return count_values(reader, 1);
}

/* `value` is new. */
static bool push_numbered(ValueReader *reader, Tcl_Obj *value, uint32_t depth)
{
    Tcl_IncrRefCount(value);
    if (!append(reader, &reader->numbered, &(Numbered){value, depth}, sizeof(Numbered))) {
        object_drop(value);
        return false;
    }
    return push(reader, value, depth);
}

/* ---- Atoms ---- */

static RecentAtom *recent_atom(ValueReader *reader, uint64_t key)
{
    return &reader->recent[key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - RECENT_ATOM_BITS)];
}

static void replace_atom(RecentAtom *atom, RecentAtom fresh)
{
    Tcl_IncrRefCount(fresh.value);
    object_drop(atom->value);
    *atom = fresh;
}

/* `bits` are those of an int64_t or of a double. */
static bool push_number(ValueReader *reader, msgpack_object_type type, uint64_t bits)
{
    RecentAtom *atom = recent_atom(reader, bits);

    if (atom->type != type || atom->key != bits) {
        double number;

        if (!value_reader_afford(reader, HEADROOM_VALUE)) {
            return false;
        }
        memcpy(&number, &bits, sizeof number);
        Tcl_Obj *value = type == MSGPACK_OBJECT_FLOAT64 ? Tcl_NewDoubleObj(number)
                                                        : Tcl_NewWideIntObj((Tcl_WideInt)bits);
        replace_atom(atom, (RecentAtom){value, bits, type});
    }
    return push(reader, atom->value, 0);
}

/* Returns a str token as engine text, which may be in `scratch`, or NULL and an error. */
static const char *engine_text(ValueReader *reader, const msgpack_object *token, size_t *size,
                               Tcl_DString *scratch)
{
    *size = token->via.str.size;
    /* Converted, it may be twice as long, in a buffer of twice that, and is then copied. */
    if (!value_reader_afford(reader, HEADROOM_VALUE + 6 * *size)) {
        return NULL;
    }
    const char *text = *size > 0 ? utf8_to_engine(token->via.str.ptr, size, scratch) : "";
    if (text == NULL) {
        damaged(reader, "some of its text is not UTF-8");
    }
    return text;
}

static bool read_string(ValueReader *reader, const msgpack_object *token)
{
    const char *text = token->via.str.ptr;
    size_t size = token->via.str.size;
    uint64_t key = size;

    for (size_t i = 0; i < size && i < FORMAT_MAX_SHORT_TEXT; i++) {
        key = key * 33 + (unsigned char)text[i];
    }
    RecentAtom *atom = recent_atom(reader, key);
    if (atom->type != MSGPACK_OBJECT_STR || atom->key != key ||
        (size_t)atom->value->length != size ||
        (size > 0 && memcmp(atom->value->bytes, text, size) != 0)) {
        Tcl_DString scratch;

        Tcl_DStringInit(&scratch);
        text = engine_text(reader, token, &size, &scratch);
        if (text != NULL) {
            replace_atom(atom, (RecentAtom){Tcl_NewStringObj(text, (Tcl_Size)size), key,
                                            MSGPACK_OBJECT_STR});
        }
        Tcl_DStringFree(&scratch);
        if (text == NULL) {
            return false;
        }
    }
    return push(reader, atom->value, 0);
}

/* ---- Operations ---- */

static bool read_reference(ValueReader *reader, Operation operation, const msgpack_object *operand)
{
    (void)operation;
    if (operand->type != MSGPACK_OBJECT_POSITIVE_INTEGER ||
        operand->via.u64 >= reader->numbered.size / sizeof(Numbered)) {
        return damaged(reader, "it refers to a value that it does not hold");
    }
    const Numbered *numbered = (Numbered *)reader->numbered.data + operand->via.u64;
    return push(reader, numbered->value, numbered->depth);
}

static bool can_be_key(Tcl_Obj *key)
{
    if (key->bytes != NULL) {
        return true;
    }
    EngineKind kind = engine_value_kind(key);
    return kind == ENGINE_INTEGER || kind == ENGINE_DOUBLE;
}

/* Returns NULL unless the items are distinct keys, each with a value. */
static Tcl_Obj *new_dict(Tcl_Obj *const *items, size_t count)
{
    Tcl_Obj *dict = Tcl_NewDictObj();
    Tcl_Size size = 0;

    for (size_t i = 0; i + 1 < count && can_be_key(items[i]); i += 2) {
        Tcl_DictObjPut(NULL, dict, items[i], items[i + 1]);
    }
    Tcl_DictObjSize(NULL, dict, &size);
    if (2 * (size_t)size != count) {
        object_drop(object_hold(dict));
        return NULL;
    }
    return dict;
}

static bool read_container(ValueReader *reader, Operation operation, const msgpack_object *operand)
{
    Tcl_Obj **items = NULL;
    size_t count = 0, item_size = operation == OP_DICT ? HEADROOM_ENTRY / 2 : sizeof *items;
    uint32_t depth = 1;

    if (!value_reader_top(reader, operand, &items, &count) ||
        !fits_in_tcl(reader, count * sizeof *items) ||
        !value_reader_afford(reader, 2 * (size_t)HEADROOM_VALUE + count * item_size)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t inner = ((uint32_t *)reader->depths.data)[stack_size(reader) - count + i];

        if (items[i] == NULL) {
            return damaged(reader, "a list or dict in it lacks an item");
        }
        depth = inner >= depth ? inner + 1 : depth;
    }
    if (depth > reader->config->max_depth) {
        return format_check_extent(&(Extent){.depth = depth}, reader->config, reader->error);
    }
    Tcl_Obj *container =
        operation == OP_DICT ? new_dict(items, count) : Tcl_NewListObj((Tcl_Size)count, items);
    if (container == NULL) {
        return damaged(reader, "a dict in it has a key that is repeated, not text, or alone");
    }
    value_reader_pop(reader, count);
    return push_numbered(reader, container, depth);
}

static bool read_doubles(ValueReader *reader, Operation operation, const msgpack_object *operand)
{
    (void)operation;
    if (operand->type != MSGPACK_OBJECT_BIN || operand->via.bin.size % FORMAT_DOUBLE_SIZE != 0) {
        return damaged(reader, "a run of doubles in it is incomplete");
    }
    const unsigned char *planes = (const unsigned char *)operand->via.bin.ptr;
    size_t count = operand->via.bin.size / FORMAT_DOUBLE_SIZE;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;

        for (size_t plane = 0; plane < FORMAT_DOUBLE_SIZE; plane++) {
            bits = bits << 8 | planes[plane * count + i];
        }
        if (!push_number(reader, MSGPACK_OBJECT_FLOAT64, bits)) {
            return false;
        }
    }
    return true;
}

static bool read_piece(ValueReader *reader, Operation operation, const msgpack_object *operand)
{
    (void)operation;
    if (operand->type == MSGPACK_OBJECT_BIN) {
        return append(reader, &reader->pieces, operand->via.bin.ptr, operand->via.bin.size);
    }
    if (operand->type != MSGPACK_OBJECT_STR) {
        return damaged(reader, "a string in it has no data");
    }
    Tcl_DString scratch;
    size_t size = 0;

    Tcl_DStringInit(&scratch);
    const char *text = engine_text(reader, operand, &size, &scratch);
    bool ok = text != NULL && append(reader, &reader->pieces, text, size);
    Tcl_DStringFree(&scratch);
    return ok;
}

/* Lets Tcl parse the string into its former type. If it does not parse, it stays a string. */
static Tcl_Obj *new_spelled(Operation operation, const char *text, Tcl_Size size)
{
    Tcl_Obj *value = Tcl_NewStringObj(text, size);
    double number = 0;
    Tcl_Size count = 0;

    if (operation == OP_NUMBER_TEXT && size <= FORMAT_MAX_NUMBER_TEXT) {
        Tcl_GetDoubleFromObj(NULL, value, &number);
    } else if (operation == OP_LIST_TEXT) {
        Tcl_ListObjLength(NULL, value, &count);
    } else if (operation == OP_DICT_TEXT) {
        Tcl_DictObjSize(NULL, value, &count);
    }
    return value;
}

static bool read_data(ValueReader *reader, Operation operation, const msgpack_object *operand)
{
    if (!read_piece(reader, operation, operand)) {
        return false;
    }
    size_t size = reader->pieces.size;
    const char *data = size > 0 ? reader->pieces.data : "";
    bool has_items = operation == OP_LIST_TEXT || operation == OP_DICT_TEXT;
    size_t words = has_items ? format_count_words(data, size) : 0;
    size_t parsed_size = has_items ? size + words * (HEADROOM_VALUE + HEADROOM_ENTRY / 2) : 0;

    reader->pieces.size = 0;
    if (!fits_in_tcl(reader, size) || !count_values(reader, words) ||
        !value_reader_afford(reader, HEADROOM_VALUE + size + parsed_size)) {
        return false;
    }
    Tcl_Obj *value = operation == OP_BYTES
                         ? Tcl_NewByteArrayObj((const unsigned char *)data, (Tcl_Size)size)
                         : new_spelled(operation, data, (Tcl_Size)size);
    if (size >= LARGE_VALUE) {
        buffer_free(&reader->pieces);
    }
    return push_numbered(reader, value, 0);
}

static bool read_operation(ValueReader *reader, const msgpack_object_array *token)
{
    static bool (*const readers[OP_COUNT])(ValueReader *, Operation, const msgpack_object *) = {
        [OP_REFERENCE] = read_reference, [OP_LIST] = read_container,   [OP_DICT] = read_container,
        [OP_DOUBLES] = read_doubles,     [OP_PIECE] = read_piece,      [OP_BYTES] = read_data,
        [OP_TEXT] = read_data,           [OP_NUMBER_TEXT] = read_data, [OP_LIST_TEXT] = read_data,
        [OP_DICT_TEXT] = read_data,
    };

    if (token->size != 2 || token->ptr[0].type != MSGPACK_OBJECT_POSITIVE_INTEGER ||
        token->ptr[0].via.u64 >= OP_COUNT) {
        return damaged(reader, "it holds an unknown operation");
    }
    Operation operation = (Operation)token->ptr[0].via.u64;
    return readers[operation](reader, operation, &token->ptr[1]);
}

bool value_read(ValueReader *reader, const msgpack_object *token)
{
    int64_t integer = 0;

    switch (token->type) {
    case MSGPACK_OBJECT_STR:
        return read_string(reader, token);
    case MSGPACK_OBJECT_ARRAY:
        return read_operation(reader, &token->via.array);
    case MSGPACK_OBJECT_FLOAT32:
    case MSGPACK_OBJECT_FLOAT64:
        return push_number(reader, MSGPACK_OBJECT_FLOAT64, token->via.u64);
    case MSGPACK_OBJECT_NIL:
        return push(reader, NULL, 0);
    default:
        return object_to_integer(token, &integer)
                   ? push_number(reader, MSGPACK_OBJECT_POSITIVE_INTEGER, (uint64_t)integer)
                   : damaged(reader, "it holds an unknown kind of value");
    }
}

/* ---- The stack ---- */

bool value_reader_top(ValueReader *reader, const msgpack_object *count, Tcl_Obj ***values,
                      size_t *value_count)
{
    if (count->type != MSGPACK_OBJECT_POSITIVE_INTEGER || count->via.u64 > stack_size(reader)) {
        return damaged(reader, "it uses more values than it holds");
    }
    *value_count = (size_t)count->via.u64;
    *values = *value_count > 0 ? (Tcl_Obj **)buffer_end(&reader->stack) - *value_count : NULL;
    return true;
}

void value_reader_pop(ValueReader *reader, size_t count)
{
    for (size_t i = stack_size(reader) - count; i < stack_size(reader); i++) {
        object_drop(((Tcl_Obj **)reader->stack.data)[i]);
    }
    reader->stack.size -= count * sizeof(Tcl_Obj *);
    reader->depths.size -= count * sizeof(uint32_t);
}

bool value_reader_is_empty(const ValueReader *reader)
{
    return reader->stack.size == 0 && reader->pieces.size == 0;
}

void value_reader_free(ValueReader *reader)
{
    value_reader_pop(reader, stack_size(reader));
    for (size_t i = 0; i < reader->numbered.size / sizeof(Numbered); i++) {
        object_drop(((Numbered *)reader->numbered.data)[i].value);
    }
    for (size_t i = 0; i < sizeof reader->recent / sizeof *reader->recent; i++) {
        object_drop(reader->recent[i].value);
    }
    buffer_free(&reader->stack);
    buffer_free(&reader->depths);
    buffer_free(&reader->numbered);
    buffer_free(&reader->pieces);
}
