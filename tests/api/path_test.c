/* File names and the status of files. */

#include "scratch.h"

#include <errno.h>
#include <sys/stat.h>

/* A value that the interpreter keeps until it is deleted. */
static Tcl_Obj *kept(Tcl_Interp *interp, Tcl_Obj *value)
{
    static int serial;
    char name[TCL_INTEGER_SPACE];

    snprintf(name, sizeof name, "%d", serial++);
    return Tcl_SetVar2Ex(interp, "kept", name, value, 0);
}

static Tcl_Obj *word(Tcl_Interp *interp, const char *text)
{
    return kept(interp, Tcl_NewStringObj(text, -1));
}

#define assert_value(interp, value, expected) assert_text(kept(interp, value), expected)

static void names_split_into_their_parts(void **state)
{
    const char **parts;
    int count;

    Tcl_SplitPath("/a b//~c/", &count, &parts);
    assert_int_equal(count, 3);
    assert_string_equal(parts[0], "/");
    assert_string_equal(parts[1], "a b");
    assert_string_equal(parts[2], "./~c");
    assert_null(parts[3]);
    ckfree(parts);
    assert_value(*state, Tcl_FSSplitPath(word(*state, "a/../b"), &count), "a .. b");
    assert_value(*state, Tcl_FSSplitPath(word(*state, ""), &count), "");
    assert_int_equal(count, 0);
    assert_int_equal(Tcl_GetPathType("/a"), TCL_PATH_ABSOLUTE);
    assert_int_equal(Tcl_GetPathType("~"), TCL_PATH_ABSOLUTE);
    assert_int_equal(Tcl_FSGetPathType(word(*state, "./a")), TCL_PATH_RELATIVE);
}

static void parts_join_into_names(void **state)
{
    Tcl_Obj *parts[] = {word(*state, "b/"), word(*state, "c")};
    Tcl_DString path;

    Tcl_DStringInit(&path);
    Tcl_DStringAppend(&path, "=", 1);
    assert_string_equal(Tcl_JoinPath(4, (const char *[]){"a", "/b//", "", "./~c"}, &path),
                        "=/b/~c");
    Tcl_DStringFree(&path);
    assert_value(*state, Tcl_FSJoinPath(word(*state, "a b c"), -1), "a/b/c");
    assert_value(*state, Tcl_FSJoinPath(word(*state, "a b c"), 2), "a/b");
    assert_value(*state, Tcl_FSJoinPath(word(*state, "a b c"), 9), "a/b/c");
    assert_null(Tcl_FSJoinPath(word(*state, "{"), -1));
    assert_value(*state, Tcl_FSJoinToPath(word(*state, "/a"), 2, parts), "/a/b/c");
    assert_value(*state, Tcl_FSJoinToPath(NULL, 2, parts), "b/c");
}

static void files_are_examined(void **state)
{
    Tcl_StatBuf *status = Tcl_AllocStatBuf();

    put_file("é", "12345");
    assert_int_equal(Tcl_SetSystemEncoding(*state, "utf-8"), TCL_OK);
    assert_int_equal(symlink("é", "link"), 0);
    assert_int_equal(Tcl_Access("é", R_OK), 0);
    assert_int_equal(Tcl_FSAccess(word(*state, "é"), X_OK), -1);
    assert_int_equal(Tcl_GetErrno(), EACCES);
    assert_int_equal(Tcl_Stat("none", status), -1);
    assert_int_equal(Tcl_GetErrno(), ENOENT);
    assert_int_equal(Tcl_Stat("~no such user/a", status), -1);
    assert_int_equal(Tcl_FSStat(word(*state, "link"), status), 0);
    assert_int_equal(status->st_size, 5);
    assert_int_equal(Tcl_FSLstat(word(*state, "link"), status), 0);
    assert_true(S_ISLNK(status->st_mode));
    ckfree(status);
    assert_string_equal(file_text(Tcl_FSGetNativePath(word(*state, "./é"))), "12345");
    assert_null(Tcl_FSGetNativePath(word(*state, "a\xC0\x80")));
}

static void working_directory_is_shared_with_scripts(void **state)
{
    Tcl_DString directory;

    assert_int_equal(mkdir("inner", 0700), 0);
    assert_int_equal(Tcl_Chdir("none"), -1);
    assert_int_equal(Tcl_Chdir("inner"), 0);
    assert_script(*state, "file tail [pwd]", TCL_OK, "inner");
    assert_int_equal(Tcl_FSChdir(word(*state, "/")), 0);
    assert_string_equal(Tcl_GetCwd(*state, &directory), "/");
    Tcl_DStringFree(&directory);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        interp_test(names_split_into_their_parts),
        interp_test(parts_join_into_names),
        scratch_test(files_are_examined),
        scratch_test(working_directory_is_shared_with_scripts),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
