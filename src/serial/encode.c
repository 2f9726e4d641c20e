/* Writing a state as records. Each write_ function has its read_ function in decode.c. */

#include "codec.h"
#include "contents.h"
#include "value_writer.h"

/* Keeps the reader's stack short. */
enum { ELEMENTS_PER_RECORD = 512 };

static void write_outcome(ValueWriter *writer, TclSnap_State state)
{
    Contents options = contents_open(TclSnap_Options(state));

    value_write_integer(writer, TclSnap_Status(state));
    value_write(writer, TclSnap_Result(state));
    for (size_t i = 0; i + 1 < options.count; i += 2) {
        value_write_text(writer, options.items[i]);
        if (format_option_is_text(options.items[i])) {
            value_write_text(writer, options.items[i + 1]);
        } else {
            value_write(writer, options.items[i + 1]);
        }
    }
    token_write_record(&writer->tokens, TAG_OUTCOME, 2 + options.count);
    contents_close(&options);
}

static void write_elements(ValueWriter *writer, const TclSnap_Variable *array)
{
    bool is_text = format_elements_are_text(array);
    size_t pending = 0;

    /* The elements of an array tend to be alike. Room made now saves growing step by step. */
    if (array->element_count > 0 && contents_has_items(array->elements[0].value)) {
        memo_reserve(&writer->memo, writer->memo.count + array->element_count);
    }
    for (size_t i = 0; i < array->element_count && !writer->tokens.failed; i++) {
        value_write_text(writer, array->elements[i].key);
        (is_text ? value_write_text : value_write)(writer, array->elements[i].value);
        if (++pending == ELEMENTS_PER_RECORD || i + 1 == array->element_count) {
            token_write_record(&writer->tokens, TAG_ELEMENTS, 2 * pending);
            pending = 0;
        }
    }
}

static void write_variable(ValueWriter *writer, const TclSnap_Variable *variable)
{
    value_write_text(writer, variable->name);
    switch (variable->kind) {
    case TCLSNAP_SCALAR:
        value_write(writer, variable->value);
        token_write_record(&writer->tokens, TAG_SCALAR, 2);
        break;
    case TCLSNAP_ARRAY:
        token_write_record(&writer->tokens, TAG_ARRAY, 1);
        write_elements(writer, variable);
        break;
    case TCLSNAP_LINK:
        value_write_text(writer, variable->target);
        value_write_text(writer, variable->target_key);
        token_write_record(&writer->tokens, TAG_LINK, 3);
        break;
    case TCLSNAP_DECLARED:
        token_write_record(&writer->tokens, TAG_DECLARED, 1);
        break;
    }
}

static void write_variables(ValueWriter *writer, const Variables *variables)
{
    for (size_t i = 0; i < variables->count; i++) {
        write_variable(writer, &variables->items[i]);
    }
}

static void write_definitions(ValueWriter *writer, TclSnap_State state, RecordKind kind)
{
    size_t field_count = record_schemas[kind].field_count;
    Tcl_Obj *const *fields;

    for (size_t index = 0; (fields = state_record(state, kind, index)) != NULL; index++) {
        for (size_t i = 0; i < field_count; i++) {
            value_write_text(writer, fields[i]);
        }
        token_write_record(&writer->tokens, (Tag)kind, field_count);
    }
}

static void write_frame(ValueWriter *writer, const TclSnap_Frame *frame)
{
    value_write_integer(writer, frame->level);
    value_write_integer(writer, frame->line);
    value_write(writer, frame->command);
    value_write_text(writer, frame->procedure);
    value_write_text(writer, frame->namespace_name);
    value_write_text(writer, frame->file);
    value_write_text(writer, frame->source);
    token_write_record(&writer->tokens, TAG_FRAME, 7);
}

static void write_child(ValueWriter *writer, const TclSnap_Child *child)
{
    value_write_text(writer, child->name);
    value_write_integer(writer, child->safe != 0);
    value_write_integer(writer, TclSnap_Parts(child->state));
    token_write_record(&writer->tokens, TAG_CHILD, 3);
}

/* Recurses for child interpreters, which nest at most STATE_MAX_CHILD_DEPTH deep. */
static void write_interpreter(ValueWriter *writer, TclSnap_State state)
{
    const StateBody *body = state_body(state);

    write_outcome(writer, state);
    write_variables(writer, &body->variables);
    for (RecordKind kind = 0; kind < RECORD_KINDS; kind++) {
        write_definitions(writer, state, kind);
    }
    for (size_t i = 0; i < body->frame_count; i++) {
        write_frame(writer, &body->frames[i].frame);
        write_variables(writer, &body->frames[i].locals);
    }
    for (size_t i = 0; i < body->child_count; i++) {
        write_child(writer, &body->children[i]);
        write_interpreter(writer, body->children[i].state);
        token_write_record(&writer->tokens, TAG_PARENT, 0);
    }
}

static void warn_of_limits(const Extent *extent, const TclSnap_Config *config, TclSnap_Error *error)
{
    /* A count of threads saves asking the system for one. */
    TclSnap_Config defaults = config_resolve(&(TclSnap_Config){.threads = 1});

    if (!format_check_extent(extent, &defaults, error)) {
        fail_in(error, "written, but it will be refused when read with the default limits");
    } else if (!format_check_extent(extent, config, error)) {
        fail_in(error, "written, but it will be refused when read with the present limits");
    }
}

bool encode_snapshot(TclSnap_State state, const Header *stamp, const TclSnap_Config *config,
                     Sink *sink, TclSnap_Error *error)
{
    TclSnap_Config resolved = config_resolve(config);
    Header header = stamp != NULL ? *stamp : (Header){0};
    ValueWriter writer;

    error_clear(error);
    if (state == NULL) {
        return fail_with(error, TCLSNAP_ERR_ARGUMENT, "there is no state to write");
    }
    if (resolved.compression_level < TCLSNAP_NO_COMPRESSION ||
        resolved.compression_level > Z_BEST_COMPRESSION) {
        return fail_with(error, TCLSNAP_ERR_ARGUMENT,
                         "the compression level is %d, not from 1 to 9",
                         resolved.compression_level);
    }
    TclSnap_State kept = TclSnap_Exclude(state, resolved.exclude);
    header.status = TclSnap_Status(kept);
    header.parts = TclSnap_Parts(kept);
    value_writer_init(&writer);
    token_writer_begin(&writer.tokens, sink, &header, &resolved, error);
    write_interpreter(&writer, kept);
    bool ok = token_writer_end(&writer.tokens);
    if (ok) {
        warn_of_limits(&writer.tokens.ending.extent, &resolved, error);
    }
    value_writer_free(&writer);
    TclSnap_Release(kept);
    return ok;
}
