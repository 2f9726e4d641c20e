/* Values: their memory, their references and their strings.
 *
 * A string is UTF-8 in which NUL is the bytes C0 80, and is always followed by a zero byte.
 * A function that returns a new value returns it with no references. */

#ifndef VALUE_H
#define VALUE_H

#include <tcl.h>

#include <stdbool.h>
#include <string.h>

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define THREAD_LOCAL _Thread_local __attribute__((tls_model("initial-exec")))

/* For blocks whose size the engine chooses: these panic when memory runs out. A size that a script
 * chooses goes to malloc or realloc, and failure is a Tcl error. free() releases all of them, and
 * what Tcl_Alloc gave. */
void *memory_allocate(size_t size);
void *memory_zeroed(size_t size);
void *memory_resize(void *block, size_t size);
/* Makes room for one more item after the first `count`, and returns the array. */
void *memory_grow(void *items, int count, int *capacity, size_t item_size);

/* Calls `finish` when this thread ends, before its free values are given back. */
void thread_at_exit(void (*finish)(void));

/* A value with no references, no string and no type: the caller gives it one or the other. */
Tcl_Obj *value_allocate(void);
/* Never recurses, however deep the value is. */
void value_free(Tcl_Obj *value);
/* Forgets the typed form. The value must have a string, or be given one or a new type next. */
void value_clear_type(Tcl_Obj *value);

static inline Tcl_Obj *value_retain(Tcl_Obj *value)
{
    value->refCount++;
    return value;
}

static inline void value_release(Tcl_Obj *value)
{
    if (--value->refCount <= 0) {
        value_free(value);
    }
}

/* Stores a reference in `slot` and releases what was there. Either may be NULL. */
static inline void value_assign(Tcl_Obj **slot, Tcl_Obj *value)
{
    Tcl_Obj *old = *slot;

    *slot = value ? value_retain(value) : NULL;
    if (old) {
        value_release(old);
    }
}

/* The string; `value->length` is valid afterwards. */
static inline const char *value_string(Tcl_Obj *value)
{
    return LIKELY(value->bytes) ? value->bytes : Tcl_GetString(value);
}

static inline bool value_is(Tcl_Obj *value, const char *text)
{
    return strcmp(value_string(value), text) == 0;
}

/* Sets an error message and, unless it is NULL, the error code given as the text of a list.
 * `interp` may be NULL. Returns TCL_ERROR. The format is that of printf. */
int error_format(Tcl_Interp *interp, const char *code, const char *format, ...)
    TCL_FORMAT_PRINTF(3, 4);
/* The same, with `subject` as the last element of the code. */
int error_about(Tcl_Interp *interp, const char *code, const char *subject, const char *format, ...)
    TCL_FORMAT_PRINTF(4, 5);
/* For a value too large for the memory or for an int length. Returns TCL_ERROR. */
int error_too_large(Tcl_Interp *interp);

#endif
