/* What the values of the built-in engine promise beyond those of libtcl. */

#include "apart.h"
#include "values.h"

#include <pthread.h>

enum { DEEP = 1000000 };

static void collections_a_million_deep_are_written_and_freed(void **unused)
{
    Tcl_Obj *key = text("k");
    Tcl_Obj *value = Tcl_NewObj();
    int length;

    for (int i = 0; i < DEEP / 2; i++) {
        Tcl_Obj *dict = Tcl_NewDictObj();

        Tcl_DictObjPut(NULL, dict, key, Tcl_NewListObj(1, &value));
        value = dict;
    }
    assert_memory_equal(Tcl_GetStringFromObj(value, &length), "k {{k {{k ", 10);
    assert_int_equal(length, DEEP / 2 * strlen("k {{}}"));
    Tcl_DecrRefCount(value);
    assert_false(Tcl_IsShared(key));
}

static void a_string_too_large_to_make_ends_the_evaluation(void **unused)
{
    assert_ok(Tcl_Eval(interp, "set l a; for {set i 0} {$i < 60} {incr i} {set l [list $l $l]}"));
    assert_refused(Tcl_Eval(interp, "catch {info exists $l}; set reached 1"),
                   "result exceeds max size for a Tcl value (2147483647 bytes)");
    assert_ok(Tcl_Eval(interp, "list [info exists reached] [llength $l]"));
    assert_text(Tcl_GetObjResult(interp), "0 2");
}

static void a_character_is_a_code_point(void **unused)
{
    Tcl_Obj *value = text("a😀b");
    char out[8] = {0};

    assert_int_equal(Tcl_GetCharLength(value), 3);
    assert_int_equal(Tcl_GetUniChar(value, 1), 0x1F600);
    assert_int_equal(Tcl_UtfBackslash("\\ud83d\\ude00", NULL, out), 4);
    assert_string_equal(out, "😀");
}

static void a_character_may_arrive_in_pieces(void **unused)
{
    Tcl_Obj *value = text("a\xE2\x82");

    assert_int_equal(Tcl_GetCharLength(value), 3);
    Tcl_AppendToObj(value, "\xAC", 1);
    assert_int_equal(Tcl_GetCharLength(value), 2);
}

static void a_value_may_be_changed_with_parts_of_itself(void **unused)
{
    Tcl_Obj *list = text("a b c");
    Tcl_Obj **items;
    int count;

    Tcl_ListObjGetElements(NULL, list, &count, &items);
    assert_ok(Tcl_ListObjReplace(NULL, list, 0, 2, count, items));
    assert_ok(Tcl_ListObjAppendList(NULL, list, list));
    assert_text(list, "a b c c a b c c");
    Tcl_ListObjGetElements(NULL, list, &count, &items);
    Tcl_AppendObjToObj(list, items[1]);
    Tcl_SetStringObj(list, Tcl_GetString(list) + 12, -1);
    assert_text(list, "c cb");
}

static void many_stars_do_not_take_exponential_time(void **unused)
{
    char subject[200] = {0};

    memset(subject, 'a', sizeof subject - 1);
    assert_false(Tcl_StringMatch(subject, "*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*b"));
}

static void *count_to_ten_thousand(void *unused)
{
    Tcl_Obj *list = Tcl_NewObj();

    for (int i = 0; i < 10000; i++) {
        Tcl_ListObjAppendElement(NULL, list, Tcl_NewIntObj(i));
    }
    return list;
}

static void *release(void *value)
{
    Tcl_DecrRefCount((Tcl_Obj *)value);
    return NULL;
}

static void values_outlive_the_thread_that_made_them(void **unused)
{
    pthread_t thread;
    void *list;
    Tcl_Obj *last;

    assert_int_equal(pthread_create(&thread, NULL, count_to_ten_thousand, NULL), 0);
    pthread_join(thread, &list);
    assert_ok(Tcl_ListObjIndex(NULL, list, 9999, &last));
    assert_text(last, "9999");
    assert_int_equal(pthread_create(&thread, NULL, release, list), 0);
    pthread_join(thread, NULL);
}

static void exit_if_told_why(const char *format, ...)
{
    char message[100];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    _exit(strcmp(message, "Tcl_AppendToObj called with shared object") == 0 ? 42 : 1);
}

static void change_a_shared_value(Tcl_Interp *unused)
{
    Tcl_SetPanicProc(exit_if_told_why);
    Tcl_AppendToObj(keep(text("a")), "b", 1);
}

static void changing_a_shared_value_calls_the_panic_procedure(void **unused)
{
    assert_int_equal(exit_status_of(change_a_shared_value, interp), 42);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        value_test(collections_a_million_deep_are_written_and_freed),
        value_test(a_string_too_large_to_make_ends_the_evaluation),
        value_test(a_character_is_a_code_point),
        value_test(a_character_may_arrive_in_pieces),
        value_test(a_value_may_be_changed_with_parts_of_itself),
        value_test(many_stars_do_not_take_exponential_time),
        value_test(values_outlive_the_thread_that_made_them),
        value_test(changing_a_shared_value_calls_the_panic_procedure),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
