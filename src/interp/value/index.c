/* Indices into lists and strings: `3`, `end-1`, `2+3`. */

#include "list.h"

/* `longValue` is the offset. The value keeps its string. */
const Tcl_ObjType end_offset_type = {"end-offset", NULL, NULL, NULL, NULL};

static bool read_integer(const char *start, const char *end, int *integer)
{
    Tcl_Obj *digits = Tcl_NewStringObj(start, (int)(end - start));
    bool valid = Tcl_GetIntFromObj(NULL, digits, integer) == TCL_OK;

    value_free(digits);
    return valid;
}

/* Reads a sign and an integer that follows it at once. */
static bool read_offset(const char *at, const char *end, int64_t *offset)
{
    int integer;

    if ((*at != '+' && *at != '-') || ascii_is_space(at[1]) ||
        !read_integer(at + 1, end, &integer)) {
        return false;
    }
    *offset = *at == '-' ? -(int64_t)integer : integer;
    return true;
}

static bool convert_end_offset(Tcl_Obj *value, Span text)
{
    int64_t offset = 0;

    if (strncmp(text.start, "end", text.length < 3 ? (size_t)text.length : 3) != 0 ||
        (text.length > 3 && !read_offset(text.start + 3, text.start + text.length, &offset))) {
        return false;
    }
    value_clear_type(value);
    value->typePtr = &end_offset_type;
    value->internalRep.longValue = offset;
    return true;
}

/* As in Tcl 8.6, the sum wraps around. */
static bool read_sum(Span text, int *index)
{
    const char *sign = text.start + strspn(text.start, " \t\n\v\f\r");
    int64_t offset;
    int base;

    sign = *sign != '\0' ? strpbrk(sign + 1, "+-") : NULL;
    if (!sign || ascii_is_space(sign[-1]) || !read_integer(text.start, sign, &base) ||
        !read_offset(sign, text.start + text.length, &offset)) {
        return false;
    }
    *index = (int)(uint32_t)(base + offset);
    return true;
}

static int error_bad_index(Tcl_Interp *interp, const char *text)
{
    Tcl_Obj *number;
    bool octal;

    if (!interp) {
        return TCL_ERROR;
    }
    number = Tcl_NewStringObj(strncmp(text, "end-", 4) == 0 ? text + 4 : text, -1);
    octal = number_is_bad_octal(number);
    value_free(number);
    return error_format(interp, "TCL VALUE INDEX",
                        "bad index \"%s\": must be integer?[+-]integer? or end?[+-]integer?%s",
                        text, octal ? " (looks like invalid octal number)" : "");
}

int index_parse(Tcl_Interp *interp, Tcl_Obj *value, int last, int *index)
{
    int64_t position;

    if (value->typePtr != &end_offset_type) {
        Span text;

        if (!value_try_string(value)) {
            return error_too_large(interp);
        }
        text = text_span(value);
        if (*text.start != 'e' || !convert_end_offset(value, text)) {
            bool valid = Tcl_GetIntFromObj(NULL, value, index) == TCL_OK || read_sum(text, index);

            return valid ? TCL_OK : error_bad_index(interp, text.start);
        }
    }
    position = last + value->internalRep.longValue;
    *index = position > INT_MAX ? INT_MAX : position < INT_MIN ? INT_MIN : (int)position;
    return TCL_OK;
}
