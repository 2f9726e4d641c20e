/* A snapshot over a limit is refused early, with the option that raises the limit. */

#include "forge.h"

static void each_limit_names_its_option(void **unused)
{
    static const char script[] = "set text [string repeat x 3000000]\n"
                                 "set many [lrepeat 5000 [list [list [list a]]]]";

    assert_refused(bytes_after(script), &(TclSnap_Config){.max_size = 2 << 20}, TCLSNAP_ERR_LIMIT,
                   "unpacks to more than the limit of 2 MiB; raise it with --max-size");
    assert_refused(bytes_after(script), &(TclSnap_Config){.max_values = 4000}, TCLSNAP_ERR_LIMIT,
                   "more than the limit of 4,000 values; raise it with --max-values");
    assert_refused(bytes_after(script), &(TclSnap_Config){.max_depth = 3}, TCLSNAP_ERR_LIMIT,
                   "deeper than the limit of 3; raise it with --max-depth");

    Bytes bytes = bytes_after(script);
    TclSnap_Config enough = {.max_size = 3 << 20, .max_values = 5100, .max_depth = 4};
    TclSnap_State state = TclSnap_Decode(bytes.data, bytes.size, &enough, NULL);
    assert_non_null(state);
    TclSnap_Release(state);
    free(bytes.data);
}

/* The body is ruined, so only a reader that does not get that far can name the limit. */
static void limits_are_met_before_the_body_is_unpacked(void **unused)
{
    const TclSnap_Config limits[] = {{.max_size = 1000}, {.max_values = 1000}, {.max_depth = 1}};

    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        Bytes bytes = bytes_after("for {set i 0} {$i < 9000} {incr i} {lappend x [list $i]}");

        memset(bytes.data + 150, 0xFF, 100);
        assert_refused(bytes, &limits[i], TCLSNAP_ERR_LIMIT, "raise it");
    }
}

static void file_that_declares_nothing_is_counted(void **unused)
{
    assert_refused(forge_tokens("1 2 3 4 5"), &(TclSnap_Config){.max_values = 6}, TCLSNAP_ERR_LIMIT,
                   "--max-values");
    assert_refused(forge_tokens("#3 %c41000000000000000000000000000000000"),
                   &(TclSnap_Config){.max_values = 3}, TCLSNAP_ERR_LIMIT, "--max-values");
    assert_refused(forge_tokens("#8 'a\tb\tc\td\te"), &(TclSnap_Config){.max_values = 6},
                   TCLSNAP_ERR_LIMIT, "--max-values");
    assert_refused(forge_tokens("1 #1 1 #1 1 #0 1 #1 1"), &(TclSnap_Config){.max_depth = 2},
                   TCLSNAP_ERR_LIMIT, "--max-depth");
}

/* Some megabytes that are in order, and then many more of zeros, which are not. */
static Bytes bomb(int good_megabytes)
{
    static const char map_head[] = "\x81\xC0\xC6\x00\x0F\xFF\xF9";
    char *megabyte = calloc(1 << 20, 1);
    Bytes file = forge(FORGED_HEADER), zeros = gzip_plainly(megabyte, 1 << 20);

    memcpy(megabyte, map_head, sizeof map_head);
    append_members(&file, gzip_plainly(megabyte, 1 << 20), good_megabytes);
    append_members(&file, zeros, 30);
    free(megabyte);
    return file;
}

static void bomb_of_plain_gzip_members_is_measured_before_much_is_decoded(void **unused)
{
    TclSnap_Config config = {.max_size = 30000000};

    assert_refused(bomb(8), &config, TCLSNAP_ERR_LIMIT, "limit of 30,000,000 bytes");
    assert_refused(bomb(0), &config, TCLSNAP_ERR_LIMIT, "limit of 30,000,000 bytes");
    assert_refused(bomb(0), NULL, TCLSNAP_ERR_DAMAGED, "unknown kind of object");
}

/* Its later blocks are ruined, so only the size in its tail can tell. */
static Bytes large_file_that_claims(uint32_t size)
{
    enum { SIZE = 12 << 20 };
    unsigned char *content = calloc(SIZE, 1);
    Bytes file = forge(FORGED_HEADER);
    z_stream stream = {.next_in = content, .avail_in = SIZE, .avail_out = SIZE + 9000};
    Bytes stored = {.data = stream.next_out = malloc(stream.avail_out)};

    deflateInit2(&stream, Z_NO_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    stored.size = stream.total_out;
    deflateEnd(&stream);
    memset(stored.data + (9 << 20), 0xFF, 1 << 20);
    for (int i = 0; i < 4; i++) {
        stored.data[stored.size - 4 + i] = (unsigned char)(size >> 8 * i);
    }
    append_members(&file, stored, 1);
    free(content);
    return file;
}

static void tail_of_a_large_file_is_believed_only_if_a_sample_bears_it_out(void **unused)
{
    assert_refused(large_file_that_claims(12 << 20), &(TclSnap_Config){.max_size = 11 << 20},
                   TCLSNAP_ERR_LIMIT, "--max-size");
    assert_refused(large_file_that_claims(UINT32_MAX), NULL, TCLSNAP_ERR_DAMAGED, "damaged");
}

static void writing_what_would_be_refused_warns(void **unused)
{
    TclSnap_State state = state_after("lrepeat 100 x");
    TclSnap_Config config = {.max_values = 100};
    TclSnap_Error error;
    Bytes bytes;

    assert_int_equal(TclSnap_Encode(state, &config, &bytes.data, &bytes.size, &error), TCL_OK);
    assert_int_equal(error.code, TCLSNAP_ERR_LIMIT);
    assert_contains(error.message, "written, but it will be refused");
    assert_refused(bytes, &config, TCLSNAP_ERR_LIMIT, "--max-values");
    TclSnap_Release(state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_limit_names_its_option),
        cmocka_unit_test(limits_are_met_before_the_body_is_unpacked),
        cmocka_unit_test(file_that_declares_nothing_is_counted),
        cmocka_unit_test(bomb_of_plain_gzip_members_is_measured_before_much_is_decoded),
        cmocka_unit_test(tail_of_a_large_file_is_believed_only_if_a_sample_bears_it_out),
        cmocka_unit_test(writing_what_would_be_refused_warns),
    };

    Tcl_FindExecutable(NULL);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
