/* Conversion between the interpreter's strings and the bytes of an encoding. */

#include "encoding.h"

#include "text.h"

#include <errno.h>

#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define NATIVE_UTF32 "UTF-32BE"
#else
#define NATIVE_UTF32 "UTF-32LE"
#endif

enum {
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_MASK = 0x3FF,
    FIRST_SUPPLEMENTARY = 0x10000,
    /* Enough for a character with the escape sequences before it. */
    LONGEST_SEQUENCE = 16
};

size_t ascii_span(const char *bytes, size_t size)
{
    const uint64_t ones = UINT64_MAX / 0xFF;
    size_t span = 0;
    uint64_t word;

    for (; size - span >= sizeof word; span += sizeof word) {
        memcpy(&word, bytes + span, sizeof word);
        /* Taking one from a zero byte sets its high bit. */
        if ((word | (word - ones)) & (ones << 7)) {
            break;
        }
    }
    while (span < size && (signed char)bytes[span] > 0) {
        span++;
    }
    return span;
}

size_t utf8_span(const char *bytes, size_t size)
{
    size_t span = 0;

    while ((span += ascii_span(bytes + span, size - span)) < size) {
        int character;
        int used = bytes[span] ? utf_decode(bytes + span, bytes + size, &character) : 1;

        if (used == 1 && bytes[span]) {
            break;
        }
        span += (size_t)used;
    }
    return span;
}

static bool is_surrogate(int character, int half)
{
    return (character & ~SURROGATE_MASK) == half;
}

/* The length of the valid sequence at `at`, or 0. NUL and surrogates are not passed as they are. */
static size_t plain_sequence(const char *at, const char *end)
{
    unsigned char lead = (unsigned char)*at;
    int character;

    if (lead >= 0xC2 && lead < 0xE0) {
        return end - at > 1 && utf_is_continuation(at[1]) ? 2 : 0;
    }

    int used = utf_decode(at, end, &character);

    return used > 2 && !is_surrogate(character, HIGH_SURROGATE) ? (size_t)used : 0;
}

size_t encoding_plain_span(const Encoding *encoding, const char *bytes, size_t size, size_t *count)
{
    size_t span = encoding->unlike_ascii ? 0 : ascii_span(bytes, size);
    size_t characters = span;

    for (; span < size && encoding->kind == ENCODING_UTF8; characters++) {
        size_t used = (signed char)bytes[span] > 0 ? 1 : plain_sequence(bytes + span, bytes + size);

        if (used == 0) {
            break;
        }
        span += used;
    }
    *count = characters;
    return span;
}

static int join_surrogates(int high, int low)
{
    return FIRST_SUPPLEMENTARY + ((high & SURROGATE_MASK) << 10) + (low & SURROGATE_MASK);
}

static bool is_cut_short(const unsigned char *bytes, size_t size)
{
    size_t needed = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : bytes[0] >= 0xC0 ? 2 : 1;

    for (size_t i = 1; i < size && i < needed; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return false;
        }
    }
    return size < needed;
}

static int utf16_unit(const Encoding *encoding, const unsigned char *bytes)
{
    return encoding->big_endian ? bytes[0] << 8 | bytes[1] : bytes[1] << 8 | bytes[0];
}

static size_t decode_utf16(const Encoding *encoding, const unsigned char *bytes, size_t size,
                           bool final, int *character)
{
    if (size < 2) {
        *character = NO_CHARACTER;
        return final ? size : 0;
    }
    *character = utf16_unit(encoding, bytes);
    if (!is_surrogate(*character, HIGH_SURROGATE)) {
        return 2;
    }
    if (size < 4) {
        return final ? 2 : 0;
    }
    if (!is_surrogate(utf16_unit(encoding, bytes + 2), LOW_SURROGATE)) {
        return 2;
    }
    *character = join_surrogates(*character, utf16_unit(encoding, bytes + 2));
    return 4;
}

static bool open_iconv(Converter *converter, const char *to, const char *from)
{
    if (!converter->iconv) {
        iconv_t opened = iconv_open(to, from);

        converter->iconv = opened == (iconv_t)-1 ? NULL : opened;
    }
    return converter->iconv != NULL;
}

/* Offers iconv one more byte at a time, so that it never takes more than one character. */
static size_t decode_iconv(Converter *converter, const char *bytes, size_t size, bool final,
                           int *character)
{
    bool opened = open_iconv(converter, NATIVE_UTF32, converter->encoding->iconv_name);

    for (size_t offered = 1; opened && offered <= size && offered <= LONGEST_SEQUENCE; offered++) {
        int decoded[2] = {NO_CHARACTER};
        char *in = (char *)bytes;
        char *out = (char *)decoded;
        size_t in_left = offered;
        size_t out_left = sizeof decoded;
        bool failed = iconv(converter->iconv, &in, &in_left, &out, &out_left) == (size_t)-1;

        if (in_left < offered) {
            /* Some code pages hold a letter back in case an accent follows. */
            if (converter->encoding->kind == ENCODING_SINGLE_BYTE) {
                iconv(converter->iconv, NULL, NULL, &out, &out_left);
            }
            *character = decoded[0];
            return offered - in_left;
        }
        if (failed && errno != EINVAL) {
            break;
        }
        if (offered == size && !final) {
            return 0;
        }
    }
    *character = (unsigned char)bytes[0];
    return 1;
}

