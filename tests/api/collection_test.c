/* Lists and dicts from C. */

#include "values.h"

static void a_list_holds_references_to_its_items(void **unused)
{
    Tcl_Obj *items[] = {text("a"), text("b c")};
    Tcl_Obj *list = keep(Tcl_NewListObj(2, items));
    Tcl_Obj *item;

    assert_true(Tcl_IsShared(items[0]));
    assert_ok(Tcl_ListObjIndex(interp, list, 1, &item));
    assert_ptr_equal(item, items[1]);
    assert_ok(Tcl_ListObjIndex(interp, list, 2, &item));
    assert_null(item);
    Tcl_SetListObj(list, 1, items + 1);
    assert_false(Tcl_IsShared(items[0]));
    assert_text(list, "{b c}");
    Tcl_SetListObj(list, 0, NULL);
    assert_text(list, "");
}

static void changing_a_copy_leaves_the_original(void **unused)
{
    Tcl_Obj *list = text("a  b");
    Tcl_Obj *copy;

    assert_ok(Tcl_ListObjAppendElement(interp, list, text("c")));
    copy = keep(Tcl_DuplicateObj(list));
    assert_ok(Tcl_ListObjAppendList(interp, copy, list));
    assert_text(copy, "a b c a b c");
    assert_text(list, "a b c");
    assert_refused(Tcl_ListObjAppendList(interp, list, text("{")), "unmatched open brace in list");
}

static Tcl_Obj *replaced(int first, int count, int added)
{
    Tcl_Obj *items[] = {text("x"), text("y")};
    Tcl_Obj *list = text("a b c");

    assert_ok(Tcl_ListObjReplace(interp, list, first, count, added, items));
    return list;
}

static void a_replaced_range_is_cut_down_to_the_list(void **unused)
{
    assert_text(replaced(1, 1, 2), "a x y c");
    assert_text(replaced(-5, 2, 0), "c");
    assert_text(replaced(2, 99, 1), "a b x");
    assert_text(replaced(99, 1, 1), "a b c x");
    assert_text(replaced(1, -1, 1), "a x b c");
}

static uint32_t next_random(uint32_t *seed)
{
    *seed = *seed * 1664525 + 1013904223;
    return *seed >> 16;
}

static void make_awkward(char word[8], uint32_t *seed)
{
    static const char alphabet[] = "ab#{}[]\"\\ \n$;";
    uint32_t length = next_random(seed) % 7;

    for (uint32_t i = 0; i < length; i++) {
        word[i] = alphabet[next_random(seed) % (sizeof alphabet - 1)];
    }
    word[length] = '\0';
}

static void merged_words_split_into_the_same_words(void **unused)
{
    uint32_t seed = 1;

    for (int round = 0; round < 5000; round++) {
        char words[2][8];
        const char **split;
        int count;

        make_awkward(words[0], &seed);
        make_awkward(words[1], &seed);
        char *merged = Tcl_Merge(2, (const char *[]){words[0], words[1]});

        assert_ok(Tcl_SplitList(interp, merged, &count, &split));
        assert_int_equal(count, 2);
        assert_string_equal(split[0], words[0]);
        assert_string_equal(split[1], words[1]);
        assert_null(split[2]);
        ckfree(split);
        ckfree(merged);
    }
}

static void assert_converted(const char *element, int options, const char *expected)
{
    char out[64];
    int flags;
    int room = Tcl_ScanElement(element, &flags);

    assert_int_equal(Tcl_ConvertElement(element, out, flags | options), strlen(expected));
    assert_string_equal(out, expected);
    assert_true(room >= (int)strlen(expected));
}

static void the_caller_can_rule_out_braces_and_the_quoted_hash(void **unused)
{
    assert_converted("a b", 0, "{a b}");
    assert_converted("a {b}", TCL_DONT_USE_BRACES, "a\\ \\{b\\}");
    assert_converted("", TCL_DONT_USE_BRACES, "{}");
    assert_converted("#a", 0, "{#a}");
    assert_converted("#a", TCL_DONT_QUOTE_HASH, "#a");
    assert_converted("#a b", TCL_DONT_USE_BRACES, "\\#a\\ b");
}

static void concatenation_trims_each_part(void **unused)
{
    Tcl_Obj *parts[] = {text(" a "), text(""), text("b\\  "), text("c")};
    char *joined = Tcl_Concat(4, (const char *[]){" a ", "", "b\\  ", "c"});

    assert_string_equal(joined, "a b\\  c");
    assert_text(keep(Tcl_ConcatObj(4, parts)), joined);
    ckfree(joined);
}

