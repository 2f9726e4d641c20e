/* Reading the format strings of `binary format` and `binary scan`. */

#include "binary_field.h"

enum { LITTLE = false, BIG = true, NATIVE = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ };

static const struct {
    uint8_t kind;
    uint8_t bits;
    bool high_first;
} types[128] = {
    ['a'] = {FIELD_BYTES, 8, false},     ['A'] = {FIELD_BYTES, 8, true},
    ['b'] = {FIELD_DIGITS, 1, LITTLE},   ['B'] = {FIELD_DIGITS, 1, BIG},
    ['h'] = {FIELD_DIGITS, 4, LITTLE},   ['H'] = {FIELD_DIGITS, 4, BIG},
    ['c'] = {FIELD_INTEGER, 8, NATIVE},  ['s'] = {FIELD_INTEGER, 16, LITTLE},
    ['S'] = {FIELD_INTEGER, 16, BIG},    ['t'] = {FIELD_INTEGER, 16, NATIVE},
    ['i'] = {FIELD_INTEGER, 32, LITTLE}, ['I'] = {FIELD_INTEGER, 32, BIG},
    ['n'] = {FIELD_INTEGER, 32, NATIVE}, ['w'] = {FIELD_INTEGER, 64, LITTLE},
    ['W'] = {FIELD_INTEGER, 64, BIG},    ['m'] = {FIELD_INTEGER, 64, NATIVE},
    ['r'] = {FIELD_REAL, 32, LITTLE},    ['R'] = {FIELD_REAL, 32, BIG},
    ['f'] = {FIELD_REAL, 32, NATIVE},    ['q'] = {FIELD_REAL, 64, LITTLE},
    ['Q'] = {FIELD_REAL, 64, BIG},       ['d'] = {FIELD_REAL, 64, NATIVE},
    ['x'] = {FIELD_FORWARD, 8, false},   ['X'] = {FIELD_BACK, 8, false},
    ['@'] = {FIELD_JUMP, 8, false},
};

int binary_read_field(Interp *interp, const char **at, BinaryField *field)
{
    const char *next = *at;

    while (*next == ' ') {
        next++;
    }
    int letter = (unsigned char)*next++;

    if (letter >= COUNT_OF(types) || types[letter].kind == FIELD_UNKNOWN) {
        /* Tcl names what follows the last field, even if that is a space. */
        return error_format(interp, NULL, "bad field specifier \"%.*s\"",
                            (int)(Tcl_UtfNext(*at) - *at), *at);
    }
    *field = (BinaryField){types[letter].kind, types[letter].bits, types[letter].high_first,
                           *next == 'u', COUNT_NONE};
    next += field->is_unsigned;
    if (*next == '*') {
        field->count = COUNT_ALL;
        next++;
    } else if (ascii_is_digit(*next)) {
        field->count = ascii_take_count(&next);
    } else if (field->kind == FIELD_JUMP) {
        return error_format(interp, NULL, "missing count for \"@\" field specifier");
    }
    *at = next;
    return TCL_OK;
}

int64_t binary_move(const BinaryField *field, int64_t offset, int64_t length)
{
    int64_t count = binary_count(field, length);

    if (field->kind == FIELD_BACK) {
        return count < offset ? offset - count : 0;
    }
    return field->kind == FIELD_JUMP ? count : offset + count;
}

int binary_error_no_argument(Interp *interp)
{
    return error_format(interp, NULL, "not enough arguments for all format specifiers");
}
