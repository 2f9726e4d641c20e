/* System calls as commands make them: interruptible, and with errors in Tcl's words. */

#include "posix.h"

#include "environment.h"
#include "path.h"

#include "io/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 15, ACCOUNT_SIZE = 1 << 12, LARGEST_ACCOUNT_SIZE = 1 << 24 };

int error_posix(Interp *interp, const char *format, ...)
{
    int error = errno;
    va_list arguments;
    char *message;

    if (!interp || error == EINTR) {
        return TCL_ERROR;
    }
    va_start(arguments, format);

    int length = vasprintf(&message, format, arguments);

    va_end(arguments);
    if (length < 0) {
        return error_too_large(interp);
    }
    error_format(interp, NULL, "%s: %s", message, Tcl_ErrnoMsg(error));
    free(message);
    errno = error;
    Tcl_PosixError(interp);
    return TCL_ERROR;
}

bool posix_retries(Interp *interp)
{
    if (errno != EINTR) {
        return false;
    }

    bool goes_on = !interp || interp_poll(interp) == TCL_OK;

    errno = EINTR;
    return goes_on;
}

int posix_open(Interp *interp, const char *native, int flags, mode_t permissions)
{
    int descriptor;

    do {
        descriptor = open(native, flags | O_CLOEXEC, permissions);
    } while (descriptor < 0 && posix_retries(interp));
    return descriptor;
}

Tcl_Obj *posix_temporary_directory(void)
{
    Tcl_Obj *chosen = environment_get("TMPDIR");
    NativePath native;
    struct stat status;

    if (!chosen) {
        return Tcl_NewStringObj(P_tmpdir, -1);
    }
    if (path_to_native(NULL, value_string(chosen), &native) != TCL_OK ||
        stat(native.text, &status) != 0 || !S_ISDIR(status.st_mode) ||
        access(native.text, W_OK) != 0) {
        Tcl_SetStringObj(chosen, P_tmpdir, -1);
    }
    return chosen;
}

int posix_scratch_file(void)
{
    Tcl_Obj *pattern = posix_temporary_directory();

    Tcl_AppendToObj(pattern, "/tcl_XXXXXX", -1);

    char *native = text_to_system(value_string(pattern));
    int descriptor = mkostemp(native, O_CLOEXEC);

    if (descriptor >= 0) {
        unlink(native);
    }
    free(native);
    value_free(pattern);
    return descriptor;
}

void posix_close(int *descriptor)
{
    int error = errno;

    if (*descriptor >= 0) {
        close(*descriptor);
    }
    *descriptor = -1;
    errno = error;
}

bool posix_read_all(Interp *interp, int descriptor, Queue *bytes)
{
    for (char *room; (room = queue_reserve(bytes, READ_SIZE));) {
        ssize_t got = read(descriptor, room, READ_SIZE);

        if (got > 0) {
            bytes->end += (size_t)got;
        } else if (got == 0 || !posix_retries(interp)) {
            return got == 0;
        }
    }
    return false;
}

bool posix_write_all(Interp *interp, int descriptor, const char *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t written = write(descriptor, bytes + done, size - done);

        if (written >= 0) {
            done += (size_t)written;
        } else if (!posix_retries(interp)) {
            return false;
        }
    }
    return true;
}

/* Each of these returns 0 or an error number, and fills `account` if it finds one. */
typedef int AccountLookup(const char *name, char *space, size_t size, Account *account);

static int look_up_user(const char *name, char *space, size_t size, Account *account)
{
    struct passwd entry;
    struct passwd *found = NULL;
    int error = name ? getpwnam_r(name, &entry, space, size, &found)
                     : getpwuid_r(account->id, &entry, space, size, &found);

    if (found) {
        account->id = entry.pw_uid;
        account->name = value_retain(text_from_system(entry.pw_name));
        account->home = value_retain(text_from_system(entry.pw_dir));
    }
    return error;
}

static int look_up_group(const char *name, char *space, size_t size, Account *account)
{
    struct group entry;
    struct group *found = NULL;
    int error = name ? getgrnam_r(name, &entry, space, size, &found)
                     : getgrgid_r(account->id, &entry, space, size, &found);

    if (found) {
        account->id = entry.gr_gid;
        account->name = value_retain(text_from_system(entry.gr_name));
    }
    return error;
}

static bool find_account(AccountLookup *look_up, const char *name, unsigned id, Account *account)
{
    char *native = name ? text_to_system(name) : NULL;
    int error = ERANGE;

    *account = (Account){.id = id};
    for (size_t size = ACCOUNT_SIZE; error == ERANGE && size <= LARGEST_ACCOUNT_SIZE; size *= 4) {
        char *space = memory_allocate(size);

        error = look_up(native, space, size, account);
        free(space);
    }
    free(native);
    return account->name != NULL;
}

bool account_find_user(const char *name, unsigned id, Account *account)
{
    return find_account(look_up_user, name, id, account);
}

bool account_find_group(const char *name, unsigned id, Account *account)
{
    return find_account(look_up_group, name, id, account);
}

void account_free(Account *account)
{
    value_assign(&account->name, NULL);
    value_assign(&account->home, NULL);
}