static void a_dict_is_read_and_changed_by_key(void **unused)
{
    Tcl_Obj *dict = text("a  1 b 2");
    Tcl_Obj *value;
    int size;

    assert_ok(Tcl_DictObjGet(interp, dict, text("b"), &value));
    assert_text(value, "2");
    assert_ok(Tcl_DictObjGet(interp, dict, text("c"), &value));
    assert_null(value);
    assert_ok(Tcl_DictObjRemove(interp, dict, text("c")));
    assert_text(dict, "a  1 b 2");
    assert_ok(Tcl_DictObjPut(interp, dict, text("c"), text("3")));
    assert_ok(Tcl_DictObjRemove(interp, dict, text("a")));
    assert_text(dict, "b 2 c 3");
    assert_ok(Tcl_DictObjSize(interp, dict, &size));
    assert_int_equal(size, 2);
    assert_refused(Tcl_DictObjSize(interp, text("a"), &size), "missing value to go with key");
}

static void a_path_of_keys_reaches_into_nested_dicts(void **unused)
{
    Tcl_Obj *keys[] = {text("a"), text("b"), text("c"), text("d")};
    Tcl_Obj *dict = keep(Tcl_NewDictObj());

    assert_ok(Tcl_DictObjPutKeyList(interp, dict, 3, keys, text("1")));
    assert_text(dict, "a {b {c 1}}");
    assert_refused(Tcl_DictObjPutKeyList(interp, dict, 4, keys, text("2")),
                   "missing value to go with key");
    assert_refused(Tcl_DictObjRemoveKeyList(interp, dict, 2, keys + 1),
                   "key \"b\" not known in dictionary");
    assert_ok(Tcl_DictObjRemoveKeyList(interp, dict, 3, keys));
    assert_text(dict, "a {b {}}");
}

static void a_search_outlasts_a_change_of_type(void **unused)
{
    Tcl_Obj *dict = text("b 1 a 2");
    Tcl_DictSearch search;
    Tcl_Obj *key;
    int done;

    assert_ok(Tcl_DictObjFirst(interp, dict, &search, &key, NULL, &done));
    assert_text(key, "b");
    Tcl_GetUnicode(dict);
    Tcl_DictObjNext(&search, &key, NULL, &done);
    assert_text(key, "a");
    assert_false(done);
    Tcl_DictObjDone(&search);
    Tcl_DictObjNext(&search, &key, NULL, &done);
    assert_true(done);
}

/* The model is the time at which each key came in, or 0. */
static void assert_follows_model(Tcl_Obj *dict, const int *since, int count)
{
    Tcl_DictSearch search;
    Tcl_Obj *key;
    int latest = 0;
    int done;

    for (Tcl_DictObjFirst(NULL, dict, &search, &key, NULL, &done); !done; count--) {
        int number;

        assert_ok(Tcl_GetIntFromObj(NULL, key, &number));
        assert_true(since[number] > latest);
        latest = since[number];
        Tcl_DictObjNext(&search, &key, NULL, &done);
    }
    assert_int_equal(count, 0);
}

static void a_dict_keeps_its_order_through_any_changes(void **unused)
{
    enum { KEYS = 200, PHASE = 3000 };
    Tcl_Obj *dict = keep(Tcl_NewDictObj());
    int since[KEYS] = {0};
    uint32_t seed = 2;
    int count = 0;

    for (int now = 1; now < 8 * PHASE; now++) {
        int number = (int)(next_random(&seed) % KEYS);
        int adds = next_random(&seed) % 100 < (now / PHASE % 2 ? 1U : 70U);
        Tcl_Obj *key = now % 2 ? Tcl_NewIntObj(number) : Tcl_ObjPrintf("%d", number);
        Tcl_Obj *value;

        Tcl_IncrRefCount(key);
        assert_ok(Tcl_DictObjGet(NULL, dict, key, &value));
        assert_int_equal(value != NULL, since[number] != 0);
        assert_ok(adds ? Tcl_DictObjPut(NULL, dict, key, key) : Tcl_DictObjRemove(NULL, dict, key));
        Tcl_DecrRefCount(key);
        count += adds - (since[number] != 0);
        since[number] = !adds ? 0 : since[number] ? since[number] : now;
        if (now % 50 == 0) {
            assert_follows_model(dict, since, count);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        value_test(a_list_holds_references_to_its_items),
        value_test(changing_a_copy_leaves_the_original),
        value_test(a_replaced_range_is_cut_down_to_the_list),
        value_test(merged_words_split_into_the_same_words),
        value_test(the_caller_can_rule_out_braces_and_the_quoted_hash),
        value_test(concatenation_trims_each_part),
        value_test(a_dict_is_read_and_changed_by_key),
        value_test(a_path_of_keys_reaches_into_nested_dicts),
        value_test(a_search_outlasts_a_change_of_type),
        value_test(a_dict_keeps_its_order_through_any_changes),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
