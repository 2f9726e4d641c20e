/* `tcl::prefix`. */

#include "characters.h"
#include "list.h"
#include "text_commands.h"

/* The last two words are a table and a string. NULL after an error. */
static const List *table_of(Interp *interp, Tcl_Obj *const words[2])
{
    const List *table = list_of(interp, words[0]);

    if (table && !(words_fit(table->count, table->items) && words_fit(1, words + 1))) {
        error_too_large(interp);
        return NULL;
    }
    return table;
}

static bool starts_with(Tcl_Obj *word, Span prefix)
{
    Span text = text_span(word);

    return text.length >= prefix.length && span_equal((Span){text.start, prefix.length}, prefix);
}

static int prefix_all_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const List *table = table_of(interp, objv + objc - 2);

    if (!table) {
        return TCL_ERROR;
    }
    Span prefix = text_span(objv[objc - 1]);
    Tcl_Obj *matches = Tcl_NewObj();

    for (int i = 0; i < table->count; i++) {
        if (starts_with(table->items[i], prefix)) {
            Tcl_ListObjAppendElement(NULL, matches, table->items[i]);
        }
    }
    return result_set(interp, matches);
}

/* Never ends inside a character. */
static Span common_start(Span left, const char *right)
{
    int length = 0;

    while (length < left.length && left.start[length] == right[length]) {
        length++;
    }
    while (length > 0 && utf_is_continuation(left.start[length])) {
        length--;
    }
    return (Span){left.start, length};
}

static int prefix_longest_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const List *table = table_of(interp, objv + objc - 2);
    Span common = {NULL, 0};

    if (!table) {
        return TCL_ERROR;
    }
    Span prefix = text_span(objv[objc - 1]);

    for (int i = 0; i < table->count; i++) {
        if (starts_with(table->items[i], prefix)) {
            Span word = text_span(table->items[i]);

            common = common.start ? common_start(common, word.start) : word;
        }
    }
    return common.start ? result_set(interp, Tcl_NewStringObj(common.start, common.length))
                        : TCL_OK;
}

typedef struct MatchOptions {
    const char *what;
    int flags;
    /* Return options, or an empty list for no error at all. NULL for an ordinary error. */
    Tcl_Obj *on_error;
    int on_error_length;
} MatchOptions;

static int read_match_options(Interp *interp, int count, Tcl_Obj *const words[],
                              MatchOptions *options)
{
    static const char *const names[] = {"-error", "-exact", "-message", NULL};
    enum { ON_ERROR, EXACT, MESSAGE };

    for (int i = 0, option = 0; i < count; i++) {
        if (Tcl_GetIndexFromObj(interp, words[i], names, "option", 0, &option) != TCL_OK) {
            return TCL_ERROR;
        }
        if (option == EXACT) {
            options->flags = TCL_EXACT;
        } else if (++i == count) {
            return error_format(interp, "TCL OPERATION NOARG", "missing value for %s",
                                names[option]);
        } else if (option == MESSAGE) {
            options->what = value_string(words[i]);
        } else if (Tcl_ListObjLength(interp, words[i], &options->on_error_length) != TCL_OK) {
            return TCL_ERROR;
        } else if (options->on_error_length % 2 != 0) {
            return error_format(interp, "TCL VALUE DICTIONARY",
                                "error options must have an even number of elements");
        } else {
            options->on_error = words[i];
        }
    }
    return TCL_OK;
}

/* The index, or -1. A copy of the word is looked up, because it remembers the table. */
static int find_word(Interp *interp, const List *table, Span word, const MatchOptions *options)
{
    const char **names = memory_zeroed(((size_t)table->count + 1) * sizeof *names);
    Tcl_Obj *copy = Tcl_NewStringObj(word.start, word.length);
    int index = -1;

    for (int i = 0; i < table->count; i++) {
        names[i] = value_string(table->items[i]);
    }
    Tcl_GetIndexFromObj(interp, copy, names, options->what, options->flags, &index);
    value_free(copy);
    free(names);
    return index;
}

static int prefix_match_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    MatchOptions options = {.what = "option"};

    if (read_match_options(interp, objc - 3, objv + 1, &options) != TCL_OK) {
        return TCL_ERROR;
    }
    const List *table = table_of(interp, objv + objc - 2);
    bool quiet = options.on_error && options.on_error_length == 0;

    if (!table) {
        return TCL_ERROR;
    }
    int index = find_word(quiet ? NULL : interp, table, text_span(objv[objc - 1]), &options);

    if (index >= 0) {
        return result_set(interp, table->items[index]);
    }
    if (quiet || !options.on_error) {
        return quiet ? TCL_OK : TCL_ERROR;
    }
    Tcl_Obj *returned = Tcl_DuplicateObj(options.on_error);

    Tcl_ListObjAppendElement(NULL, returned, Tcl_NewStringObj("-code", -1));
    Tcl_ListObjAppendElement(NULL, returned, number_new_integer(TCL_ERROR));
    return Tcl_SetReturnOptions(interp, returned);
}

const Builtin prefix_subcommands[] = {
    {"all", prefix_all_cmd, 2, 2, .usage = "table string"},
    {"longest", prefix_longest_cmd, 2, 2, .usage = "table string"},
    {"match", prefix_match_cmd, 2, ANY, .usage = "?options? table string"},
    {0},
};
