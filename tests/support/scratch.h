/* An interpreter in an empty working directory, for each test that makes files. */

#ifndef SCRATCH_H
#define SCRATCH_H

#include "files.h"
#include "interps.h"

#include <limits.h>
#include <unistd.h>

static char scratch[PATH_MAX];

static inline int enter_scratch(void **state)
{
    const char *base = getenv("TMPDIR");

    snprintf(scratch, sizeof scratch, "%s/tclsnap-test-XXXXXX",
             base && *base == '/' ? base : "/tmp");
    return mkdtemp(scratch) && chdir(scratch) == 0 ? create_interp(state) : -1;
}

static inline int leave_scratch(void **state)
{
    delete_interp(state);
    remove_tree(scratch);
    return chdir("/");
}

#define scratch_test(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)

#endif
