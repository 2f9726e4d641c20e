/* Reading records into a state. Each read_ function has its write_ function in encode.c. */

#include "codec.h"
#include "header.h"
#include "value_reader.h"

/* The parts that this version knows of. */
#define KNOWN_PARTS (TCLSNAP_ALL | TCLSNAP_ENV | STATE_LOCALS)

/* An interpreter whose records are being read. */
typedef struct {
    TclSnap_State state;
    Tcl_Obj *name; /* of a child */
    bool safe;
    bool has_outcome;
} OpenInterpreter;

typedef struct {
    ValueReader values;
    OpenInterpreter open[STATE_MAX_CHILD_DEPTH + 1];
    OpenInterpreter *current;
    TclSnap_Variable *array; /* the one that elements belong to, or NULL */
    const GzipReader *gzip;
    uint64_t text_size; /* of all fields that are strings */
    TclSnap_Error *error;
} Decoder;

/* The fields of a record. One that is asked for in a way that does not fit sets `wrong`. */
typedef struct {
    Tag tag;
    Tcl_Obj **values;
    size_t count;
    bool wrong;
    uint64_t text_room;
} Fields;

static Tcl_Obj *value_field(Fields *fields, size_t index)
{
    Tcl_Obj *value = index < fields->count ? fields->values[index] : NULL;

    fields->wrong = fields->wrong || value == NULL;
    return value;
}

static Tcl_Obj *text_field(Fields *fields, size_t index)
{
    Tcl_Obj *text = value_field(fields, index);

    fields->wrong =
        fields->wrong || text->bytes == NULL || (uint64_t)text->length > fields->text_room;
    fields->text_room -= fields->wrong ? 0 : (uint64_t)text->length;
    return text;
}

static Tcl_Obj *optional_text_field(Fields *fields, size_t index)
{
    return index < fields->count && fields->values[index] != NULL ? text_field(fields, index)
                                                                  : NULL;
}

static int integer_field(Fields *fields, size_t index, int minimum)
{
    Tcl_Obj *value = value_field(fields, index);
    Tcl_WideInt integer = 0;

    fields->wrong = fields->wrong || engine_value_kind(value) != ENGINE_INTEGER ||
                    Tcl_GetWideIntFromObj(NULL, value, &integer) != TCL_OK || integer < minimum ||
                    integer > INT_MAX;
    return (int)integer;
}

static void read_outcome(Decoder *decoder, Fields *fields)
{
    int status = integer_field(fields, 0, INT_MIN);
    Tcl_Obj *result = value_field(fields, 1);
    Tcl_Obj *options = Tcl_NewDictObj();

    Tcl_IncrRefCount(options);
    fields->wrong = fields->wrong || decoder->current->has_outcome;
    for (size_t i = 2; i < fields->count && !fields->wrong; i += 2) {
        Tcl_Obj *name = text_field(fields, i);
        bool is_text = !fields->wrong && format_option_is_text(name);
        Tcl_Obj *value = (is_text ? text_field : value_field)(fields, i + 1);

        if (!fields->wrong) {
            Tcl_DictObjPut(NULL, options, name, is_text ? Tcl_DuplicateObj(value) : value);
        }
    }
    if (!fields->wrong) {
        state_set_outcome(decoder->current->state, status, result, options);
        decoder->current->has_outcome = true;
    }
    Tcl_DecrRefCount(options);
}

static void read_elements(Decoder *decoder, Fields *fields)
{
    fields->wrong = decoder->array == NULL;
    bool is_text = !fields->wrong && format_elements_are_text(decoder->array);

    for (size_t i = 0; i < fields->count && !fields->wrong; i += 2) {
        Tcl_Obj *key = text_field(fields, i);
        Tcl_Obj *value = (is_text ? text_field : value_field)(fields, i + 1);

        if (!fields->wrong) {
            state_add_element(decoder->array, key, value);
        }
    }
}

static void read_variable(Decoder *decoder, Fields *fields)
{
    StateBody *body = decoder->current->state->body;
    TclSnap_Variable variable = {.name = text_field(fields, 0), .kind = TCLSNAP_DECLARED};

    if (fields->tag == TAG_SCALAR) {
        variable.kind = TCLSNAP_SCALAR;
        variable.value = value_field(fields, 1);
    } else if (fields->tag == TAG_ARRAY) {
        variable.kind = TCLSNAP_ARRAY;
    } else if (fields->tag == TAG_LINK) {
        variable.kind = TCLSNAP_LINK;
        variable.target = text_field(fields, 1);
        variable.target_key = optional_text_field(fields, 2);
    }
    bool is_local = body->frame_count > 0;
    fields->wrong =
        fields->wrong || (is_local && fields->tag != TAG_SCALAR && fields->tag != TAG_ARRAY);
    if (!fields->wrong) {
        TclSnap_Variable *added = state_add_variable(
            is_local ? &body->frames[body->frame_count - 1].locals : &body->variables, &variable);

        decoder->array = variable.kind == TCLSNAP_ARRAY ? added : NULL;
    }
}

