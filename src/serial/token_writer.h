/* Writing the objects of a snapshot: its header, batches of tokens, and its end. */

#ifndef SERIAL_TOKEN_WRITER_H
#define SERIAL_TOKEN_WRITER_H

#include "gzip_writer.h"
#include "header.h"

/* After a failure it takes tokens and drops them, so callers check `failed` when it suits them. */
typedef struct {
    GzipWriter gzip;
    Buffer batch;
    msgpack_packer packer; /* into `batch` */
    size_t batch_count;
    Buffer doubles; /* the run of doubles that the next other token will end */
    Ending ending;  /* so far; the caller counts the values and their depth */
    bool failed;
    TclSnap_Error *error;
} TokenWriter;

/* `config` is resolved. */
void token_writer_begin(TokenWriter *writer, Sink *sink, const Header *header,
                        const TclSnap_Config *config, TclSnap_Error *error);

/* Writes the end, flushes the sink and frees the writer. Returns whether all went well. */
bool token_writer_end(TokenWriter *writer);

void token_writer_fail_memory(TokenWriter *writer);

void token_write_nil(TokenWriter *writer);
void token_write_integer(TokenWriter *writer, int64_t integer);
void token_write_double(TokenWriter *writer, double number);
void token_write_operation(TokenWriter *writer, Operation operation, uint64_t operand);
void token_write_record(TokenWriter *writer, Tag tag, size_t field_count);

/* Writes engine text as a bare string. Returns false, having written nothing, if it is too long
 * for that or is not text in the eyes of UTF-8. */
bool token_write_string(TokenWriter *writer, const char *text, size_t size);

/* Writes OP_BYTES, or engine text under one of the text operations, in as many pieces as needed. */
void token_write_data(TokenWriter *writer, Operation operation, const char *data, size_t size);

#endif
