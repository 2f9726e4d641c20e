/* The life of a channel, from its first stream to its closing. */

#include "channel.h"

#include "descriptor.h"
#include "system/posix.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>

/* Each transformation calls the one below it. */
enum { HIGHEST_STACK = 100 };

const char *const standard_names[STANDARD_COUNT] = {"stdin", "stdout", "stderr"};

typedef struct ThreadChannels {
    Channel *newest;
    Channel *standard[STANDARD_COUNT];
    /* A slot that was filled and is empty again goes to the next new channel. */
    bool standard_made[STANDARD_COUNT];
    bool had_half_close;
    bool will_finish;
    bool finishing;
} ThreadChannels;

static THREAD_LOCAL ThreadChannels channels;

static void finish_at_process_exit(void)
{
    atexit(channels_finish);
}

static void link_channel(Channel *channel)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    if (!channels.will_finish) {
        channels.will_finish = true;
        thread_at_exit(channels_finish);
        pthread_once(&once, finish_at_process_exit);
    }
    channel->next = channels.newest;
    if (channel->next) {
        channel->next->previous = channel;
    }
    channels.newest = channel;
}

static void unlink_channel(Channel *channel)
{
    int number = channel_standard_number(channel);

    if (number >= 0) {
        channels.standard[number] = NULL;
    }
    *(channel->previous ? &channel->previous->next : &channels.newest) = channel->next;
    if (channel->next) {
        channel->next->previous = channel->previous;
    }
}

static void make_standard(Channel *channel, int number)
{
    value_assign(&channel->name, Tcl_NewStringObj(standard_names[number], -1));
    channel->references++;
    channels.standard[number] = channel;
    channels.standard_made[number] = true;
}

static Channel *channel_new(Stream *stream, int mode)
{
    Channel *channel = memory_zeroed(sizeof *channel);

    stream->channel = channel;
    channel->stream = stream;
    channel->mode = mode;
    channel->blocking = true;
    channel->buffer_size = DEFAULT_BUFFER_SIZE;
    channel->output.translation = TRANSLATE_LF;
    channel_set_encoding(channel, encoding_system());
    link_channel(channel);
    return channel;
}

static bool is_name_taken(const char *name)
{
    for (Channel *channel = channels.newest; channel; channel = channel->next) {
        if (channel->name && value_is(channel->name, name)) {
            return true;
        }
    }
    return false;
}

static Tcl_Obj *name_after_descriptor(const Channel *channel)
{
    int direction = channel->mode & TCL_READABLE ? TCL_READABLE : TCL_WRITABLE;
    int number = channel_descriptor(channel, direction);
    char name[sizeof "file" + TCL_INTEGER_SPACE];

    /* A pipeline that is half closed keeps the name of a descriptor that it has given up. */
    do {
        snprintf(name, sizeof name, "file%d", number++);
    } while (channels.had_half_close && is_name_taken(name));
    return Tcl_NewStringObj(name, -1);
}

Channel *channel_create(Stream *stream, int mode, Tcl_Obj *name)
{
    Channel *channel = channel_new(stream, mode);

    for (int i = 0; i < STANDARD_COUNT; i++) {
        if (channels.standard_made[i] && !channels.standard[i]) {
            make_standard(channel, i);
            return channel;
        }
    }
    channel->name = value_retain(name ? name : name_after_descriptor(channel));
    return channel;
}

Channel *channel_standard(int number)
{
    if (!channels.standard_made[number] && fcntl(number, F_GETFD) != -1) {
        Channel *channel =
            channel_new(descriptor_stream(number, true), number == 0 ? TCL_READABLE : TCL_WRITABLE);

        channel->buffering = number == 2 ? BUFFER_NONE : BUFFER_LINE;
        make_standard(channel, number);
    }
    channels.standard_made[number] = true;
    return channels.standard[number];
}

int channel_standard_number(const Channel *channel)
{
    for (int i = 0; i < STANDARD_COUNT; i++) {
        if (channels.standard[i] == channel) {
            return i;
        }
    }
    return -1;
}

static int standard_number_of_type(int type)
{
    return type == TCL_STDIN ? 0 : type == TCL_STDOUT ? 1 : type == TCL_STDERR ? 2 : -1;
}

Tcl_Channel Tcl_GetStdChannel(int type)
{
    int number = standard_number_of_type(type);

    return number < 0 ? NULL : channel_standard(number);
}

void Tcl_SetStdChannel(Tcl_Channel channel, int type)
{
    int number = standard_number_of_type(type);

    if (number >= 0) {
        channels.standard[number] = channel;
        channels.standard_made[number] = true;
    }
}

bool channel_ready(Channel *channel, int mode)
{
    if (UNLIKELY(channel->busy || !(channel->mode & mode))) {
        errno = channel->busy ? EBUSY : EACCES;
        return false;
    }
    return true;
}

bool channel_fail(Channel *channel, Tcl_Obj *message, Tcl_Obj *options)
{
    value_assign(&channel->failure, message);
    value_assign(&channel->failure_options, options);
    errno = EINVAL;
    return false;
}

