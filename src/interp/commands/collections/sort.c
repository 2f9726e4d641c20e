/* lsort: a stable merge sort, on ranks that settle most comparisons without reading a value. */

#include "order.h"

/* Ranking so few texts takes longer than comparing them. */
enum { FEW_KEYS = 6 };

/* One item, or one group of `stride` items. */
typedef struct Entry {
    /* Entries of equal rank are compared by their keys, unless the order is numeric. */
    uint64_t rank;
    int group;
} Entry;

typedef struct Sort {
    Interp *interp;
    Order order;
    bool nocase;
    bool decreasing;
    bool unique;
    bool indices;
    int stride;
    KeyPath path;
    Tcl_Obj *command;

    /* Lists that no script can reach: the items, their keys, and the command with two arguments. */
    Tcl_Obj *items;
    Tcl_Obj *keys;
    Tcl_Obj *call;
    int status;
} Sort;

static const char *const options[] = {
    "-ascii",   "-command", "-decreasing", "-dictionary", "-increasing", "-index", "-indices",
    "-integer", "-nocase",  "-real",       "-stride",     "-unique",     NULL};
enum {
    ASCII,
    COMMAND,
    DECREASING,
    DICTIONARY,
    INCREASING,
    INDEX,
    INDICES,
    INTEGER,
    NOCASE,
    REAL,
    STRIDE,
    UNIQUE
};

static int read_stride(Sort *sort, Tcl_Obj *word)
{
    if (Tcl_GetIntFromObj(sort->interp, word, &sort->stride) != TCL_OK) {
        return TCL_ERROR;
    }
    if (sort->stride < 2) {
        return error_format(sort->interp, "TCL OPERATION LSORT BADSTRIDE",
                            "stride length must be at least 2");
    }
    return TCL_OK;
}

static int apply_option(Sort *sort, int option, Tcl_Obj *argument)
{
    static const Order orders[] = {[ASCII] = ORDER_ASCII,
                                   [DICTIONARY] = ORDER_DICTIONARY,
                                   [INTEGER] = ORDER_INTEGER,
                                   [REAL] = ORDER_REAL};

    switch (option) {
    case COMMAND:
        sort->order = ORDER_COMMAND;
        sort->command = argument;
        break;
    case INDEX:
        return key_path_read(sort->interp, argument, &sort->path);
    case STRIDE:
        return read_stride(sort, argument);
    case DECREASING:
    case INCREASING:
        sort->decreasing = option == DECREASING;
        break;
    case INDICES:
        sort->indices = true;
        break;
    case NOCASE:
        sort->nocase = true;
        break;
    case UNIQUE:
        sort->unique = true;
        break;
    default:
        sort->order = orders[option];
    }
    return TCL_OK;
}

