/* One gzip member, packed or unpacked in one piece, on a thread of its own if asked. */

#include "member.h"

#include <signal.h>
#include <stdlib.h>

enum {
    GZIP_WRAPPER = 16, /* added to the window bits, it asks zlib for gzip's framing */
    SMALLEST_WINDOW_BITS = 10,
    LENGTH_OFFSET = 16,
    UNKNOWN_SYSTEM = 255
};

/* Magic, deflate, FEXTRA, no time; two bytes that vary; one subfield "TS" of four bytes. */
static const unsigned char head_start[] = {0x1F, 0x8B, 8, 4, 0, 0, 0, 0};
static const unsigned char head_extra[] = {8, 0, 'T', 'S', 4, 0};

static size_t get_little_endian(const unsigned char bytes[4])
{
    return bytes[0] | (size_t)bytes[1] << 8 | (size_t)bytes[2] << 16 | (size_t)bytes[3] << 24;
}

static void put_little_endian(unsigned char bytes[4], size_t value)
{
    for (int i = 0; i < 4; i++) {
        bytes[i] = (unsigned char)(value >> (8 * i));
    }
}

size_t member_length(const unsigned char head[MEMBER_HEAD_SIZE])
{
    size_t length = get_little_endian(head + LENGTH_OFFSET);
    bool ours =
        memcmp(head, head_start, sizeof head_start) == 0 &&
        memcmp(head + LENGTH_OFFSET - sizeof head_extra, head_extra, sizeof head_extra) == 0;
    bool plausible =
        length > MEMBER_HEAD_SIZE + MEMBER_TAIL_SIZE && length <= 2 * (size_t)MEMBER_MAX_CONTENT;

    return ours && plausible ? length : 0;
}

size_t member_content_size(const unsigned char tail[MEMBER_TAIL_SIZE])
{
    return get_little_endian(tail);
}

/* zlib's own pair does the same; with these, all memory of the codec comes from one place. */
static void *allocate(void *unused, unsigned count, unsigned size)
{
    (void)unused;
    return malloc((size_t)count * size);
}

static void deallocate(void *unused, void *block)
{
    (void)unused;
    free(block);
}

/* Clearing the tables of a full window would take longer than packing a small checkpoint. */
static int init_deflate(z_stream *stream, int level, size_t size)
{
    int bits = SMALLEST_WINDOW_BITS;

    while (bits < MAX_WBITS && (size_t)1 << (bits - 1) < size) {
        bits++;
    }
    *stream = (z_stream){.zalloc = allocate, .zfree = deallocate};
    return deflateInit2(stream, level, Z_DEFLATED, bits + GZIP_WRAPPER, bits - 7,
                        Z_DEFAULT_STRATEGY);
}

int member_init_inflate(z_stream *stream)
{
    *stream = (z_stream){.zalloc = allocate, .zfree = deallocate};
    return inflateInit2(stream, MAX_WBITS + GZIP_WRAPPER);
}

/* Runs deflate or inflate over all of `input`, which must give at most `room` bytes. */
static int convert(z_stream *stream, int (*step)(z_stream *, int), const Buffer *input,
                   Buffer *output, size_t room)
{
    output->size = 0;
    if (!buffer_reserve(output, room)) {
        return Z_MEM_ERROR;
    }
    stream->next_in = input->data;
    stream->avail_in = (uInt)input->size;
    stream->next_out = output->data;
    stream->avail_out = (uInt)room;
    int status = step(stream, Z_FINISH);
    output->size = stream->total_out;
    return stream->avail_in > 0 && status == Z_STREAM_END ? Z_DATA_ERROR : status;
}

static void *pack(void *data)
{
    Member *member = data;
    unsigned char extra[] = {'T', 'S', 4, 0, 0, 0, 0, 0};
    gz_header header = {.os = UNKNOWN_SYSTEM, .extra = extra, .extra_len = sizeof extra};
    z_stream stream;

    member->status = init_deflate(&stream, member->level, member->content.size);
    if (member->status != Z_OK) {
        return NULL;
    }
    deflateSetHeader(&stream, &header);
    /* The bound of older versions of zlib is a few bytes short for small windows. */
    size_t room = deflateBound(&stream, member->content.size) + 64;
    member->status = convert(&stream, deflate, &member->content, &member->packed, room);
    if (member->status == Z_STREAM_END) {
        put_little_endian((unsigned char *)member->packed.data + LENGTH_OFFSET,
                          member->packed.size);
    }
    deflateEnd(&stream);
    return NULL;
}

static void *unpack(void *data)
{
    Member *member = data;
    const unsigned char *end = buffer_end(&member->packed);
    size_t size = member_content_size(end - MEMBER_TAIL_SIZE);
    z_stream stream;

    member->status = size > MEMBER_MAX_CONTENT ? Z_DATA_ERROR : member_init_inflate(&stream);
    if (member->status == Z_OK) {
        member->status = convert(&stream, inflate, &member->packed, &member->content, size + 1);
        inflateEnd(&stream);
    }
    return NULL;
}

/* A thread costs a hundredth of what a full member does, so there is no pool to look after. */
static void start(Member *member, void *(*work)(void *), bool threaded)
{
    if (threaded) {
        sigset_t all, before;

        /* The application's signal handlers expect to run on its own threads. */
        sigfillset(&all);
        pthread_sigmask(SIG_SETMASK, &all, &before);
        member->threaded = pthread_create(&member->thread, NULL, work, member) == 0;
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    if (!member->threaded) {
        work(member);
    }
}

void member_start_packing(Member *member, int level, bool threaded)
{
    member->level = level;
    start(member, pack, threaded);
}

void member_start_unpacking(Member *member, bool threaded)
{
    start(member, unpack, threaded);
}

bool member_wait(Member *member, TclSnap_Error *error)
{
    if (member->threaded) {
        pthread_join(member->thread, NULL);
        member->threaded = false;
    }
    return member->status == Z_STREAM_END || member_fail(member->status, error);
}

void member_free(Member *member)
{
    member_wait(member, NULL);
    buffer_free(&member->content);
    buffer_free(&member->packed);
}

size_t member_ring_size(const TclSnap_Config *config)
{
    return config->threads < MEMBER_MAX_THREADS ? (size_t)config->threads : MEMBER_MAX_THREADS;
}

bool member_fail(int status, TclSnap_Error *error)
{
    if (status == Z_MEM_ERROR) {
        return fail_memory(error);
    }
    return fail_damaged(error, "its compressed data is corrupt or does not match its checksum");
}
