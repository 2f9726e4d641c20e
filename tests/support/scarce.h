/* Running a part of a test in a process of its own, which has little memory. */

#ifndef SCARCE_H
#define SCARCE_H

#include "testing.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* The sanitizers cannot work in a limited address space. */
static inline bool is_sanitized(void)
{
    extern void __sanitizer_print_stack_trace(void) __attribute__((weak)); // NOLINT

    return __sanitizer_print_stack_trace != NULL;
}

/* From now on the process may grow by so many megabytes. */
static inline void leave_megabytes(size_t megabytes)
{
    FILE *file = fopen("/proc/self/statm", "r");
    char pages[32] = "";

    (void)!fgets(pages, sizeof pages, file);
    fclose(file);
    rlim_t limit = strtoul(pages, NULL, 10) * (size_t)getpagesize() + (megabytes << 20);
    setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit});
}

/* Returns the wait status of a process that exits with what `work` returns. */
static inline int status_of_child(int (*work)(const void *), const void *data)
{
    int status = 0;

    if (is_sanitized()) {
        skip();
    }
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        /* A failed assertion must not go on to the other tests. */
        setenv("CMOCKA_TEST_ABORT", "1", 1);
        _exit(work(data));
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    return status;
}

#endif
