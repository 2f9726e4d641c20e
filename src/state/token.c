/* The life of a token, and the outcome that every token holds. */

#include "token.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#ifdef TCLSNAP_NO_FREE_LISTS
#define CACHE_CAPACITY 0
#else
#define CACHE_CAPACITY 4096
#endif

_Thread_local TokenCache token_cache;

static pthread_once_t cache_key_once = PTHREAD_ONCE_INIT;
static pthread_key_t cache_key;
static atomic_bool cache_key_exists;

static void drain_cache(void *unused)
{
    (void)unused;
    while (token_cache.first != NULL) {
        TokenBlock *block = token_cache.first;

        token_cache.first = block->next;
        free(block);
    }
    token_cache.room = 0;
}

static void create_cache_key(void)
{
    cache_key_exists = pthread_key_create(&cache_key, drain_cache) == 0;
}

/* The destructor of a key does not run for the thread that ends the process. */
__attribute__((destructor)) static void drain_last_cache(void)
{
    drain_cache(NULL);
    /* The library may be being unloaded, and threads that end later must not call into it. */
    if (atomic_exchange(&cache_key_exists, false)) {
        pthread_key_delete(cache_key);
    }
}

TokenBlock *token_allocate(void)
{
    TokenBlock *block = malloc(sizeof *block);

    if (block == NULL) {
        Tcl_Panic("unable to alloc memory for a state");
    }
    pthread_once(&cache_key_once, create_cache_key);
    if (cache_key_exists && pthread_setspecific(cache_key, &token_cache) == 0) {
        token_cache.room = CACHE_CAPACITY;
    }
    return block;
}

void token_deallocate(TokenBlock *block)
{
    free(block);
}

TclSnap_State TclSnap_Retain(TclSnap_State state)
{
    if (state != NULL) {
        state->references++;
    }
    return state;
}

void TclSnap_Release(TclSnap_State state)
{
    if (state == NULL || --state->references > 0) {
        return;
    }
    engine_flight_release(state->flight);
    if (state->options != NULL) {
        Tcl_DecrRefCount(state->options);
    }
    if (state->body != NULL) {
        state_free_body(state->body);
    }
    token_free(state);
}

int TclSnap_Status(TclSnap_State state)
{
    return state->status;
}

Tcl_Obj *TclSnap_Result(TclSnap_State state)
{
    return state->flight.result;
}

Tcl_Obj *TclSnap_Options(TclSnap_State state)
{
    if (state->options == NULL) {
        state->options = engine_flight_options(state->flight, state->status);
        Tcl_IncrRefCount(state->options);
    }
    return state->options;
}

void token_restore_outcome(Tcl_Interp *interp, TclSnap_State state)
{
    EngineFlight flight = state->flight;

    if (state->body == NULL || state->body->captured) {
        engine_flight_retain(flight);
    } else {
        flight = engine_flight_make(state->status, flight.result, TclSnap_Options(state));
    }
    engine_flight_restore(interp, flight);
}
