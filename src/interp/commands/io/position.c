/* Where a channel is in its stream: seeking, telling and truncating. */

#include "channel.h"

#include <errno.h>

enum { EITHER = TCL_READABLE | TCL_WRITABLE };

static int64_t seek_stream(Channel *channel, int64_t offset, int origin)
{
    Stream *stream = channel->stream;

    if (!stream->driver->seek) {
        errno = EINVAL;
        return -1;
    }
    channel->busy = true;
    offset = stream->driver->seek(stream, offset, origin);
    channel->busy = false;
    return offset;
}

static int64_t read_ahead(const Channel *channel)
{
    return (int64_t)(queue_size(&channel->input.buffer) + queue_size(&channel->stream->unread));
}

void channel_discard_input(Channel *channel)
{
    queue_free(&channel->input.buffer);
    queue_free(&channel->stream->unread);
    converter_finish(&channel->input.converter, NULL);
    channel->at_eof = channel->stopped = channel->blocked = channel->after_cr = false;
}

void channel_unbuffer_input(Channel *channel)
{
    if (read_ahead(channel) > 0 && seek_stream(channel, -read_ahead(channel), SEEK_CUR) >= 0) {
        channel_discard_input(channel);
    }
    channel_forget_failure(channel);
}

int64_t channel_seek(Channel *channel, int64_t offset, int origin)
{
    if (!channel_ready(channel, EITHER) ||
        (channel->mode & TCL_WRITABLE && !channel_flush(channel))) {
        return -1;
    }
    if (origin == SEEK_CUR && __builtin_sub_overflow(offset, read_ahead(channel), &offset)) {
        errno = EINVAL;
        return -1;
    }
    offset = seek_stream(channel, offset, origin);
    if (offset >= 0) {
        channel_discard_input(channel);
    }
    return offset;
}

int64_t channel_tell(Channel *channel)
{
    int64_t position = channel_ready(channel, EITHER) ? seek_stream(channel, 0, SEEK_CUR) : -1;

    if (position < 0) {
        return -1;
    }
    return (int64_t)((uint64_t)(position - read_ahead(channel)) +
                     queue_size(&channel->output.buffer));
}

bool channel_truncate(Channel *channel, int64_t length)
{
    if (!(channel->mode & TCL_WRITABLE) || !channel->stream->driver->truncate) {
        errno = EINVAL;
        return false;
    }
    return channel_seek(channel, 0, SEEK_CUR) >= 0 &&
           channel->stream->driver->truncate(channel->stream, length);
}

int channel_descriptor(const Channel *channel, int direction)
{
    Stream *bottom = channel_bottom(channel);

    if (!(channel->mode & direction) || !bottom->driver->descriptor) {
        return -1;
    }
    return bottom->driver->descriptor(bottom, direction);
}
