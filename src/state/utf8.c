/* Converts between an engine's strings and standard UTF-8. */

#include "utf8.h"

#include <string.h>

#define HIGH_SURROGATES 0xD800u
#define LOW_SURROGATES 0xDC00u
#define SURROGATE_MASK 0x3FFu
#define FIRST_ASTRAL 0x10000u
#define NOT_A_CHARACTER UINT32_MAX

typedef struct {
    const unsigned char *at, *end;
} Cursor;

/* Returns the next character, which may be a surrogate, or NOT_A_CHARACTER. */
static uint32_t take_character(Cursor *cursor)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, FIRST_ASTRAL};
    uint32_t character = *cursor->at++;
    unsigned trailing = (character >= 0xC0) + (unsigned)(character >= 0xE0) + (character >= 0xF0);

    if (character < 0x80) {
        return character;
    }
    if (trailing == 0 || character > 0xF4 || (size_t)(cursor->end - cursor->at) < trailing) {
        return NOT_A_CHARACTER;
    }
    character &= 0x3Fu >> trailing;
    for (unsigned i = 0; i < trailing; i++) {
        if ((*cursor->at & 0xC0) != 0x80) {
            return NOT_A_CHARACTER;
        }
        character = character << 6 | (*cursor->at++ & 0x3Fu);
    }
    return character < smallest[trailing] || character > 0x10FFFF ? NOT_A_CHARACTER : character;
}

static bool is_surrogate(uint32_t character, uint32_t range)
{
    return (character & ~SURROGATE_MASK) == range;
}

static bool is_scalar(uint32_t character)
{
    return character != NOT_A_CHARACTER && !is_surrogate(character, HIGH_SURROGATES) &&
           !is_surrogate(character, LOW_SURROGATES);
}

/* Skips the bytes 01 to 7F, which are the same in every form. */
static void skip_plain(Cursor *cursor)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t word;

    for (; cursor->end - cursor->at >= 8; cursor->at += 8) {
        memcpy(&word, cursor->at, 8);
        if (((word | (word - ones)) & ones << 7) != 0) {
            break;
        }
    }
    while (cursor->at < cursor->end && *cursor->at != 0 && *cursor->at < 0x80) {
        cursor->at++;
    }
}

static size_t put_character(char *out, uint32_t character, size_t size)
{
    for (size_t i = size - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    out[0] = (char)(0xFF00u >> size | character);
    return size;
}

/* Takes one character. Returns -1 if it has no other form, 0 if that is the same, and otherwise
 * the size of the form that it wrote to `out`. */
typedef int Translator(Cursor *cursor, char *out);

static int engine_to_standard(Cursor *cursor, char *out)
{
    uint32_t character;
    uint32_t low;

    if (cursor->end - cursor->at >= 2 && cursor->at[0] == 0xC0 && cursor->at[1] == 0x80) {
        cursor->at += 2;
        out[0] = '\0';
        return 1;
    }
    character = take_character(cursor);
    if (is_scalar(character)) {
        return character == 0 || (character >= FIRST_ASTRAL && engine_uses_surrogates()) ? -1 : 0;
    }
    if (!engine_uses_surrogates() || !is_surrogate(character, HIGH_SURROGATES) ||
        cursor->at == cursor->end || !is_surrogate(low = take_character(cursor), LOW_SURROGATES)) {
        return -1;
    }
    character = FIRST_ASTRAL + ((character & SURROGATE_MASK) << 10 | (low & SURROGATE_MASK));
    return (int)put_character(out, character, 4);
}

static int standard_to_engine(Cursor *cursor, char *out)
{
    uint32_t character = take_character(cursor);

    if (!is_scalar(character)) {
        return -1;
    }
    if (character == 0) {
        return (int)put_character(out, 0, 2);
    }
    if (character < FIRST_ASTRAL || !engine_uses_surrogates()) {
        return 0;
    }
    character -= FIRST_ASTRAL;
    put_character(out, HIGH_SURROGATES | character >> 10, 3);
    put_character(out + 3, LOW_SURROGATES | (character & SURROGATE_MASK), 3);
    return 6;
}

static bool append(Tcl_DString *buffer, const char *bytes, size_t size)
{
    if (size >= (size_t)(TCL_SIZE_MAX - Tcl_DStringLength(buffer))) {
        return false;
    }
    Tcl_DStringAppend(buffer, bytes, (Tcl_Size)size);
    return true;
}

static inline const char *translate(const char *text, size_t *size, Tcl_DString *buffer,
                                    Translator *translator)
{
    Cursor cursor = {(const unsigned char *)text, (const unsigned char *)text + *size};
    const char *uncopied = text;

    for (skip_plain(&cursor); cursor.at < cursor.end; skip_plain(&cursor)) {
        const char *start = (const char *)cursor.at;
        char form[6];
        int form_size = translator(&cursor, form);

        if (form_size == 0) {
            continue;
        }
        if (uncopied == text) {
            Tcl_DStringSetLength(buffer, 0);
        }
        if (form_size < 0 || !append(buffer, uncopied, (size_t)(start - uncopied)) ||
            !append(buffer, form, (size_t)form_size)) {
            return NULL;
        }
        uncopied = (const char *)cursor.at;
    }
    if (uncopied == text) {
        return text;
    }
    if (!append(buffer, uncopied, (size_t)(text + *size - uncopied))) {
        return NULL;
    }
    *size = (size_t)Tcl_DStringLength(buffer);
    return Tcl_DStringValue(buffer);
}

const char *utf8_from_engine(const char *text, size_t *size, Tcl_DString *buffer)
{
    return translate(text, size, buffer, engine_to_standard);
}

const char *utf8_to_engine(const char *utf8, size_t *size, Tcl_DString *buffer)
{
    return *size >= TCL_SIZE_MAX ? NULL : translate(utf8, size, buffer, standard_to_engine);
}
