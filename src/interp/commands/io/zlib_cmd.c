/* The `zlib` command, and its subcommands that work on a whole string. */

#include "codec.h"
#include "commands.h"

#include "variable.h"

enum { SMALLEST_BUFFER = 16 };

typedef uLong Checksum(uLong start, const Bytef *bytes, uInt size);

static int checksum(Interp *interp, int objc, Tcl_Obj *const objv[], Checksum *update)
{
    int start = (int)update(0, NULL, 0);
    int size;

    if (objc == 3 && Tcl_GetIntFromObj(interp, objv[2], &start) != TCL_OK) {
        return TCL_ERROR;
    }

    const Bytef *bytes = Tcl_GetByteArrayFromObj(objv[1], &size);
    uLong sum = size ? update((unsigned)start, bytes, (uInt)size) : (unsigned)start;

    return result_set_integer(interp, (int64_t)sum);
}

static int zlib_adler32_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return checksum(interp, objc, objv, adler32);
}

static int zlib_crc32_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return checksum(interp, objc, objv, crc32);
}

static int pack(Interp *interp, Tcl_Obj *data, const CodecOptions *options)
{
    Codec *codec = codec_new(interp, options);
    Queue out = {0};
    int size;

    if (!codec) {
        return TCL_ERROR;
    }

    const unsigned char *bytes = Tcl_GetByteArrayFromObj(data, &size);
    int status = codec_answer(interp, codec,
                              codec_compress(codec, bytes, (size_t)size, Z_FINISH, &out), &out);

    codec_free(codec);
    return status;
}

static int zlib_compress_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return pack(interp, objv[1],
                &(CodecOptions){CODEC_COMPRESS, .level = objc > 2 ? objv[2] : NULL});
}

static int zlib_deflate_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return pack(interp, objv[1],
                &(CodecOptions){CODEC_DEFLATE, .level = objc > 2 ? objv[2] : NULL});
}

#define GZIP_USAGE "data ?-level level? ?-header header?"

static int zlib_gzip_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const names[] = {"-header", "-level", NULL};
    CodecOptions options = {CODEC_GZIP, .level = objc == 3 ? objv[2] : NULL};

    if (objc == 5) {
        return error_usage(interp, objv, GZIP_USAGE);
    }
    for (int i = 2, is_level; i + 1 < objc; i += 2) {
        if (Tcl_GetIndexFromObj(interp, objv[i], names, "option", 0, &is_level) != TCL_OK) {
            return TCL_ERROR;
        }
        *(is_level ? &options.level : &options.header) = objv[i + 1];
    }
    return pack(interp, objv[1], &options);
}

static int store_header(Interp *interp, const Codec *codec, Tcl_Obj *variable)
{
    Tcl_Obj *data = result_take(interp);
    Tcl_Obj *header = codec_header(codec);

    Tcl_DictObjPut(NULL, header, Tcl_NewStringObj("size", -1),
                   number_new_integer((int64_t)codec->zlib.total_out));

    int status = variable_set(interp, variable, header) ? result_set(interp, data) : TCL_ERROR;

    value_release(data);
    return status;
}

/* The size of the buffer is only a hint, and is not needed. */
static int unpack(Interp *interp, CodecKind kind, Tcl_Obj *data, Tcl_Obj *buffer_size,
                  Tcl_Obj *header_variable)
{
    Queue out = {0};
    int size;

    if (buffer_size &&
        codec_read_size(interp, buffer_size, "buffer size", SMALLEST_BUFFER, &size) != TCL_OK) {
        return TCL_ERROR;
    }

    Codec *codec = codec_new(interp, &(CodecOptions){.kind = kind});

    if (!codec) {
        return TCL_ERROR;
    }

    const unsigned char *bytes = Tcl_GetByteArrayFromObj(data, &size);

    queue_add(&codec->input, bytes, (size_t)size);

    int outcome = codec_decompress(codec, SIZE_MAX, &out);
    int status = codec_answer(interp, codec,
                              outcome == Z_OK && !codec->ended ? Z_STREAM_ERROR : outcome, &out);

    if (status == TCL_OK && header_variable) {
        status = store_header(interp, codec, header_variable);
    }
    codec_free(codec);
    return status;
}

static int zlib_decompress_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return unpack(interp, CODEC_DECOMPRESS, objv[1], objc > 2 ? objv[2] : NULL, NULL);
}

static int zlib_inflate_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return unpack(interp, CODEC_INFLATE, objv[1], objc > 2 ? objv[2] : NULL, NULL);
}

#define GUNZIP_USAGE "data ?-headerVar varName?"

static int zlib_gunzip_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const names[] = {"-buffersize", "-headerVar", NULL};
    Tcl_Obj *values[2] = {NULL};

    if (objc % 2 == 1) {
        return error_usage(interp, objv, GUNZIP_USAGE);
    }
    for (int i = 2, option; i < objc; i += 2) {
        if (Tcl_GetIndexFromObj(interp, objv[i], names, "option", 0, &option) != TCL_OK) {
            return TCL_ERROR;
        }
        values[option] = objv[i + 1];
    }
    return unpack(interp, CODEC_GUNZIP, objv[1], values[0], values[1]);
}

static const Builtin zlib_subcommands[] = {
    {"adler32", zlib_adler32_cmd, 1, 2, .usage = "data ?startValue?"},
    {"compress", zlib_compress_cmd, 1, 2, .usage = "data ?level?"},
    {"crc32", zlib_crc32_cmd, 1, 2, .usage = "data ?startValue?"},
    {"decompress", zlib_decompress_cmd, 1, 2, .usage = "data ?bufferSize?"},
    {"deflate", zlib_deflate_cmd, 1, 2, .usage = "data ?level?"},
    {"gunzip", zlib_gunzip_cmd, 1, 3, .usage = GUNZIP_USAGE},
    {"gzip", zlib_gzip_cmd, 1, 5, .usage = GZIP_USAGE},
    {"inflate", zlib_inflate_cmd, 1, 2, .usage = "data ?bufferSize?"},
    {"push", zlib_push_cmd, 2, ANY, .usage = "mode channel ?options...?"},
    {"stream", zlib_stream_cmd, 1, ANY, .usage = ZLIB_STREAM_USAGE},
    {0},
};

static const Builtin zlib_table = {
    "zlib", NULL, 1, ANY, .subcommands = zlib_subcommands, .takes_options = true};

/* A wrong subcommand is a `bad command` here. */
static int zlib_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int index;

    if (Tcl_GetIndexFromObjStruct(interp, objv[1], zlib_subcommands, sizeof(Builtin), "command", 0,
                                  &index) != TCL_OK) {
        return TCL_ERROR;
    }
    return builtin_call((ClientData)&zlib_table, interp, objc, objv);
}

const Builtin zlib_commands[] = {
    {"zlib", zlib_cmd, 1, ANY, .usage = "command arg ?...?"},
    {0},
};
