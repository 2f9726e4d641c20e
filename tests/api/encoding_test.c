/* Encodings from C. */

#include "scratch.h"

static void strings_convert_to_and_from_an_encoding(void **state)
{
    Tcl_Encoding encoding = Tcl_GetEncoding(*state, "cp1252");
    Tcl_DString bytes;
    Tcl_DString text;

    assert_string_equal(Tcl_GetEncodingName(encoding), "cp1252");
    Tcl_UtfToExternalDString(encoding, "\xE2\x82\xAC\xC0\x80z", -1, &bytes);
    assert_int_equal(Tcl_DStringLength(&bytes), 3);
    assert_memory_equal(Tcl_DStringValue(&bytes), "\x80\0z", 4);
    assert_string_equal(Tcl_ExternalToUtfDString(encoding, Tcl_DStringValue(&bytes), 3, &text),
                        "\xE2\x82\xAC\xC0\x80z");
    Tcl_DStringFree(&text);
    Tcl_DStringFree(&bytes);
    Tcl_FreeEncoding(encoding);

    assert_null(Tcl_GetEncoding(*state, "none"));
    assert_result(*state, "unknown encoding \"none\"");
}

static void system_encoding_is_the_default(void **state)
{
    Tcl_DString text;

    assert_int_equal(Tcl_SetSystemEncoding(*state, "iso8859-1"), TCL_OK);
    assert_string_equal(Tcl_GetEncodingName(NULL), "iso8859-1");
    assert_string_equal(Tcl_ExternalToUtfDString(NULL, "\xE9", -1, &text), "\xC3\xA9");
    assert_script(*state, "fconfigure [open file w] -encoding", TCL_OK, "iso8859-1");
    Tcl_DStringFree(&text);
    assert_int_equal(Tcl_SetSystemEncoding(*state, "utf-8"), TCL_OK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(strings_convert_to_and_from_an_encoding),
        scratch_test(system_encoding_is_the_default),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
