/* Streams over file descriptors. */

#ifndef DESCRIPTOR_H
#define DESCRIPTOR_H

#include "channel.h"

/* Takes over the descriptor. A `standard` one stays open when the thread's channels finish. */
Stream *descriptor_stream(int descriptor, bool standard);
Channel *descriptor_channel(int descriptor, int mode);

/* The parts of a driver for any stream over descriptors. */
ssize_t descriptor_read(Channel *channel, int descriptor, char *bytes, size_t size);
ssize_t descriptor_write(Channel *channel, int descriptor, const char *bytes, size_t size);
bool descriptor_await_room(Stream *stream);
bool descriptor_set_blocking(int descriptor, bool blocking);

/* Makes a write to a closed pipe an error, unless the application handles SIGPIPE itself. */
void descriptor_survive_closed_pipes(void);

#endif
