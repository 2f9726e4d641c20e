/* Included before each source of src/serial, so that its calls to the system ask the test first. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <msgpack.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <tcl.h>
#include <unistd.h>

#include "fault.h"
#include "headroom.h"

#define FAULTY(failure, call, ...) (fault_strikes(#call) ? (failure) : call(__VA_ARGS__))

#define malloc(...) FAULTY(NULL, malloc, __VA_ARGS__)
#define calloc(...) FAULTY(NULL, calloc, __VA_ARGS__)
#define realloc(...) FAULTY(NULL, realloc, __VA_ARGS__)
#define strdup(...) FAULTY(NULL, strdup, __VA_ARGS__)
#define strndup(...) FAULTY(NULL, strndup, __VA_ARGS__)
#define headroom_spend(...) FAULTY(false, headroom_spend, __VA_ARGS__)
#define msgpack_unpack_next(...) \
    FAULTY(MSGPACK_UNPACK_NOMEM_ERROR, msgpack_unpack_next, __VA_ARGS__)
#define pthread_create(...) FAULTY(EAGAIN, pthread_create, __VA_ARGS__)

#define open(...) FAULTY(-1, open, __VA_ARGS__)
#define mkostemp(...) FAULTY(-1, mkostemp, __VA_ARGS__)
#define read(file, to, size) FAULTY(-1, read, file, to, fault_shorten(size))
#define pread(file, to, size, offset) FAULTY(-1, pread, file, to, fault_shorten(size), offset)
#define write(file, from, size) FAULTY(-1, write, file, from, fault_shorten(size))
#define ftruncate(...) FAULTY(-1, ftruncate, __VA_ARGS__)
#define fcntl(...) FAULTY(-1, fcntl, __VA_ARGS__)
#define fstat(...) FAULTY(-1, fstat, __VA_ARGS__)
#define lstat(...) FAULTY(-1, lstat, __VA_ARGS__)
#define stat(...) FAULTY(-1, stat, __VA_ARGS__)
#define realpath(...) FAULTY(NULL, realpath, __VA_ARGS__)
#define getcwd(...) FAULTY(NULL, getcwd, __VA_ARGS__)
#define getrandom(...) FAULTY(-1, getrandom, __VA_ARGS__)
#define rename(...) FAULTY(-1, rename, __VA_ARGS__)
#define unlink(...) FAULTY(-1, unlink, __VA_ARGS__)
#define mkdir(...) FAULTY(-1, mkdir, __VA_ARGS__)
#define rmdir(...) FAULTY(-1, rmdir, __VA_ARGS__)
#define opendir(...) FAULTY(NULL, opendir, __VA_ARGS__)
#define readdir(...) FAULTY(NULL, readdir, __VA_ARGS__)

/* Thousands of trials need not wait for the disk. */
#define fsync(file) ((void)(file), fault_strikes("fsync") ? -1 : 0)

/* The descriptor is closed even when this fails. */
#define close(file) (close(file) != 0 || fault_strikes("close") ? -1 : 0)
