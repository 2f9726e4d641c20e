/* Files and directories that survive a crash. */

#include "file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define TEMPORARY_PREFIX ".tclsnap-part-"
#define TEMPORARY_PATTERN TEMPORARY_PREFIX "XXXXXX"

char *file_join(const char *directory, const char *name, TclSnap_Error *error)
{
    size_t length = strlen(directory), size = length + strlen(name) + 2;
    char *path = malloc(size);

    if (path == NULL) {
        fail_memory(error);
        return NULL;
    }
    snprintf(path, size, length > 0 && directory[length - 1] == '/' ? "%s%s" : "%s/%s", directory,
             name);
    return path;
}

int file_open(const char *path, int flags)
{
    return (int)TEMP_FAILURE_RETRY(open(path, flags | O_CLOEXEC, S_IRUSR | S_IWUSR));
}

bool file_is_temporary(const char *name)
{
    return strlen(name) == strlen(TEMPORARY_PATTERN) &&
           strncmp(name, TEMPORARY_PREFIX, strlen(TEMPORARY_PREFIX)) == 0;
}

/* Returns the directory that holds `path`, which the caller frees, or NULL and an error. */
static char *parent_of(const char *path, TclSnap_Error *error)
{
    const char *slash = strrchr(path, '/');
    char *parent =
        slash == NULL ? strdup(".") : strndup(path, slash == path ? 1 : (size_t)(slash - path));

    if (parent == NULL) {
        fail_memory(error);
    }
    return parent;
}

/* Some file systems cannot synchronise a directory, and have no need to. */
static bool sync_directory(int descriptor)
{
    return TEMP_FAILURE_RETRY(fsync(descriptor)) == 0 || errno == EINVAL;
}

bool file_sync_directory(const char *path, TclSnap_Error *error)
{
    int descriptor = file_open(path, O_RDONLY | O_DIRECTORY);
    bool ok = (descriptor >= 0 ? sync_directory(descriptor) : errno == EACCES) ||
              fail_system(error, path, "flush the directory to disk");

    if (descriptor >= 0) {
        close(descriptor);
    }
    return ok;
}

bool file_make_directories(const char *path, TclSnap_Error *error)
{
    struct stat status;

    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        return true;
    }
    char *parent = parent_of(path, error);
    bool ok = parent != NULL &&
              (strcmp(parent, path) == 0 || access(parent, F_OK) == 0 ||
               file_make_directories(parent, error)) &&
              (mkdir(path, S_IRWXU) == 0 || errno == EEXIST ||
               fail_system(error, path, "create the directory")) &&
              file_sync_directory(parent, error);

    free(parent);
    return ok;
}

static bool begin_temporary(Replacement *file, TclSnap_Error *error)
{
    char *parent = parent_of(file->path, error);
    char *temporary = parent != NULL ? file_join(parent, TEMPORARY_PATTERN, error) : NULL;

    if (temporary != NULL) {
        /* Opened now, so that little is left to go wrong after the old file is gone. */
        file->directory = file_open(parent, O_RDONLY | O_DIRECTORY);
        if (file->directory >= 0 || errno == EACCES) {
            file->sink.descriptor = mkostemp(temporary, O_CLOEXEC);
        }
        if (file->sink.descriptor >= 0) {
            file->temporary = temporary;
        } else {
            fail_system(error, NULL, "create it");
            free(temporary);
        }
    }
    free(parent);
    return file->temporary != NULL;
}

bool file_begin(Replacement *file, const char *path, TclSnap_Error *error)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;

    *file = (Replacement){.sink.descriptor = -1, .directory = -1};
    if (exists && !S_ISREG(status.st_mode)) {
        /* Renaming over /dev/null or a named pipe would destroy it. */
        file->sink.descriptor = file_open(path, O_WRONLY);
        return file->sink.descriptor >= 0 || fail_system(error, NULL, "write it");
    }
    file->path = exists ? realpath(path, NULL) : NULL;
    if (file->path == NULL && (file->path = strdup(path)) == NULL) {
        return fail_memory(error);
    }
    return begin_temporary(file, error);
}

bool file_commit(Replacement *file, TclSnap_Error *error)
{
    int descriptor = file->sink.descriptor;

    if (file->temporary == NULL) {
        return true;
    }
    if (TEMP_FAILURE_RETRY(fsync(descriptor)) != 0) {
        return fail_system(error, NULL, "flush it to disk");
    }
    /* The descriptor is gone even if close fails, and the data is safe if it is interrupted. */
    file->sink.descriptor = -1;
    if (close(descriptor) != 0 && errno != EINTR) {
        return fail_system(error, NULL, "write it");
    }
    if (rename(file->temporary, file->path) != 0) {
        return fail_system(error, NULL, "put it in place");
    }
    free(file->temporary);
    file->temporary = NULL;
    return file->directory < 0 || sync_directory(file->directory) ||
           fail_system(error, NULL, "flush its directory to disk");
}

void file_end(Replacement *file)
{
    if (file->sink.descriptor >= 0) {
        close(file->sink.descriptor);
    }
    if (file->directory >= 0) {
        close(file->directory);
    }
    if (file->temporary != NULL) {
        unlink(file->temporary);
    }
    buffer_free(&file->sink.pending);
    free(file->temporary);
    free(file->path);
}
