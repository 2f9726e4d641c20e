/* Reading and checking the format strings of `scan`. */

#include "scan_format.h"

static void read_set(const char **at, Conversion *conversion)
{
    const char *first = *at + (**at == '^');

    conversion->set = *at;
    conversion->set_end = *first ? strchr(first + 1, ']') : NULL;
    *at = conversion->set_end ? conversion->set_end + 1 : *at;
}

Conversion scan_read_conversion(const char **at, const char *end)
{
    Conversion conversion = {.position = -1, .suppressed = **at == '*'};
    const char *digits = *at += conversion.suppressed;
    int64_t number = ascii_take_count(at);

    if (*at > digits && **at == '$' && !conversion.suppressed) {
        conversion.position = number;
        digits = ++*at;
        number = ascii_take_count(at);
    }
    conversion.has_width = *at > digits;
    conversion.width = number < INT_MAX ? (int)number : INT_MAX;
    conversion.longs = **at == 'l' && (*at)[1] == 'l' ? 2 : **at == 'l' || **at == 'L';
    *at += conversion.longs + (**at == 'h');
    conversion.letter = *at < end ? utf_take(at, end) : 0;
    if (conversion.letter == '[') {
        read_set(at, &conversion);
    }
    return conversion;
}

/* Finds the next conversion, passing over all else. */
static bool next_conversion(const char **at, const char *end, Conversion *conversion)
{
    while (*at < end) {
        if (*(*at)++ != '%') {
            continue;
        }
        if (**at != '%') {
            *conversion = scan_read_conversion(at, end);
            return true;
        }
        ++*at;
    }
    return false;
}

static int check_letter(Interp *interp, const Conversion *conversion)
{
    int letter = conversion->letter;
    char spelling[UTF_LONGEST + 1] = "";

    if (letter == 0 || letter >= 0x80 || !strchr("cdsfxn[eEgGioXbu", letter)) {
        utf_encode(letter, spelling);
        return error_format(interp, "TCL FORMAT BADTYPE", "bad scan conversion character \"%s\"",
                            spelling);
    }
    if (letter == 'c' && conversion->has_width) {
        return error_format(interp, "TCL FORMAT BADWIDTH",
                            "field width may not be specified in %%c conversion");
    }
    if (conversion->longs && strchr("cns[", letter)) {
        return error_format(interp, "TCL FORMAT BADSIZE",
                            "field size modifier may not be specified in %%%c conversion", letter);
    }
    if (letter == 'u' && conversion->longs == 2) {
        return error_format(interp, "TCL FORMAT BADUNSIGNED", "unsigned bignum scans are invalid");
    }
    if (letter == '[' && !conversion->set_end) {
        return error_format(interp, "TCL FORMAT BRACKET", "unmatched [ in format string");
    }
    return TCL_OK;
}

static int plan_conversion(Interp *interp, Plan *plan, const Conversion *conversion)
{
    bool numbered = conversion->position >= 0;
    int64_t position = numbered ? conversion->position : plan->slots + 1;

    if (plan->slots > 0 && numbered != plan->numbered) {
        return format_error_mixed(interp);
    }
    if (position < 1 || position > (plan->variables ? plan->variables : INT_MAX)) {
        return numbered ? format_error_position(interp)
                        : error_format(interp, "TCL FORMAT FIELDVARMISMATCH",
                                       "different numbers of variable names and field specifiers");
    }
    plan->numbered = numbered;
    plan->slots = position > plan->slots ? (int)position : plan->slots;
    return TCL_OK;
}

static int error_unassigned(Interp *interp)
{
    return error_format(interp, "TCL FORMAT UNASSIGNED",
                        "variable is not assigned by any conversion specifiers");
}

static int check_positions(Interp *interp, const Plan *plan)
{
    unsigned char *uses = memory_zeroed((size_t)plan->slots);
    const char *at = plan->format.start;
    int status = TCL_OK;
    Conversion conversion;

    while (next_conversion(&at, plan->format.start + plan->format.length, &conversion)) {
        if (!conversion.suppressed && uses[conversion.position - 1] < 2) {
            uses[conversion.position - 1]++;
        }
    }
    for (int i = 0; i < plan->slots && status == TCL_OK; i++) {
        if (uses[i] > 1) {
            status =
                error_format(interp, "TCL FORMAT POLYASSIGNED",
                             "variable is assigned by multiple \"%%n$\" conversion specifiers");
        } else if (uses[i] == 0 && plan->variables) {
            status = error_unassigned(interp);
        }
    }
    free(uses);
    return status;
}

/* A format such as %2000000000$d asks for a list of empty strings that is out of all proportion. */
enum { MOST_SLOTS = 1 << 24 };

int scan_make_plan(Interp *interp, Plan *plan)
{
    const char *at = plan->format.start;
    Conversion conversion;

    while (next_conversion(&at, plan->format.start + plan->format.length, &conversion)) {
        if ((!conversion.suppressed && plan_conversion(interp, plan, &conversion) != TCL_OK) ||
            check_letter(interp, &conversion) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    if (plan->slots > MOST_SLOTS) {
        return error_too_large(interp);
    }
    if (plan->numbered && check_positions(interp, plan) != TCL_OK) {
        return TCL_ERROR;
    }
    return plan->slots < plan->variables ? error_unassigned(interp) : TCL_OK;
}
