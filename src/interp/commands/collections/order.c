/* The keys of items, and the orders in which lsort and lsearch compare them. */

#include "order.h"

#include <endian.h>

#define SIGN_BIT (UINT64_C(1) << 63)

int order_rank(Interp *interp, Order order, Tcl_Obj *value, uint64_t *rank)
{
    Tcl_WideInt integer;
    double real;

    if (order == ORDER_INTEGER) {
        if (Tcl_GetWideIntFromObj(interp, value, &integer) != TCL_OK) {
            return TCL_ERROR;
        }
        *rank = (uint64_t)integer ^ SIGN_BIT;
        return TCL_OK;
    }
    if (Tcl_GetDoubleFromObj(interp, value, &real) != TCL_OK) {
        return TCL_ERROR;
    }
    /* A double is a sign and a magnitude. This also gives the two zeros one rank. */
    memcpy(rank, &real, sizeof real);
    *rank = (*rank & SIGN_BIT) ? -*rank : *rank | SIGN_BIT;
    return TCL_OK;
}

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

/* Moves past the leading zeros of a number, and returns how many there were. */
static int skip_zeros(const char **at)
{
    int zeros = 0;

    for (; **at == '0' && is_digit((*at)[1]); ++*at) {
        zeros++;
    }
    return zeros;
}

/* Compares two runs of digits that have no leading zeros, and moves past them if they are equal. */
static int compare_numbers(const char **left, const char **right)
{
    int difference = 0;

    for (; is_digit(**left) && is_digit(**right); ++*left, ++*right) {
        difference = difference ? difference : **left - **right;
    }
    return is_digit(**left) ? 1 : is_digit(**right) ? -1 : difference;
}

static int compare_cases(int left, int right)
{
    return (Tcl_UniCharIsLower(left) && Tcl_UniCharIsUpper(right)) -
           (Tcl_UniCharIsUpper(left) && Tcl_UniCharIsLower(right));
}

/* Numbers compare as numbers. Case and leading zeros count only where nothing else differs. */
static int compare_as_dictionary(Span one, Span other)
{
    const char *left = one.start;
    const char *right = other.start;
    int difference = 0;
    int tie_break = 0;

    while (difference == 0 && *left != '\0' && *right != '\0') {
        int slight = 0;
        int a;
        int b;

        if (is_digit(*left) && is_digit(*right)) {
            slight = skip_zeros(&left) - skip_zeros(&right);
            difference = compare_numbers(&left, &right);
        } else {
            left += utf_decode(left, one.start + one.length, &a);
            right += utf_decode(right, other.start + other.length, &b);
            if (a != b) {
                difference = Tcl_UniCharToLower(a) - Tcl_UniCharToLower(b);
                slight = difference == 0 ? compare_cases(a, b) : 0;
            }
        }
        tie_break = tie_break ? tie_break : slight;
    }
    if (difference == 0) {
        difference = (*left != '\0') - (*right != '\0');
    }
    return difference ? difference : tie_break;
}

int order_compare(Order order, Tcl_Obj *left, Tcl_Obj *right)
{
    switch (order) {
    case ORDER_NOCASE:
        return span_compare_nocase(text_span(left), text_span(right));
    case ORDER_DICTIONARY:
        return compare_as_dictionary(text_span(left), text_span(right));
    default:
        /* Unlike `string compare`, this puts NUL after the rest of ASCII. So does Tcl 8.6. */
        return strcmp(value_string(left), value_string(right));
    }
}

/* Spells the next number so that its bytes sort as it does: any digit, its length, its digits. */
static int spell_number(const char **text, char *out, int room)
{
    size_t length;

    skip_zeros(text);
    length = strspn(*text, "0123456789");
    out[0] = '0';
    out[1] = (char)(length < UCHAR_MAX ? length : UCHAR_MAX);
    if (length < UCHAR_MAX) {
        memcpy(out + 2, *text, length < (size_t)room ? length : (size_t)room);
    }
    *text += length;
    return length < (size_t)room ? 2 + (int)length : room;
}

static int spell_lower_case(const char **text, char *out)
{
    int character;

    *text += Tcl_UtfToUniChar(*text, &character);
    return character == 0 ? 1 : utf_encode(Tcl_UniCharToLower(character), out);
}

uint64_t order_rank_text(Order order, const char *text)
{
    enum { RANKED = sizeof(uint64_t) };
    char spelled[RANKED + UTF_LONGEST] = {0};
    uint64_t rank;

    for (int length = 0; length < RANKED && *text != '\0';) {
        if (order == ORDER_ASCII) {
            spelled[length++] = *text++;
        } else if (order == ORDER_DICTIONARY && is_digit(*text)) {
            length += spell_number(&text, spelled + length, RANKED - length);
        } else {
            length += spell_lower_case(&text, spelled + length);
        }
    }
    memcpy(&rank, spelled, sizeof rank);
    return be64toh(rank);
}

int order_skippable_length(Order order, Span prefix)
{
    /* The prefix may end inside a character or a number. */
    while (order != ORDER_ASCII && prefix.length > 0 &&
           ((prefix.start[prefix.length - 1] & 0x80) ||
            (order == ORDER_DICTIONARY && is_digit(prefix.start[prefix.length - 1])))) {
        prefix.length--;
    }
    return prefix.length;
}

static int read_step(Interp *interp, Tcl_Obj *index, KeyStep *step)
{
    if (index_from_value(interp, index, 0, &step->offset) != TCL_OK) {
        return TCL_ERROR;
    }
    step->from_end = index->typePtr == &end_offset_type;
    if (step->from_end ? step->offset > 0 || step->offset <= -INT_MAX : step->offset < 0) {
        return error_format(interp, "TCL VALUE INDEXOUTOFRANGE",
                            "index \"%s\" cannot select an element from any list",
                            value_string(index));
    }
    return TCL_OK;
}

int key_path_read(Interp *interp, Tcl_Obj *indices, KeyPath *path)
{
    const List *list = list_of(interp, indices);

    if (!list) {
        return TCL_ERROR;
    }
    path->steps = memory_resize(path->steps, (size_t)list->count * sizeof(KeyStep));
    path->count = list->count;
    for (int i = 0; i < list->count; i++) {
        if (read_step(interp, list->items[i], &path->steps[i]) != TCL_OK) {
            error_note(interp, "-index option item number %d", i);
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

Tcl_Obj *key_path_select(Interp *interp, KeyPath path, Tcl_Obj *item)
{
    for (int i = 0; i < path.count; i++) {
        const List *list = list_of(interp, item);
        int position;

        if (!list) {
            return NULL;
        }
        position = key_step_position(path.steps[i], list->count);
        if (position < 0 || position >= list->count) {
            error_format(interp, "TCL OPERATION LSORT INDEXFAILED",
                         "element %d missing from sublist \"%s\"", position,
                         value_try_string(item) ? item->bytes : "...");
            return NULL;
        }
        item = list->items[position];
    }
    return item;
}

int error_missing_argument(Interp *interp, const char *option, const char *what)
{
    return error_format(interp, "TCL ARGUMENT MISSING", "\"%s\" option must be followed by %s",
                        option, what);
}
