/* Bytes that are cut, damaged, foreign or newer are refused, with the cause. */

#include "forge.h"
#include "scratch.h"

#define SAMPLE                                                             \
    "set a [list 1 2.5 x]; set b(k) [dict create a $a]; upvar 0 a c\n"     \
    "namespace eval n {proc p {x} {error \"no $x\"}}; interp create kid\n" \
    "n::p [binary format c 200]"

static void every_truncation_is_named(void **unused)
{
    Bytes bytes = bytes_after(SAMPLE);
    TclSnap_Error error;

    for (size_t size = 0; size < bytes.size; size++) {
        assert_null(TclSnap_Decode(bytes.data, size, NULL, &error));
        assert_int_equal(error.code, TCLSNAP_ERR_TRUNCATED);
        assert_contains(error.message, "cut short");
    }
    free(bytes.data);
}

static void truncation_says_where(void **unused)
{
    Bytes bytes = bytes_after("for {set i 0} {$i < 9000} {incr i} {lappend x [expr {$i * $i}]}");

    bytes.size = 4096;
    assert_refused(bytes, NULL, TCLSNAP_ERR_TRUNCATED, "ends after 4,096 bytes");
}

static void every_flipped_bit_is_refused_or_harmless(void **unused)
{
    Bytes bytes = bytes_after(SAMPLE), flipped = {malloc(bytes.size), bytes.size};
    size_t refused = 0;

    for (size_t bit = 0; bit < 8 * bytes.size; bit++) {
        TclSnap_Error error;

        memcpy(flipped.data, bytes.data, bytes.size);
        flipped.data[bit / 8] ^= 1U << bit % 8;
        TclSnap_State state = TclSnap_Decode(flipped.data, flipped.size, NULL, &error);
        if (state != NULL) {
            assert_encodes_as(state, bytes);
        } else {
            assert_in_set(error.code,
                          ((LargestIntegralType[]){TCLSNAP_ERR_DAMAGED, TCLSNAP_ERR_TRUNCATED,
                                                   TCLSNAP_ERR_FOREIGN}),
                          3);
            refused++;
        }
        TclSnap_Release(state);
    }
    assert_true(refused > 6 * bytes.size);
    free(bytes.data);
    free(flipped.data);
}

static void foreign_files_are_named(void **unused)
{
    assert_refused((Bytes){(unsigned char *)strdup("puts hello"), 10}, NULL, TCLSNAP_ERR_FOREIGN,
                   "not gzip data");
    assert_refused(gzip_plainly("puts hello", 10), NULL, TCLSNAP_ERR_FOREIGN, "of another kind");
    assert_refused(gzip_plainly("", 0), NULL, TCLSNAP_ERR_FOREIGN, "of another kind");
    assert_refused(forge("{1 'format 'other"), NULL, TCLSNAP_ERR_FOREIGN, "of another format");
    assert_refused(forge("{1 1 2"), NULL, TCLSNAP_ERR_FOREIGN, "of another format");
}

static void newer_file_is_named_whatever_follows(void **unused)
{
    assert_refused(forge("{2 'format 'tclsnap 'version 2 %c1c1c1"), NULL, TCLSNAP_ERR_NEWER,
                   "newer tclsnap, in format version 2");
}

static void what_later_releases_add_is_skipped(void **unused)
{
    Bytes bytes = forge("{5 'format 'tclsnap 'version 1 'status 0 'parts 65535 'new [2 1 {1 2 3 "
                        "{3 'index %d40100 'sizes %dd00000001c3 'name %c7020100ff "
                        "( " FORGED_OUTCOME "'::x 1 'extra @scalar 3 'a 'b @coroutine 2 ) "
                        "( '::y %ca3fc00000 @scalar 2 ) {2 'end 4 'signature 'none");
    TclSnap_State state = decode(bytes);

    assert_text(TclSnap_GetVar(state, "x", NULL), "1");
    assert_text(TclSnap_GetVar(state, "y", NULL), "1.5");
    TclSnap_Release(state);
    free(bytes.data);
}

