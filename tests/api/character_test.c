/* Characters in UTF-8 and as Tcl_UniChar: walking, converting and comparing them. */

#include "values.h"

static void utf8_is_walked_by_characters(void **unused)
{
    static const char word[] = "aé€\xC0\x80é";
    Tcl_UniChar character = 0;
    char bytes[8];

    assert_int_equal(Tcl_NumUtfChars(word, -1), 5);
    assert_int_equal(Tcl_UtfToUniChar(word + 3, &character), 3);
    assert_int_equal(character, 0x20AC);
    assert_int_equal(Tcl_UniCharToUtf(0, bytes), 2);
    assert_memory_equal(bytes, word + 6, 2);
    assert_ptr_equal(Tcl_UtfNext(word + 1), word + 3);
    assert_ptr_equal(Tcl_UtfPrev(word + 6, word), word + 3);
    assert_ptr_equal(Tcl_UtfPrev(word, word), word);
    assert_ptr_equal(Tcl_UtfAtIndex(word, 3), word + 6);
    assert_int_equal(Tcl_UniCharAtIndex(word, 1), 0xE9);
    assert_ptr_equal(Tcl_UtfFindFirst(word, 0xE9), word + 1);
    assert_ptr_equal(Tcl_UtfFindLast(word, 0xE9), word + 8);
    assert_null(Tcl_UtfFindFirst(word, 'z'));
    assert_false(Tcl_UtfCharComplete(word + 3, 2));
    assert_true(Tcl_UtfCharComplete(word + 3, 3));
}

static void a_stray_byte_is_a_character_of_its_own(void **unused)
{
    Tcl_UniChar character = 0;

    assert_int_equal(Tcl_UtfToUniChar("\xE9z", &character), 1);
    assert_int_equal(character, 0xE9);
    assert_int_equal(Tcl_NumUtfChars("\xC1\xBF\xE2\x82", -1), 4);
}

static void dynamic_strings_convert_between_the_two_forms(void **unused)
{
    Tcl_DString wide;
    Tcl_DString narrow;

    Tcl_DStringInit(&wide);
    Tcl_DStringInit(&narrow);
    Tcl_UniChar *characters = Tcl_UtfToUniCharDString("aé€", -1, &wide);

    assert_int_equal(Tcl_UniCharLen(characters), 3);
    assert_string_equal(Tcl_UniCharToUtfDString(characters, 3, &narrow), "aé€");
    Tcl_DStringFree(&wide);
    Tcl_DStringFree(&narrow);
}

static void assert_backslash(const char *sequence, int length, const char *expected)
{
    char out[8] = {0};
    int consumed;

    assert_int_equal(Tcl_UtfBackslash(sequence, &consumed, out), strlen(expected));
    assert_string_equal(out, expected);
    assert_int_equal(consumed, length);
}

static void a_backslash_sequence_ends_where_its_digits_do(void **unused)
{
    assert_backslash("\\tx", 2, "\t");
    assert_backslash("\\x414", 4, "A");
    assert_backslash("\\u20ACA", 6, "€");
    assert_backslash("\\400", 3, " ");
    assert_backslash("\\\n \t a", 5, " ");
    assert_backslash("\\é", 3, "é");
    assert_backslash("\\", 1, "\\");
}

static void case_changes_in_place(void **unused)
{
    char word[] = "ǆÉßa";

    assert_int_equal(Tcl_UtfToUpper(word), 7);
    assert_string_equal(word, "ǄÉßA");
    Tcl_UtfToTitle(word);
    assert_string_equal(word, "ǅéßa");
    Tcl_UtfToLower(word);
    assert_string_equal(word, "ǆéßa");
}

static void comparing_and_matching_may_ignore_case(void **unused)
{
    const Tcl_UniChar *upper = Tcl_GetUnicode(text("ÉA"));
    const Tcl_UniChar *lower = Tcl_GetUnicode(text("éb"));

    assert_true(Tcl_UtfNcmp("\xC0\x80", "a", 1) < 0);
    assert_int_equal(Tcl_UtfNcasecmp("Éa", "éb", 1), 0);
    assert_true(Tcl_UniCharNcmp(upper, lower, 1) < 0);
    assert_int_equal(Tcl_UniCharNcasecmp(upper, lower, 1), 0);
    assert_true(Tcl_StringMatch("abéd", "a*[à-ÿ]?"));
    assert_false(Tcl_StringMatch("É", "é"));
    assert_true(Tcl_StringCaseMatch("É", "é", TCL_MATCH_NOCASE));
    assert_true(Tcl_UniCharCaseMatch(upper, Tcl_GetUnicode(text("é*")), TCL_MATCH_NOCASE));
}

static void backslash_gives_one_byte(void **unused)
{
    int consumed;

    assert_int_equal(Tcl_Backslash("\\tx", NULL), '\t');
    assert_int_equal((unsigned char)Tcl_Backslash("\\xe9z", &consumed), 0xE9);
    assert_int_equal(consumed, 4);
    assert_int_equal(Tcl_Backslash("\\0", NULL), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        value_test(utf8_is_walked_by_characters),
        value_test(a_stray_byte_is_a_character_of_its_own),
        value_test(dynamic_strings_convert_between_the_two_forms),
        value_test(a_backslash_sequence_ends_where_its_digits_do),
        value_test(case_changes_in_place),
        value_test(comparing_and_matching_may_ignore_case),
        value_test(backslash_gives_one_byte),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
