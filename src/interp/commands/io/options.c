/* The options of a channel, as `fconfigure` reads and sets them. */

#include "channel.h"

#include "list.h"
#include "result.h"

#include <errno.h>

static const char *const buffering_names[] = {"full", "line", "none"};
static const char *const translation_names[] = {"auto", "cr", "lf", "crlf"};

bool channel_set_blocking(Channel *channel, bool blocking)
{
    bool done = true;

    channel->busy = true;
    for (Stream *stream = channel->stream; stream && done; stream = stream->below) {
        done = !stream->driver->set_blocking || stream->driver->set_blocking(stream, blocking);
    }
    channel->busy = false;
    if (done) {
        channel->blocking = blocking;
    }
    return done;
}

void channel_set_encoding(Channel *channel, const Encoding *encoding)
{
    converter_finish(&channel->input.converter, NULL);
    converter_finish(&channel->output.converter, &channel->output.buffer);
    channel->input.converter.encoding = channel->output.converter.encoding = encoding;
}

static void make_side_binary(Channel *channel, Side *side)
{
    side->translation = TRANSLATE_LF;
    side->eof_character = 0;
    channel_set_encoding(channel, &encoding_binary);
}

void channel_set_binary(Channel *channel)
{
    make_side_binary(channel, &channel->input);
    make_side_binary(channel, &channel->output);
}

static Tcl_Obj *get_blocking(const Channel *channel)
{
    return number_new_integer(channel->blocking);
}

static int set_blocking(Interp *interp, Channel *channel, Tcl_Obj *value)
{
    int blocking;

    if (Tcl_GetBoolean(interp, value_string(value), &blocking) != TCL_OK) {
        return TCL_ERROR;
    }
    if (!channel_set_blocking(channel, blocking)) {
        return channel_error(interp, channel, "error setting blocking mode of");
    }
    return TCL_OK;
}

static Tcl_Obj *get_buffering(const Channel *channel)
{
    return Tcl_NewStringObj(buffering_names[channel->buffering], -1);
}

static int set_buffering(Interp *interp, Channel *channel, Tcl_Obj *value)
{
    const char *name = value_string(value);

    for (int i = 0; i < COUNT_OF(buffering_names) && *name; i++) {
        if (strncmp(name, buffering_names[i], (size_t)value->length) == 0) {
            channel->buffering = (Buffering)i;
            return TCL_OK;
        }
    }
    return error_format(interp, NULL,
                        "bad value for -buffering: must be one of full, line, or none");
}

static Tcl_Obj *get_buffer_size(const Channel *channel)
{
    return number_new_integer((int64_t)channel->buffer_size);
}

void Tcl_SetChannelBufferSize(Tcl_Channel channel, int size)
{
    size = size < LARGEST_BUFFER_SIZE ? size : LARGEST_BUFFER_SIZE;
    channel->buffer_size = size < 1 ? 1 : (size_t)size;
}

