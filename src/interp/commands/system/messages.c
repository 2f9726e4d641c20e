/* Tcl's names and messages for error numbers and signals. */

#include "value.h"

#include <errno.h>
#include <signal.h>

typedef struct Meaning {
    const char *name;
    const char *message;
} Meaning;

#define MEANING(number, message) [number] = {#number, message}

static const Meaning errors[] = {
    MEANING(EPERM, "not owner"),
    MEANING(ENOENT, "no such file or directory"),
    MEANING(ESRCH, "no such process"),
    MEANING(EINTR, "interrupted system call"),
    MEANING(EIO, "I/O error"),
    MEANING(ENXIO, "no such device or address"),
    MEANING(E2BIG, "argument list too long"),
    MEANING(ENOEXEC, "exec format error"),
    MEANING(EBADF, "bad file number"),
    MEANING(ECHILD, "no children"),
    MEANING(EAGAIN, "resource temporarily unavailable"),
    MEANING(ENOMEM, "not enough memory"),
    MEANING(EACCES, "permission denied"),
    MEANING(EFAULT, "bad address in system call argument"),
    MEANING(ENOTBLK, "block device required"),
    MEANING(EBUSY, "file busy"),
    MEANING(EEXIST, "file already exists"),
    MEANING(EXDEV, "cross-domain link"),
    MEANING(ENODEV, "no such device"),
    MEANING(ENOTDIR, "not a directory"),
    MEANING(EISDIR, "illegal operation on a directory"),
    MEANING(EINVAL, "invalid argument"),
    MEANING(ENFILE, "file table overflow"),
    MEANING(EMFILE, "too many open files"),
    MEANING(ENOTTY, "inappropriate device for ioctl"),
    MEANING(ETXTBSY, "text file or pseudo-device busy"),
    MEANING(EFBIG, "file too large"),
    MEANING(ENOSPC, "no space left on device"),
    MEANING(ESPIPE, "invalid seek"),
    MEANING(EROFS, "read-only file system"),
    MEANING(EMLINK, "too many links"),
    MEANING(EPIPE, "broken pipe"),
    MEANING(EDOM, "math argument out of range"),
    MEANING(ERANGE, "math result unrepresentable"),
    MEANING(EDEADLK, "resource deadlock avoided"),
    MEANING(ENAMETOOLONG, "file name too long"),
    MEANING(ENOLCK, "no locks available"),
    MEANING(ENOSYS, "function not implemented"),
    MEANING(ENOTEMPTY, "directory not empty"),
    MEANING(ELOOP, "too many levels of symbolic links"),
    MEANING(ENOMSG, "no message of desired type"),
    MEANING(EIDRM, "identifier removed"),
    MEANING(ENOSTR, "not a stream device"),
    MEANING(ENODATA, "no data available"),
    MEANING(ETIME, "timer expired"),
    MEANING(ENOSR, "out of stream resources"),
    MEANING(ENONET, "machine is not on the network"),
    MEANING(ENOPKG, "package not installed"),
    MEANING(EREMOTE, "pathname hit remote file system"),
    MEANING(ENOLINK, "link has been severed"),
    MEANING(ECOMM, "communication error on send"),
    MEANING(EPROTO, "protocol error"),
    MEANING(EMULTIHOP, "multihop attempted"),
    MEANING(EBADMSG, "not a data message"),
    MEANING(EOVERFLOW, "file too big"),
    MEANING(EBADFD, "file descriptor in bad state"),
    MEANING(ELIBACC, "cannot access a needed shared library"),
    MEANING(ELIBBAD, "accessing a corrupted shared library"),
    MEANING(EILSEQ, "illegal byte sequence"),
    MEANING(EUSERS, "too many users"),
    MEANING(ENOTSOCK, "socket operation on non-socket"),
    MEANING(EDESTADDRREQ, "destination address required"),
    MEANING(EMSGSIZE, "message too long"),
    MEANING(EPROTOTYPE, "protocol wrong type for socket"),
    MEANING(ENOPROTOOPT, "bad protocol option"),
    MEANING(EPROTONOSUPPORT, "protocol not supported"),
    MEANING(ESOCKTNOSUPPORT, "socket type not supported"),
    MEANING(ENOTSUP, "operation not supported"),
    MEANING(EPFNOSUPPORT, "protocol family not supported"),
    MEANING(EAFNOSUPPORT, "address family not supported by protocol"),
    MEANING(EADDRINUSE, "address already in use"),
    MEANING(EADDRNOTAVAIL, "cannot assign requested address"),
    MEANING(ENETDOWN, "network is down"),
    MEANING(ENETUNREACH, "network is unreachable"),
    MEANING(ENETRESET, "network dropped connection on reset"),
    MEANING(ECONNABORTED, "software caused connection abort"),
    MEANING(ECONNRESET, "connection reset by peer"),
    MEANING(ENOBUFS, "no buffer space available"),
    MEANING(EISCONN, "socket is already connected"),
    MEANING(ENOTCONN, "socket is not connected"),
    MEANING(ESHUTDOWN, "cannot send after socket shutdown"),
    MEANING(ETOOMANYREFS, "too many references: cannot splice"),
    MEANING(ETIMEDOUT, "connection timed out"),
    MEANING(ECONNREFUSED, "connection refused"),
    MEANING(EHOSTDOWN, "host is down"),
    MEANING(EHOSTUNREACH, "host is unreachable"),
    MEANING(EALREADY, "operation already in progress"),
    MEANING(EINPROGRESS, "operation now in progress"),
    MEANING(ESTALE, "stale remote file handle"),
    MEANING(EUCLEAN, "structure needs cleaning"),
    MEANING(EREMOTEIO, "remote i/o error"),
    MEANING(EDQUOT, "disk quota exceeded"),
    MEANING(ECANCELED, "operation canceled"),
    MEANING(EOWNERDEAD, "owner died"),
    MEANING(ENOTRECOVERABLE, "state not recoverable"),
};

