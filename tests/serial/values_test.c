/* Values come back with their strings, their types and their sharing, and in the same bytes. */

#include "states.h"

#include "engine.h"

static TclSnap_State holding(Tcl_Obj *value)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tcl_SetObjResult(interp, value);
    TclSnap_State state = TclSnap_Capture(interp, TCL_OK, TCLSNAP_OUTCOME);
    Tcl_DeleteInterp(interp);
    return state;
}

/* Returns what `state` is after encoding and decoding, having checked that it encodes the same. */
static TclSnap_State round_trip(TclSnap_State state)
{
    Bytes bytes = encode(state, NULL);
    TclSnap_State copy = decode(bytes);

    assert_encodes_as(copy, bytes);
    free(bytes.data);
    return copy;
}

static void assert_same_string(Tcl_Obj *first, Tcl_Obj *second)
{
    Tcl_GetString(first);
    Tcl_GetString(second);
    assert_int_equal(first->length, second->length);
    assert_true(memcmp(first->bytes, second->bytes, (size_t)first->length) == 0);
}

static const struct {
    const char *script;
    EngineKind kind;
} samples[] = {
    {"string range abc 0 1", ENGINE_TEXT},
    {"string range x42 1 end", ENGINE_TEXT},
    {"string repeat {long text } 100", ENGINE_TEXT},
    {"expr {6 * 7}", ENGINE_INTEGER},
    {"expr {-9223372036854775807 - 1}", ENGINE_INTEGER},
    {"expr {9223372036854775807}", ENGINE_INTEGER},
    {"set x [string range x0x10 1 end]; expr {$x + 1}; set x", ENGINE_INTEGER},
    {"set x [string range {x 7 } 1 end]; expr {$x + 1}; set x", ENGINE_INTEGER},
    {"expr {2 ** 200}", ENGINE_TEXT},
    {"expr {2 ** 20000}", ENGINE_TEXT},
    {"expr {1 / 3.0}", ENGINE_DOUBLE},
    {"expr {-0.0}", ENGINE_DOUBLE},
    {"expr {-1e308 * 10}", ENGINE_DOUBLE},
    {"expr {5e-324}", ENGINE_DOUBLE},
    {"set x [string range x1.50 1 end]; expr {$x + 1}; set x", ENGINE_DOUBLE},
    {"list a {b c} [expr {1 + 1}] {} # \\{", ENGINE_LIST},
    {"set x [string range {xa  b} 1 end]; llength $x; set x", ENGINE_LIST},
    {"set x [string range {x } 1 end]; llength $x; set x", ENGINE_LIST},
    {"for {set i 0} {$i < 40000} {incr i} {lappend x [expr {$i / 7.0}]}; set x", ENGINE_LIST},
    {"dict create z 1 a [dict create k [list 1 2]] [expr {2 + 3}] 4", ENGINE_DICT},
    {"dict create [list a b] 1 [binary format c 1] 2", ENGINE_DICT},
    {"dict remove [dict create a 1] a", ENGINE_DICT},
    {"set x [string range {xa 1 a 2} 1 end]; dict size $x; set x", ENGINE_DICT},
    {"binary format c* {0 1 127 128 255}", ENGINE_BYTES},
    {"binary format a300000 \\xff\\x80", ENGINE_BYTES},
};

static void values_keep_their_strings_and_types(void **unused)
{
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        TclSnap_State state = state_after(samples[i].script), copy = round_trip(state);

        assert_int_equal(TclSnap_Status(state), TCL_OK);
        if (engine_value_kind(TclSnap_Result(copy)) != samples[i].kind) {
            fail_msg("%s came back as another type", samples[i].script);
        }
        assert_same_string(TclSnap_Result(copy), TclSnap_Result(state));
        TclSnap_Release(state);
        TclSnap_Release(copy);
    }
}

static void building_a_string_does_not_change_the_bytes(void **unused)
{
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        TclSnap_State state = state_after(samples[i].script);
        Bytes before = encode(state, NULL);

        Tcl_GetString(TclSnap_Result(state));
        assert_encodes_as(state, before);
        TclSnap_Release(state);
        free(before.data);
    }
}

static void encoding_builds_no_string_of_a_list(void **unused)
{
    TclSnap_State state = state_after("list [expr {1 + [string length a]}] [dict create a b]");
    Bytes bytes = encode(state, NULL);

    assert_null(TclSnap_Result(state)->bytes);
    assert_int_equal(engine_value_kind(TclSnap_Result(state)), ENGINE_LIST);
    TclSnap_Release(state);
    free(bytes.data);
}

