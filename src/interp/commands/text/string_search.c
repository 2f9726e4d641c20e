/* The subcommands of `string` that compare strings and search in them. */

#include "characters.h"
#include "list.h"
#include "text_commands.h"

/* These options may be cut to two characters. */
static bool is_option(Tcl_Obj *word, const char *option)
{
    const char *string = value_string(word);

    return word->length > 1 && strncmp(string, option, (size_t)word->length) == 0;
}

static int error_option(Interp *interp, Tcl_Obj *word, const char *choices)
{
    return error_about(interp, "TCL LOOKUP INDEX option", word->bytes,
                       "bad option \"%s\": must be %s", word->bytes, choices);
}

int string_expect_nocase(Interp *interp, Tcl_Obj *word)
{
    return is_option(word, "-nocase") ? TCL_OK : error_option(interp, word, "-nocase");
}

/* A negative `limit` means none. */
static int compare_characters(Tcl_Obj *left, Tcl_Obj *right, int limit, bool ignore_case)
{
    const char *a = value_string(left);
    const char *b = value_string(right);
    const char *a_end = a + left->length;
    const char *b_end = b + right->length;

    for (int done = 0; done != limit; done++) {
        if (a == a_end || b == b_end) {
            return (a < a_end) - (b < b_end);
        }
        int x = utf_take(&a, a_end);
        int y = utf_take(&b, b_end);
        int order = ignore_case && x != y ? character_fold(x) - character_fold(y) : x - y;

        if (order != 0) {
            return order;
        }
    }
    return 0;
}

static int compare_with_options(Interp *interp, int objc, Tcl_Obj *const objv[], int *order)
{
    bool ignore_case = false;
    int limit = -1;

    for (int i = 1; i < objc - 2; i++) {
        if (is_option(objv[i], "-nocase")) {
            ignore_case = true;
        } else if (!is_option(objv[i], "-length")) {
            return error_option(interp, objv[i], "-nocase or -length");
        } else if (++i == objc - 2) {
            return error_usage(interp, objv, STRING_COMPARE_USAGE);
        } else if (Tcl_GetIntFromObj(interp, objv[i], &limit) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    *order = compare_characters(objv[objc - 2], objv[objc - 1], limit, ignore_case);
    return TCL_OK;
}

int string_compare_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    int order = 0;

    if (objc == 3) {
        order = text_compare(objv[1], objv[2]);
    } else if (compare_with_options(interp, objc, objv, &order) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, (order > 0) - (order < 0));
}

int string_equal_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    int order = 0;

    if (objc == 3) {
        return result_set_integer(interp, text_equal(objv[1], objv[2]));
    }
    if (compare_with_options(interp, objc, objv, &order) != TCL_OK) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, order == 0);
}

int string_match_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    if (objc == 4 && string_expect_nocase(interp, objv[1]) != TCL_OK) {
        return TCL_ERROR;
    }
    const char *pattern = value_string(objv[objc - 2]);
    const char *text = value_string(objv[objc - 1]);

    return result_set_integer(interp, text_matches(text, objv[objc - 1]->length, pattern,
                                                   objv[objc - 2]->length, objc == 4));
}

/* A needle and a haystack in one encoding: UTF-8, or plain bytes if neither has a string. */
typedef struct Search {
    Tcl_Obj *haystack;
    const char *bytes;
    const char *needle;
    int size;
    int needle_size;
    bool binary;
} Search;

static Search search_prepare(Tcl_Obj *needle, Tcl_Obj *haystack)
{
    Search search = {.haystack = haystack};

    if (bytes_are_pure(haystack)) {
        Characters wanted = characters_of(needle);

        search.binary = !wanted.wide;
        search.needle = wanted.units;
        search.needle_size = wanted.length;
    }
    if (search.binary) {
        search.bytes = (const char *)Tcl_GetByteArrayFromObj(haystack, &search.size);
    } else {
        search.needle = Tcl_GetStringFromObj(needle, &search.needle_size);
        search.bytes = Tcl_GetStringFromObj(haystack, &search.size);
    }
    return search;
}

static const char *search_position(const Search *search, int index)
{
    return search->bytes +
           (search->binary || !index ? index : text_offset(search->haystack, index));
}

static int search_distance(const Search *search, const char *from, const char *to)
{
    bool plain = search->binary || (search->haystack->typePtr == &text_type &&
                                    text_length(search->haystack) == search->size);

    return plain ? (int)(to - from) : Tcl_NumUtfChars(from, (int)(to - from));
}

/* memmem takes long to prepare, so the first few candidates are tried without it. */
static const char *search_forwards(const Search *search, const char *at)
{
    const char *end = search->bytes + search->size;
    size_t size = (size_t)search->needle_size;

    for (int tries = 0; tries < 8; tries++, at++) {
        at = size > 0 ? memchr(at, search->needle[0], (size_t)(end - at)) : NULL;
        if (!at || (size_t)(end - at) < size) {
            return NULL;
        }
        if (memcmp(at, search->needle, size) == 0) {
            return at;
        }
    }
    return memmem(at, (size_t)(end - at), search->needle, size);
}

int string_first_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    int first = 0;

    if (objc == 4) {
        int length = text_length(objv[2]);

        if (index_from_value(interp, objv[3], length - 1, &first) != TCL_OK) {
            return TCL_ERROR;
        }
        first = first < 0 ? 0 : first < length ? first : length;
    }
    Search search = search_prepare(objv[1], objv[2]);
    const char *start = search_position(&search, first);
    const char *found = search_forwards(&search, start);

    return result_set_integer(interp, found ? first + search_distance(&search, start, found) : -1);
}

static const char *search_backwards(const Search *search, const char *end)
{
    ptrdiff_t starts = search->needle_size ? end - search->bytes - search->needle_size + 1 : 0;

    while (starts > 0) {
        const char *found = memrchr(search->bytes, search->needle[0], (size_t)starts);

        if (!found || memcmp(found, search->needle, (size_t)search->needle_size) == 0) {
            return found;
        }
        starts = found - search->bytes;
    }
    return NULL;
}

int string_last_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    int length = text_length(objv[2]);
    int last = length - 1;

    if (objc == 4 && index_from_value(interp, objv[3], length - 1, &last) != TCL_OK) {
        return TCL_ERROR;
    }
    int limit = last < 0 ? 0 : last < length ? last + 1 : length;
    Search search = search_prepare(objv[1], objv[2]);
    const char *end = search_position(&search, limit);
    const char *found = search_backwards(&search, end);

    return result_set_integer(interp, found ? limit - search_distance(&search, found, end) : -1);
}

static bool is_in_word(Tcl_Obj *text, int index)
{
    return Tcl_UniCharIsWordChar(text_character(text, index));
}

int string_wordend_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int length = 0;
    int index = 0;

    if (string_read_position(interp, objc, objv, &length, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    index = index < 0 ? 0 : index;
    if (index >= length) {
        return result_set_integer(interp, length);
    }
    int end = index;

    while (end < length && is_in_word(objv[1], end)) {
        end++;
    }
    return result_set_integer(interp, end == index ? index + 1 : end);
}

int string_wordstart_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int length = 0;
    int index = 0;

    if (string_read_position(interp, objc, objv, &length, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    index = index < length ? index : length - 1;
    if (index > 0 && is_in_word(objv[1], index)) {
        while (index > 0 && is_in_word(objv[1], index - 1)) {
            index--;
        }
    }
    return result_set_integer(interp, index < 0 ? 0 : index);
}
