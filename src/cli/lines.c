/* Printing the lines in which two texts differ. */

#include "lines.h"

#include "screen.h"

enum { FURTHEST_MATCH = 200, MOST_PRINTED = 200, LEAD_IN = 20 };

/* Unlike slice_next_line, it keeps the newline, so that a missing last one is a difference. */
static Slice take_line(Slice *rest)
{
    Slice whole = *rest, line;

    slice_next_line(rest, &line);
    return (Slice){whole.text, whole.size - rest->size};
}

static size_t gather(Slice text, Slice lines[FURTHEST_MATCH])
{
    size_t count = 0;

    while (count < FURTHEST_MATCH && text.size > 0) {
        lines[count++] = take_line(&text);
    }
    return count;
}

/* Counts the lines on each side before the nearest pair that agrees again. */
static void measure_change(Slice before, Slice after, size_t *removed, size_t *added)
{
    Slice old[FURTHEST_MATCH], new[FURTHEST_MATCH];
    size_t old_count = gather(before, old), new_count = gather(after, new);

    *removed = old_count;
    *added = new_count;
    for (size_t i = 0; i < old_count; i++) {
        for (size_t j = 0; j < new_count && i + j < *removed + *added; j++) {
            if (slice_equal(old[i], new[j])) {
                *removed = i;
                *added = j;
            }
        }
    }
}

/* How much to skip of two lines that agree for longer than the screen could show. */
static size_t dull_beginning(Slice before, Slice after)
{
    size_t same = 0;

    while (same < before.size && same < after.size && before.text[same] == after.text[same]) {
        same++;
    }
    if (same < (size_t)screen_width() - LEAD_IN) {
        return 0;
    }
    same -= LEAD_IN;
    while (same > 0 && (before.text[same] & 0xC0) == 0x80) {
        same--;
    }
    return same;
}

/* How the lines of one change are printed. */
typedef struct {
    size_t skipped; /* bytes at the beginning */
    bool quoted;    /* with its newline, since the two differ only in the blanks at their ends */
} Manner;

static void print_lines(Slice *text, size_t count, Manner manner, const char *sign)
{
    Style style = sign[0] == '-' ? STYLE_BAD : STYLE_GOOD;
    const char *quote = manner.quoted ? "\"" : "";

    for (; count > 0; count--) {
        Slice line = slice_after(take_line(text), manner.skipped);

        line.size -= !manner.quoted && line.size > 0 && line.text[line.size - 1] == '\n';
        screen_say(style, "    %s ", sign);
        if (manner.skipped > 0) {
            screen_say(STYLE_FAINT, "(after %s) ", phrase_count(manner.skipped, "byte").text);
        }
        screen_say(STYLE_FAINT, "%s", quote);
        screen_text(style, line, screen_room() - manner.quoted);
        screen_say(STYLE_FAINT, "%s", quote);
        screen_end_line();
    }
}

void lines_print_changes(Slice before, Slice after)
{
    size_t printed = 0;

    while ((before.size > 0 || after.size > 0) && printed < MOST_PRINTED) {
        Slice old_rest = before, new_rest = after;
        Slice old = take_line(&old_rest), new = take_line(&new_rest);
        Manner manner = {0};
        size_t removed, added;

        if (slice_equal(old, new)) {
            before = old_rest;
            after = new_rest;
            continue;
        }
        measure_change(before, after, &removed, &added);
        if (removed == 1 && added == 1) {
            manner =
                (Manner){dull_beginning(old, new), slice_equal(slice_trim(old), slice_trim(new))};
        }
        print_lines(&before, removed, manner, "-");
        print_lines(&after, added, manner, "+");
        printed += removed + added;
    }
    if (!slice_equal(before, after)) {
        screen_say(STYLE_FAINT, "    ... and more");
        screen_end_line();
    }
}
