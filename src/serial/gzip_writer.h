/* Writing a stream of bytes as independent gzip members. */

#ifndef SERIAL_GZIP_WRITER_H
#define SERIAL_GZIP_WRITER_H

#include "member.h"
#include "stream.h"

/* Members are cut by size alone and written in order, so threads make no difference to the bytes.
 */
typedef struct {
    Sink *sink;
    int level;
    uint64_t size; /* bytes taken so far */
    Member ring[MEMBER_MAX_THREADS];
    size_t ring_size;
    size_t started, written; /* counts of members; the one being filled comes after them */
} GzipWriter;

/* `config` is resolved. */
void gzip_writer_init(GzipWriter *writer, Sink *sink, const TclSnap_Config *config);
void gzip_writer_free(GzipWriter *writer);

bool gzip_write(GzipWriter *writer, const void *bytes, size_t size, TclSnap_Error *error);

/* Ends the current member, and hands all members to the sink. */
bool gzip_end_member(GzipWriter *writer, TclSnap_Error *error);

#endif
