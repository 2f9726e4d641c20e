/* Turning Tcl values into tokens, elements before their container, without recursion.
 *
 * The tokens depend on a value's string, its type and which of its parts are the same object.
 * They do not depend on addresses, on reference counts, or on whether Tcl has built the string. */

#include "value_writer.h"

#include "contents.h"

typedef struct {
    Tcl_Obj *value;
    Contents contents;
    size_t next;
    uint32_t depth; /* of its deepest item so far */
    bool is_dict;
} OpenContainer;

static OpenContainer *innermost(const ValueWriter *writer)
{
    return writer->open.size > 0 ? (OpenContainer *)buffer_end(&writer->open) - 1 : NULL;
}

/* Accounts for a value that is now on the reader's stack. */
static void count_value(ValueWriter *writer, uint32_t depth)
{
    Extent *extent = &writer->tokens.ending.extent;

    extent->values++;
    if (depth > 0) {
        OpenContainer *container = innermost(writer);

        if (container != NULL && depth > container->depth) {
            container->depth = depth;
        }
        extent->depth = depth > extent->depth ? depth : extent->depth;
    }
}

/* Accounts for a value that has got the next number, by which later uses will refer to it. */
static void remember(ValueWriter *writer, const void *identity, uint32_t depth)
{
    MemoEntry entry = {identity, (uint32_t)writer->numbered++, depth};

    if (writer->numbered > UINT32_MAX || !memo_add(&writer->memo, entry)) {
        token_writer_fail_memory(&writer->tokens);
    }
    count_value(writer, depth);
}

static bool write_reference(ValueWriter *writer, const void *identity)
{
    const MemoEntry *entry = memo_find(&writer->memo, identity);

    if (entry != NULL) {
        token_write_operation(&writer->tokens, OP_REFERENCE, entry->number);
        count_value(writer, entry->depth);
    }
    return entry != NULL;
}

void value_write_integer(ValueWriter *writer, int64_t integer)
{
    token_write_integer(&writer->tokens, integer);
    count_value(writer, 0);
}

static void write_string(ValueWriter *writer, const char *text, size_t size)
{
    if (!token_write_string(&writer->tokens, text, size)) {
        token_write_data(&writer->tokens, OP_TEXT, text, size);
        writer->numbered++;
    }
    count_value(writer, 0);
}

void value_write_text(ValueWriter *writer, Tcl_Obj *text)
{
    if (text == NULL) {
        token_write_nil(&writer->tokens);
        count_value(writer, 0);
        return;
    }
    const char *bytes = Tcl_GetString(text);
    write_string(writer, bytes, (size_t)text->length);
}

static Operation text_operation(Tcl_Obj *value, EngineKind kind)
{
    bool big = value->typePtr != NULL && strcmp(value->typePtr->name, "bignum") == 0;

    if (big || kind == ENGINE_INTEGER || kind == ENGINE_DOUBLE) {
        return value->length <= FORMAT_MAX_NUMBER_TEXT ? OP_NUMBER_TEXT : OP_TEXT;
    }
    if (kind == ENGINE_LIST || kind == ENGINE_DICT) {
        return kind == ENGINE_LIST ? OP_LIST_TEXT : OP_DICT_TEXT;
    }
    return OP_TEXT;
}

/* Writes a value that only its string describes, with a hint of what it was used as. */
static void write_spelled(ValueWriter *writer, Tcl_Obj *value, EngineKind kind,
                          const void *identity)
{
    const char *text = Tcl_GetString(value);
    size_t size = (size_t)value->length;
    Operation operation = text_operation(value, kind);

    if (operation == OP_TEXT && size <= FORMAT_MAX_SHORT_TEXT) {
        write_string(writer, text, size);
    } else if (!write_reference(writer, identity)) {
        token_write_data(&writer->tokens, operation, text, size);
        if (operation == OP_LIST_TEXT || operation == OP_DICT_TEXT) {
            writer->tokens.ending.extent.values += format_count_words(text, size);
        }
        remember(writer, identity, 0);
    }
}

