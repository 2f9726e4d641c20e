/* Printing values: within a line, or in full as far as memory allows. */

#include "preview.h"

#include <string.h>

enum { BEGINNING_SIZE = 200, MOST_BYTES_A_COLUMN = 4 };

#define DEFAULT_BUDGET (UINT64_C(256) << 20)

static Phrase describe_size(Tcl_Obj *value)
{
    Tcl_Size count;

    switch (engine_value_kind(value)) {
    case ENGINE_LIST:
        Tcl_ListObjLength(NULL, value, &count);
        return phrase_count((uint64_t)count, "element");
    case ENGINE_DICT:
        Tcl_DictObjSize(NULL, value, &count);
        return phrase_count((uint64_t)count, "key");
    case ENGINE_BYTES:
        Tcl_GetByteArrayFromObj(value, &count);
        return phrase_count((uint64_t)count, "byte");
    default:
        count = Tcl_NumUtfChars(Tcl_GetString(value), (Tcl_Size)slice_of(value).size);
        return phrase_count((uint64_t)count, "character");
    }
}

static int bytes_to_overfill(int columns)
{
    return MOST_BYTES_A_COLUMN * (columns + 1);
}

static void print_cut(Tcl_Obj *value, Slice beginning, int columns)
{
    enum { LEAST_SHOWN = 8 };
    Phrase size = describe_size(value);
    int shown = columns - (int)strlen(size.text) - (int)strlen(" ()");

    screen_text(STYLE_PLAIN, beginning, shown < LEAST_SHOWN ? LEAST_SHOWN : shown);
    screen_say(STYLE_FAINT, " (%s)", size.text);
}

/* Returns false, having printed nothing, if it does not fit. */
static bool print_uncut(Slice text, int columns)
{
    /* Without quotes, nobody could see these. */
    bool quoted = text.size == 0 || text.text[0] == ' ' || text.text[text.size - 1] == ' ';
    Slice quote = slice_of_string(quoted ? "\"" : "");

    if (screen_measure(text, columns) + 2 * (int)quote.size > columns) {
        return false;
    }
    screen_text(STYLE_FAINT, quote, 1);
    screen_text(STYLE_PLAIN, text, columns);
    screen_text(STYLE_FAINT, quote, 1);
    return true;
}

void preview_print(Tcl_Obj *value, int columns)
{
    Tcl_DString beginning;

    Tcl_DStringInit(&beginning);
    bool whole = spelling_begin(&beginning, value, bytes_to_overfill(columns));
    Slice text = slice_of_string(Tcl_DStringValue(&beginning));

    if (!whole || !print_uncut(text, columns)) {
        print_cut(value, text, columns);
    }
    Tcl_DStringFree(&beginning);
}

/* Initialises `out` with enough of the word to fill more than `columns`. */
static Slice begin_word(Tcl_DString *out, Tcl_Obj *value, int columns)
{
    Tcl_DStringInit(out);
    spelling_begin_word(out, value, bytes_to_overfill(columns));
    return slice_of_string(Tcl_DStringValue(out));
}

void preview_print_word(Style style, Tcl_Obj *value, int columns)
{
    Tcl_DString beginning;

    screen_text(style, begin_word(&beginning, value, columns), columns);
    Tcl_DStringFree(&beginning);
}

int preview_measure_word(Tcl_Obj *value, int limit)
{
    Tcl_DString beginning;
    int width = screen_measure(begin_word(&beginning, value, limit), limit);

    Tcl_DStringFree(&beginning);
    return width;
}

uint64_t preview_budget(const Invocation *call)
{
    /* No string of Tcl's is longer than INT_MAX, and the measure leaves out backslashes. */
    const uint64_t most = INT_MAX / 2;
    uint64_t asked = call->config.max_size;

    return asked <= DEFAULT_BUDGET ? DEFAULT_BUDGET : asked < most ? asked : most;
}

Tcl_Obj *preview_whole(Tcl_Obj *value, uint64_t budget)
{
    Tcl_DString beginning;

    if (!spelling_fits(value, budget)) {
        cli_complain("a value of more than %s was cut", phrase_size(budget).text);
        Tcl_DStringInit(&beginning);
        spelling_begin(&beginning, value, BEGINNING_SIZE);
        value = Tcl_ObjPrintf("%.*s... (%s, too large to print)", BEGINNING_SIZE,
                              Tcl_DStringValue(&beginning), describe_size(value).text);
        Tcl_DStringFree(&beginning);
    }
    Tcl_IncrRefCount(value);
    return value;
}

void preview_print_whole(Tcl_Obj *value, uint64_t budget)
{
    Tcl_Obj *whole = preview_whole(value, budget);

    screen_block(stdout, slice_of(whole));
    screen_end_line();
    Tcl_DecrRefCount(whole);
}
