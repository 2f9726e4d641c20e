/* lsearch: item by item, or by halving a sorted list. */

#include "order.h"

static const char *const options[] = {
    "-all",        "-ascii",  "-bisect", "-decreasing", "-dictionary", "-exact", "-glob",
    "-increasing", "-index",  "-inline", "-integer",    "-nocase",     "-not",   "-real",
    "-regexp",     "-sorted", "-start",  "-subindices", NULL};
typedef enum Option {
    ALL,
    ASCII,
    BISECT,
    DECREASING,
    DICTIONARY,
    EXACT,
    GLOB,
    INCREASING,
    INDEX,
    INLINE,
    INTEGER,
    NOCASE,
    NOT,
    REAL,
    REGEXP,
    SORTED,
    START,
    SUBINDICES,
    OPTION_COUNT
} Option;

typedef struct Search {
    Interp *interp;
    bool given[OPTION_COUNT];
    /* EXACT, GLOB, REGEXP or SORTED. */
    Option style;
    Order order;
    bool decreasing;
    KeyPath path;
    Tcl_Obj *start;

    const List *list;
    Tcl_Obj *pattern;
    /* Of the pattern, for a numeric order. */
    uint64_t rank;
} Search;

static void apply_option(Search *search, Option option)
{
    static const Order orders[] = {[ASCII] = ORDER_ASCII,
                                   [DICTIONARY] = ORDER_DICTIONARY,
                                   [INTEGER] = ORDER_INTEGER,
                                   [REAL] = ORDER_REAL};

    search->given[option] = true;
    if (option == EXACT || option == GLOB || option == REGEXP || option == SORTED) {
        search->style = option;
    } else if (option == BISECT) {
        search->style = SORTED;
    } else if (option == ASCII || option == DICTIONARY || option == INTEGER || option == REAL) {
        search->order = orders[option];
    } else if (option == DECREASING || option == INCREASING) {
        search->decreasing = option == DECREASING;
    }
}

static int check_options(const Search *search)
{
    static const char code[] = "TCL OPERATION LSEARCH BAD_OPTION_MIX";

    if (search->given[SUBINDICES] && search->path.count == 0) {
        return error_format(search->interp, code,
                            "-subindices cannot be used without -index option");
    }
    if (search->given[BISECT] && (search->given[ALL] || search->given[NOT])) {
        return error_format(search->interp, code, "-bisect is not compatible with -all or -not");
    }
    return TCL_OK;
}

static int read_options(Search *search, int count, Tcl_Obj *const words[])
{
    Interp *interp = search->interp;

    for (int i = 0; i < count; i++) {
        int option;

        if (Tcl_GetIndexFromObj(interp, words[i], options, "option", 0, &option) != TCL_OK) {
            return TCL_ERROR;
        }
        apply_option(search, (Option)option);
        if (option == START) {
            if (++i == count) {
                return error_format(interp, "TCL ARGUMENT MISSING", "missing starting index");
            }
            search->start = words[i];
        } else if (option == INDEX) {
            if (++i == count) {
                return error_missing_argument(interp, "-index", "list index");
            }
            if (key_path_read(interp, words[i], &search->path) != TCL_OK) {
                return TCL_ERROR;
            }
        }
    }
    return check_options(search);
}

static Tcl_RegExp compile_pattern(const Search *search)
{
    int flags = TCL_REG_ADVANCED | (search->given[NOCASE] ? TCL_REG_NOCASE : 0);

    return Tcl_GetRegExpFromObj(search->interp, search->pattern, flags);
}

/* Settles how keys are compared with the pattern. */
static int prepare_pattern(Search *search)
{
    if (!value_try_string(search->pattern)) {
        return error_too_large(search->interp);
    }
    if (search->style == GLOB && !strpbrk(search->pattern->bytes, "*?[\\")) {
        search->style = EXACT;
        search->order = ORDER_ASCII;
    }
    if (search->style == GLOB || search->style == REGEXP) {
        search->order = ORDER_ASCII;
    }
    if (search->order == ORDER_ASCII && search->given[NOCASE]) {
        search->order = ORDER_NOCASE;
    }
    if (order_is_numeric(search->order)) {
        return order_rank(search->interp, search->order, search->pattern, &search->rank);
    }
    return TCL_OK;
}

static Tcl_Obj *key_at(const Search *search, int position)
{
    Tcl_Obj *item = search->list->items[position];

    return search->path.count == 0 ? item : key_path_select(search->interp, search->path, item);
}

/* Sets how the pattern compares with the key. */
static int compare(const Search *search, Tcl_Obj *key, int *order)
{
    uint64_t rank;

    if (order_is_numeric(search->order)) {
        if (order_rank(search->interp, search->order, key, &rank) != TCL_OK) {
            return TCL_ERROR;
        }
        *order = (search->rank > rank) - (search->rank < rank);
        return TCL_OK;
    }
    if (!value_try_string(key)) {
        return error_too_large(search->interp);
    }
    *order = order_compare(search->order, search->pattern, key);
    return TCL_OK;
}

static int matches_regexp(const Search *search, Tcl_Obj *key)
{
    /* Matching may change the type of the key, and the pattern must keep its own. */
    Tcl_Obj *text =
        value_retain(key == search->pattern ? Tcl_NewStringObj(key->bytes, key->length) : key);
    Tcl_RegExp regexp = compile_pattern(search);
    int outcome = regexp ? Tcl_RegExpExecObj(search->interp, regexp, text, 0, 0, 0) : -1;

    value_release(text);
    return outcome;
}

