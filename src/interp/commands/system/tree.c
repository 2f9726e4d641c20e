/* Copying and removing files, and whole directories of them. */

#include "tree.h"

#include "posix.h"

#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { COPY_SIZE = 1 << 17 };

typedef struct Walk {
    Interp *interp;
    /* Names the file at hand, on whichever side of a copy is being worked on. */
    NativePath *culprit;
    const char *source;
    const char *target;
    struct stat target_status;
} Walk;

typedef bool Visit(Walk *walk, FTS *tree, FTSENT *entry);

static bool blame(Walk *walk, const char *start, const char *rest)
{
    int error = errno;
    int size = snprintf(walk->culprit->text, sizeof walk->culprit->text, "%s%s", start, rest);

    errno = size < PATH_MAX ? error : ENAMETOOLONG;
    return size < PATH_MAX;
}

static bool visit_entry(Walk *walk, FTS *tree, FTSENT *entry, Visit *visit)
{
    blame(walk, entry->fts_path, "");
    if (!posix_goes_on(walk->interp)) {
        return false;
    }
    if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR || entry->fts_info == FTS_NS) {
        errno = entry->fts_errno;
        return false;
    }
    return visit(walk, tree, entry);
}

static bool walk_tree(Walk *walk, Visit *visit)
{
    FTS *tree = fts_open((char *[]){(char *)walk->source, NULL}, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
    bool going = tree != NULL;

    blame(walk, walk->source, "");
    while (going) {
        FTSENT *entry = fts_read(tree);

        if (!entry) {
            going = errno == 0;
            break;
        }
        going = visit_entry(walk, tree, entry, visit);
    }

    int error = errno;

    if (tree) {
        fts_close(tree);
    }
    errno = error;
    return going;
}

static bool remove_entry(Walk *walk, FTS *tree, FTSENT *entry)
{
    (void)walk, (void)tree;
    if (entry->fts_info != FTS_D) {
        return (entry->fts_info == FTS_DP ? rmdir : unlink)(entry->fts_accpath) == 0;
    }
    /* If this fails, so will what it is meant to allow. */
    if ((entry->fts_statp->st_mode & S_IRWXU) != S_IRWXU) {
        chmod(entry->fts_accpath, entry->fts_statp->st_mode | S_IRWXU);
    }
    return true;
}

bool tree_remove(Interp *interp, const char *path, NativePath *culprit)
{
    return walk_tree(&(Walk){interp, culprit, .source = path}, remove_entry);
}

static bool copy_bytes(Interp *interp, int from, int to)
{
    char *block = memory_allocate(COPY_SIZE);
    ssize_t got;

    do {
        got = read(from, block, COPY_SIZE);
    } while (got > 0 ? posix_goes_on(interp) && posix_write_all(interp, to, block, (size_t)got)
                     : got < 0 && posix_retries(interp));
    free(block);
    return got == 0;
}

static bool copy_contents(Interp *interp, const char *source, const char *target)
{
    int from = posix_open(interp, source, O_RDONLY, 0);
    int to = from < 0 ? -1 : posix_open(interp, target, O_WRONLY | O_CREAT | O_EXCL, 0600);
    bool copied = to >= 0 && copy_bytes(interp, from, to);

    posix_close(&from);
    if (to >= 0 && (!posix_close_written(to) || !copied)) {
        int error = errno;

        unlink(target);
        errno = error;
        return false;
    }
    return copied;
}

static bool copy_link(const char *source, const char *target)
{
    NativePath text;
    ssize_t size = readlink(source, text.text, PATH_MAX);

    if (size < 0) {
        return false;
    }
    text.text[size] = '\0';
    return symlink(text.text, target) == 0;
}

static bool copy_attributes(const struct stat *status, const char *target)
{
    const struct timespec times[] = {status->st_atim, status->st_mtim};

    return (chmod(target, status->st_mode & ALLPERMS) == 0 ||
            chmod(target, status->st_mode & ACCESSPERMS) == 0) &&
           utimensat(AT_FDCWD, target, times, 0) == 0;
}

static bool enter_directory(Walk *walk, FTS *tree, FTSENT *entry, const char *target)
{
    const struct stat *status = entry->fts_statp;

    if (entry->fts_level == FTS_ROOTLEVEL) {
        return mkdir(target, S_IRWXU) == 0 && stat(target, &walk->target_status) == 0;
    }
    /* A copy that is made inside its own source is not copied again. */
    if (status->st_ino == walk->target_status.st_ino &&
        status->st_dev == walk->target_status.st_dev) {
        entry->fts_number = true;
        return fts_set(tree, entry, FTS_SKIP) == 0;
    }
    return mkdir(target, S_IRWXU) == 0;
}

static bool copy_entry(Walk *walk, FTS *tree, FTSENT *entry)
{
    const struct stat *status = entry->fts_statp;
    const char *target = walk->culprit->text;

    if (S_ISREG(status->st_mode) && access(entry->fts_accpath, R_OK) != 0) {
        return false;
    }
    if (!blame(walk, walk->target, entry->fts_path + strlen(walk->source))) {
        return false;
    }
    switch (entry->fts_info) {
    case FTS_D:
        return enter_directory(walk, tree, entry, target);
    case FTS_DP:
        return entry->fts_number || copy_attributes(status, target);
    case FTS_SL:
    case FTS_SLNONE:
        return copy_link(entry->fts_accpath, target);
    case FTS_F:
        return copy_contents(walk->interp, entry->fts_accpath, target) &&
               copy_attributes(status, target);
    default:
        return mknod(target, status->st_mode, status->st_rdev) == 0 &&
               copy_attributes(status, target);
    }
}

bool tree_copy(Interp *interp, const char *source, const char *target, NativePath *culprit)
{
    return walk_tree(&(Walk){interp, culprit, source, .target = target}, copy_entry);
}
