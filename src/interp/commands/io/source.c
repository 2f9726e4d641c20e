/* The `source` command: reading a script from a file, however it was saved. */

#include "commands.h"
#include "roster.h"

#include "eval.h"
#include "system/path.h"
#include "system/posix.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

enum { CONTROL_Z = 0x1A };

static bool starts_with(const Queue *queue, const char *prefix)
{
    size_t size = strlen(prefix);

    return queue_size(queue) >= size && memcmp(queue_front(queue), prefix, size) == 0;
}

static void cut_at_control_z(Queue *queue)
{
    const char *end = queue->end ? memchr(queue_front(queue), CONTROL_Z, queue_size(queue)) : NULL;

    if (end) {
        queue->end = (size_t)(end - queue->bytes);
    }
}

static bool is_line_end(const char *at, const char *end)
{
    return *at == '\n' || (*at == '\r' && (at + 1 == end || at[1] != '\n'));
}

static void warn_not_utf8(const char *path, const char *bytes, size_t valid)
{
    Channel *errors = roster_standard(2);
    int line = 1;

    for (const char *at = bytes; at < bytes + valid; at++) {
        line += is_line_end(at, bytes + valid);
    }

    Tcl_Obj *warning = Tcl_ObjPrintf(
        "tclsnap: %s:%d: this line is not UTF-8, so the file is read as Windows-1252; name its "
        "encoding with \"tclsnap run --encoding\" or \"source -encoding\"\n",
        path, line);

    if (errors) {
        Tcl_WriteObj(errors, warning);
    }
    value_free(warning);
}

static const Encoding *detect_encoding(const char *path, Queue *bytes)
{
    if (starts_with(bytes, "\xFF\xFE")) {
        return &encoding_utf16_little;
    }
    if (starts_with(bytes, "\xFE\xFF")) {
        return &encoding_utf16_big;
    }
    /* What follows the end of the script may be anything. */
    cut_at_control_z(bytes);

    size_t valid = utf8_span(bytes->bytes, bytes->end);

    if (valid == bytes->end || encoding_system() != &encoding_utf8) {
        return encoding_system();
    }
    warn_not_utf8(path, bytes->bytes, valid);
    if (starts_with(bytes, BYTE_ORDER_MARK)) {
        queue_drop(bytes, strlen(BYTE_ORDER_MARK));
    }

    const Encoding *windows = encoding_find(NULL, "cp1252");

    return windows ? windows : &encoding_binary;
}

static void translate_line_ends(Queue *text)
{
    char *out = text->end ? memchr(queue_front(text), '\r', queue_size(text)) : NULL;

    if (!out) {
        return;
    }
    for (const char *at = out, *end = text->bytes + text->end; at < end; at++) {
        if (is_line_end(at, end)) {
            *out++ = '\n';
        } else if (*at != '\r') {
            *out++ = *at;
        }
    }
    text->end = (size_t)(out - text->bytes);
}

static bool read_file(Interp *interp, const char *native, Queue *bytes)
{
    int descriptor = posix_open(interp, native, O_RDONLY, 0);
    bool whole = descriptor >= 0 && posix_read_all(interp, descriptor, bytes);

    posix_close(&descriptor);
    return whole;
}

/* A new value, or NULL after an error. It keeps its large locals out of a recursive `source`. */
static __attribute__((noinline)) Tcl_Obj *read_script(Interp *interp, const char *path,
                                                      const char *encoding_name)
{
    NativePath native;
    Queue bytes = {0};
    Queue text = {0};
    Tcl_Obj *script = NULL;

    if (path_to_native(interp, path, &native) != TCL_OK) {
        return NULL;
    }
    if (read_file(interp, native.text, &bytes)) {
        const Encoding *encoding =
            encoding_name ? encoding_find(interp, encoding_name) : detect_encoding(path, &bytes);

        if (!encoding) {
            goto done;
        }
        encoding_decode(encoding, queue_front(&bytes), queue_size(&bytes), &text);
        if (starts_with(&text, BYTE_ORDER_MARK)) {
            queue_drop(&text, strlen(BYTE_ORDER_MARK));
        }
        cut_at_control_z(&text);
        translate_line_ends(&text);
        script = queue_to_text(&text);
    }
    if (!script) {
        error_posix(interp, "couldn't read file \"%s\"", path);
    }
done:
    queue_free(&bytes);
    return script;
}

static int source_file(Interp *interp, Tcl_Obj *path, const char *encoding, bool from_c)
{
    Tcl_Obj *script = read_script(interp, value_string(path), encoding);

    if (!script) {
        /* A host prints ::errorInfo after any failure. */
        if (from_c) {
            Tcl_AddErrorInfo(interp, "");
            flight_publish(interp);
        }
        return TCL_ERROR;
    }

    Tcl_Obj *full_path = path_normalize(NULL, value_string(path));

    value_retain(script);
    full_path = value_retain(full_path ? full_path : path);

    int status = eval_file_text(interp, script, path, full_path, from_c);

    value_release(full_path);
    value_release(script);
    return status;
}

#define SOURCE_USAGE "?-encoding name? fileName"

static int source_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"-encoding", NULL};
    int index;

    if (objc == 3) {
        return error_usage(interp, objv, SOURCE_USAGE);
    }
    if (objc == 4 &&
        Tcl_GetIndexFromObj(interp, objv[1], options, "option", TCL_EXACT, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    return source_file(interp, objv[objc - 1], objc == 4 ? value_string(objv[2]) : NULL, false);
}

static int source_from_c(Interp *interp, const char *path, const char *encoding)
{
    if (!interp_check_thread(interp, "Tcl_EvalFile")) {
        return TCL_ERROR;
    }

    Tcl_Obj *name = value_retain(Tcl_NewStringObj(path, -1));

    Tcl_ResetResult(interp);

    int status = source_file(interp, name, encoding, true);

    value_release(name);
    return status;
}

int Tcl_FSEvalFileEx(Tcl_Interp *interp, Tcl_Obj *path, const char *encoding)
{
    return source_from_c(interp, value_string(path), encoding);
}

int Tcl_FSEvalFile(Tcl_Interp *interp, Tcl_Obj *path)
{
    return source_from_c(interp, value_string(path), NULL);
}

int Tcl_EvalFile(Tcl_Interp *interp, const char *path)
{
    return source_from_c(interp, path, NULL);
}

const Builtin source_commands[] = {
    {"source", source_cmd, 1, 3, .usage = SOURCE_USAGE, .unsafe = true},
    {0},
};
