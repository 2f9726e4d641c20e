/* The store as a directory: where it is, and going through what it holds. */

#include "store_layout.h"

#include <dirent.h>
#include <errno.h>
#include <pwd.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "header.h"

static const char *environment(const char *name)
{
    const char *value = getenv(name);

    return value != NULL && value[0] != '\0' ? value : NULL;
}

static char *absolute_path(const char *path, TclSnap_Error *error)
{
    if (path[0] == '/') {
        return file_join("/", path + 1, error);
    }
    char *current = getcwd(NULL, 0);
    if (current == NULL) {
        fail_system(error, path, "find the directory that it is relative to");
        return NULL;
    }
    char *absolute = file_join(current, path, error);
    free(current);
    return absolute;
}

/* Daemons and cron jobs may have no HOME. */
static char *under_home(const char *path, TclSnap_Error *error)
{
    const char *home = environment("HOME");
    struct passwd entry, *found = NULL;
    char strings[4096];

    if (home == NULL && getpwuid_r(getuid(), &entry, strings, sizeof strings, &found) == 0 &&
        found != NULL) {
        home = entry.pw_dir;
    }
    if (home == NULL || home[0] != '/') {
        error_set(error, TCLSNAP_ERR_SYSTEM,
                  "there is no home directory to keep the store in; set TCLSNAP_DIR");
        return NULL;
    }
    return file_join(home, path, error);
}

char *store_locate(const char *dir, TclSnap_Error *error)
{
    const char *state_home = environment("XDG_STATE_HOME");

    dir = dir != NULL && dir[0] != '\0' ? dir : environment("TCLSNAP_DIR");
    if (dir != NULL) {
        return absolute_path(dir, error);
    }
    /* The XDG specification says to ignore a relative path. */
    if (state_home != NULL && state_home[0] == '/') {
        return file_join(state_home, "tclsnap", error);
    }
    return under_home(".local/state/tclsnap", error);
}

int64_t store_now(void)
{
    struct timespec now = {0};

    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * MICROSECONDS + now.tv_nsec / 1000;
}

Header store_stamp(const char *script)
{
    Header stamp = {.time = store_now(), .pid = getpid()};
    char host[HEADER_TEXT_SIZE] = "";

    gethostname(host, sizeof host - 1);
    header_set_text(stamp.host, host, strlen(host));
    if (script != NULL) {
        header_set_text(stamp.script, script, strlen(script));
    }
    return stamp;
}

bool store_name_fits(const char *name, const char *form)
{
    for (; *form != '\0' && *name != '\0'; form++, name++) {
        if (*form == '#' ? strchr("0123456789abcdef", *name) == NULL : *form != *name) {
            return false;
        }
    }
    return *form == *name;
}

static bool visit_file(const char *directory, const char *name, StoreVisitor *visit, void *data,
                       TclSnap_Error *error)
{
    char *path = file_join(directory, name, error);
    StoreFile file = {.name = name, .path = path};
    bool ok = path != NULL && (lstat(path, &file.status) == 0
                                   ? visit(data, &file, error)
                                   : errno == ENOENT || fail_system(error, path, "examine it"));

    free(path);
    return ok;
}

bool store_scan(const char *directory, StoreVisitor *visit, void *data, TclSnap_Error *error)
{
    DIR *stream = opendir(directory);
    bool ok = true;

    if (stream == NULL) {
        return errno == ENOENT || fail_system(error, directory, "list the directory");
    }
    while (ok) {
        errno = 0;
        const struct dirent *entry = readdir(stream);
        if (entry == NULL) {
            ok = errno == 0 || fail_system(error, directory, "list the directory");
            break;
        }
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            ok = visit_file(directory, entry->d_name, visit, data, error);
        }
    }
    closedir(stream);
    return ok;
}

bool store_remove_file(const char *path, TclSnap_Error *error)
{
    return unlink(path) == 0 || errno == ENOENT || fail_system(error, path, "remove it");
}
