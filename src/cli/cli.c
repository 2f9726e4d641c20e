/* Complaining, and finding and reading the snapshot that a call names. */

#include "cli.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "screen.h"
#include "store.h"

int cli_complain(const char *format, ...)
{
    char message[2 * PATH_MAX];
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    screen_flush();
    fputs("tclsnap: ", stderr);
    screen_block(stderr, slice_of_string(message));
    fputc('\n', stderr);
    return EXIT_FAILED;
}

bool cli_is_snapshot(const char *path)
{
    struct stat status;
    Header header;

    /* Reading from a pipe would use it up. */
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           snapshot_read_header(path, &header, NULL);
}

/* The caller frees the path. NULL if `folder`, which is in the store, has no such entry. */
static char *find_in_store(const char *store, const char *folder, const char *name)
{
    char *root = store_locate(store, NULL);
    char *path = NULL;

    if (root == NULL || asprintf(&path, "%s/%s%s", root, folder, name) < 0) {
        path = NULL;
    } else if (access(path, F_OK) != 0) {
        free(path);
        path = NULL;
    }
    free(root);
    return path;
}

/* A job is a folder of checkpoints, of which none holds the whole state. */
static char *find_checkpoint(const char *store, const char *name, TclSnap_Error *error)
{
    char *path = find_in_store(store, "jobs/", name);

    if (path == NULL) {
        return strdup(name);
    }
    if (strchr(name, '/') == NULL) {
        error_set(error, TCLSNAP_ERR_ARGUMENT,
                  "%s is a job; name one of its checkpoints, such as %s/step-000001.tclsnap", name,
                  name);
        free(path);
        return NULL;
    }
    return path;
}

/* `list` prints bare names, so what is not here is looked for in the store. */
static char *find_file(const char *store, const char *name, TclSnap_Error *error)
{
    char *path;

    if (name == NULL) {
        return store_newest(store, error);
    }
    if (name[0] == '\0' || name[0] == '/' || name[0] == '.' || access(name, F_OK) == 0) {
        return strdup(name);
    }
    path = find_in_store(store, "", name);
    return path != NULL ? path : find_checkpoint(store, name, error);
}

static TclSnap_State find_child(TclSnap_State parent, const char *name)
{
    const TclSnap_Child *child;

    for (size_t i = 0; (child = TclSnap_ChildAt(parent, i)) != NULL; i++) {
        if (strcmp(Tcl_GetString(child->name), name) == 0) {
            return child->state;
        }
    }
    return NULL;
}

/* `path` is a list, as the interp command takes it. */
static TclSnap_State find_descendant(TclSnap_State state, const char *path)
{
    const char **names;
    Tcl_Size count;

    if (Tcl_SplitList(NULL, path, &count, &names) != TCL_OK) {
        return NULL;
    }
    for (Tcl_Size i = 0; i < count && state != NULL; i++) {
        state = find_child(state, names[i]);
    }
    Tcl_Free((char *)names);
    return state;
}

static TclSnap_State read_file(const Invocation *call, Loaded *loaded, TclSnap_Error *error)
{
    if (strcmp(loaded->path, "-") != 0) {
        return snapshot_read_file(loaded->path, &call->config, &loaded->header, error);
    }
    if (isatty(STDIN_FILENO)) {
        error_set(error, TCLSNAP_ERR_ARGUMENT,
                  "standard input is a terminal; pipe a snapshot into it, or name a file");
        return NULL;
    }
    return snapshot_read_descriptor(STDIN_FILENO, "standard input", &call->config, &loaded->header,
                                    error);
}

bool cli_load(const Invocation *call, const char *name, Loaded *loaded)
{
    TclSnap_Error error = {TCLSNAP_ERR_MEMORY, "out of memory"};

    *loaded = (Loaded){.path = find_file(call->store, name, &error)};
    if (loaded->path == NULL || (loaded->whole = read_file(call, loaded, &error)) == NULL) {
        cli_complain("%s", error.message);
        cli_unload(loaded);
        return false;
    }
    loaded->state = find_descendant(loaded->whole, call->interp != NULL ? call->interp : "");
    if (loaded->state == NULL) {
        cli_complain("%s: holds no child interpreter \"%s\"; show lists the children", loaded->path,
                     call->interp);
        cli_unload(loaded);
        return false;
    }
    return true;
}

void cli_unload(Loaded *loaded)
{
    TclSnap_Release(loaded->whole);
    free(loaded->path);
}
