/* switch, with all its options. */

#include "control.h"

#include "list.h"
#include "text.h"
#include "variable.h"

enum { PATTERN_SHOWN = 50 };

enum { EXACT, GLOB, INDEXVAR, MATCHVAR, NOCASE, REGEXP, END_OF_OPTIONS };
static const char *const options[] = {"-exact",  "-glob",   "-indexvar", "-matchvar",
                                      "-nocase", "-regexp", "--",        NULL};

typedef struct Matcher {
    /* EXACT, GLOB or REGEXP; or -1 while none has been named. */
    int mode;
    bool ignores_case;
    Tcl_Obj *index_variable;
    Tcl_Obj *match_variable;
    Tcl_Obj *subject;
} Matcher;

static int check_mode(Interp *interp, const Matcher *matcher)
{
    if (matcher->mode == REGEXP || !(matcher->index_variable || matcher->match_variable)) {
        return TCL_OK;
    }
    return error_format(interp, "TCL OPERATION SWITCH MODERESTRICTION",
                        "%s option requires -regexp option",
                        options[matcher->index_variable ? INDEXVAR : MATCHVAR]);
}

/* Leaves `*index` at the subject. */
static int read_options(Interp *interp, Matcher *matcher, int objc, Tcl_Obj *const objv[],
                        int *index)
{
    int option = EXACT;

    while (option != END_OF_OPTIONS && *index < objc - 2 && value_string(objv[*index])[0] == '-') {
        Tcl_Obj *word = objv[(*index)++];

        if (Tcl_GetIndexFromObj(interp, word, options, "option", 0, &option) != TCL_OK) {
            return TCL_ERROR;
        }
        if (option == NOCASE) {
            matcher->ignores_case = true;
        } else if (option == INDEXVAR || option == MATCHVAR) {
            if (*index >= objc - 2) {
                return error_format(interp, "TCL OPERATION SWITCH NOVAR",
                                    "missing variable name argument to %s option", options[option]);
            }
            *(option == INDEXVAR ? &matcher->index_variable : &matcher->match_variable) =
                objv[(*index)++];
        } else if (option != END_OF_OPTIONS && matcher->mode >= 0) {
            return error_format(interp, "TCL OPERATION SWITCH DOUBLEOPT",
                                "bad option \"%s\": %s option already found", value_string(word),
                                options[matcher->mode]);
        } else if (option != END_OF_OPTIONS) {
            matcher->mode = option;
        }
    }
    return check_mode(interp, matcher);
}

static int check_arms(Interp *interp, const List *arms, bool were_one_word)
{
    static const char unpaired[] = "extra switch pattern with no body";

    for (int index = 0; arms->count % 2 && were_one_word && index < arms->count; index += 2) {
        if (value_string(arms->items[index])[0] == '#') {
            return error_format(interp, "TCL OPERATION SWITCH BADARM COMMENT?",
                                "%s, this may be due to a comment incorrectly placed outside of a "
                                "switch body - see the \"switch\" documentation",
                                unpaired);
        }
    }
    if (arms->count % 2) {
        return error_format(interp, "TCL OPERATION SWITCH BADARM", "%s", unpaired);
    }
    if (value_is(arms->items[arms->count - 1], "-")) {
        return error_format(interp, "TCL OPERATION SWITCH BADARM FALLTHROUGH",
                            "no body specified for pattern \"%s\"",
                            value_string(arms->items[arms->count - 2]));
    }
    return TCL_OK;
}

/* `found` is NULL for the default arm, which gets empty lists. */
static int report_match(Interp *interp, const Matcher *matcher, const Tcl_RegExpInfo *found)
{
    Tcl_Obj *indices = value_retain(Tcl_NewListObj(0, NULL));
    Tcl_Obj *matches = value_retain(Tcl_NewListObj(0, NULL));

    for (int group = 0; found && group <= found->nsubs; group++) {
        int start = (int)found->matches[group].start;
        int end = (int)found->matches[group].end;
        Tcl_Obj *range[] = {number_new_integer(end > 0 ? start : -1),
                            number_new_integer(end > 0 ? end - 1 : -1)};

        Tcl_ListObjAppendElement(NULL, indices, Tcl_NewListObj(2, range));
        Tcl_ListObjAppendElement(NULL, matches,
                                 end > start ? text_range(matcher->subject, start, end - start)
                                             : Tcl_NewObj());
    }
    bool stored =
        (!matcher->index_variable || variable_set(interp, matcher->index_variable, indices)) &&
        (!matcher->match_variable || variable_set(interp, matcher->match_variable, matches));

    value_release(indices);
    value_release(matches);
    return stored ? 1 : -1;
}

