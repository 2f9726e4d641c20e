/* Turning tokens into Tcl values on a stack. value_writer.h does the reverse. */

#ifndef SERIAL_VALUE_READER_H
#define SERIAL_VALUE_READER_H

#include "headroom.h"
#include "object_reader.h"

enum { RECENT_ATOM_BITS = 10 };

/* A number or short string that was read a moment ago, and is likely to come again. */
typedef struct {
    Tcl_Obj *value;
    uint64_t key; /* a number's bits, or a string's hash */
    msgpack_object_type type;
} RecentAtom;

/* Starts as {0} with `config`, which is resolved, and `error`. It owns a reference to each value
 * that it holds. */
typedef struct {
    const TclSnap_Config *config;
    TclSnap_Error *error;
    Extent extent;   /* so far, without the size */
    Buffer stack;    /* of Tcl_Obj *, with NULL for nil */
    Buffer depths;   /* of uint32_t: how deeply each value on the stack nests */
    Buffer numbered; /* of the values that can be referred to */
    Buffer pieces;   /* data that waits for its last piece */
    Headroom headroom;
    RecentAtom recent[1 << RECENT_ATOM_BITS];
} ValueReader;

/* Carries out a token that is not a record. */
bool value_read(ValueReader *reader, const msgpack_object *token);

/* Fails unless Tcl can be asked for `size` more bytes. */
bool value_reader_afford(ValueReader *reader, size_t size);

/* Gives the top values of the stack, deepest first, as many as the operand `count` says. */
bool value_reader_top(ValueReader *reader, const msgpack_object *count, Tcl_Obj ***values,
                      size_t *value_count);

void value_reader_pop(ValueReader *reader, size_t count);

/* Whether every value and piece has been used. */
bool value_reader_is_empty(const ValueReader *reader);

void value_reader_free(ValueReader *reader);

#endif
