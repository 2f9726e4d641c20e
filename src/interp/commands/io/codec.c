/* A zlib compressor or decompressor, with the options and errors that `zlib` gives it. */

#include "codec.h"

#include "encoding.h"

#include "dict.h"
#include "result.h"

#include <stdlib.h>

enum { GZIP_WINDOW_BITS = MAX_WBITS + 16, STEP_SIZE = 1 << 15, UNKNOWN_SYSTEM = 255 };

const char *const codec_names[] = {"compress", "decompress", "deflate", "gunzip",
                                   "gzip",     "inflate",    NULL};

static const Encoding latin1 = {"iso8859-1", .kind = ENCODING_LATIN1};

static Tcl_Obj *header_field(Tcl_Obj *header, const char *key)
{
    Tcl_Obj *name = Tcl_NewStringObj(key, -1);
    Tcl_Obj *value = dict_find(dict_of(NULL, header), name);

    value_free(name);
    return value;
}

/* Returns the text as a gzip header holds it, or NULL if there is none. */
static Bytef *store_header_text(Tcl_Obj *value, char space[HEADER_TEXT_SIZE])
{
    Queue bytes = {0};

    if (!value) {
        return NULL;
    }
    encoding_encode(&latin1, value_string(value), strlen(value_string(value)), &bytes);
    space[queue_take(&bytes, space, HEADER_TEXT_SIZE - 1)] = '\0';
    queue_free(&bytes);
    return (Bytef *)space;
}

static int read_header(Interp *interp, Tcl_Obj *header, Codec *codec)
{
    static const char *const types[] = {"binary", "text", NULL};
    gz_header *fields = &codec->header;
    long time = 0;

    if (!dict_of(interp, header)) {
        return TCL_ERROR;
    }

    Tcl_Obj *crc = header_field(header, "crc");
    Tcl_Obj *system = header_field(header, "os");
    Tcl_Obj *stamp = header_field(header, "time");
    Tcl_Obj *type = header_field(header, "type");

    if ((crc && Tcl_GetBooleanFromObj(interp, crc, &fields->hcrc) != TCL_OK) ||
        (system && Tcl_GetIntFromObj(interp, system, &fields->os) != TCL_OK) ||
        (stamp && Tcl_GetLongFromObj(interp, stamp, &time) != TCL_OK) ||
        (type &&
         Tcl_GetIndexFromObj(interp, type, types, "type", TCL_EXACT, &fields->text) != TCL_OK)) {
        return TCL_ERROR;
    }
    fields->time = (uLong)time;
    fields->comment = store_header_text(header_field(header, "comment"), codec->comment);
    fields->name = store_header_text(header_field(header, "filename"), codec->name);
    codec->has_header = true;
    return TCL_OK;
}

static void add_field(Tcl_Obj *header, const char *key, Tcl_Obj *value)
{
    Tcl_DictObjPut(NULL, header, Tcl_NewStringObj(key, -1), value);
}

static void add_text_field(Tcl_Obj *header, const char *key, const Bytef *text)
{
    if (text && *text) {
        add_field(header, key, Tcl_NewByteArrayObj(text, (int)strlen((const char *)text)));
    }
}

Tcl_Obj *codec_header(const Codec *codec)
{
    const gz_header *fields = &codec->header;
    Tcl_Obj *header = Tcl_NewDictObj();

    add_text_field(header, "comment", fields->comment);
    add_field(header, "crc", number_new_integer(fields->hcrc != 0));
    add_text_field(header, "filename", fields->name);
    if (fields->os != UNKNOWN_SYSTEM) {
        add_field(header, "os", number_new_integer(fields->os));
    }
    if (fields->time != 0) {
        add_field(header, "time", number_new_integer((int64_t)fields->time));
    }
    add_field(header, "type", Tcl_NewStringObj(fields->text ? "text" : "binary", -1));
    return header;
}

static int apply_dictionary(Codec *codec)
{
    int size;
    const Bytef *bytes = Tcl_GetByteArrayFromObj(codec->dictionary, &size);

    return (codec_compresses(codec->kind) ? deflateSetDictionary
                                          : inflateSetDictionary)(&codec->zlib, bytes, (uInt)size);
}

int codec_set_dictionary(Codec *codec, Tcl_Obj *dictionary)
{
    value_assign(&codec->dictionary, dictionary);
    /* Data in zlib's own format says when it needs one. */
    return dictionary && codec->kind != CODEC_DECOMPRESS ? apply_dictionary(codec) : Z_OK;
}

static int begin_data(Codec *codec)
{
    codec->ended = false;
    if (codec->kind == CODEC_GUNZIP) {
        codec->name[0] = codec->comment[0] = '\0';
        codec->header = (gz_header){.name = (Bytef *)codec->name,
                                    .name_max = HEADER_TEXT_SIZE - 1,
                                    .comment = (Bytef *)codec->comment,
                                    .comm_max = HEADER_TEXT_SIZE - 1};
        return inflateGetHeader(&codec->zlib, &codec->header);
    }
    if (codec->kind == CODEC_GZIP && codec->has_header) {
        return deflateSetHeader(&codec->zlib, &codec->header);
    }
    return codec_set_dictionary(codec, codec->dictionary);
}

