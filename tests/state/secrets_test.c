/* Excluding names, and hiding secrets. */

#include "states.h"
#include "summaries.h"

#include <zlib.h>

/* Whether the text is anywhere in the file that the state makes. */
static int mentions(TclSnap_State state, const char *text)
{
    static unsigned char plain[1 << 20];
    z_stream stream = {.next_out = plain, .avail_out = sizeof plain};
    unsigned char *bytes;
    size_t size;

    assert_int_equal(TclSnap_Encode(state, NULL, &bytes, &size, NULL), TCL_OK);
    stream.next_in = bytes;
    stream.avail_in = (uInt)size;
    inflateInit2(&stream, 16 + MAX_WBITS);
    while (stream.avail_in > 0) {
        assert_int_equal(inflate(&stream, Z_NO_FLUSH), Z_STREAM_END);
        inflateReset(&stream);
    }
    inflateEnd(&stream);
    free(bytes);
    return memmem(plain, sizeof plain - stream.avail_out, text, strlen(text)) != NULL;
}

static TclSnap_State hidden_postmortem_of(const char *script)
{
    TclSnap_State whole = postmortem_of(script);
    TclSnap_State hidden = TclSnap_HideSecrets(whole);

    TclSnap_Release(whole);
    return hidden;
}

static void secret_is_nowhere_in_the_file(void **unused)
{
    static const char *const scripts[] = {
        "set password hunter2; set url db://me:$password@host; error \"cannot reach $url\"",
        "proc login {user API_KEY} {error denied}; proc main {k} {login me $k}; main hunter2",
        "proc login {user password} {unset password; error denied}; login me hunter2",
        "proc login {user secret} {return -code error denied}; login me hunter2",
        "proc login {{passphrase hunter2}} {}",
        "set config(db,password) hunter2; set copy [list a [list $config(db,password)]]",
        "dict set config db clientSecret hunter2",
        "proc connect args {error denied}; connect -host h -password hunter2",
        "set credentials [dict create user me word hunter2]; set word hunter2",
        "set password \"hunter2 {\\$\"; set words [list a $password]; string length $words",
        "set secret hunter; set secret2 hunter2; set both \"hunter hunter2\"",
        "interp create kid; kid eval {set password hunter2}; interp alias {} go {} list hunter2",
        "set env(SERVICE_API_KEY) hunter2; proc p {key} {error no}; p $env(SERVICE_API_KEY)",
    };

    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        TclSnap_State whole = postmortem_of(scripts[i]);
        TclSnap_State hidden = TclSnap_HideSecrets(whole);

        assert_true(mentions(whole, "hunter2"));
        if (mentions(hidden, "hunter2")) {
            fail_msg("%s", scripts[i]);
        }
        assert_non_null(TclSnap_OmissionAt(hidden, 0));
        TclSnap_Release(whole);
        TclSnap_Release(hidden);
    }
    unsetenv("SERVICE_API_KEY");
}

static void the_rest_stays_and_the_omissions_say_what_went(void **unused)
{
    TclSnap_State state = hidden_postmortem_of("set password 12345; set note {pin 12345 set}; set "
                                               "token word; set use_secret true; set on true");

    assert_string_equal(
        variables_of(state),
        "::note=pin <hidden> set ::on=true ::password=<hidden> ::token=word ::use_secret=<hidden>");
    assert_string_equal(
        omissions_of(state),
        "::note: holds a secret, which is hidden, ::password: a secret; its value is hidden, "
        "::use_secret: a secret; its value is hidden");
    TclSnap_Release(state);
}

static void short_secret_is_hidden_by_its_position(void **unused)
{
    TclSnap_State state = hidden_postmortem_of(
        "proc login {user password} {error denied}; proc main {} {login a [string cat x y]}; main");

    assert_string_equal(stack_of(state), "[login a <hidden>] password=<hidden> user=a [main] []");
    assert_null(strstr(Tcl_GetString(TclSnap_Options(state)), "xy"));
    TclSnap_Release(state);
}

static void values_of_the_environment_are_hidden(void **interp)
{
    TclSnap_State whole;
    TclSnap_State hidden;

    assert_runs(*interp, "set env(TCLSNAP_TEST) plain");
    whole = TclSnap_Capture(*interp, TCL_OK, TCLSNAP_ENV);
    hidden = TclSnap_HideSecrets(whole);

    assert_text(TclSnap_GetVar(hidden, "env", "TCLSNAP_TEST"), "<hidden>");
    TclSnap_Release(whole);
    TclSnap_Release(hidden);
}

static void hiding_neither_unfolds_nor_recurses(void **unused)
{
    TclSnap_State state = hidden_postmortem_of(
        DOUBLING "set password seed; set deep seed\n"
                 "for {set i 0} {$i < 50000} {incr i} {set deep [list $deep 1]}");

    assert_false(mentions(state, "seed"));
    assert_null(TclSnap_GetVar(state, "huge", NULL)->bytes);
    TclSnap_Release(state);
}

static void excluded_names_are_left_out_and_listed(void **unused)
{
    static const char *const patterns[] = {"tmp*", "::cache::*", "config(big*)", NULL};
    TclSnap_State whole = postmortem_of(
        "set tmp1 1; set kept 2; array set config {big1 a small b tmp c}; proc tmp_helper {} {}\n"
        "namespace eval cache {variable rows 3}; namespace eval n {variable tmp2 4}\n"
        "proc cache::p {} {variable rows; set tmp3 5; set mine 6; error boom}; cache::p");
    TclSnap_State state = TclSnap_Exclude(whole, patterns);

    assert_string_equal(variables_of(state), "::config(small=b tmp=c) ::kept=2");
    assert_string_equal(stack_of(state), "[cache::p] mine=6 []");
    assert_null(TclSnap_ProcAt(state, 0));
    assert_contains(omissions_of(state), "::config(big1): excluded, ::n::tmp2: excluded");
    assert_text(TclSnap_Options(state), Tcl_GetString(TclSnap_Options(whole)));
    assert_non_null(TclSnap_FindVariable(whole, "tmp1"));
    TclSnap_Release(state);
    TclSnap_Release(whole);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(secret_is_nowhere_in_the_file),
        interp_test(the_rest_stays_and_the_omissions_say_what_went),
        interp_test(short_secret_is_hidden_by_its_position),
        interp_test(values_of_the_environment_are_hidden),
        interp_test(hiding_neither_unfolds_nor_recurses),
        interp_test(excluded_names_are_left_out_and_listed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
