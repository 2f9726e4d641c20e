/* Writing a stream of bytes as independent gzip members. */

#include "gzip_writer.h"

void gzip_writer_init(GzipWriter *writer, Sink *sink, const TclSnap_Config *config)
{
    int level = config->compression_level;

    *writer = (GzipWriter){.sink = sink,
                           .level = level == TCLSNAP_NO_COMPRESSION ? Z_NO_COMPRESSION : level,
                           .ring_size = member_ring_size(config)};
}

void gzip_writer_free(GzipWriter *writer)
{
    for (size_t i = 0; i < writer->ring_size; i++) {
        member_free(&writer->ring[i]);
    }
}

static Member *current_member(GzipWriter *writer)
{
    return &writer->ring[writer->started % writer->ring_size];
}

/* Starts on the current member, and writes out the oldest until at most `in_hand` remain. */
static bool advance(GzipWriter *writer, size_t in_hand, TclSnap_Error *error)
{
    if (current_member(writer)->content.size > 0) {
        member_start_packing(current_member(writer), writer->level, in_hand > 0);
        writer->started++;
    }
    while (writer->started - writer->written > in_hand) {
        Member *oldest = &writer->ring[writer->written++ % writer->ring_size];

        if (!member_wait(oldest, error) ||
            !sink_write(writer->sink, oldest->packed.data, oldest->packed.size, error)) {
            return false;
        }
        oldest->content.size = 0;
    }
    return true;
}

bool gzip_write(GzipWriter *writer, const void *bytes, size_t size, TclSnap_Error *error)
{
    const char *next = bytes;

    writer->size += size;
    while (size > 0) {
        Buffer *content = &current_member(writer)->content;
        size_t room = MEMBER_MAX_CONTENT - content->size;
        size_t taken = size < room ? size : room;

        if (!buffer_append(content, next, taken)) {
            return fail_memory(error);
        }
        if (taken == room && !advance(writer, writer->ring_size - 1, error)) {
            return false;
        }
        next += taken;
        size -= taken;
    }
    return true;
}

bool gzip_end_member(GzipWriter *writer, TclSnap_Error *error)
{
    return advance(writer, 0, error);
}
