/* The classes and the cases of characters. */

#include "text.h"

#include <utf8proc.h>

#define CATEGORY(name) (1U << UTF8PROC_CATEGORY_##name)
#define LETTERS (CATEGORY(LU) | CATEGORY(LL) | CATEGORY(LT) | CATEGORY(LM) | CATEGORY(LO))
#define MARKS (CATEGORY(MN) | CATEGORY(MC) | CATEGORY(ME))
#define NUMBERS (CATEGORY(ND) | CATEGORY(NL) | CATEGORY(NO))
#define PUNCTUATION                                                                            \
    (CATEGORY(PC) | CATEGORY(PD) | CATEGORY(PS) | CATEGORY(PE) | CATEGORY(PI) | CATEGORY(PF) | \
     CATEGORY(PO))
#define SYMBOLS (CATEGORY(SM) | CATEGORY(SC) | CATEGORY(SK) | CATEGORY(SO))
#define SEPARATORS (CATEGORY(ZS) | CATEGORY(ZL) | CATEGORY(ZP))
#define VISIBLE (LETTERS | MARKS | NUMBERS | PUNCTUATION | SYMBOLS)

enum { SHARP_S = 0xDF };

static bool is_among(int character, unsigned categories)
{
    /* Most text is letters, digits and spaces of ASCII, which are not worth a look-up. */
    unsigned category = character >= 'a' && character <= 'z'   ? CATEGORY(LL)
                        : character >= '0' && character <= '9' ? CATEGORY(ND)
                        : character >= 'A' && character <= 'Z' ? CATEGORY(LU)
                        : character == ' '                     ? CATEGORY(ZS)
                                                               : 1U << utf8proc_category(character);

    return categories & category;
}

int Tcl_UniCharIsAlnum(int character)
{
    return is_among(character, LETTERS | CATEGORY(ND));
}

int Tcl_UniCharIsAlpha(int character)
{
    return is_among(character, LETTERS);
}

int Tcl_UniCharIsControl(int character)
{
    return is_among(character, CATEGORY(CC) | CATEGORY(CF) | CATEGORY(CO));
}

int Tcl_UniCharIsDigit(int character)
{
    return is_among(character, CATEGORY(ND));
}

int Tcl_UniCharIsGraph(int character)
{
    return is_among(character, VISIBLE);
}

int Tcl_UniCharIsLower(int character)
{
    return is_among(character, CATEGORY(LL));
}

int Tcl_UniCharIsPrint(int character)
{
    return is_among(character, VISIBLE | SEPARATORS);
}

int Tcl_UniCharIsPunct(int character)
{
    return is_among(character, PUNCTUATION);
}

int Tcl_UniCharIsSpace(int character)
{
    if (character >= 0 && character < 0x80) {
        return ascii_is_space((char)character);
    }
    /* Tcl adds the next-line control and four characters of no width to the separators. */
    return character == 0x85 || character == 0x180E || character == 0x200B || character == 0x2060 ||
           character == 0xFEFF || is_among(character, SEPARATORS);
}

int Tcl_UniCharIsUpper(int character)
{
    return is_among(character, CATEGORY(LU));
}

int Tcl_UniCharIsWordChar(int character)
{
    return is_among(character, LETTERS | CATEGORY(ND) | CATEGORY(PC));
}

Tcl_UniChar Tcl_UniCharToLower(int character)
{
    if (character < 0x80) {
        return character >= 'A' && character <= 'Z' ? character + ('a' - 'A') : character;
    }
    return utf8proc_tolower(character);
}

/* utf8proc gives the sharp s a capital, which Unicode's simple mapping does not. */
Tcl_UniChar Tcl_UniCharToUpper(int character)
{
    if (character < 0x80) {
        return character >= 'a' && character <= 'z' ? character - ('a' - 'A') : character;
    }
    return character == SHARP_S ? character : utf8proc_toupper(character);
}

Tcl_UniChar Tcl_UniCharToTitle(int character)
{
    return character == SHARP_S ? character : utf8proc_totitle(character);
}

static inline int change_case(char *text, Tcl_UniChar (*first)(int), Tcl_UniChar (*rest)(int))
{
    char *out = text;

    for (const char *at = text; *at != '\0';) {
        if ((unsigned char)*at < 0x80) {
            *out++ = (char)(at == text ? first : rest)(*at);
            at++;
            continue;
        }
        char changed[UTF_LONGEST];
        int character;
        int old_length = Tcl_UtfToUniChar(at, &character);
        int length = utf_encode((at == text ? first : rest)(character), changed);

        if (length > old_length) {
            length = old_length;
            memcpy(changed, at, (size_t)length);
        }
        memcpy(out, changed, (size_t)length);
        out += length;
        at += old_length;
    }
    *out = '\0';
    return (int)(out - text);
}

int Tcl_UtfToUpper(char *text)
{
    return change_case(text, Tcl_UniCharToUpper, Tcl_UniCharToUpper);
}

int Tcl_UtfToLower(char *text)
{
    return change_case(text, Tcl_UniCharToLower, Tcl_UniCharToLower);
}

/* Georgian has capitals but no title case, so Tcl leaves them as they are inside a word. */
static Tcl_UniChar lower_inside_title(int character)
{
    return character >= 0x1C90 && character <= 0x1CBF ? character : Tcl_UniCharToLower(character);
}

int Tcl_UtfToTitle(char *text)
{
    return change_case(text, Tcl_UniCharToTitle, lower_inside_title);
}
