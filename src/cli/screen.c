/* Printing for people: colour, width, and control characters shown as text. */

#include "screen.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <utf8proc.h>

enum { DEFAULT_WIDTH = 100, LEAST_WIDTH = 40, MOST_WIDTH = 1000, LEAST_ROOM = 16 };

static const char *const style_codes[] = {
    [STYLE_STRONG] = "1", [STYLE_FAINT] = "2",  [STYLE_BAD] = "31",       [STYLE_GOOD] = "32",
    [STYLE_NAME] = "36",  [STYLE_PLACE] = "35", [STYLE_NOTABLE] = "1;33",
};

/* The command prints from one thread only. */
static struct {
    bool colour;
    int width, column;
    int failure; /* the errno of the first flush that failed */
} screen;

static long find_width(void)
{
    const char *columns = getenv("COLUMNS");
    long asked = columns != NULL ? strtol(columns, NULL, 10) : 0;
    struct winsize window;

    if (asked > 0) {
        return asked;
    }
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0) {
        return window.ws_col;
    }
    return DEFAULT_WIDTH;
}

void screen_open(void)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    long width = find_width();

    screen.colour = isatty(STDOUT_FILENO) && (refusal == NULL || refusal[0] == '\0') &&
                    (terminal == NULL || strcmp(terminal, "dumb") != 0);
    screen.width = (int)(width < LEAST_WIDTH  ? LEAST_WIDTH
                         : width > MOST_WIDTH ? MOST_WIDTH
                                              : width);
    /* A message goes out in one write, so that those of several processes do not mix. */
    setvbuf(stderr, NULL, _IOLBF, 0);
}

int screen_flush(void)
{
    if ((fflush(stdout) != 0 || ferror(stdout)) && screen.failure == 0) {
        screen.failure = errno != 0 ? errno : EIO;
    }
    return screen.failure;
}

static void switch_style(Style style, bool on)
{
    if (screen.colour && style != STYLE_PLAIN) {
        printf("\033[%sm", on ? style_codes[style] : "0");
    }
}

/* One character, as it is printed. */
typedef struct {
    char text[12];
    int width;
} Glyph;

/* Whatever could move the cursor, reorder the line or pass unseen. */
static bool needs_escape(int character)
{
    utf8proc_category_t category = utf8proc_category(character);
    bool joiner = character == 0x200C || character == 0x200D;

    return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_ZL ||
           category == UTF8PROC_CATEGORY_ZP || (category == UTF8PROC_CATEGORY_CF && !joiner);
}

static Glyph glyph_of(int character)
{
    Glyph glyph = {{0}, 2};

    if (character == '\n' || character == '\t' || character == '\r') {
        strcpy(glyph.text, character == '\n' ? "\\n" : character == '\t' ? "\\t" : "\\r");
    } else if (character >= 0 && !needs_escape(character)) {
        utf8proc_encode_char(character, (utf8proc_uint8_t *)glyph.text);
        glyph.width = utf8proc_charwidth(character);
    } else {
        const char *format = character < 0x100     ? "\\x%02x"
                             : character < 0x10000 ? "\\u%04x"
                                                   : "\\U%08x";

        glyph.width = snprintf(glyph.text, sizeof glyph.text, format, (unsigned)abs(character));
    }
    return glyph;
}

int screen_measure(Slice text, int limit)
{
    int64_t width = 0;

    while (text.size > 0 && width <= limit) {
        width += glyph_of(slice_next_character(&text)).width;
    }
    return width > INT_MAX ? INT_MAX : (int)width;
}

void screen_text(Style style, Slice text, int columns)
{
    bool cut = screen_measure(text, columns) > columns;
    int left = cut ? columns - 3 : columns;

    switch_style(style, true);
    while (text.size > 0) {
        Glyph glyph = glyph_of(slice_next_character(&text));

        if (glyph.width > left) {
            break;
        }
        fputs(glyph.text, stdout);
        left -= glyph.width;
        screen.column += screen.column < MOST_WIDTH ? glyph.width : 0;
    }
    switch_style(style, false);
    if (cut) {
        screen_say(STYLE_FAINT, "...");
    }
}

void screen_block(FILE *out, Slice text)
{
    while (text.size > 0) {
        int character = slice_next_character(&text);

        if (character == '\n' || character == '\t' || (character >= ' ' && character <= '~')) {
            putc(character, out);
        } else {
            fputs(glyph_of(character).text, out);
        }
    }
}

void screen_say(Style style, const char *format, ...)
{
    va_list arguments;

    switch_style(style, true);
    va_start(arguments, format);
    screen.column += vprintf(format, arguments);
    va_end(arguments);
    switch_style(style, false);
}

void screen_pad_to(int column)
{
    if (column > screen.column) {
        screen_say(STYLE_PLAIN, "%*s", column - screen.column, "");
    }
}

void screen_end_line(void)
{
    putchar('\n');
    screen.column = 0;
}

int screen_column(void)
{
    return screen.column;
}

int screen_width(void)
{
    return screen.width;
}

int screen_room(void)
{
    return screen.width - screen.column > LEAST_ROOM ? screen.width - screen.column : LEAST_ROOM;
}
