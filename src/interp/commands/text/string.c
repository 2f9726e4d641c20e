/* The `string` command: its table, and the subcommands that cut, join and reshape strings. */

#include "builder.h"
#include "characters.h"
#include "list.h"
#include "text_commands.h"

#include <limits.h>

static int string_bytelength_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    value_string(objv[1]);
    return result_set_integer(interp, objv[1]->length);
}

static int string_length_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    return result_set_integer(interp, text_length(objv[1]));
}

static int string_cat_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc == 1) {
        return TCL_OK;
    }
    return result_set_text(interp, objc == 2 ? objv[1] : text_join(objc - 1, objv + 1));
}

static int string_index_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int length = 0;
    int index = 0;

    if (string_read_position(interp, objc, objv, &length, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    if (index < 0 || index >= length) {
        return TCL_OK;
    }
    return result_set(interp, text_range(objv[1], index, 1));
}

/* Two indices into a string; `last` is inclusive. */
typedef struct Range {
    int first;
    int last;
    int length;
} Range;

static int read_range(Interp *interp, Tcl_Obj *text, Tcl_Obj *first, Tcl_Obj *last, Range *range)
{
    if (!words_fit(1, &text)) {
        return error_too_large(interp);
    }
    range->length = text_length(text);
    if (index_from_value(interp, first, range->length - 1, &range->first) != TCL_OK) {
        return TCL_ERROR;
    }
    return index_from_value(interp, last, range->length - 1, &range->last);
}

/* Cuts the range to the string, and says whether anything is left. */
static bool clamp_range(Range *range)
{
    range->first = range->first < 0 ? 0 : range->first;
    range->last = range->last < range->length ? range->last : range->length - 1;
    return range->first <= range->last;
}

static int string_range_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Range range;

    (void)objc;
    if (read_range(interp, objv[1], objv[2], objv[3], &range) != TCL_OK) {
        return TCL_ERROR;
    }
    if (!clamp_range(&range)) {
        return TCL_OK;
    }
    return result_set(interp, text_range(objv[1], range.first, range.last - range.first + 1));
}

static int string_replace_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *text = objv[1];
    Range range;

    if (read_range(interp, text, objv[2], objv[3], &range) != TCL_OK) {
        return TCL_ERROR;
    }
    if (range.last < 0 || range.first >= range.length || range.last < range.first) {
        return result_set(interp, text);
    }
    clamp_range(&range);
    Tcl_Obj *head = value_retain(text_range(text, 0, range.first));
    Tcl_Obj *tail = value_retain(text_range(text, range.last + 1, range.length - range.last - 1));
    Tcl_Obj *parts[] = {head, objc == 5 ? objv[4] : tail, tail};
    int status = result_set_text(interp, text_join(objc - 2, parts));

    value_release(head);
    value_release(tail);
    return status;
}

static int string_repeat_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    int count = 0;

    if (Tcl_GetIntFromObj(interp, objv[2], &count) != TCL_OK) {
        return TCL_ERROR;
    }
    if (count <= 1) {
        return count == 1 ? result_set(interp, objv[1]) : TCL_OK;
    }
    const char *piece = value_string(objv[1]);
    size_t done = (size_t)objv[1]->length;
    size_t total = done * (size_t)count;

    if (total > INT_MAX) {
        return error_format(interp, "TCL MEMORY",
                            "result exceeds max size for a Tcl value (%d bytes)", INT_MAX);
    }
    Tcl_Obj *text = text_reserve(total);

    if (!text) {
        return error_too_large(interp);
    }
    memcpy(text->bytes, piece, done);
    for (; done < total; done *= 2) {
        memcpy(text->bytes + done, text->bytes, done < total - done ? done : total - done);
    }
    return result_set(interp, text);
}

static Tcl_Obj *reverse_bytes(Tcl_Obj *value)
{
    int length = 0;
    const unsigned char *bytes = Tcl_GetByteArrayFromObj(value, &length);
    Tcl_Obj *reversed = bytes_copy(NULL, length);
    unsigned char *out = Tcl_GetByteArrayFromObj(reversed, &length);

    for (int i = 0; i < length; i++) {
        out[length - 1 - i] = bytes[i];
    }
    return reversed;
}

static Tcl_Obj *reverse_text(Tcl_Obj *text)
{
    const char *at = value_string(text);
    const char *end = at + text->length;
    Tcl_Obj *reversed = text_reserve((size_t)text->length);

    while (reversed && at < end) {
        const char *start = at;

        utf_take(&at, end);
        for (char *out = reversed->bytes + (end - at); start < at;) {
            *out++ = *start++;
        }
    }
    return reversed;
}

static int string_reverse_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    return result_set_text(interp, bytes_are_pure(objv[1]) ? reverse_bytes(objv[1])
                                                           : reverse_text(objv[1]));
}

