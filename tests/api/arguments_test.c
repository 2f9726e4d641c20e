/* Options that a table describes. */

#include "interps.h"

typedef struct Settings {
    int verbose;
    int count;
    double scale;
    const char *name;
    int digit;
    int rest_at;
} Settings;

static int take_digit(ClientData unused, Tcl_Obj *next, void *digit)
{
    return next && Tcl_GetIntFromObj(NULL, next, digit) == TCL_OK;
}

static int refuse(ClientData text, Tcl_Interp *interp, int objc, Tcl_Obj *const *objv, void *unused)
{
    Tcl_SetObjResult(interp, Tcl_ObjPrintf("%s %d %s", (char *)text, objc, Tcl_GetString(*objv)));
    return -1;
}

/* Gives the settings and, if `keeps_rest`, the other words. */
static int parse_cmd(ClientData keeps_rest, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Settings set = {.count = 3, .scale = 0.5, .name = "none"};
    Tcl_Obj **rest = NULL;
    const Tcl_ArgvInfo table[] = {
        {TCL_ARGV_CONSTANT, "-verbose", (void *)9, &set.verbose, "Talk", NULL},
        {TCL_ARGV_INT, "-count", NULL, &set.count, "How many", NULL},
        {TCL_ARGV_FLOAT, "-coarseness", NULL, &set.scale, "How much", NULL},
        {TCL_ARGV_HELP, NULL, NULL, NULL, "Others:", NULL},
        {TCL_ARGV_STRING, "-name", NULL, &set.name, "Who", NULL},
        {TCL_ARGV_FUNC, "-digit", __extension__(void *) take_digit, &set.digit, "Maybe", NULL},
        {TCL_ARGV_GENFUNC, "-many", __extension__(void *) refuse, NULL, "Never", "refused"},
        {TCL_ARGV_REST, "-rest", NULL, &set.rest_at, "Stop", NULL},
        TCL_ARGV_AUTO_REST,
        TCL_ARGV_AUTO_HELP,
        TCL_ARGV_TABLE_END,
    };

    if (Tcl_ParseArgsObjv(interp, table, &objc, objv, keeps_rest ? &rest : NULL) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, Tcl_ObjPrintf("%d %d %g %s %d %d", set.verbose, set.count, set.scale,
                                           set.name, set.digit, set.rest_at));
    for (int i = 0; rest && i < objc; i++) {
        Tcl_AppendElement(interp, Tcl_GetString(rest[i]));
    }
    ckfree(rest);
    return TCL_OK;
}

static Tcl_Interp *with_parsers(void **state)
{
    Tcl_CreateObjCommand(*state, "parse", parse_cmd, "keeps the rest", NULL);
    Tcl_CreateObjCommand(*state, "strict", parse_cmd, NULL, NULL);
    return *state;
}

static void options_are_stored_and_other_words_kept(void **state)
{
    Tcl_Interp *interp = with_parsers(state);

    assert_script(interp, "parse", TCL_OK, "0 3 0.5 none 0 0 parse");
    assert_script(interp, "parse a -v -cou 4 - -coa 2 {} -name -v -z", TCL_OK,
                  "9 4 2 -v 0 0 parse a - {} -z");
    assert_script(interp, "parse -digit 5 -digit x -digit", TCL_OK, "0 3 0.5 none 5 0 parse x");
    assert_script(interp, "parse a -- -v", TCL_OK, "0 3 0.5 none 0 0 parse a -v");
    assert_script(interp, "parse a -rest -v", TCL_OK, "0 3 0.5 none 0 2 parse a -v");
    assert_script(interp, "strict -v", TCL_OK, "9 3 0.5 none 0 0");
}

static void wrong_options_are_explained(void **state)
{
    Tcl_Interp *interp = with_parsers(state);

    assert_script(interp, "strict a", TCL_ERROR, "unrecognized argument \"a\"");
    assert_script(interp, "parse -co", TCL_ERROR, "ambiguous option \"-co\"");
    assert_script(interp, "parse -n", TCL_ERROR, "\"-n\" option requires an additional argument");
    assert_script(interp, "parse -cou x", TCL_ERROR,
                  "expected integer argument for \"-count\" but got \"x\"");
    assert_script(interp, "parse -coa x", TCL_ERROR,
                  "expected floating-point argument for \"-coarseness\" but got \"x\"");
    assert_script(interp, "parse -many a b", TCL_ERROR, "refused 2 a");
}

static void help_lists_the_options(void **state)
{
    assert_script(with_parsers(state), "parse -help", TCL_ERROR,
                  "Command-specific options:\n"
                  " -verbose:    Talk\n"
                  " -count:      How many\n\t\tDefault value: 3\n"
                  " -coarseness: How much\n\t\tDefault value: 0.5\n"
                  "Others:\n"
                  " -name:       Who\n\t\tDefault value: \"none\"\n"
                  " -digit:      Maybe\n"
                  " -many:       Never\n"
                  " -rest:       Stop\n"
                  " --:          Marks the end of the options\n"
                  " -help:       Print summary of command-line options and abort");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(options_are_stored_and_other_words_kept),
        interp_test(wrong_options_are_explained),
        interp_test(help_lists_the_options),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
