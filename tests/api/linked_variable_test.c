/* Variables that mirror C variables. */

#include "interps.h"

static void both_sides_see_a_change(void **state)
{
    static int number;
    Tcl_Interp *interp = *state;

    number = 5;
    assert_int_equal(Tcl_LinkVar(interp, "n", (char *)&number, TCL_LINK_INT), TCL_OK);
    assert_script(interp, "set n 0x10; set n", TCL_OK, "0x10");
    assert_int_equal(number, 16);
    number = -3;
    assert_script(interp, "apply {{} {global n; incr n}}", TCL_OK, "-2");
    assert_int_equal(number, -2);
    assert_script(interp, "unset n; set n", TCL_OK, "-2");
    assert_int_equal(Tcl_LinkVar(interp, "n", (char *)&number, TCL_LINK_INT), TCL_ERROR);
    assert_result(interp, "variable 'n' is already linked");
    Tcl_UnlinkVar(interp, "n");
    assert_script(interp, "set n text", TCL_OK, "text");
    assert_int_equal(number, -2);
}

static const struct {
    int type;
    const char *accepted;
    const char *shown;
    const char *refused;
    const char *kind;
} types[] = {
    {TCL_LINK_INT, "4294967295", "-1", "1.5", "integer"},
    {TCL_LINK_INT, "+", "1", "x", "integer"},
    {TCL_LINK_INT, "0x", "0", "0xg", "integer"},
    {TCL_LINK_CHAR, "-128", "-128", "128", "char"},
    {TCL_LINK_UCHAR, "255", "255", "-1", "unsigned char"},
    {TCL_LINK_SHORT, "-32768", "-32768", "32768", "short"},
    {TCL_LINK_USHORT, "65535", "65535", "65536", "unsigned short"},
    {TCL_LINK_UINT, "4294967295", "4294967295", "-1", "unsigned int"},
    {TCL_LINK_LONG, "-5", "-5", "x", "long"},
    {TCL_LINK_ULONG, "5", "5", "-5", "unsigned long"},
    {TCL_LINK_WIDE_INT, "9223372036854775807", "9223372036854775807", "x", "integer"},
    {TCL_LINK_WIDE_UINT, "18446744073709551615", "-1", "x", "unsigned wide int"},
    {TCL_LINK_BOOLEAN, "yes", "1", "", "boolean"},
    {TCL_LINK_DOUBLE, "2", "2.0", "x", "real"},
    {TCL_LINK_DOUBLE, "1.5e-", "1.5", "1.5e-x", "real"},
    {TCL_LINK_DOUBLE, ".", "0.0", "..", "real"},
    {TCL_LINK_FLOAT, "0.5", "0.5", "1e39", "float"},
};

static void each_type_takes_its_range_and_restores_after_a_refusal(void **state)
{
    Tcl_Interp *interp = *state;

    for (size_t i = 0; i < COUNT_OF(types); i++) {
        Tcl_WideInt storage = 0;
        char message[100];

        Tcl_LinkVar(interp, "v", (char *)&storage, types[i].type);
        assert_string_equal(Tcl_SetVar(interp, "v", types[i].accepted, 0), types[i].accepted);
        assert_null(Tcl_SetVar(interp, "v", types[i].refused, TCL_LEAVE_ERR_MSG));
        snprintf(message, sizeof message, "can't set \"v\": variable must have %s value",
                 types[i].kind);
        assert_result(interp, message);
        assert_global(interp, "v", types[i].shown);
        Tcl_UnlinkVar(interp, "v");
    }
}

static void string_is_copied_for_the_host(void **state)
{
    Tcl_Interp *interp = *state;
    char *text = NULL;

    Tcl_LinkVar(interp, "s", (char *)&text, TCL_LINK_STRING);
    assert_script(interp, "append s !", TCL_OK, "NULL!");
    assert_string_equal(text, "NULL!");
    text[0] = 'F';
    assert_global(interp, "s", "FULL!");
    Tcl_UnlinkVar(interp, "s");
    Tcl_Free(text);
}

static void read_only_variable_changes_only_from_c(void **state)
{
    static double real;
    Tcl_Interp *interp = *state;

    real = 1;
    Tcl_LinkVar(interp, "r", (char *)&real, TCL_LINK_DOUBLE | TCL_LINK_READ_ONLY);
    assert_script(interp, "set r 2", TCL_ERROR, "can't set \"r\": linked variable is read-only");
    assert_script(interp, "trace add variable r write {set ::seen $::r;#}", TCL_OK, "");
    real = 3;
    Tcl_UpdateLinkedVar(interp, "r");
    assert_global(interp, "seen", "3.0");
}

static void link_needs_a_scalar_and_ends_with_its_namespace(void **state)
{
    static int number;
    Tcl_Interp *interp = *state;

    assert_script(interp, "set a(1) 1; namespace eval n {}", TCL_OK, "");
    assert_int_equal(Tcl_LinkVar(interp, "a", (char *)&number, TCL_LINK_INT), TCL_ERROR);
    assert_result(interp, "can't set \"a\": variable is array");
    assert_int_equal(Tcl_LinkVar(interp, "n::v", (char *)&number, TCL_LINK_INT), TCL_OK);
    assert_script(interp, "namespace delete n; namespace eval n {variable v x}", TCL_OK, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(both_sides_see_a_change),
        interp_test(each_type_takes_its_range_and_restores_after_a_refusal),
        interp_test(string_is_copied_for_the_host),
        interp_test(read_only_variable_changes_only_from_c),
        interp_test(link_needs_a_scalar_and_ends_with_its_namespace),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
