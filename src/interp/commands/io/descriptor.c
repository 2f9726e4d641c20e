/* Streams over file descriptors. */

#include "descriptor.h"

#include "roster.h"
#include "system/posix.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct FileStream {
    Stream stream;
    int descriptor;
    bool standard;
    bool made_nonblocking;
} FileStream;

static void ignore_default_sigpipe(void)
{
    struct sigaction current;

    if (sigaction(SIGPIPE, NULL, &current) == 0 && current.sa_handler == SIG_DFL) {
        signal(SIGPIPE, SIG_IGN);
    }
}

void descriptor_survive_closed_pipes(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, ignore_default_sigpipe);
}

/* Another process that shares the file may have made it non-blocking. */
static bool tries_again(Channel *channel, int descriptor, short event)
{
    if (errno == EAGAIN && channel->blocking) {
        if (poll(&(struct pollfd){.fd = descriptor, .events = event}, 1, -1) >= 0) {
            return true;
        }
    }
    return posix_retries(channel->user);
}

ssize_t descriptor_read(Channel *channel, int descriptor, char *bytes, size_t size)
{
    ssize_t got;

    do {
        got = read(descriptor, bytes, size);
    } while (got < 0 && tries_again(channel, descriptor, POLLIN));
    return got;
}

ssize_t descriptor_write(Channel *channel, int descriptor, const char *bytes, size_t size)
{
    ssize_t written;

    do {
        written = write(descriptor, bytes, size);
    } while (written < 0 && tries_again(channel, descriptor, POLLOUT));

    /* A signal that comes after the first byte shows only as a short count. */
    if (written >= 0 && (size_t)written < size && !posix_goes_on(channel->user)) {
        return -1;
    }
    return written;
}

/* Keeps what has arrived for the next read. At the end of the input, `*descriptor` becomes -1. */
static bool read_early(Stream *stream, int *descriptor)
{
    char *room = queue_reserve(&stream->unread, BULK_SIZE);
    ssize_t got = room ? descriptor_read(stream->channel, *descriptor, room, BULK_SIZE) : -1;

    if (got > 0) {
        stream->unread.end += (size_t)got;
    } else if (got == 0) {
        *descriptor = -1;
    }
    return got >= 0 || errno == EAGAIN;
}

bool descriptor_await_room(Stream *stream)
{
    struct pollfd out = {stream->driver->descriptor(stream, TCL_WRITABLE), .events = POLLOUT};
    struct pollfd in = {stream->driver->descriptor(stream, TCL_READABLE), .events = POLLIN};
    struct pollfd ends[] = {out, in};

    /* A filter takes no more input while nobody takes its output. */
    for (nfds_t count = in.fd == out.fd ? 1 : 2; !ends[0].revents;) {
        bool goes_on = poll(ends, count, -1) < 0
                           ? posix_retries(stream->channel->user)
                           : !ends[1].revents || read_early(stream, &ends[1].fd);

        if (!goes_on) {
            return false;
        }
    }
    return true;
}

bool descriptor_set_blocking(int descriptor, bool blocking)
{
    int flags = fcntl(descriptor, F_GETFL);

    return flags != -1 &&
           fcntl(descriptor, F_SETFL, blocking ? flags & ~O_NONBLOCK : flags | O_NONBLOCK) != -1;
}

static int file_descriptor(Stream *stream, int direction)
{
    (void)direction;
    return ((FileStream *)stream)->descriptor;
}

static ssize_t file_read(Stream *stream, char *bytes, size_t size)
{
    return descriptor_read(stream->channel, ((FileStream *)stream)->descriptor, bytes, size);
}

static ssize_t file_write(Stream *stream, const char *bytes, size_t size)
{
    return descriptor_write(stream->channel, ((FileStream *)stream)->descriptor, bytes, size);
}

static int64_t file_seek(Stream *stream, int64_t offset, int origin)
{
    return lseek(((FileStream *)stream)->descriptor, offset, origin);
}

static bool file_truncate(Stream *stream, int64_t length)
{
    int outcome;

    do {
        outcome = ftruncate(((FileStream *)stream)->descriptor, length);
    } while (outcome < 0 && posix_retries(stream->channel->user));
    return outcome == 0;
}

static bool file_set_blocking(Stream *stream, bool blocking)
{
    FileStream *file = (FileStream *)stream;

    file->made_nonblocking = !blocking;
    return descriptor_set_blocking(file->descriptor, blocking);
}

static bool file_close(Stream *stream)
{
    FileStream file = *(FileStream *)stream;

    free(stream);
    if (file.standard && file.made_nonblocking) {
        descriptor_set_blocking(file.descriptor, true);
    }
    if (file.standard && roster_is_finishing()) {
        return true;
    }
    return posix_close_written(file.descriptor);
}

static const Driver file_driver = {
    .name = "file",
    .read = file_read,
    .write = file_write,
    .close = file_close,
    .seek = file_seek,
    .truncate = file_truncate,
    .set_blocking = file_set_blocking,
    .await_room = descriptor_await_room,
    .descriptor = file_descriptor,
    .takes_bulk = true,
};

Stream *descriptor_stream(int descriptor, bool standard)
{
    FileStream *file = memory_allocate(sizeof *file);

    descriptor_survive_closed_pipes();
    *file = (FileStream){{.driver = &file_driver}, .descriptor = descriptor, .standard = standard};
    return &file->stream;
}

Channel *descriptor_channel(int descriptor, int mode)
{
    return channel_create(descriptor_stream(descriptor, false), mode, NULL);
}

Tcl_Channel Tcl_MakeFileChannel(ClientData handle, int mode)
{
    return mode ? descriptor_channel((int)(intptr_t)handle, mode) : NULL;
}
