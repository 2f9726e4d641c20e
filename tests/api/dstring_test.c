/* Dynamic strings. */

#include "values.h"

static void a_dynamic_string_outgrows_its_own_space(void **unused)
{
    Tcl_DString string;

    Tcl_DStringInit(&string);
    Tcl_DStringAppend(&string, "abc", 2);
    for (int i = 0; i < 10; i++) {
        Tcl_DStringAppend(&string, Tcl_DStringValue(&string), Tcl_DStringLength(&string));
    }
    assert_int_equal(strspn(Tcl_DStringValue(&string), "ab"), 2048);
    Tcl_DStringSetLength(&string, 3);
    Tcl_DStringResult(interp, &string);
    assert_int_equal(Tcl_DStringLength(&string), 0);
    assert_result(interp, "aba");
    Tcl_DStringGetResult(interp, &string);
    assert_string_equal(Tcl_DStringValue(&string), "aba");
    assert_result(interp, "");
    Tcl_DStringFree(&string);
}

static void a_dynamic_string_builds_nested_lists(void **unused)
{
    Tcl_DString list;

    Tcl_DStringInit(&list);
    Tcl_DStringAppendElement(&list, "#a");
    Tcl_DStringAppendElement(&list, "#b");
    Tcl_DStringStartSublist(&list);
    Tcl_DStringStartSublist(&list);
    Tcl_DStringAppendElement(&list, "#c");
    Tcl_DStringEndSublist(&list);
    Tcl_DStringAppendElement(&list, "{ ");
    Tcl_DStringAppendElement(&list, "");
    Tcl_DStringEndSublist(&list);
    assert_string_equal(Tcl_DStringValue(&list), "{#a} #b {{{#c}} \\{\\  {}}");
    Tcl_DStringFree(&list);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        value_test(a_dynamic_string_outgrows_its_own_space),
        value_test(a_dynamic_string_builds_nested_lists),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