static void read_definition(Decoder *decoder, Fields *fields)
{
    const RecordSchema *schema = &record_schemas[fields->tag];
    Tcl_Obj *record[RECORD_MAX_FIELDS];

    for (size_t i = 0; i < schema->field_count; i++) {
        record[i] = (i < schema->required_count ? text_field : optional_text_field)(fields, i);
    }
    if (fields->wrong) {
        return;
    }
    /* Restoring parses these, which must not change the type of a value that happens to match. */
    for (size_t i = 0; i < schema->field_count; i++) {
        if (record[i] != NULL) {
            record[i] = Tcl_NewStringObj(record[i]->bytes, record[i]->length);
        }
    }
    state_add_record(decoder->current->state, (RecordKind)fields->tag, record);
}

static void read_frame(Decoder *decoder, Fields *fields)
{
    TclSnap_Frame frame = {0};

    frame.level = integer_field(fields, 0, 0);
    frame.line = integer_field(fields, 1, 0);
    frame.command = value_field(fields, 2);
    frame.procedure = optional_text_field(fields, 3);
    frame.namespace_name = text_field(fields, 4);
    frame.file = optional_text_field(fields, 5);
    frame.source = optional_text_field(fields, 6);
    if (!fields->wrong) {
        state_add_frame(decoder->current->state, &frame);
    }
}

static void read_child(Decoder *decoder, Fields *fields)
{
    Tcl_Obj *name = text_field(fields, 0);
    bool safe = integer_field(fields, 1, 0) != 0;
    unsigned parts = (unsigned)integer_field(fields, 2, 0) & KNOWN_PARTS;

    fields->wrong = fields->wrong || decoder->current == &decoder->open[STATE_MAX_CHILD_DEPTH];
    if (!fields->wrong) {
        name = Tcl_NewStringObj(name->bytes, name->length);
        Tcl_IncrRefCount(name);
        *++decoder->current = (OpenInterpreter){state_new(parts), name, safe, false};
    }
}

static bool finish_interpreter(const Decoder *decoder)
{
    Tcl_Obj *repeated = state_finish(decoder->current->state);

    if (repeated != NULL) {
        return fail_damaged(decoder->error, "it holds two things of the same name");
    }
    return decoder->current->has_outcome || fail_damaged(decoder->error, "it has no outcome");
}

/* Closes the current child, whose state somebody else has taken or released. */
static void leave_child(Decoder *decoder)
{
    Tcl_DecrRefCount(decoder->current->name);
    decoder->current--;
}

static void read_parent(Decoder *decoder, Fields *fields)
{
    const OpenInterpreter *child = decoder->current;

    fields->wrong = child == decoder->open || !finish_interpreter(decoder);
    if (!fields->wrong) {
        state_add_child(child[-1].state, child->name, child->safe, child->state);
        leave_child(decoder);
    }
}

/* TAG_COUNT for a record that a later release added, which is skipped. */
static Tag find_tag(const msgpack_object *name)
{
    for (Tag tag = TAG_COUNT; tag-- > 0;) {
        if (object_is_string(name, format_tags[tag])) {
            return tag;
        }
    }
    return TAG_COUNT;
}

/* A record may copy its fields, and may make a table of the state grow to twice its size. */
static bool afford_record(Decoder *decoder, const Fields *fields)
{
    bool copies = fields->tag <= TAG_OUTCOME || fields->tag == TAG_CHILD;
    size_t growth = fields->tag == TAG_ELEMENTS ? fields->count * sizeof(Tcl_Obj *)
                    : fields->tag == TAG_CHILD  ? sizeof(StateBody)
                                                : sizeof(StateFrame);
    size_t size = 2 * growth;

    for (size_t i = 0; copies && i < fields->count; i++) {
        const Tcl_Obj *field = fields->values[i];

        size +=
            HEADROOM_ENTRY + (field != NULL && field->bytes != NULL ? (size_t)field->length : 0);
    }
    decoder->values.headroom.margin += growth;
    return value_reader_afford(&decoder->values, size);
}

static bool read_record(Decoder *decoder, const msgpack_object token[2])
{
    static void (*const readers[TAG_COUNT])(Decoder *, Fields *) = {
        [TAG_OUTCOME] = read_outcome, [TAG_SCALAR] = read_variable,
        [TAG_ARRAY] = read_variable,  [TAG_ELEMENTS] = read_elements,
        [TAG_LINK] = read_variable,   [TAG_DECLARED] = read_variable,
        [TAG_FRAME] = read_frame,     [TAG_CHILD] = read_child,
        [TAG_PARENT] = read_parent,
    };
    /* Strings are copied and compared, so they must stand in the file and not be references to one
     * huge value. Tcl may hold a character in twice the bytes that the file does. */
    uint64_t text_limit = 2 * decoder->gzip->size;
    Fields fields = {.tag = find_tag(&token[0]), .text_room = text_limit - decoder->text_size};

    if (!value_reader_top(&decoder->values, &token[1], &fields.values, &fields.count) ||
        !afford_record(decoder, &fields)) {
        return false;
    }
    if (fields.tag != TAG_COUNT) {
        decoder->array = fields.tag == TAG_ELEMENTS ? decoder->array : NULL;
        (fields.tag < TAG_OUTCOME ? read_definition : readers[fields.tag])(decoder, &fields);
    }
    decoder->text_size = text_limit - fields.text_room;
    value_reader_pop(&decoder->values, fields.count);
    return !fields.wrong ||
           fail_with(decoder->error, TCLSNAP_ERR_DAMAGED,
                     "the file is damaged: a \"%s\" record is wrong or out of place",
                     format_tags[fields.tag]);
}

