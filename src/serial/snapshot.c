/* The ways in and out of the codec: memory, paths and descriptors. */

#include "snapshot.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "codec.h"
#include "file.h"
#include "header.h"

int TclSnap_Encode(TclSnap_State state, const TclSnap_Config *config, unsigned char **bytes,
                   size_t *size, TclSnap_Error *error)
{
    Sink sink = {.descriptor = -1};
    bool ok = encode_snapshot(state, NULL, config, &sink, error);

    if (!ok) {
        buffer_free(&sink.pending);
    }
    *bytes = sink.pending.data;
    *size = sink.pending.size;
    return ok ? TCL_OK : TCL_ERROR;
}

TclSnap_State TclSnap_Decode(const void *bytes, size_t size, const TclSnap_Config *config,
                             TclSnap_Error *error)
{
    Source source = {.descriptor = -1, .bytes = bytes, .size = size};

    return decode_snapshot(&source, config, NULL, error);
}

static bool check_path(const char *path, TclSnap_Error *error)
{
    return (path != NULL && path[0] != '\0') ||
           fail_with(error, TCLSNAP_ERR_ARGUMENT, "the name of the file is empty");
}

bool snapshot_write_file(TclSnap_State state, const char *path, const Header *stamp,
                         const TclSnap_Config *config, TclSnap_Error *error)
{
    Replacement file;

    if (!check_path(path, error)) {
        return false;
    }
    bool ok = file_begin(&file, path, error) &&
              encode_snapshot(state, stamp, config, &file.sink, error) && file_commit(&file, error);

    file_end(&file);
    fail_in(error, path);
    return ok;
}

int TclSnap_WriteFile(TclSnap_State state, const char *path, const TclSnap_Config *config,
                      TclSnap_Error *error)
{
    return snapshot_write_file(state, path, NULL, config, error) ? TCL_OK : TCL_ERROR;
}

/* A pipe cannot be surveyed, so it is kept in memory while it is still packed. */
static bool gather_pipe(int descriptor, const TclSnap_Config *config, Buffer *packed,
                        TclSnap_Error *error)
{
    TclSnap_Config resolved = config_resolve(config);
    uint64_t framing = resolved.max_size / 256 + MEMBER_MAX_CONTENT;
    uint64_t limit =
        resolved.max_size < UINT64_MAX - framing ? resolved.max_size + framing : UINT64_MAX;

    if (!stream_read_until(descriptor, packed, 2, error)) {
        return false;
    }
    return !gzip_has_magic(packed->data, packed->size) ||
           (stream_read_until(descriptor, packed, limit, error) &&
            (packed->size < limit ||
             format_check_extent(&(Extent){.size = limit}, &resolved, error)));
}

/* The caller frees `packed`, which holds the bytes if the descriptor is not a regular file's. */
static bool open_source(int descriptor, const TclSnap_Config *config, Source *source,
                        Buffer *packed, TclSnap_Error *error)
{
    struct stat status;

    if (fstat(descriptor, &status) != 0) {
        return fail_system(error, NULL, "read it");
    }
    off_t start = S_ISREG(status.st_mode) ? lseek(descriptor, 0, SEEK_CUR) : -1;
    if (start >= 0 && start < status.st_size) {
        *source = (Source){.descriptor = descriptor,
                           .start = (uint64_t)start,
                           .size = (uint64_t)(status.st_size - start)};
        return true;
    }
    bool ok = gather_pipe(descriptor, config, packed, error);
    *source = (Source){.descriptor = -1, .bytes = packed->data, .size = packed->size};
    return ok;
}

TclSnap_State snapshot_read_descriptor(int descriptor, const char *name,
                                       const TclSnap_Config *config, Header *header,
                                       TclSnap_Error *error)
{
    Source source;
    Buffer packed = {0};
    TclSnap_State state = open_source(descriptor, config, &source, &packed, error)
                              ? decode_snapshot(&source, config, header, error)
                              : NULL;

    buffer_free(&packed);
    fail_in(error, name);
    return state;
}

TclSnap_State snapshot_read_file(const char *path, const TclSnap_Config *config, Header *header,
                                 TclSnap_Error *error)
{
    if (!check_path(path, error)) {
        return NULL;
    }
    int descriptor = file_open(path, O_RDONLY);
    if (descriptor < 0) {
        fail_system(error, path, "open it");
        return NULL;
    }
    TclSnap_State state = snapshot_read_descriptor(descriptor, path, config, header, error);
    close(descriptor);
    return state;
}

TclSnap_State TclSnap_ReadFile(const char *path, const TclSnap_Config *config, TclSnap_Error *error)
{
    return snapshot_read_file(path, config, NULL, error);
}

bool snapshot_read_header(const char *path, Header *header, TclSnap_Error *error)
{
    int descriptor = file_open(path, O_RDONLY);
    Source source;
    Buffer packed = {0};

    if (descriptor < 0) {
        return fail_system(error, path, "open it");
    }
    bool ok = open_source(descriptor, NULL, &source, &packed, error) &&
              header_read(&source, header, error);
    buffer_free(&packed);
    close(descriptor);
    return ok || fail_in(error, path);
}
