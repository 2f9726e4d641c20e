/* What the tests of files, the store and checkpoints share. */

#ifndef SERIAL_TESTING_H
#define SERIAL_TESTING_H

#include "testing.h"

#include <ftw.h>
#include <glob.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <tclsnap.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#define assert_contains(text, part)                                \
    do {                                                           \
        const char *whole_ = (text);                               \
        if (strstr(whole_, part) == NULL) {                        \
            fail_msg("\"%s\" does not hold \"%s\"", whole_, part); \
        }                                                          \
    } while (0)

typedef struct {
    unsigned char *data;
    size_t size;
} Bytes;

/* Returns the result of a script that has to succeed. */
static inline const char *run(Tcl_Interp *interp, const char *script)
{
    if (Tcl_Eval(interp, script) != TCL_OK) {
        fail_msg("%s", Tcl_GetVar(interp, "errorInfo", TCL_GLOBAL_ONLY));
    }
    return Tcl_GetStringResult(interp);
}

/* The state in which `script` leaves an interpreter, which is gone. */
static inline TclSnap_State state_after(const char *script)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    TclSnap_State state = TclSnap_Capture(interp, Tcl_EvalEx(interp, script, -1, 0), TCLSNAP_ALL);

    Tcl_DeleteInterp(interp);
    return state;
}

static inline Bytes encode(TclSnap_State state, const TclSnap_Config *config)
{
    Bytes bytes = {0};

    assert_int_equal(TclSnap_Encode(state, config, &bytes.data, &bytes.size, NULL), TCL_OK);
    return bytes;
}

static inline Bytes bytes_after(const char *script)
{
    TclSnap_State state = state_after(script);
    Bytes bytes = encode(state, NULL);

    TclSnap_Release(state);
    return bytes;
}

static inline TclSnap_State decode(Bytes bytes)
{
    TclSnap_Error error;
    TclSnap_State state = TclSnap_Decode(bytes.data, bytes.size, NULL, &error);

    if (state == NULL) {
        fail_msg("%s", error.message);
    }
    assert_int_equal(error.code, TCLSNAP_OK);
    return state;
}

static inline void assert_encodes_as(TclSnap_State state, Bytes expected)
{
    Bytes bytes = encode(state, NULL);

    assert_int_equal(bytes.size, expected.size);
    assert_true(memcmp(bytes.data, expected.data, bytes.size) == 0);
    free(bytes.data);
}

static inline void put_file(const char *path, const void *data, size_t size)
{
    FILE *file = fopen(path, "wb");

    assert_non_null(file);
    assert_int_equal(fwrite(data, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

/* The bytes are followed by a NUL. */
static inline Bytes get_file(const char *path)
{
    FILE *file = fopen(path, "rb");

    assert_non_null(file);
    fseek(file, 0, SEEK_END);
    Bytes bytes = {.size = (size_t)ftell(file)};
    rewind(file);
    bytes.data = calloc(bytes.size + 1, 1);
    assert_int_equal(fread(bytes.data, 1, bytes.size, file), bytes.size);
    fclose(file);
    return bytes;
}

static inline size_t count_files(const char *pattern)
{
    glob_t found = {0};
    size_t count = glob(pattern, 0, NULL, &found) == 0 ? found.gl_pathc : 0;

    globfree(&found);
    return count;
}

/* The one path that matches. It lasts until the next call. */
static inline const char *only_file(const char *pattern)
{
    static char path[4096];
    glob_t found = {0};

    assert_int_equal(glob(pattern, 0, NULL, &found), 0);
    assert_int_equal(found.gl_pathc, 1);
    snprintf(path, sizeof path, "%s", found.gl_pathv[0]);
    globfree(&found);
    return path;
}

static inline int remove_one(const char *path, const struct stat *status, int type, struct FTW *at)
{
    (void)status, (void)type, (void)at;
    return remove(path);
}

static inline void remove_tree(const char *path)
{
    nftw(path, remove_one, 16, FTW_DEPTH | FTW_PHYS);
}

/* A test listed with this runs in an empty directory of its own. */
#define in_scratch(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)

static inline int enter_scratch(void **path)
{
    const char *base = getenv("TMPDIR");

    assert_true(asprintf((char **)path, "%s/tclsnap-test-XXXXXX", base ? base : "/tmp") > 0);
    assert_non_null(mkdtemp(*path));
    return chdir(*path);
}

static inline int leave_scratch(void **path)
{
    int status = chdir("/");

    remove_tree(*path);
    free(*path);
    return status;
}

/* Evaluates a script, or deletes the interpreter if that is NULL, and returns what this wrote to
 * standard error. The text lasts until the next call. */
static inline const char *complaints_of(Tcl_Interp *interp, const char *script, int *status)
{
    static char text[4096];
    FILE *file = tmpfile();
    int saved = dup(STDERR_FILENO);

    dup2(fileno(file), STDERR_FILENO);
    if (script != NULL) {
        *status = Tcl_Eval(interp, script);
    } else {
        Tcl_DeleteInterp(interp);
    }
    dup2(saved, STDERR_FILENO);
    close(saved);
    rewind(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return text;
}

#endif
