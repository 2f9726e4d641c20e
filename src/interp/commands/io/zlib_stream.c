/* `zlib stream`, and the commands that it makes. */

#include "codec.h"
#include "commands.h"

#include <stdlib.h>

typedef struct ZlibStream {
    Codec *codec;
    /* What has been compressed, and not yet asked for. */
    Queue output;
    Tcl_Command command;
} ZlibStream;

static int put(Interp *interp, ZlibStream *stream, Tcl_Obj *data, int flush)
{
    Codec *codec = stream->codec;
    int size = 0;
    const unsigned char *bytes = data ? Tcl_GetByteArrayFromObj(data, &size) : NULL;

    if (codec_compresses(codec->kind)) {
        return codec_check(interp, codec,
                           codec_compress(codec, bytes, (size_t)size, flush, &stream->output));
    }
    if (codec->ended) {
        return error_format(interp, "TCL ZIP CLOSED", "already past compressed stream end");
    }
    queue_add(&codec->input, bytes, (size_t)size);
    return codec->input.overflowed ? error_too_large(interp) : TCL_OK;
}

static int get(Interp *interp, ZlibStream *stream, int count)
{
    Codec *codec = stream->codec;
    size_t limit = count < 0 ? SIZE_MAX : (size_t)count;
    size_t ready = queue_size(&stream->output);
    Queue out = {0};

    if (!codec_compresses(codec->kind)) {
        return codec_answer(interp, codec, codec_decompress(codec, limit, &out), &out);
    }
    queue_add(&out, queue_front(&stream->output), ready < limit ? ready : limit);
    queue_drop(&stream->output, queue_size(&out));
    return codec_answer(interp, codec, Z_OK, &out);
}

/* `put` has all of them but the first. */
static const char *const add_options[] = {"-buffer", "-dictionary", "-finalize",
                                          "-flush",  "-fullflush",  NULL};

enum { OPTION_BUFFER, OPTION_DICTIONARY, OPTION_FINALIZE };

static int take_option_value(Interp *interp, ZlibStream *stream, int option, Tcl_Obj *value)
{
    int size;

    if (!value) {
        return error_format(interp, "TCL ZIP NOVAL", "\"%s\" option must be followed by %s",
                            add_options[option],
                            option == OPTION_BUFFER ? "integer decompression buffersize"
                                                    : "compression dictionary bytes");
    }
    if (option == OPTION_BUFFER) {
        return codec_read_size(interp, value, "buffer size", 1, &size);
    }
    Tcl_GetByteArrayFromObj(value, &size);
    return codec_check(interp, stream->codec,
                       codec_set_dictionary(stream->codec, size ? value : NULL));
}

static int put_with_options(Interp *interp, ZlibStream *stream, int first_option, int objc,
                            Tcl_Obj *const objv[])
{
    static const int flushes[] = {Z_FINISH, Z_SYNC_FLUSH, Z_FULL_FLUSH};
    int flush = Z_NO_FLUSH;

    if (objc < 3) {
        Tcl_WrongNumArgs(interp, 2, objv, "?-option ...? data");
        return TCL_ERROR;
    }
    for (int i = 2, option; i < objc - 1; i++) {
        if (Tcl_GetIndexFromObj(interp, objv[i], add_options + first_option, "option", 0,
                                &option) != TCL_OK) {
            return TCL_ERROR;
        }
        option += first_option;
        if (option < OPTION_FINALIZE) {
            i++;
            if (take_option_value(interp, stream, option, i < objc - 1 ? objv[i] : NULL) !=
                TCL_OK) {
                return TCL_ERROR;
            }
        } else if (flush != Z_NO_FLUSH) {
            return error_format(
                interp, "TCL ZIP EXCLUSIVE",
                "\"-flush\", \"-fullflush\" and \"-finalize\" options are mutually exclusive");
        } else {
            flush = flushes[option - OPTION_FINALIZE];
        }
    }
    return put(interp, stream, objv[objc - 1], flush);
}

static const char *const method_names[] = {"add",      "checksum", "close",     "eof",
                                           "finalize", "flush",    "fullflush", "get",
                                           "header",   "put",      "reset",     NULL};

enum { ADD, CHECKSUM, CLOSE, AT_END, FINALIZE, FLUSH, FULL_FLUSH, GET, HEADER, PUT, RESET };

