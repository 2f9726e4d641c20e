/* Encodings: how characters are written as bytes outside the interpreter. */

#ifndef ENCODING_H
#define ENCODING_H

#include "queue.h"

#include <iconv.h>

typedef enum EncodingKind {
    ENCODING_UTF8,
    /* A byte is a character, and a character loses its high bits. */
    ENCODING_BINARY,
    /* The bytes of the string as the interpreter holds it. */
    ENCODING_IDENTITY,
    ENCODING_LATIN1,
    ENCODING_ASCII,
    ENCODING_UTF16,
    /* These two go through iconv. */
    ENCODING_SINGLE_BYTE,
    ENCODING_MULTIBYTE
} EncodingKind;

typedef struct Tcl_Encoding_ {
    const char *name;
    EncodingKind kind;
    const char *iconv_name;
    /* A byte below 128 does not always stand for its ASCII character. */
    bool unlike_ascii;
    bool big_endian;
} Encoding;

extern const Encoding encoding_utf8;
extern const Encoding encoding_binary;
extern const Encoding encoding_utf16_little;
extern const Encoding encoding_utf16_big;

/* NULL, with an error, if there is none of that name. */
const Encoding *encoding_find(Tcl_Interp *interp, const char *name);
const Encoding *encoding_system(void);
/* A new list. */
Tcl_Obj *encoding_names(void);

/* One direction of a conversion in progress. Set `encoding`, and zero the rest. */
typedef struct Converter {
    const Encoding *encoding;
    iconv_t iconv;
} Converter;

/* What bytes decode to when they only switch between character sets. */
enum { NO_CHARACTER = -1 };

/* Decodes one character from `size` bytes, at least one, and returns how many it used. If they stop
 * in the middle of it and are not `final`, it returns 0. A byte that means nothing is the character
 * with its number. */
size_t converter_decode(Converter *converter, const char *bytes, size_t size, bool final,
                        int *character);
/* Adds the encoded string to `out`, with `?` for a character that the encoding lacks. */
void converter_encode(Converter *converter, const char *text, size_t size, Queue *out);
/* Frees what it holds. An encoder gives `out`, for what returns to the initial character set. */
void converter_finish(Converter *converter, Queue *out);

/* How many of the bytes are ASCII and not NUL. */
size_t ascii_span(const char *bytes, size_t size);
/* How many of the bytes are the same in the encoding and in a string. `*count` gets the number of
 * characters in them. */
size_t encoding_plain_span(const Encoding *encoding, const char *bytes, size_t size, size_t *count);
/* How many of the bytes are valid UTF-8. */
size_t utf8_span(const char *bytes, size_t size);

/* Whole conversions, which add to `out`. */
void encoding_decode(const Encoding *encoding, const char *bytes, size_t size, Queue *out);
void encoding_encode(const Encoding *encoding, const char *text, size_t size, Queue *out);

/* A new value for a string from the operating system. */
Tcl_Obj *text_from_system(const char *native);
/* The string for the operating system, which the caller frees. */
char *text_to_system(const char *text);

#endif
