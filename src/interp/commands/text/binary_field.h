/* The fields of the format strings of `binary format` and `binary scan`. */

#ifndef BINARY_FIELD_H
#define BINARY_FIELD_H

#include "characters.h"
#include "text_commands.h"

typedef enum FieldKind {
    FIELD_UNKNOWN,
    FIELD_BYTES,
    /* Binary or hexadecimal. */
    FIELD_DIGITS,
    FIELD_INTEGER,
    FIELD_REAL,
    /* Those from here on only move, and have no argument. */
    FIELD_FORWARD,
    FIELD_BACK,
    FIELD_JUMP
} FieldKind;

enum { COUNT_ALL = -1, COUNT_NONE = -2 };

typedef struct BinaryField {
    FieldKind kind;
    /* Of one item. */
    int bits;
    /* The most significant byte or digit comes first; for bytes, spaces are the padding. */
    bool high_first;
    bool is_unsigned;
    int64_t count;
} BinaryField;

static inline bool binary_has_field(const char *at)
{
    while (*at == ' ') {
        at++;
    }
    return *at != '\0';
}

/* Reads the field that comes next, and moves past it. */
int binary_read_field(Interp *interp, const char **at, BinaryField *field);

/* How many items the field has, where `*` stands for `all`. */
static inline int64_t binary_count(const BinaryField *field, int64_t all)
{
    return field->count == COUNT_ALL ? all : field->count == COUNT_NONE ? 1 : field->count;
}

/* How many bytes that many items take. */
static inline int64_t binary_size(const BinaryField *field, int64_t count)
{
    return (count * field->bits + 7) / 8;
}

/* Exclusive-or with this turns where a digit comes in a byte into how far it is shifted. */
static inline unsigned binary_digit_flip(const BinaryField *field)
{
    return field->high_first ? (unsigned)(8 - field->bits) : 0;
}

/* Where a field that only moves leads, from `offset` in data that ends at `length`. */
int64_t binary_move(const BinaryField *field, int64_t offset, int64_t length);

/* Returns TCL_ERROR. */
int binary_error_no_argument(Interp *interp);

#endif
