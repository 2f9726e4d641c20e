/* Values from C: memory, types, strings and byte arrays. */

#include "values.h"

static int live_counters;

static void free_counter(Tcl_Obj *value)
{
    live_counters--;
}

static void duplicate_counter(Tcl_Obj *original, Tcl_Obj *copy)
{
    copy->typePtr = original->typePtr;
    copy->internalRep = original->internalRep;
    live_counters++;
}

static void write_counter(Tcl_Obj *value)
{
    value->length = (int)value->internalRep.longValue;
    value->bytes = ckalloc(value->length + 1);
    memset(value->bytes, '|', (size_t)value->length);
    value->bytes[value->length] = '\0';
}

static int read_counter(Tcl_Interp *reporter, Tcl_Obj *value);

static const Tcl_ObjType counter_type = {"counter", free_counter, duplicate_counter, write_counter,
                                         read_counter};

static int read_counter(Tcl_Interp *reporter, Tcl_Obj *value)
{
    const char *marks = Tcl_GetString(value);

    if (marks[strspn(marks, "|")] != '\0') {
        Tcl_SetObjResult(reporter, Tcl_NewStringObj("not a count", -1));
        return TCL_ERROR;
    }
    value->typePtr = &counter_type;
    value->internalRep.longValue = value->length;
    live_counters++;
    return TCL_OK;
}

static void blocks_keep_their_bytes_when_they_grow(void **unused)
{
    char *block = memcpy(ckalloc(4), "abc", 4);

    block = ckrealloc(block, 100000);
    block = attemptckrealloc(block, 200000);
    assert_string_equal(block, "abc");
    ckfree(block);
    block = attemptckalloc(1);
    assert_non_null(block);
    ckfree(block);
}

static void a_custom_type_is_converted_copied_written_and_freed(void **unused)
{
    Tcl_Obj *value = text("||");
    Tcl_Obj *copy;
    int length;

    assert_refused(Tcl_ConvertToType(interp, text("x"), &counter_type), "not a count");
    assert_ok(Tcl_ConvertToType(interp, value, &counter_type));
    copy = Tcl_DuplicateObj(value);
    Tcl_IncrRefCount(copy);
    copy->internalRep.longValue++;
    Tcl_InvalidateStringRep(copy);
    assert_text(keep(Tcl_NewListObj(1, &value)), "||");
    assert_text(copy, "|||");
    assert_int_equal(live_counters, 2);
    Tcl_DecrRefCount(copy);
    assert_ok(Tcl_ListObjLength(interp, value, &length));
    assert_int_equal(live_counters, 0);
}

static void types_are_found_by_name(void **unused)
{
    static const char *const names[] = {"list", "dict", "string", "bytearray"};
    Tcl_Obj *all = text("");

    assert_null(Tcl_GetObjType("counter"));
    Tcl_RegisterObjType(&counter_type);
    assert_ptr_equal(Tcl_GetObjType("counter"), &counter_type);
    assert_ok(Tcl_AppendAllObjTypes(interp, all));
    assert_contains(Tcl_GetString(all), "counter");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Tcl_Obj *value = text("a b");

        assert_ok(Tcl_ConvertToType(interp, value, Tcl_GetObjType(names[i])));
        assert_string_equal(value->typePtr->name, names[i]);
        assert_text(keep(Tcl_DuplicateObj(value)), "a b");
    }
}

static void strings_grow_and_are_cut(void **unused)
{
    Tcl_Obj *value = keep(Tcl_NewObj());

    Tcl_AppendToObj(value, "abcdef", 2);
    Tcl_AppendStringsToObj(value, "c", "", "d", NULL);
    Tcl_AppendObjToObj(value, keep(Tcl_NewIntObj(-5)));
    Tcl_AppendObjToObj(value, value);
    assert_text(value, "abcd-5abcd-5");
    Tcl_SetObjLength(value, 3);
    assert_int_equal(Tcl_GetCharLength(value), 3);
    assert_true(Tcl_AttemptSetObjLength(value, 100));
    memset(Tcl_GetString(value) + 3, 'x', 97);
    assert_int_equal(strlen(Tcl_GetString(value)), 100);
    Tcl_SetStringObj(value, "new", -1);
    assert_text(value, "new");
}

static void a_string_can_be_appended_to_itself(void **unused)
{
    Tcl_Obj *value = text("ab");

    for (int i = 0; i < 12; i++) {
        Tcl_AppendToObj(value, Tcl_GetString(value), -1);
    }
    assert_int_equal(strspn(Tcl_GetString(value), "ab"), 8192);
}

static Tcl_Obj *limited(const char *string, int limit, const char *ellipsis)
{
    Tcl_Obj *value = text("");

    Tcl_AppendLimitedToObj(value, string, -1, limit, ellipsis);
    return value;
}

