/* An interpreter in an empty working directory, for each test that makes files. */

#ifndef SCRATCH_H
#define SCRATCH_H

#include "interps.h"

#include <stdlib.h>
#include <unistd.h>

static char scratch[] = "/tmp/tclsnap-test-XXXXXX";

static inline int enter_scratch(void **state)
{
    memset(strrchr(scratch, '-') + 1, 'X', strlen("XXXXXX"));
    return mkdtemp(scratch) && chdir(scratch) == 0 ? create_interp(state) : -1;
}

static inline int leave_scratch(void **state)
{
    int status = Tcl_VarEval(*state, "cd /; file delete -force ", scratch, NULL);

    delete_interp(state);
    return status;
}

#define scratch_test(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)

static inline void put_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");

    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

/* Lasts until the next call. */
static inline const char *file_text(const char *path)
{
    static char text[1024];
    FILE *file = fopen(path, "r");

    assert_non_null(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return text;
}

#endif
