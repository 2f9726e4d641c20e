/* Dynamic strings, hash tables and UTF-8. */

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

static Tcl_Obj *values_in_order(Tcl_HashTable *table)
{
    Tcl_Obj *order = text("");
    Tcl_HashSearch search;

    for (Tcl_HashEntry *entry = Tcl_FirstHashEntry(table, &search); entry;
         entry = Tcl_NextHashEntry(&search)) {
        Tcl_ListObjAppendElement(NULL, order, Tcl_NewLongObj((long)Tcl_GetHashValue(entry)));
    }
    return order;
}

static void enter(Tcl_HashTable *table, const void *key, long value)
{
    int is_new;
    Tcl_HashEntry *entry = Tcl_CreateHashEntry(table, key, &is_new);

    assert_true(is_new);
    Tcl_SetHashValue(entry, value);
    assert_ptr_equal(Tcl_CreateHashEntry(table, key, &is_new), entry);
    assert_false(is_new);
}

static void string_keys_are_copied_and_walked_in_the_order_of_tcl(void **unused)
{
    Tcl_HashTable table;
    char key[16];

    Tcl_InitHashTable(&table, TCL_STRING_KEYS);
    for (int i = 0; i < 14; i++) {
        snprintf(key, sizeof key, "a long key %d", i);
        enter(&table, key, i);
    }
    assert_string_equal(Tcl_GetHashKey(&table, Tcl_FindHashEntry(&table, "a long key 3")),
                        "a long key 3");
    Tcl_DeleteHashEntry(Tcl_FindHashEntry(&table, "a long key 3"));
    assert_null(Tcl_FindHashEntry(&table, "a long key 3"));
    assert_text(values_in_order(&table), "6 7 8 9 10 11 12 13 0 1 2 4 5");

    char *statistics = Tcl_HashStats(&table);

    assert_true(Tcl_StringMatch(statistics, "13 entries in table, 16 buckets\n*entry: 1.?"));
    ckfree(statistics);
    Tcl_DeleteHashTable(&table);
}

static void keys_may_be_words_or_arrays(void **unused)
{
    Tcl_HashTable words;
    Tcl_HashTable arrays;

    Tcl_InitHashTable(&words, TCL_ONE_WORD_KEYS);
    Tcl_InitHashTable(&arrays, 3);
    for (long i = 0; i < 14; i++) {
        enter(&words, (void *)(i * 8), i);
        enter(&arrays, (int[]){1, (int)i % 2, (int)i / 2}, i);
    }
    assert_ptr_equal(Tcl_GetHashKey(&words, Tcl_FindHashEntry(&words, (void *)16)), 16);
    assert_text(values_in_order(&words), "0 5 1 10 6 2 11 7 12 3 8 13 4 9");
    assert_text(values_in_order(&arrays), "0 1 2 3 4 5 6 7 8 9 10 13 12 11");
    Tcl_DeleteHashTable(&words);
    Tcl_DeleteHashTable(&arrays);
}

static void a_table_of_values_holds_its_keys(void **unused)
{
    Tcl_Obj *key = keep(Tcl_NewIntObj(7));
    Tcl_HashTable table;

    Tcl_InitObjHashTable(&table);
    enter(&table, key, 1);
    assert_true(Tcl_IsShared(key));
    assert_ptr_equal(Tcl_GetHashKey(&table, Tcl_FindHashEntry(&table, (void *)text("7"))), key);
    Tcl_DeleteHashTable(&table);
    assert_false(Tcl_IsShared(key));
}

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

int main(void)
{
    const struct CMUnitTest tests[] = {
        value_test(a_dynamic_string_outgrows_its_own_space),
        value_test(a_dynamic_string_builds_nested_lists),
        value_test(string_keys_are_copied_and_walked_in_the_order_of_tcl),
        value_test(keys_may_be_words_or_arrays),
        value_test(a_table_of_values_holds_its_keys),
        value_test(utf8_is_walked_by_characters),
        value_test(a_stray_byte_is_a_character_of_its_own),
        value_test(dynamic_strings_convert_between_the_two_forms),
        value_test(a_backslash_sequence_ends_where_its_digits_do),
        value_test(case_changes_in_place),
        value_test(comparing_and_matching_may_ignore_case),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
