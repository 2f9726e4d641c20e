/* Printing the stack of a state: each frame's call and place, with recursion folded. */

#include "frames.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bindings.h"
#include "excerpt.h"
#include "preview.h"

enum {
    MOST_WORDS = 32,
    SHORT_STACK = 5,
    LONGEST_CYCLE = 8,
    FEWEST_FOLDED = 3,
    INNER_FRAMES = 12, /* of a stack that is long even when folded, these and */
    OUTER_FRAMES = 4   /* these are shown */
};

size_t frames_count(TclSnap_State state)
{
    return state_body(state)->frame_count;
}

bool frames_choose(TclSnap_State state, int64_t number, size_t *index)
{
    size_t count = frames_count(state);

    if (number >= 0 && count == 0) {
        cli_complain("there is no frame #%" PRId64 ": the snapshot holds no stack", number);
    } else if (number >= (int64_t)count) {
        cli_complain("there is no frame #%" PRId64 ": the innermost is #%zu", number, count - 1);
    } else {
        *index = number < 0 ? 0 : count - 1 - (size_t)number;
    }
    return number < (int64_t)count;
}

size_t frames_number(TclSnap_State state, size_t index)
{
    return index < frames_count(state) ? frames_count(state) - 1 - index : 0;
}

/* Relative to the current directory, if it is below that. */
static Slice short_path(Tcl_Obj *file)
{
    Slice path = slice_of(file);
    char *here = getcwd(NULL, 0);
    size_t size = here != NULL ? strlen(here) : 0;

    if (size > 0 && strncmp(path.text, here, size) == 0 && path.text[size] == '/') {
        path = slice_after(path, size + 1);
    }
    free(here);
    return path;
}

/* A file that was just named is not spelled out again. */
static Slice name_file(const TclSnap_Frame *frame, const TclSnap_Frame *above)
{
    const char *slash = strrchr(slice_of(frame->file).text, '/');

    if (above != NULL && slash != NULL &&
        slice_equal(slice_of(above->file), slice_of(frame->file))) {
        return slice_of_string(slash + 1);
    }
    return short_path(frame->file);
}

/* The most columns that a word can have if all are to fit: short ones leave more to the long. */
static int share_room(Tcl_Obj *const *words, int count, int room)
{
    enum { LEAST_SHARE = 12 };
    int widths[MOST_WORDS];

    for (int i = 0; i < count; i++) {
        widths[i] = preview_measure_word(words[i], room);
    }
    for (int share = room; share > LEAST_SHARE; share--) {
        int needed = 0;

        for (int i = 0; i < count; i++) {
            needed += 1 + (widths[i] < share ? widths[i] : share);
        }
        if (needed <= room) {
            return share;
        }
    }
    return LEAST_SHARE;
}

static void print_arguments(Tcl_Obj *const *words, Tcl_Size count, int end_column)
{
    int shown = count < MOST_WORDS ? (int)count : MOST_WORDS;
    int share = share_room(words, shown, end_column - screen_column());

    for (int i = 0; i < count; i++) {
        int width = preview_measure_word(words[i], share);

        screen_say(STYLE_PLAIN, " ");
        if (i == shown || screen_column() + (width < share ? width : share) > end_column) {
            screen_say(STYLE_FAINT, "...");
            return;
        }
        preview_print_word(STYLE_PLAIN, words[i], share);
    }
}

static void print_call(const TclSnap_Frame *frame, int end_column)
{
    Tcl_Obj **words;
    Tcl_Size count = 0;

    Tcl_ListObjGetElements(NULL, frame->command, &count, &words);
    if (count == 0) {
        screen_say(STYLE_STRONG, frame->level == 0 ? "global level" : "(no command)");
        return;
    }
    preview_print_word(STYLE_STRONG, words[0], end_column - screen_column());
    print_arguments(words + 1, count - 1, end_column);
}

