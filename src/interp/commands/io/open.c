/* The `open` command: access modes, and opening a file or a pipeline. */

#include "commands.h"
#include "descriptor.h"
#include "registry.h"

#include "list.h"
#include "system/path.h"
#include "system/pipeline.h"
#include "system/posix.h"

#include <ctype.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct Access {
    int flags;
    bool binary;
} Access;

static int parse_letters(Interp *interp, const char *text, Access *access)
{
    const char *rest = text + 1;
    bool both = false;

    for (; (*rest == '+' && !both) || (*rest == 'b' && !access->binary); rest++) {
        *(*rest == '+' ? &both : &access->binary) = true;
    }
    if (*rest || !strchr("rwa", text[0])) {
        return error_format(interp, NULL, "illegal access mode \"%s\"", text);
    }
    access->flags = both ? O_RDWR : text[0] == 'r' ? O_RDONLY : O_WRONLY;
    if (text[0] != 'r') {
        access->flags |= O_CREAT | (text[0] == 'w' ? O_TRUNC : O_APPEND);
    }
    return TCL_OK;
}

static int parse_flag(Interp *interp, const char *name, Access *access, bool *has_direction)
{
    static const struct {
        const char *name;
        int flag;
    } flags[] = {
        {"RDONLY", O_RDONLY}, {"WRONLY", O_WRONLY},     {"RDWR", O_RDWR},
        {"APPEND", O_APPEND}, {"CREAT", O_CREAT},       {"EXCL", O_EXCL},
        {"NOCTTY", O_NOCTTY}, {"NONBLOCK", O_NONBLOCK}, {"TRUNC", O_TRUNC},
    };

    if (strcmp(name, "BINARY") == 0) {
        access->binary = true;
        return TCL_OK;
    }
    for (int i = 0; i < COUNT_OF(flags); i++) {
        if (strcmp(name, flags[i].name) == 0) {
            bool direction = (flags[i].flag & ~O_ACCMODE) == 0;

            access->flags = (access->flags & ~(direction ? O_ACCMODE : 0)) | flags[i].flag;
            *has_direction |= direction;
            return TCL_OK;
        }
    }
    return error_format(interp, NULL,
                        "invalid access mode \"%s\": must be RDONLY, WRONLY, RDWR, APPEND, BINARY, "
                        "CREAT, EXCL, NOCTTY, NONBLOCK, or TRUNC",
                        name);
}

static int parse_access(Interp *interp, const char *text, Access *access)
{
    const char **names;
    int count;
    int status = TCL_OK;
    bool has_direction = false;

    if (text[0] >= 'a' && text[0] <= 'z') {
        return parse_letters(interp, text, access);
    }
    if (Tcl_SplitList(interp, text, &count, &names) != TCL_OK) {
        if (interp) {
            Tcl_AppendObjToErrorInfo(
                interp, Tcl_ObjPrintf("\n    while processing open access modes \"%s\"", text));
        }
        return TCL_ERROR;
    }
    for (int i = 0; i < count && status == TCL_OK; i++) {
        status = parse_flag(interp, names[i], access, &has_direction);
    }
    Tcl_Free((char *)names);
    if (status == TCL_OK && !has_direction) {
        return error_format(interp, NULL,
                            "access mode must include either RDONLY, WRONLY, or RDWR");
    }
    return status;
}

static int channel_mode(const Access *access)
{
    int direction = access->flags & O_ACCMODE;

    return (direction != O_WRONLY ? TCL_READABLE : 0) | (direction != O_RDONLY ? TCL_WRITABLE : 0);
}

static Channel *open_file(Interp *interp, const char *path, const Access *access, int permissions)
{
    NativePath native;

    if (path_to_native(interp, path, &native) != TCL_OK) {
        return NULL;
    }
    if (strstr(path, "\xC0\x80")) {
        error_format(interp, NULL, "couldn't open \"%s\": filename is invalid on this platform",
                     path);
        return NULL;
    }

    int descriptor = posix_open(interp, native.text, access->flags, (mode_t)permissions);

    if (descriptor < 0) {
        error_posix(interp, "couldn't open \"%s\"", path);
        return NULL;
    }
    if (access->flags & O_APPEND) {
        lseek(descriptor, 0, SEEK_END);
    }

    Channel *channel = descriptor_channel(descriptor, channel_mode(access));

    channel->blocking = !(access->flags & O_NONBLOCK);
    if (isatty(descriptor)) {
        channel->buffering = BUFFER_LINE;
    }
    return channel;
}

static Channel *open_pipeline(Interp *interp, const char *command, const Access *access)
{
    Tcl_Obj *words = value_retain(Tcl_NewStringObj(command, -1));
    List *list = list_of(interp, words);
    Channel *channel =
        list ? pipeline_open_channel(interp, list->count, list->items, channel_mode(access)) : NULL;

    value_release(words);
    return channel;
}

static Channel *open_channel(Interp *interp, const char *name, const char *mode, int permissions,
                             bool allows_pipeline)
{
    Access access = {0};

    if (parse_access(interp, mode, &access) != TCL_OK) {
        return NULL;
    }

    Channel *channel = allows_pipeline && name[0] == '|'
                           ? open_pipeline(interp, name + 1, &access)
                           : open_file(interp, name, &access, permissions);

    if (channel && access.binary) {
        channel_set_binary(channel);
    }
    return channel;
}

int open_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int permissions = 0666;

    if (objc == 4 && Tcl_GetInt(interp, value_string(objv[3]), &permissions) != TCL_OK) {
        return TCL_ERROR;
    }

    Channel *channel = open_channel(interp, value_string(objv[1]),
                                    objc > 2 ? value_string(objv[2]) : "r", permissions, true);

    return channel ? registry_adopt(interp, channel) : TCL_ERROR;
}

Tcl_Channel Tcl_OpenFileChannel(Tcl_Interp *interp, const char *path, const char *access,
                                int permissions)
{
    return open_channel(interp, path, access, permissions, false);
}

Tcl_Channel Tcl_FSOpenFileChannel(Tcl_Interp *interp, Tcl_Obj *path, const char *access,
                                  int permissions)
{
    return Tcl_OpenFileChannel(interp, value_string(path), access, permissions);
}