static int call_plain_method(Interp *interp, ZlibStream *stream, int method)
{
    Codec *codec = stream->codec;

    switch (method) {
    case CHECKSUM:
        return result_set_integer(interp, (int64_t)codec->zlib.adler);
    case CLOSE:
        Tcl_DeleteCommandFromToken(interp, stream->command);
        return TCL_OK;
    case AT_END:
        return result_set_integer(interp, codec->ended && !codec_compresses(codec->kind));
    case HEADER:
        return codec->kind == CODEC_GUNZIP
                   ? result_set(interp, codec_header(codec))
                   : error_format(interp, "TCL ZIP BADOP",
                                  "only gunzip streams can produce header information");
    case RESET:
        queue_free(&stream->output);
        return codec_check(interp, codec, codec_reset(codec));
    case FINALIZE:
        return put(interp, stream, NULL, Z_FINISH);
    default:
        return put(interp, stream, NULL, method == FLUSH ? Z_SYNC_FLUSH : Z_FULL_FLUSH);
    }
}

static int call_stream(ClientData data, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    ZlibStream *stream = data;
    int count = -1;
    int method;

    if (objc < 2) {
        return error_usage(interp, objv, "option data ?...?");
    }
    if (Tcl_GetIndexFromObj(interp, objv[1], method_names, "option", 0, &method) != TCL_OK) {
        return TCL_ERROR;
    }
    if (method == ADD || method == PUT) {
        int status = put_with_options(interp, stream, method == PUT, objc, objv);

        return status == TCL_OK && method == ADD ? get(interp, stream, count) : status;
    }
    if (objc > (method == GET ? 3 : 2)) {
        Tcl_WrongNumArgs(interp, 2, objv, method == GET ? "?count?" : NULL);
        return TCL_ERROR;
    }
    if (objc == 3 && Tcl_GetIntFromObj(interp, objv[2], &count) != TCL_OK) {
        return TCL_ERROR;
    }
    return method == GET ? get(interp, stream, count) : call_plain_method(interp, stream, method);
}

static void delete_stream(ClientData data)
{
    ZlibStream *stream = data;

    codec_free(stream->codec);
    queue_free(&stream->output);
    free(stream);
}

static int read_options(Interp *interp, int objc, Tcl_Obj *const objv[], CodecOptions *options)
{
    static const char *const names[][3] = {
        [CODEC_COMPRESS] = {"-dictionary", "-level"}, [CODEC_DECOMPRESS] = {"-dictionary"},
        [CODEC_DEFLATE] = {"-dictionary", "-level"},  [CODEC_GUNZIP] = {NULL},
        [CODEC_GZIP] = {"-header", "-level"},         [CODEC_INFLATE] = {"-dictionary"},
    };
    int kind;

    if (objc % 2 == 1) {
        return error_usage(interp, objv, ZLIB_STREAM_USAGE);
    }
    if (Tcl_GetIndexFromObj(interp, objv[1], codec_names, "mode", 0, &kind) != TCL_OK) {
        return TCL_ERROR;
    }
    options->kind = (CodecKind)kind;
    for (int i = 2, is_level; i < objc; i += 2) {
        if (Tcl_GetIndexFromObj(interp, objv[i], names[kind], "option", 0, &is_level) != TCL_OK) {
            return TCL_ERROR;
        }
        *(is_level             ? &options->level
          : kind == CODEC_GZIP ? &options->header
                               : &options->dictionary) = objv[i + 1];
    }
    return TCL_OK;
}

int zlib_stream_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const Attachment serial_kind = {sizeof(long), NULL};
    CodecOptions options = {0};
    Codec *codec =
        read_options(interp, objc, objv, &options) == TCL_OK ? codec_new(interp, &options) : NULL;

    if (!codec) {
        return TCL_ERROR;
    }

    long *serial = interp_attachment(interp, &serial_kind);
    Tcl_Obj *name = Tcl_ObjPrintf("::tcl::zlib::streamcmd_%ld", ++*serial);
    ZlibStream *stream = memory_zeroed(sizeof *stream);

    stream->codec = codec;
    stream->command =
        Tcl_CreateObjCommand(interp, value_string(name), call_stream, stream, delete_stream);
    if (!stream->command) {
        delete_stream(stream);
    }
    return result_set(interp, name);
}
