/* Printing the source line that a frame had reached, among its neighbours. */

#include "excerpt.h"

#include <string.h>

#include "screen.h"

enum { TAB_STOP = 8, DEEPEST_INDENT = 40 };

typedef struct {
    Slice lines;
    int64_t first; /* the number of the first */
} Excerpt;

static int indentation_of(Slice line)
{
    int columns = 0;

    for (size_t i = 0; i < line.size && columns < DEEPEST_INDENT; i++) {
        if (line.text[i] != ' ' && line.text[i] != '\t') {
            break;
        }
        columns += line.text[i] == '\t' ? TAB_STOP - columns % TAB_STOP : 1;
    }
    return columns;
}

static int common_indentation(Slice lines)
{
    int least = INT_MAX;
    Slice line;

    while (slice_next_line(&lines, &line)) {
        if (slice_trim(line).size > 0 && indentation_of(line) < least) {
            least = indentation_of(line);
        }
    }
    return least;
}

static void print_code(Style style, Slice code)
{
    const char *tab;

    while ((tab = memchr(code.text, '\t', code.size)) != NULL &&
           screen_column() < screen_width() / 2) {
        screen_text(style, (Slice){code.text, (size_t)(tab - code.text)}, screen_room());
        screen_say(STYLE_PLAIN, " ");
        code = slice_after(code, (size_t)(tab - code.text) + 1);
    }
    screen_text(style, code, screen_room());
}

static void print_lines(Excerpt excerpt, int reached)
{
    int margin = common_indentation(excerpt.lines);
    Slice code = slice_trim(excerpt.lines);
    bool alone = memchr(code.text, '\n', code.size) == NULL;
    Slice line;

    for (int64_t number = excerpt.first; slice_next_line(&excerpt.lines, &line); number++) {
        bool here = number == reached;

        if (slice_trim(line).size == 0) {
            continue;
        }
        screen_say(STYLE_BAD, here && !alone ? " >" : "  ");
        screen_say(STYLE_FAINT, "%4.0lld | ", (long long)number);
        screen_pad_to(screen_column() + indentation_of(line) - margin);
        print_code(!here ? STYLE_FAINT : alone ? STYLE_PLAIN : STYLE_STRONG, slice_trim(line));
        screen_end_line();
    }
}

/* The body of the frame's procedure, with lines numbered as the frame's is. */
static Excerpt find_body(TclSnap_State state, const TclSnap_Frame *frame)
{
    const TclSnap_Proc *procedure =
        frame->procedure != NULL ? TclSnap_FindProc(state, Tcl_GetString(frame->procedure)) : NULL;
    int first = 1;

    if (procedure == NULL || !slice_equal(slice_of(procedure->file), slice_of(frame->file)) ||
        (procedure->line != NULL && Tcl_GetIntFromObj(NULL, procedure->line, &first) != TCL_OK)) {
        return (Excerpt){slice_of(NULL), 0};
    }
    return (Excerpt){slice_of(procedure->body), first};
}

/* Narrows a body to the lines wanted. False if the frame's line is not where it should be, as
 * after a backslash that joined two lines, or when the procedure has been redefined. */
static bool narrow(Excerpt *body, const TclSnap_Frame *frame, int context, bool rest)
{
    Slice after, line;

    while (body->first < (int64_t)frame->line - context && slice_next_line(&body->lines, &line)) {
        body->first++;
    }
    after = body->lines;
    for (int64_t number = body->first; slice_next_line(&after, &line); number++) {
        if (number == frame->line) {
            body->lines.size =
                rest ? body->lines.size : (size_t)(line.text - body->lines.text) + line.size;
            return frame->source == NULL ||
                   slice_equal(slice_trim(line), slice_trim(slice_of(frame->source)));
        }
    }
    return false;
}

void excerpt_print(TclSnap_State state, const TclSnap_Frame *frame, int context, bool rest)
{
    Excerpt excerpt = find_body(state, frame);

    if (!narrow(&excerpt, frame, context, rest)) {
        excerpt = (Excerpt){slice_of(frame->source), frame->line};
    }
    print_lines(excerpt, frame->line);
}
