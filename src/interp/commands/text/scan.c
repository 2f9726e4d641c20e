/* The `scan` command. */

#include "scan_format.h"
#include "variable.h"

#include <math.h>

typedef struct Input {
    const char *start;
    const char *at;
    const char *end;
    /* Scanning stopped for want of text, and not at text that did not fit. */
    bool ran_out;
} Input;

static bool set_has(const Conversion *conversion, int character)
{
    bool negated = *conversion->set == '^';
    const char *at = conversion->set + negated;
    const char *end = conversion->set_end;

    while (at < end) {
        int first = utf_take(&at, end);
        int last = first;

        if (*at == '-' && at + 1 < end) {
            at++;
            last = utf_take(&at, end);
        }
        if ((character >= first && character <= last) ||
            (character >= last && character <= first)) {
            return !negated;
        }
    }
    return negated;
}

static Tcl_Obj *scan_run(Input *input, const Conversion *conversion)
{
    const char *start = input->at;
    const char *next = start;

    for (int left = conversion->width ? conversion->width : INT_MAX; left && next < input->end;
         left--) {
        int character = utf_take(&next, input->end);

        if (conversion->set ? !set_has(conversion, character) : Tcl_UniCharIsSpace(character)) {
            break;
        }
        input->at = next;
    }
    return input->at > start ? text_copy(start, (int)(input->at - start)) : NULL;
}

static unsigned syntax_of(int letter)
{
    switch (letter) {
    case 'd':
    case 'u':
        return SYNTAX_INTEGER | SYNTAX_DECIMAL;
    case 'i':
        return SYNTAX_INTEGER | SYNTAX_C_PREFIXES;
    case 'o':
        return SYNTAX_INTEGER | SYNTAX_OCTAL;
    case 'x':
    case 'X':
        return SYNTAX_INTEGER | SYNTAX_HEXADECIMAL;
    case 'b':
        return SYNTAX_INTEGER | SYNTAX_BINARY;
    default:
        return SYNTAX_DECIMAL;
    }
}

/* What does not fit in 64 bits, with or without a sign, becomes the nearest that does. */
static Tcl_Obj *narrow_integer(Tcl_Obj *number, int letter)
{
    Tcl_WideInt wide = 0;

    if (Tcl_GetWideIntFromObj(NULL, number, &wide) != TCL_OK) {
        wide = mp_isneg(bignum_of(number)) ? INT64_MIN : INT64_MAX;
    }
    return letter == 'u' ? unsigned_to_value((uint64_t)wide) : number_new_integer(wide);
}

static Tcl_Obj *scan_number(Input *input, const Conversion *conversion)
{
    unsigned syntax = syntax_of(conversion->letter);
    bool limited = conversion->width && conversion->width <= input->end - input->at;
    const char *end = limited ? input->at + conversion->width : input->end;
    Tcl_Obj *number = number_read_prefix(input->at, end, syntax | SYNTAX_NO_SPACE, &input->at);
    Tcl_Obj *value = NULL;

    if (!number) {
        input->ran_out = input->at == end && (limited || !conversion->width);
        return NULL;
    }
    if (!(syntax & SYNTAX_INTEGER)) {
        double real = number_to_double(number);

        value = isnan(real) ? NULL : number_new_double(real);
    } else if (conversion->longs == 2) {
        return number;
    } else {
        value = narrow_integer(number, conversion->letter);
    }
    value_free(number);
    return value;
}

/* A new value, or NULL if scanning must stop. */
static Tcl_Obj *scan_field(Input *input, const Conversion *conversion)
{
    int letter = conversion->letter;

    if (letter == 'n') {
        return number_new_integer(Tcl_NumUtfChars(input->start, (int)(input->at - input->start)));
    }
    if (letter != 'c' && letter != '[') {
        input->at = utf_skip_space(input->at, input->end);
    }
    if (input->at == input->end) {
        input->ran_out = true;
        return NULL;
    }
    if (letter == 'c') {
        return number_new_integer(utf_take(&input->at, input->end));
    }
    return letter == 's' || letter == '[' ? scan_run(input, conversion)
                                          : scan_number(input, conversion);
}

static bool scan_literal(Input *input, int character)
{
    if (Tcl_UniCharIsSpace(character)) {
        input->at = utf_skip_space(input->at, input->end);
        return true;
    }
    input->ran_out = input->at == input->end;
    return !input->ran_out && utf_take(&input->at, input->end) == character;
}

/* Puts a reference in each slot that gets a value. False if the text ran out before any field. */
static bool scan_all(Input *input, Span format, Tcl_Obj *slots[])
{
    const char *end = format.start + format.length;
    bool converted = false;
    int next = 0;

    for (const char *at = format.start; at < end;) {
        if (*at != '%' || *++at == '%') {
            if (!scan_literal(input, utf_take(&at, end))) {
                break;
            }
            continue;
        }
        Conversion conversion = scan_read_conversion(&at, end);
        Tcl_Obj *value = scan_field(input, &conversion);

        if (!value) {
            break;
        }
        converted = true;
        if (conversion.suppressed) {
            value_free(value);
        } else {
            slots[conversion.position > 0 ? conversion.position - 1 : next++] = value_retain(value);
        }
    }
    return converted || !input->ran_out;
}

/* One that fails does not stop the others from being set, and the first error stands. */
static int set_variables(Interp *interp, int count, Tcl_Obj *const names[], Tcl_Obj *const slots[])
{
    int status = TCL_OK;
    int assigned = 0;

    for (int i = 0; i < count; i++) {
        int flags = status == TCL_OK ? TCL_LEAVE_ERR_MSG : 0;

        assigned += slots[i] != NULL;
        if (slots[i] && !place_set(interp, &(Place){.name = names[i]}, slots[i], flags)) {
            status = TCL_ERROR;
        }
    }
    return status == TCL_OK ? result_set_integer(interp, assigned) : TCL_ERROR;
}

static int result_set_slots(Interp *interp, int count, Tcl_Obj *slots[])
{
    for (int i = 0; i < count; i++) {
        slots[i] = slots[i] ? slots[i] : value_retain(Tcl_NewObj());
    }
    return result_set(interp, Tcl_NewListObj(count, slots));
}

int scan_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (!words_fit(objc - 1, objv + 1)) {
        return error_too_large(interp);
    }
    Span text = text_span(objv[1]);
    Input input = {text.start, text.start, text.start + text.length, false};
    Plan plan = {.format = text_span(objv[2]), .variables = objc - 3};
    int status = scan_make_plan(interp, &plan);

    if (status != TCL_OK) {
        return TCL_ERROR;
    }
    size_t size = (size_t)plan.slots * sizeof(Tcl_Obj *);
    Tcl_Obj **slots = memset(stack_push(interp->thread, size), 0, size);

    if (!scan_all(&input, plan.format, slots)) {
        status = plan.variables ? result_set_integer(interp, -1) : TCL_OK;
    } else if (plan.variables) {
        status = set_variables(interp, plan.variables, objv + 3, slots);
    } else {
        status = result_set_slots(interp, plan.slots, slots);
    }
    for (int i = 0; i < plan.slots; i++) {
        value_assign(&slots[i], NULL);
    }
    stack_pop(interp->thread, slots);
    return status;
}
