/* Backslash sequences, as scripts and lists have them. */

#include "text.h"

/* Reads up to `most` digits, and stops before one that would take the number past `largest`. */
static const char *read_digits(const char *at, const char *end, int base, int most, int largest,
                               int *number)
{
    for (*number = 0; at < end && most > 0; at++, most--) {
        int digit = number_digit_value(*at);

        if (digit >= base || *number * base + digit > largest) {
            break;
        }
        *number = *number * base + digit;
    }
    return at;
}

/* `at` is at the letter, which stands for itself if no digit follows. */
static const char *read_hexadecimal(const char *at, const char *end, int most, int *character)
{
    const char *stop = read_digits(at + 1, end, 16, most, 0x10FFFF, character);

    if (stop == at + 1) {
        *character = (unsigned char)*at;
    }
    return stop;
}

/* Two sequences that spell a surrogate pair are one character. */
static const char *read_utf16(const char *at, const char *end, int *character)
{
    const char *stop = read_hexadecimal(at, end, 4, character);
    int low;

    if ((*character & 0xFC00) != 0xD800 || end - stop < 6 || stop[0] != '\\' || stop[1] != 'u') {
        return stop;
    }
    read_hexadecimal(stop + 1, end, 4, &low);
    if ((low & 0xFC00) != 0xDC00) {
        return stop;
    }
    *character = 0x10000 + ((*character & 0x3FF) << 10 | (low & 0x3FF));
    return stop + 6;
}

/* `at` is just after the backslash. Returns the end of the sequence. */
static const char *read_sequence(const char *at, const char *end, int *character)
{
    static const char controls[] = {['a'] = '\a', ['b'] = '\b', ['f'] = '\f', ['n'] = '\n',
                                    ['r'] = '\r', ['t'] = '\t', ['v'] = '\v'};
    unsigned char letter = at < end ? (unsigned char)*at : 0;

    switch (letter) {
    case '\0':
        *character = '\\';
        return at;
    case '\n':
        *character = ' ';
        do {
            at++;
        } while (at < end && (*at == ' ' || *at == '\t'));
        return at;
    case 'x':
        return read_hexadecimal(at, end, 2, character);
    case 'u':
        return read_utf16(at, end, character);
    case 'U':
        return read_hexadecimal(at, end, 8, character);
    default:
        break;
    }
    if (letter >= '0' && letter <= '7') {
        return read_digits(at, end, 8, 3, 0xFF, character);
    }
    if (letter < sizeof controls && controls[letter]) {
        *character = (unsigned char)controls[letter];
        return at + 1;
    }
    return at + utf_decode(at, end, character);
}

int utf_backslash(const char *at, const char *end, int *consumed, char out[UTF_LONGEST])
{
    int character;

    *consumed = (int)(read_sequence(at + 1, end, &character) - at);
    return utf_encode(character, out);
}

int Tcl_UtfBackslash(const char *text, int *consumed, char *out)
{
    /* Only a backslash and a newline start a sequence that is longer than a surrogate pair. */
    size_t reach = text[1] == '\n' ? 2 + strspn(text + 2, " \t") : strnlen(text, 12);
    char ignored_bytes[UTF_LONGEST];
    int ignored_count;

    return utf_backslash(text, text + reach, consumed ? consumed : &ignored_count,
                         out ? out : ignored_bytes);
}