static void file_that_was_gzipped_anew_reads_the_same(void **unused)
{
    Bytes bytes = bytes_after("set big [string repeat abc 500000]; " SAMPLE);
    char *content = malloc(2000000);

    put_bytes("a.tclsnap", bytes.data, bytes.size);
    gzFile file = gzopen("a.tclsnap", "rb");
    Bytes anew = gzip_plainly(content, (size_t)gzread(file, content, 2000000));
    gzclose(file);
    TclSnap_State state = decode(anew);

    assert_encodes_as(state, bytes);
    TclSnap_Release(state);
    free(anew.data);
    free(bytes.data);
    free(content);
}

static void claimed_counts_allocate_nothing(void **unused)
{
    static const char *const claims[] = {"%ddffffffff", "%dfffffffff", "%dbffffffff",
                                         "%c6ffffffff", "%c9ffffffff", "[1 %dd7fffffff 1"};

    for (size_t i = 0; i < COUNT_OF(claims); i++) {
        char description[200];

        snprintf(description, sizeof description, FORGED_HEADER "%s 0 0", claims[i]);
        assert_refused(forge(description), NULL, TCLSNAP_ERR_DAMAGED, "too large");
    }
    assert_refused(forge("%dfffffffff"), NULL, TCLSNAP_ERR_DAMAGED, "too large");
}

static void object_that_is_cut_off_is_a_truncation(void **unused)
{
    static const char *const ends[] = {"", "[3 1 2", "%dc00", "[1 %a561", "( 0 'a @outcome 2 )"};

    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        char description[200];

        snprintf(description, sizeof description, FORGED_HEADER "%s", ends[i]);
        assert_refused(forge(description), NULL, TCLSNAP_ERR_TRUNCATED, "cut short");
    }
}

static void wrong_objects_are_damage(void **unused)
{
    static const char *const cases[][2] = {
        {"{2 'format 'tclsnap 'status 0", "lacks a version"},
        {"{3 'format 'tclsnap 'version 1 'status 5000000000", "lacks a version or a status"},
        {"{4 'format 'tclsnap 'version 1 'status 0 'status 1", "repeats a key"},
        {FORGED_HEADER "%919191919191919191919191919191919191919191919191919191919191919191919100",
         "nested too deeply"},
        {FORGED_HEADER "[1 %c1", "not MessagePack"},
        {FORGED_HEADER "7", "unknown kind of object"},
        {FORGED_HEADER "{1 'end 1", "no outcome"},
        {FORGED_HEADER "( 1 'x @outcome 2 ) {1 'end 2", "disagree on the status"},
        {FORGED_HEADER "( " FORGED_OUTCOME ") {1 'end 3", "missing or repeated"},
        {FORGED_HEADER "( " FORGED_OUTCOME ") {1 'end 2 0", "more data follows"},
        {FORGED_HEADER "( 0 'x '-errorinfo 'a #1 1 @outcome 4 )", "\"outcome\" record"},
        {FORGED_HEADER "( 0 'x '-alone @outcome 3 )", "\"outcome\" record"},
        {FORGED_HEADER "( 'zero 'x @outcome 2 )", "\"outcome\" record"},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(forge(cases[i][0]), NULL, TCLSNAP_ERR_DAMAGED, cases[i][1]);
    }
}