static void write_number(ValueWriter *writer, Tcl_Obj *value, EngineKind kind)
{
    Tcl_WideInt integer = 0;
    double number = 0;

    if (kind == ENGINE_INTEGER) {
        Tcl_GetWideIntFromObj(NULL, value, &integer);
        token_write_integer(&writer->tokens, integer);
    } else {
        Tcl_GetDoubleFromObj(NULL, value, &number);
        token_write_double(&writer->tokens, number);
    }
    count_value(writer, 0);
}

static void write_bytes(ValueWriter *writer, Tcl_Obj *value)
{
    Tcl_Size size = 0;
    const unsigned char *bytes = Tcl_GetByteArrayFromObj(value, &size);

    token_write_data(&writer->tokens, OP_BYTES, (const char *)bytes, (size_t)size);
    remember(writer, value, 0);
}

static void open_container(ValueWriter *writer, Tcl_Obj *value, bool is_dict)
{
    OpenContainer container = {
        .value = value, .contents = contents_open(value), .is_dict = is_dict};

    if (container.contents.count == 0 && !is_dict) {
        /* libtcl cannot make an empty list that is not simply the empty string. */
        contents_close(&container.contents);
        write_string(writer, "", 0);
    } else if (!buffer_append(&writer->open, &container, sizeof container)) {
        contents_close(&container.contents);
        token_writer_fail_memory(&writer->tokens);
    }
}

static void close_container(ValueWriter *writer)
{
    OpenContainer container = *innermost(writer);

    writer->open.size -= sizeof container;
    token_write_operation(&writer->tokens, container.is_dict ? OP_DICT : OP_LIST,
                          container.contents.count);
    remember(writer, container.value, container.depth + 1);
    contents_close(&container.contents);
}

/* Under tcl_precision the string of a double is not the one that a reader would make of it. */
static bool prints_shortest(double number, const char *shortest)
{
    char text[TCL_DOUBLE_SPACE];

    Tcl_PrintDouble(NULL, number, text);
    return strcmp(text, shortest) == 0;
}

void value_writer_init(ValueWriter *writer)
{
    *writer = (ValueWriter){.spells_doubles = !prints_shortest(0.1, "0.1") ||
                                              !prints_shortest(0.1 + 0.2, "0.30000000000000004")};
}

static bool has_own_string(const ValueWriter *writer, Tcl_Obj *value, EngineKind kind)
{
    return (kind == ENGINE_DOUBLE && writer->spells_doubles) ||
           (value->bytes != NULL && contents_has_own_string(value));
}

/* Writes a value, or opens it if it has items to write first. */
static void begin_value(ValueWriter *writer, Tcl_Obj *value, bool is_key)
{
    EngineKind kind = engine_value_kind(value);
    bool is_number = kind == ENGINE_INTEGER || kind == ENGINE_DOUBLE;

    if (is_key && kind != ENGINE_TEXT && !is_number) {
        /* A dict needs the string of its key, and a reader must not be made to build one. So in
         * the file that string is a value of its own, and has an identity of its own. */
        write_spelled(writer, value, ENGINE_TEXT, &value->bytes);
        return;
    }
    if (kind != ENGINE_TEXT && !is_number && write_reference(writer, value)) {
        return;
    }
    if (kind == ENGINE_TEXT || has_own_string(writer, value, kind)) {
        write_spelled(writer, value, kind, value);
    } else if (is_number) {
        write_number(writer, value, kind);
    } else if (kind == ENGINE_BYTES) {
        write_bytes(writer, value);
    } else {
        open_container(writer, value, kind == ENGINE_DICT);
    }
}

void value_write(ValueWriter *writer, Tcl_Obj *value)
{
    begin_value(writer, value, false);
    while (writer->open.size > 0) {
        OpenContainer *container = innermost(writer);

        if (container->next == container->contents.count || writer->tokens.failed) {
            close_container(writer);
        } else {
            size_t index = container->next++;

            begin_value(writer, container->contents.items[index],
                        container->is_dict && index % 2 == 0);
        }
    }
}

void value_writer_free(ValueWriter *writer)
{
    memo_free(&writer->memo);
    buffer_free(&writer->open);
}