static void assert_text_survives(const char *text, size_t size)
{
    TclSnap_State state = holding(Tcl_NewStringObj(text, (Tcl_Size)size)), copy = round_trip(state);

    assert_same_string(TclSnap_Result(copy), TclSnap_Result(state));
    TclSnap_Release(state);
    TclSnap_Release(copy);
}

static const char *const odd_texts[] = {
    "\xC0\x80",
    "\xC3\xA9",
    "\xE2\x82\xAC",
    "\xF0\x9F\x98\x80",
    "\xED\xA0\xBD\xED\xB8\x80",
    "\xED\xA0\xBD",
    "\xED\xB8\x80",
    "\xFF",
    "\x80",
    "\xE2\x82",
    "\xF4\x90\x80\x80",
    "\xC1\xBF",
};

static void any_bytes_survive_as_text(void **unused)
{
    assert_text_survives("a\0b", 3);
    for (size_t i = 0; i < COUNT_OF(odd_texts); i++) {
        assert_text_survives(odd_texts[i], strlen(odd_texts[i]));
    }
}

static void characters_survive_where_a_long_text_is_cut(void **unused)
{
    enum { PIECE = 128 * 1024, SIZE = PIECE + 16 };
    char *text = malloc(SIZE);

    for (size_t i = 0; i < COUNT_OF(odd_texts); i++) {
        for (size_t back = 0; back <= strlen(odd_texts[i]); back++) {
            memset(text, 'x', SIZE);
            memcpy(text + PIECE - back, odd_texts[i], strlen(odd_texts[i]));
            assert_text_survives(text, SIZE);
        }
    }
    free(text);
}

static void text_is_standard_utf8_in_the_file(void **unused)
{
    TclSnap_Config stored = {.compression_level = TCLSNAP_NO_COMPRESSION};
    TclSnap_State state = state_after("string cat < \\0 [encoding convertfrom utf-8 "
                                      "[binary decode hex f09f9880]] >");
    Bytes bytes = encode(state, &stored);

    assert_non_null(memmem(bytes.data, bytes.size, "\xA7<\0\xF0\x9F\x98\x80>", 8));
    TclSnap_Release(state);
    free(bytes.data);
}

static void value_held_a_thousand_times_is_stored_once(void **unused)
{
    TclSnap_Config stored = {.compression_level = TCLSNAP_NO_COMPRESSION};
    TclSnap_State state = state_after("set big [string repeat x 100000]\n"
                                      "for {set i 0} {$i < 1000} {incr i} {set held($i) $big}");
    Bytes bytes = encode(state, &stored);
    TclSnap_State copy = decode(bytes);

    assert_in_range(bytes.size, 100000, 120000);
    assert_ptr_equal(TclSnap_GetVar(copy, "held", "999"), TclSnap_GetVar(copy, "big", NULL));
    TclSnap_Release(state);
    TclSnap_Release(copy);
    free(bytes.data);
}

static void list_that_doubles_sixty_times_stays_small(void **unused)
{
    Bytes bytes = bytes_after("set x a; for {set i 0} {$i < 60} {incr i} {set x [list $x $x]}");
    TclSnap_State copy = decode(bytes);
    Tcl_Obj **halves = NULL;
    Tcl_Size count = 0;

    assert_in_range(bytes.size, 1, 700);
    Tcl_ListObjGetElements(NULL, TclSnap_GetVar(copy, "x", NULL), &count, &halves);
    assert_int_equal(count, 2);
    assert_ptr_equal(halves[0], halves[1]);
    TclSnap_Release(copy);
    free(bytes.data);
}

static void list_nested_a_million_deep_is_saved_restored_and_freed(void **unused)
{
    enum { DEPTH = 1000000 };
    Tcl_Obj *value = Tcl_NewStringObj("core", -1);
    Tcl_Interp *interp = Tcl_CreateInterp();

    for (int i = 0; i < DEPTH; i++) {
        value = Tcl_NewListObj(1, &value);
    }
    TclSnap_State state = holding(value);
    Bytes bytes = encode(state, NULL);
    TclSnap_Release(state);
    state = decode(bytes);
    assert_int_equal(TclSnap_Restore(interp, state, 0, NULL), TCL_OK);
    TclSnap_Release(state);

    value = Tcl_GetObjResult(interp);
    for (int i = 0; i < DEPTH; i++) {
        Tcl_ListObjIndex(NULL, value, 0, &value);
    }
    assert_text(value, "core");
    Tcl_DeleteInterp(interp);
    free(bytes.data);
}