static bool read_batch(Decoder *decoder, const msgpack_object_array *batch)
{
    /* Unpacking it has taken memory. */
    headroom_doubt(&decoder->values.headroom, (size_t)decoder->gzip->size);
    for (uint32_t i = 0; i < batch->size; i++) {
        const msgpack_object *token = &batch->ptr[i];
        bool is_record = token->type == MSGPACK_OBJECT_ARRAY && token->via.array.size == 2 &&
                         token->via.array.ptr[0].type == MSGPACK_OBJECT_STR;

        if (!(is_record ? read_record(decoder, token->via.array.ptr)
                        : value_read(&decoder->values, token))) {
            return false;
        }
    }
    return true;
}

static bool read_end(const Decoder *decoder, ObjectReader *objects, const Ending *ending)
{
    int next = 0;

    if (!object_peek(objects, &next, decoder->error)) {
        return false;
    }
    if (next >= 0) {
        return fail_damaged(decoder->error, "more data follows the end of the snapshot");
    }
    if (ending->objects != objects->count - 1 || decoder->current != decoder->open ||
        !value_reader_is_empty(&decoder->values)) {
        return fail_damaged(decoder->error, "a part of it is missing or repeated");
    }
    return finish_interpreter(decoder);
}

static bool read_objects(Decoder *decoder, ObjectReader *objects)
{
    const msgpack_object *object;
    Ending ending;

    while ((object = object_read(objects, decoder->error)) != NULL) {
        if (objects->count > 1 && ending_unpack(object, &ending)) {
            return read_end(decoder, objects, &ending);
        }
        if (object->type == MSGPACK_OBJECT_ARRAY) {
            if (!read_batch(decoder, &object->via.array)) {
                return false;
            }
        } else if (object->type != MSGPACK_OBJECT_MAP) {
            return fail_damaged(decoder->error, "it holds an unknown kind of object");
        }
    }
    return false;
}

/* The end declares what the snapshot holds. When it is a member of its own, a snapshot that is
 * over a limit is refused before any memory is spent on it. One that lies is still counted. */
static bool check_declared_extent(const Source *source, const GzipSurvey *survey,
                                  const TclSnap_Config *config, TclSnap_Error *error)
{
    ObjectReader objects;
    Ending ending;

    object_reader_init(&objects, source, config, NULL);
    objects.gzip.offset = survey->last_member;
    const msgpack_object *last = survey->complete ? object_read(&objects, NULL) : NULL;
    bool ok = last == NULL || !ending_unpack(last, &ending) ||
              format_check_extent(&ending.extent, config, error);
    object_reader_free(&objects);
    return ok;
}

static TclSnap_State read_state(ObjectReader *objects, const Header *header, TclSnap_Error *error)
{
    Decoder decoder = {.values = {.config = objects->gzip.config, .error = error},
                       .gzip = &objects->gzip,
                       .error = error};
    TclSnap_State state = state_new(header->parts & KNOWN_PARTS);

    decoder.current = decoder.open;
    decoder.current->state = state;
    if (!read_objects(&decoder, objects) ||
        (TclSnap_Status(state) != header->status &&
         !fail_damaged(error, "its header and its outcome disagree on the status"))) {
        while (decoder.current != decoder.open) {
            TclSnap_Release(decoder.current->state);
            leave_child(&decoder);
        }
        TclSnap_Release(state);
        state = NULL;
    }
    value_reader_free(&decoder.values);
    return state;
}

TclSnap_State decode_snapshot(const Source *source, const TclSnap_Config *config, Header *header,
                              TclSnap_Error *error)
{
    TclSnap_Config resolved = config_resolve(config);
    Header unwanted;
    GzipSurvey survey;
    ObjectReader objects;

    error_clear(error);
    header = header != NULL ? header : &unwanted;
    if (!header_read(source, header, error) || !gzip_survey(source, &resolved, &survey, error) ||
        !check_declared_extent(source, &survey, &resolved, error)) {
        return NULL;
    }
    object_reader_init(&objects, source, &resolved, &survey);
    TclSnap_State state = read_state(&objects, header, error);
    object_reader_free(&objects);
    return state;
}
