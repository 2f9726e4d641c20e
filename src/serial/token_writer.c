/* Writing the objects of a snapshot: its header, batches of tokens, and its end. */

#include "token_writer.h"

#include "utf8.h"

/* A batch ends with the token that takes it past BATCH_SIZE, well within FORMAT_MAX_OBJECT_SIZE. */
enum {
    BATCH_SIZE = 16 * 1024,
    PIECE_SIZE = 128 * 1024,
    SHORTEST_RUN = 32,
    LONGEST_RUN = PIECE_SIZE / FORMAT_DOUBLE_SIZE
};

void token_writer_fail_memory(TokenWriter *writer)
{
    if (!writer->failed) {
        writer->failed = !fail_memory(writer->error);
    }
}

static int pack_into_gzip(void *data, const char *bytes, size_t size)
{
    TokenWriter *writer = data;

    writer->failed = writer->failed || !gzip_write(&writer->gzip, bytes, size, writer->error);
    return 0;
}

static msgpack_packer gzip_packer(TokenWriter *writer)
{
    return (msgpack_packer){.data = writer, .callback = pack_into_gzip};
}

static void end_member(TokenWriter *writer)
{
    writer->failed = writer->failed || !gzip_end_member(&writer->gzip, writer->error);
}

static void end_batch(TokenWriter *writer)
{
    msgpack_packer packer = gzip_packer(writer);

    if (writer->batch.failed || writer->doubles.failed) {
        token_writer_fail_memory(writer);
    }
    msgpack_pack_array(&packer, writer->batch_count);
    pack_into_gzip(writer, writer->batch.data, writer->batch.size);
    writer->ending.objects++;
    writer->batch.size = 0;
    writer->batch_count = 0;
}

static msgpack_packer *add_token(TokenWriter *writer)
{
    if (writer->batch.size >= BATCH_SIZE) {
        end_batch(writer);
    }
    writer->batch_count++;
    return &writer->packer;
}

static msgpack_packer *pack_operation(msgpack_packer *packer, Operation operation)
{
    msgpack_pack_array(packer, 2);
    msgpack_pack_int(packer, (int)operation);
    return packer;
}

/* Neighbouring doubles tend to agree in sign, exponent and leading digits, and zlib only profits
 * from that when those bytes stand together. */
static void write_planes(TokenWriter *writer, const double *numbers, size_t count)
{
    size_t size = count * FORMAT_DOUBLE_SIZE;

    msgpack_pack_bin(pack_operation(add_token(writer), OP_DOUBLES), size);
    if (!buffer_reserve(&writer->batch, size)) {
        return;
    }
    unsigned char *planes = buffer_end(&writer->batch);
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;

        memcpy(&bits, &numbers[i], sizeof bits);
        for (size_t plane = FORMAT_DOUBLE_SIZE; plane-- > 0; bits >>= 8) {
            planes[plane * count + i] = (unsigned char)bits;
        }
    }
    writer->batch.size += size;
}

static void end_run(TokenWriter *writer)
{
    const double *numbers = writer->doubles.data;
    size_t count = writer->doubles.size / sizeof *numbers;

    if (count >= SHORTEST_RUN) {
        write_planes(writer, numbers, count);
    } else {
        for (size_t i = 0; i < count; i++) {
            msgpack_pack_double(add_token(writer), numbers[i]);
        }
    }
    writer->doubles.size = 0;
}

static msgpack_packer *next_token(TokenWriter *writer)
{
    if (writer->doubles.size > 0) {
        end_run(writer);
    }
    return add_token(writer);
}

void token_writer_begin(TokenWriter *writer, Sink *sink, const Header *header,
                        const TclSnap_Config *config, TclSnap_Error *error)
{
    msgpack_packer packer = gzip_packer(writer);

    *writer = (TokenWriter){.ending.objects = 1, .error = error};
    gzip_writer_init(&writer->gzip, sink, config);
    msgpack_packer_init(&writer->packer, &writer->batch, buffer_pack);
    header_pack(&packer, header);
    end_member(writer);
}

bool token_writer_end(TokenWriter *writer)
{
    msgpack_packer packer = gzip_packer(writer);

    end_run(writer);
    end_batch(writer);
    end_member(writer);
    ending_pack(&packer, &writer->ending);
    end_member(writer);
    writer->ending.extent.size = writer->gzip.size;
    gzip_writer_free(&writer->gzip);
    buffer_free(&writer->batch);
    buffer_free(&writer->doubles);
    return !writer->failed && sink_flush(writer->gzip.sink, writer->error);
}

void token_write_nil(TokenWriter *writer)
{
    msgpack_pack_nil(next_token(writer));
}

void token_write_integer(TokenWriter *writer, int64_t integer)
{
    msgpack_pack_int64(next_token(writer), integer);
}

void token_write_double(TokenWriter *writer, double number)
{
    buffer_append(&writer->doubles, &number, sizeof number);
    if (writer->doubles.size == LONGEST_RUN * sizeof number) {
        end_run(writer);
    }
}

void token_write_operation(TokenWriter *writer, Operation operation, uint64_t operand)
{
    msgpack_pack_uint64(pack_operation(next_token(writer), operation), operand);
}

void token_write_record(TokenWriter *writer, Tag tag, size_t field_count)
{
    msgpack_packer *packer = next_token(writer);

    msgpack_pack_array(packer, 2);
    msgpack_pack_str_with_body(packer, format_tags[tag], strlen(format_tags[tag]));
    msgpack_pack_uint64(packer, field_count);
}

bool token_write_string(TokenWriter *writer, const char *text, size_t size)
{
    Tcl_DString scratch;

    Tcl_DStringInit(&scratch);
    const char *utf8 = size <= PIECE_SIZE ? utf8_from_engine(text, &size, &scratch) : NULL;
    if (utf8 != NULL) {
        msgpack_pack_str_with_body(next_token(writer), utf8, size);
    }
    Tcl_DStringFree(&scratch);
    return utf8 != NULL;
}

static void pack_text(msgpack_packer *packer, const char *text, size_t size)
{
    Tcl_DString scratch;
    size_t converted = size;

    Tcl_DStringInit(&scratch);
    const char *utf8 = utf8_from_engine(text, &converted, &scratch);
    if (utf8 != NULL) {
        msgpack_pack_str_with_body(packer, utf8, converted);
    } else {
        msgpack_pack_bin_with_body(packer, text, size);
    }
    Tcl_DStringFree(&scratch);
}

void token_write_data(TokenWriter *writer, Operation operation, const char *data, size_t size)
{
    do {
        size_t piece = format_cut_text(data, size, PIECE_SIZE);
        msgpack_packer *packer =
            pack_operation(next_token(writer), piece == size ? operation : OP_PIECE);

        if (operation == OP_BYTES) {
            msgpack_pack_bin_with_body(packer, data, piece);
        } else {
            pack_text(packer, data, piece);
        }
        data += piece;
        size -= piece;
    } while (size > 0 && !writer->failed);
}
