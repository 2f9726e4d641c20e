/* Tcl's threads, mutexes and conditions, on those of POSIX. */

#include "value.h"

#include <pthread.h>
#include <time.h>

enum { MICROSECONDS = 1000000, NANOSECONDS_EACH = 1000 };

struct Tcl_Mutex_ {
    pthread_mutex_t posix;
};

struct Tcl_Condition_ {
    pthread_cond_t posix;
};

/* Two threads may be the first to use a mutex or a condition. */
static pthread_mutex_t creation_lock = PTHREAD_MUTEX_INITIALIZER;

static pthread_mutex_t *mutex_of(Tcl_Mutex *mutex)
{
    if (!__atomic_load_n(mutex, __ATOMIC_ACQUIRE)) {
        pthread_mutex_lock(&creation_lock);
        if (!*mutex) {
            Tcl_Mutex made = memory_allocate(sizeof *made);

            pthread_mutex_init(&made->posix, NULL);
            __atomic_store_n(mutex, made, __ATOMIC_RELEASE);
        }
        pthread_mutex_unlock(&creation_lock);
    }
    return &(*mutex)->posix;
}

void Tcl_MutexLock(Tcl_Mutex *mutex)
{
    pthread_mutex_lock(mutex_of(mutex));
}

void Tcl_MutexUnlock(Tcl_Mutex *mutex)
{
    pthread_mutex_unlock(mutex_of(mutex));
}

void Tcl_MutexFinalize(Tcl_Mutex *mutex)
{
    if (*mutex) {
        pthread_mutex_destroy(&(*mutex)->posix);
        free(*mutex);
        *mutex = NULL;
    }
}

/* It measures time by a clock that nobody sets. */
static Tcl_Condition condition_create(void)
{
    Tcl_Condition condition = memory_allocate(sizeof *condition);
    pthread_condattr_t attributes;

    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&condition->posix, &attributes);
    pthread_condattr_destroy(&attributes);
    return condition;
}

static pthread_cond_t *condition_of(Tcl_Condition *condition)
{
    if (!__atomic_load_n(condition, __ATOMIC_ACQUIRE)) {
        pthread_mutex_lock(&creation_lock);
        if (!*condition) {
            __atomic_store_n(condition, condition_create(), __ATOMIC_RELEASE);
        }
        pthread_mutex_unlock(&creation_lock);
    }
    return &(*condition)->posix;
}

void Tcl_ConditionWait(Tcl_Condition *condition, Tcl_Mutex *mutex, const Tcl_Time *longest)
{
    struct timespec deadline;

    if (!longest) {
        pthread_cond_wait(condition_of(condition), mutex_of(mutex));
        return;
    }
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    long microseconds = deadline.tv_nsec / NANOSECONDS_EACH + longest->usec;

    deadline.tv_sec += (longest->sec < INT_MAX ? longest->sec : INT_MAX);
    deadline.tv_sec += microseconds / MICROSECONDS;
    deadline.tv_nsec = microseconds % MICROSECONDS * NANOSECONDS_EACH;
    pthread_cond_timedwait(condition_of(condition), mutex_of(mutex), &deadline);
}

void Tcl_ConditionNotify(Tcl_Condition *condition)
{
    pthread_cond_broadcast(condition_of(condition));
}

void Tcl_ConditionFinalize(Tcl_Condition *condition)
{
    if (*condition) {
        pthread_cond_destroy(&(*condition)->posix);
        free(*condition);
        *condition = NULL;
    }
}

/* A key is known by its address. A program has a handful, so a list will do. */
typedef struct ThreadData {
    struct ThreadData *next;
    const Tcl_ThreadDataKey *key;
    max_align_t block[];
} ThreadData;

static THREAD_LOCAL ThreadData *thread_data;

static void free_thread_data(void)
{
    while (thread_data) {
        ThreadData *first = thread_data;

        thread_data = first->next;
        free(first);
    }
}

void *Tcl_GetThreadData(Tcl_ThreadDataKey *key, int size)
{
    ThreadData *data = thread_data;

    while (data && data->key != key) {
        data = data->next;
    }
    if (!data) {
        if (!thread_data) {
            thread_at_exit(free_thread_data);
        }
        data = memory_zeroed(sizeof *data + (size_t)size);
        data->next = thread_data;
        data->key = key;
        thread_data = data;
    }
    return data->block;
}

typedef struct Start {
    Tcl_ThreadCreateProc *proc;
    ClientData data;
} Start;

static void *run_thread(void *block)
{
    Start start = *(Start *)block;

    free(block);
    start.proc(start.data);
    return NULL;
}

int Tcl_CreateThread(Tcl_ThreadId *id, Tcl_ThreadCreateProc *proc, ClientData clientData,
                     int stackSize, int flags)
{
    Start *start = memory_allocate(sizeof *start);
    pthread_attr_t attributes;
    pthread_t thread;

    *start = (Start){proc, clientData};
    pthread_attr_init(&attributes);
    if (stackSize > 0) {
        pthread_attr_setstacksize(&attributes, (size_t)stackSize);
    }
    if (!(flags & TCL_THREAD_JOINABLE)) {
        pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    }
    int failure = pthread_create(&thread, &attributes, run_thread, start);

    pthread_attr_destroy(&attributes);
    if (failure) {
        free(start);
        return TCL_ERROR;
    }
    *id = (Tcl_ThreadId)thread;
    return TCL_OK;
}

int Tcl_JoinThread(Tcl_ThreadId id, int *status)
{
    void *ending;

    if (pthread_join((pthread_t)id, &ending) != 0) {
        return TCL_ERROR;
    }
    if (status) {
        *status = (int)(intptr_t)ending;
    }
    return TCL_OK;
}

void Tcl_ExitThread(int status)
{
    Tcl_FinalizeThread();
    pthread_exit((void *)(intptr_t)status);
}

Tcl_ThreadId Tcl_GetCurrentThread(void)
{
    return (Tcl_ThreadId)pthread_self();
}