/* `convert` works in place, and returns the new length. */
static int change_case(Interp *interp, int objc, Tcl_Obj *const objv[], int (*convert)(char *))
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    Tcl_Obj *text = objv[1];
    const char *string = value_string(text);
    int start = 0;
    int end = text->length;
    Builder out;

    if (objc > 2) {
        Range range;

        if (read_range(interp, text, objv[2], objv[objc - 1], &range) != TCL_OK) {
            return TCL_ERROR;
        }
        range.last = objc == 3 && range.last < 0 ? 0 : range.last;
        if (!clamp_range(&range)) {
            return result_set(interp, text);
        }
        start = text_offset(text, range.first);
        end = text_offset(text, range.last + 1);
    }
    builder_start(&out);
    builder_add(&out, string, (size_t)end);
    if (!out.failed) {
        out.bytes[end] = '\0';
        out.length = (size_t)start + (size_t)convert(out.bytes + start);
    }
    builder_add_span(&out, string + end, string + text->length);
    return result_forward(interp, builder_to_text(interp, &out));
}

static int string_tolower_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return change_case(interp, objc, objv, Tcl_UtfToLower);
}

static int string_totitle_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return change_case(interp, objc, objv, Tcl_UtfToTitle);
}

static int string_toupper_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return change_case(interp, objc, objv, Tcl_UtfToUpper);
}

/* `set` is NULL for white space. */
static bool is_trimmed(int character, Tcl_Obj *set)
{
    if (!set) {
        return character < 0x80 ? ascii_is_space((char)character) || character == 0
                                : Tcl_UniCharIsSpace(character);
    }
    const char *at = value_string(set);

    for (const char *end = at + set->length; at < end;) {
        if (utf_take(&at, end) == character) {
            return true;
        }
    }
    return false;
}

static const char *trim_left(const char *start, const char *end, Tcl_Obj *set)
{
    const char *next = start;

    while (start < end && is_trimmed(utf_take(&next, end), set)) {
        start = next;
    }
    return start;
}

static const char *trim_right(const char *start, const char *end, Tcl_Obj *set)
{
    while (start < end) {
        const char *last = (unsigned char)end[-1] < 0x80 ? end - 1 : Tcl_UtfPrev(end, start);
        const char *at = last;

        if (!is_trimmed(utf_take(&at, end), set)) {
            break;
        }
        end = last;
    }
    return end;
}

enum { LEFT = 1, RIGHT = 2 };

static int trim(Interp *interp, int objc, Tcl_Obj *const objv[], int sides)
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    Tcl_Obj *set = objc == 3 ? objv[2] : NULL;
    const char *start = value_string(objv[1]);
    const char *end = start + objv[1]->length;

    start = sides & LEFT ? trim_left(start, end, set) : start;
    end = sides & RIGHT ? trim_right(start, end, set) : end;
    if (end - start == objv[1]->length) {
        return result_set(interp, objv[1]);
    }
    return result_set(interp, text_copy(start, (int)(end - start)));
}

static int string_trim_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return trim(interp, objc, objv, LEFT | RIGHT);
}

static int string_trimleft_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return trim(interp, objc, objv, LEFT);
}

static int string_trimright_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return trim(interp, objc, objv, RIGHT);
}

const Builtin string_subcommands[] = {
    {"bytelength", string_bytelength_cmd, 1, 1, .usage = "string"},
    {"cat", string_cat_cmd, 0, ANY, .usage = "?string ...?"},
    {"compare", string_compare_cmd, 2, 5, .usage = STRING_COMPARE_USAGE},
    {"equal", string_equal_cmd, 2, 5, .usage = STRING_COMPARE_USAGE},
    {"first", string_first_cmd, 2, 3, .usage = "needleString haystackString ?startIndex?"},
    {"index", string_index_cmd, 2, 2, .usage = "string charIndex"},
    {"is", string_is_cmd, 2, 5, .usage = "class ?-strict? ?-failindex var? str"},
    {"last", string_last_cmd, 2, 3, .usage = "needleString haystackString ?startIndex?"},
    {"length", string_length_cmd, 1, 1, .usage = "string"},
    {"map", string_map_cmd, 2, 3, .usage = "?-nocase? charMap string"},
    {"match", string_match_cmd, 2, 3, .usage = "?-nocase? pattern string"},
    {"range", string_range_cmd, 3, 3, .usage = "string first last"},
    {"repeat", string_repeat_cmd, 2, 2, .usage = "string count"},
    {"replace", string_replace_cmd, 3, 4, .usage = "string first last ?string?"},
    {"reverse", string_reverse_cmd, 1, 1, .usage = "string"},
    {"tolower", string_tolower_cmd, 1, 3, .usage = "string ?first? ?last?"},
    {"totitle", string_totitle_cmd, 1, 3, .usage = "string ?first? ?last?"},
    {"toupper", string_toupper_cmd, 1, 3, .usage = "string ?first? ?last?"},
    {"trim", string_trim_cmd, 1, 2, .usage = "string ?chars?"},
    {"trimleft", string_trimleft_cmd, 1, 2, .usage = "string ?chars?"},
    {"trimright", string_trimright_cmd, 1, 2, .usage = "string ?chars?"},
    {"wordend", string_wordend_cmd, 2, 2, .usage = "string index"},
    {"wordstart", string_wordstart_cmd, 2, 2, .usage = "string index"},
    {0},
};
