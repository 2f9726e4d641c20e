/* A zlib compressor or decompressor, with the options and errors that `zlib` gives it. */

#ifndef CODEC_H
#define CODEC_H

#include "queue.h"

#include "interp.h"

#include <zlib.h>

/* In the order of codec_names. */
typedef enum CodecKind {
    CODEC_COMPRESS,
    CODEC_DECOMPRESS,
    CODEC_DEFLATE,
    CODEC_GUNZIP,
    CODEC_GZIP,
    CODEC_INFLATE
} CodecKind;

extern const char *const codec_names[];

enum { HEADER_TEXT_SIZE = 4096, CODEC_LARGEST_BUFFER = 65536 };

typedef struct CodecOptions {
    CodecKind kind;
    /* Borrowed, or NULL. */
    Tcl_Obj *level;
    Tcl_Obj *header;
    Tcl_Obj *dictionary;
} CodecOptions;

typedef struct Codec {
    z_stream zlib;
    CodecKind kind;
    bool ended;
    /* What is still to be decompressed. */
    Queue input;
    Tcl_Obj *dictionary;
    bool has_header;
    gz_header header;
    char name[HEADER_TEXT_SIZE];
    char comment[HEADER_TEXT_SIZE];
} Codec;

static inline bool codec_compresses(CodecKind kind)
{
    return kind == CODEC_COMPRESS || kind == CODEC_DEFLATE || kind == CODEC_GZIP;
}

/* NULL after an error. */
Codec *codec_new(Interp *interp, const CodecOptions *options);
void codec_free(Codec *codec);

/* These return a status of zlib's, which is Z_OK if all went well. */
int codec_reset(Codec *codec);
int codec_set_dictionary(Codec *codec, Tcl_Obj *dictionary);
int codec_compress(Codec *codec, const void *bytes, size_t size, int flush, Queue *out);
/* Goes on until `input` is used up, the data has ended, or `out` holds `limit` bytes. */
int codec_decompress(Codec *codec, size_t limit, Queue *out);

/* Makes an error of a status that is not Z_OK. */
int codec_check(Interp *interp, const Codec *codec, int status);
/* The bytes become the result, unless `status` is a failure. Either way `out` is freed. */
int codec_answer(Interp *interp, const Codec *codec, int status, Queue *out);

/* What the gzip header has said, as a new dict. */
Tcl_Obj *codec_header(const Codec *codec);

/* Checks that a size is in the range from `least` to CODEC_LARGEST_BUFFER. */
int codec_read_size(Interp *interp, Tcl_Obj *value, const char *what, int least, int *size);

#endif
