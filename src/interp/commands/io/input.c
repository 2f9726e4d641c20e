/* Reading from a channel: filling its buffer, decoding, and translating line ends. */

#include "channel.h"

#include "system/posix.h"

#include <errno.h>
#include <limits.h>

/* What comes in place of a character. */
enum { INPUT_ENDED = -2, INPUT_BLOCKED = -3, INPUT_FAILED = -4, LINE_END = -5 };

typedef struct Reading {
    Channel *channel;
    Converter *decoder;
    Queue *out;
    /* How much of the buffer is used. A line stays there until it is whole. */
    size_t used;
    int count;
    int limit;
    Patience patience;
    bool one_line;
    /* Each character is added to `out` as one byte. */
    bool as_bytes;
} Reading;

ssize_t stream_read(Stream *stream, char *bytes, size_t size)
{
    if (queue_size(&stream->unread) > 0) {
        return (ssize_t)queue_take(&stream->unread, bytes, size);
    }
    return stream->driver->read(stream, bytes, size);
}

void stream_give_back(Stream *stream, Queue *bytes)
{
    queue_add(bytes, queue_front(&stream->unread), queue_size(&stream->unread));
    queue_free(&stream->unread);
    stream->unread = *bytes;
    *bytes = (Queue){0};
}

static ssize_t read_into_buffer(Channel *channel, size_t size)
{
    /* A stream that never runs dry is never interrupted either. */
    if (!posix_goes_on(channel->user)) {
        return -1;
    }

    char *room = queue_reserve(&channel->input.buffer, size);

    return room ? stream_read(channel->stream, room, size) : -1;
}

/* Returns 0 once there is more in the buffer, or the stream has ended. */
static int fill(Reading *reading)
{
    Channel *channel = reading->channel;
    Queue *buffer = &channel->input.buffer;
    size_t size = channel->buffer_size;

    if (!reading->one_line) {
        queue_drop(buffer, reading->used);
        reading->used = 0;
        if (channel->stream->driver->takes_bulk && reading->limit - reading->count >= BULK_SIZE) {
            size = BULK_SIZE;
        }
    }
    channel->busy = true;

    ssize_t got = reading->out->overflowed ? -1 : read_into_buffer(channel, size);

    channel->busy = false;
    if (reading->out->overflowed || buffer->overflowed) {
        queue_free(buffer);
        reading->used = 0;
        errno = ENOMEM;
        return INPUT_FAILED;
    }
    if (got < 0) {
        channel->blocked = errno == EAGAIN;
        return channel->blocked ? INPUT_BLOCKED : INPUT_FAILED;
    }
    buffer->end += (size_t)got;
    channel->at_eof = got == 0;
    return 0;
}

/* The next character, and in `*size` its bytes. Unless it `waits`, it looks only in the buffer. */
static int peek(Reading *reading, bool waits, size_t *size)
{
    Channel *channel = reading->channel;
    const Queue *buffer = &channel->input.buffer;

    for (;;) {
        size_t left = queue_size(buffer) - reading->used;
        int character = NO_CHARACTER;

        *size = left == 0 ? 0
                          : converter_decode(reading->decoder, queue_front(buffer) + reading->used,
                                             left, channel->at_eof, &character);
        if (*size > 0 && character != NO_CHARACTER) {
            return character;
        }
        reading->used += *size;
        if (*size == 0) {
            int outcome = channel->at_eof ? INPUT_ENDED : waits ? fill(reading) : INPUT_BLOCKED;

            if (outcome != 0) {
                return outcome;
            }
        }
    }
}

static size_t span_before(const char *bytes, size_t size, char stop)
{
    const char *found = memchr(bytes, stop, size);

    return found ? (size_t)(found - bytes) : size;
}

/* How many of the bytes stand for themselves, so that they can be copied without a look. `*count`
 * gets the number of characters in them. */
static size_t plain_span(const Reading *reading, const char *bytes, size_t size, size_t *count)
{
    const Side *input = &reading->channel->input;

    if (input->translation != TRANSLATE_LF) {
        size = span_before(bytes, size, '\r');
    }
    if (input->eof_character) {
        size = span_before(bytes, size, input->eof_character);
    }
    *count = size;
    return reading->as_bytes ? size
                             : encoding_plain_span(reading->decoder->encoding, bytes, size, count);
}

static void copy_plain_span(Reading *reading)
{
    /* Short enough that a buffer is not searched again for each of its lines. */
    enum { WINDOW = 256 };
    const Queue *buffer = &reading->channel->input.buffer;
    size_t span = WINDOW;

    if (reading->decoder->encoding->unlike_ascii || reading->channel->after_cr) {
        return;
    }
    while (span == WINDOW && queue_size(buffer) > reading->used) {
        const char *bytes = queue_front(buffer) + reading->used;
        size_t left = queue_size(buffer) - reading->used;
        size_t wanted = (size_t)(reading->limit - reading->count);
        size_t count;

        span = left < span ? left : span;
        span = wanted < span ? wanted : span;
        span = reading->one_line ? span_before(bytes, span, '\n') : span;
        span = plain_span(reading, bytes, span, &count);
        queue_add(reading->out, bytes, span);
        reading->used += span;
        reading->count += (int)count;
    }
}