int channel_error(Interp *interp, Channel *channel, const char *action)
{
    int error = errno;

    if (interp && channel->failure) {
        if (channel->failure_options) {
            Tcl_SetReturnOptions(interp, channel->failure_options);
        }
        Tcl_SetObjResult(interp, channel->failure);
    } else if (action) {
        error_posix(interp, "%s \"%s\"", action, value_string(channel->name));
    } else if (interp && error != EINTR) {
        Tcl_SetObjResult(interp, Tcl_NewStringObj(Tcl_PosixError(interp), -1));
    }
    channel_fail(channel, NULL, NULL);
    errno = error;
    return TCL_ERROR;
}

Stream *channel_bottom(const Channel *channel)
{
    Stream *stream = channel->stream;

    while (stream && stream->below) {
        stream = stream->below;
    }
    return stream;
}

static bool has_room_on_stack(const Channel *channel)
{
    int height = 0;

    for (const Stream *stream = channel->stream; stream; stream = stream->below) {
        height++;
    }
    errno = EMFILE;
    return height < HIGHEST_STACK;
}

bool channel_push(Channel *channel, Stream *stream, int mode)
{
    if (!channel_ready(channel, channel->mode) || !has_room_on_stack(channel) ||
        (channel->mode & TCL_WRITABLE && !channel_flush(channel))) {
        return false;
    }
    /* What was read ahead must now pass through the transformation. */
    stream_give_back(channel->stream, &channel->input.buffer);
    stream->channel = channel;
    stream->below = channel->stream;
    stream->mode_below = channel->mode;
    channel->stream = stream;
    channel->mode &= mode;
    return true;
}

static bool close_top_stream(Channel *channel)
{
    Stream *stream = channel->stream;
    int mode_below = stream->mode_below;

    channel->stream = stream->below;
    queue_free(&stream->unread);
    channel->busy = true;

    bool closed = stream->driver->close(stream);

    channel->busy = false;
    channel->mode = mode_below;
    return closed;
}

bool channel_pop(Channel *channel)
{
    if (!channel_ready(channel, channel->mode) ||
        (channel->mode & TCL_WRITABLE && !channel_flush(channel))) {
        return false;
    }
    channel_discard_input(channel);
    return close_top_stream(channel);
}

/* With no event loop to write it later, output that is still waiting is written now. */
static bool finish_output(Channel *channel)
{
    Side *output = &channel->output;

    if (!(channel->mode & TCL_WRITABLE)) {
        return true;
    }
    converter_finish(&output->converter, &output->buffer);
    if (output->eof_character) {
        queue_add_byte(&output->buffer, output->eof_character);
    }
    if (!channel_flush(channel)) {
        return false;
    }
    return queue_size(&output->buffer) == 0 ||
           (channel_set_blocking(channel, true) && channel_flush(channel));
}

/* Closes every stream. The first failure is the one that is reported. */
static bool shut(Channel *channel)
{
    int error = finish_output(channel) ? 0 : errno;

    while (channel->stream) {
        if (!close_top_stream(channel) && !error) {
            error = errno;
        }
    }
    unlink_channel(channel);
    converter_finish(&channel->input.converter, NULL);
    converter_finish(&channel->output.converter, NULL);
    queue_free(&channel->input.buffer);
    queue_free(&channel->output.buffer);
    channel->mode = 0;
    errno = error;
    return error == 0;
}

int channel_close(Interp *interp, Channel *channel)
{
    int status = TCL_OK;

    channel->user = interp;
    if (channel->stream && !shut(channel)) {
        status = channel_error(interp, channel, NULL);
    }

    int error = errno;

    channel_fail(channel, NULL, NULL);
    value_release(channel->name);
    free(channel);
    errno = error;
    return status;
}

int channel_close_half(Interp *interp, Channel *channel, int direction)
{
    Stream *stream = channel->stream;

    if (stream->below) {
        return error_format(interp, NULL, "half-close not applicable to stack of transformations");
    }
    if (!stream->driver->close_half) {
        return error_format(interp, NULL, "half-close of channels not supported by %ss",
                            stream->driver->name);
    }
    if (!channel_ready(channel, direction) ||
        (direction == TCL_WRITABLE && !finish_output(channel))) {
        return channel_error(interp, channel, NULL);
    }
    if (direction == TCL_READABLE) {
        channel_discard_input(channel);
    }
    channel->mode &= ~direction;
    channels.had_half_close = true;
    return stream->driver->close_half(stream, direction) ? TCL_OK
                                                         : channel_error(interp, channel, NULL);
}

static Channel *newest_idle_channel(void)
{
    Channel *channel = channels.newest;

    while (channel && channel->busy) {
        channel = channel->next;
    }
    return channel;
}

bool channels_are_finishing(void)
{
    return channels.finishing;
}

void channels_finish(void)
{
    channels.finishing = true;
    for (Channel *channel; (channel = newest_idle_channel());) {
        channel->references -= channel_standard_number(channel) >= 0;
        channel->user = NULL;
        /* An interpreter that still has it registered frees what is left. */
        if (channel->references > 0) {
            shut(channel);
        } else {
            channel_close(NULL, channel);
        }
    }
    memset(channels.standard_made, 0, sizeof channels.standard_made);
    channels.finishing = false;
}
