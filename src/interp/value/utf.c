/* Reading, writing and stepping through UTF-8. Unlike standard UTF-8, it holds NUL as C0 80 and
 * lets a surrogate stand alone. */

#include "text.h"

enum { LAST_CHARACTER = 0x10FFFF, REPLACEMENT_CHARACTER = 0xFFFD };

/* How many bytes the sequence that starts with this one should have. */
static int sequence_length(char first)
{
    unsigned char byte = (unsigned char)first;

    return byte < 0xC0 || byte == 0xC1 || byte > 0xF4 ? 1 : byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
}

int utf_decode_sequence(const char *at, const char *end, int *character)
{
    static const int least[] = {0, 0, 0x80, 0x800, 0x10000};
    int length = sequence_length(*at);
    int decoded = *at & (0x7F >> length);

    *character = (unsigned char)*at;
    if (length == 1 || end - at < length) {
        return 1;
    }
    for (int i = 1; i < length; i++) {
        if (!utf_is_continuation(at[i])) {
            return 1;
        }
        decoded = decoded << 6 | (at[i] & 0x3F);
    }
    if ((decoded < least[length] && (decoded != 0 || length != 2)) || decoded > LAST_CHARACTER) {
        return 1;
    }
    *character = decoded;
    return length;
}

int utf_encode(int character, char out[UTF_LONGEST])
{
    int length;

    if (LIKELY(character > 0 && character < 0x80)) {
        out[0] = (char)character;
        return 1;
    }
    if (character < 0 || character > LAST_CHARACTER) {
        character = REPLACEMENT_CHARACTER;
    }
    length = character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (int i = length - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    out[0] = (char)(0xF00 >> length | character);
    return length;
}

int Tcl_UniCharToUtf(int character, char *out)
{
    return utf_encode(character, out);
}

int Tcl_UtfToUniChar(const char *text, Tcl_UniChar *character)
{
    /* Decoding stops at the zero byte, which continues no sequence. */
    return utf_decode(text, text + sequence_length(*text), character);
}

int Tcl_UtfCharComplete(const char *text, int length)
{
    return length > 0 && length >= sequence_length(*text);
}

static bool eight_are_ascii(const char *at)
{
    uint64_t word;

    memcpy(&word, at, sizeof word);
    return (word & 0x8080808080808080U) == 0;
}

int Tcl_NumUtfChars(const char *text, int length)
{
    const char *end = text + (length < 0 ? strlen(text) : (size_t)length);
    int count = 0;
    int character;

    while (text < end) {
        if (end - text >= 8 && eight_are_ascii(text)) {
            text += 8;
            count += 8;
        } else {
            text += utf_decode(text, end, &character);
            count++;
        }
    }
    return count;
}

const char *Tcl_UtfNext(const char *text)
{
    int character;

    return text + Tcl_UtfToUniChar(text, &character);
}

const char *Tcl_UtfPrev(const char *text, const char *start)
{
    const char *lead;
    int character;

    if (text <= start) {
        return start;
    }
    lead = text - 1;
    while (lead > start && text - lead < UTF_LONGEST && utf_is_continuation(*lead)) {
        lead--;
    }
    return lead + Tcl_UtfToUniChar(lead, &character) >= text ? lead : text - 1;
}

const char *Tcl_UtfAtIndex(const char *text, int index)
{
    for (; index > 0; index--) {
        text = Tcl_UtfNext(text);
    }
    return text;
}

Tcl_UniChar Tcl_UniCharAtIndex(const char *text, int index)
{
    int character;

    Tcl_UtfToUniChar(Tcl_UtfAtIndex(text, index), &character);
    return character;
}

const char *Tcl_UtfFindFirst(const char *text, int character)
{
    for (;;) {
        int found;
        int length = Tcl_UtfToUniChar(text, &found);

        if (found == character) {
            return text;
        }
        if (*text == '\0') {
            return NULL;
        }
        text += length;
    }
}

const char *Tcl_UtfFindLast(const char *text, int character)
{
    const char *last = NULL;

    while ((text = Tcl_UtfFindFirst(text, character))) {
        last = text;
        if (*text == '\0') {
            break;
        }
        text = Tcl_UtfNext(text);
    }
    return last;
}

int Tcl_UniCharLen(const Tcl_UniChar *characters)
{
    int length = 0;

    while (characters[length] != 0) {
        length++;
    }
    return length;
}

char *Tcl_UniCharToUtfDString(const Tcl_UniChar *characters, int length, Tcl_DString *out)
{
    int start = out->length;
    char bytes[UTF_LONGEST];

    if (length < 0) {
        length = Tcl_UniCharLen(characters);
    }
    for (int i = 0; i < length; i++) {
        Tcl_DStringAppend(out, bytes, utf_encode(characters[i], bytes));
    }
    return out->string + start;
}

Tcl_UniChar *Tcl_UtfToUniCharDString(const char *text, int length, Tcl_DString *out)
{
    const char *end = text + (length < 0 ? strlen(text) : (size_t)length);
    int start = out->length;
    Tcl_UniChar character;

    while (text < end) {
        text += utf_decode(text, end, &character);
        Tcl_DStringAppend(out, (const char *)&character, sizeof character);
    }
    /* A whole zero character follows, which the length does not count. */
    character = 0;
    Tcl_DStringAppend(out, (const char *)&character, sizeof character);
    Tcl_DStringSetLength(out, out->length - (int)sizeof character);
    return (Tcl_UniChar *)(out->string + start);
}
