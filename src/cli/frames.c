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

static size_t number_of(TclSnap_State state, size_t index)
{
    return frames_count(state) - 1 - index;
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

static void print_place(const TclSnap_Frame *frame)
{
    if (frame->file != NULL) {
        screen_text(STYLE_PLACE, short_path(frame->file), PATH_MAX);
    }
    if (frame->line > 0) {
        screen_say(STYLE_PLACE, frame->file != NULL ? ":%d" : "line %d", frame->line);
    }
}

/* The first word stands out. Each argument gets a share of the line, so all of them show. */
static void print_call(const TclSnap_Frame *frame, int end_column)
{
    Tcl_Obj **words;
    Tcl_Size count = 0;

    if (engine_value_kind(frame->command) != ENGINE_DICT) {
        Tcl_ListObjGetElements(NULL, frame->command, &count, &words);
    }
    if (count == 0) {
        screen_say(STYLE_STRONG, frame->level == 0 ? "global level" : "(no command)");
    }
    for (Tcl_Size i = 0; i < count; i++) {
        enum { LEAST_SHARE = 12 };
        int room = end_column - screen_column() - 1;
        int share = i == 0 ? room : room / (count - i < 4 ? (int)(count - i) : 4);

        screen_say(STYLE_PLAIN, i == 0 ? "" : " ");
        if (i > 0 && room < 4) {
            screen_say(STYLE_FAINT, "...");
            return;
        }
        share = share > LEAST_SHARE ? share : room < LEAST_SHARE ? room : LEAST_SHARE;
        preview_print_word(i == 0 ? STYLE_STRONG : STYLE_PLAIN, words[i], share);
    }
}

static void print_heading(TclSnap_State state, size_t index)
{
    enum { LEAST_CALL = 36, LINE_NUMBER = 12 };
    const TclSnap_Frame *frame = TclSnap_FrameAt(state, index);
    int place = frame->file != NULL ? screen_measure(short_path(frame->file), PATH_MAX) : 0;
    int end_column = screen_width() - place - LINE_NUMBER;
    bool shares_line = end_column >= LEAST_CALL;

    screen_say(STYLE_FAINT, "#%zu ", number_of(state, index));
    print_call(frame, shares_line ? end_column : screen_width() - 4);
    if (frame->file != NULL || frame->line > 0) {
        if (!shares_line) {
            screen_end_line();
        }
        screen_say(STYLE_FAINT, shares_line ? "  at " : "   at ");
        print_place(frame);
    }
    screen_end_line();
}

void frames_print_one(TclSnap_State state, size_t index, Detail detail)
{
    const TclSnap_Frame *frame = TclSnap_FrameAt(state, index);

    print_heading(state, index);
    excerpt_print(state, frame, detail.context, detail.rest);
    bindings_print_frame(state, frame, EXCERPT_INDENT, detail.locals);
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
    screen_say(STYLE_FAINT, "#%zu to #%zu: %s more %s", number_of(state, index),
               number_of(state, index + count - 1), phrase_number(count).text, what);
    screen_end_line();
}

/* The deeper a frame, the more it gets of the screen. */
static Detail detail_for(size_t shown, bool all)
{
    return (Detail){.context = shown == 0 ? 2 : 0,
                    .locals = all          ? SIZE_MAX
                              : shown == 0 ? 10
                              : shown < 3  ? 6
                                           : 3};
}

void frames_print_stack(TclSnap_State state, bool all)
{
    size_t count = frames_count(state);
    size_t shown = 0;

    for (size_t index = 0; index < count;) {
        size_t skipped = all ? 0 : count_repeats(state, index);

        screen_end_line();
        if (skipped > 0) {
            print_gap(state, index, skipped, "frames of the same recursion");
        } else if (!all && shown >= INNER_FRAMES && count - index >= OUTER_FRAMES + FEWEST_FOLDED) {
            skipped = count - index - OUTER_FRAMES;
            print_gap(state, index, skipped, "frames");
        } else {
            frames_print_one(state, index, detail_for(shown++, all));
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
            print_heading(state, index);
        }
        index += skipped > 0 ? skipped : 1;
    }
}
