/* `string is`. */

#include "characters.h"
#include "list.h"
#include "text_commands.h"
#include "variable.h"

#include <limits.h>

/* A check gives this, or where the value goes wrong: -1 for a number that is too large. */
enum { PASSES = INT_MIN };

typedef struct Class {
    const char *name;
    /* A class has one or the other. */
    int (*has_character)(int character);
    int (*check)(Tcl_Obj *value);
} Class;

static int check_characters(Tcl_Obj *value, int (*has_character)(int))
{
    const char *at = value_string(value);
    const char *end = at + value->length;

    for (int index = 0; at < end; index++) {
        if (!has_character(utf_take(&at, end))) {
            return index;
        }
    }
    return PASSES;
}

/* The length of the longest number that the value starts with. */
static int number_extent(Tcl_Obj *value, unsigned syntax)
{
    const char *text = value_string(value);
    const char *stop = NULL;
    Tcl_Obj *number = number_read_prefix(text, text + value->length, syntax, &stop);

    if (!number) {
        return 0;
    }
    value_free(number);
    return (int)(stop - text);
}

static int check_double(Tcl_Obj *value)
{
    return number_classify(value) == NUMBER_NONE ? number_extent(value, 0) : PASSES;
}

static int check_entier(Tcl_Obj *value)
{
    NumberKind kind = number_classify(value);

    return kind == NUMBER_INTEGER || kind == NUMBER_BIG ? PASSES
                                                        : number_extent(value, SYNTAX_INTEGER);
}

static int check_integer(Tcl_Obj *value)
{
    int outcome = check_entier(value);
    int integer = 0;

    return outcome == PASSES && Tcl_GetIntFromObj(NULL, value, &integer) != TCL_OK ? -1 : outcome;
}

static int check_wide_integer(Tcl_Obj *value)
{
    int outcome = check_entier(value);
    Tcl_WideInt wide = 0;

    return outcome == PASSES && Tcl_GetWideIntFromObj(NULL, value, &wide) != TCL_OK ? -1 : outcome;
}

/* 1, 0, or -1 for what is no boolean. */
static int truth_of(Tcl_Obj *value)
{
    const char *text = value_string(value);
    bool truth = false;

    return number_read_boolean(text, value->length, &truth) ? truth : -1;
}

static int check_boolean(Tcl_Obj *value)
{
    return truth_of(value) >= 0 ? PASSES : 0;
}

static int check_true(Tcl_Obj *value)
{
    return truth_of(value) == 1 ? PASSES : 0;
}

static int check_false(Tcl_Obj *value)
{
    return truth_of(value) == 0 ? PASSES : 0;
}

static int check_list(Tcl_Obj *value)
{
    if (list_of(NULL, value)) {
        return PASSES;
    }
    const char *text = value_string(value);
    const char *good = text;
    ListElement element;

    for (const char *at = text;
         list_scan(NULL, &at, text + value->length, &element) == TCL_OK && element.start;) {
        good = at;
    }
    while (ascii_is_space(*good)) {
        good++;
    }
    return Tcl_NumUtfChars(text, (int)(good - text));
}

/* In the order in which Tcl's error message lists them. */
static const Class classes[] = {
    {"alnum", Tcl_UniCharIsAlnum, NULL},
    {"alpha", Tcl_UniCharIsAlpha, NULL},
    {"ascii", character_is_ascii, NULL},
    {"control", Tcl_UniCharIsControl, NULL},
    {"boolean", NULL, check_boolean},
    {"digit", Tcl_UniCharIsDigit, NULL},
    {"double", NULL, check_double},
    {"entier", NULL, check_entier},
    {"false", NULL, check_false},
    {"graph", Tcl_UniCharIsGraph, NULL},
    {"integer", NULL, check_integer},
    {"list", NULL, check_list},
    {"lower", Tcl_UniCharIsLower, NULL},
    {"print", Tcl_UniCharIsPrint, NULL},
    {"punct", Tcl_UniCharIsPunct, NULL},
    {"space", Tcl_UniCharIsSpace, NULL},
    {"true", NULL, check_true},
    {"upper", Tcl_UniCharIsUpper, NULL},
    {"wideinteger", NULL, check_wide_integer},
    {"wordchar", Tcl_UniCharIsWordChar, NULL},
    {"xdigit", character_is_hex_digit, NULL},
    {0},
};

static int check_class(const Class *class, Tcl_Obj *value, bool strict)
{
    int outcome =
        class->check ? class->check(value) : check_characters(value, class->has_character);

    if (value->bytes && value->length == 0 && class->check != check_list) {
        return strict ? 0 : PASSES;
    }
    return outcome;
}

static int error_missing_variable(Interp *interp, Tcl_Obj *const objv[], const Class *class)
{
    char usage[64];

    snprintf(usage, sizeof usage, "%s ?-strict? ?-failindex var? str", class->name);
    return error_usage(interp, objv, usage);
}

int string_is_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"-strict", "-failindex", NULL};
    Tcl_Obj *fail_variable = NULL;
    bool strict = false;
    int class = 0;

    if (Tcl_GetIndexFromObjStruct(interp, objv[1], classes, sizeof *classes, "class", 0, &class) !=
        TCL_OK) {
        return TCL_ERROR;
    }
    for (int i = 2, option = 0; i < objc - 1; i++) {
        if (Tcl_GetIndexFromObj(interp, objv[i], options, "option", 0, &option) != TCL_OK) {
            return TCL_ERROR;
        }
        if (option == 0) {
            strict = true;
        } else if (++i < objc - 1) {
            fail_variable = objv[i];
        } else {
            return error_missing_variable(interp, objv, &classes[class]);
        }
    }
    if (classes[class].check != check_list && !words_fit(1, objv + objc - 1)) {
        return error_too_large(interp);
    }
    int outcome = check_class(&classes[class], objv[objc - 1], strict);

    if (outcome != PASSES && fail_variable &&
        !variable_set(interp, fail_variable, number_new_integer(outcome))) {
        return TCL_ERROR;
    }
    return result_set_integer(interp, outcome == PASSES);
}