static void wrong_tokens_are_damage(void **unused)
{
    static const char *const cases[][2] = {
        {"%a1ff", "not UTF-8"},
        {"%a2c080", "not UTF-8"},
        {"#6 %a3eda080", "not UTF-8"},
        {"%c3", "unknown kind of value"},
        {"%cfffffffffffffffff", "unknown kind of value"},
        {"#10 0", "unknown operation"},
        {"%90", "unknown operation"},
        {"#0 0", "does not hold"},
        {"1 #1 2", "more values than it holds"},
        {"@scalar -1", "more values than it holds"},
        {"nil #1 1", "lacks an item"},
        {"'k #2 1", "a dict"},
        {"'k 1 'k 2 #2 4", "a dict"},
        {"'a #1 1 'v #2 2", "a dict"},
        {"#3 %c403000000", "run of doubles"},
        {"#6 1", "has no data"},
        {"1", "missing or repeated"},
        {"#4 'piece", "missing or repeated"},
        {"'kid 0 1 @child 3", "missing or repeated"},
        {"'::x 1 @scalar 2 '::x 2 @scalar 2", "same name"},
        {"'::a @array 1 'k 1 'k 2 @elements 4", "same name"},
        {"'::x @scalar 1", "\"scalar\" record"},
        {"'a #1 1 1 @scalar 2", "\"scalar\" record"},
        {"'k 1 @elements 2", "\"elements\" record"},
        {"'::a @array 1 'k @elements 1", "\"elements\" record"},
        {"'::env @array 1 'K 'a #1 1 @elements 2", "\"elements\" record"},
        {"'::p 'args @proc 2", "\"proc\" record"},
        {"-1 0 ' nil ':: @frame 5", "\"frame\" record"},
        {"1 0 ' nil ':: @frame 5 'x '::y @link 2", "\"link\" record"},
        {"@parent 0", "\"parent\" record"},
        {"'kid 0 1 @child 3 @parent 0", "\"parent\" record"},
        {FORGED_OUTCOME, "\"outcome\" record"},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(forge_tokens(cases[i][0]), NULL, TCLSNAP_ERR_DAMAGED, cases[i][1]);
    }
}

static void children_do_not_nest_without_end(void **unused)
{
    static const char child[] = "'kid 0 1 @child 3 ";
    char tokens[100 * sizeof child], *end = tokens;

    for (int i = 0; i < 100; i++) {
        end = stpcpy(end, child);
    }
    assert_refused(forge_tokens(tokens), NULL, TCLSNAP_ERR_DAMAGED, "\"child\" record");
}

static void one_long_string_cannot_be_the_text_of_many_records(void **unused)
{
    char tokens[2000];

    snprintf(tokens, sizeof tokens, "'::p ' #6 '%01000d @proc 3 %s", 0,
             "'::q ' #0 0 @proc 3 '::r ' #0 0 @proc 3");
    assert_refused(forge_tokens(tokens), NULL, TCLSNAP_ERR_DAMAGED, "\"proc\" record");
}

static void hint_that_does_not_fit_leaves_the_string(void **unused)
{
    Bytes bytes = forge_tokens("'::n #7 'word @scalar 2 '::l #8 '{open @scalar 2");
    TclSnap_State state = decode(bytes);

    assert_text(TclSnap_GetVar(state, "n", NULL), "word");
    assert_text(TclSnap_GetVar(state, "l", NULL), "{open");
    TclSnap_Release(state);
    free(bytes.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_truncation_is_named),
        cmocka_unit_test(truncation_says_where),
        cmocka_unit_test(every_flipped_bit_is_refused_or_harmless),
        cmocka_unit_test(foreign_files_are_named),
        cmocka_unit_test(newer_file_is_named_whatever_follows),
        cmocka_unit_test(what_later_releases_add_is_skipped),
        scratch_test(file_that_was_gzipped_anew_reads_the_same),
        cmocka_unit_test(claimed_counts_allocate_nothing),
        cmocka_unit_test(object_that_is_cut_off_is_a_truncation),
        cmocka_unit_test(wrong_objects_are_damage),
        cmocka_unit_test(wrong_tokens_are_damage),
        cmocka_unit_test(children_do_not_nest_without_end),
        cmocka_unit_test(one_long_string_cannot_be_the_text_of_many_records),
        cmocka_unit_test(hint_that_does_not_fit_leaves_the_string),
    };

    Tcl_FindExecutable(NULL);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