static void bytes_do_not_depend_on_the_number_of_threads(void **unused)
{
    TclSnap_State state = state_after("for {set i 0} {$i < 50} {incr i} {\n"
                                      "    set a($i) [string repeat \"text $i \" 12000]\n"
                                      "}");

    for (int threads = 1; threads < 100; threads *= 3) {
        TclSnap_Config config = {.threads = threads};
        Bytes bytes = encode(state, &config);
        TclSnap_State copy = TclSnap_Decode(bytes.data, bytes.size, &config, NULL);

        assert_encodes_as(state, bytes);
        assert_same_string(TclSnap_GetVar(copy, "a", "9"), TclSnap_GetVar(state, "a", "9"));
        TclSnap_Release(copy);
        free(bytes.data);
    }
    TclSnap_Release(state);
}

static void bytes_do_not_depend_on_the_order_of_creation(void **unused)
{
    Bytes bytes = bytes_after("set b 2; set a(y) 1; set a(x) 0; proc q {} {}; proc p {} {}");
    TclSnap_State other =
        state_after("proc p {} {}; set a(x) 0; set a(y) 1; set b 2; proc q {} {}");

    assert_encodes_as(other, bytes);
    TclSnap_Release(other);
    free(bytes.data);
}

static void double_keeps_the_string_that_tcl_precision_gave_it(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    assert_runs(interp, "set tcl_precision 4; set x [expr {1 / 3.0}]");
    char *printed = strdup(Tcl_GetStringResult(interp));
    TclSnap_State state = TclSnap_Capture(interp, TCL_OK, TCLSNAP_OUTCOME);
    Bytes bytes = encode(state, NULL);
    assert_runs(interp, "set tcl_precision 0");
    TclSnap_State copy = decode(bytes);

    assert_text(TclSnap_Result(copy), printed);
    TclSnap_Release(state);
    TclSnap_Release(copy);
    Tcl_DeleteInterp(interp);
    free(bytes.data);
    free(printed);
}

static void every_status_and_option_survives(void **unused)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tcl_SetReturnOptions(interp, Tcl_NewStringObj("-level 0 -code -5 -mine {a b}", -1));
    TclSnap_State state = TclSnap_Capture(interp, -5, TCLSNAP_OUTCOME), copy = round_trip(state);

    assert_int_equal(TclSnap_Status(copy), -5);
    assert_contains(Tcl_GetString(TclSnap_Options(copy)), "-mine {a b}");
    assert_same_string(TclSnap_Options(copy), TclSnap_Options(state));
    TclSnap_Release(state);
    TclSnap_Release(copy);
    Tcl_DeleteInterp(interp);
}

static void excluded_names_are_not_written(void **unused)
{
    TclSnap_Config config = {.exclude = (const char *const[]){"cache*", NULL}};
    TclSnap_State state = state_after("set cache_a 1; set kept 2");
    Bytes bytes = encode(state, &config);
    TclSnap_State copy = decode(bytes);

    assert_null(TclSnap_GetVar(copy, "cache_a", NULL));
    assert_non_null(TclSnap_GetVar(copy, "kept", NULL));
    TclSnap_Release(state);
    TclSnap_Release(copy);
    free(bytes.data);
}

static void wrong_arguments_are_refused(void **unused)
{
    TclSnap_State state = state_after("");
    TclSnap_Config config = {.compression_level = 10};
    TclSnap_Error error;
    Bytes bytes;

    assert_int_equal(TclSnap_Encode(state, &config, &bytes.data, &bytes.size, &error), TCL_ERROR);
    assert_contains(error.message, "compression level is 10");
    assert_null(bytes.data);
    assert_int_equal(TclSnap_Encode(NULL, NULL, &bytes.data, &bytes.size, &error), TCL_ERROR);
    assert_int_equal(error.code, TCLSNAP_ERR_ARGUMENT);
    TclSnap_Release(state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_keep_their_strings_and_types),
        cmocka_unit_test(building_a_string_does_not_change_the_bytes),
        cmocka_unit_test(encoding_builds_no_string_of_a_list),
        cmocka_unit_test(any_bytes_survive_as_text),
        cmocka_unit_test(characters_survive_where_a_long_text_is_cut),
        cmocka_unit_test(text_is_standard_utf8_in_the_file),
        cmocka_unit_test(value_held_a_thousand_times_is_stored_once),
        cmocka_unit_test(list_that_doubles_sixty_times_stays_small),
        cmocka_unit_test(list_nested_a_million_deep_is_saved_restored_and_freed),
        cmocka_unit_test(bytes_do_not_depend_on_the_number_of_threads),
        cmocka_unit_test(bytes_do_not_depend_on_the_order_of_creation),
        cmocka_unit_test(double_keeps_the_string_that_tcl_precision_gave_it),
        cmocka_unit_test(every_status_and_option_survives),
        cmocka_unit_test(excluded_names_are_not_written),
        cmocka_unit_test(wrong_arguments_are_refused),
    };

    Tcl_FindExecutable(NULL);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
