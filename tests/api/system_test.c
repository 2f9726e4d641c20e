/* What the system offers to C: script files, the environment, error numbers and the clock. */

#include "scratch.h"

#include <errno.h>
#include <signal.h>
#include <time.h>

static void file_is_evaluated_with_its_name_and_lines(void **state)
{
    put_file("good.tcl", "set name [info script]\nreturn done\nerror unreached");
    put_file("bad.tcl", "\n\nerror boom");

    assert_int_equal(Tcl_EvalFile(*state, "good.tcl"), TCL_OK);
    assert_result(*state, "done");
    assert_global(*state, "name", "good.tcl");
    assert_int_equal(Tcl_EvalFile(*state, "bad.tcl"), TCL_ERROR);
    assert_contains(option_of(*state, TCL_ERROR, "-errorinfo"), "\"bad.tcl\" line 3");
    assert_int_equal(Tcl_EvalFile(*state, "missing.tcl"), TCL_ERROR);
    assert_result(*state, "couldn't read file \"missing.tcl\": no such file or directory");
}

static void file_is_read_in_the_named_encoding(void **state)
{
    Tcl_Obj *path = Tcl_NewStringObj("a.tcl", -1);

    Tcl_IncrRefCount(path);
    put_file("a.tcl", "set x \xA4");
    assert_int_equal(Tcl_FSEvalFileEx(*state, path, "iso8859-15"), TCL_OK);
    assert_result(*state, "\xE2\x82\xAC");
    put_file("a.tcl", "set x plain");
    assert_int_equal(Tcl_FSEvalFile(*state, path), TCL_OK);
    assert_result(*state, "plain");
    Tcl_DecrRefCount(path);
}

static void names_are_normalised_and_translated(void **state)
{
    Tcl_Obj *path = Tcl_NewStringObj("/no-such-place/./a/../b", -1);
    Tcl_DString name;

    Tcl_IncrRefCount(path);
    assert_text(Tcl_FSGetNormalizedPath(*state, path), "/no-such-place/b");
    Tcl_DecrRefCount(path);

    assert_script(*state, "cd /", TCL_OK, "");
    path = Tcl_FSGetCwd(*state);
    assert_text(path, "/");
    Tcl_DecrRefCount(path);

    Tcl_PutEnv("HOME=/home/someone");
    assert_string_equal(Tcl_TranslateFileName(*state, "~/a//b", &name), "/home/someone/a/b");
    Tcl_DStringFree(&name);
    assert_null(Tcl_TranslateFileName(*state, "~no-such-user", &name));
}

static void env_follows_the_process(void **state)
{
    assert_script(*state, "set env(FROM_TCL) one", TCL_OK, "one");
    assert_string_equal(getenv("FROM_TCL"), "one");
    Tcl_PutEnv("FROM_C=two");
    assert_script(*state, "set env(FROM_C)", TCL_OK, "two");
    assert_script(*state, "unset env(FROM_TCL)", TCL_OK, "");
    assert_null(getenv("FROM_TCL"));

    Tcl_Interp *other = Tcl_CreateInterp();

    assert_script(other, "set env(FROM_C)", TCL_OK, "two");
    Tcl_DeleteInterp(other);
    assert_string_equal(getenv("FROM_C"), "two");
}

static void errors_and_signals_have_tcls_words(void **state)
{
    Tcl_SetErrno(EEXIST);
    assert_string_equal(Tcl_ErrnoId(), "EEXIST");
    assert_string_equal(Tcl_PosixError(*state), "file already exists");
    assert_string_equal(option_of(*state, TCL_ERROR, "-errorcode"),
                        "POSIX EEXIST {file already exists}");
    assert_string_equal(Tcl_ErrnoMsg(EPERM), "not owner");
    assert_string_equal(Tcl_SignalId(SIGSEGV), "SIGSEGV");
    assert_string_equal(Tcl_SignalMsg(SIGSEGV), "segmentation violation");
    assert_string_equal(Tcl_SignalId(-1), "unknown signal");
}

static void executable_is_found_on_the_path(void **state)
{
    assert_int_equal(Tcl_Eval(*state, "file mkdir bin; close [open bin/tool w 0700]\n"
                                      "append env(PATH) :[pwd]/bin; file normalize bin/tool"),
                     TCL_OK);
    Tcl_FindExecutable("tool");
    assert_result(*state, Tcl_GetNameOfExecutable());
}

static void sleeping_lets_the_clock_advance(void **unused)
{
    Tcl_Time before;
    Tcl_Time after;

    Tcl_GetTime(&before);
    Tcl_Sleep(20);
    Tcl_GetTime(&after);
    assert_true((after.sec - before.sec) * 1000000 + after.usec - before.usec >= 20000);
    assert_in_range(time(NULL), before.sec - 1, after.sec + 60);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(file_is_evaluated_with_its_name_and_lines),
        scratch_test(file_is_read_in_the_named_encoding),
        scratch_test(names_are_normalised_and_translated),
        scratch_test(env_follows_the_process),
        scratch_test(errors_and_signals_have_tcls_words),
        scratch_test(executable_is_found_on_the_path),
        cmocka_unit_test(sleeping_lets_the_clock_advance),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
