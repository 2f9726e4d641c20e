/* `zlib push`: a transformation that compresses what is written or expands what is read. */

#include "channel.h"
#include "codec.h"
#include "commands.h"
#include "registry.h"

#include <errno.h>
#include <stdlib.h>

typedef struct ZlibTransform {
    Stream stream;
    Codec *codec;
    /* How much is read from below at a time. */
    int limit;
} ZlibTransform;

static Codec *codec_of(Stream *stream)
{
    return ((ZlibTransform *)stream)->codec;
}

static bool fail(Stream *stream, int status)
{
    const char *message = codec_of(stream)->zlib.msg;

    return channel_fail(stream->channel, Tcl_NewStringObj(message ? message : zError(status), -1),
                        NULL);
}

static bool compress_down(Stream *stream, const char *bytes, size_t size, int flush)
{
    Queue out = {0};
    int status = codec_compress(codec_of(stream), bytes, size, flush, &out);
    bool written =
        status == Z_OK ? stream_write(stream->below, out.bytes, out.end) : fail(stream, status);

    queue_free(&out);
    return written;
}

static ssize_t zlib_write(Stream *stream, const char *bytes, size_t size)
{
    bool written = codec_compresses(codec_of(stream)->kind)
                       ? compress_down(stream, bytes, size, Z_NO_FLUSH)
                       : stream_write(stream->below, bytes, size);

    return written ? (ssize_t)size : -1;
}

static ssize_t read_compressed(ZlibTransform *transform)
{
    Codec *codec = transform->codec;
    char *room = queue_reserve(&codec->input, (size_t)transform->limit);
    ssize_t got = room ? stream_read(transform->stream.below, room, (size_t)transform->limit) : -1;

    codec->input.end += got > 0 ? (size_t)got : 0;
    return got;
}

static ssize_t zlib_read(Stream *stream, char *bytes, size_t size)
{
    Codec *codec = codec_of(stream);
    Queue out = {0};
    ssize_t got;

    if (codec_compresses(codec->kind)) {
        return stream_read(stream->below, bytes, size);
    }
    do {
        int status = codec_decompress(codec, size, &out);

        if (out.end > 0 || codec->ended) {
            got = (ssize_t)queue_take(&out, bytes, size);
            break;
        }
        got =
            status == Z_OK || fail(stream, status) ? read_compressed((ZlibTransform *)stream) : -1;
    } while (got > 0);
    queue_free(&out);
    return got;
}

static bool zlib_close(Stream *stream)
{
    Codec *codec = codec_of(stream);
    bool closed = !codec_compresses(codec->kind) || compress_down(stream, NULL, 0, Z_FINISH);

    /* What follows the compressed data is for whoever reads next. */
    stream_give_back(stream->below, &codec->input);
    codec_free(codec);
    free(stream);
    return closed;
}

static bool has_dictionary(const Codec *codec)
{
    return codec->kind != CODEC_GZIP && codec->kind != CODEC_GUNZIP;
}

/* A new or borrowed value, or NULL if this transformation has no such option. */
static Tcl_Obj *option_value(const Codec *codec, const char *name)
{
    if (strcmp(name, "-checksum") == 0) {
        return number_new_integer((int64_t)codec->zlib.adler);
    }
    if (strcmp(name, "-dictionary") == 0 && has_dictionary(codec)) {
        return codec->dictionary ? codec->dictionary : Tcl_NewObj();
    }
    return strcmp(name, "-header") == 0 && codec->kind == CODEC_GUNZIP ? codec_header(codec) : NULL;
}

static int zlib_get_option(Stream *stream, Interp *interp, const char *name, Tcl_Obj *found)
{
    static const char *const names[] = {"-checksum", "-dictionary", "-header"};

    if (name) {
        Tcl_Obj *value = option_value(codec_of(stream), name);

        return value ? Tcl_ListObjAppendElement(interp, found, value) : TCL_CONTINUE;
    }
    for (int i = 0; i < COUNT_OF(names); i++) {
        Tcl_Obj *value = option_value(codec_of(stream), names[i]);

        if (value) {
            Tcl_ListObjAppendElement(NULL, found, Tcl_NewStringObj(names[i], -1));
            Tcl_ListObjAppendElement(NULL, found, value);
        }
    }
    return TCL_OK;
}

