/* Each thread's supply of unused values, and what happens to it when the thread ends.
 *
 * Values are cut from slabs. A thread that ends retires its unused values, and the last value of a
 * slab to retire frees it. So a value may outlive its thread, and be freed by another. */

#include "value.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct Farewell {
    struct Farewell *next;
    void (*finish)(void);
} Farewell;

THREAD_LOCAL Tcl_Obj *pool_unused;
static THREAD_LOCAL Farewell *farewells;
static THREAD_LOCAL bool enrolled;

static pthread_once_t ending_once = PTHREAD_ONCE_INIT;
static pthread_key_t ending_key;
static atomic_bool ending_key_exists;

static void end_thread(void *unused)
{
    (void)unused;
    while (farewells) {
        Farewell first = *farewells;

        free(farewells);
        farewells = first.next;
        first.finish();
    }
    pool_retire();
    /* If a later destructor uses values, the thread enrols again and this runs once more. */
    enrolled = false;
}

/* The thread that calls exit runs no destructors of keys. The priority puts this after the
 * destructors of a program that links the library statically. */
__attribute__((destructor(101))) static void end_process(void)
{
    end_thread(NULL);
    if (atomic_exchange(&ending_key_exists, false)) {
        pthread_key_delete(ending_key);
    }
}

static void create_ending_key(void)
{
    ending_key_exists = pthread_key_create(&ending_key, end_thread) == 0;
}

static void enrol_thread(void)
{
    if (enrolled) {
        return;
    }
    enrolled = true;
    pthread_once(&ending_once, create_ending_key);
    if (ending_key_exists) {
        pthread_setspecific(ending_key, &ending_key);
    }
}

void thread_at_exit(void (*finish)(void))
{
    Farewell *farewell = memory_allocate(sizeof *farewell);

    *farewell = (Farewell){farewells, finish};
    farewells = farewell;
    enrol_thread();
}

#ifdef TCLSNAP_NO_FREE_LISTS

Tcl_Obj *pool_take(void)
{
    return memory_allocate(sizeof(Tcl_Obj));
}

void pool_give(Tcl_Obj *value)
{
    free(value);
}

bool pool_retire(void)
{
    return false;
}

#else

typedef struct Slab {
    atomic_int in_service;
    Tcl_Obj values[];
} Slab;

/* A slab is aligned so that a value can find it, and is a little smaller than its alignment so that
 * malloc can fit its own header between two of them. */
enum {
    SLAB_ALIGNMENT = 32768,
    SLAB_SIZE = SLAB_ALIGNMENT - 16,
    SLAB_VALUES = (SLAB_SIZE - sizeof(Slab)) / sizeof(Tcl_Obj)
};

static Slab *slab_of(const Tcl_Obj *value)
{
    return (Slab *)((uintptr_t)value & ~(uintptr_t)(SLAB_ALIGNMENT - 1));
}

Tcl_Obj *pool_take(void)
{
    void *block;
    Slab *slab;

    while (posix_memalign(&block, SLAB_ALIGNMENT, SLAB_SIZE) != 0) {
        memory_make_room(SLAB_SIZE);
    }
    slab = block;
    atomic_init(&slab->in_service, SLAB_VALUES);
    for (int i = 1; i < SLAB_VALUES - 1; i++) {
        slab->values[i].internalRep.otherValuePtr = &slab->values[i + 1];
    }
    pool_give(&slab->values[SLAB_VALUES - 1]);
    pool_unused = &slab->values[1];
    return &slab->values[0];
}

void pool_give(Tcl_Obj *value)
{
    enrol_thread();
    value->internalRep.otherValuePtr = NULL;
    pool_unused = value;
}

bool pool_retire(void)
{
    bool had_any = pool_unused != NULL;

    while (pool_unused) {
        Slab *slab = slab_of(pool_unused);
        int run = 0;

        for (; slab_of(pool_unused) == slab; run++) {
            pool_unused = pool_unused->internalRep.otherValuePtr;
        }
        if (atomic_fetch_sub(&slab->in_service, run) == run) {
            free(slab);
        }
    }
    return had_any;
}

#endif
