/* Hash tables. */

#include "values.h"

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

int main(void)
{
    const struct CMUnitTest tests[] = {
        value_test(string_keys_are_copied_and_walked_in_the_order_of_tcl),
        value_test(keys_may_be_words_or_arrays),
        value_test(a_table_of_values_holds_its_keys),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
