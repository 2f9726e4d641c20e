/* Finding where words start and end, as `tcl_wordchars` and `tcl_nonwordchars` define them. */

#include "library.h"
#include "list.h"
#include "text.h"

enum { WORD_START = 1, WORD_END = 2 };

static bool is_in_class(Interp *interp, Tcl_Obj *text, int index, bool of_words)
{
    Tcl_Obj *pattern =
        library_global(interp, of_words ? "tcl_wordchars" : "tcl_nonwordchars", NULL);

    if (!pattern) {
        return (Tcl_UniCharIsWordChar(text_character(text, index)) != 0) == of_words;
    }
    return library_test(interp, "regexp --", pattern, text_range(text, index, 1), NULL);
}

/* Whether one of the `edges` lies between the character at `index` and the one before it. */
static bool is_edge(Interp *interp, Tcl_Obj *text, int index, int edges)
{
    return (edges & WORD_START && is_in_class(interp, text, index - 1, false) &&
            is_in_class(interp, text, index, true)) ||
           (edges & WORD_END && is_in_class(interp, text, index - 1, true) &&
            is_in_class(interp, text, index, false));
}

static int find_after(Interp *interp, int objc, Tcl_Obj *const objv[], int edges)
{
    int last = text_length(objv[1]) - 1;
    int index;

    if (index_from_value(interp, objv[objc - 1], last + 1, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    for (index = index < 0 ? 0 : index; index < last; index++) {
        if (is_edge(interp, objv[1], index + 1, edges)) {
            return result_set_integer(interp, index + 1);
        }
    }
    return result_set_integer(interp, -1);
}

/* A word's start is looked for strictly before the index, and may be the start of the text. */
static int find_before(Interp *interp, int objc, Tcl_Obj *const objv[], int edges)
{
    int last = text_length(objv[1]) - 1;
    int index;

    if (index_from_value(interp, objv[objc - 1], last, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    index -= edges == WORD_START && index >= 0;
    for (index = index > last ? last : index; index > 0; index--) {
        if (is_edge(interp, objv[1], index, edges)) {
            return result_set_integer(interp, index);
        }
    }
    bool starts = index == 0 && edges == WORD_START && is_in_class(interp, objv[1], 0, true);

    return result_set_integer(interp, starts ? 0 : -1);
}

static int end_of_word_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return find_after(interp, objc, objv, WORD_END);
}

static int start_of_next_word_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return find_after(interp, objc, objv, WORD_START);
}

static int start_of_previous_word_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return find_before(interp, objc, objv, WORD_START);
}

static int word_break_after_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return find_after(interp, objc, objv, WORD_START | WORD_END);
}

static int word_break_before_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return find_before(interp, objc, objv, WORD_START | WORD_END);
}

const Builtin word_commands[] = {
    {"tcl_endOfWord", end_of_word_cmd, 2, 2, .usage = "str start"},
    {"tcl_startOfNextWord", start_of_next_word_cmd, 2, 2, .usage = "str start"},
    {"tcl_startOfPreviousWord", start_of_previous_word_cmd, 2, 2, .usage = "str start"},
    {"tcl_wordBreakAfter", word_break_after_cmd, 2, 2, .usage = "str start"},
    {"tcl_wordBreakBefore", word_break_before_cmd, 2, 2, .usage = "str start"},
    {0},
};
