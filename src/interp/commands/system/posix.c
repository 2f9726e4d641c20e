/* System calls as commands make them: interruptible, and with errors in Tcl's words. */

#include "posix.h"

#include "environment.h"
#include "path.h"

#include "io/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 15 };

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

bool posix_goes_on(Interp *interp)
{
    if (interp && interp_poll(interp) != TCL_OK) {
        errno = EINTR;
        return false;
    }
    return true;
}

bool posix_retries(Interp *interp)
{
    return errno == EINTR && posix_goes_on(interp);
}

int64_t posix_monotonic_nanoseconds(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (int64_t)time.tv_sec * NANOSECONDS_PER_SECOND + time.tv_nsec;
}

static void fill_standard_descriptors(void)
{
    for (int number = STDIN_FILENO; number <= STDERR_FILENO; number++) {
        int descriptor = fcntl(number, F_GETFD) == -1 ? open("/dev/null", O_RDWR) : -1;

        /* Another thread was quicker. */
        if (descriptor > STDERR_FILENO) {
            close(descriptor);
        }
    }
}

void posix_reserve_standard_descriptors(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, fill_standard_descriptors);
}

int posix_open(Interp *interp, const char *native, int flags, mode_t permissions)
{
    int descriptor;

    posix_reserve_standard_descriptors();
    do {
        descriptor = open(native, flags | O_CLOEXEC, permissions);
    } while (descriptor < 0 && posix_retries(interp));
    return descriptor;
}

bool posix_pipe(int ends[2])
{
    posix_reserve_standard_descriptors();
    return pipe2(ends, O_CLOEXEC) == 0;
}

int posix_create_unique(char *pattern, size_t suffix_size)
{
    posix_reserve_standard_descriptors();
    return mkostemps(pattern, (int)suffix_size, O_CLOEXEC);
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
    int descriptor = posix_create_unique(native, 0);
    int error = errno;

    if (descriptor >= 0) {
        unlink(native);
    }
    free(native);
    value_free(pattern);
    errno = error;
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

bool posix_close_written(int descriptor)
{
    /* The descriptor is gone even if a signal came. */
    return close(descriptor) == 0 || errno == EINTR;
}

bool posix_read_all(Interp *interp, int descriptor, Queue *bytes)
{
    for (char *room; (room = queue_reserve(bytes, READ_SIZE));) {
        ssize_t got = read(descriptor, room, READ_SIZE);

        if (got == 0) {
            return true;
        }
        if (got < 0 ? !posix_retries(interp) : !posix_goes_on(interp)) {
            return false;
        }
        bytes->end += got > 0 ? (size_t)got : 0;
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