static int set_buffer_size(Interp *interp, Channel *channel, Tcl_Obj *value)
{
    int size;

    if (Tcl_GetIntFromObj(interp, value, &size) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_SetChannelBufferSize(channel, size);
    return TCL_OK;
}

static Tcl_Obj *get_encoding(const Channel *channel)
{
    return Tcl_NewStringObj(channel->input.converter.encoding->name, -1);
}

static int set_encoding(Interp *interp, Channel *channel, Tcl_Obj *value)
{
    bool binary = value_is(value, "") || value_is(value, "binary");
    const Encoding *encoding = binary ? &encoding_binary : encoding_find(interp, value->bytes);

    if (!encoding) {
        return TCL_ERROR;
    }
    channel_set_encoding(channel, encoding);
    return TCL_OK;
}

/* A list with an element for each direction that is open. */
static Tcl_Obj *get_sides(const Channel *channel, Tcl_Obj *(*get)(const Side *side))
{
    Tcl_Obj *list = Tcl_NewListObj(0, NULL);

    if (channel->mode & TCL_READABLE) {
        Tcl_ListObjAppendElement(NULL, list, get(&channel->input));
    }
    if (channel->mode & TCL_WRITABLE) {
        Tcl_ListObjAppendElement(NULL, list, get(&channel->output));
    }
    return list;
}

static Tcl_Obj *side_eof_character(const Side *side)
{
    return Tcl_NewStringObj(&side->eof_character, side->eof_character != 0);
}

static Tcl_Obj *get_eof_character(const Channel *channel)
{
    return get_sides(channel, side_eof_character);
}

static int set_eof_character(Interp *interp, Channel *channel, Tcl_Obj *value)
{
    List *list = list_of(interp, value);

    if (!list) {
        return TCL_ERROR;
    }
    if (list->count > 2) {
        return error_format(
            interp, NULL, "bad value for -eofchar: should be a list of zero, one, or two elements");
    }

    const char *input = list->count ? value_string(list->items[0]) : "";
    const char *output = list->count ? value_string(list->items[list->count - 1]) : "";

    if ((*input | *output) & 0x80) {
        return error_format(interp, NULL,
                            "bad value for -eofchar: must be non-NUL ASCII character");
    }
    channel->input.eof_character = *input;
    channel->output.eof_character = *output;
    channel->at_eof = channel->stopped = channel->blocked = false;
    return TCL_OK;
}

static Tcl_Obj *side_translation(const Side *side)
{
    return Tcl_NewStringObj(translation_names[side->translation], -1);
}

static Tcl_Obj *get_translation(const Channel *channel)
{
    return get_sides(channel, side_translation);
}

static int set_side_translation(Interp *interp, Channel *channel, Side *side, Tcl_Obj *name)
{
    if (value_is(name, "binary")) {
        make_side_binary(channel, side);
        return TCL_OK;
    }
    if (value_is(name, "platform") || (value_is(name, "auto") && side == &channel->output)) {
        side->translation = TRANSLATE_LF;
        return TCL_OK;
    }
    for (int i = 0; i < COUNT_OF(translation_names); i++) {
        if (value_is(name, translation_names[i])) {
            side->translation = (Translation)i;
            return TCL_OK;
        }
    }
    if (value_is(name, "")) {
        return TCL_OK;
    }
    return error_format(interp, NULL,
                        "bad value for -translation: must be one of auto, binary, cr, lf, crlf, "
                        "or platform");
}

static int set_translation(Interp *interp, Channel *channel, Tcl_Obj *value)
{
    List *list = list_of(interp, value);
    int status = TCL_OK;

    if (!list) {
        return TCL_ERROR;
    }
    if (list->count != 1 && list->count != 2) {
        return error_format(interp, NULL,
                            "bad value for -translation: must be a one or two element list");
    }
    if (channel->mode & TCL_READABLE) {
        status = set_side_translation(interp, channel, &channel->input, list->items[0]);
        channel->after_cr &= channel->input.translation == TRANSLATE_AUTO;
    }
    if (status == TCL_OK && channel->mode & TCL_WRITABLE) {
        status =
            set_side_translation(interp, channel, &channel->output, list->items[list->count - 1]);
    }
    return status;
}

typedef struct Option {
    const char *name;
    /* The length of its shortest abbreviation. */
    size_t least;
    Tcl_Obj *(*get)(const Channel *channel);
    int (*set)(Interp *interp, Channel *channel, Tcl_Obj *value);
} Option;

static const Option options[] = {
    {"-blocking", 3, get_blocking, set_blocking},
    {"-buffering", 8, get_buffering, set_buffering},
    {"-buffersize", 8, get_buffer_size, set_buffer_size},
    {"-encoding", 3, get_encoding, set_encoding},
    {"-eofchar", 3, get_eof_character, set_eof_character},
    {"-translation", 2, get_translation, set_translation},
};

static const Option *find_option(const char *name)
{
    size_t length = strlen(name);

    for (int i = 0; i < COUNT_OF(options); i++) {
        if (length >= options[i].least && strncmp(name, options[i].name, length) == 0) {
            return &options[i];
        }
    }
    return NULL;
}

int Tcl_BadChannelOption(Tcl_Interp *interp, const char *name, const char *optionList)
{
    Tcl_Obj *more = value_retain(Tcl_NewStringObj(optionList ? optionList : "", -1));
    const List *own = list_of(NULL, more);
    int count = COUNT_OF(options) + (own ? own->count : 0);

    error_format(interp, NULL, "bad option \"%s\": should be one of ", name ? name : "");
    for (int i = 0; interp && i < count; i++) {
        const char *word = i < COUNT_OF(options) ? options[i].name + 1
                                                 : value_string(own->items[i - COUNT_OF(options)]);

        Tcl_AppendResult(interp, i < count - 1 ? "-" : "or -", word, i < count - 1 ? ", " : "",
                         NULL);
    }
    value_release(more);
    errno = EINVAL;
    return TCL_ERROR;
}

/* Offers an option to each stream in turn. With a `value` it sets it. */
static int ask_streams(Interp *interp, Channel *channel, const char *name, Tcl_Obj *value,
                       Tcl_Obj *found)
{
    bool was_busy = channel->busy;
    int status = TCL_CONTINUE;

    channel->busy = true;
    for (Stream *stream = channel->stream; stream; stream = stream->below) {
        const Driver *driver = stream->driver;

        if (value && driver->set_option) {
            status = driver->set_option(stream, interp, name, value);
        } else if (!value && driver->get_option) {
            status = driver->get_option(stream, interp, name, found);
        }
        if (status == TCL_ERROR || (status == TCL_OK && name)) {
            break;
        }
    }
    channel->busy = was_busy;
    if (status == TCL_CONTINUE) {
        return name ? Tcl_BadChannelOption(interp, name, NULL) : TCL_OK;
    }
    return status;
}

static void add_common_options(const Channel *channel, Tcl_Obj *found)
{
    for (int i = 0; i < COUNT_OF(options); i++) {
        Tcl_Obj *value = value_retain(options[i].get(channel));
        const List *sides = value->typePtr == &list_type ? list_of(NULL, value) : NULL;

        Tcl_ListObjAppendElement(NULL, found, Tcl_NewStringObj(options[i].name, -1));
        /* A channel with one direction shows its value here without the list around it. */
        Tcl_ListObjAppendElement(NULL, found, sides && sides->count == 1 ? sides->items[0] : value);
        value_release(value);
    }
}

Tcl_Obj *channel_get_option(Interp *interp, Channel *channel, const char *name)
{
    const Option *option = name ? find_option(name) : NULL;

    if (option) {
        return value_retain(option->get(channel));
    }

    Tcl_Obj *found = value_retain(Tcl_NewListObj(0, NULL));
    Tcl_Obj *answer = NULL;

    if (!name) {
        add_common_options(channel, found);
    }
    if (ask_streams(interp, channel, name, NULL, found) == TCL_OK) {
        answer = value_retain(name ? list_of(NULL, found)->items[0] : found);
    }
    value_release(found);
    return answer;
}

int channel_set_option(Interp *interp, Channel *channel, const char *name, Tcl_Obj *value)
{
    const Option *option = find_option(name);

    if (!channel_ready(channel, TCL_READABLE | TCL_WRITABLE)) {
        return channel_error(interp, channel, "unable to set options of");
    }
    return option ? option->set(interp, channel, value)
                  : ask_streams(interp, channel, name, value, NULL);
}
