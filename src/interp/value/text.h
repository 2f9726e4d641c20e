/* Values as sequences of characters or of bytes. A character is a Unicode code point. */

#ifndef TEXT_H
#define TEXT_H

#include "value.h"

enum { UTF_LONGEST = 4 };

/* A string with room to grow, and what makes finding its Nth character take constant time. */
extern const Tcl_ObjType text_type;
extern const Tcl_ObjType bytes_type;

/* Each returns the number of bytes that it read or wrote. A byte that starts no valid sequence
 * reads as the character with its number. */
int utf_decode(const char *at, const char *end, int *character);
int utf_encode(int character, char out[UTF_LONGEST]);
/* Decodes the backslash sequence at `at` into `out`, and returns the number of bytes written. */
int utf_backslash(const char *at, const char *end, int *consumed, char out[UTF_LONGEST]);

/* A byte array that has no string stays so through these. */
int text_length(Tcl_Obj *text);
/* `index` is in range. */
int text_character(Tcl_Obj *text, int index);
/* A new value; `first` and `count` are in range. */
Tcl_Obj *text_range(Tcl_Obj *text, int first, int count);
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
/* The values end to end, as a new value, or NULL when that is too large. */
Tcl_Obj *text_join(int count, Tcl_Obj *const parts[]);

/* Glob matching as in `string match`. */
bool text_matches(const char *text, int length, const char *pattern, int pattern_length,
                  bool ignore_case);

#endif
