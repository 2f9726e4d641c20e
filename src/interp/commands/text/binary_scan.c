/* `binary scan`. */

#include "binary_field.h"
#include "list.h"
#include "variable.h"

Tcl_Obj *unsigned_to_value(uint64_t integer)
{
    mp_int big;

    if (integer <= INT64_MAX) {
        return number_new_integer((int64_t)integer);
    }
    bignum_check(mp_init_u64(&big, integer));
    return bignum_to_value(&big);
}

static Tcl_Obj *unpack_bytes(const BinaryField *field, const unsigned char *bytes, int count)
{
    while (field->high_first && count > 0 && (bytes[count - 1] == ' ' || bytes[count - 1] == 0)) {
        count--;
    }
    return bytes_copy(bytes, count);
}

static inline void write_digits(char *out, const unsigned char *bytes, uint64_t count,
                                unsigned bits, unsigned flip)
{
    for (uint64_t bit = 0; bit < count * bits; bit += bits) {
        *out++ = "0123456789abcdef"[bytes[bit / 8] >> (bit % 8 ^ flip) & ((1 << bits) - 1)];
    }
}

static Tcl_Obj *unpack_digits(const BinaryField *field, const unsigned char *bytes, int64_t count)
{
    Tcl_Obj *digits = text_reserve((size_t)count);
    unsigned flip = binary_digit_flip(field);

    if (digits && field->bits == 4) {
        write_digits(digits->bytes, bytes, (uint64_t)count, 4, flip);
    } else if (digits) {
        write_digits(digits->bytes, bytes, (uint64_t)count, 1, flip);
    }
    return digits;
}

static Tcl_Obj *real_from_bits(const BinaryField *field, uint64_t bits)
{
    uint32_t narrow = (uint32_t)bits;
    float single = 0;
    double real = 0;

    memcpy(&single, &narrow, sizeof single);
    memcpy(&real, &bits, sizeof real);
    return number_new_double(field->bits == 32 ? single : real);
}

static Tcl_Obj *unpack_number(const BinaryField *field, const unsigned char *bytes)
{
    int size = field->bits / 8;
    int spare = 64 - field->bits;
    uint64_t bits = 0;

    for (int i = 0; i < size; i++) {
        bits = bits << 8 | bytes[field->high_first ? i : size - 1 - i];
    }
    if (field->kind == FIELD_REAL) {
        return real_from_bits(field, bits);
    }
    return field->is_unsigned ? unsigned_to_value(bits)
                              : number_new_integer((int64_t)(bits << spare) >> spare);
}

static Tcl_Obj *unpack_numbers(const BinaryField *field, const unsigned char *bytes, int count)
{
    Tcl_Obj *list = list_reserve(NULL, count);

    for (int i = 0; list && i < count && !memory_is_short; i++, bytes += field->bits / 8) {
        list_push(list_inside(list), unpack_number(field, bytes));
    }
    return list;
}

/* A new value, or NULL if it is too large. */
static Tcl_Obj *unpack(const BinaryField *field, const unsigned char *bytes, int64_t count)
{
    if (field->kind == FIELD_BYTES) {
        return unpack_bytes(field, bytes, (int)count);
    }
    if (field->kind == FIELD_DIGITS) {
        return unpack_digits(field, bytes, count);
    }
    return field->count == COUNT_NONE ? unpack_number(field, bytes)
                                      : unpack_numbers(field, bytes, (int)count);
}

int binary_scan_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1) || !bytes_can_convert(objv[1])) {
        return error_too_large(interp);
    }
    int64_t offset = 0;
    int next = 3;

    for (const char *at = value_string(objv[2]); binary_has_field(at);) {
        /* A trace on the last variable may have changed the type of the data. */
        int length = 0;
        const unsigned char *bytes = Tcl_GetByteArrayFromObj(objv[1], &length);
        BinaryField field;

        if (binary_read_field(interp, &at, &field) != TCL_OK) {
            return TCL_ERROR;
        }
        if (field.kind >= FIELD_FORWARD) {
            offset = binary_move(&field, offset, length);
            offset = offset < length ? offset : length;
            continue;
        }
        if (next == objc) {
            return binary_error_no_argument(interp);
        }
        int64_t count =
            binary_count(&field, (length - offset) * 8 >> __builtin_ctz((unsigned)field.bits));

        if (binary_size(&field, count) > length - offset) {
            break;
        }
        Tcl_Obj *value = unpack(&field, bytes + offset, count);

        if (!value) {
            return error_too_large(interp);
        }
        if (memory_is_short) {
            value_free(value);
            return error_out_of_memory(interp);
        }
        if (!variable_set(interp, objv[next++], value)) {
            return TCL_ERROR;
        }
        offset += binary_size(&field, count);
    }
    return result_set_integer(interp, next - 3);
}