size_t converter_decode(Converter *converter, const char *bytes, size_t size, bool final,
                        int *character)
{
    const Encoding *encoding = converter->encoding;

    *character = (unsigned char)bytes[0];
    if (*character < 0x80 && !encoding->unlike_ascii) {
        return 1;
    }
    switch (encoding->kind) {
    case ENCODING_UTF8:
    case ENCODING_IDENTITY:
        if (!final && is_cut_short((const unsigned char *)bytes, size)) {
            return 0;
        }
        return (size_t)utf_decode(bytes, bytes + size, character);
    case ENCODING_UTF16:
        return decode_utf16(encoding, (const unsigned char *)bytes, size, final, character);
    case ENCODING_SINGLE_BYTE:
    case ENCODING_MULTIBYTE:
        return decode_iconv(converter, bytes, size, final, character);
    default:
        return 1;
    }
}

static void encode_utf16(const Encoding *encoding, int character, Queue *out)
{
    int units[2] = {character};
    int count = 1;

    if (character >= FIRST_SUPPLEMENTARY) {
        units[0] = HIGH_SURROGATE + ((character - FIRST_SUPPLEMENTARY) >> 10);
        units[count++] = LOW_SURROGATE + (character & SURROGATE_MASK);
    }
    for (int i = 0; i < count; i++) {
        queue_add_byte(out, encoding->big_endian ? units[i] >> 8 : units[i]);
        queue_add_byte(out, encoding->big_endian ? units[i] : units[i] >> 8);
    }
}

/* A NULL `character` returns to the initial character set. */
static bool encode_iconv(Converter *converter, int *character, Queue *out)
{
    char sequence[LONGEST_SEQUENCE];
    char *in = (char *)character;
    char *end = sequence;
    size_t in_left = sizeof *character;
    size_t out_left = sizeof sequence;

    if (!open_iconv(converter, converter->encoding->iconv_name, NATIVE_UTF32) ||
        iconv(converter->iconv, &in, &in_left, &end, &out_left) == (size_t)-1) {
        return false;
    }
    queue_add(out, sequence, (size_t)(end - sequence));
    return true;
}

/* A byte that the code page leaves undefined decodes to its own number, and must come back. */
static bool is_undefined_byte(const Encoding *encoding, int character)
{
    Converter decoder = {.encoding = encoding};
    int decoded = NO_CHARACTER;

    if (character >= 0x80 && character < 0xA0 && encoding->kind == ENCODING_SINGLE_BYTE) {
        converter_decode(&decoder, &(char){(char)character}, 1, true, &decoded);
        converter_finish(&decoder, NULL);
    }
    return decoded == character;
}

static void encode_character(Converter *converter, int character, Queue *out)
{
    const Encoding *encoding = converter->encoding;

    if (encoding->kind == ENCODING_UTF16) {
        encode_utf16(encoding, character, out);
    } else if (encoding->kind == ENCODING_UTF8 && character != 0) {
        queue_add_character(out, character);
    } else if (encoding->iconv_name) {
        if (encode_iconv(converter, &character, out)) {
            return;
        }
        if (is_undefined_byte(encoding, character)) {
            queue_add_byte(out, character);
        } else {
            encode_iconv(converter, &(int){'?'}, out);
        }
    } else {
        int limit = encoding->kind == ENCODING_ASCII ? 0x80 : 0x100;

        queue_add_byte(out, character < limit || encoding == &encoding_binary ? character : '?');
    }
}

/* Scripts written for Tcl 8.6 spell a character beyond U+FFFF as two surrogates. */
static const char *next_character(const char *at, const char *end, bool joins, int *character)
{
    at += utf_decode(at, end, character);
    if (joins && is_surrogate(*character, HIGH_SURROGATE) && at < end) {
        int low;
        int used = utf_decode(at, end, &low);

        if (is_surrogate(low, LOW_SURROGATE)) {
            *character = join_surrogates(*character, low);
            at += used;
        }
    }
    return at;
}

void converter_encode(Converter *converter, const char *text, size_t size, Queue *out)
{
    const Encoding *encoding = converter->encoding;

    if (encoding->kind == ENCODING_IDENTITY || size == 0) {
        queue_add(out, text, size);
        return;
    }
    for (const char *end = text + size; text < end && !out->overflowed;) {
        size_t span = encoding_plain_span(encoding, text, (size_t)(end - text), &(size_t){0});
        int character;

        queue_add(out, text, span);
        text += span;
        if (text < end) {
            text = next_character(text, end, encoding != &encoding_binary, &character);
            encode_character(converter, character, out);
        }
    }
}

void converter_finish(Converter *converter, Queue *out)
{
    if (converter->iconv) {
        int error = errno;

        if (out) {
            encode_iconv(converter, NULL, out);
        }
        iconv_close(converter->iconv);
        converter->iconv = NULL;
        errno = error;
    }
}

void encoding_decode(const Encoding *encoding, const char *bytes, size_t size, Queue *out)
{
    Converter decoder = {.encoding = encoding};

    for (size_t at = 0; at < size && !out->overflowed;) {
        size_t span = encoding_plain_span(encoding, bytes + at, size - at, &(size_t){0});
        int character = NO_CHARACTER;

        queue_add(out, bytes + at, span);
        at += span;
        if (at < size) {
            at += converter_decode(&decoder, bytes + at, size - at, true, &character);
        }
        if (character != NO_CHARACTER) {
            queue_add_character(out, character);
        }
    }
    converter_finish(&decoder, NULL);
}

void encoding_encode(const Encoding *encoding, const char *text, size_t size, Queue *out)
{
    Converter encoder = {.encoding = encoding};

    converter_encode(&encoder, text, size, out);
    converter_finish(&encoder, out);
}
