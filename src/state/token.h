/* Where tokens come from: a free list for each thread, so that saving calls no allocator. */

#ifndef STATE_TOKEN_H
#define STATE_TOKEN_H

#include "state.h"

typedef union TokenBlock {
    struct TclSnap_StateRecord token;
    union TokenBlock *next;
} TokenBlock;

typedef struct {
    TokenBlock *first;
    unsigned room; /* how many more it takes; 0 until the thread's end has been provided for */
} TokenCache;

extern _Thread_local TokenCache token_cache __attribute__((tls_model("initial-exec")));

TokenBlock *token_allocate(void);
void token_deallocate(TokenBlock *block);

/* Returns a token with one reference, which takes over those of `flight`. */
static inline TclSnap_State token_new(int status, EngineFlight flight)
{
    TokenBlock *block = token_cache.first;

    if (block != NULL) {
        token_cache.first = block->next;
        token_cache.room++;
    } else {
        block = token_allocate();
    }
    block->token = (struct TclSnap_StateRecord){1, status, flight, NULL, NULL};
    return &block->token;
}

/* Frees the token itself, once whatever it held has been released or handed on. */
static inline void token_free(TclSnap_State token)
{
    TokenBlock *block = (TokenBlock *)token;

    if (token_cache.room == 0) {
        token_deallocate(block);
        return;
    }
    block->next = token_cache.first;
    token_cache.first = block;
    token_cache.room--;
}

/* Whether the caller has the only reference, and the token holds nothing but its flight. */
static inline bool token_is_bare(TclSnap_State token)
{
    return token->references == 1 && token->options == NULL && token->body == NULL;
}

/* Makes the state's outcome the interpreter's, and keeps the reference. */
void token_restore_outcome(Tcl_Interp *interp, TclSnap_State state);

/* Releases what a body holds, and the body. */
void state_free_body(StateBody *body);

#endif