/* 1 or 0, and -1 after an error. */
static int matches(const Search *search, Tcl_Obj *key)
{
    const Tcl_Obj *pattern = search->pattern;
    int order = 0;

    if (!order_is_numeric(search->order) && !value_try_string(key)) {
        error_too_large(search->interp);
        return -1;
    }
    if (search->style == GLOB) {
        return text_matches(key->bytes, key->length, pattern->bytes, pattern->length,
                            search->given[NOCASE]);
    }
    if (search->style == REGEXP) {
        return matches_regexp(search, key);
    }
    if (search->order == ORDER_ASCII) {
        return span_equal(text_span(key), text_span(search->pattern));
    }
    return compare(search, key, &order) == TCL_OK ? order == 0 : -1;
}

/* Moves `*position` on to the next match, or to -1. */
static int find_linearly(const Search *search, int *position)
{
    for (int at = *position; at < search->list->count; at++) {
        Tcl_Obj *key = key_at(search, at);
        int outcome = key ? matches(search, key) : -1;

        if (outcome < 0) {
            return TCL_ERROR;
        }
        if (outcome != search->given[NOT]) {
            *position = at;
            return TCL_OK;
        }
    }
    *position = -1;
    return TCL_OK;
}

/* Finds the first equal key, or with -bisect the last that is not past the pattern. */
static int find_by_halving(const Search *search, int *position)
{
    int lower = *position - 1;
    int upper = search->list->count;

    *position = -1;
    while (lower + 1 < upper) {
        int middle = (lower + upper) / 2;
        Tcl_Obj *key = key_at(search, middle);
        int order = 0;

        if (!key || compare(search, key, &order) != TCL_OK) {
            return TCL_ERROR;
        }
        *position = order == 0 ? middle : *position;
        if (order == 0 ? search->given[BISECT] : (order > 0) != search->decreasing) {
            lower = middle;
        } else {
            upper = middle;
        }
    }
    *position = search->given[BISECT] && *position < 0 ? lower : *position;
    return TCL_OK;
}

/* The indices that lead to the key of an item. */
static Tcl_Obj *path_to(const Search *search, int position)
{
    Tcl_Obj *path = Tcl_NewListObj(1 + search->path.count, NULL);
    Tcl_Obj *item = position < 0 ? NULL : search->list->items[position];

    list_push(list_inside(path), number_new_integer(position));
    for (int i = 0; i < search->path.count; i++) {
        const List *list = item ? list_of(NULL, item) : NULL;
        int step =
            key_step_position(search->path.steps[i], list ? list->count : search->list->count + 1);

        list_push(list_inside(path), number_new_integer(step));
        item = list && step >= 0 && step < list->count ? list->items[step] : NULL;
    }
    return path;
}

static Tcl_Obj *describe_match(const Search *search, int position)
{
    if (!search->given[INLINE]) {
        return search->given[SUBINDICES] ? path_to(search, position) : number_new_integer(position);
    }
    if (position < 0) {
        return Tcl_NewObj();
    }
    return search->given[SUBINDICES] && search->given[ALL] ? key_at(search, position)
                                                           : search->list->items[position];
}

static int find_all(const Search *search, int position)
{
    Tcl_Obj *found = value_retain(Tcl_NewObj());
    int status;

    while ((status = find_linearly(search, &position)) == TCL_OK && position >= 0) {
        List *list = list_edit(search->interp, found, 1);
        Tcl_Obj *match = list ? describe_match(search, position++) : NULL;

        if (!match) {
            status = TCL_ERROR;
            break;
        }
        list_push(list, match);
    }
    if (status == TCL_OK) {
        result_set(search->interp, found);
    }
    value_release(found);
    return status;
}

static int search_list(Search *search)
{
    int position = 0;
    bool halves;

    if (search->start) {
        if (index_from_value(search->interp, search->start, search->list->count - 1, &position) !=
            TCL_OK) {
            return TCL_ERROR;
        }
        position = position < 0 ? 0 : position;
        if (position >= search->list->count) {
            return search->given[ALL] || search->given[INLINE]
                       ? TCL_OK
                       : result_set_integer(search->interp, -1);
        }
    }
    if (prepare_pattern(search) != TCL_OK) {
        return TCL_ERROR;
    }
    if (search->given[ALL]) {
        return find_all(search, position);
    }
    halves = search->style == SORTED && !search->given[NOT];
    if ((halves ? find_by_halving(search, &position) : find_linearly(search, &position)) !=
        TCL_OK) {
        return TCL_ERROR;
    }
    return result_forward(search->interp, describe_match(search, position));
}

static int lsearch_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Search search = {.interp = interp, .style = GLOB, .pattern = objv[objc - 1]};
    Tcl_Obj *snapshot = NULL;
    int status = TCL_ERROR;

    if (read_options(&search, objc - 3, objv + 1) == TCL_OK &&
        (search.style != REGEXP || compile_pattern(&search))) {
        snapshot = list_snapshot(interp, objv[objc - 2]);
    }
    if (snapshot) {
        search.list = list_inside(snapshot);
        status = search_list(&search);
        value_free(snapshot);
    }
    free(search.path.steps);
    return status;
}

const Builtin search_commands[] = {
    {"lsearch", lsearch_cmd, 2, ANY, .usage = "?-option value ...? list pattern"},
    {0},
};
