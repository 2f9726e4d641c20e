/* Measuring a gzip stream: it gives what zlib unpacks, and stays within the bytes whatever they
 * are.
 *
 * An input is deflate data, which is given the head of a gzip member. */

#include "require.h"

#include "gzip_measure.h"
#include "member.h"

static const unsigned char head[10] = {0x1F, 0x8B, Z_DEFLATED};

/* Returns whether the data is sound and has no more bytes after its end. */
static bool unpack(const uint8_t *data, size_t size, uint64_t *unpacked)
{
    static unsigned char discarded[1 << 16];
    z_stream stream = {.next_in = data, .avail_in = (uInt)size};
    int status = inflateInit2(&stream, -MAX_WBITS);

    while (status == Z_OK) {
        stream.next_out = discarded;
        stream.avail_out = sizeof discarded;
        status = inflate(&stream, Z_NO_FLUSH);
    }
    *unpacked = stream.total_out;
    inflateEnd(&stream);
    return status == Z_STREAM_END && stream.avail_in == 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer file = {0};
    uint64_t measured = 0, unpacked = 0;

    buffer_append(&file, head, sizeof head);
    buffer_append(&file, data, size);
    Source source = {.descriptor = -1, .bytes = file.data, .size = file.size};
    bool sound = unpack(data, size, &unpacked);
    require(gzip_measure(&source, 0, UINT64_MAX, &measured, NULL));
    require(!sound || measured == unpacked);
    buffer_free(&file);
    return 0;
}
