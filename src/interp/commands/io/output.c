/* Writing to a channel: translating line ends, encoding, and emptying its buffer. */

#include "channel.h"

#include "text.h"

#include <errno.h>

/* Returns how many of the bytes it wrote. */
static size_t write_until_failure(Stream *stream, const char *bytes, size_t size)
{
    const Driver *driver = stream->driver;
    size_t done = 0;

    while (done < size) {
        ssize_t written = driver->write(stream, bytes + done, size - done);

        if (written >= 0) {
            done += (size_t)written;
        } else if (errno != EAGAIN || !driver->await_room || !driver->await_room(stream)) {
            break;
        }
    }
    return done;
}

bool stream_write(Stream *stream, const char *bytes, size_t size)
{
    const Driver *driver = stream->driver;
    size_t done = write_until_failure(stream, bytes, size);

    /* A stream that has no other way to wait is made to block for the rest. */
    if (done < size && errno == EAGAIN && driver->set_blocking &&
        driver->set_blocking(stream, true)) {
        done += write_until_failure(stream, bytes + done, size - done);

        int error = errno;

        driver->set_blocking(stream, stream->channel->blocking);
        errno = error;
    }
    return done == size;
}

/* Writes the first `size` bytes of the buffer. Those that would block stay there. */
static bool drain(Channel *channel, size_t size)
{
    Queue *buffer = &channel->output.buffer;
    Stream *stream = channel->stream;
    size_t most = stream->driver->takes_bulk ? size : channel->buffer_size;

    channel->busy = true;
    while (size > 0) {
        ssize_t written =
            stream->driver->write(stream, queue_front(buffer), size < most ? size : most);

        if (written < 0) {
            break;
        }
        queue_drop(buffer, (size_t)written);
        size -= (size_t)written;
    }
    channel->busy = false;
    if (size > 0 && errno != EAGAIN) {
        queue_free(buffer);
        return false;
    }
    return true;
}

bool channel_flush(Channel *channel)
{
    return channel_ready(channel, TCL_WRITABLE) &&
           drain(channel, queue_size(&channel->output.buffer));
}

bool channel_flush_all(Channel *channel)
{
    Queue *buffer = &channel->output.buffer;

    if (!channel_flush(channel)) {
        return false;
    }
    channel->busy = true;

    bool written = stream_write(channel->stream, queue_front(buffer), queue_size(buffer));

    channel->busy = false;
    queue_free(buffer);
    return written;
}

static bool drain_full_buffers(Channel *channel)
{
    Queue *buffer = &channel->output.buffer;
    size_t size = queue_size(buffer);

    if (UNLIKELY(buffer->overflowed)) {
        queue_free(buffer);
        errno = ENOMEM;
        return false;
    }
    return size < channel->buffer_size || drain(channel, size - size % channel->buffer_size);
}

static void add_encoded(Side *output, const char *text, size_t size, bool encodes)
{
    if (encodes) {
        converter_encode(&output->converter, text, size, &output->buffer);
    } else {
        queue_add(&output->buffer, text, size);
    }
}

static void add_translated(Side *output, const char *text, size_t size, bool encodes)
{
    const char *newline;

    while (output->translation != TRANSLATE_LF && (newline = memchr(text, '\n', size))) {
        size_t line = (size_t)(newline - text);

        add_encoded(output, text, line, encodes);
        add_encoded(output, "\r\n", output->translation == TRANSLATE_CRLF ? 2 : 1, encodes);
        text += line + 1;
        size -= line + 1;
    }
    add_encoded(output, text, size, encodes);
}

/* Where to cut a long string so that no character, and no pair of surrogates, is divided. */
static size_t cut_point(const char *text)
{
    size_t cut = BULK_SIZE;

    while (cut > BULK_SIZE - UTF_LONGEST && utf_is_continuation(text[cut])) {
        cut--;
    }
    return (unsigned char)text[cut] == 0xED && (text[cut + 1] & 0xF0) == 0xB0 ? cut - 3 : cut;
}

static bool begin_writing(Channel *channel)
{
    if (!channel_ready(channel, TCL_WRITABLE)) {
        return false;
    }
    if (UNLIKELY(queue_size(&channel->input.buffer) > 0)) {
        channel_unbuffer_input(channel);
    }
    return true;
}

static bool calls_for_flush(const Channel *channel, const char *text, size_t size, bool newline)
{
    return channel->buffering == BUFFER_NONE ||
           (channel->buffering == BUFFER_LINE && (newline || memchr(text, '\n', size)));
}

static bool end_writing(Channel *channel, bool newline, bool flushes)
{
    if (newline) {
        add_translated(&channel->output, "\n", 1, channel->output.converter.encoding->unlike_ascii);
    }
    return drain_full_buffers(channel) && (!flushes || channel_flush(channel));
}

static bool write_string(Channel *channel, const char *text, size_t size, bool encodes,
                         bool newline)
{
    if (!begin_writing(channel)) {
        return false;
    }

    bool flushes = calls_for_flush(channel, text, size, newline);

    while (size > BULK_SIZE) {
        size_t piece = encodes ? cut_point(text) : BULK_SIZE;

        add_translated(&channel->output, text, piece, encodes);
        if (!drain_full_buffers(channel)) {
            return false;
        }
        text += piece;
        size -= piece;
    }
    add_translated(&channel->output, text, size, encodes);
    return end_writing(channel, newline, flushes);
}

bool channel_write_text(Channel *channel, const char *text, size_t size)
{
    return write_string(channel, text, size, true, false);
}

bool channel_write_bytes(Channel *channel, const char *bytes, size_t size)
{
    return write_string(channel, bytes, size, false, false);
}

static bool write_byte_array(Channel *channel, Tcl_Obj *value, bool newline)
{
    if (!begin_writing(channel)) {
        return false;
    }

    int size;
    const char *bytes = (const char *)Tcl_GetByteArrayFromObj(value, &size);
    bool flushes = calls_for_flush(channel, bytes, (size_t)size, newline);
    int done = 0;

    for (; size - done > BULK_SIZE; done += BULK_SIZE) {
        add_translated(&channel->output, bytes + done, BULK_SIZE, false);
        if (!drain_full_buffers(channel)) {
            return false;
        }
        /* A script that ran meanwhile may have given the value another type. */
        bytes = (const char *)Tcl_GetByteArrayFromObj(value, NULL);
    }
    add_translated(&channel->output, bytes + done, (size_t)(size - done), false);
    return end_writing(channel, newline, flushes);
}

bool channel_write(Channel *channel, Tcl_Obj *value, bool newline)
{
    if (value->typePtr == &bytes_type && channel->output.converter.encoding == &encoding_binary) {
        return write_byte_array(channel, value, newline);
    }
    if (UNLIKELY(!value_try_string(value))) {
        errno = ENOMEM;
        return false;
    }
    return write_string(channel, value->bytes, (size_t)value->length, true, newline);
}