static const Meaning signals[] = {
    MEANING(SIGHUP, "hangup"),
    MEANING(SIGINT, "interrupt"),
    MEANING(SIGQUIT, "quit signal"),
    MEANING(SIGILL, "illegal instruction"),
    MEANING(SIGTRAP, "trace trap"),
    MEANING(SIGABRT, "SIGABRT"),
    MEANING(SIGBUS, "bus error"),
    MEANING(SIGFPE, "floating-point exception"),
    MEANING(SIGKILL, "kill signal"),
    MEANING(SIGUSR1, "user-defined signal 1"),
    MEANING(SIGSEGV, "segmentation violation"),
    MEANING(SIGUSR2, "user-defined signal 2"),
    MEANING(SIGPIPE, "write on pipe with no readers"),
    MEANING(SIGALRM, "alarm clock"),
    MEANING(SIGTERM, "software termination signal"),
    MEANING(SIGCHLD, "child status changed"),
    MEANING(SIGCONT, "continue after stop"),
    MEANING(SIGSTOP, "stop"),
    MEANING(SIGTSTP, "stop signal from tty"),
    MEANING(SIGTTIN, "background tty read"),
    MEANING(SIGTTOU, "background tty write"),
    MEANING(SIGURG, "urgent I/O condition"),
    MEANING(SIGXCPU, "exceeded CPU time limit"),
    MEANING(SIGXFSZ, "exceeded file size limit"),
    MEANING(SIGVTALRM, "virtual time alarm"),
    MEANING(SIGPROF, "profiling alarm"),
    MEANING(SIGWINCH, "window changed"),
    MEANING(SIGIO, "input/output possible on file"),
    MEANING(SIGPWR, "power-fail restart"),
    MEANING(SIGSYS, "bad argument to system call"),
};

static const Meaning *meaning_of(const Meaning *table, int count, int number)
{
    return number >= 0 && number < count && table[number].name ? &table[number] : NULL;
}

int Tcl_GetErrno(void)
{
    return errno;
}

void Tcl_SetErrno(int number)
{
    errno = number;
}

const char *Tcl_ErrnoId(void)
{
    const Meaning *meaning = meaning_of(errors, COUNT_OF(errors), errno);

    return meaning ? meaning->name : "unknown error";
}

const char *Tcl_ErrnoMsg(int number)
{
    static THREAD_LOCAL char unknown[sizeof "Unknown error -2147483648"];
    const Meaning *meaning = meaning_of(errors, COUNT_OF(errors), number);

    return meaning ? meaning->message : strerror_r(number, unknown, sizeof unknown);
}

const char *Tcl_PosixError(Tcl_Interp *interp)
{
    int number = errno;
    const char *name = Tcl_ErrnoId();
    const char *message = Tcl_ErrnoMsg(number);

    if (interp) {
        Tcl_SetErrorCode(interp, "POSIX", name, message, NULL);
    }
    errno = number;
    return message;
}

const char *Tcl_SignalId(int number)
{
    const Meaning *meaning = meaning_of(signals, COUNT_OF(signals), number);

    return meaning ? meaning->name : "unknown signal";
}

const char *Tcl_SignalMsg(int number)
{
    const Meaning *meaning = meaning_of(signals, COUNT_OF(signals), number);

    return meaning ? meaning->message : "unknown signal";
}