/* Says what the CR that has just been used stands for. */
static int translate_cr(Reading *reading, size_t cr_size)
{
    Channel *channel = reading->channel;
    Translation translation = channel->input.translation;
    bool one_line = reading->one_line;
    size_t size;

    if (translation == TRANSLATE_LF || translation == TRANSLATE_CR) {
        return translation == TRANSLATE_CR ? LINE_END : '\r';
    }
    /* As for a line, the CR stays in the buffer in case what follows it has not come yet. */
    reading->one_line = true;

    int next = peek(reading, translation == TRANSLATE_CRLF, &size);

    reading->one_line = one_line;
    if (next == '\n') {
        reading->used += size;
        return LINE_END;
    }
    if (translation == TRANSLATE_AUTO) {
        channel->after_cr = next == INPUT_BLOCKED;
        return LINE_END;
    }
    if (next == INPUT_BLOCKED || next == INPUT_FAILED) {
        reading->used -= reading->used < cr_size ? reading->used : cr_size;
        return next;
    }
    return '\r';
}

static int next_translated(Reading *reading)
{
    Channel *channel = reading->channel;
    Translation translation = channel->input.translation;
    bool waits = reading->patience == READ_ALL || reading->count == 0;
    size_t size;
    int character = peek(reading, waits, &size);

    if (character >= 0 && channel->after_cr) {
        channel->after_cr = false;
        if (character == '\n') {
            queue_drop(&channel->input.buffer, reading->used + size);
            reading->used = 0;
            character = peek(reading, waits, &size);
        }
    }
    if (character > 0 && character == channel->input.eof_character) {
        channel->at_eof = channel->stopped = true;
        return INPUT_ENDED;
    }
    if (character < 0) {
        return character;
    }
    reading->used += size;
    if (character == '\n' && (translation == TRANSLATE_AUTO || translation == TRANSLATE_LF)) {
        return LINE_END;
    }
    return character == '\r' ? translate_cr(reading, size) : character;
}

/* Returns why it stopped, or 0 at the limit. */
static int scan(Reading *reading)
{
    for (;;) {
        copy_plain_span(reading);
        if (reading->count == reading->limit) {
            return 0;
        }

        int character = next_translated(reading);

        if (character == LINE_END && !reading->one_line) {
            character = '\n';
        }
        if (character < 0) {
            return character;
        }
        if (reading->as_bytes) {
            queue_add_byte(reading->out, character);
        } else {
            queue_add_character(reading->out, character);
        }
        reading->count++;
    }
}

static int run(Reading *reading)
{
    Channel *channel = reading->channel;

    if (!channel_ready(channel, TCL_READABLE)) {
        return INPUT_FAILED;
    }
    /* A file has one position, so what was written comes before what is read. */
    if (queue_size(&channel->output.buffer) > 0 && channel->stream->driver->seek &&
        !channel_flush(channel)) {
        return INPUT_FAILED;
    }
    channel->blocked = false;
    channel->at_eof = channel->stopped;

    int outcome = channel->stopped ? INPUT_ENDED : scan(reading);

    if (!reading->one_line || (outcome != INPUT_BLOCKED && outcome != INPUT_FAILED)) {
        queue_drop(&channel->input.buffer, reading->used);
    } else if (reading->used > 0) {
        /* The line will be decoded again, and starts in the initial character set. */
        converter_finish(reading->decoder, NULL);
    }
    return outcome;
}

static Reading begin(Channel *channel, int limit, Patience patience, Queue *out)
{
    return (Reading){
        .channel = channel,
        .decoder = &channel->input.converter,
        .out = out,
        .limit = limit < 0 ? INT_MAX : limit,
        .patience = patience,
        .as_bytes = channel->input.converter.encoding == &encoding_binary,
    };
}

static Tcl_Obj *finish(Reading *reading, int outcome)
{
    if (outcome == INPUT_FAILED) {
        queue_free(reading->out);
        return NULL;
    }
    return reading->as_bytes ? queue_to_bytes(reading->out) : queue_to_text(reading->out);
}

/* The usual line: plain, ended by LF, and already in the buffer. NULL for any other. */
static Tcl_Obj *take_plain_line(Reading *reading, int *count)
{
    Channel *channel = reading->channel;
    Side *input = &channel->input;
    const char *line = queue_front(&input->buffer);
    size_t buffered = queue_size(&input->buffer);

    if (buffered == 0 || channel->busy || channel->after_cr || channel->stopped ||
        reading->as_bytes || input->converter.encoding->unlike_ascii ||
        (input->translation != TRANSLATE_AUTO && input->translation != TRANSLATE_LF)) {
        return NULL;
    }

    size_t size = span_before(line, buffered, '\n');
    size_t characters;

    if (size == buffered || plain_span(reading, line, size + 1, &characters) <= size) {
        return NULL;
    }
    queue_drop(&input->buffer, size + 1);
    channel->at_eof = channel->blocked = false;
    *count = (int)characters - 1;
    return Tcl_NewStringObj(line, (int)size);
}

Tcl_Obj *channel_read_line(Channel *channel, int *count)
{
    Queue text = {0};
    Reading reading = begin(channel, -1, READ_ALL, &text);
    Tcl_Obj *line = take_plain_line(&reading, count);

    if (line) {
        return line;
    }
    reading.one_line = true;

    int outcome = run(&reading);

    *count = reading.count;
    if (outcome == INPUT_BLOCKED || (outcome == INPUT_ENDED && reading.count == 0)) {
        queue_free(&text);
        *count = -1;
    }
    return finish(&reading, outcome);
}

Tcl_Obj *channel_read(Channel *channel, int limit, Patience patience, int *count)
{
    Queue text = {0};
    Reading reading = begin(channel, limit, patience, &text);
    int outcome = run(&reading);

    *count = reading.count;
    return finish(&reading, outcome);
}

bool channel_read_bytes(Channel *channel, int limit, Patience patience, Queue *out)
{
    Reading reading = begin(channel, limit, patience, out);
    Converter undecoded = {.encoding = &encoding_binary};

    reading.decoder = &undecoded;
    reading.as_bytes = true;
    return run(&reading) != INPUT_FAILED && !out->overflowed;
}
