/* Reading characters: those of a value, whichever way it holds them, and those of a string. */

#ifndef CHARACTERS_H
#define CHARACTERS_H

#include "list.h"
#include "text.h"

/* Borrowed from a value, until it changes or changes its type. */
typedef struct Characters {
    /* Bytes, each one character, or else Tcl_UniChar. */
    const void *units;
    int length;
    bool wide;
} Characters;

/* Whether the string of each word exists or can be made: a small list or a large byte array can
 * stand for more text than a value may hold. Numbers and smaller byte arrays are left without. */
static inline bool words_fit(int count, Tcl_Obj *const words[])
{
    for (int i = 0; i < count; i++) {
        Tcl_Obj *word = words[i];

        if (UNLIKELY(!word->bytes && word->typePtr->freeIntRepProc) &&
            !(bytes_are_pure(word) && text_length(word) < STRING_LONGEST / 2) &&
            !value_try_string(word)) {
            return false;
        }
    }
    return true;
}

static inline Characters characters_of(Tcl_Obj *text)
{
    int length = 0;

    if (bytes_are_pure(text)) {
        const unsigned char *bytes = Tcl_GetByteArrayFromObj(text, &length);

        return (Characters){bytes, length, false};
    }
    const char *string = value_string(text);

    length = text_length(text);
    if (length == text->length) {
        return (Characters){string, length, false};
    }
    return (Characters){Tcl_GetUnicode(text), length, true};
}

static inline int characters_at(const Characters *characters, int index)
{
    return characters->wide ? ((const Tcl_UniChar *)characters->units)[index]
                            : ((const unsigned char *)characters->units)[index];
}

/* Those from `first` on. */
static inline Characters characters_from(Characters characters, int first)
{
    size_t skipped = (size_t)first * (characters.wide ? sizeof(Tcl_UniChar) : 1);

    return (Characters){(const char *)characters.units + skipped, characters.length - first,
                        characters.wide};
}

/* Reads the character at `*at`, which is before `end`, and moves past it. */
static inline int utf_take(const char **at, const char *end)
{
    int character = (unsigned char)**at;

    *at += LIKELY(character < 0x80) ? 1 : utf_decode(*at, end, &character);
    return character;
}

static inline int character_fold(int character)
{
    if (LIKELY(character < 0x80)) {
        return character >= 'A' && character <= 'Z' ? character + ('a' - 'A') : character;
    }
    return Tcl_UniCharToLower(character);
}

static inline bool ascii_is_digit(int character)
{
    return character >= '0' && character <= '9';
}

static inline bool ascii_is_letter(int character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

/* What a hexadecimal digit is worth, or -1. */
static inline int ascii_hex_value(int character)
{
    int lower = character | 0x20;

    if (ascii_is_digit(character)) {
        return character - '0';
    }
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

/* These two have the type of Tcl_UniCharIsAlpha, to stand in tables beside it. */
static inline int character_is_ascii(int character)
{
    return character < 0x80;
}

static inline int character_is_hex_digit(int character)
{
    return ascii_hex_value(character) >= 0;
}

/* Where the text goes on after any white space. */
static inline const char *utf_skip_space(const char *at, const char *end)
{
    for (const char *next = at; next < end && Tcl_UniCharIsSpace(utf_take(&next, end));) {
        at = next;
    }
    return at;
}

/* Reads the decimal digits at `*at` and moves past them. It stops growing above INT32_MAX. */
static inline int64_t ascii_take_count(const char **at)
{
    int64_t count = 0;

    for (; ascii_is_digit(**at); ++*at) {
        count = count > INT32_MAX ? count : count * 10 + (**at - '0');
    }
    return count;
}

/* For a subcommand whose arguments are a string and an index into it. */
static inline int string_read_position(Tcl_Interp *interp, int objc, Tcl_Obj *const objv[],
                                       int *length, int *index)
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    *length = text_length(objv[1]);
    return index_from_value(interp, objv[2], *length - 1, index);
}

#endif