static int match_regexp(Interp *interp, const Matcher *matcher, Tcl_Obj *pattern)
{
    bool reports = matcher->index_variable || matcher->match_variable;
    Tcl_RegExp regexp = Tcl_GetRegExpFromObj(
        interp, pattern, TCL_REG_ADVANCED | (matcher->ignores_case ? TCL_REG_NOCASE : 0));
    int matched =
        regexp ? Tcl_RegExpExecObj(interp, regexp, matcher->subject, 0, reports ? -1 : 0, 0) : -1;
    Tcl_RegExpInfo found;

    if (matched <= 0 || !reports) {
        return matched;
    }
    Tcl_RegExpGetInfo(regexp, &found);
    return report_match(interp, matcher, &found);
}

/* 1 for a match, 0 for none, and -1 after an error. */
static int match(Interp *interp, const Matcher *matcher, Tcl_Obj *pattern, bool is_last)
{
    Tcl_Obj *subject = matcher->subject;
    const char *text = value_string(subject);

    if (value_is(pattern, "default") && is_last) {
        return report_match(interp, matcher, NULL);
    }
    if (matcher->mode == REGEXP) {
        return match_regexp(interp, matcher, pattern);
    }
    if (matcher->mode == GLOB) {
        return text_matches(text, subject->length, pattern->bytes, pattern->length,
                            matcher->ignores_case);
    }
    if (!matcher->ignores_case) {
        return text_equal(subject, pattern);
    }
    int length = Tcl_NumUtfChars(text, subject->length);

    return length == Tcl_NumUtfChars(pattern->bytes, pattern->length) &&
           Tcl_UtfNcasecmp(text, pattern->bytes, (unsigned long)length) == 0;
}

/* `listed` is the word that holds the arms, or NULL if each is a word of its own. */
static int run_arm(Interp *interp, const List *arms, int pattern, Tcl_Obj *listed)
{
    int index = pattern + 1;

    while (value_is(arms->items[index], "-")) {
        index += 2;
    }
    Tcl_Obj *body = arms->items[index];
    int status = listed && !body->typePtr
                     ? eval_script_from(interp, body, eval_origin_of_element(interp, listed, index))
                     : eval_script(interp, body);

    if (status == TCL_ERROR) {
        char place[32];

        snprintf(place, sizeof place, " arm line %d", Tcl_GetErrorLine(interp));
        error_note_clipped(interp, "", arms->items[pattern], PATTERN_SHOWN, place);
    }
    return status;
}

static int run_switch(Interp *interp, const Matcher *matcher, const List *arms, Tcl_Obj *listed)
{
    if (check_arms(interp, arms, listed != NULL) != TCL_OK) {
        return TCL_ERROR;
    }
    for (int index = 0; index < arms->count; index += 2) {
        int matched = match(interp, matcher, arms->items[index], index + 2 == arms->count);

        if (matched) {
            return matched < 0 ? TCL_ERROR : run_arm(interp, arms, index, listed);
        }
    }
    return TCL_OK;
}

int switch_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Matcher matcher = {.mode = -1};
    int index = 1;

    if (read_options(interp, &matcher, objc, objv, &index) != TCL_OK) {
        return TCL_ERROR;
    }
    matcher.subject = objv[index++];

    Tcl_Obj *listed = index + 1 == objc ? objv[index] : NULL;
    Tcl_Obj *arms =
        listed ? list_snapshot(interp, listed) : Tcl_NewListObj(objc - index, objv + index);

    if (!arms) {
        return TCL_ERROR;
    }
    const List *list = list_of(NULL, value_retain(arms));
    int status =
        list->count > 0
            ? run_switch(interp, &matcher, list, listed)
            : error_usage(interp, objv, "?-option ...? string {?pattern body ...? ?default body?}");

    value_release(arms);
    return status;
}
