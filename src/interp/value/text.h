/* Values as sequences of characters or of bytes. A character is a Unicode code point. */

#ifndef TEXT_H
#define TEXT_H

#include "number.h"

enum { UTF_LONGEST = 4 };

/* A string with room to grow, and what makes finding its Nth character take constant time. */
extern const Tcl_ObjType text_type;
extern const Tcl_ObjType bytes_type;

/* A byte array that has no string. */
static inline bool bytes_are_pure(const Tcl_Obj *value)
{
    return !value->bytes && value->typePtr == &bytes_type;
}

/* As Tcl_SetByteArrayLength, but NULL, with the value as it was, when that is too large. */
unsigned char *bytes_try_resize(Tcl_Obj *value, size_t length);
bool bytes_try_string(Tcl_Obj *value);
/* As text_copy. */
Tcl_Obj *bytes_copy(const unsigned char *bytes, int length);
/* Whether the value is a byte array, or there is the memory to make it one. */
bool bytes_can_convert(Tcl_Obj *value);

/* What separates the elements of a list. */
static inline bool ascii_is_space(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline const char *ascii_skip_space(const char *at, const char *end)
{
    while (at < end && ascii_is_space(*at)) {
        at++;
    }
    return at;
}

static inline bool utf_is_continuation(char byte)
{
    return (byte & 0xC0) == 0x80;
}

int utf_decode_sequence(const char *at, const char *end, int *character);

/* Each returns the number of bytes that it read or wrote. A byte that starts no valid sequence
 * reads as the character with its number. */
static inline int utf_decode(const char *at, const char *end, int *character)
{
    *character = (unsigned char)*at;
    return LIKELY(*character < 0x80) ? 1 : utf_decode_sequence(at, end, character);
}
int utf_encode(int character, char out[UTF_LONGEST]);
/* Decodes the backslash sequence at `at` into `out`, and returns the number of bytes written. */
int utf_backslash(const char *at, const char *end, int *consumed, char out[UTF_LONGEST]);

/* Bytes that belong to someone else. */
typedef struct Span {
    const char *start;
    int length;
} Span;

/* For the arguments of the public API: NULL is empty, and a negative length is that of strlen. */
static inline Span span_from(const char *text, int length)
{
    return text ? (Span){text, length < 0 ? (int)strlen(text) : length} : (Span){"", 0};
}

/* Negative, zero or positive, by code point and without regard to case. */
int span_compare_nocase(Span left, Span right);

static inline bool span_equal(Span left, Span right)
{
    return left.length == right.length && memcmp(left.start, right.start, (size_t)left.length) == 0;
}

static inline Span text_span(Tcl_Obj *text)
{
    const char *start = value_string(text);

    return (Span){start, text->length};
}

static inline bool text_is_bare_integer(const Tcl_Obj *value)
{
    return !value->bytes && value->typePtr == &integer_type;
}

/* As text_span, but an integer that has no string is spelled in `digits`, and is given none. */
static inline Span text_peek(Tcl_Obj *text, char digits[TCL_INTEGER_SPACE])
{
    if (text_is_bare_integer(text)) {
        return (Span){digits, number_print_integer(text->internalRep.wideValue, digits)};
    }
    return text_span(text);
}

/* A byte array that has no string stays so through these. */
int text_length(Tcl_Obj *text);
/* `index` is in range. */
int text_character(Tcl_Obj *text, int index);
/* A new value; `first` and `count` are in range. */
Tcl_Obj *text_range(Tcl_Obj *text, int first, int count);
/* Makes no string of a list, a dict or a number to find out. */
bool text_is_empty(Tcl_Obj *text);
bool text_equal(Tcl_Obj *left, Tcl_Obj *right);
/* Negative, zero or positive, by code point. */
int text_compare(Tcl_Obj *left, Tcl_Obj *right);

/* Where character `index` starts in the string; `index` may be the length. */
int text_offset(Tcl_Obj *text, int index);

/* `text` is unshared. Amortised constant time a byte. False, with `text` as it was, when the
 * result would be too large. */
bool text_append(Tcl_Obj *text, const char *bytes, int length);
bool text_append_value(Tcl_Obj *text, Tcl_Obj *more);

/* A new value whose `length` bytes the caller fills in, or NULL when that is too large. */
Tcl_Obj *text_reserve(size_t length);
/* A new value; without the memory for it, an empty stand-in (value_report_overflow). */
Tcl_Obj *text_copy(const char *bytes, int length);
/* The value itself if it may be changed in place, or else a copy. NULL when that is too large. */
Tcl_Obj *text_unshare(Tcl_Obj *text);
/* Moves the text into a new value, and leaves `string` empty. */
Tcl_Obj *text_from_dstring(Tcl_DString *string);
/* The values end to end, as a new value, or NULL when that is too large. */
Tcl_Obj *text_join(int count, Tcl_Obj *const parts[]);
Tcl_Obj *text_join_with(int count, Tcl_Obj *const parts[], Span separator);
/* What `concat` gives, as a new value, or NULL when that is too large. */
Tcl_Obj *text_concat(int count, Tcl_Obj *const parts[]);

/* Glob matching as in `string match`. */
bool text_matches(const char *text, int length, const char *pattern, int pattern_length,
                  bool ignore_case);

#endif
