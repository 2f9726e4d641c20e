/* Formatting from C. */

#include "values.h"

static void values_are_formatted_into_a_new_one(void **unused)
{
    Tcl_Obj *words[] = {text("caf\xc3\xa9"), text("0x10"), text("2.5")};

    assert_text(keep(Tcl_Format(interp, "%-6s|%03d|%.2f", 3, words)), "caf\xc3\xa9  |016|2.50");
    assert_null(Tcl_Format(interp, "%d", 1, words));
    assert_result(interp, "expected integer but got \"caf\xc3\xa9\"");
    assert_null(Tcl_Format(NULL, "%s %s", 1, words));
}

static void a_failed_append_leaves_the_target_as_it_was(void **unused)
{
    Tcl_Obj *target = text("n=");
    Tcl_Obj *word = text("7");

    assert_ok(Tcl_AppendFormatToObj(interp, target, "%x", 1, &word));
    assert_refused(Tcl_AppendFormatToObj(interp, target, "more %d %d", 1, &word),
                   "not enough arguments for all format specifiers");
    assert_text(target, "n=7");
}

static void c_arguments_are_formatted_like_values(void **unused)
{
    Tcl_Obj *made = keep(Tcl_ObjPrintf("%d %ld %#x %5.1f %c", -1, 1L << 40, 255, 2.25, 0xE9));

    assert_text(made, "-1 1099511627776 0xff   2.2 \xc3\xa9");
    Tcl_AppendPrintfToObj(made, "|%*d|%-3s|%g%%", 3, 7, "a", 0.5);
    assert_text(made, "-1 1099511627776 0xff   2.2 \xc3\xa9|  7|a  |0.5%");
}

static void a_precision_counts_bytes_but_keeps_characters_whole(void **unused)
{
    assert_text(keep(Tcl_ObjPrintf("%.2s", "abc")), "ab");
    assert_text(keep(Tcl_ObjPrintf("%.*s", 2, "a\xc3\xa9z")), "a");
    assert_text(keep(Tcl_ObjPrintf("%.*s", 3, "a\xc3\xa9z")), "a\xc3\xa9");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        value_test(values_are_formatted_into_a_new_one),
        value_test(a_failed_append_leaves_the_target_as_it_was),
        value_test(c_arguments_are_formatted_like_values),
        value_test(a_precision_counts_bytes_but_keeps_characters_whole),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
