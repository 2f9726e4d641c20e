/* Reading a gzip stream: members side by side if they give their lengths, or else in order. */

#include "gzip_reader.h"

enum { INPUT_SIZE = 16 * 1024, OUTPUT_SIZE = 64 * 1024, WORTH_A_THREAD = 64 * 1024 };

bool gzip_has_magic(const unsigned char *bytes, size_t size)
{
    return (size < 1 || bytes[0] == 0x1F) && (size < 2 || bytes[1] == 0x8B);
}

void gzip_reader_init(GzipReader *reader, const Source *source, const TclSnap_Config *config,
                      const GzipSurvey *survey)
{
    *reader = (GzipReader){.source = source, .config = config};
    if (survey != NULL && survey->complete) {
        reader->ring_size = member_ring_size(config);
    }
}

void gzip_reader_free(GzipReader *reader)
{
    for (size_t i = 0; i < MEMBER_MAX_THREADS; i++) {
        member_free(&reader->ring[i]);
    }
    if (reader->stream_ready) {
        inflateEnd(&reader->stream);
    }
}

static bool exhausted(const GzipReader *reader)
{
    return reader->offset == reader->source->size;
}

/* Replaces what `packed` holds with the next bytes of the source. */
static bool take(GzipReader *reader, Buffer *packed, size_t size, TclSnap_Error *error)
{
    packed->size = 0;
    if (!buffer_reserve(packed, size)) {
        return fail_memory(error);
    }
    if (!source_read(reader->source, reader->offset, packed->data, size, error)) {
        return false;
    }
    packed->size = size;
    reader->offset += size;
    return true;
}

/* ---- Side by side ---- */

static bool start_member(GzipReader *reader, TclSnap_Error *error)
{
    Member *member = &reader->ring[reader->started++ % reader->ring_size];
    unsigned char head[MEMBER_HEAD_SIZE];

    if (!source_read(reader->source, reader->offset, head, sizeof head, error)) {
        return false;
    }
    size_t length = member_length(head);
    if (length == 0) {
        return fail_damaged(error, "it changed while it was being read");
    }
    if (!take(reader, &member->packed, length, error)) {
        return false;
    }
    const unsigned char *end = buffer_end(&member->packed);
    bool large = member_content_size(end - MEMBER_TAIL_SIZE) >= WORTH_A_THREAD;
    member_start_unpacking(member, large && reader->ring_size > 1);
    return true;
}

static bool read_side_by_side(GzipReader *reader, Buffer *output, TclSnap_Error *error)
{
    while (!exhausted(reader) && reader->started - reader->finished < reader->ring_size) {
        if (!start_member(reader, error)) {
            return false;
        }
    }
    Member *oldest = &reader->ring[reader->finished++ % reader->ring_size];
    return member_wait(oldest, error) &&
           (buffer_append(output, oldest->content.data, oldest->content.size) ||
            fail_memory(error));
}

/* ---- In order ---- */

static bool begin_member(GzipReader *reader, TclSnap_Error *error)
{
    int status =
        reader->stream_ready ? inflateReset(&reader->stream) : member_init_inflate(&reader->stream);

    if (status != Z_OK) {
        return member_fail(status, error);
    }
    reader->stream_ready = reader->inside_member = true;
    return true;
}

static bool refill(GzipReader *reader, TclSnap_Error *error)
{
    Buffer *packed = &reader->ring[0].packed;
    uint64_t left = reader->source->size - reader->offset;

    if (!take(reader, packed, left < INPUT_SIZE ? (size_t)left : INPUT_SIZE, error)) {
        return false;
    }
    reader->stream.next_in = packed->data;
    reader->stream.avail_in = (uInt)packed->size;
    return true;
}

static bool read_in_order(GzipReader *reader, Buffer *output, TclSnap_Error *error)
{
    z_stream *stream = &reader->stream;

    if ((!reader->inside_member && !begin_member(reader, error)) ||
        (stream->avail_in == 0 && !exhausted(reader) && !refill(reader, error))) {
        return false;
    }
    if (!buffer_reserve(output, OUTPUT_SIZE)) {
        return fail_memory(error);
    }
    stream->next_out = buffer_end(output);
    stream->avail_out = OUTPUT_SIZE;
    int status = inflate(stream, Z_NO_FLUSH);
    output->size += OUTPUT_SIZE - stream->avail_out;
    reader->inside_member = status != Z_STREAM_END;
    if (status == Z_BUF_ERROR) {
        return fail_truncated(error, reader->source->size);
    }
    return status == Z_OK || status == Z_STREAM_END || member_fail(status, error);
}

/* ---- Either way ---- */

static bool at_end(const GzipReader *reader)
{
    return exhausted(reader) && reader->finished == reader->started && !reader->inside_member &&
           reader->stream.avail_in == 0;
}

bool gzip_read(GzipReader *reader, Buffer *output, TclSnap_Error *error)
{
    size_t before = output->size;

    while (output->size == before && !at_end(reader)) {
        if (!(reader->ring_size > 0 ? read_side_by_side : read_in_order)(reader, output, error)) {
            return false;
        }
    }
    reader->size += output->size - before;
    return format_check_extent(&(Extent){.size = reader->size}, reader->config, error);
}