static void a_limit_never_splits_a_character(void **unused)
{
    assert_text(limited("abcdef", 6, NULL), "abcdef");
    assert_text(limited("abcdefg", 6, NULL), "abc...");
    assert_text(limited("aééé", 5, "~"), "aé~");
    assert_text(limited("abcdef", 2, NULL), "..");
}

static void characters_are_found_while_the_string_grows(void **unused)
{
    Tcl_Obj *value = keep(Tcl_NewObj());

    for (int i = 0; i < 200; i++) {
        Tcl_UniChar character = (Tcl_UniChar)(i % 3 == 0 ? 'a' : 0x7C0 + i);

        Tcl_AppendUnicodeToObj(value, &character, 1);
        assert_int_equal(Tcl_GetCharLength(value), i + 1);
        assert_int_equal(Tcl_GetUniChar(value, i), character);
        assert_int_equal(Tcl_GetUniChar(value, i / 2), Tcl_GetUnicode(value)[i / 2]);
    }
    assert_text(keep(Tcl_GetRange(value, 99, 100)), "a\u0824");
}

static void unicode_and_utf8_say_the_same(void **unused)
{
    static const Tcl_UniChar characters[] = {'a', 0, 0x20AC, 0};
    Tcl_Obj *value = keep(Tcl_NewUnicodeObj(characters, 3));
    int length;

    assert_text(value, "a\xC0\x80€");
    assert_memory_equal(Tcl_GetUnicodeFromObj(text("a\xC0\x80€"), &length), characters,
                        sizeof characters);
    assert_int_equal(length, 3);
    Tcl_SetUnicodeObj(value, characters, -1);
    assert_text(value, "a");
}

static void byte_arrays_are_strings_of_low_characters(void **unused)
{
    static const unsigned char bytes[] = {'a', 0, 0xE9};
    Tcl_Obj *value = keep(Tcl_NewByteArrayObj(bytes, 3));
    int length;

    assert_int_equal(Tcl_GetUniChar(value, 2), 0xE9);
    Tcl_AppendObjToObj(value, keep(Tcl_GetRange(value, 0, 0)));
    assert_null(value->bytes);
    assert_text(value, "a\xC0\x80éa");
    Tcl_SetByteArrayLength(value, 5)[4] = 'z';
    assert_text(value, "a\xC0\x80éaz");
    Tcl_SetByteArrayObj(value, bytes, 1);
    assert_text(value, "a");
    assert_memory_equal(Tcl_GetByteArrayFromObj(text("š\xC0\x80é"), &length), bytes, 3);
    assert_int_equal(length, 3);
}

static const char *const colours[] = {"red", "green", "grey", "greyish", NULL};

static int choose(const char *word, int flags, int *index)
{
    return Tcl_GetIndexFromObj(interp, text(word), colours, "colour", flags, index);
}

static void an_option_is_a_word_or_a_unique_prefix(void **unused)
{
    int index;

    assert_ok(choose("gree", 0, &index));
    assert_int_equal(index, 1);
    assert_ok(choose("grey", 0, &index));
    assert_int_equal(index, 2);
    assert_refused(choose("gr", 0, &index),
                   "ambiguous colour \"gr\": must be red, green, grey, or greyish");
    assert_refused(choose("r", TCL_EXACT, &index),
                   "bad colour \"r\": must be red, green, grey, or greyish");
}

static void options_may_be_fields_of_structs(void **unused)
{
    static const struct {
        const char *name;
        double size;
    } sizes[] = {{"large", 2}, {"", 0}, {"grey", 1}, {NULL, 0}};
    Tcl_Obj *word = text("grey");
    int index;

    assert_ok(Tcl_GetIndexFromObj(interp, word, colours + 2, "colour", 0, &index));
    assert_ok(Tcl_GetIndexFromObjStruct(interp, word, sizes, sizeof *sizes, "size", 0, &index));
    assert_int_equal(index, 2);
    assert_refused(
        Tcl_GetIndexFromObjStruct(interp, text("x"), sizes, sizeof *sizes, "size", 0, &index),
        "bad size \"x\": must be large or grey");
    assert_refused(Tcl_GetIndexFromObj(interp, word, colours + 4, "colour", 0, &index),
                   "bad colour \"grey\": no valid options");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        value_test(blocks_keep_their_bytes_when_they_grow),
        value_test(a_custom_type_is_converted_copied_written_and_freed),
        value_test(types_are_found_by_name),
        value_test(strings_grow_and_are_cut),
        value_test(a_string_can_be_appended_to_itself),
        value_test(a_limit_never_splits_a_character),
        value_test(characters_are_found_while_the_string_grows),
        value_test(unicode_and_utf8_say_the_same),
        value_test(byte_arrays_are_strings_of_low_characters),
        value_test(an_option_is_a_word_or_a_unique_prefix),
        value_test(options_may_be_fields_of_structs),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