static int read_options(Sort *sort, int count, Tcl_Obj *const words[])
{
    static const char *const arguments[COUNT_OF(options)] = {
        [COMMAND] = "comparison command", [INDEX] = "list index", [STRIDE] = "stride length"};

    for (int i = 0; i < count; i++) {
        int option;

        if (Tcl_GetIndexFromObj(sort->interp, words[i], options, "option", 0, &option) != TCL_OK) {
            return TCL_ERROR;
        }
        if (arguments[option] && ++i == count) {
            return error_missing_argument(sort->interp, options[option], arguments[option]);
        }
        if (apply_option(sort, option, words[i]) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    if (sort->nocase && sort->order == ORDER_ASCII) {
        sort->order = ORDER_NOCASE;
    }
    return TCL_OK;
}

static int prepare_call(Sort *sort)
{
    Tcl_Obj *placeholders[] = {sort->command, sort->command};

    sort->call = list_snapshot(sort->interp, sort->command);
    return sort->call ? Tcl_ListObjReplace(sort->interp, sort->call, INT_MAX, 0, 2, placeholders)
                      : TCL_ERROR;
}

/* After an error, everything compares equal. */
static int call_command(Sort *sort, Tcl_Obj *left, Tcl_Obj *right)
{
    List *call = list_inside(sort->call);
    int order = 0;

    if (sort->status != TCL_OK) {
        return 0;
    }
    value_assign(&call->items[call->count - 2], left);
    value_assign(&call->items[call->count - 1], right);
    sort->status = Tcl_EvalObjv(sort->interp, call->count, call->items, 0);
    if (sort->status != TCL_OK) {
        error_note(sort->interp, "-compare command");
    } else if (Tcl_GetIntFromObj(NULL, Tcl_GetObjResult(sort->interp), &order) != TCL_OK) {
        sort->status = error_format(sort->interp, "TCL OPERATION LSORT COMPARISONFAILED",
                                    "-compare command returned non-integer result");
    }
    return order;
}

/* For two entries of equal rank: -1, 0 or 1 in the direction of the sort. */
static int compare_keys(Sort *sort, const Entry *left, const Entry *right)
{
    Tcl_Obj *const *keys;
    int order;

    if (order_is_numeric(sort->order)) {
        return 0;
    }
    keys = list_inside(sort->keys)->items;
    order = sort->order == ORDER_COMMAND
                ? call_command(sort, keys[left->group], keys[right->group])
                : order_compare(sort->order, keys[left->group], keys[right->group]);
    return sort->decreasing ? (order < 0) - (order > 0) : (order > 0) - (order < 0);
}

static inline bool comes_after(Sort *sort, const Entry *left, const Entry *right)
{
    return UNLIKELY(left->rank == right->rank) ? compare_keys(sort, left, right) > 0
                                               : left->rank > right->rank;
}

static void merge(Sort *sort, Entry *entries, int middle, int count, Entry *spare)
{
    const Entry *left = memcpy(spare, entries, (size_t)middle * sizeof *entries);
    const Entry *left_end = left + middle;
    const Entry *right = entries + middle;
    const Entry *right_end = entries + count;

    /* Choosing by arithmetic spares the processor a branch that it could not predict. */
    while (left < left_end && right < right_end) {
        bool take_right = comes_after(sort, left, right);

        *entries++ = *(take_right ? right : left);
        right += take_right;
        left += !take_right;
    }
    memcpy(entries, left, (size_t)(left_end - left) * sizeof *entries);
}

/* Splitting at a power of two asks a command the questions that Tcl asks, in the same order, so
 * even one that contradicts itself gives the same list. */
static void merge_sort(Sort *sort, Entry *entries, int count, Entry *spare)
{
    int middle = 1 << (31 - __builtin_clz((unsigned)count - 1));

    if (middle > 1) {
        merge_sort(sort, entries, middle, spare);
    }
    if (count - middle > 1) {
        merge_sort(sort, entries + middle, count - middle, spare);
    }
    if (sort->order == ORDER_COMMAND || comes_after(sort, &entries[middle - 1], &entries[middle])) {
        merge(sort, entries, middle, count, spare);
    }
}

/* Of each run of equal entries, keeps the last. Returns how many remain. */
static int drop_repeats(Sort *sort, Entry *entries, int count)
{
    int kept = 0;

    for (int i = 0; i < count; i++) {
        if (i + 1 == count || entries[i].rank != entries[i + 1].rank ||
            compare_keys(sort, &entries[i], &entries[i + 1]) != 0) {
            entries[kept++] = entries[i];
        }
    }
    return kept;
}

/* Ranks each key by what follows the prefix that all of them share. */
static void rank_texts(Order order, const List *keys, Entry *entries)
{
    Span shared = text_span(keys->items[0]);

    for (int i = 1; i < keys->count && shared.length > 0; i++) {
        const char *key = keys->items[i]->bytes;
        int same = 0;

        while (same < shared.length && key[same] != '\0' && key[same] == shared.start[same]) {
            same++;
        }
        shared.length = same;
    }
    shared.length = order_skippable_length(order, shared);
    for (int i = 0; i < keys->count; i++) {
        entries[i].rank = order_rank_text(order, keys->items[i]->bytes + shared.length);
    }
}

/* With a stride, the first step of the path chooses within the group, and is taken off it. */
static int find_key_in_group(Sort *sort, KeyPath *path, int *offset)
{
    *offset = 0;
    if (list_inside(sort->items)->count % sort->stride != 0) {
        return error_format(sort->interp, "TCL OPERATION LSORT BADSTRIDE",
                            "list size must be a multiple of the stride length");
    }
    if (sort->stride > 1 && path->count > 0) {
        *offset = key_step_position(path->steps[0], sort->stride);
        *path = (KeyPath){path->steps + 1, path->count - 1};
    }
    if (*offset < 0 || *offset >= sort->stride) {
        return error_format(
            sort->interp, "TCL OPERATION LSORT BADINDEX",
            "when used with \"-stride\", the leading \"-index\" value must be within the group");
    }
    return TCL_OK;
}

static int enter_key(Sort *sort, Tcl_Obj *key, Entry *entry)
{
    if (order_is_numeric(sort->order)) {
        return order_rank(sort->interp, sort->order, key, &entry->rank);
    }
    list_push(list_inside(sort->keys), key);
    return sort->order == ORDER_COMMAND || value_try_string(key) ? TCL_OK
                                                                 : error_too_large(sort->interp);
}

static int make_entries(Sort *sort, Entry *entries, int count)
{
    KeyPath path = sort->path;
    int offset;

    sort->keys = list_reserve(sort->interp, order_is_numeric(sort->order) ? 0 : count);
    if (!sort->keys || find_key_in_group(sort, &path, &offset) != TCL_OK) {
        return TCL_ERROR;
    }
    for (int i = 0; i < count; i++) {
        Tcl_Obj *key = key_path_select(sort->interp, path,
                                       list_inside(sort->items)->items[i * sort->stride + offset]);

        entries[i] = (Entry){0, i};
        if (!key || enter_key(sort, key, &entries[i]) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    if (count > FEW_KEYS && sort->order != ORDER_COMMAND && !order_is_numeric(sort->order)) {
        rank_texts(sort->order, list_inside(sort->keys), entries);
    }
    for (int i = 0; sort->decreasing && i < count; i++) {
        entries[i].rank = ~entries[i].rank;
    }
    return TCL_OK;
}

static Tcl_Obj *collect(const Sort *sort, const Entry *entries, int count)
{
    Tcl_Obj *sorted = list_reserve(sort->interp, (int64_t)count * sort->stride);

    for (int i = 0; sorted && i < count; i++) {
        int first = entries[i].group * sort->stride;

        for (int at = first; at < first + sort->stride; at++) {
            list_push(list_inside(sorted),
                      sort->indices ? number_new_integer(at) : list_inside(sort->items)->items[at]);
        }
    }
    return sorted;
}

static int sort_items(Sort *sort)
{
    int count = list_inside(sort->items)->count / sort->stride;
    Entry *entries = memory_try((2 * (size_t)count + 1) * sizeof *entries);

    sort->status = entries ? make_entries(sort, entries, count) : error_too_large(sort->interp);
    if (entries && sort->status == TCL_OK && count > 1) {
        merge_sort(sort, entries, count, entries + count);
        count = sort->unique ? drop_repeats(sort, entries, count) : count;
    }
    if (entries && sort->status == TCL_OK) {
        sort->status = result_forward(sort->interp, collect(sort, entries, count));
    }
    free(entries);
    return sort->status;
}

static int lsort_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Sort sort = {.interp = interp, .stride = 1};
    int status = TCL_ERROR;

    if (read_options(&sort, objc - 2, objv + 1) != TCL_OK) {
        goto done;
    }
    sort.items = list_snapshot(interp, objv[objc - 1]);
    if (!sort.items || (sort.order == ORDER_COMMAND && prepare_call(&sort) != TCL_OK)) {
        goto done;
    }
    status = list_inside(sort.items)->count > 0 ? sort_items(&sort) : TCL_OK;
done:
    value_assign(&sort.items, NULL);
    value_assign(&sort.keys, NULL);
    value_assign(&sort.call, NULL);
    free(sort.path.steps);
    return status;
}

const Builtin sort_commands[] = {
    {"lsort", lsort_cmd, 1, ANY, .usage = "?-option value ...? list"},
    {0},
};
