/* Reading and writing all that was asked for, through short counts and interruptions. */

#include "stream.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

enum { BLOCK_SIZE = 64 * 1024 };

bool source_read(const Source *source, uint64_t offset, void *bytes, size_t size,
                 TclSnap_Error *error)
{
    if (offset > source->size || size > source->size - offset) {
        return fail_truncated(error, source->size);
    }
    if (source->descriptor < 0) {
        memcpy(bytes, source->bytes + offset, size);
        return true;
    }
    for (size_t done = 0; done < size;) {
        ssize_t count = pread(source->descriptor, (char *)bytes + done, size - done,
                              (off_t)(source->start + offset + done));

        if (count > 0) {
            done += (size_t)count;
        } else if (count == 0) {
            return fail_truncated(error, offset + done);
        } else if (errno != EINTR) {
            return fail_system(error, NULL, "read it");
        }
    }
    return true;
}

/* A pipe that was inherited may be in non-blocking mode. */
static bool worth_another_try(int descriptor)
{
    struct pollfd wanted = {.fd = descriptor, .events = POLLIN};

    return errno == EINTR || (errno == EAGAIN && (poll(&wanted, 1, -1) > 0 || errno == EINTR));
}

bool stream_read_until(int descriptor, Buffer *buffer, uint64_t limit, TclSnap_Error *error)
{
    while (buffer->size < limit) {
        if (!buffer_reserve(buffer, BLOCK_SIZE)) {
            return fail_memory(error);
        }
        ssize_t count = read(descriptor, buffer_end(buffer), BLOCK_SIZE);
        if (count > 0) {
            buffer->size += (size_t)count;
        } else if (count == 0) {
            break;
        } else if (!worth_another_try(descriptor)) {
            return fail_system(error, NULL, "read it");
        }
    }
    return true;
}

bool sink_write(Sink *sink, const void *bytes, size_t size, TclSnap_Error *error)
{
    if (!buffer_append(&sink->pending, bytes, size)) {
        return fail_memory(error);
    }
    return sink->pending.size < BLOCK_SIZE || sink_flush(sink, error);
}

static bool write_all(int descriptor, const Buffer *buffer, TclSnap_Error *error)
{
    for (size_t done = 0; done < buffer->size;) {
        ssize_t count = write(descriptor, (char *)buffer->data + done, buffer->size - done);

        if (count >= 0) {
            done += (size_t)count;
        } else if (errno != EINTR) {
            return fail_system(error, NULL, "write it");
        }
    }
    return true;
}

/* A pipe without a reader, and the limit on the size of files, raise signals that end the process.
 * For a caller of ours they are errors, so the signals are held back and then dropped. */
static bool write_without_signals(int descriptor, const Buffer *buffer, TclSnap_Error *error)
{
    sigset_t fatal, before;

    sigemptyset(&fatal);
    sigaddset(&fatal, SIGPIPE);
    sigaddset(&fatal, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &fatal, &before);
    bool written = write_all(descriptor, buffer, error);
    if (!written) {
        (void)TEMP_FAILURE_RETRY(sigtimedwait(&fatal, NULL, &(struct timespec){0}));
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return written;
}

bool sink_flush(Sink *sink, TclSnap_Error *error)
{
    if (sink->descriptor < 0) {
        return true;
    }
    bool written = write_without_signals(sink->descriptor, &sink->pending, error);
    sink->pending.size = 0;
    return written;
}
