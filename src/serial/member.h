/* One gzip member, packed or unpacked in one piece, on a thread of its own if asked. */

#ifndef SERIAL_MEMBER_H
#define SERIAL_MEMBER_H

#include <pthread.h>
#include <stdint.h>

#define ZLIB_CONST
#include <zlib.h>

#include "buffer.h"
#include "failure.h"

enum {
    MEMBER_MAX_CONTENT = 1 << 20,
    MEMBER_HEAD_SIZE = 20, /* the gzip header, whose extra field gives the member's length */
    MEMBER_TAIL_SIZE = 4,  /* the end of the gzip trailer: the size of the content */
    MEMBER_MAX_THREADS = 16
};

/* Starts as {0}. Between a start and member_wait it belongs to its thread. */
typedef struct {
    Buffer content, packed;
    int level;
    int status; /* zlib's; Z_STREAM_END when all went well */
    bool threaded;
    pthread_t thread;
} Member;

void member_start_packing(Member *member, int level, bool threaded);
void member_start_unpacking(Member *member, bool threaded);
bool member_wait(Member *member, TclSnap_Error *error);

/* Waits for its thread, if it has one. */
void member_free(Member *member);

/* How many members to have in hand at once under a resolved configuration. */
size_t member_ring_size(const TclSnap_Config *config);

/* The length of the member that begins with `head`, or 0 if the head does not give one. */
size_t member_length(const unsigned char head[MEMBER_HEAD_SIZE]);
size_t member_content_size(const unsigned char tail[MEMBER_TAIL_SIZE]);

/* inflateInit2 for gzip. */
int member_init_inflate(z_stream *stream);

/* Explains what zlib returned, and returns false. */
bool member_fail(int status, TclSnap_Error *error);

#endif
