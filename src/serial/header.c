/* The two maps that enclose a snapshot: its header and its end. */

#include "header.h"

#include <inttypes.h>

#include "utf8.h"

static const struct {
    const char *key;
    size_t offset;
} text_fields[] = {
    {"message", offsetof(Header, message)}, {"host", offsetof(Header, host)},
    {"script", offsetof(Header, script)},   {"job", offsetof(Header, job)},
    {"step", offsetof(Header, step)},
};

enum { TEXT_FIELD_COUNT = sizeof text_fields / sizeof *text_fields };

void header_set_text(char field[HEADER_TEXT_SIZE], const char *text, size_t size)
{
    size_t kept = format_cut_text(text, size, HEADER_TEXT_SIZE - 1), converted = kept;
    Tcl_DString scratch;

    Tcl_DStringInit(&scratch);
    const char *utf8 = utf8_to_engine(text, &converted, &scratch) != NULL ? text : NULL;
    converted = kept;
    if (utf8 == NULL) {
        Tcl_DStringFree(&scratch);
        utf8 = utf8_from_engine(text, &converted, &scratch);
    }
    memset(field, 0, HEADER_TEXT_SIZE);
    if (utf8 != NULL) {
        memcpy(field, utf8, converted);
    }
    for (size_t i = 0; utf8 == NULL && i < kept; i++) {
        field[i] = (char)((unsigned char)text[i] < 0x80 ? text[i] : '?');
    }
    Tcl_DStringFree(&scratch);
}

/* ---- Writing ---- */

static void pack_string(msgpack_packer *packer, const char *text)
{
    msgpack_pack_str_with_body(packer, text, strlen(text));
}

static void pack_integer_entry(msgpack_packer *packer, const char *key, int64_t value)
{
    pack_string(packer, key);
    msgpack_pack_int64(packer, value);
}

void header_pack(msgpack_packer *packer, const Header *header)
{
    const char *base = (const char *)header;
    size_t count = header->time != 0 ? 6 : 4;

    for (size_t i = 0; i < TEXT_FIELD_COUNT; i++) {
        count += base[text_fields[i].offset] != '\0';
    }
    msgpack_pack_map(packer, count);
    pack_string(packer, "format");
    pack_string(packer, FORMAT_NAME);
    pack_integer_entry(packer, "version", FORMAT_VERSION);
    pack_integer_entry(packer, "status", header->status);
    pack_integer_entry(packer, "parts", header->parts);
    if (header->time != 0) {
        pack_integer_entry(packer, "time", header->time);
        pack_integer_entry(packer, "pid", header->pid);
    }
    for (size_t i = 0; i < TEXT_FIELD_COUNT; i++) {
        if (base[text_fields[i].offset] != '\0') {
            pack_string(packer, text_fields[i].key);
            pack_string(packer, base + text_fields[i].offset);
        }
    }
}

void ending_pack(msgpack_packer *packer, const Ending *ending)
{
    msgpack_pack_map(packer, 3);
    pack_integer_entry(packer, "end", (int64_t)ending->objects);
    pack_integer_entry(packer, "values", (int64_t)ending->extent.values);
    pack_integer_entry(packer, "depth", (int64_t)ending->extent.depth);
}

/* ---- Reading ---- */

/* The value of `key`, or NULL. Sets *repeated if there is more than one. */
static const msgpack_object *find(const msgpack_object *map, const char *key, bool *repeated)
{
    const msgpack_object *value = NULL;

    for (uint32_t i = 0; i < map->via.map.size; i++) {
        if (object_is_string(&map->via.map.ptr[i].key, key)) {
            *repeated = *repeated || value != NULL;
            value = &map->via.map.ptr[i].val;
        }
    }
    return value;
}

/* The integer under `key` if there is one, and otherwise `absent`. */
static int64_t find_integer(const msgpack_object *map, const char *key, int64_t absent,
                            bool *repeated)
{
    const msgpack_object *value = find(map, key, repeated);
    int64_t integer = 0;

    return value != NULL && object_to_integer(value, &integer) ? integer : absent;
}

static bool fail_foreign(TclSnap_Error *error, const char *why)
{
    return fail_with(error, TCLSNAP_ERR_FOREIGN, "not a tclsnap snapshot: %s", why);
}

static bool header_unpack(const msgpack_object *map, Header *header, TclSnap_Error *error)
{
    bool repeated = false;
    const msgpack_object *format = find(map, "format", &repeated);
    int64_t version = find_integer(map, "version", 0, &repeated);
    int64_t status = find_integer(map, "status", INT64_MAX, &repeated);

    if (format == NULL || !object_is_string(format, FORMAT_NAME)) {
        return fail_foreign(error, "it is MessagePack of another format");
    }
    if (version > FORMAT_VERSION) {
        return fail_with(error, TCLSNAP_ERR_NEWER,
                         "written by a newer tclsnap, in format version %" PRId64
                         "; this one reads version %d, so upgrade it",
                         version, FORMAT_VERSION);
    }
    *header = (Header){.version = FORMAT_VERSION,
                       .status = (int)status,
                       .parts = (unsigned)find_integer(map, "parts", TCLSNAP_OUTCOME, &repeated),
                       .time = find_integer(map, "time", 0, &repeated),
                       .pid = find_integer(map, "pid", 0, &repeated)};
    for (size_t i = 0; i < TEXT_FIELD_COUNT; i++) {
        const msgpack_object *text = find(map, text_fields[i].key, &repeated);

        if (text != NULL && text->type == MSGPACK_OBJECT_STR && text->via.str.size > 0) {
            header_set_text((char *)header + text_fields[i].offset, text->via.str.ptr,
                            text->via.str.size);
        }
    }
    if (version < 1 || status != header->status) {
        return fail_damaged(error, "its header lacks a version or a status");
    }
    return !repeated || fail_damaged(error, "its header repeats a key");
}

static bool check_magic(const Source *source, TclSnap_Error *error)
{
    unsigned char magic[2];
    size_t size = source->size < sizeof magic ? (size_t)source->size : sizeof magic;

    if (size == 0) {
        return fail_with(error, TCLSNAP_ERR_TRUNCATED,
                         "the file is empty; it was probably cut short");
    }
    return source_read(source, 0, magic, size, error) &&
           (gzip_has_magic(magic, size) || fail_foreign(error, "it is not gzip data"));
}

bool header_read(const Source *source, Header *header, TclSnap_Error *error)
{
    static const TclSnap_Config no_limits = {.max_size = TCLSNAP_UNLIMITED};
    ObjectReader reader;
    int first = 0;
    bool ok = false;

    object_reader_init(&reader, source, &no_limits, NULL);
    if (check_magic(source, error) && object_peek(&reader, &first, error) &&
        (object_begins_map(first) || fail_foreign(error, "it is gzip data of another kind"))) {
        const msgpack_object *map = object_read(&reader, error);

        ok = map != NULL && header_unpack(map, header, error);
    }
    object_reader_free(&reader);
    return ok;
}

bool ending_unpack(const msgpack_object *object, Ending *ending)
{
    bool repeated = false;

    if (object->type != MSGPACK_OBJECT_MAP) {
        return false;
    }
    int64_t objects = find_integer(object, "end", -1, &repeated);
    *ending = (Ending){.objects = (uint64_t)objects,
                       .extent.values = (uint64_t)find_integer(object, "values", 0, &repeated),
                       .extent.depth = (uint64_t)find_integer(object, "depth", 0, &repeated)};
    return objects >= 0 && !repeated;
}
