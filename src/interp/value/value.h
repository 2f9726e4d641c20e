/* Values: their memory, their references and their strings.
 *
 * A string is UTF-8 in which NUL is the bytes C0 80, and is always followed by a zero byte.
 * A function that returns a new value returns it with no references. */

#ifndef VALUE_H
#define VALUE_H

#include <tcl.h>

#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define THREAD_LOCAL _Thread_local __attribute__((tls_model("initial-exec")))

/* For blocks whose size the engine chooses. When memory runs out these draw on the thread's reserve
 * (reserve.h), and panic only if that is not enough. free() releases all of them, and what
 * Tcl_Alloc gave. */
void *memory_allocate(size_t size);
void *memory_zeroed(size_t size);
void *memory_resize(void *block, size_t size);
/* Makes room for one more item after the first `count`, and returns the array. */
void *memory_grow(void *items, int count, int *capacity, size_t item_size);

/* For blocks whose size a script chooses. As realloc and calloc: NULL if there is no such block. */
void *memory_try_resize(void *block, size_t size);
void *memory_try_zeroed(size_t size);

static inline void *memory_try(size_t size)
{
    return memory_try_resize(NULL, size);
}

/* Whether `size` bytes could be had now: for work that cannot stop half-way. */
bool memory_can_afford(size_t size);

/* Whether the last of those four failed. Asking makes it forget. */
bool memory_was_refused(void);

/* The system has refused `size` bytes that must be had. Panics unless another try may succeed. */
void memory_make_room(size_t size);

/* The evaluation is unwinding for lack of memory. A loop that makes many values stops at this. */
extern THREAD_LOCAL bool memory_is_short;
/* Even then a list or a dict may grow to so many items, since reporting the error takes some. */
enum { MEMORY_FEW_ITEMS = 64 };

/* Calls `finish` when this thread ends, before its free values are given back. */
void thread_at_exit(void (*finish)(void));

enum { STRING_LONGEST = INT_MAX - 1 };

/* The `bytes` of empty strings. It is never written or freed. */
extern char value_empty_string[1];

/* This thread's unused values, linked through `otherValuePtr`. */
extern THREAD_LOCAL Tcl_Obj *pool_unused;
/* For when there are none. */
Tcl_Obj *pool_take(void);
void pool_give(Tcl_Obj *value);
/* Gives up the unused values, and frees the slabs that hold no others. False if there were none. */
bool pool_retire(void);

/* A value with no references, no string and no type: the caller gives it one or the other. */
static inline Tcl_Obj *value_allocate(void)
{
    Tcl_Obj *value = pool_unused;

    if (LIKELY(value)) {
        pool_unused = (Tcl_Obj *)value->internalRep.otherValuePtr;
    } else {
        value = pool_take();
    }
    value->refCount = 0;
    value->length = 0;
    value->bytes = NULL;
    value->typePtr = NULL;
    return value;
}

/* Gives back a value that owns nothing. */
static inline void value_recycle(Tcl_Obj *value)
{
    if (LIKELY(pool_unused)) {
        value->internalRep.otherValuePtr = pool_unused;
        pool_unused = value;
    } else {
        pool_give(value);
    }
}

/* Takes a bounded amount of the C stack, however deep the value is. */
static inline void value_free(Tcl_Obj *value)
{
    if (!value->bytes && value->typePtr && !value->typePtr->freeIntRepProc) {
        value_recycle(value);
    } else {
        Tcl_FreeObj(value);
    }
}

/* Forgets the typed form. The value must have a string, or be given one or a new type next. */
static inline void value_clear_type(Tcl_Obj *value)
{
    if (value->typePtr && value->typePtr->freeIntRepProc) {
        value->typePtr->freeIntRepProc(value);
    }
    value->typePtr = NULL;
}

/* Forgets the string. The value must have a type that can make one, or be given either next. */
static inline void value_clear_string(Tcl_Obj *value)
{
    if (value->bytes && value->bytes != value_empty_string) {
        free(value->bytes);
    }
    value->bytes = NULL;
}

/* Gives a value that has no string a copy of this one. */
void value_set_string(Tcl_Obj *value, const char *bytes, int length);

/* Panics if the value is shared; `function` is the one that was asked to change it. */
static inline void value_require_unshared(const Tcl_Obj *value, const char *function)
{
    if (UNLIKELY(value->refCount > 1)) {
        Tcl_Panic("%s called with shared object", function);
    }
}

/* The value itself if it may be changed in place, or else a new copy. */
static inline Tcl_Obj *value_unshare(Tcl_Obj *value)
{
    return value->refCount > 1 ? Tcl_DuplicateObj(value) : value;
}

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

/* Frees a new value that was not used after all. One that has references is left alone. */
static inline void value_discard(Tcl_Obj *value)
{
    if (value->refCount <= 0) {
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

bool value_attempt_string(Tcl_Obj *value);

/* Makes the string, or returns false where value_string would report an overflow. A few hundred
 * bytes of lists can stand for more text than any memory holds. */
static inline bool value_try_string(Tcl_Obj *value)
{
    return LIKELY(value->bytes) || value_attempt_string(value);
}

/* The word in full if Tcl_GetIndexFromObj took the value as an abbreviation, or else its string. */
const char *option_spelling(Tcl_Obj *value);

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
/* These return TCL_ERROR. The first is for a value too large for an int length, or for the memory
 * if that has just been refused. */
int error_too_large(Tcl_Interp *interp);
int error_out_of_memory(Tcl_Interp *interp);

/* For a function that cannot fail, and goes on with a stand-in for what was too large, or without
 * doing its work. Every evaluation in the thread then unwinds with error_too_large. */
void value_report_overflow(void);
/* The same when it goes on with memory from the reserve. */
void value_report_reserve_spent(void);
/* For when the caller is about to write to the memory that cannot be had. */
TCL_NORETURN void panic_too_large(void);

#endif
