/* Where the bytes of a snapshot come from and go to: memory or a descriptor. */

#ifndef SERIAL_STREAM_H
#define SERIAL_STREAM_H

#include "buffer.h"
#include "failure.h"

typedef struct {
    int descriptor; /* of a regular file, or -1 to read from `bytes` */
    const unsigned char *bytes;
    uint64_t start; /* where the snapshot begins in the file */
    uint64_t size;
} Source;

/* Reads exactly `size` bytes. */
bool source_read(const Source *source, uint64_t offset, void *bytes, size_t size,
                 TclSnap_Error *error);

/* Appends what `descriptor` yields, until it ends or `buffer` holds `limit` bytes. */
bool stream_read_until(int descriptor, Buffer *buffer, uint64_t limit, TclSnap_Error *error);

typedef struct {
    int descriptor; /* or -1 to leave everything in `pending` */
    Buffer pending; /* the owner of the sink frees it */
} Sink;

bool sink_write(Sink *sink, const void *bytes, size_t size, TclSnap_Error *error);
bool sink_flush(Sink *sink, TclSnap_Error *error);

#endif
