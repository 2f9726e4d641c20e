/* `binary format`. One pass checks the format and measures the result, and a second writes it. */

#include "binary_field.h"
#include "list.h"

#include <float.h>
#include <math.h>

typedef struct Packer {
    Interp *interp;
    /* NULL in the first pass. */
    unsigned char *bytes;
    int64_t offset;
    int64_t length;
} Packer;

static int count_items(Interp *interp, const BinaryField *field, Tcl_Obj *value, int64_t *count)
{
    int available = 0;

    if (field->kind == FIELD_BYTES || field->kind == FIELD_DIGITS) {
        if (!(field->kind == FIELD_BYTES ? bytes_can_convert(value) : words_fit(1, &value))) {
            return error_too_large(interp);
        }
        available = field->count == COUNT_ALL ? text_length(value) : 0;
    } else if (field->count != COUNT_NONE) {
        if (Tcl_ListObjLength(interp, value, &available) != TCL_OK) {
            return TCL_ERROR;
        }
        if (field->count > available) {
            return error_format(interp, NULL, "number of elements in list does not match count");
        }
    }
    *count = binary_count(field, available);
    return TCL_OK;
}

static void pack_bytes(unsigned char *out, const BinaryField *field, Tcl_Obj *value, int count)
{
    int length = 0;
    const unsigned char *bytes = Tcl_GetByteArrayFromObj(value, &length);

    length = length < count ? length : count;
    memcpy(out, bytes, (size_t)length);
    memset(out + length, field->high_first ? ' ' : 0, (size_t)(count - length));
}

static int pack_digits(Interp *interp, unsigned char *out, const BinaryField *field, Tcl_Obj *value,
                       int64_t count)
{
    const char *digits = value_string(value);

    memset(out, 0, (size_t)binary_size(field, count));
    for (int64_t i = 0; i < count && i < value->length; i++) {
        int digit = ascii_hex_value(digits[i]);

        if (digit < 0 || digit >> field->bits) {
            return error_format(interp, NULL, "expected %s string but got \"%s\" instead",
                                field->bits == 1 ? "binary" : "hexadecimal", digits);
        }
        uint64_t bit = (uint64_t)(i * field->bits);

        out[bit / 8] |= (unsigned char)(digit << (bit % 8 ^ binary_digit_flip(field)));
    }
    return TCL_OK;
}

static int real_to_bits(Interp *interp, const BinaryField *field, Tcl_Obj *value, uint64_t *bits)
{
    double real = 0;

    if (number_classify(value) == NUMBER_NONE) {
        return Tcl_GetDoubleFromObj(interp, value, &real);
    }
    real = number_to_double(value);
    if (field->bits == 64) {
        memcpy(bits, &real, sizeof real);
    } else {
        float single = (float)(fabs(real) > FLT_MAX ? copysign(FLT_MAX, real) : real);
        uint32_t narrow = 0;

        memcpy(&narrow, &single, sizeof single);
        *bits = narrow;
    }
    return TCL_OK;
}

static int pack_number(Interp *interp, unsigned char *out, const BinaryField *field, Tcl_Obj *value)
{
    uint64_t bits = (uint64_t)value->internalRep.wideValue;
    int status = TCL_OK;

    if (field->kind == FIELD_REAL) {
        status = real_to_bits(interp, field, value, &bits);
    } else if (value->typePtr != &integer_type) {
        Tcl_WideInt integer = 0;

        status = Tcl_GetWideIntFromObj(interp, value, &integer);
        bits = (uint64_t)integer;
    }
    bits = field->high_first ? __builtin_bswap64(bits) >> (64 - field->bits) : bits;
    for (int i = 0; i < field->bits / 8; i++, bits >>= 8) {
        out[i] = (unsigned char)bits;
    }
    return status;
}

static int pack_items(const Packer *packer, const BinaryField *field, Tcl_Obj *value, int64_t count)
{
    unsigned char *out = packer->bytes + packer->offset;

    if (field->kind == FIELD_BYTES) {
        pack_bytes(out, field, value, (int)count);
        return TCL_OK;
    }
    if (field->kind == FIELD_DIGITS) {
        return pack_digits(packer->interp, out, field, value, count);
    }
    Tcl_Obj *const *items = field->count == COUNT_NONE ? &value : list_of(NULL, value)->items;

    for (int i = 0; i < count; i++, out += field->bits / 8) {
        if (pack_number(packer->interp, out, field, items[i]) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

static int pack_value(Packer *packer, const BinaryField *field, Tcl_Obj *value)
{
    int64_t count = 0;

    if (count_items(packer->interp, field, value, &count) != TCL_OK ||
        (packer->bytes && pack_items(packer, field, value, count) != TCL_OK)) {
        return TCL_ERROR;
    }
    packer->offset += binary_size(field, count);
    return TCL_OK;
}

static int pack_move(Packer *packer, const BinaryField *field)
{
    int64_t target = binary_move(field, packer->offset, packer->length);
    int64_t first_zero = field->kind == FIELD_FORWARD ? packer->offset : packer->length;

    if (field->kind == FIELD_FORWARD && field->count == COUNT_ALL) {
        return error_format(packer->interp, NULL, "cannot use \"*\" in format string with \"x\"");
    }
    if (packer->bytes && target > first_zero) {
        memset(packer->bytes + first_zero, 0, (size_t)(target - first_zero));
    }
    packer->offset = target;
    return TCL_OK;
}

static int pack_all(Packer *packer, int objc, Tcl_Obj *const objv[])
{
    int next = 2;

    for (const char *at = value_string(objv[1]); binary_has_field(at);) {
        BinaryField field;

        if (binary_read_field(packer->interp, &at, &field) != TCL_OK) {
            return TCL_ERROR;
        }
        if (field.kind < FIELD_FORWARD && next == objc) {
            return binary_error_no_argument(packer->interp);
        }
        if ((field.kind < FIELD_FORWARD ? pack_value(packer, &field, objv[next++])
                                        : pack_move(packer, &field)) != TCL_OK) {
            return TCL_ERROR;
        }
        if (packer->offset > STRING_LONGEST) {
            return error_too_large(packer->interp);
        }
        packer->length = packer->offset > packer->length ? packer->offset : packer->length;
    }
    return TCL_OK;
}

int binary_format_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(1, objv + 1)) {
        return error_too_large(interp);
    }
    Packer measure = {.interp = interp};

    if (pack_all(&measure, objc, objv) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *packed = value_retain(Tcl_NewByteArrayObj(NULL, 0));
    Packer writer = {.interp = interp, .bytes = bytes_try_resize(packed, (size_t)measure.length)};
    int status = writer.bytes ? pack_all(&writer, objc, objv) : error_too_large(interp);

    if (status == TCL_OK) {
        result_set(interp, packed);
    }
    value_release(packed);
    return status;
}