static int start(Codec *codec, int level)
{
    bool raw = codec->kind == CODEC_DEFLATE || codec->kind == CODEC_INFLATE;
    bool gzip = codec->kind == CODEC_GZIP || codec->kind == CODEC_GUNZIP;
    int window = raw ? -MAX_WBITS : gzip ? GZIP_WINDOW_BITS : MAX_WBITS;
    int status = codec_compresses(codec->kind)
                     ? deflateInit2(&codec->zlib, level, Z_DEFLATED, window, MAX_MEM_LEVEL,
                                    Z_DEFAULT_STRATEGY)
                     : inflateInit2(&codec->zlib, window);

    return status == Z_OK ? begin_data(codec) : status;
}

static int read_level(Interp *interp, Tcl_Obj *value, int *level)
{
    if (Tcl_GetIntFromObj(interp, value, level) != TCL_OK) {
        return TCL_ERROR;
    }
    if (*level < Z_NO_COMPRESSION || *level > Z_BEST_COMPRESSION) {
        return error_format(interp, "TCL VALUE COMPRESSIONLEVEL", "level must be 0 to 9");
    }
    return TCL_OK;
}

Codec *codec_new(Interp *interp, const CodecOptions *options)
{
    Codec *codec = memory_zeroed(sizeof *codec);
    int level = Z_DEFAULT_COMPRESSION;

    codec->kind = options->kind;
    value_assign(&codec->dictionary, options->dictionary);
    if ((options->level && read_level(interp, options->level, &level) != TCL_OK) ||
        (options->header && read_header(interp, options->header, codec) != TCL_OK) ||
        codec_check(interp, codec, start(codec, level)) != TCL_OK) {
        codec_free(codec);
        return NULL;
    }
    return codec;
}

void codec_free(Codec *codec)
{
    (codec_compresses(codec->kind) ? deflateEnd : inflateEnd)(&codec->zlib);
    queue_free(&codec->input);
    value_assign(&codec->dictionary, NULL);
    free(codec);
}

int codec_reset(Codec *codec)
{
    int status = (codec_compresses(codec->kind) ? deflateReset : inflateReset)(&codec->zlib);

    queue_free(&codec->input);
    return status == Z_OK ? begin_data(codec) : status;
}

/* One call of zlib, with room for `size` bytes. */
static int step(Codec *codec, int flush, size_t size, Queue *out)
{
    z_stream *zlib = &codec->zlib;

    zlib->next_out = (Bytef *)queue_reserve(out, size);
    zlib->avail_out = (uInt)size;
    if (!zlib->next_out) {
        return Z_MEM_ERROR;
    }

    int status = (codec_compresses(codec->kind) ? deflate : inflate)(zlib, flush);

    out->end += size - zlib->avail_out;
    if (status == Z_NEED_DICT && codec->dictionary) {
        return apply_dictionary(codec);
    }
    codec->ended = status == Z_STREAM_END;
    /* The second only says that there was nothing to do. */
    return status == Z_STREAM_END || status == Z_BUF_ERROR ? Z_OK : status;
}

int codec_compress(Codec *codec, const void *bytes, size_t size, int flush, Queue *out)
{
    int status;

    if (codec->ended) {
        return size == 0 ? Z_OK : Z_STREAM_ERROR;
    }
    codec->zlib.next_in = (Bytef *)bytes;
    codec->zlib.avail_in = (uInt)size;
    do {
        status = step(codec, flush, STEP_SIZE, out);
    } while (status == Z_OK && !codec->ended && codec->zlib.avail_out == 0);
    return status;
}

int codec_decompress(Codec *codec, size_t limit, Queue *out)
{
    z_stream *zlib = &codec->zlib;
    int status = codec->input.overflowed ? Z_MEM_ERROR : Z_OK;

    for (bool more = true; status == Z_OK && more && !codec->ended && queue_size(out) < limit;) {
        size_t wanted = limit - queue_size(out);

        zlib->next_in = (Bytef *)queue_front(&codec->input);
        zlib->avail_in = (uInt)queue_size(&codec->input);
        status = step(codec, Z_SYNC_FLUSH, wanted < STEP_SIZE ? wanted : STEP_SIZE, out);
        queue_drop(&codec->input, queue_size(&codec->input) - zlib->avail_in);
        more = zlib->avail_out == 0 || zlib->avail_in > 0;
    }
    return status;
}

int codec_check(Interp *interp, const Codec *codec, int status)
{
    char checksum[TCL_INTEGER_SPACE];

    switch (status) {
    case Z_OK:
        return TCL_OK;
    case Z_NEED_DICT:
        snprintf(checksum, sizeof checksum, "%lu", codec->zlib.adler);
        return error_about(interp, "TCL ZLIB NEED_DICT", checksum, "%s", zError(status));
    case Z_MEM_ERROR:
        return error_too_large(interp);
    default:
        return error_about(interp, "TCL ZLIB", status == Z_DATA_ERROR ? "DATA" : "STREAM", "%s",
                           zError(status));
    }
}

int codec_answer(Interp *interp, const Codec *codec, int status, Queue *out)
{
    if (status != Z_OK) {
        queue_free(out);
        return codec_check(interp, codec, status);
    }

    Tcl_Obj *bytes = queue_to_bytes(out);

    return bytes ? result_set(interp, bytes) : error_too_large(interp);
}

int codec_read_size(Interp *interp, Tcl_Obj *value, const char *what, int least, int *size)
{
    if (Tcl_GetIntFromObj(interp, value, size) != TCL_OK) {
        return TCL_ERROR;
    }
    if (*size < least || *size > CODEC_LARGEST_BUFFER) {
        return error_format(interp, "TCL VALUE BUFFERSIZE", "%s must be %d to %d", what, least,
                            CODEC_LARGEST_BUFFER);
    }
    return TCL_OK;
}
