/* The `fcopy` command: from one channel to another. */

#include "channel.h"
#include "commands.h"
#include "registry.h"

typedef struct Copy {
    Interp *interp;
    Channel *from;
    Channel *to;
    int64_t written;
} Copy;

/* Each of these copies up to `limit` bytes or characters, and returns how many, or -1. */

static int copy_bytes(Copy *copy, int limit)
{
    Queue bytes = {0};
    int count = -1;

    if (!channel_read_bytes(copy->from, limit, READ_SOME, &bytes)) {
        channel_error(copy->interp, copy->from, "error reading");
    } else if (bytes.end > 0 && !channel_write_bytes(copy->to, bytes.bytes, bytes.end)) {
        channel_error(copy->interp, copy->to, "error writing");
    } else {
        count = (int)bytes.end;
    }
    queue_free(&bytes);
    return count;
}

static int copy_characters(Copy *copy, int limit)
{
    int count;
    Tcl_Obj *text = channel_read(copy->from, limit, READ_SOME, &count);

    if (!text) {
        channel_error(copy->interp, copy->from, "error reading");
        return -1;
    }

    /* Into a binary channel Tcl copies text as UTF-8, where `puts` would keep only low bytes. */
    bool as_utf8 = copy->to->output.converter.encoding == &encoding_binary;
    const char *bytes = value_string(text);

    if (!(as_utf8 ? channel_write_bytes : channel_write_text)(copy->to, bytes,
                                                              (size_t)text->length)) {
        channel_error(copy->interp, copy->to, "error writing");
        count = -1;
    }
    value_free(text);
    return count;
}

/* What arrives is passed on at once, since the next piece may be long in coming. */
static int copy_all(Copy *copy, int64_t size)
{
    bool converts = copy->from->input.converter.encoding != copy->to->output.converter.encoding;

    for (bool more = size != 0; more;) {
        int64_t left = size < 0 ? BULK_SIZE : size - copy->written;
        int limit = left < BULK_SIZE ? (int)left : BULK_SIZE;
        int count = converts ? copy_characters(copy, limit) : copy_bytes(copy, limit);

        if (count < 0) {
            return TCL_ERROR;
        }
        if (!channel_flush(copy->to)) {
            return channel_error(copy->interp, copy->to, "error writing");
        }
        copy->written += count;
        more = count > 0 && copy->written != size && !copy->from->at_eof;
    }
    return result_set_integer(copy->interp, copy->written);
}

static int copy_blocking(Copy *copy, int64_t size)
{
    Channel *ends[] = {copy->from, copy->to};
    bool was_blocking[] = {copy->from->blocking, copy->to->blocking};

    /* The script behind one channel could close the other. */
    copy->from->registrations++;
    copy->to->registrations++;
    for (int i = 0; i < COUNT_OF(ends); i++) {
        if (!ends[i]->blocking) {
            channel_set_blocking(ends[i], true);
        }
    }

    int status = copy_all(copy, size);

    for (int i = 0; i < COUNT_OF(ends); i++) {
        if (!was_blocking[i]) {
            channel_set_blocking(ends[i], false);
        }
        channel_forget_failure(ends[i]);
        ends[i]->registrations--;
        if (!registry_needs(ends[i])) {
            channel_close(NULL, ends[i]);
        }
    }
    return status;
}

int fcopy_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"-size", "-command", NULL};
    Copy copy = {.interp = interp};
    Tcl_WideInt size = -1;

    if (objc % 2 == 0) {
        return error_usage(interp, objv, COPY_USAGE);
    }
    copy.from = registry_find(interp, value_string(objv[1]), TCL_READABLE);
    copy.to = copy.from ? registry_find(interp, value_string(objv[2]), TCL_WRITABLE) : NULL;
    if (!copy.to) {
        return TCL_ERROR;
    }
    for (int i = 3; i < objc; i += 2) {
        int in_background;

        if (Tcl_GetIndexFromObj(interp, objv[i], options, "option", 0, &in_background) != TCL_OK) {
            return TCL_ERROR;
        }
        if (in_background) {
            return error_unsupported(interp, "the event loop");
        }
        if (Tcl_GetWideIntFromObj(interp, objv[i + 1], &size) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    for (int i = 0; i < 2; i++) {
        Channel *end = i == 0 ? copy.from : copy.to;

        if (end->busy) {
            return error_format(interp, NULL, "channel \"%s\" is busy", value_string(end->name));
        }
    }
    return copy_blocking(&copy, size);
}