static void print_heading(TclSnap_State state, size_t index, const TclSnap_Frame *above)
{
    enum { BESIDES_FILE = sizeof " ...  at :99999" - 1 };
    const TclSnap_Frame *frame = TclSnap_FrameAt(state, index);
    Slice file = name_file(frame, above);
    int end_column = screen_width() - screen_measure(file, PATH_MAX) - BESIDES_FILE;
    /* Rather than squeeze the call, a long path may go on a line of its own. */
    bool shares_line = end_column >= screen_width() * 3 / 5 || file.size == 0;

    screen_say(STYLE_FAINT, "#%zu ", frames_number(state, index));
    print_call(frame, shares_line ? end_column : screen_width() - 4);
    if (file.size > 0 || frame->line > 0) {
        if (screen_column() > end_column + 4) {
            screen_end_line();
            screen_say(STYLE_PLAIN, " ");
        }
        screen_say(STYLE_FAINT, "  at ");
        screen_text(STYLE_PLACE, file, PATH_MAX);
    }
    if (frame->line > 0) {
        screen_say(STYLE_PLACE, file.size > 0 ? ":%d" : "line %d", frame->line);
    }
    screen_end_line();
}

void frames_print_one(TclSnap_State state, size_t index, Detail detail)
{
    const TclSnap_Frame *frame = TclSnap_FrameAt(state, index);
    const TclSnap_Frame *above = detail.follows ? TclSnap_FrameAt(state, index - 1) : NULL;

    print_heading(state, index, above);
    excerpt_print(state, frame, detail.context, detail.rest);
    if (detail.locals > 0) {
        bindings_print_frame(state, frame, EXCERPT_INDENT, detail.locals);
    } else {
        bindings_print_packed(state, frame, above, EXCERPT_INDENT);
    }
}

static bool same_place(TclSnap_State state, size_t first_index, size_t second_index)
{
    const TclSnap_Frame *first = TclSnap_FrameAt(state, first_index);
    const TclSnap_Frame *second = TclSnap_FrameAt(state, second_index);

    return second != NULL && first->line == second->line && second->level > 0 &&
           slice_equal(slice_of(first->procedure), slice_of(second->procedure)) &&
           slice_equal(slice_of(first->file), slice_of(second->file));
}

/* How many frames from `index` on only repeat the ones just inside them. The outermost round of a
 * recursion is not counted, since it shows how the recursion began. */
static size_t count_repeats(TclSnap_State state, size_t index)
{
    for (size_t cycle = 1; cycle <= LONGEST_CYCLE && cycle <= index; cycle++) {
        size_t count = 0;

        while (same_place(state, index + count - cycle, index + count)) {
            count++;
        }
        if (count >= cycle + FEWEST_FOLDED) {
            return count - cycle;
        }
    }
    return 0;
}

static void print_gap(TclSnap_State state, size_t index, size_t count, const char *what)
{
    screen_say(STYLE_FAINT, "#%zu to #%zu: %s more %s", frames_number(state, index),
               frames_number(state, index + count - 1), figure_of_count(count).text, what);
    screen_end_line();
}

/* The innermost frame gets most of the screen. The others of a long stack get three lines. */
static Detail detail_for(size_t index, size_t count, bool all)
{
    return (Detail){.context = index == 0 ? 2 : 0,
                    .locals = all                    ? SIZE_MAX
                              : index == 0           ? 10
                              : count <= SHORT_STACK ? 5
                                                     : 0};
}

void frames_print_stack(TclSnap_State state, bool all)
{
    size_t count = frames_count(state);
    size_t shown = 0, skipped = 0;

    for (size_t index = 0; index < count;) {
        Detail detail = detail_for(index, count, all);

        if (detail.locals > 0 || index == 1) {
            screen_end_line();
        }
        detail.follows = index > 0 && skipped == 0;
        skipped = all ? 0 : count_repeats(state, index);
        if (skipped > 0) {
            print_gap(state, index, skipped, "frames of the same recursion");
        } else if (!all && shown >= INNER_FRAMES && count - index >= OUTER_FRAMES + FEWEST_FOLDED) {
            skipped = count - index - OUTER_FRAMES;
            print_gap(state, index, skipped, "frames");
        } else {
            frames_print_one(state, index, detail);
            shown++;
        }
        index += skipped > 0 ? skipped : 1;
    }
}

void frames_print_outline(TclSnap_State state, size_t current)
{
    for (size_t index = 0; index < frames_count(state);) {
        size_t skipped = count_repeats(state, index);

        if (current >= index && current < index + skipped) {
            skipped = current - index > 1 ? current - index : 0;
        }
        screen_say(STYLE_NOTABLE, index == current ? "> " : "  ");
        if (skipped > 0) {
            print_gap(state, index, skipped, "frames of the same recursion");
        } else {
            print_heading(state, index, index > 0 ? TclSnap_FrameAt(state, index - 1) : NULL);
        }
        index += skipped > 0 ? skipped : 1;
    }
}
