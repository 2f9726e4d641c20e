/* Comparing strings. */

#include "text.h"

/* UTF-8 sorts as its code points do, except that NUL starts with C0. */
static unsigned byte_rank(char byte)
{
    return (unsigned char)byte == 0xC0 ? 0 : (unsigned char)byte;
}

static int span_compare(Span left, Span right)
{
    int shorter = left.length < right.length ? left.length : right.length;
    int at = 0;

    while (shorter - at >= 8 && memcmp(left.start + at, right.start + at, 8) == 0) {
        at += 8;
    }
    for (; at < shorter; at++) {
        if (left.start[at] != right.start[at]) {
            return byte_rank(left.start[at]) < byte_rank(right.start[at]) ? -1 : 1;
        }
    }
    return left.length - right.length;
}

static int difference_nocase(int left, int right)
{
    return left == right ? 0 : Tcl_UniCharToLower(left) - Tcl_UniCharToLower(right);
}

int span_compare_nocase(Span left, Span right)
{
    const char *left_end = left.start + left.length;
    const char *right_end = right.start + right.length;

    while (left.start < left_end && right.start < right_end) {
        int one;
        int other;
        int difference;

        left.start += utf_decode(left.start, left_end, &one);
        right.start += utf_decode(right.start, right_end, &other);
        difference = difference_nocase(one, other);
        if (difference != 0) {
            return difference;
        }
    }
    return (left.start < left_end) - (right.start < right_end);
}

static int compare_bytes(Tcl_Obj *left, Tcl_Obj *right)
{
    int left_length;
    int right_length;
    const unsigned char *one = Tcl_GetByteArrayFromObj(left, &left_length);
    const unsigned char *other = Tcl_GetByteArrayFromObj(right, &right_length);
    int order =
        memcmp(one, other, (size_t)(left_length < right_length ? left_length : right_length));

    return order != 0 ? order : left_length - right_length;
}

int text_compare(Tcl_Obj *left, Tcl_Obj *right)
{
    char digits[2][TCL_INTEGER_SPACE];

    if (left == right) {
        return 0;
    }
    if (bytes_are_pure(left) && bytes_are_pure(right)) {
        return compare_bytes(left, right);
    }
    return span_compare(text_peek(left, digits[0]), text_peek(right, digits[1]));
}

bool text_equal(Tcl_Obj *left, Tcl_Obj *right)
{
    if (LIKELY(left->bytes && right->bytes)) {
        return left == right || span_equal(text_span(left), text_span(right));
    }
    if (text_is_bare_integer(left) && text_is_bare_integer(right)) {
        return left->internalRep.wideValue == right->internalRep.wideValue;
    }
    /* Scripts often ask whether a long list is "", which should not cost its string. */
    if (left->bytes == value_empty_string || right->bytes == value_empty_string) {
        return text_is_empty(left) && text_is_empty(right);
    }
    return text_compare(left, right) == 0;
}

static int compare_prefixes(const char *left, const char *right, unsigned long count,
                            bool ignore_case)
{
    int difference = 0;

    for (; count > 0 && difference == 0; count--) {
        bool ended = *left == '\0' && *right == '\0';
        int one;
        int other;

        if (ended) {
            break;
        }
        left += Tcl_UtfToUniChar(left, &one);
        right += Tcl_UtfToUniChar(right, &other);
        difference = ignore_case ? difference_nocase(one, other) : one - other;
    }
    return difference;
}

int Tcl_UtfNcmp(const char *left, const char *right, unsigned long count)
{
    return compare_prefixes(left, right, count, false);
}

int Tcl_UtfNcasecmp(const char *left, const char *right, unsigned long count)
{
    return compare_prefixes(left, right, count, true);
}

int Tcl_UniCharNcmp(const Tcl_UniChar *left, const Tcl_UniChar *right, unsigned long count)
{
    int difference = 0;

    for (unsigned long i = 0; i < count && difference == 0; i++) {
        difference = left[i] - right[i];
    }
    return difference;
}

int Tcl_UniCharNcasecmp(const Tcl_UniChar *left, const Tcl_UniChar *right, unsigned long count)
{
    int difference = 0;

    for (unsigned long i = 0; i < count && difference == 0; i++) {
        difference = difference_nocase(left[i], right[i]);
    }
    return difference;
}
