/* The rules of the format that its writer and its reader share. */

#include "format.h"

#include <string.h>

#include "failure.h"

const char *const format_tags[TAG_COUNT] = {
    [RECORD_NAMESPACE] = "namespace",
    [RECORD_PROC] = "proc",
    [RECORD_IMPORT] = "import",
    [RECORD_ENSEMBLE] = "ensemble",
    [RECORD_ALIAS] = "alias",
    [RECORD_TRACE] = "trace",
    [RECORD_PACKAGE] = "package",
    [RECORD_COMMAND] = "command",
    [RECORD_OMISSION] = "omission",
    [RECORD_REMOVAL] = "removal",
    [TAG_OUTCOME] = "outcome",
    [TAG_SCALAR] = "scalar",
    [TAG_ARRAY] = "array",
    [TAG_ELEMENTS] = "elements",
    [TAG_LINK] = "link",
    [TAG_DECLARED] = "declared",
    [TAG_FRAME] = "frame",
    [TAG_CHILD] = "child",
    [TAG_PARENT] = "parent",
};

bool format_check_extent(const Extent *extent, const TclSnap_Config *config, TclSnap_Error *error)
{
    if (extent->size > config->max_size) {
        return fail_with(error, TCLSNAP_ERR_LIMIT,
                         "unpacks to more than the limit of %s; raise it with --max-size",
                         figure_of_size(config->max_size).text);
    }
    if (extent->values > config->max_values) {
        return fail_with(error, TCLSNAP_ERR_LIMIT,
                         "holds more than the limit of %s values; raise it with --max-values",
                         figure_of_count(config->max_values).text);
    }
    if (extent->depth > config->max_depth) {
        return fail_with(error, TCLSNAP_ERR_LIMIT,
                         "nests values deeper than the limit of %s; raise it with --max-depth",
                         figure_of_count(config->max_depth).text);
    }
    return true;
}

size_t format_count_words(const char *text, size_t size)
{
    size_t words = 0;
    bool in_word = false;

    for (size_t i = 0; i < size; i++) {
        bool space = text[i] == ' ' || (text[i] >= '\t' && text[i] <= '\r');

        words += !space && !in_word;
        in_word = !space;
    }
    return words;
}

size_t format_cut_text(const char *text, size_t size, size_t limit)
{
    const unsigned char *bytes = (const unsigned char *)text;
    size_t cut = limit;

    if (size <= limit) {
        return size;
    }
    while (cut > limit - 3 && (bytes[cut] & 0xC0) == 0x80) {
        cut--;
    }
    bool second_surrogate = bytes[cut] == 0xED && cut + 1 < size && bytes[cut + 1] >= 0xB0;
    return second_surrogate && bytes[cut - 3] == 0xED ? cut - 3 : cut;
}

bool format_option_is_text(Tcl_Obj *name)
{
    static const char *const names[] = {"-code", "-level", "-errorinfo", "-errorline", "-options"};

    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcmp(Tcl_GetString(name), names[i]) == 0) {
            return true;
        }
    }
    return false;
}

bool format_elements_are_text(const TclSnap_Variable *array)
{
    return strcmp(Tcl_GetString(array->name), "::env") == 0;
}
