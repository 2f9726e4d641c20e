/* Regular expressions from C. */

#include "values.h"

static void matching_answers_yes_no_or_error(void **unused)
{
    Tcl_Obj *both = text("a+");

    assert_int_equal(Tcl_RegExpMatch(interp, "abc", "^a.c$"), 1);
    assert_int_equal(Tcl_RegExpMatch(interp, "abc", "^b"), 0);
    assert_int_equal(Tcl_RegExpMatchObj(interp, text("xx"), text("(x)\\1")), 1);
    assert_int_equal(Tcl_RegExpMatchObj(interp, both, both), 1);
    assert_int_equal(Tcl_RegExpMatch(interp, "abc", "("), -1);
    assert_result(interp,
                  "couldn't compile regular expression pattern: parentheses () not balanced");
    assert_null(Tcl_GetRegExpFromObj(NULL, text("["), TCL_REG_ADVANCED));
}

static void ranges_point_into_the_string(void **unused)
{
    const char *string = "\xc3\xa9 key=value";
    Tcl_RegExp regexp = Tcl_RegExpCompile(interp, "(\\w+)=(x)?");
    const char *start = NULL;
    const char *end = NULL;

    assert_int_equal(Tcl_RegExpExec(interp, regexp, string, string), 1);
    Tcl_RegExpRange(regexp, 1, &start, &end);
    assert_ptr_equal(start, string + 3);
    assert_ptr_equal(end, string + 6);
    Tcl_RegExpRange(regexp, 2, &start, &end);
    assert_null(start);
    Tcl_RegExpRange(regexp, 3, &start, &end);
    assert_null(end);
}

static void a_caret_matches_only_at_the_true_start(void **unused)
{
    const char *string = "aa";
    Tcl_RegExp regexp = Tcl_RegExpCompile(interp, "^a$");

    assert_int_equal(Tcl_RegExpExec(interp, regexp, string + 1, string + 1), 1);
    assert_int_equal(Tcl_RegExpExec(interp, regexp, string + 1, string), 0);
    assert_int_equal(Tcl_RegExpExecObj(interp, regexp, text("a"), 0, 0, TCL_REG_NOTBOL), 0);
    assert_int_equal(Tcl_RegExpExecObj(interp, regexp, text("a"), 0, 0, TCL_REG_NOTEOL), 0);
}

static void indices_count_characters_from_the_offset(void **unused)
{
    Tcl_RegExp regexp = Tcl_GetRegExpFromObj(interp, text("(b+)|(c)"), TCL_REG_ADVANCED);
    Tcl_RegExpInfo info;

    assert_int_equal(Tcl_RegExpExecObj(interp, regexp, text("b\xe4\xb8\x80 bb"), 1, -1, 0), 1);
    Tcl_RegExpGetInfo(regexp, &info);
    assert_int_equal(info.nsubs, 2);
    assert_int_equal(info.matches[1].start, 2);
    assert_int_equal(info.matches[1].end, 4);
    assert_int_equal(info.matches[2].start, -1);
}

static int matches(const char *pattern, int flags, const char *string)
{
    Tcl_RegExp regexp = Tcl_GetRegExpFromObj(interp, text(pattern), flags);

    return regexp ? Tcl_RegExpExecObj(interp, regexp, text(string), 0, 0, 0) : -1;
}

static void flags_choose_the_syntax(void **unused)
{
    assert_int_equal(matches("^a\\d$", TCL_REG_ADVANCED, "a1"), 1);
    assert_int_equal(matches("^a\\d$", TCL_REG_EXTENDED, "ad"), 1);
    assert_int_equal(matches("^a+\\(b\\)$", TCL_REG_BASIC, "a+b"), 1);
    assert_int_equal(matches("^.", TCL_REG_QUOTE, "a^."), 1);
    assert_int_equal(matches("^.", TCL_REG_QUOTE, "a"), 0);
    assert_int_equal(matches("a b", TCL_REG_ADVANCED | TCL_REG_EXPANDED | TCL_REG_NOCASE, "AB"), 1);
    assert_int_equal(matches("^b", TCL_REG_ADVANCED | TCL_REG_NLANCH, "a\nb"), 1);
    assert_int_equal(matches("a.b", TCL_REG_ADVANCED | TCL_REG_NLSTOP, "a\nb"), 0);
    assert_int_equal(matches("(a)\\1", TCL_REG_ADVANCED | TCL_REG_NOSUB, "aa"), -1);
    assert_int_equal(matches("a", TCL_REG_ADVANCED | TCL_REG_QUOTE, "a"), -1);
}

static void a_failed_match_says_where_more_text_might_help(void **unused)
{
    int flags = TCL_REG_ADVANCED | TCL_REG_CANMATCH;
    Tcl_RegExp regexp = Tcl_GetRegExpFromObj(interp, text("abc"), flags);
    Tcl_RegExpInfo info;

    assert_int_equal(Tcl_RegExpExecObj(interp, regexp, text("xxab"), 0, -1, 0), 0);
    Tcl_RegExpGetInfo(regexp, &info);
    assert_int_equal(info.extendStart, 2);
}

static void a_copy_of_a_pattern_outlives_the_original_and_the_cache(void **unused)
{
    Tcl_Obj *original = Tcl_NewStringObj("z+", -1);

    Tcl_IncrRefCount(original);
    Tcl_RegExp regexp = Tcl_GetRegExpFromObj(interp, original, TCL_REG_ADVANCED);
    Tcl_Obj *copy = keep(Tcl_DuplicateObj(original));

    Tcl_DecrRefCount(original);
    for (int i = 0; i < 100; i++) {
        assert_non_null(Tcl_RegExpCompile(interp, Tcl_GetString(keep(Tcl_NewIntObj(i)))));
    }
    assert_ptr_equal(Tcl_GetRegExpFromObj(interp, copy, TCL_REG_ADVANCED), regexp);
    assert_int_equal(Tcl_RegExpExecObj(interp, regexp, text("zz"), 0, 0, 0), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        value_test(matching_answers_yes_no_or_error),
        value_test(ranges_point_into_the_string),
        value_test(a_caret_matches_only_at_the_true_start),
        value_test(indices_count_characters_from_the_offset),
        value_test(flags_choose_the_syntax),
        value_test(a_failed_match_says_where_more_text_might_help),
        value_test(a_copy_of_a_pattern_outlives_the_original_and_the_cache),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