static int flush_compressor(Stream *stream, Interp *interp, Tcl_Obj *kind)
{
    if (!value_is(kind, "full") && !value_is(kind, "sync")) {
        return error_format(interp, "TCL VALUE FLUSH",
                            "unknown -flush type \"%s\": must be full or sync", kind->bytes);
    }
    if (!compress_down(stream, NULL, 0, value_is(kind, "full") ? Z_FULL_FLUSH : Z_SYNC_FLUSH)) {
        return channel_error(interp, stream->channel, "problem flushing");
    }
    return TCL_OK;
}

static int read_limit(Interp *interp, Tcl_Obj *value, int *limit)
{
    int given;

    if (codec_read_size(interp, value, "read ahead limit", 1, &given) != TCL_OK) {
        return TCL_ERROR;
    }
    *limit = given;
    return TCL_OK;
}

static int zlib_set_option(Stream *stream, Interp *interp, const char *name, Tcl_Obj *value)
{
    Codec *codec = codec_of(stream);

    if (strcmp(name, "-dictionary") == 0 && has_dictionary(codec)) {
        return codec_check(interp, codec, codec_set_dictionary(codec, value));
    }
    if (codec_compresses(codec->kind)) {
        return strcmp(name, "-flush") == 0 ? flush_compressor(stream, interp, value) : TCL_CONTINUE;
    }
    return strcmp(name, "-limit") == 0
               ? read_limit(interp, value, &((ZlibTransform *)stream)->limit)
               : TCL_CONTINUE;
}

static const Driver zlib_driver = {
    .name = "zlib",
    .read = zlib_read,
    .write = zlib_write,
    .close = zlib_close,
    .get_option = zlib_get_option,
    .set_option = zlib_set_option,
};

static int read_options(Interp *interp, int objc, Tcl_Obj *const objv[], CodecOptions *options,
                        int *limit)
{
    static const char *const for_writing[] = {"-dictionary", "-header", "-level", NULL};
    static const char *const for_reading[] = {"-dictionary", "-header", "-level", "-limit", NULL};
    const char *const *names = codec_compresses(options->kind) ? for_writing : for_reading;
    Tcl_Obj *limit_value = NULL;
    Tcl_Obj **slots[] = {&options->dictionary, &options->header, &options->level, &limit_value};

    for (int i = 3, option; i < objc; i += 2) {
        if (Tcl_GetIndexFromObj(interp, objv[i], names, "option", 0, &option) != TCL_OK) {
            return TCL_ERROR;
        }
        if (i + 1 == objc) {
            return error_format(interp, "TCL ZIP NOVAL", "value missing for %s option",
                                names[option]);
        }
        *slots[option] = objv[i + 1];
    }
    if (options->dictionary && (options->kind == CODEC_GZIP || options->kind == CODEC_GUNZIP)) {
        return error_format(interp, "TCL ZIP BADOPT",
                            "a compression dictionary may not be set in the gzip format");
    }
    return limit_value ? read_limit(interp, limit_value, limit) : TCL_OK;
}

/* NULL, with an error, unless it is open in the direction that the codec works in. */
static Channel *find_channel(Interp *interp, Tcl_Obj *name, bool compresses)
{
    Channel *channel = registry_find(interp, value_string(name), 0);

    if (channel && !(channel->mode & (compresses ? TCL_WRITABLE : TCL_READABLE))) {
        error_format(interp, compresses ? "TCL ZIP UNWRITABLE" : "TCL ZIP UNREADABLE",
                     "%s may only be applied to %s channels",
                     compresses ? "compression" : "decompression",
                     compresses ? "writable" : "readable");
        return NULL;
    }
    return channel;
}

int zlib_push_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int limit = DEFAULT_BUFFER_SIZE;
    int kind;

    if (Tcl_GetIndexFromObj(interp, objv[1], codec_names, "mode", 0, &kind) != TCL_OK) {
        return TCL_ERROR;
    }

    CodecOptions options = {.kind = (CodecKind)kind};
    Channel *channel = find_channel(interp, objv[2], codec_compresses(options.kind));
    Codec *codec = channel && read_options(interp, objc, objv, &options, &limit) == TCL_OK
                       ? codec_new(interp, &options)
                       : NULL;

    if (!codec) {
        return TCL_ERROR;
    }

    ZlibTransform *transform = memory_allocate(sizeof *transform);

    *transform = (ZlibTransform){{.driver = &zlib_driver}, codec, limit};
    if (!channel_push(channel, &transform->stream, channel->mode)) {
        channel_error(interp, channel, "could not push a transformation on");
        codec_free(codec);
        free(transform);
        return TCL_ERROR;
    }
    return result_set(interp, channel->name);
}
